import { FDC_BAND } from "../../../enumeration/result.js";
import type { Sense } from "../../../problems/model.js";
import type { Estimate } from "../../../stats/estimate.js";
import { fixed } from "../../table.js";
import type { Chart, Datum } from "../content.js";
import { FAINT, INK, type Palette } from "../theme.js";
import { INTERVAL_TIPS, operatorRows, quantity, withTips } from "./parts.js";

/** Each datum has an operator and a `value`, and may have `low`, `high`, `published` and `editDistance`. */
export function fdcChart(
  palette: Palette,
  problem: string,
  sense: Sense,
  all: readonly Datum[],
  method: Estimate["method"] = "exact",
): Chart {
  const isSampled = method === "sampled";
  const data = all.filter(({ value }) => value !== null);
  const { frame, y, color } = operatorRows(palette, data);
  const x = quantity("value", isSampled ? "FDC among the ends of descents" : "Fitness-distance correlation", {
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
    name: `${isSampled ? "sampled " : ""}fdc ${problem}`,
    title: `${isSampled ? "Sampled " : ""}FDC by operator: ${problem}`,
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
