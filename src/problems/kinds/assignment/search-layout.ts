// Lays an instance out as kernel/assembly/search/assignment.ts or real-assignment.ts describes.
import { extentOf } from "../../rounding.js";
import type { SearchLayout } from "../../search-layout.js";

function inDoubles(a: Float64Array, b: Float64Array, n: number): SearchLayout {
  const pairs = new Float64Array(4 * n * n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) {
      const at = 2 * (i * n + j);
      pairs[at] = i === j ? 0 : a[i * n + j];
      pairs[at + 1] = i === j ? 0 : a[j * n + i];
      pairs[2 * n * n + at] = b[i * n + j];
      pairs[2 * n * n + at + 1] = b[j * n + i];
    }
  }
  return { name: "REAL_ASSIGNMENT", parts: [pairs, new Float64Array(n).map((_, i) => a[i * n + i])] };
}

export function assignmentLayout(a: Float64Array, b: Float64Array, n: number): SearchLayout {
  const [ofA, ofB] = [extentOf(a), extentOf(b)];
  const [weight, spread] = [Math.max(ofA.greatest, -ofA.least), ofB.greatest - ofB.least];
  // Entries and second differences must fit 16 bits, and the sums of one row 32.
  if (!ofA.integral || !ofB.integral || weight >= 2 ** 15 || spread >= 2 ** 14 || 6 * n * weight * spread >= 2 ** 31)
    return inDoubles(a, b, n);
  const stride = 2 * ((n + 3) & ~3);
  const pairs = new Int16Array(2 * n * stride);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) {
      const at = i * stride + 2 * j;
      pairs[at] = i === j ? 0 : a[i * n + j];
      pairs[at + 1] = i === j ? 0 : a[j * n + i];
      pairs[n * stride + at] = b[j * n + i];
      pairs[n * stride + at + 1] = b[i * n + j];
    }
  }
  const diagonal = new Int32Array(n).map((_, i) => a[i * n + i]);
  return { name: "ASSIGNMENT", parts: [pairs, diagonal], workingBytes: 2 * stride * (n + 8) };
}
