// Where the advice reads its runs: evenly spaced on a log axis.
import { distinct } from "../../support/grouping.js";

export const READINGS = 12;
const CLOSE_READINGS_PER_TENFOLD = 8;

function spaced(first: number, last: number, count: number): number[] {
  const at = (i: number): number => Math.round(first * Math.exp((Math.log(last / first) * i) / (count - 1)));
  return distinct(Array.from({ length: count }, (_, i) => at(i)));
}

export function readingsUpTo(evaluations: number): number[] {
  return spaced(Math.min(10, evaluations), evaluations, READINGS);
}

/** Close enough to draw a curve, and to read off when it passes a value. */
export function closeReadingsUpTo(evaluations: number): number[] {
  return spaced(1, evaluations, 1 + Math.max(1, Math.round(CLOSE_READINGS_PER_TENFOLD * Math.log10(evaluations))));
}
