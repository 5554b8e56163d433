// Lays an instance out as kernel/assembly/search/assignment.ts describes.
import { extentOf } from "../../rounding.js";
import type { SearchLayout } from "../../search-layout.js";

export function assignmentLayout(a: Float64Array, b: Float64Array, n: number): SearchLayout | undefined {
  const [ofA, ofB] = [extentOf(a), extentOf(b)];
  const [weight, spread] = [Math.max(ofA.greatest, -ofA.least), ofB.greatest - ofB.least];
  // Entries and second differences must fit 16 bits, and the sums of one row 32.
  if (!ofA.integral || !ofB.integral || weight >= 2 ** 15 || spread >= 2 ** 14 || 6 * n * weight * spread >= 2 ** 31)
    return undefined;
  const stride = 2 * ((n + 3) & ~3);
  const pairs = new Int16Array(3 * n * stride);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) {
      const at = i * stride + 2 * j;
      pairs[at] = i === j ? 0 : a[i * n + j];
      pairs[at + 1] = i === j ? 0 : a[j * n + i];
      pairs[n * stride + at] = b[j * n + i];
      pairs[n * stride + at + 1] = b[i * n + j];
    }
  }
  return { name: "ASSIGNMENT", parts: [pairs, new Int32Array(n).map((_, i) => a[i * n + i])] };
}
