import { beforeAll, describe, expect, it } from "vitest";
import { analyze, analyzeSet, formatResults, getOperator, loadResults, operatorNames } from "../../src/index.js";
import { cellsOf, FEW_MEASURES, placing, tour } from "../support/advice.js";
import { workspace } from "../support/cli.js";
import { instance } from "../support/instances.js";
import { permutations, range } from "../support/oracle.js";

const { write } = workspace();
const QUICK = { ...FEW_MEASURES, evaluations: 1000, runs: 12 };

const namesIn = (cell) => [
  cell.operator,
  ...cell.leaders,
  ...[...cell.standings, ...cell.untried].map(({ operator }) => operator),
];
const meanOf = ({ standings }, name) => standings.find(({ operator }) => operator === name).mean.value;

describe("the grid", () => {
  const operators = ["swap", "reversal"];

  it.each([
    [{ evaluations: 12_000 }, ["ea 120", "sa 120", "ea 1200", "sa 1200", "ea 12000", "sa 12000"]],
    [{ evaluations: 1234, algorithms: ["sa"] }, ["sa 123", "sa 1234"]],
    [{ evaluations: 1, algorithms: ["ea"] }, ["ea 1"]],
  ])("is fitted to %j, and each cell is announced in turn", async (options, cells) => {
    const heard = [];
    const onAdvice = (cell) => heard.push(cell);
    const { advice, omittedCells } = await analyze(tour(12), { ...QUICK, operators, runs: 2, ...options, onAdvice });
    expect([cellsOf(advice), omittedCells, heard]).toEqual([cells, [], advice]);
  });

  it("holds only the named operators, and no mix of them", async () => {
    const named = ["swap", "reversal", "cycle:3+insertion"];
    const result = await analyze(tour(12), { ...QUICK, operators: named, runs: 4 });
    expect([new Set(result.advice.flatMap(namesIn)), Object.keys(result.operators)]).toEqual([new Set(named), named]);
  });

  it("keeps the best of hopeless rivals, so that every cell has a lead", async () => {
    const named = ["reversal", "adjacent-swap", "prefix-reversal"];
    const { advice } = await analyze(tour(30), { ...QUICK, operators: named, algorithms: ["ea"], evaluations: 1e5 });
    expect(advice.map(({ operator, lead }) => [operator, lead?.difference.value > 0])).toEqual(
      advice.map(() => ["reversal", true]),
    );
    expect(advice.at(-1).untried).toEqual([
      { operator: expect.any(String), reason: expect.stringMatching(/far behind/) },
    ]);
  });

  it("accounts by default for every built-in operator, adds mixes, and uses names that can be typed", async () => {
    const { advice, safest } = await analyze(tour(14), { budget: 100_000, evaluations: 100 });
    for (const cell of advice) expect(namesIn(cell)).toEqual(expect.arrayContaining([...operatorNames]));
    const names = [safest.operator, ...advice.flatMap(namesIn)];
    expect(names.map((name) => getOperator(name).name)).toEqual(names);
    expect(names).toContainEqual(expect.stringContaining("+"));
  });

  it("is the same on 1 and 3 threads", async () => {
    // Runs of a built-in problem go to the workers once it has over 100 elements.
    const options = { n: 101, instances: 2, budget: 30_000, evaluations: 100 };
    const [one, three] = await Promise.all(
      [1, 3].map((threads) => analyzeSet(["random:tsp"], { ...options, threads })),
    );
    expect([one.verdict.advice.length > 0, three]).toEqual([true, one]);
  });
});

describe("the advice", () => {
  /** It can never change the first half. */
  const rear = {
    name: "rear",
    mutate(p, random) {
      const [i, j] = range(2).map(() => p.length - 1 - random.int(p.length / 2));
      [p[i], p[j]] = [p[j], p[i]];
    },
  };

  it.each([
    ["min", 1],
    ["max", -1],
  ])("finds the better operator and its lead, for a %s", async (sense, sign) => {
    const { evaluate } = placing(8);
    const problem = { n: 8, sense, evaluate: (p) => 200 + sign * (evaluate(p) - 100) };
    const { advice, safest } = await analyze(problem, { ...QUICK, operators: [rear, "swap"], evaluations: 900 });
    expect(safest).toEqual({ operator: "swap", worst: null });
    expect(advice).toHaveLength(2);
    for (const cell of advice) {
      expect(cell).toMatchObject({ operator: "swap", leaders: ["swap"], lead: { over: "rear" } });
      // Of the first four places 7 in 8 are wrong, and half of the other four's elements are stuck there: 5.5 in all.
      const behind = sign * (meanOf(cell, "rear") - 200);
      expect([meanOf(cell, "swap"), Math.abs(behind - 5.5) < 1.3]).toEqual([200, true]);
      expect([cell.lead.difference.value, cell.lead.share.value]).toEqual([
        expect.closeTo(behind, 9),
        expect.closeTo(behind / 200, 9),
      ]);
    }
  });

  it("changes with the length of the run, and the safest choice gives up least", async () => {
    // One move sorts all but the last place, which it can never mend.
    const sprint = { name: "sprint", mutate: (p) => p.unshift(...p.splice(0, 15).toSorted((a, b) => a - b)) };
    const evaluate = (p) => p.reduce((sum, element, i) => sum + (i === 15 ? 0.01 : 1) * (element - i) ** 2, 1000);
    const options = { ...QUICK, operators: [sprint, "swap"], algorithms: ["ea"], evaluations: 1000 };
    const { advice, safest } = await analyze({ n: 16, sense: "min", evaluate }, options);
    const [short, long] = advice;
    expect([short.leaders, long.leaders]).toEqual([["sprint"], ["swap"]]);
    // With k last, the sorted rest costs 15 - k, and the last place (15 - k)^2 / 100. k is uniform, so the mean is 8.275.
    expect(safest).toMatchObject({ operator: "sprint", worst: { evaluations: 1000, to: "swap", fresh: true } });
    const [low, high] = safest.worst.share.interval;
    expect([low < 0.008275, high > 0.008275, high - low < 0.004]).toEqual([true, true, true]);
    expect(safest.worst.mean.value).not.toBe(meanOf(long, "sprint"));
  });

  it("tells a tie from too few runs", async () => {
    const options = { ...QUICK, operators: ["swap", "swap+swap"], algorithms: ["ea"], evaluations: 100 };
    const [[many], [few]] = [
      (await analyze(tour(12), options)).advice,
      (await analyze(tour(12), { ...options, runs: 4 })).advice,
    ];
    expect([many.standings[1].verdict, many.undecided, many.lead]).toEqual(["tie", [], null]);
    expect([few.standings[1].verdict, few.undecided, few.leaders.length]).toEqual(["undecided", [few.leaders[1]], 2]);
  });

  it("ranks exactly the measured operators, by all the runs that evaluations and runs ask for", async () => {
    const operators = ["adjacent-swap", "swap", "reversal"];
    const {
      ranking,
      race,
      operators: measured,
    } = await analyze(tour(20), { ...QUICK, operators, evaluations: 2000, runs: 9 });
    expect([ranking, Object.keys(measured)]).toEqual([operators.toReversed(), operators]);
    expect(race).toMatchObject({ evaluations: 2000, runs: 9, leaders: ["reversal"] });
    expect(race.entries.map(({ curve }) => curve.at(-1).samples)).toEqual(Array(6).fill(9));
  });

  it.each([2, 3])("reaches the optimum at n = %i", async (n) => {
    const problem = instance("qap", n);
    const optimum = Math.min(...permutations(n).map((p) => problem.evaluate(p)));
    const result = await analyze({ ...problem }, { evaluations: 100, runs: 4 });
    expect(meanOf(result.advice[1], result.advice[1].operator)).toBe(optimum);
    expect(JSON.parse(JSON.stringify(result))).toEqual(result);
  });

  it.each([0, 7])("tells no operator from another where every value is %i", async (value) => {
    const problems = [4, 12].map((n) => ({ n, sense: "min", evaluate: () => value }));
    const result = await analyzeSet(problems, { budget: 10_000, evaluations: 10, runs: 2 });
    for (const { advice, safest } of [...result.analyses, result.verdict]) {
      expect([advice.map(({ lead }) => lead), safest.worst]).toEqual([[null, null], null]);
      for (const { leaders } of advice) expect(leaders).toEqual(expect.arrayContaining([...operatorNames]));
    }
    expect(JSON.parse(JSON.stringify(result))).toEqual(result);
  });
});

describe("a set of instances", () => {
  const options = { ...QUICK, operators: ["swap", "reversal"], algorithms: ["ea"], evaluations: 900 };
  let set;
  beforeAll(async () => {
    set = await analyzeSet([tour(20, 1), tour(20, 2), placing(20), tour(20, 3), tour(20, 4)], options);
  });

  it("gets the operator that suits most, and names the instance that disagrees", () => {
    const { analyses, verdict } = set;
    expect(analyses.map(({ advice }) => advice[0].operator)).toEqual([
      "reversal",
      "reversal",
      "swap",
      "reversal",
      "reversal",
    ]);
    expect(verdict).toMatchObject({
      problems: ["tour 1", "tour 2", "placing 1", "tour 3", "tour 4"],
      advice: [{ leaders: ["reversal"], disagree: [{ index: 2, problem: "placing 1", operator: "swap" }] }],
      safest: { operator: "reversal" },
    });
    expect(verdict.summary.join(" ")).toContain("placing 1");
  });

  it("is loaded as it was saved, and refused if its advice is damaged", async () => {
    const results = [...set.analyses, set.verdict];
    const json = formatResults(results, "json");
    expect(await loadResults(write("set.json", json))).toEqual(results);
    for (const place of [0, 5]) {
      const damaged = JSON.parse(json);
      damaged.results[place].advice[0].leaders = "swap";
      await expect(loadResults(write("damaged.json", JSON.stringify(damaged)))).rejects.toThrow(
        `results.${place}.advice.0.leaders`,
      );
    }
  });

  it("is generated from successive seeds", async () => {
    const small = { ...options, n: 5, evaluations: 10, runs: 2, sample: undefined };
    const { analyses } = await analyzeSet(["random:qap"], { ...small, instances: 2, seed: 7 });
    const alone = await analyze("random:qap", { ...small, seed: 8 });
    expect([analyses.map(({ seed }) => seed), analyses[1].best]).toEqual([[7, 8], alone.best]);
    expect(analyses[0].best.value).not.toBe(alone.best.value);
  });

  it("has no verdict if it holds one instance", async () => {
    expect((await analyzeSet([tour(5)], { ...options, runs: 2 })).verdict).toBeNull();
  });

  it.each([
    [[], {}, /at least one/],
    ["random:tsp", {}, /in brackets/],
    [["paper:tsp"], { instances: 2 }, /is one instance/],
    [["random:tsp"], { instances: 0 }, /instances is 0/],
    [["random:tsp"], { instances: 2, n: 3, solution: [0, 1, 2] }, /belongs to one instance/],
    [["random:tsp"], { algorithms: [] }, /algorithm/],
    [["random:tsp"], { budget: 299 }, /budget is 299/],
  ])("refuses %j with %j", async (problems, given, cause) => {
    await expect(analyzeSet(problems, given)).rejects.toMatchObject({
      name: "InputError",
      message: expect.stringMatching(cause),
    });
  });
});
