// Heritability and what crossovers disturb, against brute force.
import { describe, expect, it } from "vitest";
import { Budget } from "../../src/analysis/budget.js";
import { dryRunOf } from "../../src/analysis/forecast.js";
import { planAnalysis } from "../../src/analysis/plan.js";
import { inheritance } from "../../src/analysis/measures/inheritance.js";
import { counterByBits, counterByDistances } from "../../src/analysis/shapes/new-orders.js";
import { NoveltyMeter, unrelatedNovelty } from "../../src/analysis/shapes/novelty.js";
import { crossoverModel, crossoverNames } from "../../src/crossovers/registry.js";
import { withRunner } from "../../src/engine/runner.js";
import { analyze, createRandom, getCrossover } from "../../src/index.js";
import { analyzeView } from "../../src/output/tables/analyze.js";
import { crossoverTable } from "../../src/output/tables/crossovers.js";
import { pluginProblemModel } from "../../src/problems/plugin/objective.js";
import { randomPermutation } from "../../src/random/random.js";
import { resolveMovableProblem } from "../../src/readers/resolve.js";
import { analyze as schema } from "../../src/results/analysis-schemas.js";
import { estimateSlope } from "../../src/stats/intervals.js";
import { FEATURES_OF, newFeatures, outcomesOf } from "../support/crossover-oracle.js";
import { mean, permutations, range, sum } from "../support/oracle.js";

const FEATURES = Object.keys(FEATURES_OF);
const byFeature = (valueOf) => Object.fromEntries(FEATURES.map((feature) => [feature, valueOf(feature)]));
const own = (n, evaluate) => pluginProblemModel({ n, sense: "min", evaluate });
const uneven = (p) => sum(p.map((element, k) => Math.abs(element - k) ** 2 + 3 * Math.abs(element - p.at(k - 1))));

async function measured(problem, crossovers, { seed = 1, threads = 1, callsEach = Infinity, sample } = {}) {
  const budget = new Budget(problem, { share: 1, callsEach, enumerates: false });
  const study = { problem, crossovers: crossovers.map(crossoverModel), settings: { sample }, budget, seed };
  return (await withRunner({ threads }, (runner) => inheritance.ofProblem({ ...study, kept: new Map(), runner })))
    .crossovers;
}

/** Over all parents and all draws. A crossover treats elements alike, so one first parent stands for all. */
function truthOf(name, n, evaluate) {
  const [all, a] = [permutations(n), range(n)];
  const centre = mean(all.map(evaluate));
  const centred = new Map(all.map((p) => [p.join(), all.map((names) => evaluate(p.map((e) => names[e])) - centre)]));
  const truth = { heritability: 0, copies: 0, ...byFeature(() => 0) };
  const variance = mean(centred.get(a.join()).map((value) => value ** 2)) / 2;
  for (const b of all) {
    const chances = new Map();
    for (const [first, second, chance] of outcomesOf(name, a, b))
      for (const key of [first.join(), second.join()]) chances.set(key, (chances.get(key) ?? 0) + chance / 2);
    const midparents = centred.get(a.join()).map((value, i) => (value + centred.get(b.join())[i]) / 2);
    for (const [key, chance] of chances) {
      const [child, weight] = [key.split(",").map(Number), chance / all.length];
      truth.heritability += (weight * mean(centred.get(key).map((value, i) => value * midparents[i]))) / variance;
      truth.copies += weight * [a.join(), b.join()].includes(key);
      for (const feature of FEATURES) truth[feature] += weight * newFeatures(feature, a, b, child);
    }
  }
  // The test below holds these against brute force.
  return { ...truth, ...byFeature((feature) => truth[feature] / unrelatedNovelty(n)[feature]) };
}

const flattened = ({ heritability, copies, disturbs }) => ({ heritability, copies, ...disturbs });
const covers = ({ interval: [low, high] }, truth) => low <= truth && truth <= high;

describe("new features", () => {
  it.each([2, 3, 4, 5])("of an unrelated permutation are as many as brute force counts at n = %i", (n) => {
    const all = permutations(n);
    const count = (feature) => mean(all.flatMap((a) => all.map((b) => newFeatures(feature, a, b, range(n)))));
    expect(unrelatedNovelty(n)).toEqual(byFeature((feature) => expect.closeTo(count(feature), 10)));
  });

  it.each([2, 3, 4, 7, 31, 32, 33, 70])("are counted as sets count them at n = %i", (n) => {
    const [meter, counters, random] = [new NoveltyMeter(n), [counterByBits(n), counterByDistances(n)], createRandom(n)];
    for (const name of crossoverNames) {
      const [a, b] = range(2).map(() => Array.from(randomPermutation(n, random)));
      const [child] = getCrossover(name).cross(a, b, random);
      const expected = byFeature((feature) => newFeatures(feature, a, b, child));
      for (const each of [meter, ...counters]) each.setParents(a, b);
      expect(meter.measure(child)).toEqual({ ...expected, isCopy: [a.join(), b.join()].includes(child.join()) });
      expect(counters.map((counter) => counter.count(child))).toEqual([expected.order, expected.order]);
    }
  });
});

describe("what children inherit", () => {
  it.each(crossoverNames)("under %s is what brute force gives", async (name) => {
    const n = name === "pbx" || name === "er" ? 4 : 5;
    const truth = truthOf(name, n, uneven);
    const found = await measured(own(n, uneven), [name], { sample: 20_000 });
    for (const [key, { value, interval: [low, high] = [0, 1e-9] }] of Object.entries(flattened(found[name]))) {
      expect(Math.abs(value - truth[key]), key).toBeLessThan(high - low);
      expect(high - low, key).toBeLessThan(0.06);
    }
  });

  it("has intervals that hold about 95% of the time", async () => {
    const [problem, truth] = [own(5, uneven), truthOf("pmx", 5, uneven)];
    // A small share of the time leaves 100 pairs, which is the fewest.
    const budget = new Budget(problem, { share: 1e-9, callsEach: Infinity, enumerates: false });
    const study = { problem, crossovers: [crossoverModel("pmx")], settings: {}, budget };
    const found = await withRunner({ threads: 1 }, async (runner) => {
      const all = [];
      for (const seed of range(400))
        all.push((await inheritance.ofProblem({ ...study, kept: new Map(), seed, runner })).crossovers.pmx);
      return all.map(flattened);
    });
    expect(found[0].heritability.samples).toBe(100);
    for (const key of Object.keys(truth)) {
      const coverage = mean(found.map((figures) => +covers(figures[key], truth[key])));
      expect(coverage, key).toBeGreaterThan(0.915);
      expect(coverage, key).toBeLessThan(key === "heritability" ? 0.98 : 1);
    }
  });

  it("counts both children of a user's crossover", async () => {
    const half = { name: "half", cross: (a, _, random) => [a, randomPermutation(a.length, random)] };
    const { half: found } = await measured(own(12, uneven), [half]);
    for (const [key, { value }] of Object.entries(flattened(found))) expect(value, key).toBeCloseTo(0.5, 1);
  });

  it("comes from 5,000 pairs, whatever the threads and the other crossovers", async () => {
    const problem = await resolveMovableProblem("random:tsp", { n: 12 });
    const { cx } = await measured(problem, ["cx"]);
    expect(cx.heritability.samples).toBe(5000);
    expect((await measured(problem, ["ox", "none", "cx"], { threads: 2 })).cx).toEqual(cx);
    expect((await measured(problem, ["cx"], { seed: 2 })).cx).not.toEqual(cx);
  });

  it("asks for values in batches, and for the parents' once", async () => {
    const batches = [];
    const values = (rows) => {
      batches.push(rows.length / 6);
      return range(rows.length / 6).map((row) => uneven([...rows.subarray(6 * row, 6 * row + 6)]));
    };
    const found = await measured({ ...own(6, uneven), value: undefined, values }, ["ox", "cx", "none"]);
    expect(found).toEqual(await measured(own(6, uneven), ["ox", "cx", "none"]));
    expect(sum(batches)).toBe(4 * 5000);
    expect(Math.min(...batches)).toBeGreaterThan(100);
  });

  it("gives up only heritability where the calls are too few", async () => {
    const { ox } = await measured(own(8, uneven), ["ox"], { callsEach: 50 });
    expect(ox.heritability).toMatchObject({ value: null, reason: "the budget does not pay for it" });
    expect(ox.disturbs.order.samples).toBe(5000);
  });

  it("says why a flat objective or a tiny n has no figure", async () => {
    const found = await measured(
      own(3, () => 7),
      ["ox", "none"],
    );
    expect(found.ox.heritability.value).toBeNull();
    expect(crossoverTable({ crossovers: found }).notes.slice(1)).toEqual([
      "Heritability: all sampled pairs of parents have the same mean objective.",
      "New adjacency: at n = 3, no two permutations differ in it.",
    ]);
    const { ox } = await measured(
      own(1, () => 7),
      ["ox"],
    );
    expect(Object.values(flattened(ox)).map(({ reason }) => reason)).toEqual(
      range(6).fill("there is only one permutation"),
    );
  });

  it("is stored with an analysis, and shown in its details and its data", async () => {
    const plain = await analyze("random:tsp", { n: 6, operators: ["swap"], runs: 2, evaluations: 10, threads: 1 });
    expect(plain).not.toHaveProperty("crossovers");
    const crossovers = await measured(own(6, uneven), ["cx", "none"]);
    const result = schema.parse(JSON.parse(JSON.stringify({ ...plain, crossovers })));
    expect(result.crossovers).toEqual(crossovers);
    expect(analyzeView([result], true).tables).toContainEqual(crossoverTable(result));
    expect(analyzeView([result]).data.rows.filter((row) => row.includes("cx"))).toHaveLength(6);
  });

  it("keeps to its part of a budget, and is in the forecast", async () => {
    let calls = 0;
    const problem = { n: 12, sense: "min", evaluate: (p) => (calls++, uneven(p)) };
    const plan = await planAnalysis([problem], { algorithms: ["ga"], operators: ["swap"], budget: 30_000 });
    const [{ budget, problem: model }] = plan.instances;
    // The probes for its tolerance belong to loading it.
    model.tolerance(0);
    calls = 0;
    const { ox } = await measured(model, crossoverNames, budget.means);
    expect(calls).toBe(13 * ox.heritability.samples);
    // One operator and three measures of the whole problem have their parts too.
    expect(calls + 4 * budget.means.callsEach + plan.advice.allowance.amount).toBeLessThanOrEqual(30_000);

    const full = await planAnalysis(["random:tsp"], { algorithms: ["ga"], n: 100 });
    const sampled = await planAnalysis(["random:tsp"], { algorithms: ["ga"], n: 100, sample: 50_000 });
    expect(dryRunOf(sampled).coreSeconds - dryRunOf(full).coreSeconds).toBeGreaterThan(2);
  });
});

describe("a slope", () => {
  it("has the HC3 error, which is the root of the squared changes from leaving out each pair", () => {
    const x = range(12).map((k) => (k * 7) % 13);
    const y = x.map((value, k) => 2 * value + ((k * k) % 5) * value);
    const slopeOf = (kept) => {
      const centre = mean(kept.map((k) => x[k]));
      return sum(kept.map((k) => (x[k] - centre) * y[k])) / sum(kept.map((k) => (x[k] - centre) ** 2));
    };
    const slope = slopeOf(range(12));
    // 2.228139 is Student's quantile for 10 degrees of freedom.
    const half = 2.228139 * Math.hypot(...range(12).map((k) => slopeOf(range(12).toSpliced(k, 1)) - slope));
    expect(estimateSlope(x, y).interval).toEqual([expect.closeTo(slope - half, 3), expect.closeTo(slope + half, 3)]);
  });

  it("is left out where a few extreme values would decide it", () => {
    const needles = range(1000).map((k) => (k < 3 ? 1e9 : k));
    expect(estimateSlope(needles, needles)).toMatchObject({ value: null, reason: expect.stringContaining("extreme") });
  });
});
