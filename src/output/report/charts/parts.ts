import type { Estimate } from "../../../stats/estimate.js";
import { range } from "../../../stats/summary.js";
import { distinct } from "../../../support/grouping.js";
import type { Datum } from "../content.js";
import type { Spec } from "../spec.js";
import { HEIGHT, type Palette, WIDTH } from "../theme.js";

/** Nothing is stacked, since Vega-Lite would put the operators' names into an expression to order the stack. */
export function quantity(field: string, title: string, more: Spec = {}): Spec {
  return { field, type: "quantitative", title, scale: { zero: false }, stack: null, ...more };
}

/** A log axis with a tick at each power of ten, or of two where the range is short. */
export function logQuantity(field: string, title: string, values: readonly number[]): Spec {
  const [least, greatest] = range(values);
  const base = values.every((value) => Number.isInteger(Math.log2(value))) ? 2 : 10;
  const steps = base === 10 && greatest / least < 500 ? [1, 2, 5] : [1];
  const ticks = Array.from({ length: 16 }, (_, power) => steps.map((step) => step * base ** (power - 1))).flat();
  return quantity(field, title, {
    scale: { type: "log", nice: false, padding: 10 },
    axis: { values: ticks.filter((tick) => tick >= least && tick <= greatest), format: ",~r", labelOverlap: true },
  });
}

/** For the field `value`. A log scale spreads falling lines where they end, which is where they differ. */
export function objectiveQuantity(title: string, values: readonly number[]): Spec {
  const [least, greatest] = range(values);
  return least > 0 && greatest > 6 * least
    ? logQuantity("value", `${title} (log scale)`, values)
    : quantity("value", title);
}

/** An axis of categories that needs no lines. */
export const BARE = { ticks: false, domain: false, labelPadding: 6 };

export function wholeQuantity(field: string, title: string, more: Spec = {}): Spec {
  return quantity(field, title, { axis: { tickMinStep: 1, format: ",d" }, ...more });
}

export function category(field: string, title: string, order: readonly string[]): Spec {
  return { field, type: "nominal", title, scale: { domain: order } };
}

/** Tooltips, from pairs of a fixed label and a field. The page shows the same text that screen readers get. */
export function withTips(layer: Spec, tips: Readonly<Record<string, string>>): Spec {
  const shown = (field: string): string =>
    `(isNumber(datum.${field}) ? format(datum.${field}, abs(datum.${field}) < 1000 ? '.4~g' : ',.0f') : datum.${field})`;
  const parts = Object.entries(tips).map(
    ([label, field], i) => `(isValid(datum.${field}) ? '${i > 0 ? "; " : ""}${label}: ' + ${shown(field)} : '')`,
  );
  const transform = [
    ...((layer["transform"] as Spec[] | undefined) ?? []),
    { calculate: parts.join(" + "), as: "tip" },
  ];
  return {
    ...layer,
    transform,
    encoding: { ...(layer["encoding"] as Spec), description: { field: "tip" }, tooltip: { field: "tip" } },
  };
}

export function only(field: string, equal: string | boolean): Spec[] {
  return [{ filter: { field, equal } }];
}

export function estimateDatum({ value, interval, method }: Estimate): Datum & Pick<Estimate, "value"> {
  return { value, low: interval?.[0] ?? null, high: interval?.[1] ?? null, method };
}

export const INTERVAL_TIPS = { "95% from": "low", to: "high" };

export function operatorsIn(data: readonly Datum[]): string[] {
  return distinct(data.map(({ operator }) => String(operator)));
}

interface Lines {
  readonly x: Spec;
  readonly y: Spec;
  readonly tips: Readonly<Record<string, string>>;
  /** Shades from `low` to `high`. */
  readonly bands?: boolean;
  readonly legendColumns?: number;
  /** A field to draw as thin dotted lines behind. */
  readonly reference?: string;
}

/** A line with markers for each operator. A legend under a whole row has room for more columns. */
export function operatorLayers(palette: Palette, operators: readonly string[], lines: Lines): Spec[] {
  const { x, y, tips, bands, reference, legendColumns } = lines;
  const { color, shape, strokeDash } = palette.channels(operators, legendColumns);
  const band = {
    mark: { type: "area", opacity: 0.16, aria: false },
    encoding: { x, y: { ...y, field: "low" }, y2: { field: "high" }, color },
  };
  return [
    ...(bands ? [band] : []),
    ...(reference
      ? [
          {
            mark: { type: "line", strokeWidth: 1, strokeDash: [1, 3], aria: false },
            encoding: { x, y: { ...y, field: reference }, color },
          },
        ]
      : []),
    { mark: { type: "line", strokeWidth: 1.8, aria: false }, encoding: { x, y, color, strokeDash } },
    withTips(
      { mark: { type: "point", filled: true, size: 46, opacity: 1 }, encoding: { x, y, color, shape } },
      { Operator: "operator", ...tips },
    ),
  ];
}

export function operatorLines(palette: Palette, data: readonly Datum[], lines: Lines): Spec {
  return { width: WIDTH, height: HEIGHT, layer: operatorLayers(palette, operatorsIn(data), lines) };
}

const ROW_HEIGHT = 28;

/** One row for each operator, in the order of the data. */
export function operatorRows(palette: Palette, data: readonly Datum[]): { frame: Spec; y: Spec; color: Spec } {
  const operators = operatorsIn(data);
  return {
    frame: { width: WIDTH - 60, height: Math.max(3, operators.length) * ROW_HEIGHT },
    y: category("operator", "Operator", operators),
    color: palette.channels(operators, 0).color,
  };
}
