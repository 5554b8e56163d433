import type { AnalyzeResult } from "../../../analysis/result.js";
import { binCentre } from "../../../stats/bins.js";
import type { Estimate } from "../../../stats/estimate.js";
import { median, range } from "../../../stats/summary.js";
import { fixed } from "../../table.js";
import type { Chart } from "../content.js";
import { ACCENT, INK } from "../theme.js";
import { panels } from "./panels.js";
import { quantity } from "./parts.js";

/** A distance that reaches this many times further than most would leave the other panels a sliver. */
const MOST_SPREAD = 4;

const tidy = (value: number): number => Number(value.toPrecision(10));

/** Objective against distance, for those of these operators that have it. All were measured by `method`. */
export function jointChart(
  { problem, operators }: AnalyzeResult,
  names: readonly string[],
  method: Estimate["method"],
): Chart {
  const drawn = names.flatMap((operator) => {
    const { fdc, joint } = operators[operator];
    const panel = `${operator}${fdc === null ? "" : `, r = ${fixed(fdc, 2).text}`}`;
    return joint?.columns.length ? [{ ...joint, panel, reach: joint.columns.at(-1)?.distance || 1 }] : [];
  });
  const reaches = drawn.map(({ reach }) => reach);
  const isScaled = range(reaches)[1] > MOST_SPREAD * median(reaches);
  const data = drawn.flatMap(({ panel, bins, columns }) =>
    columns.flatMap(({ distance, mean, counts }) =>
      counts.flatMap((count, bin) =>
        count === 0
          ? []
          : [{ panel, distance: tidy(distance), objective: tidy(binCentre(bins, bin)), count, mean: tidy(mean) }],
      ),
    ),
  );
  const [counted, target] = method === "exact" ? ["permutations", "nearest optimum"] : ["descents", "best solution"];
  const x = quantity("across", isScaled ? "Share of the greatest distance" : `Distance to the ${target}`, {
    scale: isScaled ? { domain: [0, 1], clamp: true } : { zero: false, nice: false },
    axis: { grid: false, tickCount: 4, ...(isScaled ? { format: "~%" } : { tickMinStep: 1, format: ",d" }) },
  });
  const y = quantity("objective", "Objective", {
    scale: { zero: false, nice: false },
    axis: { grid: false, tickCount: 4 },
  });
  const most = Math.max(2, range(data.map(({ count }) => count))[1]);
  const opacity = {
    field: "count",
    type: "quantitative",
    title: `Number of ${counted}`,
    scale: { type: "log", domain: [1, most], range: [0.22, 1] },
    legend: {
      values: [...new Set([1, Math.round(Number(Math.sqrt(most).toPrecision(1))), most])],
      format: ",d",
      symbolType: "square",
      symbolFillColor: ACCENT,
      titleOrient: "left",
    },
  };
  const cells = {
    transform: [
      { calculate: "(datum.distance - datum.step / 2) / datum.unit", as: "across" },
      { calculate: "(datum.distance + datum.step / 2) / datum.unit", as: "right" },
      { calculate: "datum.objective - datum.bin / 2", as: "low" },
      { calculate: "datum.objective + datum.bin / 2", as: "high" },
    ],
    mark: { type: "rect", color: ACCENT, aria: false },
    encoding: { x, x2: { field: "right" }, y: { ...y, field: "low" }, y2: { field: "high" }, opacity },
  };
  const means = {
    transform: [
      { calculate: "datum.distance / datum.unit", as: "across" },
      { aggregate: [{ op: "min", field: "mean", as: "objective" }], groupby: ["panel", "panelNumber", "across"] },
    ],
    mark: { type: "line", color: INK, strokeWidth: 1.5, aria: false },
    encoding: { x, y },
  };
  return {
    name: `objective against distance ${method} ${problem}`,
    title: `Objective against distance, over ${method === "exact" ? "all permutations" : "the ends of descents"}`,
    reading: `Stronger colour means more ${counted}. Where the line of means is steep, the objective tells how far away the ${target} is.`,
    alternative: `Density of objective against distance to the ${target}, with a panel each for ${names.join(", ")}.`,
    ...panels(data, 170, [cells, means], (i) => ({
      step: drawn[i].step,
      bin: drawn[i].bins.width,
      unit: isScaled ? reaches[i] : 1,
    })),
  };
}
