// Files that people give by mistake. Each is refused by name, before a reader can make numbers of it.
import { holdsLiteralTable } from "../literals/literals.js";
import type { ReadingOptions } from "../options.js";
import type { Source } from "../text/source.js";
import type { FormatDefinition } from "./definition.js";
import { looksLikeGraph } from "./graphs.js";

function refused(
  name: string,
  remedy: string,
  recognises: (source: Source, options: ReadingOptions) => boolean,
  cause = `this is ${name}, not an instance`,
): FormatDefinition {
  return {
    name,
    takesSelector: true,
    recognises: ({ source, options }) => recognises(source, options),
    read({ source }) {
      throw source.fault(undefined, cause, remedy);
    },
  };
}

const startOf = ({ text }: Source): string => text.slice(0, 1000).trimStart();

/** JSON that permscape wrote, which may hold matrices to draw, or that holds no table at all. */
function isOtherJson(source: Source): boolean {
  const start = startOf(source);
  const isSaved = /^\{\s*("version":\s*"[^"]*",\s*)?("schemaVersion"|"results":\s*\[\s*\{\s*"command")/.test(start);
  return isSaved || (/^\{\s*"/.test(start) && !holdsLiteralTable(source));
}

/** With a third column, a graph's edges may be the legs of a tour. */
function isBareGraph(source: Source, { columns, range }: ReadingOptions): boolean {
  const hasLengths = /^\W*\w+\W*[ \t,;]\W*(target|dst|to|node_?2)"?[ \t,;]+"?\w+"?[ \t]*$/im.test(startOf(source));
  return !hasLengths && !columns && !range && looksLikeGraph(source);
}

export const REFUSED: readonly FormatDefinition[] = [
  refused("a web page or XML", "Fetch the raw file", (source) => /^<(!doctype|html|\?xml)/i.test(startOf(source))),
  refused("JSON", 'Give an instance file; "permscape report" draws saved results', isOtherJson),
  refused(
    "TypeScript",
    "Name the module itself, with the ending .ts or .mts",
    ({ extension }) => /^\.[cm]?ts$/.test(extension),
    "TypeScript is only run as an ES module",
  ),
  refused(
    "a solution",
    "Give it with --solution",
    ({ extension }) => extension === ".sln",
    "this is a solution, not a problem",
  ),
  refused("a graph", "Write lcs:FILE,FILE", isBareGraph, "this is one graph, and a common subgraph needs two"),
];
