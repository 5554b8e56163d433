// Where one operator gets further than another: by its gain at a level, or from the ends of the other's descents.
import { mean } from "../../stats/summary.js";
import { distinct } from "../../support/grouping.js";
import { rounded } from "../../support/words.js";
import { type Claim, high, inPercent, landscapeOf, low, type Reasons } from "./claim.js";
import { partsIn } from "./lookup.js";

/** Escapes account for a lead if surely more than this share of descents can be continued. */
const MANY_ESCAPES = 0.25;
/** What happens within so small a first share of a run does not account for its end. */
const EARLIEST_THAT_COUNTS = 0.01;

/**
 * The last level at which `a` surely gains more than `b`, of those where runs of this length spend their time. None if
 * `b` surely gains more later on. Where the runs ended, `b` may: that says nothing of how they got there.
 */
function levelAhead(reasons: Reasons, a: string, b: string, length: number): number {
  const levels = reasons.gainLevels ?? [];
  const gain = (name: string, level: number, end: typeof low): number => {
    const parts = landscapeOf(reasons, name).gains ? [name] : partsIn(reasons, name);
    return mean(parts.map((part) => end(landscapeOf(reasons, part).gains?.[level]?.expected)));
  };
  const isAhead = (x: string, y: string, level: number): boolean => gain(x, level, low) > gain(y, level, high);
  const lastBehind = levels.findLastIndex(({ evaluations }, level) => evaluations < length && isAhead(b, a, level));
  const isLivedIn = (evaluations: number): boolean =>
    evaluations <= length && Math.max(1, evaluations) >= EARLIEST_THAT_COUNTS * length;
  return levels.findLastIndex(
    ({ evaluations }, level) => level > lastBehind && isLivedIn(evaluations) && isAhead(a, b, level),
  );
}

/** Says where one of `names` gains more than `other`, if the figures show it. */
export function gainClause(
  reasons: Reasons,
  names: readonly string[],
  other: string,
  length: number,
): Claim | undefined {
  const [found] = names
    .map((name) => ({ name, level: levelAhead(reasons, name, other, length) }))
    .filter(({ level }) => level >= 0)
    .toSorted((a, b) => b.level - a.level);
  const level = found && reasons.gainLevels?.[found.level];
  if (!level) return undefined;
  const where =
    level.evaluations === 0
      ? "from random solutions"
      : `from solutions of about ${levelObjectives(reasons)[found.level]}`;
  return {
    text: `${where}, ${found.name} gains more per evaluation than ${other}`,
    operators: [found.name, other],
    level: found.level,
  };
}

/** Each level's objective, with as many digits as tell them apart. */
export function levelObjectives({ gainLevels = [] }: Pick<Reasons, "gainLevels">): string[] {
  const values = gainLevels.map(({ objective }) => objective.value ?? 0);
  const to = (digits: number): string[] => values.map((value) => rounded(value, digits));
  return to([3, 4, 5, 6, 9, 12].find((digits) => distinct(to(digits)).length === distinct(values).length) ?? 15);
}

/** Says which of `names` can go on from most of the descents of `stuck`, if any can from many. */
export function escapeClause(reasons: Reasons, names: readonly string[], stuck: string): Claim | undefined {
  const [found] = names
    .map((by) => ({ by, share: landscapeOf(reasons, stuck).escapedBy?.[by] }))
    .filter(({ by, share }) => by !== stuck && !share?.caveat && low(share) > MANY_ESCAPES)
    .toSorted((a, b) => low(b.share) - low(a.share));
  if (!found?.share) return undefined;
  const text = `${found.by} has a better move at the end of ${inPercent(found.share)} of ${stuck}'s descents`;
  return { text, operators: [found.by, stuck], stuck };
}
