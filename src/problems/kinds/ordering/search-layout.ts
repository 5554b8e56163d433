// Lays an instance out as kernel/assembly/search/ordering.ts describes.
import { matrixOf, withoutDiagonal } from "../../matrix.js";
import { extentOf } from "../../rounding.js";
import type { SearchLayout } from "../../search-layout.js";

export function orderingLayout(matrix: Float64Array, n: number): SearchLayout {
  const losses = matrixOf(n, (first, second) => matrix[first * n + second] - matrix[second * n + first]);
  const { integral, least, greatest } = extentOf(withoutDiagonal(matrix, n));
  // Four entries are added in 32 bits. Up to the kernel's greatest n, no value then comes near 2^53.
  if (!integral || 4 * (greatest - least) >= 2 ** 31) return { name: "REAL_ORDERING", parts: [losses] };
  return { name: "ORDERING", parts: [new Int32Array(losses)] };
}
