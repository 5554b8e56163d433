import { InputError } from "../../support/errors.js";
import { type Result, resultsOf } from "../../results/result.js";
import { VERSION } from "../../support/version.js";
import { distinct } from "../../support/grouping.js";
import { slugger } from "../markup.js";
import { shortName } from "../tables/problem.js";
import { readingLines } from "../tables/readings.js";
import { commandOf } from "../tables/result.js";
import { listInWords, plural } from "../../support/words.js";
import { commandsFor, paperCommand } from "./commands.js";
import type { Chart, Page, Section } from "./content.js";
import type { Drawing } from "./draw.js";
import { pageHtml } from "./html.js";
import { describeProblem, titleOf, titlesOf } from "./naming.js";
import { analysisSections } from "./sections/analysis.js";
import { claimSections } from "./sections/claims.js";
import { comparisonSections } from "./sections/comparison.js";
import { paperFinding } from "./sections/paper.js";
import { studySections } from "./sections/studies.js";
import { setSections } from "./sections/verdict.js";
import { Palette } from "./theme.js";

/** A self-contained page, and each of its charts as a file of its own. */
export interface Report {
  html: string;
  figures: { name: string; svg: string }[];
}

const LARGEST_PAGE = 2_900_000;

/** How many operators get panels of their own. Each is tried until the page is small enough. */
const GALLERY_SIZES = [Infinity, 6, 3, 1, 0];

const CITATION =
  'V. A. Cicirello, "Cycle Mutation: Evolving Permutations via Cycle Induction", Applied Sciences 12(11):5506, 2022';

function isPaper(results: readonly Result[]): boolean {
  const tables = resultsOf("fdc", results).filter(({ problem }) => problem.startsWith("paper:"));
  const commands = distinct(results.map(({ command }) => command));
  return tables.length === 6 && commands.toSorted().join() === "calculus,diameter,experiment,fdc";
}

/** A verdict follows the analyses of its set. */
function verdictSections(results: readonly Result[]): Section[] {
  const titles = titlesOf(resultsOf("analyze", results));
  return results.flatMap((verdict, at) => {
    if (verdict.command !== "verdict") return [];
    const before = resultsOf("analyze", results.slice(0, at));
    const first = before.length - verdict.problems.length;
    const isWhole = verdict.problems.every((problem, i) => before[first + i]?.problem === problem);
    return isWhole
      ? setSections(verdict, before.slice(first), titles.slice(first, before.length))
      : setSections(verdict, [], []);
  });
}

/** The page of one analysis has its line beside the instance. */
function readingSections(results: readonly Result[]): Section[] {
  const analyses = resultsOf("analyze", results);
  const stated = analyses.length === 1 ? readingLines(analyses) : [];
  const lines = readingLines(results).filter((line) => !stated.includes(line));
  return lines.length > 0
    ? [{ title: "How the files were read", blocks: lines.map((paragraph) => ({ paragraph })) }]
    : [];
}

function pageOf(results: readonly Result[], galleries: number): Page {
  const palette = new Palette();
  const seeds = distinct(
    results.flatMap((result) => ("seed" in result && result.seed !== undefined ? [result.seed] : [])),
  );
  if (isPaper(results)) {
    const sections = [
      ...claimSections(resultsOf("experiment", results)),
      paperFinding(results),
      ...studySections(palette, results),
    ];
    return {
      title: "Cycle mutation, reproduced",
      subtitle: CITATION,
      sections,
      commands: [paperCommand(results)],
      seeds: [resultsOf("experiment", results)[0].seed],
    };
  }
  const analyses = resultsOf("analyze", results);
  const [only] = analyses;
  const verdicts = verdictSections(results);
  const analysed =
    analyses.length === 1
      ? analysisSections(palette, { ...only, problem: shortName(only.problem) }, galleries)
      : analyses.length > 1
        ? comparisonSections(palette, analyses, galleries > 0, verdicts.length > 0)
        : [];
  const nameOf = (problem: string): string => {
    const analysis = analyses.find((other) => other.problem === problem);
    return analysis ? titleOf(analysis) : shortName(problem);
  };
  const problems = distinct(results.flatMap((result) => ("problem" in result ? [result.problem] : [])));
  const about =
    problems.length === 0
      ? ""
      : `: ${problems.length > 3 ? plural(problems.length, "problem") : listInWords(problems.map(nameOf))}`;
  return {
    title: `${analyses.length > 1 ? "Landscapes compared" : "Landscape report"}${about}`,
    subtitle:
      analyses.length === 1
        ? describeProblem(only)
        : `Results of permscape ${listInWords(distinct(results.map(commandOf)))}`,
    sections: [...verdicts, ...analysed, ...studySections(palette, results), ...readingSections(results)],
    commands: commandsFor(results),
    seeds,
  };
}

export async function reportOf(results: readonly Result[], versions: readonly string[]): Promise<Report> {
  if (results.length === 0) throw new InputError("There are no results to draw. Give at least one.");
  const { draw } = await import("./draw.js");
  let report: Report = { html: "", figures: [] };
  const known = new Map<string, Drawing>();
  for (const galleries of GALLERY_SIZES) {
    const page = pageOf(results, galleries);
    const idOf = slugger();
    const drawn = new Map<Chart, Drawing & { id: string }>();
    for (const chart of page.sections.flatMap(({ blocks }) =>
      blocks.flatMap((block) => ("charts" in block ? block.charts : [])),
    )) {
      const id = idOf(chart.name.replace(/[^\s,:]*[/\\]/g, ""));
      const key = JSON.stringify([id, chart]);
      const drawing = known.get(key) ?? (await draw(chart, id));
      known.set(key, drawing);
      drawn.set(chart, { ...drawing, id });
    }
    // The files for a paper include any charts that the page has to leave out.
    const figures =
      galleries === Infinity
        ? Array.from(drawn.values(), ({ id, svg }) => ({ name: `${id}.svg`, svg: `${svg}\n` }))
        : report.figures;
    report = { html: pageHtml(page, drawn, versions), figures };
    if (Buffer.byteLength(report.html) <= LARGEST_PAGE) break;
  }
  return report;
}

/** Draws results of any commands as one HTML page that works offline. The same results give the same bytes. */
export function renderReport(results: Result | readonly Result[]): Promise<Report> {
  return reportOf([results].flat(), [VERSION]);
}
