import { identity, inverse } from "../permutation/permutation.js";
import { rank } from "../permutation/rank.js";
import { ratioToNumber } from "../stats/ratio.js";
import type { MoveListing } from "./model.js";
import { Move } from "./move.js";

export interface DistinctMove {
  /** The position to which it sends each position's element. */
  readonly destinations: Int32Array;
  probability: number;
}

/** The probability of a listed move, by its group. */
export function probabilities(listing: MoveListing, n: number): (group: number) => number {
  const known: number[] = [];
  return (group) => (known[group] ??= ratioToNumber(listing.probability(n, group)));
}

/** Each move once, with the probabilities of its repeats added up. For n up to 18. */
export function distinctMoves(listing: MoveListing, n: number): DistinctMove[] {
  const byRank = new Map<number, DistinctMove>();
  const [move, unmoved, arrangement] = [new Move(n), identity(n), identity(n)];
  const probabilityOf = probabilities(listing, n);
  listing.forEach(n, move, (group) => {
    arrangement.set(unmoved);
    move.apply(arrangement);
    const destinations = inverse(arrangement);
    const place = rank(destinations);
    const known = byRank.get(place);
    if (known) known.probability += probabilityOf(group);
    else byRank.set(place, { destinations, probability: probabilityOf(group) });
  });
  return [...byRank.values()];
}
