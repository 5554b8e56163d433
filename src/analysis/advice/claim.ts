// What the parts of an explanation share. A claim rests on figures beyond their error, never on the kind of problem.
import type { Estimate } from "../../stats/estimate.js";
import { distinct } from "../../support/grouping.js";
import { rounded } from "../../support/words.js";
import type { AnalyzeResult, OperatorLandscape } from "../result.js";
import { partsIn } from "./lookup.js";
import type { Advice } from "./result.js";

export type Reasons = Pick<
  AnalyzeResult,
  "operators" | "features" | "otherDisturbs" | "gainLevels" | "mixes" | "overall" | "crossovers"
> & {
  advice: readonly Advice[];
};

/** Words, and the figures that they rest on. */
export interface Claim {
  readonly text: string;
  readonly operators?: readonly string[];
  /** The level whose gains are compared. */
  readonly level?: number;
  /** The operator from whose descents another goes on. */
  readonly stuck?: string;
}

export function joined(text: string, claims: readonly Claim[]): Claim {
  return Object.assign({}, ...claims, { text, operators: claims.flatMap(({ operators = [] }) => operators) }) as Claim;
}

/** Without a figure, or an interval for a sampled one, these are NaN, which wins no comparison. */
function endOf(estimate: Estimate | undefined, end: 0 | 1): number {
  return estimate?.interval?.[end] ?? (estimate?.method === "exact" ? (estimate.value ?? NaN) : NaN);
}
export const low = (estimate?: Estimate): number => endOf(estimate, 0);
export const high = (estimate?: Estimate): number => endOf(estimate, 1);

export function inPercent({ value }: Estimate): string {
  const share = value ?? 0;
  return `${share >= 0.995 && share < 1 ? "over 99" : rounded(100 * share, 2)}%`;
}

type Landscapes = Pick<Reasons, "operators" | "otherDisturbs">;

/** All that is known of an operator. Of one that was raced but not measured, that is what it disturbs. */
export function landscapeOf({ operators, otherDisturbs = {} }: Landscapes, name: string): Partial<OperatorLandscape> {
  if (Object.hasOwn(operators, name)) return operators[name];
  return Object.hasOwn(otherDisturbs, name) ? { disturbs: otherDisturbs[name] } : {};
}

/** The operators whose figures speak for a candidate: its parts, unless it was measured whole and they were not. */
export function measuredParts(reasons: Pick<Reasons, "operators" | "mixes">, name: string): string[] {
  const isMeasured = (operator: string): boolean => Object.hasOwn(reasons.operators, operator);
  const parts = distinct(partsIn(reasons, name));
  return isMeasured(name) && !parts.every(isMeasured) ? [name] : parts;
}
