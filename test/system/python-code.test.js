// Holds the modules of `permscape code` against the library. SCIENTIFIC_PYTHON has DEAP, pymoo, ruff and mypy.
import { spawn, spawnSync } from "node:child_process";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { afterAll, describe, expect, it } from "vitest";
import { Monitor } from "../../src/algorithms/monitor.js";
import { Position } from "../../src/algorithms/position.js";
import { algorithmOf, ALGORITHMS } from "../../src/algorithms/registry.js";
import { Run } from "../../src/algorithms/run.js";
import { crossoverModel } from "../../src/crossovers/registry.js";
import { codeFor, createRandom, crossoverNames, getCrossover, getOperator, operatorNames } from "../../src/index.js";
import { distinctMoves } from "../../src/operators/move-set.js";
import { neighbourhoodOf } from "../../src/operators/neighbourhood.js";
import { operatorModel } from "../../src/operators/registry.js";
import { inverse } from "../../src/permutation/permutation.js";
import { problemModel } from "../../src/problems/registry.js";
import { mean, standardDeviation } from "../../src/stats/summary.js";
import { ANALYSIS } from "../support/made-up-results.js";
import { workspace } from "../support/cli.js";

const { folder, write } = workspace();
const PYTHON = process.env.SCIENTIFIC_PYTHON ?? "python3";
const random = createRandom(1, "code");

const python = spawn(PYTHON, ["-B", join(import.meta.dirname, "try_code.py")], { stdio: ["pipe", "pipe", "inherit"] });
const answers = createInterface({ input: python.stdout })[Symbol.asyncIterator]();
afterAll(() => python.stdin.end());

const paths = new Map();
function saved(code) {
  if (!paths.has(code)) paths.set(code, write(`advised_${paths.size}.py`, code));
  return paths.get(code);
}

/** What a function of try_code.py gives for a module. */
async function tried(code, trial, ...args) {
  python.stdin.write(`${JSON.stringify([saved(code), trial, args])}\n`);
  const { done, value } = await answers.next();
  if (done) throw new Error("Python ended. Its traceback is above.");
  const { answer, error } = JSON.parse(value);
  if (error) throw new Error(error);
  return answer;
}

const plain = (setUp) => codeFor(setUp, "python");
const upTo = (n) => Array.from({ length: n }, (_, i) => i);

function tally(draws, draw) {
  const counts = {};
  for (const key of Array.from({ length: draws }, draw)) counts[key] = (counts[key] ?? 0) + 1;
  return counts;
}

/** How many standard deviations two samples of one size are apart, by the chi-squared statistic. */
function apart(ours, theirs) {
  const keys = Object.keys({ ...ours, ...theirs });
  const terms = keys.map((key) => [ours[key] ?? 0, theirs[key] ?? 0]).map(([a, b]) => (a - b) ** 2 / (a + b));
  return (terms.reduce((sum, term) => sum + term) - keys.length) / Math.sqrt(2 * keys.length);
}

const OPERATORS = [...operatorNames, "cycle:2", "cycle:9", "cycle-alpha:1e-7", "swap+or-opt+swap+cycle:3", "swap+swap"];

it.each(OPERATORS)("mutate has the distribution of %s", async (operator) => {
  for (const [start, draws] of [
    [[3, 0, 5, 1, 4, 2], 20_000],
    [[2, 0, 1], 2000],
    [[1, 0], 20],
    [[0], 1],
    [[], 1],
  ]) {
    const { mutate } = getOperator(operator);
    const ours = tally(draws, () => {
      const p = [...start];
      mutate(p, random);
      return p.join();
    });
    expect(apart(ours, await tried(plain({ operator }), "mutants", start, draws))).toBeLessThan(5);
  }
});

it.each(crossoverNames)("cross has the distribution of %s, in pairs of children", async (crossover) => {
  const { cross } = getCrossover(crossover);
  for (const [b, draws] of [
    [[3, 0, 5, 4, 1, 2], 10_000],
    [[1, 0, 4, 6, 2, 7, 3, 5], 5000],
    [[2, 0, 1], 500],
    [[1, 0], 100],
    [[0], 1],
  ]) {
    const a = upTo(b.length).toReversed();
    const ours = tally(draws, () => cross(a, b, random).join(" "));
    const theirs = await tried(plain({ operator: "swap", crossover }), "children", a, b, draws);
    const firsts = (pairs) => {
      const counts = {};
      for (const [pair, count] of Object.entries(pairs))
        counts[pair.split(" ")[0]] = (counts[pair.split(" ")[0]] ?? 0) + count;
      return counts;
    };
    expect(Math.max(apart(ours, theirs), apart(firsts(ours), firsts(theirs)))).toBeLessThan(5);
  }
});

describe("local search", () => {
  const listed = OPERATORS.filter((name) => neighbourhoodOf(operatorModel(name), 7) && name !== "cycle:9");
  it.each([...listed, "three-opt+block-interchange+cycle:4", "prefix-reversal+insertion"])(
    "goes round each neighbour of %s once, in one order",
    async (operator) => {
      for (const n of [2, 3, 9]) {
        const moves = distinctMoves(operatorModel(operator).listing, n);
        const seen = await tried(plain({ algorithm: "ils", operator }), "two_rounds", n);
        const round = seen.slice(0, seen.length / 2);
        expect(round.toSorted()).toEqual(moves.map(({ destinations }) => inverse(destinations).join()).toSorted());
        expect(seen).toEqual([...round, ...round]);
      }
    },
  );

  it.each([
    ["scramble+swap", 9, 81],
    ["cycle-alpha:0.5", 9, 81],
    ["cycle:9", 40, 1600],
    ["block-interchange", 500, 250_000],
    ["block-interchange", 300, 1000],
    ["cycle:4", 200, 1000],
  ])("does not list the many neighbours of %s at n = %i", async (operator, n, patience) => {
    expect(await tried(plain({ algorithm: "ils", operator }), "patience_of", n, 1000)).toBe(patience);
    expect(neighbourhoodOf(operatorModel(operator), n) === undefined).toBe(patience === n * n);
  });
});

const weightsOf = (n, most = 100) => upTo(n).map(() => upTo(n).map(() => random.int(most)));

/** The values that one run of the library sees on a directed tour. */
function libraryRun({ algorithm, operator, crossover, kick, sense = "min", ...rest }, weights, evaluations, source) {
  const seen = [];
  const length = (p) => p.reduce((sum, city, k) => sum + weights[p.at(k - 1)][city], 0);
  const objective = problemModel({ n: weights.length, sense, tolerance: 0, evaluate: length });
  // With `values`, a run yields just the permutations that it evaluates.
  const asking = { ...objective, values: () => {} };
  const run = new Run(asking, new Position(objective), source, new Monitor([evaluations], () => run.best()));
  const search = algorithmOf(algorithm).search(run, {
    ...rest,
    operator: operatorModel(operator),
    crossover: crossover && crossoverModel(crossover),
    kick: kick && operatorModel(kick),
  });
  for (let step = search.next(); !step.done;) {
    const values = step.value.map(length);
    seen.push(...values);
    step = search.next(values);
  }
  return seen;
}

it.each([
  [{ algorithm: "ea" }, 500],
  [{ algorithm: "ea", acceptTies: true }, 500],
  [{ algorithm: "ea", sense: "max" }, 500],
  ...[1, 99, 100, 777, 9999, 20_000].map((evaluations) => [{ algorithm: "sa" }, evaluations]),
  [{ algorithm: "sa", sense: "max" }, 3000],
])("from the library's random numbers, %j makes the library's run of %i", async (given, evaluations) => {
  const [setUp, weights, tape] = [{ ...given, operator: "swap" }, weightsOf(14, 6), []];
  const noted = (number) => tape[tape.push(number) - 1];
  const source = { int: (bound) => noted(random.int(bound)), float: () => noted(random.float()) };
  const seen = libraryRun(setUp, weights, evaluations, source);
  expect(seen).toHaveLength(evaluations + 1);
  expect(await tried(plain(setUp), "replayed", weights, evaluations, tape)).toEqual(seen);
});

const GA = { algorithm: "ga", operator: "insertion", crossover: "ox", population: 10 };

it.each([
  ["python", GA, 400],
  ["python", { ...GA, crossover: "none", population: 7, sense: "max" }, 200],
  ["python", { algorithm: "ils", operator: "swap" }, 200],
  ["python", { algorithm: "ils", operator: "adjacent-swap", kick: "or-opt", sense: "max" }, 200],
  ["python", { algorithm: "ils", operator: "scramble" }, 200],
  ["deap", GA, 150],
  ["deap", { ...GA, sense: "max" }, 40],
  ["pymoo", GA, 50],
  ["pymoo", { ...GA, sense: "max" }, 20],
])("for %s, %j sees values like the library's", async (target, setUp, count) => {
  const weights = weightsOf(9);
  const ours = upTo(1000).map(() => libraryRun(setUp, weights, 200, random));
  const theirs = await tried(codeFor(setUp, target), "runs", target, weights, 200, count);
  expect(new Set(theirs.map(({ length }) => length))).toEqual(new Set(ours.map(({ length }) => length)));
  const best = (seen) => Math[setUp.sense ?? "min"](...seen);
  for (const figure of [best, (seen) => mean(seen.slice(0, 60)), (seen) => mean(seen.slice(60))]) {
    const [a, b] = [ours, theirs].map((runs) => runs.map(figure));
    expect(Math.abs(mean(a) - mean(b))).toBeLessThan(4 * standardDeviation(a) * Math.sqrt(1 / 1000 + 1 / count));
  }
});

const setUpOf = (algorithm) => ({
  algorithm,
  operator: "reversal+cycle:3",
  ...(algorithm === "ga" && { crossover: "er" }),
});
const MODULES = [...ALGORITHMS.map((algorithm) => ["python", algorithm]), ["deap", "ga"], ["pymoo", "ga"]];

it.each(MODULES)("for %s, %s runs its example, and copes with few elements", async (target, algorithm) => {
  const code = codeFor(setUpOf(algorithm), target);
  const [, listed, value] = /^(\[.*\]) (\S+)\n$/.exec(await tried(code, "example"));
  const tour = JSON.parse(listed);
  expect(tour.toSorted((a, b) => a - b)).toEqual(upTo(20));
  expect(Number(value)).toBe(tour.reduce((sum, point, k) => sum + Math.abs(point - tour.at(k - 1)), 0));
  // A random tour has 140 on average, and the best 38.
  expect(Number(value)).toBeLessThan(60);
  const small = codeFor({ ...setUpOf(algorithm), ...(algorithm === "ga" && { population: 30 }) }, target);
  for (const [n, all] of [
    [1, 1],
    [2, 2],
    [3, 6],
  ]) {
    const [seen] = await tried(small, "runs", target, weightsOf(n), 50, 1);
    expect(seen).toHaveLength(algorithm === "ga" ? all : 51);
  }
});

it("a problem's name does nothing, and every module so far passes ruff and mypy --strict", async () => {
  const names = [
    'x\nraise SystemExit\r\f"""\0\u202e\u2028\\',
    "coding: rot13",
    "# type: int # ruff: noqa: ?",
    "é".repeat(99),
  ];
  for (const problem of names)
    expect(
      await tried(codeFor({ operator: "swap" }, "python", [{ ...ANALYSIS, problem }]), "mutants", [0, 1], 1),
    ).toEqual({ "1,0": 1 });
  for (const [target, algorithm] of MODULES) saved(codeFor(setUpOf(algorithm), target));
  for (const command of [
    "ruff check --no-cache --target-version py38 --line-length 120 --select E,F,B,W,I",
    "mypy --strict --cache-dir cache",
  ]) {
    const { status, stdout, stderr } = spawnSync(PYTHON, ["-m", ...command.split(" "), "."], {
      cwd: folder,
      encoding: "utf8",
    });
    expect(status, stdout + stderr).toBe(0);
  }
});
