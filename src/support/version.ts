import { readFileSync } from "node:fs";

export const VERSION = (
  JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8")) as { version: string }
).version;

/** The format version of results, and of most checkpoints and shards. */
export const SCHEMA_VERSION = 1;

/** The format version of checkpoints and shards whose walks take shortcuts. */
export const SHORTCUT_SCHEMA_VERSION = 2;

/**
 * The format version of any file that holds the GA or iterated local search. Release 0.2.0 would call such results
 * damaged, and would merge such shards into wrong figures.
 */
export const SEARCHES_SCHEMA_VERSION = 3;
