import type { AnalyzeResult, JointHistogram } from "../../../analysis/result.js";
import { FDC_BAND } from "../../../enumeration/result.js";
import type { Sense } from "../../../problems/model.js";
import { binCentre } from "../../../stats/bins.js";
import { fixed, significant } from "../../table.js";
import type { Chart, Datum } from "../content.js";
import { FAINT, HEIGHT, INK, type Palette, WIDTH } from "../theme.js";
import { INTERVAL_TIPS, operatorRows, quantity, withTips } from "./parts.js";

/** Each datum has an operator and a `value`, and may have `low`, `high`, `published` and `editDistance`. */
export function fdcChart(palette: Palette, problem: string, sense: Sense, all: readonly Datum[]): Chart {
  const data = all.filter(({ value }) => value !== null);
  const { frame, y, color } = operatorRows(palette, data);
  const x = quantity("value", "Fitness-distance correlation", {
    scale: { domain: [-1, 1] },
    axis: { values: [-1, -0.5, 0, 0.5, 1] },
  });
  const has = (field: string): boolean => data.some((datum) => typeof datum[field] === "number");
  const mark = (field: string, look: object, more: object = {}): object[] =>
    has(field) ? [{ mark: { ...look, color: INK, aria: false }, encoding: { y, x: { ...x, field }, ...more } }] : [];
  const extras = [
    ...(has("low") ? ["lines are 95% intervals"] : []),
    ...(has("published") ? ["ticks are the paper's values"] : []),
    ...(has("editDistance") ? ["diamonds use the true edit distance"] : []),
  ];
  return {
    name: `fdc ${problem}`,
    title: `FDC by operator: ${problem}`,
    reading: `${[`Bars that pass the grey band of ±${FDC_BAND} to the ${sense === "min" ? "right" : "left"} mean that better solutions lie nearer the best`, ...extras].join("; ")}.`,
    alternative: `Bar chart of fitness-distance correlation: ${data.map(({ operator, value }) => `${operator} ${fixed(Number(value), 2).text}`).join(", ")}.`,
    data,
    spec: {
      ...frame,
      layer: [
        {
          data: { values: [{ from: -FDC_BAND, to: FDC_BAND }] },
          mark: { type: "rect", color: FAINT, opacity: 0.22, aria: false },
          encoding: { x: { ...x, field: "from" }, x2: { field: "to" } },
        },
        withTips(
          { mark: { type: "bar", height: 16 }, encoding: { y, x, color } },
          {
            Operator: "operator",
            r: "value",
            ...INTERVAL_TIPS,
            "In the paper": "published",
            "With true edit distance": "editDistance",
          },
        ),
        ...mark("low", { type: "rule" }, { x2: { field: "high" } }),
        ...mark("published", { type: "tick", size: 22, thickness: 1.5, opacity: 1 }),
        ...mark("editDistance", { type: "point", shape: "diamond", size: 50, strokeWidth: 1.2, opacity: 1 }),
      ],
    },
  };
}

export function jointChart(
  palette: Palette,
  { problem, operators }: AnalyzeResult,
  operator: string,
  { method, bins, step, columns }: JointHistogram,
): Chart {
  const { fdc, distance } = operators[operator];
  const tidy = (value: number): number => Number(value.toPrecision(10));
  const data = columns.flatMap((column) =>
    column.counts.flatMap((count, bin) =>
      count === 0
        ? []
        : [{ distance: tidy(column.distance), objective: tidy(binCentre(bins, bin)), count, mean: tidy(column.mean) }],
    ),
  );
  const [counted, target] = method === "exact" ? ["permutations", "nearest optimum"] : ["descents", "best solution"];
  const isWhole = columns.every((column) => Number.isInteger(2 * column.distance));
  const x = quantity("distance", `Distance to the ${target}`, {
    scale: { zero: false, nice: false },
    axis: { grid: false, ...(isWhole && { tickMinStep: 1, format: ",d" }) },
  });
  const y = quantity("objective", "Objective", { scale: { zero: false, nice: false }, axis: { grid: false } });
  const edges = (field: string, width: number): object[] =>
    [-1, 1].map((side) => ({
      calculate: `datum.${field} + ${(side * width) / 2}`,
      as: `${field}${side < 0 ? "From" : "To"}`,
    }));
  const greatest = Math.max(2, ...data.map(({ count }) => count));
  const ticks = [...new Set([1, Math.round(Number(Math.sqrt(greatest).toPrecision(1))), greatest])];
  const opacity = {
    field: "count",
    type: "quantitative",
    title: `Number of ${counted}`,
    scale: { type: "log", domain: [1, greatest], range: [0.14, 1] },
    legend: { values: ticks, format: ",d", symbolType: "square", symbolFillColor: palette.colourOf(operator) },
  };
  const [first, last] = [columns.at(0), columns.at(-1)].map(
    (column) => `${significant(column?.mean ?? 0, 4).text} at distance ${significant(column?.distance ?? 0, 4).text}`,
  );
  return {
    name: `objective against distance ${problem} ${operator}`,
    title: `${operator}, by ${distance} distance${fdc === null ? "" : ` (r = ${fixed(fdc, 2).text})`}`,
    reading: `Stronger colour means more ${counted}, and a steep mean line means that the objective tells how far away the ${target} is.`,
    alternative: `Density of objective against distance for ${operator}. The mean objective goes from ${first} to ${last}.`,
    data,
    spec: {
      width: WIDTH,
      height: HEIGHT - 30,
      layer: [
        withTips(
          {
            transform: [...edges("distance", step), ...edges("objective", bins.width)],
            mark: { type: "rect", color: palette.colourOf(operator) },
            encoding: {
              x: { ...x, field: "distanceFrom" },
              x2: { field: "distanceTo" },
              y: { ...y, field: "objectiveFrom" },
              y2: { field: "objectiveTo" },
              opacity,
            },
          },
          { Distance: "distance", Objective: "objective", Count: "count" },
        ),
        {
          transform: [{ aggregate: [{ op: "min", field: "mean", as: "objective" }], groupby: ["distance"] }],
          mark: {
            type: "line",
            color: INK,
            strokeWidth: 1.8,
            aria: false,
            point: { color: INK, size: 22, aria: false },
          },
          encoding: { x, y },
        },
      ],
    },
  };
}
