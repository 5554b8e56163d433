// The distances that stand for each feature. Each is divided by its mean between unrelated permutations.
import { exactMatch } from "../../distances/cycle-based.js";
import { squaredDeviation } from "../../distances/displacement-based.js";
import { cyclicEdge, cyclicRType } from "../../distances/edge-based.js";
import type { DistanceDefinition } from "../../distances/model.js";
import { kendallTau } from "../../distances/order-based.js";
import { factorial } from "../../permutation/counting.js";
import type { Feature } from "../result.js";

export type Share = Feature | "unstructured";

export const SHARE_WORDS: Record<Share, string> = {
  position: "which element stands where",
  adjacency: "which elements are neighbours",
  direction: "which element directly follows which",
  order: "which elements come earlier",
  unstructured: "what changes with any move, however small",
};
export const SHARES = Object.keys(SHARE_WORDS) as Share[];
export const FEATURES = SHARES.filter((share) => share !== "unstructured");

export interface FeatureColumn {
  readonly feature: Share;
  readonly of: DistanceDefinition["ofRelative"];
  /** Its mean between two uniformly random permutations, from n = 2. */
  readonly unrelated: (n: number) => number;
}

/** The distance that counts each feature. */
export const FEATURE_DISTANCES = {
  position: { feature: "position", of: exactMatch.ofRelative, unrelated: (n) => n - 1 },
  adjacency: { feature: "adjacency", of: cyclicEdge.ofRelative, unrelated: (n) => (n * Math.max(0, n - 3)) / (n - 1) },
  direction: { feature: "direction", of: cyclicRType.ofRelative, unrelated: (n) => (n * (n - 2)) / (n - 1) },
  order: { feature: "order", of: kendallTau.ofRelative, unrelated: (n) => (n * (n - 1)) / 4 },
} as const satisfies { [Name in Feature]: FeatureColumn & { feature: Name } };

export function byFeature<Value>(valueOf: (feature: Feature) => Value): Record<Feature, Value> {
  return Object.fromEntries(FEATURES.map((feature) => [feature, valueOf(feature)])) as Record<Feature, Value>;
}

export function byShare<Value>(valueOf: (share: Share) => Value): Record<Share, Value> {
  return { ...byFeature(valueOf), unstructured: valueOf("unstructured") };
}

export const FEATURE_COLUMNS: readonly FeatureColumn[] = [
  ...Object.values(FEATURE_DISTANCES),
  // A term that depends on the places of two elements changes when either moves.
  {
    feature: "position",
    of: (relative, scratch) => 1 - (1 - exactMatch.ofRelative(relative, scratch) / relative.length) ** 2,
    unrelated: (n) => 1 - 2 / n ** 2,
  },
  { feature: "order", of: squaredDeviation.ofRelative, unrelated: (n) => (n * (n * n - 1)) / 6 },
  {
    feature: "unstructured",
    of: (relative) => +relative.some((source, i) => source !== i),
    unrelated: (n) => 1 - 1 / factorial(Math.min(n, 20)),
  },
];

/** Writes the columns of a rearrangement to the start of `row`. A column that no two permutations differ in is 0. */
export function columnMeter(
  columns: readonly FeatureColumn[],
  n: number,
): (arrangement: Int32Array, row: Float64Array) => void {
  const scratch = new Int32Array(n + 1);
  const means = columns.map(({ unrelated }) => unrelated(n) || 1);
  return (arrangement, row) => {
    for (let i = 0; i < columns.length; i++) row[i] = columns[i].of(arrangement, scratch) / means[i];
  };
}

/** Roughly the nanoseconds that all the columns of one rearrangement take. */
export function columnsEffort(n: number): number {
  return 200 + n * (15 + 4 * Math.log2(n));
}
