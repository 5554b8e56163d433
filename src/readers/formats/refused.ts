// Files that people give by mistake. Each is refused by name, before a reader can make numbers of it.
import type { Source } from "../text/source.js";
import type { FormatDefinition } from "./definition.js";
import { looksLikeGraph } from "./graphs.js";

function refused(
  name: string,
  remedy: string,
  recognises: (source: Source) => boolean,
  cause = `this is ${name}, not an instance`,
): FormatDefinition {
  return {
    name,
    takesSelector: true,
    recognises: ({ source }) => recognises(source),
    read({ source }) {
      throw source.fault(undefined, cause, remedy);
    },
  };
}

const startOf = ({ text }: Source): string => text.slice(0, 1000).trimStart();

export const REFUSED: readonly FormatDefinition[] = [
  refused("a web page or XML", "Fetch the raw file", (source) => /^<(!doctype|html|\?xml)/i.test(startOf(source))),
  refused("JSON", 'Give an instance file; "permscape report" draws saved results', (source) =>
    /^\{\s*"/.test(startOf(source)),
  ),
  refused(
    "TypeScript",
    "Compile it first",
    ({ extension }) => /^\.[cm]?ts$/.test(extension),
    "a module must be JavaScript",
  ),
  refused(
    "a solution",
    "Give it with --solution",
    ({ extension }) => extension === ".sln",
    "this is a solution, not a problem",
  ),
  refused("a graph", "Write lcs:FILE,FILE", looksLikeGraph, "this is one graph, and a common subgraph needs two"),
];
