import { describe, expect, it } from "vitest";
import { analyze, calculus, createRandom, diameter, experiment, fdc, onePlusOneEa, tsp } from "../../src/index.js";
import { intervalCell } from "../../src/output/tables/estimate.js";
import { probePenalties } from "../../src/problems/penalties.js";
import { guessedTolerance, TOLERANCE_PROBES } from "../../src/problems/plugin/guessed-tolerance.js";
import { pluginProblemModel } from "../../src/problems/plugin/objective.js";
import { instance, matrix } from "../support/instances.js";
import { range, sum } from "../support/oracle.js";

const QUICK = { runs: 2, evaluations: 10, threads: 1, descents: 4, operators: ["swap"] };
const minimising = (n, evaluate) => ({ n, sense: "min", evaluate });
const displacement = (p) => sum(p.map((element, i) => Math.abs(element - i)));
const misplaced = (p) => p.filter((element, i) => element !== i).length;
const exchange = (p, i, j) => (([p[i], p[j]] = [p[j], p[i]]), p);
const neighbourSwaps = (n) => range(n - 1).map((i) => exchange(range(n), i, i + 1));
const swapNeighbours = (p, i) => void exchange(p, i, i + 1);

describe("a user's operator", () => {
  const problem = minimising(6, displacement);
  const analysed = (operator) => analyze(problem, { ...QUICK, operators: [{ name: "mine", ...operator }] });
  const onElements = {
    mutate(p, random) {
      const element = random.int(p.length - 1);
      exchange(p, p.indexOf(element), p.indexOf(element + 1));
    },
    moves: neighbourSwaps,
  };

  it("is refused wherever its moves on elements would pass for moves on positions", async () => {
    const operators = [onElements];
    for (const call of [
      () => analysed(onElements),
      () => calculus({ n: 6, operators }),
      () => fdc(problem, { operators, editDistance: true }),
      () => diameter({ n: 5, operators, distances: ["kendall-tau"] }),
    ])
      await expect(call()).rejects.toThrow(/none of moves\(\d\)/);
    expect((await diameter({ n: 4, operators }))[0].counts).toEqual([1, 3, 5, 6, 5, 3, 1]);
  });

  it("is refused if it acts on elements and lists every swap of positions", async () => {
    const moves = (n) => range(n).flatMap((j) => range(j).map((i) => exchange(range(n), i, j)));
    await expect(analysed({ ...onElements, moves })).rejects.toThrow(/never made 10 of the 15/);
  });

  it("is refused if it lists a move that it never makes", async () => {
    await expect(
      analysed({ mutate: (p, random) => swapNeighbours(p, random.int(4)), moves: neighbourSwaps }),
    ).rejects.toThrow(/never made 1 of the 5/);
  });

  it.each([
    ["rests", (p, random) => random.int(3) > 0 && swapNeighbours(p, random.int(5))],
    ["favours some moves", (p, random) => swapNeighbours(p, Math.min(random.int(5), random.int(5)))],
  ])("keeps exact optima, but has its chances sampled, if it %s", async (_, mutate) => {
    const { operators, warnings } = await analysed({ mutate, moves: neighbourSwaps });
    const { localOptima, neutrality, funnels } = operators.mine.figures;
    expect([localOptima.method, neutrality.method, funnels.method]).toEqual(["exact", "sampled", "sampled"]);
    expect(warnings).toContainEqual(expect.stringMatching(/equally often/));
  });

  it("has exact figures and no warning where its list is right", async () => {
    const { operators, warnings } = await analysed({
      mutate: (p, random) => swapNeighbours(p, random.int(5)),
      moves: neighbourSwaps,
    });
    expect([operators.mine.figures.neutrality.method, warnings.filter((line) => /mine/.test(line))]).toEqual([
      "exact",
      [],
    ]);
  });

  it("is refused everywhere if it changes only a copy", async () => {
    const operator = { mutate: (p) => void p.toReversed() };
    for (const call of [
      () => analysed(operator),
      () => calculus({ operators: [operator] }),
      () => experiment(problem, { operators: [operator] }),
      () => onePlusOneEa(problem, { operator }),
    ])
      await expect(call()).rejects.toThrow(/left p as it was/);
  });

  it("gets a warning if the seed does not fix it", async () => {
    const own = createRandom(1);
    expect((await analysed({ mutate: (p) => swapNeighbours(p, own.int(5)) })).warnings).toContainEqual(
      expect.stringMatching(/same seed/),
    );
  });

  it("never passes for the built-in baseline in silence", async () => {
    const impostor = { name: "swap", mutate: (p) => swapNeighbours(p, 0) };
    expect((await experiment(problem, { ...QUICK, operators: [impostor] }))[0].warnings).toEqual([
      expect.stringMatching(/baseline.*not the built-in/),
    ]);
    await expect(experiment(problem, { ...QUICK, baseline: impostor })).rejects.toThrow(/both named "swap"/);
  });
});

describe("the guessed tie tolerance", () => {
  it.each([
    [1e15, 0.5],
    [4e15, 0.5],
    [2 ** 30, 2 ** -18],
    [-1e14, 0.25],
  ])("survives a constant of %d over steps of %d", async (constant, step) => {
    const result = await fdc(
      minimising(7, (p) => constant + step * misplaced(p)),
      { distances: ["exact-match"] },
    );
    expect(result).toMatchObject({ optima: 1, fdc: { "exact-match": expect.closeTo(1, 9) } });
  });

  it.each([
    ["two scales", (p) => 1e15 + misplaced(p) / 2 + 1e6 * p[0], 1, 0.2061],
    ["a needle", (p) => 1e12 + 0.5 - (p[0] === 0 && p[1] === 1 && p[2] === 2 ? 0.001 * (1 + p[3]) : 0), 6, 0.2223],
  ])("keeps apart the values of %s on a large constant", async (_, evaluate, optima, r) => {
    const result = await fdc(minimising(7, evaluate), { operators: ["swap"] });
    expect(result).toMatchObject({ optima, fdc: { swap: expect.closeTo(r, 3) } });
  });

  it("warns where it merges optima that its probe never met", async () => {
    const problem = minimising(7, (p) => 1e12 + 0.5 + 1e6 * p[0] - 0.01 * (misplaced(p) === 0));
    const { warnings } = await fdc(problem, { operators: ["swap"] });
    expect(warnings).toEqual([expect.stringMatching(/count as ties/)]);
  });

  it("takes no more calls than it states", () => {
    let calls = 0;
    guessedTolerance("", 7, () => ++calls / 3).tolerance(1);
    expect([calls, TOLERANCE_PROBES]).toEqual([40, 40]);
  });

  it("still takes a sum that only rounds differently for flat", async () => {
    const result = await fdc(
      minimising(7, (p) => sum(p.map((element) => 0.1 * element + 0.07))),
      { operators: ["swap"] },
    );
    expect(result).toMatchObject({ optima: 5040, fdc: { swap: null } });
  });

  it("ranks an experiment the same with and without a constant", async () => {
    const ranks = async (constant) =>
      (
        await experiment(
          minimising(9, (p) => constant + misplaced(p)),
          { runs: 8, evaluations: 300, operators: ["swap", "cycle:3", "scramble"] },
        )
      ).map(({ rank }) => rank);
    expect(await ranks(4e15)).toEqual(await ranks(0));
  });
});

describe("penalties", () => {
  const warningsOf = async (problem) => (await fdc(problem, { operators: ["swap"], threads: 1 })).warnings;

  it.each([
    ["on half of all solutions", (p) => 1e6 * (p.indexOf(4) < p.indexOf(1))],
    ["that is only a few times the range", (p) => 150 * (p[0] > 2)],
    ["for each violation", (p) => 1000 * p.filter((element, i) => element === (i + 3) % 7).length],
    ["in proportion to the excess", (p) => 1e4 * Math.max(0, sum(p.map((element, i) => element * Math.sqrt(i))) - 27)],
    ["on one solution", (p) => 1e6 * (p.join("") === "3140562")],
  ])("get a warning with one %s", async (_, penalty) => {
    expect(await warningsOf(minimising(7, (p) => displacement(p) + penalty(p)))).toEqual([
      expect.stringMatching(/feasibility/),
    ]);
  });

  it("get a warning where hardly any solution is feasible", async () => {
    const feasibleFrom = (start) => minimising(8, (p) => (p.join("").startsWith(start) ? displacement(p) : 1e9));
    const warning = expect.stringMatching(/smallest penalty/);
    for (const start of ["314", "31402"]) expect(await warningsOf(feasibleFrom(start))).toEqual([warning]);
    expect((await analyze(feasibleFrom("314"), QUICK)).warnings).toContainEqual(warning);
  });

  it.each([0, 1, 2, 45, 5000])("are probed within %i calls, and never more than 1000", (most) => {
    let calls = 0;
    const model = pluginProblemModel({ ...minimising(9, (p) => (calls++, displacement(p))), tolerance: 0 });
    calls = 0;
    expect(probePenalties(model, most).warnings).toEqual([]);
    expect(calls).toBeLessThanOrEqual(Math.min(most, 1000));
  });

  it("include a missing edge", async () => {
    expect(await warningsOf(tsp(matrix(7, 7, (i, j) => (i * j === 6 ? 1e5 : (i + j) ** 2 % 17))))).toHaveLength(1);
  });

  it("are not seen where there are none", async () => {
    const problems = ["tsp", "points", "qap", "dense lcs", "flowshop", "lop"].flatMap((kind) =>
      [4, 5, 7].map((n) => instance(kind, n)),
    );
    for (const problem of [
      ...problems,
      "paper:circle",
      minimising(7, displacement),
      minimising(7, (p) => +(misplaced(p) > 0)),
    ])
      expect(await warningsOf(problem)).toEqual([]);
  });

  it("leave an autocorrelation's interval wide where the sample met only a few", async () => {
    // A swap keeps the three fixed positions with chance C(13, 2) / C(16, 2).
    const problem = minimising(16, (p) => displacement(p) + 1e7 * (p[0] === 3 && p[1] === 1 && p[2] === 4));
    const { operators, warnings } = await analyze(problem, { ...QUICK, sample: 12_000 });
    const [low, high] = operators.swap.figures.autocorrelation.interval;
    expect([low < 78 / 120, high > 78 / 120]).toEqual([true, true]);
    expect(warnings).toContainEqual(expect.stringMatching(/few extreme values.*swap/));
  });
});

it.each([-50, 50])("refuses an objective that is off by %d in 2% of its calls", async (noise) => {
  for (const seed of range(5)) {
    const random = createRandom(seed);
    const problem = minimising(5, (p) => displacement(p) + noise * (random.float() < 0.02));
    for (const command of [fdc, analyze, experiment])
      await expect(command(problem, QUICK)).rejects.toThrow(/depend on p alone/);
  }
});

it.each([14, 8])("finds no sampled FDC in pure noise at n = %i", async (n) => {
  const hash = (p) => p.reduce((h, element) => Math.imul(h ^ (h >>> 15) ^ element, 0x2c1b3c6d), 12_345) >>> 8;
  const { operators } = await analyze(
    minimising(n, (p) => hash(p) % 200),
    { ...QUICK, sample: 100, descents: 300 },
  );
  expect(Math.abs(operators.swap.fdc)).toBeLessThan(0.2);
});

it("keeps the interval of a mean tour length above zero", async () => {
  const cells = await experiment("random:tsp", { ...QUICK, n: 4, evaluations: 100 });
  expect(cells.map(({ interval }) => interval[0])).toEqual([0, 0]);
});

it("warns of any plug-in that has a built-in's name", async () => {
  const impostor = { name: "kendall-tau", between: (p, q) => q.indexOf(p[0]) };
  const distances = [impostor];
  const operator = { name: "swap", mutate: (p, random) => swapNeighbours(p, random.int(3)), moves: neighbourSwaps };
  const [checked] = await diameter({ n: 4, operators: ["adjacent-swap"], distances });
  expect(checked.distances["kendall-tau"].equalsEditDistance).toBe(false);
  for (const { warnings } of [
    checked,
    await fdc(minimising(4, displacement), { distances }),
    await fdc(minimising(4, displacement), { operators: [{ ...operator, name: "mine", distance: impostor }] }),
    ...(await calculus({ n: 4, operators: ["swap"], distances })),
    ...(await diameter({ n: 4, operators: [operator] })),
  ])
    expect(warnings).toEqual([expect.stringMatching(/not the built-in/)]);
});

it("gives equal runs an interval, which is a point only for a flat objective", async () => {
  const intervalOf = async (evaluate, runs) =>
    (await experiment(minimising(4, evaluate), { ...QUICK, runs, evaluations: 100 }))[0].interval;
  // Three equal runs come 2.5% of the time if a share of 1 - 0.025^(1/3) differs, here by up to 3.
  expect(await intervalOf((p) => p[0], 3)).toEqual([0, expect.closeTo(3 * (1 - Math.cbrt(0.025)), 2)]);
  expect(await intervalOf(() => 7, 3)).toEqual([7, 7]);
  expect(await intervalOf(() => 7, 1)).toBeNull();
});

it.each([
  [[1e15, 1e15 + 0.25], "1000000000000000 to 1000000000000000.2"],
  [[1.00001, 1.00002], "1.00001 to 1.00002"],
  [[2, 2], "2 to 2"],
])("shows the ends of %j apart if they differ", (interval, text) => {
  expect(intervalCell(interval).text).toBe(text);
});
