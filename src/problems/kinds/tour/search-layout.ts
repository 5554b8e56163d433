// Lays an instance out as kernel/assembly/search/tour.ts describes.
import { extentOf } from "../../rounding.js";
import type { SearchLayout } from "../../search-layout.js";

export function tourLayout(matrix: Float64Array, n: number, symmetric: boolean): SearchLayout | undefined {
  const { integral, least, greatest } = extentOf(matrix);
  if (!integral || n * (greatest - least) >= 2 ** 31) return undefined;
  return { name: symmetric ? "SYMMETRIC_TOUR" : "DIRECTED_TOUR", parts: [Int32Array.from(matrix)] };
}
