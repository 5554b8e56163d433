import { binCentre, binOf, type Bins, binsFor, zeros } from "../../stats/bins.js";
import { total } from "../../stats/summary.js";
import type { JointHistogram } from "../result.js";

/** For each distance: the count in each bin of the objective, and then the objective's sum above the bins' lower end. */
export type Tally = Map<number, Float64Array>;

/** Few enough distinct values to tally, even for a user's real-valued distance. */
function keyOf(distance: number): number {
  return Number.isInteger(distance) && distance < 10_000 ? distance : Number(distance.toPrecision(3));
}

export function rowOf(tally: Tally, bins: Bins, distance: number): Float64Array {
  const key = keyOf(distance);
  let row = tally.get(key);
  if (!row) tally.set(key, (row = new Float64Array(bins.count + 1)));
  return row;
}

export function count(row: Float64Array, bins: Bins, value: number): void {
  row[binOf(bins, value)]++;
  row[bins.count] += value - bins.low;
}

export function jointOf(method: JointHistogram["method"], bins: Bins, tallies: readonly Tally[]): JointHistogram {
  const rows = tallies.flatMap((tally) => [...tally]).filter(([, row]) => row.some(Boolean));
  const along = binsFor(
    rows.map(([distance]) => distance),
    undefined,
    30,
  );
  const merged = Array.from({ length: along.count }, () => zeros(bins.count + 1));
  for (const [distance, row] of rows) {
    const sums = merged[binOf(along, distance)];
    row.forEach((amount, i) => (sums[i] += amount));
  }
  const columns = merged.flatMap((row, column) => {
    const counts = row.slice(0, -1);
    return total(counts) === 0
      ? []
      : [{ distance: binCentre(along, column), mean: bins.low + row[bins.count] / total(counts), counts }];
  });
  return { method, bins, step: along.width, columns };
}
