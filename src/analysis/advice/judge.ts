import { holmAdjusted, SIGNIFICANCE } from "../../stats/rank-sum.js";
import { pAbove } from "../../stats/stratified.js";
import { byMeanRank, type Course, type Entry, FINAL, strataOf } from "./entry.js";

/** Which entries lead on some courses, taken together. */
export interface Judgement {
  readonly winner: Entry;
  /** The winner, and then all others that ran on every one of the courses, best first. */
  readonly entries: readonly Entry[];
  /** The adjusted p of each of those others. */
  readonly p: ReadonlyMap<Entry, number>;
  readonly leaders: readonly Entry[];
}

/** A larger pool adds little power, and slows the exact test. */
const LARGEST_POOL = 60;

/**
 * Holds an entry's screening runs against the runs that others made afterwards. Those cannot have been flattered by
 * the choice. If the entry is as good as any, they come from nothing better than it, whichever operators made them.
 */
function pFromScreening(entry: Entry, others: readonly Entry[], courses: readonly Course[]): number {
  const last = entry.lastScreened(courses);
  if (last < 0) return 1;
  const strata = strataOf(courses, (course) => [
    entry.costs(course, 0, last),
    [
      ...others.flatMap((other) => other.costs(course, FINAL, FINAL)),
      ...others.flatMap((other) => other.costs(course, last + 1, FINAL - 1)),
    ].slice(0, LARGEST_POOL),
  ]);
  // It could have left after any round, so each round gets half the level of the one before.
  return 2 ** (last + 1) * pAbove(strata);
}

function pFromFreshRuns(entry: Entry, winner: Entry, finalists: number, courses: readonly Course[]): number {
  if (!entry.ranOn(courses, FINAL)) return 1;
  // Any of the finalists could have come out as the winner.
  return finalists * pAbove(strataOf(courses, (course) => [entry.costs(course, FINAL), winner.costs(course, FINAL)]));
}

/**
 * The winner is the finalist with the best mean rank. Another entry is no leader if either test finds it behind, after
 * Holm's adjustment over all entries. So equal operators lose one of their number in at most 5% of all cells.
 */
export function judge(field: readonly Entry[], courses: readonly Course[]): Judgement {
  const ran = field.filter((entry) => entry.ranOn(courses));
  const finalists = ran.filter((entry) => entry.ranOn(courses, FINAL, FINAL));
  const [winner] = byMeanRank(finalists, courses);
  const others = byMeanRank(ran, courses).filter((entry) => entry !== winner);
  const unadjusted = others.map((entry) => {
    const rest = ran.filter((other) => other !== entry);
    return 2 * Math.min(pFromScreening(entry, rest, courses), pFromFreshRuns(entry, winner, finalists.length, courses));
  });
  const adjusted = holmAdjusted(unadjusted, ran.length);
  return {
    winner,
    entries: [winner, ...others],
    p: new Map(others.map((entry, i) => [entry, adjusted[i]])),
    leaders: [winner, ...others.filter((_, i) => adjusted[i] >= SIGNIFICANCE)],
  };
}
