import { range } from "./summary.js";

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

/** A finer grid than this leaves no visible comb. */
const FINEST_GRID = 4000;

/** In steps. However wide the tolerance, a value further off than this is not on the grid. */
const MOST_OFF_GRID = 0.1;

/** The step of the coarsest grid on which all values lie, such as 2, a tenth or a third; or undefined if there is none. */
function gridStep(values: ArrayLike<number>, least: number, spread: number, tolerance: number): number | undefined {
  let step = 0;
  for (let i = 0; i < values.length && step >= 0; i++)
    step = Number.isSafeInteger(values[i]) ? greatestCommonDivisor(values[i] - least, step) : -1;
  if (step > 0) return step;

  const error = Math.max(1e-9, (2 * Math.max(tolerance, Number.EPSILON * Math.abs(least))) / spread);
  const isOnGrid = (share: number, parts: number): boolean =>
    Math.abs(share * parts - Math.round(share * parts)) <= Math.min(error * parts, MOST_OFF_GRID);
  // One value may fit a false grid within the error, so each finer grid must fit all again. Those that ruled
  // out a coarser one are tried first, which spares most passes.
  const misfits: number[] = [];
  for (let parts = 1; parts <= FINEST_GRID; parts++) {
    if (!misfits.every((share) => isOnGrid(share, parts))) continue;
    let i = 0;
    while (i < values.length && isOnGrid((values[i] - least) / spread, parts)) i++;
    if (i === values.length) return spread / parts;
    misfits.push((values[i] - least) / spread);
  }
  return undefined;
}

/**
 * Values on a grid get bins that each hold equally many of its points, so that no false comb appears. Those within
 * `tolerance` of each other differ only by rounding.
 */
export function binsFor(
  values: ArrayLike<number> & Iterable<number>,
  tolerance: (value: number) => number = () => 0,
  most = MOST_BINS,
): Bins {
  const [least, greatest] = range(values);
  const [spread, rounding] = [greatest - least, Math.max(tolerance(least), tolerance(greatest))];
  if (spread <= rounding) {
    const width = Math.max(1, 1e-6 * Math.abs(least));
    return { low: least - width / 2, width, count: 1 };
  }
  const step = gridStep(values, least, spread, rounding);
  if (step === undefined) return { low: least, width: spread / most, count: most };
  const points = Math.round(spread / step) + 1;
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
