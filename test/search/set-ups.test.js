import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import {
  crossoverNames,
  experiment,
  formatResults,
  geneticAlgorithm,
  getCrossover,
  getProblem,
  iteratedLocalSearch,
  loadResults,
  renderReport,
  searchAlgorithms,
} from "../../src/index.js";
import { commandsFor } from "../../src/output/report/commands.js";
import { workspace } from "../support/cli.js";
import { instance } from "../support/instances.js";
import { permutations } from "../support/oracle.js";

const { output, path, refusal, write } = workspace();
const SMALL = { n: 12, runs: 5, evaluations: 300, threads: 1 };
const GA = { ...SMALL, algorithms: ["ga"], population: 10 };
const PAIRS = { ...GA, operators: ["reversal", "swap"], crossovers: ["er", "cx"] };
const longest = (cells) => cells.filter(({ evaluations }) => evaluations === 300);
const nameOf = ({ crossover, operator }) => `${crossover} ${operator}`;
const baselinesOf = (cells) =>
  longest(cells)
    .filter(({ p }) => p === null)
    .map(nameOf);

describe("an experiment with the GA", () => {
  it("runs every crossover with swap, against none", async () => {
    const cells = await experiment("random:tsp", GA);
    expect(longest(cells).map(nameOf)).toEqual(crossoverNames.map((name) => `${name} swap`));
    expect(baselinesOf(cells)).toEqual(["none swap"]);
    expect(formatResults(cells, "table")).toMatch(/population 10; mutation by\sswap[^]*p vs mutation alone/);
  });

  it("tests all pairs against the first crossover with the baseline, and says so", async () => {
    const cells = longest(await experiment("random:tsp", PAIRS));
    expect(baselinesOf(cells)).toEqual(["er swap"]);
    const theirs = cells.find(({ p }) => p === null).values;
    const tested = cells.filter(({ p }) => p !== null);
    for (const { values, effect } of tested) {
      const wins = values.flatMap((own) => theirs.map((other) => (1 + Math.sign(other - own)) / 2));
      expect(effect).toBeCloseTo(wins.reduce((sum, win) => sum + win) / 25, 12);
    }
    const [least] = tested.toSorted((a, b) => a.p - b.p);
    expect(least.pHolm).toBeCloseTo(Math.min(1, 3 * least.p), 12);
    expect(formatResults(cells, "markdown")).toContain(
      "All 4 pairs are ranked together, and tested against er with swap.",
    );
  });

  it("gives a set-up the same runs in any company, and on the plain tier", async () => {
    const all = await experiment("random:qap", { ...PAIRS, algorithms: searchAlgorithms, kick: "insertion" });
    const alone = { ...SMALL, plain: true, operators: ["reversal"], baseline: "reversal" };
    const cells = [
      ...(await experiment("random:qap", alone)),
      ...(await experiment("random:qap", { ...alone, algorithms: ["ga"], crossovers: ["cx"], population: 10 })),
      ...(await experiment("random:qap", { ...alone, algorithms: ["ils"], kick: "insertion" })),
    ];
    const runsOf = ({ algorithm, crossover, kick, values }) => ({ algorithm, crossover, kick, values });
    const same = all.filter(({ operator, crossover = "cx" }) => operator === "reversal" && crossover === "cx");
    expect(same.map(runsOf)).toEqual(cells.map(runsOf));
    expect(Object.keys(cells[0]).filter((key) => /crossover|kick|population|ended/i.test(key))).toEqual([]);
  });

  it("cuts the population to n!, and says that the runs ended early", async () => {
    const problem = instance("atsp", 4);
    const [cell] = await experiment(problem, { ...GA, n: undefined, population: 50, crossovers: ["ox"] });
    const optimum = Math.min(...permutations(4).map((p) => problem.evaluate(p)));
    expect(cell).toMatchObject({ endedEarly: 5, values: Array(5).fill(expect.closeTo(optimum, 9)) });
    expect(cell.warnings.join(" ")).toMatch(
      /cut from 50 to 24.*5 of 5 runs of the GA ended early, after 24 evaluations/,
    );
  });

  it("counts a run as ended only at the lengths that it did not reach", async () => {
    const cells = await experiment("random:tsp", { ...GA, n: 5, population: 120, crossovers: ["ox"] });
    expect(cells.map(({ endedEarly }) => endedEarly)).toEqual([0, 5]);
    expect(formatResults(cells, "markdown")).toContain("At 100 evaluations the GA has seen only its random first");
  });

  it.each([2, 3, 9])("ends on a flat landscape of n = %i, and says that it may be flat", async (n) => {
    const options = { ...GA, n, runs: 2, algorithms: ["ga", "ils"], crossovers: ["er", "none"] };
    const cells = await experiment({ n, sense: "min", evaluate: () => 7 }, options);
    expect(new Set(cells.flatMap(({ values }) => values))).toEqual(new Set([7]));
    expect(cells[0].warnings.join(" ")).toContain("The objective may be flat");
  });

  it("shows each set-up in CSV and on the page, with the commands that repeat them", async () => {
    const cells = await experiment("random:tsp", { ...PAIRS, algorithms: ["ga", "ils"], kick: "swap" });
    const csv = formatResults(cells, "csv");
    for (const text of ["operator,crossover,population,kick,", "ga,reversal,cx,10,,300", "ils,reversal,,,swap,300"])
      expect(csv).toContain(text);
    expect(formatResults(cells, "latex")).toContain("p vs er with swap");
    expect((await renderReport(cells)).html).toContain("cx with reversal");
    expect(commandsFor(cells)).toEqual([
      expect.stringContaining("--operator swap --algorithm ga --crossover er --crossover cx --population 10 "),
      expect.stringContaining("--operator swap --algorithm ils --kick swap "),
    ]);
  });

  it.each([
    [{ crossovers: ["ox"] }, "--crossover has no effect on the (1+1)-EA or annealing. Add --algorithm ga"],
    [{ algorithms: ["ils"], population: 5 }, "--population has no effect on iterated local search"],
    [{ ...GA, kick: "swap" }, "--kick has no effect on the GA. Add --algorithm ils"],
    [{ ...GA, population: 1 }, "population is 1. Give a whole number from 2"],
    [{ ...GA, crossovers: [] }, "crossovers is empty"],
    [{ ...GA, crossovers: ["pmz"] }, "Did you mean pmx?"],
  ])("refuses %j", async (options, message) => {
    await expect(experiment("random:tsp", options)).rejects.toThrow(message);
  });
});

describe("a long run with a user's crossover and kick", () => {
  const crossover = (cut) => `const child = (a, b) => [...new Set([...a.slice(0, ${cut}), ...b])];
    export default { name: "head", cross: (a, b) => [child(a, b), child(b, a)] };`;
  write(
    "kick.mjs",
    'export default { name: "turn", mutate(p, random) { p.push(...p.splice(random.int(p.length - 1), 1)); } };',
  );
  const job = `experiment random:tsp --n 10 --runs 3 --evaluations 200 --algorithm ea --algorithm ga --algorithm ils
    --operator swap --crossover head.mjs --crossover none --kick kick.mjs --threads 1`.split(/\s+/);

  it("gives the same results from shards and from a checkpoint, in a format that 0.2.0 refuses", async () => {
    write("head.mjs", crossover(4));
    const whole = output(...job, "--json", "--checkpoint", "saved", "--out", "whole.json");
    for (const i of [1, 2]) output(...job.slice(0, -1), i, "--shard", `${i}/2`, "--out", `${i}.json`);
    expect(output("merge", "2.json", "1.json", "--json")).toBe(whole);
    expect(output(...job, "--json", "--checkpoint", "saved")).toBe(whole);
    expect((await loadResults(path("whole.json"))).at(-1)).toMatchObject({ algorithm: "ils", kick: "turn" });
    for (const file of ["whole.json", "1.json", "saved"])
      expect(readFileSync(path(file), "utf8")).toMatch(/^\{\s*"schemaVersion": ?3,/);

    expect(refusal(...job, "--population", 9, "--checkpoint", "saved")).toContain("another");
    write("head.mjs", crossover(5));
    expect(refusal(...job, "--checkpoint", "saved")).toContain("another");
  }, 120_000);
});

describe.each(Object.entries({ geneticAlgorithm, iteratedLocalSearch }))("%s", (_, search) => {
  it.each(["atsp", "lop"])("returns the optimum of a small %s, whatever its sense", async (kind) => {
    const problem = instance(kind, 6);
    const { solution, value } = await search(problem, { operator: "insertion", evaluations: 5000 });
    const optimum = (problem.sense === "min" ? Math.min : Math.max)(...permutations(6).map((p) => problem.evaluate(p)));
    expect([problem.evaluate(solution), value]).toEqual([value, expect.closeTo(optimum, 12)]);
  });
});

describe("a single run", () => {
  const problem = getProblem("random:qap", { n: 8 });

  it("of the GA takes pmx unless it is given a crossover", async () => {
    const run = (crossover) => geneticAlgorithm("random:qap", { n: 20, evaluations: 400, population: 10, crossover });
    const own = { cross: (a, b, random) => getCrossover("pmx").cross(a, b, random) };
    const byDefault = await run();
    expect(byDefault).toMatchObject({ evaluations: 400, warnings: [] });
    expect(await run(own)).toEqual(byDefault);
    expect(await run("er")).not.toEqual(byDefault);
  });

  it("of local search takes a kick", async () => {
    let moves = 0;
    const kick = { mutate: (p, random) => p.push(...p.splice(random.int(7), (moves++, 1))) };
    await iteratedLocalSearch(problem, { kick, evaluations: 10 });
    const inTrials = moves;
    await iteratedLocalSearch(problem, { kick, evaluations: 1000 });
    expect(moves).toBeGreaterThan(2 * inTrials);
  });

  it("says why it ended early", async () => {
    expect(await geneticAlgorithm("random:qap", { n: 3 })).toMatchObject({
      evaluations: 6,
      warnings: [expect.stringContaining("cut from 100 to 6"), expect.stringContaining("ended early, after 6")],
    });
  });
});
