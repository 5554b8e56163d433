import { algorithmOf } from "../../../algorithms/registry.js";
import type { AdviceCell } from "../../../analysis/advice/result.js";
import { setUpInWords } from "../../../analysis/advice/sentences.js";
import type { AnalyzeResult } from "../../../analysis/result.js";
import { costSign } from "../../../problems/model.js";
import type { Estimate } from "../../../stats/estimate.js";
import { distinct } from "../../../support/grouping.js";
import { grouped, listInWords, plural } from "../../../support/words.js";
import type { Table } from "../../table.js";
import { inGridOrder } from "../../tables/advice.js";
import { pairLabel } from "../../tables/experiment.js";
import { comparisonChart } from "../charts/comparison.js";
import { type Block, type Datum, filledRows, REFERENCE, type Section, tableBlocks } from "../content.js";
import { titlesOf } from "../naming.js";
import type { Palette } from "../theme.js";
import { briefSection } from "./analysis.js";

const BY_CHANCE = "Choices can differ by chance. Each instance's section names the ties.";

const headingOf = ({ algorithm, evaluations }: AdviceCell): string =>
  `${algorithmOf(algorithm).label}, ${grouped(evaluations)}`;

function choicesTable(results: readonly AnalyzeResult[], titles: readonly string[]): Table {
  const cells = inGridOrder(
    results.flatMap(({ advice = [] }) => advice).toSorted((a, b) => a.evaluations - b.evaluations),
  );
  const headings = distinct(cells.map(headingOf));
  return {
    title: "Each instance's own choice, by algorithm and evaluations",
    headers: ["Instance", ...headings],
    rows: results.flatMap(({ advice }, i) =>
      advice
        ? [
            [
              titles[i],
              ...headings.map((heading) => {
                const choice = advice.find((cell) => headingOf(cell) === heading);
                return choice ? pairLabel(choice) : null;
              }),
            ],
          ]
        : [],
    ),
    notes: [BY_CHANCE],
  };
}

function bestsTable(results: readonly AnalyzeResult[], titles: readonly string[]): Table {
  const lengths = distinct(
    results.flatMap(({ overall = [] }) => overall.map(({ evaluations }) => evaluations)),
  ).toSorted((a, b) => a - b);
  return {
    title: "Each instance's own best set-up, by evaluations",
    headers: ["Instance", ...lengths.map((length) => `At ${grouped(length)}`)],
    rows: results.map(({ overall = [] }, i) => [
      titles[i],
      ...lengths.map(
        (length) =>
          overall
            .filter(({ evaluations }) => evaluations === length)
            .map(setUpInWords)
            .at(0) ?? null,
      ),
    ]),
    notes: [BY_CHANCE],
  };
}

/** Results of 0.1.0 have no advice to compare. */
function ranksTable(results: readonly AnalyzeResult[], titles: readonly string[]): Table {
  const operators = distinct(results.flatMap(({ operators: measured }) => Object.keys(measured)));
  return {
    title: "Rank among the measured operators, in short runs",
    headers: ["Operator", ...titles],
    rows: operators.map((operator) => [
      operator,
      ...results.map(({ ranking }) => ranking.indexOf(operator) + 1 || null),
    ]),
  };
}

function winnersParagraph(results: readonly AnalyzeResult[], titles: readonly string[]): Block {
  const bests = results.flatMap(({ overall }) => overall?.slice(-1) ?? []);
  if (bests.length === results.length) {
    const uses = bests.map(
      (best, i) => `${setUpInWords(best)} on ${titles[i]} (${plural(best.evaluations, "evaluation")})`,
    );
    return { paragraph: `For the longest runs, use ${uses.join("; ")}.`, prominent: true };
  }
  const winners = results.map(({ advice, safest, race: { leaders } }, i) => {
    const names = advice ? (safest?.operator ?? "not known") : listInWords(leaders.slice(0, 3), "or");
    return `${names}${!advice && leaders.length > 3 ? " among others" : ""} on ${titles[i]}`;
  });
  const what = results.every(({ advice }) => advice) ? "safest single choice" : "first choice";
  return { paragraph: `The ${what} is ${winners.join("; ")}.`, prominent: true };
}

function measuresSection(palette: Palette, results: readonly AnalyzeResult[], titles: readonly string[]): Section {
  const dataOf = (key: "fdc" | "autocorrelation", wanted?: Estimate["method"]): Datum[] =>
    results.flatMap(({ operators, sense }, i) =>
      Object.entries(operators).flatMap(([operator, { figures }]) => {
        const { value, method } = figures[key];
        const problem = `${!wanted && method === "sampled" ? "~ " : ""}${titles[i]}`;
        const turned = value !== null && key === "fdc" ? costSign(sense) * value : value;
        return method === (wanted ?? method) ? [{ problem, operator, method, value: turned }] : [];
      }),
    );
  const charts = [
    comparisonChart(
      palette,
      "Autocorrelation",
      "Autocorrelation after one move",
      "Further right is smoother; compare operators within a problem, since the scale depends on n; rows with ~ are sampled.",
      dataOf("autocorrelation"),
    ),
    comparisonChart(
      palette,
      "Exact FDC",
      "FDC, negated when maximising",
      "Further right means that, over all permutations, better solutions lie nearer an optimum.",
      dataOf("fdc", "exact"),
    ),
    comparisonChart(
      palette,
      "Sampled FDC",
      "Sampled FDC, negated when maximising",
      "Further right means that better ends of descents lie nearer the best; this is not comparable with exact FDC.",
      dataOf("fdc", "sampled"),
    ),
  ];
  return { ...REFERENCE, title: "landscapes compared", blocks: [filledRows(charts)] };
}

/** After a verdict, the page already has its opening sentence. */
export function comparisonSections(
  palette: Palette,
  results: readonly AnalyzeResult[],
  withCharts: boolean,
  hasVerdict: boolean,
): Section[] {
  const titles = titlesOf(results);
  const tables = [
    (results.every(({ overall }) => overall) ? bestsTable : choicesTable)(results, titles),
    ...(results.every(({ advice }) => advice) ? [] : [ranksTable(results, titles)]),
  ];
  return [
    {
      title: "Side by side",
      blocks: [...(hasVerdict ? [] : [winnersParagraph(results, titles)]), ...tableBlocks(tables)],
    },
    ...results.map((result, i) => ({
      ...briefSection(palette, result, titles[i], withCharts),
      group: "Instance",
      folded: hasVerdict,
    })),
    measuresSection(palette, results, titles),
  ];
}
