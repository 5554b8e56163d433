// reports/paper-experiments.json takes most of an hour to make, so only cheap cells of it are made again.
import { join } from "node:path";
import { expect, it } from "vitest";
import { experiment, judgePaperClaims, loadResults } from "../../src/index.js";
import { claimSections } from "../../src/output/report/sections/claims.js";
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

const verdicts = judgePaperClaims(saved);

it("gives the figures that SciPy's mannwhitneyu and binomtest give", () => {
  expect(verdicts[0].parts[0].pByPaper).toBeCloseTo(0.0147, 4);
  // One of the 29 is mostly ties, and needs the permutation method: p = 0.03, where the normal approximation has 0.051.
  expect(verdicts[3].parts[3].figures).toMatch(/worse: 29 of 36 by the paper's test, and 25 by ours/);
  expect(verdicts[3].parts[5].figures).toMatch(/worse: 32 of 36 by the paper's test, and 25 by ours/);
});

it("gives the verdicts that the manual states", () => {
  for (const [i, { claim, sections, verdictByPaper, verdict }] of verdicts.entries())
    expect(textOf("docs/paper.md")).toContain(
      `| ${[i + 1, claim, sections.join(", "), verdictByPaper, verdict].join(" | ")} |`,
    );
});

it("is shown under both tests, with a word on how ours was chosen", () => {
  const [opening, { table }] = claimSections(saved)[0].blocks;
  expect(opening.paragraph).toMatch(/by its own test 8 hold, 4 hold in part and 2 fail. By ours, 7 hold, 6 hold in/);
  expect(table.rows[7].slice(2)).toEqual(["4.2", "fails", "holds in part (1 of 2)"]);
  expect(table.notes.join(" ")).toMatch(/sign test after seeing the data/);
});

it("gives the verdicts of the committed page, which npm run reports makes", () => {
  const page = textOf("reports/paper.html").replaceAll("&#39;", "'");
  const titles = claimSections(saved)[1].blocks.map(({ table }) => table.title);
  expect(titles.filter((title) => !page.includes(title))).toEqual([]);
});
