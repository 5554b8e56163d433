import { standardDeviation } from "./summary.js";

const FEWEST_MEMBERS = 10;

/** Values that differ among themselves, and lie much further from all the others. */
export interface Island {
  readonly width: number;
  readonly gap: number;
}

function isIsland(members: readonly number[], gap: number, all: readonly number[], isFirst: boolean): boolean {
  const isolation = gap / (members[members.length - 1] - members[0]);
  const levels = new Set(members).size;
  const isLarge = members.length >= all.length / 10;
  // A landscape of few levels may have some that lie close by chance.
  const needed = levels < 7 ? 30 : isLarge ? 2 : 10;
  return (
    levels > 1 &&
    (isLarge || isFirst) &&
    isolation >= needed &&
    standardDeviation(all) >= 5 * standardDeviation(members)
  );
}

/**
 * An island whose own variation is lost in that of the whole: the mark of a penalty. Ties must be equal. The
 * values are split at their widest gap, and the parts likewise, lowest first.
 */
export function swampedIsland(values: readonly number[]): Island | undefined {
  const sorted = values.toSorted((a, b) => a - b);
  const gapsBefore = new Float64Array(sorted.length + 1).fill(Infinity);
  for (let at = 1; at < sorted.length; at++) gapsBefore[at] = sorted[at] - sorted[at - 1];
  const parts = [[0, sorted.length]];
  for (let part = parts.pop(); part; part = parts.pop()) {
    const [start, end] = part;
    const width = sorted[end - 1] - sorted[start];
    if (end - start < FEWEST_MEMBERS || width === 0) continue;
    const gap = Math.min(gapsBefore[start], gapsBefore[end]);
    if (gap < Infinity && gap > width && isIsland(sorted.slice(start, end), gap, sorted, start === 0))
      return { width, gap };
    let widest = start + 1;
    for (let at = start + 2; at < end; at++) if (gapsBefore[at] > gapsBefore[widest]) widest = at;
    parts.push([widest, end], [start, widest]);
  }
  return undefined;
}

/**
 * The lowest values as an island, however few they are: the mark of a penalty on nearly everything. So few may
 * lie close by chance, so they must be far more isolated, and further from the rest than `sd`.
 */
export function lowestIsland(values: readonly number[], sd: number): Island | undefined {
  const levels = [...new Set(values)].toSorted((a, b) => a - b);
  for (let count = 2; count < levels.length; count++) {
    const [width, gap] = [levels[count - 1] - levels[0], levels[count] - levels[count - 1]];
    if (gap < sd || gap < (count === 2 ? 1000 : 30) * width) continue;
    return values.filter((value) => value < levels[count]).length < values.length / 10 ? { width, gap } : undefined;
  }
  return undefined;
}
