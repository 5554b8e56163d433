/** What the rounding analysis needs to know of an instance's numbers. */
export interface Extent {
  readonly integral: boolean;
  /** The least and greatest of the numbers and zero. */
  readonly least: number;
  readonly greatest: number;
  readonly absoluteSum: number;
}

export function extentOf(values: Float64Array): Extent {
  let integral = true;
  let least = 0;
  let greatest = 0;
  let absoluteSum = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    integral &&= Number.isInteger(value);
    if (value < least) least = value;
    if (value > greatest) greatest = value;
    absoluteSum += Math.abs(value);
  }
  return { integral, least, greatest, absoluteSum };
}

/**
 * The tie tolerance of a sum of `terms` numbers: a bound on how far two orders of adding them can
 * differ. `hidden` bounds the magnitude that the value does not show, as when terms cancel. Because
 * it follows the value, a huge penalty elsewhere in the instance does not blur the good solutions.
 */
export function sumTolerance(integral: boolean, terms: number, hidden: number): (value: number) => number {
  return (value) => {
    const magnitude = Math.abs(value) + hidden;
    return integral && magnitude <= Number.MAX_SAFE_INTEGER ? 0 : (terms + 4) * Number.EPSILON * magnitude;
  };
}
