import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ALGORITHMS } from "../../src/algorithms/registry.js";
import { crossoverModel, crossoverNames } from "../../src/crossovers/registry.js";
import { analyze, calculus, evaluate, experiment, fdc, loadProblem, simulatedAnnealing } from "../../src/index.js";
import { operatorModel } from "../../src/operators/registry.js";
import { commandsFor } from "../../src/output/report/commands.js";
import { LineWriter, numberIn } from "../../src/problems/program/lines.js";
import { problemModel } from "../../src/problems/registry.js";
import { createRandom, createXoshiro, randomPermutation } from "../../src/random/random.js";
import { interleavable } from "../../src/search/interleaving.js";
import { Searcher } from "../../src/search/searcher.js";
import { runAlone } from "../support/runs.js";
import { itOnUnix, workspace } from "../support/cli.js";
import { HAS_PYTHON, inNode, lineProgram, linesOf } from "../support/programs.js";

const { output, path, write } = workspace();

// Real values, with ties, that depend on both positions and neighbours. Each language adds them in the same order.
const SCORE = "(p) => p.reduce((sum, x, i) => sum + ((7 * x + 3) * (i + 2) % 11) / 7 + (i > 0 && p[i - 1] > x), 0)";
const score = (p) => p.reduce((sum, x, i) => sum + (((7 * x + 3) * (i + 2)) % 11) / 7 + (i > 0 && p[i - 1] > x), 0);
const python = (n, extra = "") =>
  write(
    `score${n}.py`,
    `n, sense = ${n}, "max"
${extra}
def evaluate(p):
    total = 0
    for i, x in enumerate(p):
        total = total + (7 * x + 3) * (i + 2) % 11 / 7 + (i > 0 and p[i - 1] > x)
    return total
`,
  );
const command = inNode(write("score.cjs", lineProgram(`say((${SCORE})(p));`)));
const twin = (name, n) => ({ name, n, sense: "max", evaluate: score });

/** Without how the problem was read, which is all that may differ. */
const figures = (result) =>
  JSON.parse(
    JSON.stringify(result, (key, value) =>
      key === "readWith" || (key === "reading" && /scores orders/.test(value)) ? undefined : value,
    ),
  );

describe("a program gives the results of the same objective in JavaScript", () => {
  it("in fdc, on the kernel's walk, the plain one and an atlas of edit distances", async () => {
    const options = { n: 7, sense: "max", operators: ["swap", "reversal"], distances: ["kendall-tau"], threads: 2 };
    const both = { ...options, editDistance: true };
    expect(figures(await fdc(command, both))).toEqual(figures(await fdc(twin(command, 7), both)));
  });

  it("in calculus and in a single run", async () => {
    const options = { n: 12, sense: "max", sample: 200, operators: ["swap"], evaluations: 300, threads: 1 };
    const own = twin(command, 12);
    expect(figures(await calculus({ ...options, problem: command }))).toEqual(
      figures(await calculus({ ...options, problem: own })),
    );
    expect(await simulatedAnnealing(command, options)).toEqual(await simulatedAnnealing(own, options));
  });

  it.skipIf(!HAS_PYTHON)("in an experiment", async () => {
    const [name, options] = [python(12), { runs: 5, evaluations: 300, operators: ["swap", "scramble"], threads: 2 }];
    expect(figures(await experiment(name, options))).toEqual(figures(await experiment(twin(name, 12), options)));
  });

  it.skipIf(!HAS_PYTHON).each([
    [5, {}],
    [6, { sample: 50 }],
  ])("in analyze at n = %i, with at most one process for each thread, and within the budget", async (n, more) => {
    const log = path(`calls${n}`);
    const name = python(n);
    write(
      `counted${n}.py`,
      `import atexit, score${n}
from score${n} import n, sense
calls = 0
def evaluate(p):
    global calls
    calls += 1
    return score${n}.evaluate(p)
atexit.register(lambda: print(calls, file=open(${JSON.stringify(log)}, "a"), flush=True))
`,
    );
    const counted = name.replace(/score(?=\d+\.py$)/, "counted");
    const options = { budget: 60_000, operators: ["swap", "insertion"], evaluations: 200, threads: 2, ...more };
    expect(figures(await analyze(counted, options))).toEqual(figures(await analyze(twin(counted, n), options)));
    const calls = linesOf(log).map(Number);
    // One worker may have done all before the other has started.
    expect(calls.length).toBeOneOf([2, 3]);
    expect(calls.reduce((sum, count) => sum + count)).toBeLessThanOrEqual(options.budget);
  });
});

describe("runs that go together", () => {
  it("are the runs that go alone, even where they finish early, and ask in batches", () => {
    const runs = fc.array(
      fc.record({
        algorithm: fc.constantFrom(...ALGORITHMS),
        operator: fc.constantFrom("swap", "reversal", "scramble", "cycle:3").map(operatorModel),
        crossover: fc.constantFrom(...crossoverNames).map(crossoverModel),
        readings: fc.constantFrom([1], [10, 150], [7, 2500, 5000]),
        ties: fc.boolean(),
      }),
      { minLength: 2, maxLength: 4 },
    );
    let stoppedEarly = 0;
    fc.assert(
      fc.property(runs, fc.constantFrom(undefined, -5), (plans, goal) => {
        const alone = problemModel(twin("own", 6));
        const sizes = [];
        const values = (rows) => {
          sizes.push(rows.length / 6);
          return Array.from({ length: rows.length / 6 }, (_, i) => alone.value(rows.subarray(6 * i, 6 * i + 6)));
        };
        const objective = { ...alone, values };
        const [batched, plain] = [objective, alone].map((problem) => new Searcher(problem, "kernel", goal));
        const argumentsOf = (unit) => {
          const { algorithm, operator, crossover, readings, ties } = plans[unit];
          return [{ algorithm, operator, crossover, acceptTies: ties }, readings, createXoshiro(1, unit)];
        };
        const units = plans.map((_, unit) => unit);
        const found = interleavable((unit) => ({ objective, asking: batched.run(...argumentsOf(unit)) })).together(
          units,
        );
        expect(found).toEqual(units.map((unit) => runAlone(plain, ...argumentsOf(unit))));
        // The GA asks for a whole population, and a run of one evaluation may ask only once.
        expect(sizes[0]).toBeGreaterThanOrEqual(plans.length);
        expect(sizes[1] ?? Infinity).toBeGreaterThanOrEqual(plans.filter(({ readings }) => readings[0] > 1).length);
        stoppedEarly += found.filter(({ evaluations }, unit) => evaluations < plans[unit].readings.at(-1)).length;
      }),
      { seed: 1, numRuns: 12 },
    );
    expect(stoppedEarly).toBeGreaterThan(0);
  });
});

describe("the lines of a program", () => {
  it.each([1, 10, 11, 100, 101, 1234])("hold permutations of %i as they are typed", (n) => {
    const rows = [1, 2].map((seed) => Array.from(randomPermutation(n, createRandom(seed))));
    const text = Buffer.from(new LineWriter(n).write(Int32Array.from(rows.flat()))).toString();
    expect(text).toBe(rows.map((p) => `${p.join(" ")}\n`).join(""));
  });

  it("are numbers as languages print them, and nothing else", () => {
    expect(["-3", " 2.50\r", "1.0E10", "+.5e-1", "7."].map(numberIn)).toEqual([-3, 2.5, 1e10, 0.05, 7]);
    expect(["", " ", "0x10", "1,5", "1 2", "Infinity", "nan"].map(numberIn).every(Number.isNaN)).toBe(true);
  });

  it.each([
    ["a batch is one element", 1, 1, ""],
    ["a batch and its answers are megabytes", 10, 200_000, " ".repeat(20)],
    ["one line is longer than a pipe", 30_000, 5, ""],
    ["the answers to a batch overfill a pipe", 40, 3000, " ".repeat(300)],
  ])("do not jam where %s", async (_, n, count, padding) => {
    const name = inNode(write(`ends${n}.cjs`, lineProgram(`say(p[0] - p.at(-1) + "${padding}");`)));
    const { values } = problemModel(await loadProblem(name, { n, sense: "min" }));
    const rows = Array.from({ length: count }, (__, seed) => Array.from(randomPermutation(n, createRandom(seed))));
    expect(values(Int32Array.from(rows.flat()))).toEqual(rows.map((p) => p[0] - p.at(-1)));
  });
});

describe("naming a program", () => {
  itOnUnix("says how it was read, and gives the command that repeats it", async () => {
    const result = await evaluate("exec:while read a b; do echo $a; done", {
      n: 4,
      sense: "max",
      solution: [2, 0, 1, 3],
    });
    expect(result).toMatchObject({
      value: 2,
      reading: "a program that scores orders of 4 elements, maximising its value",
    });
    expect(commandsFor([result])).toEqual(["permscape eval 'exec:while read a b; do echo $a; done' --n 4 --sense max"]);
  });

  it.each([
    ["exec:cat", {}, /--n, and --sense/],
    ["exec:cat", { n: 3 }, /Give --sense/],
    ["exec:cat", { n: 3, sense: "least" }, /sense is "least"/],
    ["exec: ", { n: 3, sense: "min" }, /names no command/],
    ["python3 absent.py", {}, /written "exec:python3 absent.py"/],
    ["paper:tsp", { sense: "max" }, /is minimised, which --sense max cannot change/],
  ])("refuses %s with %o", async (name, options, message) => {
    await expect(evaluate(name, options)).rejects.toThrow(message);
  });

  it("takes none for an operator", async () => {
    await expect(fdc("paper:tsp", { operators: ["move.py"] })).rejects.toThrow(/only a problem can be a program/);
  });
});

describe("TypeScript", () => {
  it("serves as problem, operator and distance on all threads, and imports its siblings", () => {
    write("typed/package.json", '{ "type": "commonjs" }');
    write("typed/size.ts", "export enum Size { Small = 5 }");
    write("typed/parts/index.ts", 'export { Size } from "../size.js";');
    write(
      "typed/count.mts",
      "export const misplaced = (p: number[], q: number[]) => p.filter((x, i) => x !== q[i]).length;",
    );
    const module = write(
      "typed/own.ts",
      `import { Problem } from "not-installed";
      import { misplaced } from "./count.mts";
      import { Size } from "./parts";
      export const problem = { n: Size.Small, sense: "min", evaluate: (p) => misplaced(p, [4, 3, 2, 1, 0]) } satisfies Problem;
      export const distance = { name: "misplaced", between: misplaced };
      export const operator = { name: "turn", distance, mutate: (p: number[]): void => void p.push(p.shift()!) };`,
    );
    const [result] = JSON.parse(output("fdc", module, "--operator", module, "--threads", 2, "--json")).results;
    expect(result).toMatchObject({ solution: [4, 3, 2, 1, 0], fdc: { turn: expect.closeTo(1, 12) } });
    expect(result.reading).toMatch(/^a TypeScript module/);
  });
});
