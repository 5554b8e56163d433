// Lays an instance out as kernel/assembly/search/flow-shop.ts describes.
import { extentOf } from "../../rounding.js";
import type { SearchLayout } from "../../search-layout.js";

const VECTOR_BYTES = 16;

/** For the makespan. */
export function flowShopLayout(n: number, machines: number, timesByJob: Float64Array): SearchLayout {
  const { integral, least, greatest, absoluteSum } = extentOf(timesByJob);
  const longestPath = integral && least === 0 ? Math.min(absoluteSum, (n + machines - 1) * greatest) : Infinity;
  const [name, Entries] =
    longestPath < 2 ** 15
      ? (["SHORT_FLOW_SHOP", Int16Array] as const)
      : longestPath < 2 ** 31
        ? (["LONG_FLOW_SHOP", Int32Array] as const)
        : (["REAL_FLOW_SHOP", Float64Array] as const);
  const lanes = name === "REAL_FLOW_SHOP" ? 1 : VECTOR_BYTES / Entries.BYTES_PER_ELEMENT;
  // Machines that take no time fill the last vector.
  const width = lanes * Math.ceil(machines / lanes);
  const parts = [false, true].map((mirrored) => {
    const table = new Entries(2 * n * width);
    for (let job = 0; job < n; job++) {
      let sum = 0;
      for (let column = 0; column < width; column++) {
        const machine = mirrored ? width - 1 - column : column;
        const time = machine < machines ? timesByJob[job * machines + machine] : 0;
        if (name === "REAL_FLOW_SHOP") table[2 * job * width + column] = time;
        else {
          const at = 2 * (job * width + column) - (column % lanes);
          table[at] = sum;
          table[at + lanes] = sum += time;
        }
      }
    }
    return table;
  });
  const rowBytes = width * Entries.BYTES_PER_ELEMENT;
  return { name, parts, rowBytes, workingBytes: (2 * n + 3) * rowBytes };
}
