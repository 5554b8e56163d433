import type { AnalyzeResult } from "../../../analysis/result.js";
import type { Sense } from "../../../problems/model.js";
import { type Algorithm, algorithmOf } from "../../../algorithms/registry.js";
import type { ExperimentResult } from "../../../experiment/result.js";
import { significant } from "../../table.js";
import { grouped } from "../../../support/words.js";
import type { Chart, Datum } from "../content.js";
import { HEIGHT, type Palette } from "../theme.js";
import { estimateDatum, INTERVAL_TIPS, logQuantity, operatorLines, quantity } from "./parts.js";

function progressChart(
  palette: Palette,
  purpose: string,
  problem: string,
  sense: Sense,
  algorithm: Algorithm,
  data: Datum[],
  bands: boolean,
): Chart {
  const lengths = data.map(({ evaluations }) => Number(evaluations));
  const longest = Math.max(...lengths);
  const finals = data
    .filter(({ evaluations }) => evaluations === longest)
    .map(({ operator, value }) => `${operator} ${significant(Number(value), 4).text}`);
  const ends = data.flatMap(({ value, low }) => [Number(value), Number(low ?? value)]);
  // A log scale spreads the lines where they end, which is where they differ.
  const spansMuch = Math.min(...ends) > 0 && Math.max(...ends) > 6 * Math.min(...ends);
  const lines = {
    x: logQuantity("evaluations", "Evaluations", lengths),
    y: spansMuch
      ? logQuantity("value", "Mean best objective (log scale)", ends)
      : quantity("value", "Mean best objective"),
    bands,
    tips: { Evaluations: "evaluations", Mean: "value", ...INTERVAL_TIPS },
  };
  return {
    name: `${purpose} ${problem} ${algorithm}`,
    title: `${algorithmOf(algorithm).label} on ${problem}`,
    reading: `${sense === "min" ? "Lower" : "Higher"} is better, and ${bands ? "shading is the 95% interval of the mean" : "each point is a mean over the same instances"}.`,
    alternative: `Line chart of the mean best objective of ${algorithmOf(algorithm).words} against evaluations. At ${grouped(longest)}: ${finals.join(", ")}.`,
    data,
    spec: { ...operatorLines(palette, data, lines), height: HEIGHT + 80 },
  };
}

export function raceChart(
  palette: Palette,
  { problem, sense, ranking, race }: AnalyzeResult,
  algorithm: Algorithm,
): Chart {
  const entries = ranking.flatMap((name) =>
    race.entries.filter((entry) => entry.operator === name && entry.algorithm === algorithm),
  );
  const data = entries.flatMap(({ operator, curve }) =>
    curve.map((estimate, i) => ({ operator, evaluations: race.readings[i], ...estimateDatum(estimate) })),
  );
  return progressChart(palette, "race", problem, sense, algorithm, data, true);
}

/** The cells of one problem and algorithm. */
export function experimentChart(palette: Palette, cells: readonly ExperimentResult[]): Chart {
  const { problem, sense, algorithm } = cells[0];
  const data = cells.map(({ operator, evaluations, mean, interval }) => ({
    operator,
    evaluations,
    value: mean,
    low: interval?.[0] ?? null,
    high: interval?.[1] ?? null,
  }));
  // Across instances, an interval mostly shows how the instances differ, and would only blur the lines.
  return progressChart(palette, "experiment", problem, sense, algorithm, data, !cells[0].instancePerRun);
}
