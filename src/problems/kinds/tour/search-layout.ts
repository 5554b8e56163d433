// Lays an instance out as kernel/assembly/search/tour.ts describes.
import { extentOf } from "../../rounding.js";
import type { SearchLayout } from "../../search-layout.js";

export function tourLayout(matrix: Float64Array, n: number, symmetric: boolean): SearchLayout {
  const { integral, least, greatest } = extentOf(matrix);
  const name = symmetric ? "SYMMETRIC_TOUR" : "DIRECTED_TOUR";
  if (!integral || n * (greatest - least) >= 2 ** 31) return { name: `REAL_${name}`, parts: [matrix] };
  return { name, parts: [new Int32Array(matrix)] };
}
