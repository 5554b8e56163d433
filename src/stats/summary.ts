export type Values = ArrayLike<number> & Iterable<number>;

/** Taken from the first value, so that equal values give exactly that value. */
export function mean(values: Values): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i] - values[0];
  return values[0] + sum / values.length;
}

/** In two steps, since a large mean would be rounded. */
export function centred(values: Values): Float64Array {
  const offsets = new Float64Array(values.length);
  for (let i = 0; i < offsets.length; i++) offsets[i] = values[i] - values[0];
  const centre = mean(offsets);
  for (let i = 0; i < offsets.length; i++) offsets[i] -= centre;
  return offsets;
}

/** The sample standard deviation, of at least two values. */
export function standardDeviation(values: Values): number {
  return spreadOfCentred(centred(values));
}

export function spreadOfCentred(deviations: Float64Array): number {
  return Math.sqrt(dot(deviations, deviations) / (deviations.length - 1));
}

export function median(values: Values): number {
  const sorted = Float64Array.from(values).toSorted();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function range(values: Values): [least: number, greatest: number] {
  let [least, greatest] = [Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value < least) least = value;
    if (value > greatest) greatest = value;
  }
  return [least, greatest];
}

export function total(values: Values): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum;
}

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** In place. */
export function divide(values: Float64Array, divisor: number): Float64Array {
  for (let i = 0; i < values.length; i++) values[i] /= divisor;
  return values;
}
