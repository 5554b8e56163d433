import { arePapers, type SearchAlgorithm } from "../algorithms/registry.js";
import { SCHEMA_VERSION, SEARCHES_SCHEMA_VERSION, VERSION } from "../support/version.js";
import type { Result } from "./result.js";

function algorithmsIn(result: Result): SearchAlgorithm[] {
  if (result.command === "experiment") return [result.algorithm];
  if (result.command !== "analyze" && result.command !== "verdict") return [];
  return [...(result.advice ?? []), ...(result.omittedCells ?? [])].map(({ algorithm }) => algorithm);
}

/** Results as `--json` prints them, under the oldest format version that can hold them. */
export function resultsAsJson(results: readonly object[]): string {
  const schemaVersion = arePapers((results as Result[]).flatMap(algorithmsIn))
    ? SCHEMA_VERSION
    : SEARCHES_SCHEMA_VERSION;
  const indented = JSON.stringify({ schemaVersion, version: VERSION, results }, null, 2);
  // Strings never hold a raw line break, so this only ever joins the lines of a list of numbers.
  return `${indented.replace(/\[\n[\d\s,.eE+-]+\]/g, (list) => list.replace(/\s+/g, "").replaceAll(",", ", "))}\n`;
}
