export const Z_95 = 1.959963984540054;

/** The chance that a standard normal exceeds z, to full relative accuracy however small it is. */
export function normalTail(z: number): number {
  if (z < 0) return 1 - normalTail(-z);
  const density = Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);
  if (z < 2) {
    let sum = 0;
    for (let term = z, odd = 3; sum + term !== sum; term *= (z * z) / odd, odd += 2) sum += term;
    return 0.5 - density * sum;
  }
  // Laplace's continued fraction, which has no subtraction to lose the tail in.
  let fraction = z;
  for (let depth = 200; depth >= 1; depth--) fraction = z + depth / fraction;
  return density / fraction;
}

/** The chance that Student's t is within `t` of zero, by the finite series for whole degrees of freedom. */
function studentMass(t: number, freedom: number): number {
  const angle = Math.atan(t / Math.sqrt(freedom));
  const cosine = Math.cos(angle);
  const odd = freedom % 2;
  let sum = 0;
  for (let power = odd, term = odd ? cosine : 1; power <= freedom - 2; power += 2) {
    sum += term;
    term *= (cosine * cosine * (power + 1)) / (power + 2);
  }
  return odd ? (2 / Math.PI) * (angle + Math.sin(angle) * sum) : Math.sin(angle) * sum;
}

/** The multiple of the standard error that gives a two-sided 95% interval. */
export function student95(freedom: number): number {
  if (freedom > 2000) return Z_95 + (Z_95 * Z_95 * Z_95 + Z_95) / (4 * freedom);
  let [low, high] = [Z_95, 13];
  while (high - low > 1e-12) {
    const middle = (low + high) / 2;
    if (studentMass(middle, freedom) < 0.95) low = middle;
    else high = middle;
  }
  return low;
}
