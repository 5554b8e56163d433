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

/** Doubles that differ do so within this many digits. */
const ALL_DIGITS = 17;

/** Ends that differ get as many digits as it takes to show that. */
export function intervalCell(
  interval: readonly number[] | null | undefined,
  style: NumberStyle = (figure) => significant(figure, 4),
): Cell {
  if (!interval) return null;
  let ends = interval.map((end) => style(end).text);
  const [factor, unit] = ends[0].endsWith("%") ? [100, "%"] : [1, ""];
  const shown = ends[0].replace(/^[^1-9]*|e.*|\D/g, "").length;
  for (
    let digits = Math.min(shown + 1, ALL_DIGITS);
    ends[0] === ends[1] && interval[0] !== interval[1] && digits <= ALL_DIGITS;
    digits++
  )
    ends = interval.map((end) => significant(factor * end, digits).text + unit);
  return { value: null, text: ends.join(" to ") };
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
