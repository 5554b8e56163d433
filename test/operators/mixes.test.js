import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import {
  analyze,
  calculus,
  createRandom,
  diameter,
  fdc,
  getOperator,
  mixOperators,
  simulatedAnnealing,
} from "../../src/index.js";
import { commandsFor } from "../../src/output/report/commands.js";
import { workspace } from "../support/cli.js";
import { instance } from "../support/instances.js";
import { bruteForce } from "../support/landscape.js";
import { editDistances, fitsDistribution, pearson, permutations, range } from "../support/oracle.js";

/** A user's own adjacent-swap, which draws as the built-in one does. */
const neighbours = {
  name: "neighbours",
  mutate(p, random) {
    const i = random.int(p.length - 1);
    [p[i], p[i + 1]] = [p[i + 1], p[i]];
  },
  moves: (n) => range(n - 1).map((i) => range(n).toSpliced(i, 2, i + 1, i)),
};

const NEW = ["or-opt", "three-opt", "swap+swap+reversal", "cycle:3+swap"];

describe.each(NEW)("%s", (name) => {
  it("has the FDC of brute force by its true edit distance", async () => {
    const problem = instance("qap", 6);
    const all = permutations(6);
    const values = all.map((p) => problem.evaluate(p));
    const least = Math.min(...values);
    const optima = all.filter((_, i) => values[i] === least);
    const fewest = editDistances(name, optima);
    const distances = all.map((p) => fewest.get(p.join()));
    const found = await fdc(problem, { operators: [name], editDistance: true });
    expect(found.fdc[name]).toBeCloseTo(pearson(values, distances), 10);
  });

  it("has the local optima of brute force, counted and sampled", async () => {
    const problem = instance("qap", 6, 3);
    const { localOptima, strictOptima, autocorrelation, descentValue } = bruteForce(problem, name).figures;
    const options = { operators: [name], evaluations: 10, runs: 2, threads: 1 };
    const exact = (await analyze(problem, options)).operators[name].figures;
    expect(exact).toMatchObject({
      localOptima: { value: localOptima },
      strictOptima: { value: strictOptima },
      autocorrelation: { value: expect.closeTo(autocorrelation, 9) },
      descentValue: { value: expect.closeTo(descentValue, 6) },
    });
    const sampled = (await analyze(problem, { ...options, sample: 100, descents: 300 })).operators[name].figures;
    expect(sampled.localOptima).toMatchObject({ method: "sampled", value: localOptima });
  });
});

it("credits the paper with no figure for an operator that only shares its distance", async () => {
  const { details } = await fdc("paper:tsp", { operators: ["reversal", "or-opt", "reversal+three-opt"] });
  expect(Object.values(details).map(({ published }) => published)).toEqual([0.8459, undefined, undefined]);
});

describe("a mix", () => {
  it("keeps its name as typed, and a distance only if its parts share one", () => {
    expect(["cycle:04+swap", "reversal+three-opt"].map(getOperator)).toMatchObject([
      { name: "cycle:04+swap", distance: "" },
      { name: "reversal+three-opt", distance: "cyclic-edge" },
    ]);
  });

  it("says why it has no FDC", async () => {
    const result = await fdc(instance("qap", 5), { operators: ["swap+reversal"] });
    expect(result.fdc).toEqual({ "swap+reversal": null });
    expect(JSON.stringify(result.details)).toContain("its parts share no distance");
  });
});

describe("mixOperators", () => {
  const front = { name: "front", mutate: (p) => p.unshift(p.pop()) };

  it("weights a repeat, and takes a mix's parts as its own", () => {
    const [mix, random] = [mixOperators([mixOperators([front, front]), "adjacent-swap"]), createRandom(1)];
    const mutants = range(6000).map(() => {
      const p = range(3);
      mix.mutate(p, random);
      return p.join("");
    });
    const chances = new Map(Object.entries({ 201: 2 / 3, 102: 1 / 6, "021": 1 / 6 }));
    expect([mix.name, fitsDistribution(mutants, chances)]).toEqual(["front+front+adjacent-swap", true]);
  });

  it("has the exact figures of the same built-in mix", async () => {
    const operators = [mixOperators([neighbours, "or-opt", neighbours]), "adjacent-swap+or-opt+adjacent-swap"];
    const [own, builtIn] = await calculus({ problem: instance("qap", 6), operators });
    expect([own.change, own.objective.change, own.warnings]).toEqual([
      builtIn.change,
      builtIn.objective.change,
      undefined,
    ]);
    const [first, second] = await diameter({ n: 6, operators });
    expect(first.counts).toEqual(second.counts);
    expect(commandsFor([first])[0]).toContain("<the module of neighbours>+or-opt+<the module of neighbours>");
  });

  it("tries each part on its own, where the others would hide its fault", async () => {
    const idle = mixOperators([{ name: "idle", mutate() {} }, "swap"]);
    await expect(calculus({ operators: [idle] })).rejects.toThrow(/^idle: mutate left p as it was/);
    await expect(async () => simulatedAnnealing(instance("qap", 5), { operator: idle })).rejects.toThrow(/^idle: /);
    const mislisted = mixOperators([{ ...neighbours, mutate: front.mutate }, "insertion"]);
    await expect(diameter({ n: 5, operators: [mislisted] })).rejects.toThrow(/^neighbours: .* none of moves/);
    await expect(diameter({ n: 5, operators: [mixOperators([front, "swap"])] })).rejects.toThrow(
      /^front does not list/,
    );
  });

  it.for([[], ["swap"], "swap+insertion"])("refuses %j", (parts) => {
    expect(() => mixOperators(parts)).toThrow(/two parts or more/);
  });
});

describe("a mix with a module", () => {
  const { folder, output, refusal, write, path } = workspace();
  it("is told from one plug-in with a plus sign in its name, in the command that repeats an analysis", async () => {
    const operators = [mixOperators([neighbours, "swap"]), { ...neighbours, name: "left+right" }];
    const result = await analyze("random:tsp", { n: 5, operators, runs: 2, evaluations: 10, threads: 1 });
    expect(commandsFor([result])[0].replaceAll("'", "")).toContain(
      "--operator <the module of neighbours>+swap --operator <the module of left+right>",
    );
  });

  const source = `export default { name: "own", mutate(p, random) {
    const i = random.int(p.length - 1);
    [p[i], p[i + 1]] = [p[i + 1], p[i]];
  } };`;
  write("c++/a+b.mjs", source);
  const MIX = "swap+c++/a+b.mjs+or-opt";
  const race = (...flags) => ["experiment", "random:tsp", "--n", 12, "--runs", 4, "--evaluations", 300, ...flags];
  const resultsOf = (...args) => JSON.parse(output(...args, "--json")).results;

  it("gives the same on threads and from shards, and a command that repeats it", () => {
    const job = race("--operator", MIX, "--operator", "three-opt");
    const whole = resultsOf(...job, "--threads", 2);
    for (const shard of [1, 2]) output(...job, "--threads", 1, "--shard", `${shard}/2`, "--out", `shard${shard}.json`);
    expect(resultsOf("merge", "shard1.json", "shard2.json")).toEqual(whole);
    expect(commandsFor(whole)[0].replaceAll("'", "")).toContain(`--operator ${MIX} --operator three-opt`);
  });

  it("resumes from a checkpoint, unless a part has been edited", () => {
    write("edited.mjs", source);
    const job = race("--operator", "edited.mjs+swap", "--threads", 1, "--checkpoint", "saved");
    expect(resultsOf(...job)).toEqual(resultsOf(...job));
    write("edited.mjs", source.replace("p.length - 1", "2"));
    expect(refusal(...job)).toContain("saved");
  });

  it("never writes over a part", () => {
    refusal(...race("--operator", MIX, "--checkpoint", "c++/a+b.mjs"));
    refusal(...race("--operator", MIX, "--runs-out", "c++/a+b.mjs"));
    expect(readFileSync(path("c++/a+b.mjs"), "utf8")).toBe(source);
  });

  it.each([
    ["swap+HERE/gone.mjs", "gone.mjs: no such module"],
    ["HERE/c++/gone.mjs+swap", "c++/gone.mjs: no such module"],
    ["HERE/c++/a+b.mjs+", "empty part"],
    ["HERE/c++/a+b.mjs+swop", "Did you mean swap"],
  ])("refuses %s", async (name, cause) => {
    await expect(calculus({ operators: [name.replace("HERE", folder)] })).rejects.toMatchObject({
      name: "InputError",
      message: expect.stringContaining(cause),
    });
  });
});
