import type { DistanceModel } from "../../distances/model.js";
import type { OperatorModel } from "../../operators/model.js";
import { Move } from "../../operators/move.js";
import { factorial } from "../../permutation/counting.js";
import { forEachArrangement } from "../../permutation/heap.js";
import { identity } from "../../permutation/permutation.js";
import { add, exactSum, multiply } from "../../stats/exact.js";
import { type Ratio, ratio } from "../../stats/ratio.js";

/** Moves times length: about a second's work. */
const MOST_LISTED_WORK = 6e7;

/**
 * The mean change over every move, weighted by its probability; undefined if there are too many. A
 * built-in distance gives the same from every start, and a user's own is averaged over all of them.
 */
export function listedChange({ listing }: OperatorModel, distance: DistanceModel, n: number): Ratio | undefined {
  const starts = distance.definition ? 1 : factorial(n);
  if (!listing?.count(n) || listing.chancesDiffer || !(starts * listing.count(n) * n <= MOST_LISTED_WORK))
    return undefined;
  const between = distance.meter(n);
  const [p, moved, move] = [identity(n), identity(n), new Move(n)];
  const sums: number[] = [];
  forEachArrangement(p, distance.definition ? 0 : n, () =>
    listing.forEach(n, move, (group) => {
      for (let i = 0; i < n; i++) moved[i] = p[i];
      move.apply(moved);
      sums[group] = (sums[group] ?? 0) + between(p, moved);
    }),
  );
  const total = sums.reduce(
    (sofar, sum, group) => add(sofar, multiply(exactSum([sum]), listing.probability(n, group))),
    ratio(0),
  );
  return multiply(total, ratio(1, starts));
}
