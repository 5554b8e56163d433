import type { CalculusResult } from "../../../theory/calculus/calculus.js";
import type { DistanceResult } from "../../../inspection/compare.js";
import type { DiameterResult } from "../../../theory/diameter/diameter.js";
import { total } from "../../../stats/summary.js";
import { distinct } from "../../../support/grouping.js";
import { significant } from "../../table.js";
import type { Chart, Datum } from "../content.js";
import { FAINT, INK, type Palette, WIDTH } from "../theme.js";
import {
  category,
  estimateDatum,
  INTERVAL_TIPS,
  logQuantity,
  operatorLines,
  operatorRows,
  quantity,
  wholeQuantity,
  withTips,
} from "./parts.js";

function atLongest(data: readonly Datum[]): string {
  const longest = Math.max(...data.map(({ n }) => Number(n)));
  return `At n = ${longest}: ${data
    .filter(({ n }) => n === longest)
    .map(({ operator, value }) => `${operator} ${significant(Number(value), 4).text}`)
    .join(", ")}.`;
}

/** A bar for each operator's `value`, and a tick for its `paper`. */
function barsBesidePaper(palette: Palette, data: readonly Datum[], title: string): Chart["spec"] {
  const { frame, y, color } = operatorRows(palette, data);
  const x = quantity("value", title, { scale: { zero: true } });
  const ticks = {
    mark: { type: "tick", color: INK, size: 22, thickness: 1.5, opacity: 1, aria: false },
    encoding: { x: { ...x, field: "paper" }, y },
  };
  const bars = withTips(
    { mark: { type: "bar", height: 16 }, encoding: { x, y, color } },
    { Operator: "operator", Value: "value", "In the paper": "paper" },
  );
  return { ...frame, layer: [bars, ...(data.some(({ paper }) => typeof paper === "number") ? [ticks] : [])] };
}

/** Many operators share a diameter, so lines would hide each other. A grid of numbers does not. */
export function diameterChart(palette: Palette, results: readonly DiameterResult[]): Chart {
  const data = results.map(({ operator, n, diameter, paper }) => ({
    operator,
    n,
    value: diameter,
    paper: paper?.value ?? null,
  }));
  const common = {
    name: "diameters",
    title: "True diameters",
    alternative: `Chart of each operator's diameter. ${atLongest(data)}`,
    data,
  };
  if (distinct(results.map(({ n }) => n)).length === 1) {
    return {
      ...common,
      reading: "Bars are the most moves that any two permutations lie apart, and ticks are the paper's formulas.",
      spec: barsBesidePaper(palette, data, `Diameter at n = ${results[0].n}`),
    };
  }
  const { frame, y, color } = operatorRows(palette, data);
  const x = { field: "n", type: "ordinal", title: "Permutation length n", axis: { labelAngle: 0 } };
  const opacity = { field: "value", type: "quantitative", scale: { type: "sqrt", range: [0.05, 0.65] }, legend: null };
  const cells = withTips(
    { mark: "rect", encoding: { x, y, color, opacity } },
    { Operator: "operator", n: "n", Diameter: "value", "By the formula": "paper" },
  );
  return {
    ...common,
    reading: "Each number is the most moves that any two permutations lie apart, and stronger colour means more.",
    spec: {
      ...frame,
      layer: [cells, { mark: { type: "text", aria: false }, encoding: { x, y, text: { field: "value" } } }],
    },
  };
}

/** The results of one length. */
export function distributionChart(palette: Palette, results: readonly DiameterResult[]): Chart {
  const data = results.flatMap(({ operator, counts }) =>
    counts.map((count, distance) => ({ operator, distance, count, share: count / total(counts) })),
  );
  const y = quantity("share", "Share of permutations", { scale: { zero: true }, axis: { format: "~%" } });
  return {
    name: `distance distribution ${results[0].n}`,
    title: `Permutations at each distance, n = ${results[0].n}`,
    reading: "A peak far to the left means a large neighbourhood, from which most permutations are a few moves away.",
    alternative: `Line chart of the share of permutations at each edit distance. The commonest: ${results.map(({ operator, counts }) => `${operator} ${counts.indexOf(Math.max(...counts))}`).join(", ")}.`,
    data,
    spec: operatorLines(palette, data, {
      x: wholeQuantity("distance", "Fewest moves from the identity"),
      y,
      tips: { Distance: "distance", Permutations: "count" },
    }),
  };
}

export function calculusChart(palette: Palette, results: readonly CalculusResult[], distance: string): Chart {
  const data: Datum[] = results.flatMap(({ operator, n, details }) => {
    const detail = Object.hasOwn(details, distance) ? details[distance] : undefined;
    return detail
      ? [
          {
            operator,
            n,
            ...estimateDatum(detail),
            paper: detail.paper ? (detail.paper.low + detail.paper.high) / 2 : null,
          },
        ]
      : [];
  });
  const lengths = distinct(data.map(({ n }) => Number(n)));
  const common = {
    name: `calculus ${distance}`,
    title: `Mean change of one move under ${distance}`,
    alternative: `Chart of the mean change under ${distance}. ${atLongest(data)}`,
    data,
  };
  if (lengths.length === 1) {
    return {
      ...common,
      reading: "Shorter bars are gentler moves, and ticks are the paper's limits for large n.",
      spec: barsBesidePaper(palette, data, `Mean change at n = ${lengths[0]}`),
    };
  }
  const values = data.flatMap(({ value, paper }) => [value, paper].filter((figure) => typeof figure === "number"));
  const y = values.every((value) => value > 0)
    ? logQuantity("value", "Mean change", values)
    : quantity("value", "Mean change");
  const tips = { n: "n", Mean: "value", ...INTERVAL_TIPS, "In the paper": "paper" };
  return {
    ...common,
    reading:
      "A line that levels off is an operator whose moves stay small at any size; fine dots are the paper's forms.",
    spec: operatorLines(palette, data, {
      x: logQuantity("n", "Permutation length n", lengths),
      y,
      reference: "paper",
      tips,
    }),
  };
}

export function distanceChart({ distances, normalized }: DistanceResult): Chart {
  const data = Object.keys(distances).flatMap((distance) =>
    typeof normalized[distance] === "number"
      ? [{ distance, value: distances[distance], normalized: normalized[distance] }]
      : [],
  );
  const encoding = {
    y: category(
      "distance",
      "Distance",
      data.map(({ distance }) => distance),
    ),
    x: quantity("normalized", "Share of the maximum", { scale: { domain: [0, 1] }, axis: { format: "~%" } }),
  };
  return {
    name: "distances",
    title: "Normalised distances",
    reading: "A full bar would mean that no two permutations lie further apart under that distance.",
    alternative: `Bar chart of distances: ${data.map(({ distance, value }) => `${distance} ${value}`).join(", ")}.`,
    data,
    spec: withTips(
      { width: WIDTH - 60, height: 20 * data.length, mark: { type: "bar", color: FAINT }, encoding },
      { Distance: "distance", Value: "value" },
    ),
  };
}
