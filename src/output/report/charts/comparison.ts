import { distinct } from "../../../support/grouping.js";
import type { Chart, Datum } from "../content.js";
import { type Palette, WIDTH } from "../theme.js";
import { category, operatorsIn, quantity, withTips } from "./parts.js";

/** Each datum has a problem, an operator and a `value`. */
export function comparisonChart(
  palette: Palette,
  title: string,
  axis: string,
  reading: string,
  all: readonly Datum[],
): Chart {
  const data = all.filter(({ value }) => value !== null);
  const problems = distinct(data.map(({ problem }) => String(problem)));
  const operators = operatorsIn(data);
  const { color, shape } = palette.channels(operators);
  const encoding = {
    y: category("problem", "Problem", problems),
    // With a sort of its own, no name goes into an expression.
    yOffset: { field: "operator", sort: "ascending", scale: { domain: operators } },
    x: quantity("value", axis, { scale: { zero: false, padding: 10 } }),
    color,
    shape,
  };
  return {
    name: `comparison ${title}`,
    title,
    reading,
    alternative: `Dot chart of ${axis.toLowerCase()} for ${operators.length} operators on ${problems.join(", ")}.`,
    data,
    spec: withTips(
      {
        width: WIDTH - 60,
        height: problems.length * Math.max(40, 10 * operators.length),
        mark: { type: "point", filled: true, size: 80, opacity: 1 },
        encoding: { ...encoding, y: { ...encoding.y, axis: { grid: true, tickBand: "extent" } } },
      },
      { Problem: "problem", Operator: "operator", Value: "value" },
    ),
  };
}
