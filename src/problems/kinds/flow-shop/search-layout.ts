// Lays an instance out as kernel/assembly/search/machine-rows.ts and flow-shop.ts describe.
import { extentOf } from "../../rounding.js";
import type { SearchLayout } from "../../search-layout.js";
import type { Shop } from "./shop.js";

const VECTOR_BYTES = 16;
const ENTRIES = { SHORT: Int16Array, LONG: Int32Array, REAL: Float64Array };

interface MachineRows {
  /** The narrowest numbers that hold every time of every schedule. */
  readonly precision: keyof typeof ENTRIES;
  readonly rowBytes: number;
  /** Two rows for each job. */
  readonly table: (mirrored: boolean) => ArrayBufferView;
}

export function machineRows({ n, machines, timesByJob }: Shop): MachineRows {
  const { integral, least, greatest, absoluteSum } = extentOf(timesByJob);
  const longestPath = integral && least === 0 ? Math.min(absoluteSum, (n + machines - 1) * greatest) : Infinity;
  const precision = longestPath < 2 ** 15 ? "SHORT" : longestPath < 2 ** 31 ? "LONG" : "REAL";
  const Entries = ENTRIES[precision];
  const lanes = precision === "REAL" ? 1 : VECTOR_BYTES / Entries.BYTES_PER_ELEMENT;
  // Machines that take no time fill the last vector.
  const width = lanes * Math.ceil(machines / lanes);
  const table = (mirrored: boolean): ArrayBufferView => {
    const entries = new Entries(2 * n * width);
    for (let job = 0; job < n; job++) {
      let sum = 0;
      for (let column = 0; column < width; column++) {
        const machine = mirrored ? width - 1 - column : column;
        const time = machine < machines ? timesByJob[job * machines + machine] : 0;
        if (precision === "REAL") entries[2 * job * width + column] = time;
        else {
          const at = 2 * (job * width + column) - (column % lanes);
          entries[at] = sum;
          entries[at + lanes] = sum += time;
        }
      }
    }
    return entries;
  };
  return { precision, rowBytes: width * Entries.BYTES_PER_ELEMENT, table };
}

/** For the makespan. */
export function flowShopLayout(shop: Shop): SearchLayout {
  const { precision, rowBytes, table } = machineRows(shop);
  return {
    name: `${precision}_FLOW_SHOP`,
    parts: [table(false), table(true)],
    rowBytes,
    workingBytes: (2 * shop.n + 3) * rowBytes,
  };
}
