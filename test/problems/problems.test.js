import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  commonSubgraph,
  createRandom,
  euclideanTsp,
  fdc,
  flowShop,
  generalizedPetersen,
  getProblem,
  linearOrdering,
  operatorNames,
  qap,
  randomPermutation,
  tsp,
} from "../../src/index.js";
import { Move } from "../../src/operators/move.js";
import { operatorModel } from "../../src/operators/registry.js";
import { problemModel } from "../../src/problems/registry.js";
import { Position } from "../../src/algorithms/position.js";
import { instance, KINDS, matrix, seeded } from "../support/instances.js";
import { range } from "../support/oracle.js";

describe("objectives, worked by hand", () => {
  const square = [
    [9, 1, 2],
    [3, 9, 4],
    [5, 6, 9],
  ];
  const path = {
    vertices: 3,
    edges: [
      [0, 1],
      [1, 2],
      [2, 1],
    ],
  };
  it.each([
    ["a directed tour without its diagonal", tsp(square), [0, 2, 1], 2 + 6 + 3],
    [
      "a tour of points",
      euclideanTsp([
        [0, 0],
        [3, 0],
        [3, 4],
      ]),
      [0, 1, 2],
      12,
    ],
    [
      "an assignment with its diagonal and a spare location",
      qap(
        [
          [2, 1],
          [10, 0],
        ],
        square,
      ),
      [2, 0, 1],
      2 * 9 + 5 + 10 * 2,
    ],
    ["an ordering", linearOrdering(square), [2, 0, 1], 5 + 6 + 1],
    [
      "a flow shop",
      flowShop([
        [3, 2],
        [1, 4],
        [2, 1],
      ]),
      [1, 0, 2],
      8,
    ],
    [
      "a subgraph of unequal graphs",
      commonSubgraph(
        {
          vertices: 4,
          edges: [
            [3, 0],
            [1, 2],
          ],
        },
        path,
      ),
      [0, 3, 1, 2],
      1,
    ],
  ])("prices %s", (_, problem, p, value) => {
    expect(problem.evaluate(p)).toBe(value);
  });

  it.each([
    [() => tsp([[0, 1], [1]]), /Row 1/],
    [
      () =>
        tsp([
          [0, NaN],
          [1, 0],
        ]),
      /distances\[0\]\[1\] is NaN/,
    ],
    [() => flowShop([[1, -1]]), /is -1/],
    [() => qap(square, [[0]]), /more facilities/],
    [() => commonSubgraph(path, { vertices: 2, edges: [[0, 2]] }), /is 2/],
    [() => tsp(square).evaluate([0, 1, 1]), /repeated/],
    [() => getProblem("paper:qap", { n: 12 }), /cannot change/],
  ])("refuses bad input (%#)", (call, cause) => {
    expect(call).toThrow(cause);
  });
});

describe("generators", () => {
  it("gives the unrounded circle 2n optima", async () => {
    expect(await fdc("paper:circle", { n: 9, operators: ["swap"] })).toMatchObject({
      optima: 18,
      optimum: expect.closeTo(180 * Math.sin(Math.PI / 9), 10),
    });
  });

  it("plants one optimum, the least that the rearrangement inequality allows", async () => {
    const least = range(56).reduce((sum, i) => sum + (i + 1) * (56 - i), 0);
    expect(await fdc("random:planted-qap", { n: 8, seed: 3, operators: ["swap"] })).toMatchObject({
      optima: 1,
      optimum: least,
    });
  });

  it("makes cubic generalised Petersen graphs", () => {
    const { vertices, edges } = generalizedPetersen(25, 2);
    expect(range(vertices).map((v) => edges.filter((edge) => edge.includes(v)).length)).toEqual(range(50).map(() => 3));
  });

  it("picks the instance by the seed", () => {
    const [a, b, c] = [1, 1, 2].map((seed) => getProblem("random:qap", { n: 12, seed }).evaluate(range(12)));
    expect([a === b, a === c]).toEqual([true, false]);
  });
});

describe.each(Object.keys(KINDS))("the running cost of %s", (kind) => {
  it.each([...operatorNames, "swap+or-opt+reversal+block-interchange+three-opt"])(
    "equals a full evaluation under %s",
    (name) => {
      const property = fc.property(fc.integer({ min: 2, max: 14 }), fc.nat(), (n, seed) => {
        const problem = problemModel(instance(kind, n, seed));
        const [tracker, move, random] = [problem.tracker(), new Move(n), createRandom(seed)];
        tracker.p.set(randomPermutation(n, random));
        let running = tracker.reset();
        for (let step = 0; step < 40; step++) {
          operatorModel(name).draw(move, tracker.p, random);
          const mutant = tracker.p.slice();
          move.apply(mutant);
          const change = tracker.change(move);
          if (Math.abs(running + change - problem.value(mutant)) > (problem.tolerance(running) > 0 ? 1e-9 : 0))
            return false;
          if (random.int(2) === 0) continue;
          tracker.apply(move);
          running += change;
        }
        return true;
      });
      expect(fc.check(property, seeded(12)).counterexample).toBeNull();
    },
  );
});

it("keeps no rounding error from a huge penalty that the walk has left", () => {
  const random = createRandom(1);
  const problem = problemModel(tsp(matrix(8, 8, (i, j) => ((i + j) % 5 === 0 ? 1e15 : random.float()))));
  const [position, move] = [new Position(problem), new Move(8)];
  position.startAtRandom(random);
  const errors = range(2000).map(() => {
    operatorModel("swap").draw(move, position.p, random);
    position.take(move, position.change(move));
    return Math.abs(position.cost / problem.value(position.p) - 1);
  });
  expect(Math.max(...errors)).toBeLessThan(1e-9);
});
