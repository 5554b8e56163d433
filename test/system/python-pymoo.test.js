// Holds our GA against pymoo's own. SCIENTIFIC_PYTHON names an interpreter that has it.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, it } from "vitest";
import { crossoverModel } from "../../src/crossovers/registry.js";
import { createRandom, tsp } from "../../src/index.js";
import { operatorModel } from "../../src/operators/registry.js";
import { problemModel } from "../../src/problems/registry.js";
import { createXoshiro } from "../../src/random/random.js";
import { Searcher } from "../../src/search/searcher.js";
import { matrix } from "../support/instances.js";
import { range } from "../support/oracle.js";
import { runAlone } from "../support/runs.js";

const PYTHON = process.env.SCIENTIFIC_PYTHON ?? "python3";
const JOB = { kind: "tsp", n: 20, operator: "reversal", population: 30, readings: [30, 200, 500, 1000], runs: 60 };
const MOST_ERRORS = 3.5;

const random = createRandom(1);
const points = matrix(JOB.n, 2, () => random.int(1000));
const distances = matrix(JOB.n, JOB.n, (i, j) => Math.round(Math.hypot(...points[i].map((x, k) => x - points[j][k]))));
const searcher = new Searcher(problemModel(tsp(distances)));

function ours(crossover, population = JOB.population) {
  const setUp = {
    algorithm: "ga",
    crossover: crossoverModel(crossover),
    operator: operatorModel(JOB.operator),
    population,
  };
  return range(1000).map((seed) => runAlone(searcher, setUp, JOB.readings, createXoshiro(seed)));
}

/** The greatest distance between the means at one reading, in standard errors. */
function distance(...samples) {
  const errors = JOB.readings.map((_, reading) => {
    const [one, other] = samples.map((runs) => {
      const values = runs.map((run) => run.values[reading]);
      const mean = values.reduce((sum, value) => sum + value) / values.length;
      const squares = values.reduce((sum, value) => sum + (value - mean) ** 2, 0);
      return { mean, variance: squares / (values.length - 1) / values.length };
    });
    return Math.abs(one.mean - other.mean) / Math.sqrt(one.variance + other.variance);
  });
  return Math.max(...errors);
}

it.each([
  ["nwox", "er"],
  ["er", "nwox"],
])(
  "reaches what pymoo does with %s, in a test that tells it from %s and from another population",
  (crossover, other) => {
    const input = JSON.stringify({ ...JOB, crossover, tables: [distances] });
    const theirs = JSON.parse(
      execFileSync(PYTHON, ["-B", join(import.meta.dirname, "pymoo_ga.py")], { input, encoding: "utf8" }),
    );
    expect(distance(ours(crossover), theirs)).toBeLessThan(MOST_ERRORS);
    expect(distance(ours(other), theirs)).toBeGreaterThan(MOST_ERRORS);
    expect(distance(ours(crossover, 45), theirs)).toBeGreaterThan(MOST_ERRORS);
  },
);
