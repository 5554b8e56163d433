/** An exact rational number, not necessarily in lowest terms. The denominator is positive. */
export interface Ratio {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

export function ratio(numerator: bigint | number, denominator: bigint | number = 1n): Ratio {
  return { numerator: BigInt(numerator), denominator: BigInt(denominator) };
}

/** The number that a person means by a decimal: 0.1 is 1/10. */
export function ratioOfDecimal(value: number): Ratio {
  const [mantissa, exponent] = value.toExponential().split("e");
  const [whole, decimals = ""] = mantissa.split(".");
  const power = BigInt(Number(exponent) - decimals.length);
  const digits = BigInt(whole + decimals);
  return power < 0n ? ratio(digits, 10n ** -power) : ratio(digits * 10n ** power);
}

/** Divides without overflow, however many digits the two parts have. */
export function ratioToNumber({ numerator, denominator }: Ratio): number {
  const shift = 4 * (denominator.toString(16).length - numerator.toString(16).length) + 80;
  const scaled = shift >= 0 ? (numerator << BigInt(shift)) / denominator : numerator / (denominator << BigInt(-shift));
  return Number(scaled) * 2 ** -(shift >> 1) * 2 ** -(shift - (shift >> 1));
}
