import { describe, expect, it } from "vitest";
import { withRunner } from "../../src/engine/runner.js";
import { analyze, euclideanTsp, toGraphMl, tsp } from "../../src/index.js";
import { buildCostAtlas } from "../../src/analysis/exact/cost-atlas.js";
import { Enumeration } from "../../src/analysis/exact/enumeration.js";
import { operatorModel } from "../../src/operators/registry.js";
import { problemModel } from "../../src/problems/registry.js";
import { instance, matrix } from "../support/instances.js";
import { bruteForce } from "../support/landscape.js";
import { mean, permutations, range, sum } from "../support/oracle.js";

const QUICK = { runs: 2, evaluations: 10, threads: 1 };

/** A closure stays on the calling thread, which spares the tests from starting workers, and looking up is quick. */
function tabulated(problem) {
  const { n, sense } = problem;
  const keyOf = (p) => p.reduce((key, element) => key * n + element);
  const values = new Map(permutations(n).map((p) => [keyOf(p), problem.evaluate(p)]));
  return { n, sense, evaluate: (p) => values.get(keyOf(p)) };
}

describe("exact measures", () => {
  it.each([
    ["qap", 7, "swap"],
    ["flowshop", 7, "insertion"],
    ["points", 7, "reversal"],
    ["sparse lcs", 6, "cycle:3"],
    ["lop", 5, "scramble"],
    ["atsp", 5, "cycle-alpha:0.25"],
    ["qap", 3, "prefix-reversal"],
  ])("equal brute force on %s at n = %i under %s", async (kind, n, operator) => {
    const problem = instance(kind, n);
    const { figures, joint } = (await analyze(problem, { ...QUICK, operators: [operator], descents: 2 })).operators[
      operator
    ];
    const expected = Object.entries(bruteForce(problem, operator).figures).map(([name, value]) => [
      name,
      { value: expect.closeTo(value, 7), method: "exact" },
    ]);
    expect(figures).toMatchObject(Object.fromEntries(expected));
    expect(sum(joint.columns.flatMap(({ counts }) => counts))).toBe(permutations(n).length);
  });

  it("have the known autocorrelations of a symmetric tour, and count its distinct tours", async () => {
    const { operators, best } = await analyze(instance("tsp", 8), { ...QUICK, operators: ["swap", "reversal"] });
    expect([operators.swap.autocorrelation, operators.reversal.autocorrelation]).toEqual([
      expect.closeTo(1 - 4 / 8, 12),
      expect.closeTo(1 - 20 / 64, 12),
    ]);
    expect([
      best.count / best.distinctTours,
      operators.swap.localOptima / operators.swap.figures.distinctTours.value,
    ]).toEqual([16, 16]);
  });

  // Only a dense neighbourhood is probed for its basins too.
  it.each([
    ["cycle:3", false],
    ["cycle:4", true],
    ["cycle-alpha:0.5", true],
    ["scramble", true],
  ])("find by probing the optima of %s that a full scan finds", async (name, isDense) => {
    for (const kind of ["qap", "sparse lcs"]) {
      const problem = problemModel(instance(kind, 7, 3));
      await withRunner({ threads: 1 }, async (runner) => {
        const table = await buildCostAtlas(problem, runner);
        // Without insisting, a probe may give up on the basins.
        const probed = await new Enumeration(problem, table, true, runner).probe(operatorModel(name));
        const scanned = await new Enumeration(problem, table, false, runner).enumerate(operatorModel(name));
        expect([probed.oneMove, scanned.oneMove, scanned.optima, scanned.basins].map(Boolean)).toEqual([
          false,
          true,
          true,
          true,
        ]);
        expect([probed.optima, probed.basins]).toEqual([scanned.optima, isDense ? scanned.basins : undefined]);
      });
    }
  });

  it("still find the optima on a plateau too wide to follow every descent", async () => {
    const plateau = { n: 9, sense: "min", evaluate: (p) => Number(p[0] > 3) };
    const { figures } = (await analyze(plateau, { ...QUICK, operators: ["cycle-alpha:0.5"], descents: 5 })).operators[
      "cycle-alpha:0.5"
    ];
    expect(figures).toMatchObject({
      localOptima: { value: 4 * 40_320, method: "exact" },
      strictOptima: { value: 0 },
      successRate: { method: "sampled" },
    });
  });

  it("give each escape its probability, and export it", async () => {
    const problem = instance("qap", 6, 4);
    const { network } = (await analyze(problem, { ...QUICK, operators: ["swap"], wholeNetworks: true })).operators.swap;
    const { escape } = bruteForce(problem, "swap");
    expect(network.edges.map(({ weight }) => weight)).toEqual(
      network.edges.map(({ from, to }) =>
        expect.closeTo(escape(network.nodes[from].solution, network.nodes[to].solution), 12),
      ),
    );
    expect(sum(network.edges.map(({ weight }) => weight))).toBeCloseTo(network.nodeCount, 10);
    expect(toGraphMl(network, "<a>").match(/<edge |&lt;a&gt;/g)).toHaveLength(network.edgeCount + 1);
  });

  it("count a trap that only some rotations of a tour fall into", async () => {
    const { network } = (
      await analyze("random:tsp", { ...QUICK, n: 7, seed: 3, operators: ["adjacent-swap"], wholeNetworks: true })
    ).operators["adjacent-swap"];
    expect([...new Set(network.nodes.filter(({ sink }) => sink).map(({ value }) => value))]).toEqual([
      2072, 2083, 2251,
    ]);
  });

  it("lose nothing to an offset of 10^15", async () => {
    const problem = instance("flowshop", 6);
    const [small, large] = await Promise.all(
      [0, 1e15].map((offset) =>
        analyze({ ...problem, evaluate: (p) => problem.evaluate(p) + offset }, { ...QUICK, operators: ["swap"] }),
      ),
    );
    expect([large.operators.swap.autocorrelation, large.density.counts]).toEqual([
      expect.closeTo(small.operators.swap.autocorrelation, 12),
      small.density.counts,
    ]);
  });
});

it("has 95% intervals that cover the exact values about 95% of the time", async () => {
  const problem = tabulated(instance("flowshop", 6));
  // The budget pays for these descents, but for few of the escapes that would follow them.
  const options = { ...QUICK, operators: ["swap"], budget: 1e7 };
  const truth = bruteForce(problem, "swap").figures;
  const names = [
    "autocorrelation",
    "neutrality",
    "evolvability",
    "meanChange",
    "descentValue",
    "descentLength",
    "successRate",
  ];
  const covered = Object.fromEntries(names.map((name) => [name, 0]));
  for (const seed of range(120)) {
    const { figures } = (await analyze(problem, { ...options, sample: 1000, descents: 100, seed })).operators.swap;
    for (const name of names)
      covered[name] += figures[name].interval[0] <= truth[name] && truth[name] <= figures[name].interval[1];
  }
  // Of 120 honest intervals, fewer than 105 cover the truth once in 2,000 times.
  expect(Object.entries(covered).filter(([, count]) => count < 105)).toEqual([]);
  expect(mean(Object.values(covered)) / 120).toBeLessThan(0.98);
});

describe("the answer", () => {
  it("prefers reversal for a tour, the same on any number of threads", async () => {
    const options = {
      operators: ["scramble", "swap", "reversal"],
      n: 20,
      sample: 2000,
      descents: 20,
      evaluations: 4000,
    };
    const [one, two] = await Promise.all([1, 2].map((threads) => analyze("random:tsp", { ...options, threads })));
    expect(one).toMatchObject({
      ranking: ["reversal", "swap", "scramble"],
      race: { leaders: ["reversal"] },
      best: { proven: false },
    });
    expect(one.operators.scramble.figures.localOptima).toMatchObject({
      value: null,
      reason: expect.stringMatching(/too many moves/),
    });
    expect(two).toEqual(one);
  });

  it("warns when a guessed tolerance is not small beside the optimum", async () => {
    const product = {
      n: 6,
      sense: "min",
      evaluate: (p) => p.reduce((sofar, element, i) => sofar * (element === i ? 1e-4 : 0.5), 1),
    };
    const warningsOf = async (problem) =>
      (await analyze(problem, { ...QUICK, operators: ["swap"] })).warnings.filter((line) => /as ties/.test(line));
    expect([await warningsOf(product), await warningsOf({ ...product, tolerance: 0 })]).toEqual([
      [expect.stringMatching(/give the problem a tolerance/)],
      [],
    ]);
  });

  it("measures sampled FDC over just the descents that miss the best", async () => {
    const grid = euclideanTsp(range(20).map((i) => [i % 4, Math.floor(i / 4)]));
    const { operators } = await analyze(grid, { ...QUICK, operators: ["reversal"], descents: 300 });
    const { joint, figures } = operators.reversal;
    // Up to eight more are left out because their escapes reached the best.
    const leftOut = 300 * (1 - figures.successRate.value) - sum(joint.columns.flatMap(({ counts }) => counts));
    expect([joint.columns[0].distance > 0, leftOut > -0.5, leftOut < 8.5]).toEqual([true, true, true]);
  });

  it.each([5, 30])("holds no NaN on a flat landscape of n = %i", async (n) => {
    const result = await analyze(tsp(matrix(n, n, () => 0.1)), {
      ...QUICK,
      operators: ["swap", "cycle:3"],
      descents: 3,
    });
    expect(JSON.parse(JSON.stringify(result))).toEqual(result);
    expect([result.operators.swap.autocorrelation, result.summary[0]]).toEqual([
      null,
      expect.stringMatching(/same objective value/),
    ]);
  });

  it("refuses to enumerate what does not fit", async () => {
    await expect(analyze("random:qap", { n: 12, exact: true })).rejects.toThrow(/up to n = 11/);
  });
});
