import { describe, expect, it } from "vitest";
import { createRandom, cycleCrossover, getOperator, operatorNames } from "../../src/index.js";
import { Move } from "../../src/operators/move.js";
import { distinctMoves } from "../../src/operators/move-set.js";
import { operatorModel } from "../../src/operators/registry.js";
import { fitsDistribution, mean, movesOf, range } from "../support/oracle.js";

function chancesOf(moves) {
  const chances = new Map();
  for (const [move, chance] of moves) chances.set(move.join(), (chances.get(move.join()) ?? 0) + chance);
  return chances;
}

function mutants(name, n, count) {
  const [operator, random] = [getOperator(name), createRandom(7, name)];
  return range(count).map(() => {
    const p = range(n);
    operator.mutate(p, random);
    return p;
  });
}

const MIXES = ["reversal+block-move", "swap+swap+insertion", "cycle:3+or-opt+scramble+or-opt"];

describe.each([...operatorNames, "cycle:9", ...MIXES])("%s", (name) => {
  it("draws from its stated distribution", () => {
    expect(fitsDistribution(mutants(name, 5, 30_000).map(String), chancesOf(movesOf(name, 5)))).toBe(true);
  });

  it.each([3, 4])("draws from it at n = %i too", (n) => {
    expect(fitsDistribution(mutants(name, n, 5000).map(String), chancesOf(movesOf(name, n)))).toBe(true);
  });

  it.each([1, 2, 3, 4, 6])("counts the moves that it lists at n = %i", (n) => {
    const { listing } = operatorModel(name);
    let visits = 0;
    listing.forEach(n, new Move(n), () => visits++);
    expect(listing.count(n)).toBe(visits);
  });

  it.each([2, 3, 4, 6])("lists the same moves with the same probabilities at n = %i", (n) => {
    const listed = distinctMoves(operatorModel(name).listing, n).map(({ destinations, probability }) => [
      range(n)
        .map((i) => destinations.indexOf(i))
        .join(),
      expect.closeTo(probability, 14),
    ]);
    expect(chancesOf(movesOf(name, n))).toEqual(new Map(listed));
  });

  it("always changes two elements, and leaves one alone", () => {
    expect(new Set([...mutants(name, 2, 20), ...mutants(name, 1, 1)].map(String))).toEqual(new Set(["1,0", "0"]));
  });
});

it("gives Cycle(alpha) the paper's expected length of (2 - alpha) / (1 - alpha)", () => {
  expect(
    mean(mutants("cycle-alpha:0.75", 100, 20_000).map((p) => p.filter((element, i) => element !== i).length)),
  ).toBeCloseTo(5, 0.8);
});

it("gives the children of the paper's cycle crossover example, larger cycles more often", () => {
  const random = createRandom(1);
  const children = range(5000).map(() =>
    cycleCrossover(range(10), [2, 3, 0, 5, 6, 7, 8, 9, 4, 1], random)
      .map((child) => child.join(""))
      .join(" "),
  );
  const expected = { "2103456789 0325678941": 0.2, "0325476981 2103658749": 0.5, "0123658749 2305476981": 0.3 };
  expect(fitsDistribution(children, new Map(Object.entries(expected)))).toBe(true);
});

it.each([
  ["revesal", /Did you mean reversal/],
  ["swap+revesal", /Did you mean reversal/],
  ["swap+", /empty part/],
  ["+swap", /empty part/],
  ["cycle:1", /at least 2/],
  ["cycle-alpha:1", /between 0 and 1/],
])("refuses %s", (name, cause) => {
  expect(() => getOperator(name)).toThrow(cause);
});
