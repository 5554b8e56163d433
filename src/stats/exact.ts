import { type Ratio, ratio } from "./ratio.js";

/** Doubles as whole multiples of one power of two, so that sums and products of them are exact. */
export function commonMultiples(values: ArrayLike<number>): { multiples: bigint[]; denominator: bigint } {
  const parts = Array.from(values, (value) => {
    if (!Number.isFinite(value)) throw new RangeError(`A sum came to ${value}.`);
    let scaled = value;
    let shift = 0;
    for (; !Number.isInteger(scaled); shift += 16) scaled *= 2 ** 16;
    return { scaled, shift };
  });
  const widest = parts.reduce((most, { shift }) => Math.max(most, shift), 0);
  return {
    multiples: parts.map(({ scaled, shift }) => BigInt(scaled) << BigInt(widest - shift)),
    denominator: 1n << BigInt(widest),
  };
}

/** The sum without rounding, and so the same in any order. */
export function exactSum(values: ArrayLike<number>): Ratio {
  const { multiples, denominator } = commonMultiples(values);
  return ratio(
    multiples.reduce((sum, multiple) => sum + multiple, 0n),
    denominator,
  );
}

export function add(a: Ratio, b: Ratio): Ratio {
  return ratio(a.numerator * b.denominator + b.numerator * a.denominator, a.denominator * b.denominator);
}

export function subtract(a: Ratio, b: Ratio): Ratio {
  return add(a, ratio(-b.numerator, b.denominator));
}

export function multiply(a: Ratio, b: Ratio): Ratio {
  return ratio(a.numerator * b.numerator, a.denominator * b.denominator);
}
