import { isDeepStrictEqual } from "node:util";
import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Monitor } from "../../src/algorithms/monitor.js";
import { Position } from "../../src/algorithms/position.js";
import { Run } from "../../src/algorithms/run.js";
import {
  createRandom,
  flowShop,
  flowTime,
  linearAssignment,
  linearOrdering,
  operatorNames,
  qap,
  tardiness,
  tsp,
} from "../../src/index.js";
import { MOST_NEIGHBOURS_KEPT } from "../../src/kernel/neighbour-feed.js";
import { SearchKernel } from "../../src/kernel/search-kernel.js";
import { createMemory, instantiate } from "../../src/kernel/wasm.js";
import { mixOf } from "../../src/operators/mix.js";
import { neighbourhoodOf } from "../../src/operators/neighbourhood.js";
import { operatorModel } from "../../src/operators/registry.js";
import { problemModel } from "../../src/problems/registry.js";
import { createXoshiro } from "../../src/random/random.js";
import { Searcher } from "../../src/search/searcher.js";
import { KINDS, matrix, seeded } from "../support/instances.js";
import { range } from "../support/oracle.js";
import { runAlone } from "../support/runs.js";

const mix = (names) => mixOf(names.map(operatorModel));
const DRAWN = operatorNames.filter((name) => operatorModel(name).kernelDraw);
const OPERATORS = [
  ...[...DRAWN, "cycle:40"].map(operatorModel),
  mix(DRAWN),
  mix(["reversal", "block-move"]),
  mix(["swap", "swap", "or-opt"]),
];

const shop = (time) => (n, random) => flowShop(matrix(n, 1 + random.int(20), () => time(random)));
/** Tenths tie often, and their sums then differ in the last bits alone. */
const tenths = (random) => random.int(8) / 10;
/** Due dates are sums of several times, so that some jobs are late and some early. */
const dueShop = (time, fewest, most) => (n, random) =>
  tardiness(
    matrix(n, fewest + random.int(most - fewest + 1), () => time(random)),
    range(n).map(() => time(random) * random.int(2 * n)),
    range(n).map(() => random.int(10)),
  );
const assignment = (a, b) => (n, random) =>
  qap(
    matrix(n, n, () => a(random)),
    matrix(n, n, () => b(random)),
  );

/** The layout that each is to get, and whether it is exact, so that full evaluation must agree too. */
const CASES = [
  ["tsp", "SYMMETRIC_TOUR", KINDS.tsp],
  ["atsp", "DIRECTED_TOUR", KINDS.atsp],
  ["points", "REAL_SYMMETRIC_TOUR", KINDS.points],
  ["a tour in tenths", "REAL_DIRECTED_TOUR", (n, random) => tsp(matrix(n, n, () => tenths(random)))],
  [
    "a tour with penalties",
    "REAL_DIRECTED_TOUR",
    (n, random) => tsp(matrix(n, n, () => (random.int(9) ? random.float() : 1e15))),
  ],
  ["a tour beyond 32 bits", "REAL_DIRECTED_TOUR", (n, random) => tsp(matrix(n, n, () => 1000 * random.int(2e9)))],
  ["qap", "ASSIGNMENT", KINDS.qap],
  [
    "a qap that fills 32 bits",
    "ASSIGNMENT",
    (n, random) => {
      const weight = Math.floor(2 ** 31 / (6 * n * 2 ** 14));
      return assignment(
        () => (random.int(9) ? weight : -weight),
        () => 16_383 * random.int(2),
      )(n, random);
    },
  ],
  ["wide qap", "REAL_ASSIGNMENT", KINDS["wide qap"]],
  ["real qap", "REAL_ASSIGNMENT", KINDS["real qap"]],
  ["a qap in tenths", "REAL_ASSIGNMENT", assignment(tenths, tenths)],
  ["sparse lcs", "SPARSE_GRAPH", KINDS["sparse lcs"]],
  ["dense lcs", "DENSE_GRAPH", KINDS["dense lcs"]],
  ["a flow shop", "SHORT_FLOW_SHOP", shop((random) => random.int(100))],
  ["a flow shop beyond 16 bits", "LONG_FLOW_SHOP", shop((random) => random.int(1e7))],
  ["a flow shop in tenths", "REAL_FLOW_SHOP", shop(tenths)],
  ["tardiness", "SHORT_TARDINESS", dueShop((random) => random.int(100), 2, 20)],
  [
    "flow time that fills 16 bits",
    "SHORT_TARDINESS",
    (n, random) => flowTime(matrix(n, 2, () => Math.floor(32_767 / (n + 1)) - random.int(9))),
  ],
  ["tardiness beyond 16 bits", "LONG_TARDINESS", dueShop((random) => random.int(1e7), 2, 20)],
  ["tardiness in tenths", "REAL_TARDINESS", dueShop(tenths, 2, 20)],
  ["one machine", "ONE_MACHINE", dueShop((random) => random.int(100), 1, 1)],
  ["one machine in tenths", "ONE_MACHINE", dueShop(tenths, 1, 1)],
  [
    "workers and tasks",
    "LINEAR_ASSIGNMENT",
    (n, random) => linearAssignment(matrix(n - 1, n, () => random.int(50) - 9)),
  ],
  [
    "profits in tenths",
    "LINEAR_ASSIGNMENT",
    (n, random) =>
      linearAssignment(
        matrix(n, n - 1, () => tenths(random)),
        { sense: "max" },
      ),
  ],
  ["lop", "ORDERING", KINDS.lop],
  [
    "an ordering that fills 32 bits",
    "ORDERING",
    (n, random) => linearOrdering(matrix(n, n, () => (2 ** 29 - 1) * random.int(2))),
  ],
  ["an ordering in tenths", "REAL_ORDERING", (n, random) => linearOrdering(matrix(n, n, () => tenths(random)))],
];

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

  it.each(["search", "correlation", "frontier"])(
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
