import type { DistanceResult } from "../../inspection/compare.js";
import { fixed, type Table, tableOfRecords, type View } from "../table.js";

function distanceTable({ n, distances, max, normalized }: DistanceResult): Table {
  return {
    title: `Distances between two permutations of length ${n}`,
    headers: ["Distance", "Value", "Maximum", "Normalised"],
    rows: Object.entries(distances).map(([name, value]) => [name, value, max[name], fixed(normalized[name], 4, "")]),
  };
}

export function distanceView(results: readonly DistanceResult[]): View {
  const records = results.flatMap(({ n, distances, max, normalized }) =>
    Object.entries(distances).map(([distance, value]) => ({
      distance,
      n,
      value,
      max: max[distance],
      normalized: normalized[distance],
    })),
  );
  return { tables: results.map(distanceTable), data: tableOfRecords(records) };
}
