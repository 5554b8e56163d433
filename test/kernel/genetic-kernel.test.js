import { isDeepStrictEqual } from "node:util";
import * as fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { crossoverModel, crossoverNames } from "../../src/crossovers/registry.js";
import { createRandom, geneticAlgorithm, getProblem, linearAssignment, qap, tsp } from "../../src/index.js";
import { operatorModel } from "../../src/operators/registry.js";
import { problemModel } from "../../src/problems/registry.js";
import { createXoshiro } from "../../src/random/random.js";
import { resolveProblem } from "../../src/readers/resolve.js";
import { Searcher } from "../../src/search/searcher.js";
import { instance, matrix, seeded } from "../support/instances.js";
import { CASES, DRAWN, mix, OPERATORS } from "../support/kernel-cases.js";
import { range } from "../support/oracle.js";
import { runAlone } from "../support/runs.js";

const READINGS = [1, 2, 3, 5, 9, 14, 30, 31, 77, 150, 240, 400];

const ga = (crossover, operator, population) => ({
  algorithm: "ga",
  crossover: crossoverModel(crossover),
  operator: typeof operator === "string" ? operatorModel(operator) : operator,
  population,
});
const tour = (n, seed = 1) => problemModel(instance("atsp", n, seed));
const flat = (n) => problemModel(tsp(matrix(n, n, () => 1)));
const anySetUp = fc
  .tuple(fc.constantFrom(...crossoverNames), fc.constantFrom(...OPERATORS), fc.integer({ min: 2, max: 33 }))
  .map((parts) => ga(...parts));

/** The set-ups whose runs differ between the kernel and its twin. One searcher makes them all, as a thread does. */
function disagreeing(problem, setUps, seed, readings = READINGS, goal) {
  const searchers = ["kernel", "incremental"].map((tier) => new Searcher(problem, tier, goal));
  const agrees = (setUp) => {
    // The kernel carries a stream on in its own memory, so one that has moved shows that the twin ran.
    const [random, untouched] = [createXoshiro(seed), createXoshiro(seed)];
    const fast = runAlone(searchers[0], setUp, readings, random);
    return (
      isDeepStrictEqual(random, untouched) &&
      isDeepStrictEqual(fast, runAlone(searchers[1], setUp, readings, untouched))
    );
  };
  return setUps
    .filter((setUp) => !agrees(setUp))
    .map(({ crossover, operator, population }) => `${crossover.name}, ${operator.name}, ${population}`);
}

describe("the GA's kernel", () => {
  it.each(crossoverNames)("makes the very children of %s, with every operator", (name) => {
    const sizes = [fc.integer({ min: 4, max: 70 }), fc.integer({ min: 2, max: 21 }), fc.nat()];
    const property = fc.property(...sizes, (n, population, seed) => {
      const setUps = OPERATORS.map((operator) => ga(name, operator, population));
      expect(disagreeing(tour(n, seed), setUps, seed)).toEqual([]);
    });
    fc.assert(property, { ...seeded(3), examples: [[16, 7, 1]] });
  });

  it.each(CASES)("ranks permutations as the objective does on %s", (_name, _layout, make) => {
    const property = fc.property(fc.integer({ min: 6, max: 40 }), anySetUp, fc.nat(), (n, setUp, seed) => {
      expect(disagreeing(problemModel(make(n, createRandom(seed))), [setUp], seed)).toEqual([]);
    });
    const examples = [2, 3, 4, 5, 8, 17, 128].map((n) => [n, ga("pmx", "swap", 5), n]);
    fc.assert(property, { ...seeded(6), examples });
  });

  it.each([
    ["a route", () => problemModel(getProblem("random:route", { n: 15 }))],
    ["a route in doubles with both ends", () => resolveProblem("analyses/towns.csv", { start: 1, end: 3 })],
    ["unmatched edges", () => problemModel(getProblem("random:lcs-random", { n: 40 }))],
    [
      "sums beyond 2^53",
      () => problemModel(qap(...[3, 7].map((k) => matrix(9, 9, (i, j) => 2 ** 30 + ((k * i + j) % 5))))),
    ],
  ])("does so on %s", async (_name, make) => {
    expect(disagreeing(await make(), [ga("nwox", "insertion", 10)], 1)).toEqual([]);
  });

  it("holds every crossover at its greatest length", () => {
    const problem = problemModel(linearAssignment(matrix(3, 2000, (i, j) => (j * (7 + i)) % 1009)));
    const setUps = crossoverNames.map((name) => ga(name, mix(DRAWN), 4));
    expect(disagreeing(problem, setUps, 1, [10, 30])).toEqual([]);
  });

  it("agrees on tiny and flat problems, and with populations near and beyond n!", () => {
    for (const n of [2, 3, 4, 5]) {
      const setUps = crossoverNames.flatMap((name, i) =>
        [2, 3, 5, 23, 24, 1000].map((population, j) => ga(name, OPERATORS[(i + 5 * j) % OPERATORS.length], population)),
      );
      for (const problem of [tour(n), flat(n)]) expect(disagreeing(problem, setUps, n, [1, 7, 130])).toEqual([]);
    }
  });

  it("agrees over long runs, and finishes the generation in which it finds that a known optimum is reached", () => {
    const [problem, setUps] = [tour(8), [ga("er", "reversal"), ga("ox", "swap", 333)]];
    const [goal] = runAlone(new Searcher(problem), setUps[0], [10_000], createXoshiro(1)).values;
    expect(disagreeing(problem, setUps, 1, [2047, 2050, 2090, 6000], goal)).toEqual([]);
    expect(runAlone(new Searcher(problem, "kernel", Infinity), setUps[0], [6000], createXoshiro(1)).evaluations).toBe(
      200,
    );
  });

  it("leaves a user's crossover to the twin", () => {
    const cross = vi.fn((a, b) => [b.slice(), a.slice()]);
    runAlone(new Searcher(tour(9)), ga({ cross }, "swap", 10), [100], createXoshiro(1));
    expect(cross).toHaveBeenCalled();
  });
});

describe.each(["kernel", "plain"])("the GA on the %s tier", (tier) => {
  const run = (problem, setUp, length = 1e9) =>
    runAlone(new Searcher(problem, tier), setUp, [length], createXoshiro(1));

  it.each([
    [2, 100, 2],
    [4, 100, 24],
    [5, 100_000, 120],
    [4, 15, 24],
  ])("ends at n = %d with a population of %d, once it has seen all %d permutations", (n, population, all) => {
    const problem = problemModel(linearAssignment(matrix(n, n, (i, j) => +(i !== j))));
    const { evaluations, solutions } = run(problem, ga("ox", "scramble", population));
    expect([evaluations, Array.from(solutions[0])]).toEqual([all, range(n)]);
  });

  it("ends on a flat landscape where too few children are new", () => {
    // Only 20 permutations are left, so no generation can be filled.
    expect(run(flat(5), ga("none", "adjacent-swap", 100)).evaluations).toBeLessThanOrEqual(120);
  });

  it("goes on over a flat landscape that has new children, since a better one may be among them", () => {
    expect(run(flat(20), ga("pmx", "swap"), 3000).evaluations).toBe(3000);
  });
});

it("asks a program for each generation as one batch, and then for its result again", () => {
  const program = problemModel({ n: 9, sense: "min", evaluate: (p) => p[0] });
  const searcher = new Searcher({ ...program, values: () => [] });
  const [asking, batches] = [searcher.run(ga("er", "swap", 11), [5, 40], createXoshiro(1)), []];
  for (let step = asking.next(); !step.done; step = asking.next(step.value.map(program.value)))
    batches.push(step.value.length);
  expect(batches).toEqual([11, 11, 11, 7, 1]);
});

it("refuses a population that would not fit in memory", async () => {
  const problem = { n: 1000, sense: "min", evaluate: (p) => p[0] };
  await expect(geneticAlgorithm(problem, { population: 100_000 })).rejects.toThrow(
    "A population of 100,000 at n = 1,000 would take 800 MB on each thread. Give --population 30000 or less.",
  );
});
