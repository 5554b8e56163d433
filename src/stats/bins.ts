/** Equal intervals: number i runs from `low + i * width` up to the next. */
export interface Bins {
  low: number;
  width: number;
  count: number;
}

const MOST_BINS = 40;

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}

/** Whole numbers get bins that each hold equally many of the values that occur, so that no false comb appears. */
export function binsFor(values: ArrayLike<number>, most = MOST_BINS): Bins {
  let [least, greatest, step] = [Infinity, -Infinity, 0];
  for (let i = 0; i < values.length; i++) {
    least = Math.min(least, values[i]);
    greatest = Math.max(greatest, values[i]);
    if (step >= 0)
      step = Number.isSafeInteger(values[i]) ? greatestCommonDivisor(Math.abs(values[i] - values[0]), step) : -1;
  }
  // Real values this close differ only by rounding.
  if (step <= 0 && greatest - least <= 1e-12 * Math.abs(least)) {
    const width = Math.max(1, 1e-6 * Math.abs(least));
    return { low: least - width / 2, width, count: 1 };
  }
  if (step < 0) return { low: least, width: (greatest - least) / most, count: most };
  const points = (greatest - least) / step + 1;
  const perBin = Math.ceil(points / most);
  return { low: least - step / 2, width: perBin * step, count: Math.ceil(points / perBin) };
}

/** A value past either end goes into the bin at that end. */
export function binOf({ low, width, count }: Bins, value: number): number {
  return Math.max(0, Math.min(count - 1, Math.floor((value - low) / width)));
}

export function binCentre({ low, width }: Bins, bin: number): number {
  return low + (bin + 0.5) * width;
}

export function zeros(length: number): number[] {
  return Array.from({ length }, () => 0);
}

export function histogram(bins: Bins, values: ArrayLike<number>): number[] {
  const counts = zeros(bins.count);
  for (let i = 0; i < values.length; i++) counts[binOf(bins, values[i])]++;
  return counts;
}
