// Analyses trust what a definition says of itself, so every claim is held against brute force.
import { describe, expect, it } from "vitest";
import { distanceModel } from "../../src/distances/registry.js";
import { cheapestRoute, columnsFor } from "../../src/enumeration/columns.js";
import { diameter, distanceNames, getDistance, operatorNames } from "../../src/index.js";
import { operatorModel } from "../../src/operators/registry.js";
import { cycleTypeOf } from "../../src/permutation/cycle-types.js";
import { problemModel } from "../../src/problems/registry.js";
import { instance } from "../support/instances.js";
import { editDistances, movesOf, permutations, range } from "../support/oracle.js";

const N = 6;
const ALL = permutations(N);
const fromIdentity = (name) => ALL.map((p) => getDistance(name).between(p, range(N)));

function areMoves(name) {
  const moves = new Set(movesOf(name, N).map(([move]) => move.join()));
  return ALL.map((p) => moves.has(p.join()));
}

describe("an operator's definition", () => {
  const operators = [...operatorNames, "cycle:2"].map(operatorModel);
  const claiming = (member) => operators.filter((operator) => operator[member]);

  it.for(claiming("editDistances"))("names only true edit distances: $name", (operator) => {
    const fewest = editDistances(operator.name, [range(N)]);
    const truth = ALL.map((p) => fewest.get(p.join()));
    for (const { name } of operator.editDistances) expect(fromIdentity(name), name).toEqual(truth);
  });

  // The search over cycle types reaches much further than brute force.
  it.for(claiming("editDistances").filter(({ isMoveType }) => isMoveType))(
    "has those edit distances at n = 12 too: $name",
    async (operator) => {
      const names = operator.editDistances.map(({ name }) => name);
      const [{ distances }] = await diameter({ n: 12, operators: [operator.name], distances: names });
      for (const name of names) expect(distances[name].equalsEditDistance, name).toBe(true);
    },
  );

  it.for(claiming("distanceMarksMoves"))("has its moves at distance 1: $name", ({ name, distance }) => {
    expect(fromIdentity(distance.name).map((d) => d === 1)).toEqual(areMoves(name));
  });

  it.for(claiming("isMoveType"))("tells its moves by their cycle type: $name", ({ name, isMoveType }) => {
    expect(ALL.map((p) => isMoveType(cycleTypeOf(Int32Array.from(p))))).toEqual(areMoves(name));
  });
});

it("calls a distance discrete just where it is 1 between all different permutations", () => {
  const isDiscrete = (name) => fromIdentity(name).every((d, i) => d === Math.min(i, 1));
  expect(distanceNames.filter((name) => distanceModel(name).definition.isDiscrete)).toEqual(
    distanceNames.filter(isDiscrete),
  );
});

it.each([
  ["interchange", "swap"],
  ["k-cycle:2", "swap"],
  ["k-cycle:3", "cycle:3"],
  ["k-cycle:4", "distance"],
  ["cycle-edit", "cycle-alpha:0.5"],
  ["reinsertion", "insertion"],
  ["kendall-tau", "adjacent-swap"],
  ["block-interchange", "block-interchange"],
  ["cyclic-edge", "distance"],
  ["scramble", "formula"],
])("keeps the stored route of %s among very many optima: %s", (name, expected) => {
  const [column] = columnsFor([], [distanceModel(name)], 7, false);
  const { route } = cheapestRoute(column, problemModel(instance("qap", 7, 1)), 1e9);
  expect(route.operator?.name ?? route.by).toBe(expected);
});
