// The races of results before 0.3.0.
import { algorithmOf } from "../../../algorithms/registry.js";
import type { Advice } from "../../../analysis/advice/result.js";
import { cellInWords } from "../../../analysis/advice/sentences.js";
import type { AnalyzeResult } from "../../../analysis/result.js";
import { distinct } from "../../../support/grouping.js";
import { plural } from "../../../support/words.js";
import { verdictInWords } from "../../tables/advice.js";
import { estimateCell } from "../../tables/estimate.js";
import type { Chart } from "../content.js";
import { betterEnd } from "../naming.js";
import { HEIGHT, type Palette } from "../theme.js";
import { panels } from "./panels.js";
import {
  category,
  estimateDatum,
  INTERVAL_TIPS,
  logQuantity,
  objectiveQuantity,
  operatorLayers,
  quantity,
  withTips,
} from "./parts.js";

const MOST_ROWS = 16;

/** Those that the longest runs placed best come first. */
export function candidatesIn(advice: readonly Advice[]): string[] {
  const placed = advice.flatMap((cell) =>
    cell.standings.map(({ operator }, place) => ({ operator, evaluations: cell.evaluations, place })),
  );
  return distinct(
    placed.toSorted((a, b) => b.evaluations - a.evaluations || a.place - b.place).map(({ operator }) => operator),
  );
}

/** The longest runs of a result of 0.2.0, which has no curves. */
export function raceChart(palette: Palette, result: AnalyzeResult, advice: readonly Advice[]): Chart {
  const longest = Math.max(...advice.map(({ evaluations }) => evaluations));
  const cells = advice.filter(({ evaluations }) => evaluations === longest);
  const operators = candidatesIn(cells).slice(0, MOST_ROWS);
  const data = cells.flatMap((cell) =>
    cell.standings
      .filter(({ operator, mean }) => mean.value !== null && operators.includes(operator))
      .map(({ operator, mean }) => ({
        operator,
        evaluations: cell.evaluations,
        ...estimateDatum(mean),
        runs: mean.samples ?? null,
        verdict: verdictInWords(cell, operator),
        panel: algorithmOf(cell.algorithm).label,
      })),
  );
  const x = quantity("value", "Mean best objective");
  const y = category("operator", "Operator", operators);
  const { color } = palette.channels(operators, 0);
  const layers = [
    { mark: { type: "rule", aria: false }, encoding: { x: { ...x, field: "low" }, x2: { field: "high" }, y, color } },
    withTips(
      { mark: { type: "circle", size: 60, opacity: 1 }, encoding: { x, y, color } },
      { Operator: "operator", Mean: "value", ...INTERVAL_TIPS, Runs: "runs", Verdict: "verdict" },
    ),
  ];
  const winners = cells.map(
    (cell) => `${cell.operator} (${estimateCell(cell.standings[0].mean).text}) for ${cellInWords(cell)}`,
  );
  return {
    name: `race ${result.problem}`,
    title: "Where the longest runs end",
    reading: `${betterEnd(result)} is better. Each point is a candidate's mean after ${plural(longest, "evaluation")}, with its 95% interval.`,
    alternative: `The mean best objective of each candidate, by algorithm. The choices are ${winners.join("; ")}.`,
    ...panels(data, 24 * Math.max(3, operators.length), layers),
  };
}

/** The runs of a result of 0.1.0, read along the way. */
export function progressChart(palette: Palette, result: AnalyzeResult): Chart {
  const { problem, ranking, race } = result;
  const data = race.entries.flatMap(({ algorithm, operator, curve }) =>
    curve.map((estimate, i) => ({
      operator,
      evaluations: race.readings[i],
      ...estimateDatum(estimate),
      panel: algorithmOf(algorithm).label,
    })),
  );
  const layers = operatorLayers(palette, ranking, {
    x: logQuantity("evaluations", "Evaluations", race.readings),
    y: objectiveQuantity(
      "Mean best objective",
      data.map(({ value }) => Number(value)),
    ),
    bands: true,
    legendColumns: 6,
    tips: { Evaluations: "evaluations", Mean: "value", ...INTERVAL_TIPS },
  });
  return {
    name: `short race ${problem}`,
    title: "Progress during short runs",
    reading: `${betterEnd(result)} is better, and shading is the 95% interval of the mean.`,
    alternative: `Line charts of the mean best objective during short runs. From best to worst: ${ranking.join(", ")}.`,
    ...panels(data, HEIGHT + 40, layers),
  };
}
