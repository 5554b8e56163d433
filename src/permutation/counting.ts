/** Exact up to 18!. */
export function factorial(n: number): number {
  let product = 1;
  for (let i = 2; i <= n && product < Infinity; i++) product *= i;
  return product;
}

/** n (n - 1) ... (n - k + 1): the ordered choices of k among n. */
export function fallingFactorial(n: number, k: number): bigint {
  let product = 1n;
  for (let i = 0; i < k; i++) product *= BigInt(n - i);
  return product;
}

export function binomial(n: number, k: number): number {
  if (k < 0 || k > n) return 0;
  let count = 1;
  for (let i = 1; i <= Math.min(k, n - k) && count < Infinity; i++) count = (count * (n - i + 1)) / i;
  return count;
}

export function popCount(bits: number): number {
  const pairs = bits - ((bits >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** Visits the k-element subsets of 0 to n - 1, each ascending, in one reused array. */
export function forEachSubset(n: number, k: number, visit: (subset: Int32Array) => void): void {
  const subset = new Int32Array(k);
  const extend = (size: number, from: number): void => {
    if (size === k) return visit(subset);
    for (let element = from; element <= n - k + size; element++) {
      subset[size] = element;
      extend(size + 1, element + 1);
    }
  };
  extend(0, 0);
}
