// Features against objectives of known make-up, and what operators disturb against the calculus.
import { describe, expect, it } from "vitest";
import { misfitOf } from "../../src/analysis/measures/features.js";
import { fitFeatures } from "../../src/analysis/sampled/features.js";
import { samplePairs } from "../../src/analysis/sampled/pairs-task.js";
import { columnMeter, FEATURE_COLUMNS } from "../../src/analysis/shapes/feature-columns.js";
import { Runner } from "../../src/engine/runner.js";
import { analyze, calculus, createRandom } from "../../src/index.js";
import { pluginProblemModel } from "../../src/problems/plugin/objective.js";
import { addRow, emptyEquations, solveNonNegative } from "../../src/stats/non-negative.js";
import { matrix } from "../support/instances.js";
import { nonNegativeFit } from "../support/least-squares.js";
import { mean, permutations, range, sum } from "../support/oracle.js";

const QUICK = { operators: ["swap"], runs: 2, evaluations: 10, descents: 2, sample: 10, threads: 1 };
const NONE = { position: 0, adjacency: 0, direction: 0, order: 0, unstructured: 0 };

function hash(p) {
  let h = 1;
  for (const element of p) h = Math.imul(h ^ (h >>> 15) ^ element, 0x85ebca6b) + 0x9e3779b9;
  return (Math.imul(h ^ (h >>> 13), 0xc2b2ae35) >>> 0) / 2 ** 32;
}

/** Every term has a variance of about n / 12, so the weights set the shares. */
function mixture(shares, n) {
  const random = createRandom(5, "mixture");
  const [a, b, c, d] = range(4).map(() => matrix(n, n, () => random.float()));
  const over = (p, term) => p.reduce((total, x, i) => total + term(x, p[(i + 1) % n], i), 0);
  const terms = {
    position: (p) => over(p, (x, _, i) => a[i][x]),
    adjacency: (p) => over(p, (x, y) => b[Math.min(x, y)][Math.max(x, y)]),
    direction: (p) => over(p, (x, y) => c[x][y]),
    order: (p) => (2 * over(p, (x, _, i) => p.reduce((t, y, j) => (j > i ? t + d[x][y] : t), 0))) / Math.sqrt(n - 1),
    unstructured: (p) => Math.sqrt(n) * hash(p),
  };
  const parts = Object.entries(shares);
  return { n, sense: "min", evaluate: (p) => sum(parts.map(([name, share]) => Math.sqrt(share) * terms[name](p))) };
}

async function fitted(problem, pairs, seed = 1) {
  const sample = await samplePairs(pluginProblemModel(problem), pairs, seed, new Runner({ threads: 1 }));
  return fitFeatures(sample, createRandom(seed));
}

const displacement = (p) => sum(p.map((element, i) => Math.abs(element - i)));
const misplaced = (p) => p.filter((element, i) => element !== i).length;

describe("the shares", () => {
  it.each([
    { position: 0.3, direction: 0.7 },
    { adjacency: 0.5, order: 0.5 },
    { order: 0.6, unstructured: 0.4 },
  ])("recover the mixture %o", async (shares) => {
    const found = await fitted(mixture(shares, 20), 12_000);
    for (const [name, share] of Object.entries({ ...NONE, ...shares }))
      expect(Math.abs(found.shares[name].value - share), name).toBeLessThan(0.15);
    expect(sum(Object.values(found.shares).map(({ value }) => value))).toBeCloseTo(1, 12);
    expect(Math.abs(found.fit.value - 1)).toBeLessThan(0.15);
  });

  it.each([
    { position: 0.3, direction: 0.7 },
    { adjacency: 0.3, order: 0.4, unstructured: 0.3 },
  ])("of %o are those of a plain reweighted fit to the same pairs", async (shares) => {
    const pairs = await samplePairs(pluginProblemModel(mixture(shares, 12)), 1500, 1, new Runner({ threads: 1 }));
    const width = FEATURE_COLUMNS.length + 1;
    const x = range(1500).map((pair) => Array.from(pairs.rows.subarray(pair * width, (pair + 1) * width)));
    const y = x.map((row) => row.pop() ** 2 / 2);
    // First evenly, and then four times by the inverse square of the fitted value plus a tenth of the mean.
    const floor = mean(y) / 10;
    let fit = nonNegativeFit(
      x,
      y,
      y.map(() => 1),
    );
    for (let refit = 0; refit < 4; refit++)
      fit = nonNegativeFit(
        x,
        y,
        x.map((row) => (floor + sum(row.map((value, i) => value * fit[i]))) ** -2),
      );
    const found = fitFeatures(pairs, createRandom(1));
    for (const name of Object.keys(NONE)) {
      const share = sum(fit.filter((_, i) => FEATURE_COLUMNS[i].feature === name)) / sum(fit);
      expect(found.shares[name].value, name).toBeCloseTo(share, 7);
    }
    const centre = mean(pairs.starts);
    const variance = sum(pairs.starts.map((value) => (value - centre) ** 2)) / 1499;
    expect(found.fit.value).toBeCloseTo(sum(fit) / variance, 7);
  });

  it("have intervals that cover the truth even at its bounds, and are not idly wide", async () => {
    // Any sum of one term for each position has a squared change in proportion to the positions changed.
    const problem = { n: 10, sense: "min", evaluate: misplaced };
    const fits = [];
    for (const seed of range(30)) fits.push(await fitted(problem, 1500, seed));
    const covers = ({ interval: [low, high] }, truth) => +(low <= truth && truth <= high);
    for (const [name, truth] of Object.entries({ ...NONE, position: 1 }))
      expect(sum(fits.map(({ shares }) => covers(shares[name], truth))), name).toBeGreaterThanOrEqual(26);
    expect(sum(fits.map(({ fit }) => covers(fit, 1)))).toBeGreaterThanOrEqual(26);
    expect(mean(fits.map(({ shares }) => shares.position.interval[0]))).toBeGreaterThan(0.65);
  });

  it.each([
    ["a huge offset", (value) => 1e15 + value],
    ["a huge scale", (value) => 2 ** 300 * value],
    ["a tiny scale", (value) => 2 ** -700 * value],
  ])("are not changed by %s", async (_, transform) => {
    const problemOf = (evaluate) => ({ n: 9, sense: "min", tolerance: 0, evaluate });
    const plain = await fitted(problemOf(displacement), 1000);
    const { shares, fit } = await fitted(
      problemOf((p) => transform(displacement(p))),
      1000,
    );
    expect([shares.order.value, fit.value]).toEqual(
      [plain.shares.order.value, plain.fit.value].map((x) => expect.closeTo(x, 9)),
    );
  });
});

describe("where shares would mislead", () => {
  const tenths = (p) => p.reduce((total, element) => total + 0.1 * element, 0);
  const rare = (p) => displacement(p) + (p[0] === 3 && p[1] === 1 && p[2] === 4 ? 1e7 : 0);
  it.each([
    ["n is tiny", 4, displacement, {}, /cannot be told apart/],
    ["the objective is constant", 6, () => 3, {}, /no sampled move changed/],
    ["only rounding varies", 12, tenths, {}, /no sampled move changed/],
    ["a rare penalty carries the variance", 12, rare, {}, /few extreme values/],
    ["the budget is small", 12, displacement, { budget: 2000 }, /budget/],
  ])("they are null with a reason: %s", async (_, n, evaluate, options, reason) => {
    const { features, featureFit } = await analyze({ n, sense: "min", evaluate }, { ...QUICK, ...options });
    for (const estimate of [...Object.values(features), featureFit])
      expect(estimate).toMatchObject({ value: null, reason: expect.stringMatching(reason) });
  });

  it("a common penalty gives each a caveat", async () => {
    const evaluate = (p) => displacement(p) + (p.indexOf(4) < p.indexOf(1) ? 1e6 : 0);
    const { features } = await analyze({ n: 6, sense: "min", evaluate }, QUICK);
    expect(features.order.caveat).toMatch(/penalties/);
  });

  it.each([
    [0.7, [0.65, 0.75], true],
    [0.7, [0.55, 0.85], false],
    [1.4, [1.3, 1.5], true],
    [1.4, [1.2, 1.6], false],
    [0.4, [0, 1], true],
    [2.5, [1, 4], true],
  ])("weights that add up to %d, within %j, are a misfit: %s", (value, interval, isMisfit) => {
    expect(misfitOf({ value, interval }) !== undefined).toBe(isMisfit);
  });

  it("there is a warning where the model does not fit, and none where it does", async () => {
    // It saturates: short moves change it little, and long ones no more than middling ones.
    const wave = (p) => Math.sin(sum(p.map((element, i) => element * i)) / 40);
    const warningsOf = async (evaluate) =>
      (await analyze({ n: 30, sense: "min", evaluate }, { ...QUICK, budget: 50_000 })).warnings.join();
    expect(await warningsOf(wave)).toMatch(/model does not fit/);
    expect(await warningsOf(misplaced)).not.toMatch(/model does not fit/);
  });
});

it.each([4, 5, 6])("every column has a mean of 1 over all permutations of %i", (n) => {
  const measure = columnMeter(FEATURE_COLUMNS, n);
  const rows = permutations(n).map((p) => {
    const row = new Float64Array(FEATURE_COLUMNS.length);
    measure(Int32Array.from(p), row);
    return row;
  });
  for (const column of FEATURE_COLUMNS.keys()) expect(mean(rows.map((row) => row[column]))).toBeCloseTo(1, 12);
});

it("non-negative least squares meets the conditions for an optimum, even with repeated columns", () => {
  const random = createRandom(1);
  for (const trial of range(200)) {
    const rows = matrix(12, 6, () => random.float() - 0.3).map((row) => (trial % 2 ? row.with(1, row[0]) : row));
    const equations = emptyEquations(5);
    for (const row of rows) addRow(equations, Float64Array.from(row), 1);
    const solution = solveNonNegative(equations, 5);
    const residuals = rows.map((row) => row[5] - sum(solution.map((value, i) => value * row[i])));
    const slopes = solution.map((_, i) => sum(rows.map((row, k) => row[i] * residuals[k])));
    expect(Math.min(...solution)).toBeGreaterThanOrEqual(0);
    expect(Math.max(...slopes.map((slope, i) => (solution[i] > 0 ? Math.abs(slope) : slope)))).toBeLessThan(1e-8);
  }
});

describe("what an operator disturbs", () => {
  it("is exact where its moves can be listed", async () => {
    const n = 12;
    const { operators } = await analyze(
      { n, sense: "min", evaluate: misplaced },
      { ...QUICK, operators: ["swap", "adjacent-swap"] },
    );
    const exactly = (value) => ({ value: expect.closeTo(value, 12), method: "exact" });
    // A swap at distance d inverts 2 d - 1 pairs, and d is (n + 1) / 3 on average.
    expect(operators.swap.disturbs).toMatchObject({ position: exactly(2 / 11), order: exactly((26 / 3 - 1) / 33) });
    expect(operators["adjacent-swap"].disturbs).toEqual({
      position: exactly(2 / 11),
      adjacency: exactly(2 / (108 / 11)),
      direction: exactly(3 / (120 / 11)),
      order: exactly(1 / 33),
    });
  });

  it("agrees with the sums of the calculus where they cannot", async () => {
    const [n, names] = [40, ["scramble", "cycle:5", "three-opt"]];
    const { operators } = await analyze(
      { n, sense: "min", evaluate: (p) => p[0] },
      { ...QUICK, operators: names, sample: 10 },
    );
    for (const { operator, change } of await calculus({ n, operators: names, threads: 1 })) {
      const truths = { position: change["exact-match"] / 39, adjacency: change["cyclic-edge"] / ((40 * 37) / 39) };
      for (const [feature, truth] of Object.entries(truths)) {
        const { value, interval } = operators[operator].disturbs[feature];
        expect(Math.abs(value - truth)).toBeLessThan(interval[1] - interval[0]);
        expect(interval[1] - interval[0]).toBeLessThan(0.1 * truth);
      }
    }
  });
});
