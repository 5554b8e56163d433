import type { Estimate } from "../../stats/estimate.js";
import { type Cell, type Figure, significant } from "../table.js";

export type NumberStyle = (value: number) => Figure;

/** A sampled figure carries a tilde, so that it is never taken for an exact one. */
export function estimateCell(
  { value, method }: Estimate,
  style: NumberStyle = (figure) => significant(figure, 4),
): Figure {
  return { value, text: value === null ? "-" : `${method === "sampled" ? "~" : ""}${style(value).text}` };
}

export function intervalCell(
  interval: readonly number[] | null | undefined,
  style: NumberStyle = (figure) => significant(figure, 4),
): Cell {
  return interval ? { value: null, text: `${style(interval[0]).text} to ${style(interval[1]).text}` } : null;
}

/** The columns of tidy data for one figure. */
export function estimateRecord({
  value,
  method,
  interval,
  samples,
  reason,
  caveat,
}: Estimate): Record<string, Cell | undefined> {
  return { value, method, low: interval?.[0], high: interval?.[1], samples, reason, caveat };
}
