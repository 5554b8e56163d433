// reports/paper-experiments.json takes most of an hour to make, so only cheap cells of it are made again.
import { join } from "node:path";
import { expect, it } from "vitest";
import { experiment, judgePaperClaims, loadResults } from "../../src/index.js";
import { paperExperimentsIn } from "../../src/reproduction/reproduce.js";
import { ROOT } from "../support/cli.js";
import { textOf } from "../support/manual.js";

const FILE = join(ROOT, "reports/paper-experiments.json");
const saved = paperExperimentsIn(FILE, await loadResults(FILE));

it("holds four families, two algorithms, ten operators and six lengths, each with 50 runs", () => {
  expect(saved.map(({ values }) => values.length)).toEqual(Array(4 * 2 * 10 * 6).fill(50));
  expect(saved.at(-1).evaluations).toBe(1e7);
});

it.each(["random:tsp", "random:qap", "random:lcs-random", "random:lcs-petersen"])(
  "is what every operator still gives on %s",
  async (problem) => {
    const runsOf = (cells) =>
      cells.map(({ algorithm, operator, evaluations, values }) => [
        algorithm,
        operator,
        evaluations,
        values.slice(0, 2),
      ]);
    const again = await experiment(problem, { evaluations: 1e4, runs: 2, threads: 1 });
    expect(runsOf(again)).toEqual(runsOf(saved.filter((cell) => cell.problem === problem && cell.evaluations <= 1e4)));
  },
);

it("gives the verdicts that the manual and the committed page state", () => {
  for (const [i, { claim, verdict }] of judgePaperClaims(saved).entries()) {
    expect(textOf("docs/paper.md")).toContain(`| ${i + 1} | ${claim} | ${verdict} |`);
    expect(textOf("reports/paper.html")).toContain(`${claim} It ${verdict}.`);
  }
});
