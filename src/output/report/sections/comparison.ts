import type { AnalyzeResult } from "../../../analysis/result.js";
import { costSign } from "../../../problems/model.js";
import { distinct } from "../../../support/grouping.js";
import { shortName } from "../../tables/problem.js";
import { listInWords } from "../../../support/words.js";
import { comparisonChart } from "../charts/comparison.js";
import { chartBlock, type Datum, type Section } from "../content.js";
import type { Palette } from "../theme.js";
import { briefSection } from "./analysis.js";

/** File names without their folders, numbered where two would be the same. */
function labelsOf(results: readonly AnalyzeResult[]): string[] {
  const names = results.map(({ problem }) => shortName(problem));
  return names.map((name, i) => (names.indexOf(name) === names.lastIndexOf(name) ? name : `${name} (${i + 1})`));
}

export function comparisonSections(
  palette: Palette,
  results: readonly AnalyzeResult[],
  withCharts: boolean,
): Section[] {
  const labels = labelsOf(results);
  const operators = distinct(results.flatMap(({ operators: measured }) => Object.keys(measured)));
  // Exact and sampled figures get rows of their own.
  const dataOf = (key: "fdc" | "autocorrelation"): Datum[] =>
    results.flatMap(({ operators: landscapes, sense }, i) =>
      Object.entries(landscapes).map(([operator, { figures }]) => {
        const { value, method } = figures[key];
        return {
          problem: `${method === "sampled" ? "~ " : ""}${labels[i]}`,
          operator,
          method,
          value: value !== null && key === "fdc" ? costSign(sense) * value : value,
        };
      }),
    );
  const rankOf = ({ ranking }: AnalyzeResult, operator: string): number | null =>
    ranking.includes(operator) ? ranking.indexOf(operator) + 1 : null;
  const winners = results.map(
    ({ race }, i) =>
      `${listInWords(race.leaders.slice(0, 3), "or")}${race.leaders.length > 3 ? " among others" : ""} on ${labels[i]}`,
  );
  const overview: Section = {
    title: "Side by side",
    blocks: [
      { paragraph: `The best operator is ${winners.join("; ")}.`, prominent: true },
      {
        table: {
          title: "Rank in each problem's race",
          headers: ["Operator", ...labels],
          rows: operators.map((operator) => [operator, ...results.map((result) => rankOf(result, operator))]),
        },
      },
      chartBlock([
        comparisonChart(
          palette,
          "Autocorrelation",
          "Autocorrelation after one move",
          "Further right is smoother; compare operators within a problem, since the scale depends on n; rows with ~ are sampled.",
          dataOf("autocorrelation"),
        ),
        comparisonChart(
          palette,
          "FDC",
          "FDC, negated when maximising",
          "Further right means that better solutions lie nearer the best; rows with ~ are sampled over descents, and not comparable with the exact ones.",
          dataOf("fdc"),
        ),
      ]),
    ],
  };
  return [
    overview,
    ...results.map((result, i) => briefSection(palette, { ...result, problem: labels[i] }, withCharts)),
  ];
}
