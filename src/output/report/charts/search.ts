import { algorithmOf } from "../../../algorithms/registry.js";
import type { ExperimentResult } from "../../../experiment/result.js";
import { significant } from "../../table.js";
import { pairLabel, setUpLabel } from "../../tables/experiment.js";
import { grouped } from "../../../support/words.js";
import type { Chart } from "../content.js";
import { HEIGHT, type Palette } from "../theme.js";
import { INTERVAL_TIPS, logQuantity, objectiveQuantity, operatorLines } from "./parts.js";

/** The cells of one problem and algorithm. */
export function experimentChart(palette: Palette, cells: readonly ExperimentResult[]): Chart {
  const { problem, sense, algorithm, instancePerRun } = cells[0];
  const data = cells.map((cell) => ({
    operator: setUpLabel(cell),
    evaluations: cell.evaluations,
    value: cell.mean,
    low: cell.interval?.[0] ?? null,
    high: cell.interval?.[1] ?? null,
  }));
  // Across instances, an interval mostly shows how the instances differ, and would only blur the lines.
  const bands = !instancePerRun;
  const lengths = data.map(({ evaluations }) => evaluations);
  const longest = Math.max(...lengths);
  const finals = data
    .filter(({ evaluations }) => evaluations === longest)
    .map(({ operator, value }) => `${operator} ${significant(value, 4).text}`);
  const ends = data.flatMap(({ value, low }) => [value, low ?? value]);
  const lines = {
    x: logQuantity("evaluations", "Evaluations", lengths),
    y: objectiveQuantity("Mean best objective", ends),
    bands,
    // The names of pairs need more room than three columns leave.
    ...(cells.some((cell) => cell.crossover !== undefined && setUpLabel(cell) === pairLabel(cell)) && {
      legendColumns: 2,
    }),
    tips: { Evaluations: "evaluations", Mean: "value", ...INTERVAL_TIPS },
  };
  return {
    name: `experiment ${problem} ${algorithm}`,
    title: `${algorithmOf(algorithm).label} on ${problem}`,
    reading: `${sense === "min" ? "Lower" : "Higher"} is better, and ${bands ? "shading is the 95% interval of the mean" : "each point is a mean over the same instances"}.`,
    alternative: `Line chart of the mean best objective of ${algorithmOf(algorithm).words} against evaluations. At ${grouped(longest)}: ${finals.join(", ")}.`,
    data,
    spec: { ...operatorLines(palette, data, lines), height: HEIGHT + 80 },
  };
}
