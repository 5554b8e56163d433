import { readFileSync } from "node:fs";

export const VERSION = (
  JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8")) as { version: string }
).version;

/** The format version of results, and of most checkpoints and shards. */
export const SCHEMA_VERSION = 1;

/** The format version of checkpoints and shards whose walks take shortcuts. */
export const SHORTCUT_SCHEMA_VERSION = 2;

/** Results as `--json` prints them. */
export function resultsAsJson(results: readonly object[]): string {
  const indented = JSON.stringify({ schemaVersion: SCHEMA_VERSION, version: VERSION, results }, null, 2);
  // Strings never hold a raw line break, so this only ever joins the lines of a list of numbers.
  return `${indented.replace(/\[\n[\d\s,.eE+-]+\]/g, (list) => list.replace(/\s+/g, "").replaceAll(",", ", "))}\n`;
}
