export type Values = ArrayLike<number> & Iterable<number>;

/** Taken from the first value, so that equal values give exactly that value. */
export function mean(values: Values): number {
  let sum = 0;
  for (const value of values) sum += value - values[0];
  return values[0] + sum / values.length;
}

/** In two steps, since a large mean would be rounded. */
export function centred(values: Values): Float64Array {
  const offsets = Float64Array.from(values).map((value) => value - values[0]);
  const centre = mean(offsets);
  return offsets.map((offset) => offset - centre);
}

/** The sample standard deviation, of at least two values. */
export function standardDeviation(values: Values): number {
  return Math.sqrt(total(centred(values).map((deviation) => deviation ** 2)) / (values.length - 1));
}

export function median(values: Values): number {
  const sorted = Float64Array.from(values).toSorted();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function range(values: Iterable<number>): [least: number, greatest: number] {
  let [least, greatest] = [Infinity, -Infinity];
  for (const value of values) {
    if (value < least) least = value;
    if (value > greatest) greatest = value;
  }
  return [least, greatest];
}

export function total(values: Iterable<number>): number {
  let sum = 0;
  for (const value of values) sum += value;
  return sum;
}
