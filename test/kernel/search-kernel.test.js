import { isDeepStrictEqual } from "node:util";
import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Monitor } from "../../src/algorithms/monitor.js";
import { Position } from "../../src/algorithms/position.js";
import { Run } from "../../src/algorithms/run.js";
import { createRandom } from "../../src/index.js";
import { MOST_NEIGHBOURS_KEPT } from "../../src/kernel/neighbour-feed.js";
import { SearchKernel } from "../../src/kernel/search-kernel.js";
import { createMemory, instantiate } from "../../src/kernel/wasm.js";
import { mixOf } from "../../src/operators/mix.js";
import { neighbourhoodOf } from "../../src/operators/neighbourhood.js";
import { operatorModel } from "../../src/operators/registry.js";
import { problemModel } from "../../src/problems/registry.js";
import { createXoshiro } from "../../src/random/random.js";
import { Searcher } from "../../src/search/searcher.js";
import { KINDS, seeded } from "../support/instances.js";
import { CASES, DRAWN, mix, OPERATORS, shop } from "../support/kernel-cases.js";
import { range } from "../support/oracle.js";
import { runAlone } from "../support/runs.js";

/** The total change of a random walk after each move, which has every move's last bits in it. */
function walks(problem, kernel, operator, seed) {
  const run = new Run(problem, new Position(problem), createXoshiro(seed), new Monitor([300]));
  run.startAtRandom().next();
  const [seen, totals] = [{ noWorse: 0, changed: 0, totalChange: 0 }, [[], []]];
  if (!kernel.start(operator, createXoshiro(seed))) throw new Error(`The kernel lacks ${operator.name}.`);
  for (let moves = 0, sum = 0; moves < 300; moves++) {
    kernel.wander(1, seen);
    const move = run.draw(operator);
    const change = run.changeOf(move);
    run.take(move, change);
    totals[0].push(seen.totalChange);
    totals[1].push((sum += Math.abs(change)));
  }
  return [
    [totals[0], kernel.best().solution],
    [totals[1], run.best().solution],
  ];
}

/** The names of the operators whose runs differ between the kernel and its twin. */
function disagreeing(problem, operators, seed, tier = "incremental") {
  const [kernel, searchers] = [SearchKernel.of(problem), [new Searcher(problem), new Searcher(problem, tier)]];
  const runsOf = (setUp) => searchers.map((searcher) => runAlone(searcher, setUp, [1, 30, 300], createXoshiro(seed)));
  const agrees = (operator, i) =>
    isDeepStrictEqual(...runsOf({ algorithm: "ils", operator, kick: operators[(i + seed) % operators.length] })) &&
    isDeepStrictEqual(...walks(problem, kernel, operator, seed)) &&
    ["ea", "sa"].every((algorithm) =>
      isDeepStrictEqual(...runsOf({ algorithm, operator, acceptTies: seed % 2 === 0 })),
    );
  return operators.filter((operator, i) => !agrees(operator, i)).map(({ name }) => name);
}

const runOn = (tier, problem, setUp, readings) =>
  runAlone(new Searcher(problem, tier), setUp, readings, createXoshiro(1));

/** A stream whose word at that place is 0, which most bounds refuse. It steps back from a state that gives 0. */
function withZeroAt(place) {
  const random = createXoshiro(place);
  let [a, , c, d] = random.state;
  let b = 0;
  for (let i = 0; i < place; i++) {
    const [mixedD, both] = [(d >>> 11) | (d << 21), b ^ c];
    const oldB = both ^ (both << 9) ^ (both << 18) ^ (both << 27);
    [a, b, c, d] = [a ^ mixedD, oldB, b ^ oldB ^ a ^ mixedD, mixedD ^ oldB];
  }
  random.state.set([a, b, c, d]);
  expect(range(place + 1).map(() => random.bits())[place]).toBe(0);
  random.state.set([a, b, c, d]);
  return random;
}

describe("the search kernel", () => {
  it("draws the paper's operators and those that practitioners use", () => {
    const wanted = `swap adjacent-swap insertion reversal prefix-reversal scramble cycle:3 cycle-alpha:0.5
      block-move block-interchange or-opt three-opt`.split(/\s+/);
    expect(DRAWN).toEqual(expect.arrayContaining(wanted));
  });

  it.each(CASES)("makes the very moves of the incremental tier on %s", (_name, layout, make) => {
    const problemOf = (n, seed) => problemModel(make(n, createRandom(seed)));
    expect(problemOf(20, 1).searchLayout().name).toBe(layout);
    const property = fc.property(fc.integer({ min: 6, max: 40 }), fc.nat(), (n, seed) => {
      expect(disagreeing(problemOf(n, seed), OPERATORS, seed)).toEqual([]);
    });
    fc.assert(property, { ...seeded(8), examples: [2, 3, 4, 5, 8, 17].map((n) => [n, n]) });
    expect(disagreeing(problemOf(128, 1), [mix(DRAWN)], 1)).toEqual([]);
  });

  it.each(CASES.filter(([name, layout]) => !layout.startsWith("REAL") && !name.endsWith("tenths")))(
    "agrees with full evaluation on %s",
    (_name, _layout, make) => {
      const problem = problemModel(make(13, createRandom(1)));
      expect(disagreeing(problem, OPERATORS, 1, "plain")).toEqual([]);
    },
  );

  it.each(CASES)("descends and kicks many times as its twin does on %s", (_name, _layout, make) => {
    const problem = problemModel(make(14, createRandom(2)));
    const readings = range(30).map((i) => 100 * (i + 1));
    for (const [operator, kick] of [
      ["adjacent-swap", "or-opt+scramble"],
      ["insertion+swap"],
      ["scramble", "cycle-alpha:0.5"],
    ]) {
      const setUp = { algorithm: "ils", operator: operatorModel(operator), kick: kick && operatorModel(kick) };
      expect(runOn("kernel", problem, setUp, readings)).toEqual(runOn("incremental", problem, setUp, readings));
    }
  });

  it("goes round a neighbourhood that it does not keep as its twin does", () => {
    const problem = problemModel(KINDS.tsp(118, createRandom(1)));
    const setUp = { algorithm: "ils", operator: operatorModel("block-move") };
    expect(neighbourhoodOf(setUp.operator, problem.n).size).toBeGreaterThan(MOST_NEIGHBOURS_KEPT);
    const readings = [1e3, 1e5, 3e5, 6e5];
    expect(runOn("kernel", problem, setUp, readings)).toEqual(runOn("incremental", problem, setUp, readings));
  });

  it.each([129, 700])("anneals as its twin does at n = %d, for long enough to need every acceptance test", (n) => {
    const problem = problemModel(KINDS.tsp(n, createRandom(1)));
    const setUp = { algorithm: "sa", operator: operatorModel("reversal") };
    expect(runOn("kernel", problem, setUp, [50_000])).toEqual(runOn("incremental", problem, setUp, [50_000]));
  });

  it.each(["scramble", "cycle-alpha:0.5", "swap"])("redraws a biased word as its twin does, for %s", (name) => {
    const problem = problemModel(KINDS.tsp(30, createRandom(1)));
    const searchers = [new Searcher(problem), new Searcher(problem, "incremental")];
    const setUp = { algorithm: "sa", operator: operatorModel(name) };
    for (let place = 30; place < 90; place++) {
      const [fast, plain] = searchers.map((searcher) => runAlone(searcher, setUp, [60], withZeroAt(place)));
      expect(fast).toEqual(plain);
    }
  });

  it.each(["search", "genetic", "correlation", "frontier", "neighbourhood"])(
    "has no data in the %s module for its memory map to overwrite",
    (name) => {
      const memory = createMemory(1 << 20, name === "frontier");
      instantiate(name, memory, { exp: Math.exp, fullCost: Number, toleranceAt: Number, moreNeighbours: Number });
      expect(new Uint8Array(memory.buffer).some(Boolean)).toBe(false);
    },
  );

  it("holds a mix of many alphas at its greatest length", () => {
    const problem = problemModel(shop((random) => random.int(10))(2000, createRandom(1)));
    expect(
      disagreeing(problem, [mix([...range(8).map((i) => `cycle-alpha:0.9${i}`), "three-opt", "scramble"])], 1),
    ).toEqual([]);
  });

  it.each([
    ["a plug-in part", mixOf([operatorModel("swap"), operatorModel({ mutate: (p) => void p.push(p.shift()) })])],
    ["more alphas than it has room for", mix(range(9).map((i) => `cycle-alpha:0.${i + 1}`))],
  ])("leaves a mix with %s to the incremental tier, and draws nothing", (_name, operator) => {
    const random = createXoshiro(1);
    expect(SearchKernel.of(problemModel(KINDS.tsp(8, createRandom(1)))).start(operator, random)).toBe(false);
    expect(random.state).toEqual(createXoshiro(1).state);
  });
});
