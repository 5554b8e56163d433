import { describe, expect, it } from "vitest";
import { analyze, analyzeSet, crossoverNames, formatResults, loadResults, searchAlgorithms } from "../../src/index.js";
import { cellsOf, FEW_MEASURES, placing, tour } from "../support/advice.js";
import { workspace } from "../support/cli.js";
import { range } from "../support/oracle.js";

const { write } = workspace();
const GA = { ...FEW_MEASURES, algorithms: ["ga"], population: 10, evaluations: 300, runs: 12 };

/** The sum of the elements' distances from their own places. */
const sorting = {
  n: 14,
  sense: "min",
  evaluate: (p) => p.reduce((sum, element, i) => sum + Math.abs(element - i), 50),
};
const oracle = { name: "oracle", cross: (a) => [range(a.length), range(a.length)] };
const wrecker = { name: "wrecker", cross: (a) => [range(a.length).toReversed(), range(a.length).toReversed()] };

describe("the GA's race", () => {
  it("finds the pair, and compares each slot with the other as chosen", async () => {
    const options = { ...GA, crossovers: ["none", wrecker, oracle], operators: ["scramble+reversal", "adjacent-swap"] };
    const cell = (await analyze({ ...sorting, n: 40 }, { ...options, evaluations: 30 })).advice[0];
    // The oracle's children are sorted, and one adjacent swap then adds 2.
    expect(cell).toMatchObject({ crossover: "oracle", population: 10, crossovers: { leaders: ["oracle"] } });
    expect(cell.standings[0].mean.value).toBeLessThanOrEqual(54);
    expect(cell.crossovers.lead.over).toMatch(/none|wrecker/);
    const fresh = cell.standings.filter((standing) => standing.fresh).slice(1);
    const changes = fresh.map(
      (one) => Number(one.operator !== cell.operator) + Number(one.crossover !== cell.crossover),
    );
    expect(changes).toEqual([1, 1, 1]);
  });

  it("chooses the crossover again where the mutation has changed what suits", async () => {
    const constant = (name, child) => ({ name, cross: () => [[...child], [...child]] });
    const withEnds = (p) => [p.at(-1), ...p.slice(1, -1), p[0]];
    const mend = { name: "mend", mutate: (p) => void p.splice(0, p.length, ...withEnds(p)) };
    // With adjacent-swap the first crossover is the better. Mend beats that, and makes the second one perfect.
    const costs = new Map([
      [range(14).join(), 0],
      [withEnds(range(14)).join(), 1000],
      [withEnds(range(14).toReversed()).join(), 10],
    ]);
    const evaluate = (p) => costs.get(p.join()) ?? 100 + sorting.evaluate(p.toReversed());
    const crossovers = [constant("first", range(14).toReversed()), constant("second", withEnds(range(14)))];
    const options = { ...GA, crossovers, operators: ["adjacent-swap", mend], evaluations: 30 };
    const [cell] = (await analyze({ ...sorting, evaluate }, options)).advice;
    expect([cell.crossover, cell.operator, cell.standings[0].mean.value]).toEqual(["second", "mend", 0]);
  });

  it("accounts for every crossover, runs none in every cell, and measures them all", async () => {
    const { advice, crossovers } = await analyze(tour(12), { ...GA, operators: ["swap"], evaluations: 1000, runs: 3 });
    for (const {
      standings,
      crossovers: { untried },
    } of advice) {
      expect(new Set([...standings, ...untried].map(({ crossover }) => crossover))).toEqual(new Set(crossoverNames));
      expect(standings.map(({ crossover }) => crossover)).toContain("none");
    }
    expect(Object.keys(crossovers)).toEqual(crossoverNames);
  });

  it("names none beside a crossover that ties with it", async () => {
    const copier = { name: "copier", cross: (a, b) => [[...a], [...b]] };
    const options = { ...GA, crossovers: [copier, "none"], operators: ["swap"], evaluations: 50 };
    const cells = await Promise.all(
      range(6).map(async (seed) => (await analyze(tour(12), { ...options, seed })).advice[0]),
    );
    const tied = cells.filter(({ crossovers }) => crossovers.leaders.length === 2);
    expect(new Set(tied.map(({ crossover, crossovers }) => `${crossover} ${crossovers.simpler}`))).toEqual(
      new Set(["copier none", "none undefined"]),
    );
  });

  it("counts as leaders in CSV the pairs that were held against the choice, and no others", async () => {
    const given = { ...GA, population: 30, operators: ["cycle:10", "reversal"], runs: 3 };
    const { analyses, verdict } = await analyzeSet([tour(20), tour(20, 2)], given);
    const leadersIn = (result, measure) => {
      const [header, ...rows] = formatResults([result], "csv")
        .trim()
        .split(/\r?\n/)
        .map((line) => line.split(","));
      return rows
        .map((row) => Object.fromEntries(header.map((key, i) => [key, row[i]])))
        .filter((row) => row.measure === measure && row.evaluations === "300" && row.leader === "true")
        .map(({ crossover, operator }) => `${crossover} ${operator}`);
    };
    for (const [result, measure] of [
      [analyses[0], "meanEnd"],
      [verdict, "verdict"],
    ]) {
      const cell = result.advice.at(-1);
      const open = cell.standings.filter((one) => one.verdict !== "behind");
      const held = open.filter(({ operator, crossover }) => operator === cell.operator || crossover === cell.crossover);
      expect(held.length).toBeLessThan(open.length);
      expect(leadersIn(result, measure).toSorted()).toEqual(
        held.map((one) => `${one.crossover} ${one.operator}`).toSorted(),
      );
    }
  });

  it("checks the population against each instance of a set", async () => {
    const given = { ...GA, operators: ["swap"], crossovers: ["ox"], runs: 2 };
    const { analyses } = await analyzeSet([tour(3), tour(8)], given);
    expect(analyses.map(({ warnings }) => warnings.some((text) => text.includes("cut from 10 to 6")))).toEqual([
      true,
      false,
    ]);
    await expect(analyzeSet([tour(8), placing(400)], { ...given, population: 100_000 })).rejects.toThrow(/at n = 400/);
  });

  it("refuses a crossover of the user's that is called none", async () => {
    await expect(analyze(tour(8), { ...GA, crossovers: [{ ...oracle, name: "none" }] })).rejects.toThrow(
      /means no crossover/,
    );
  });

  it("leaves out lengths that its first population uses up, and says so if that is all of them", async () => {
    const options = { ...GA, population: undefined, crossovers: ["ox"], operators: ["swap"], runs: 2 };
    expect(cellsOf((await analyze(tour(12), { ...options, evaluations: 1000 })).advice)).toEqual(["ga 1000"]);
    const { advice, summary } = await analyze(tour(12), { ...options, evaluations: 100 });
    expect([advice, summary[0]]).toEqual([[], expect.stringMatching(/no advice.*100 evaluations on random/)]);
  });
});

it("adding the other algorithms changes no cell of the EA and annealing, which come first", async () => {
  const options = { ...FEW_MEASURES, operators: ["swap", "reversal", "insertion"], evaluations: 1000, runs: 4 };
  const two = await analyze(tour(12), options);
  const four = await analyze(tour(12), { ...options, algorithms: searchAlgorithms, crossovers: ["er"], kick: "swap" });
  expect([four.advice.slice(0, 4), four.safest]).toEqual([two.advice, two.safest]);
  expect(four.advice.slice(4)).toMatchObject([
    { algorithm: "ga", crossover: "er" },
    { algorithm: "ils", evaluations: 100, kick: "swap" },
    { algorithm: "ils", evaluations: 1000, kick: "swap" },
  ]);
  expect(await loadResults(write("four.json", formatResults([four], "json")))).toEqual([four]);
});

it.each([2, 3])("all algorithms end at n = %i, and on a flat landscape", async (n) => {
  const options = {
    algorithms: searchAlgorithms,
    evaluations: 200,
    runs: 2,
    threads: 1,
    operators: ["swap", "scramble"],
  };
  for (const problem of [placing(n), { n: 3 * n, sense: "max", evaluate: () => 7 }]) {
    const result = await analyze(problem, options);
    expect(result.overall[0].standings.map(({ mean }) => mean.value)).toEqual(Array(4).fill(result.best.value));
    expect(JSON.parse(JSON.stringify(result))).toEqual(result);
  }
});
