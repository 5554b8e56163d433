// Lays an instance out as kernel/assembly/search/tardiness.ts and one-machine.ts describe.
import type { SearchLayout } from "../../search-layout.js";
import { machineRows } from "../flow-shop/search-layout.js";
import type { ShopWithDueDates } from "./data.js";

function interleaved(...columns: Float64Array[]): Float64Array {
  const width = columns.length;
  return new Float64Array(width * columns[0].length).map((_, at) => columns[at % width][Math.floor(at / width)]);
}

export function tardinessLayout(shop: ShopWithDueDates): SearchLayout {
  const { n, machines, timesByJob, dueDates, weights } = shop;
  if (machines === 1)
    return { name: "ONE_MACHINE", parts: [interleaved(dueDates, weights, timesByJob)], workingBytes: 16 * n };
  const { precision, rowBytes, table } = machineRows(shop);
  return {
    name: `${precision}_TARDINESS`,
    parts: [interleaved(dueDates, weights), table(false)],
    rowBytes,
    workingBytes: (n + 1) * (2 * rowBytes + 16),
  };
}
