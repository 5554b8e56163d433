import type { Estimate } from "../../stats/estimate.js";
import { type Cell, type Figure, significant } from "../table.js";

export type Format = (value: number) => Figure;

/** A sampled figure carries a tilde, so that it is never taken for an exact one. */
export function estimateCell({ value, method }: Estimate, format: Format = (figure) => significant(figure, 4)): Figure {
  return { value, text: value === null ? "-" : `${method === "sampled" ? "~" : ""}${format(value).text}` };
}

export function intervalCell(
  interval: readonly number[] | null | undefined,
  format: Format = (figure) => significant(figure, 4),
): Cell {
  return interval ? { value: null, text: `${format(interval[0]).text} to ${format(interval[1]).text}` } : null;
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
