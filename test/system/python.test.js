// Holds our figures against Python's libraries. SCIENTIFIC_PYTHON names an interpreter that has them.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, it } from "vitest";
import { analyzeSet, formatResults, searchAlgorithms } from "../../src/index.js";
import { FEW_MEASURES, placing, tour } from "../support/advice.js";
import { workspace } from "../support/cli.js";

const { write } = workspace();
const PYTHON = process.env.SCIENTIFIC_PYTHON ?? "python3";
const operators = ["swap", "reversal", "insertion", "cycle:3", "or-opt"];
const maximised = { ...tour(12), sense: "max" };
const real = { ...tour(12), evaluate: (p) => Math.sqrt(p[0] + 2 * p[3] + p[5] / 7) + p[8] / 3 };
const ALL = {
  algorithms: searchAlgorithms,
  operators: operators.slice(0, 3),
  crossovers: ["er", "cx", "none"],
  population: 10,
};

it.each([
  ["all operators and their mixes", [tour(16)], { evaluations: 1000 }],
  ["runs that often tie", [placing(10)], { operators, evaluations: 200 }],
  ["a maximum", [maximised], { operators, evaluations: 200 }],
  ["real values", [real], { operators, evaluations: 40 }],
  ["a tight budget", [tour(16)], { budget: 30_000, evaluations: 1000, sample: undefined, descents: undefined }],
  ["many runs", [tour(12)], { operators, evaluations: 50, runs: 80 }],
  ["a set", [tour(12), placing(10), maximised], { operators, evaluations: 200, runs: 6 }],
  ["a set with many runs", [tour(12), tour(12, 2), tour(12, 3)], { operators, evaluations: 50, runs: 40 }],
  ["the GA's pairs, and the final of all algorithms", [tour(16)], { ...ALL, evaluations: 300, runs: 10 }],
  ["the same for a set", [tour(16), placing(10), maximised], { ...ALL, evaluations: 300, runs: 6 }],
])("SciPy recomputes every p of the advice from the JSON, by the manual: %s", async (_, problems, options) => {
  const { analyses, verdict } = await analyzeSet(problems, { ...FEW_MEASURES, ...options });
  const saved = write("advice.json", formatResults([...analyses, ...(verdict ? [verdict] : [])], "json"));
  const pairs = JSON.parse(
    execFileSync(PYTHON, ["-B", join(import.meta.dirname, "recompute_p.py"), saved], { encoding: "utf8" }),
  );
  expect(pairs.filter(([stored]) => stored !== null).length).toBeGreaterThan(3);
  const differs = ([stored, p]) => (stored === null || p === null ? stored !== p : !(Math.abs(stored - p) < 5e-10));
  expect(pairs.filter(differs)).toEqual([]);
});
