import { InputError, shown } from "../support/errors.js";
import type { Result } from "../results/result.js";
import { resultsAsJson } from "../support/version.js";
import { listInWords } from "../support/words.js";
import { type Format, OUTPUT_FORMATS } from "./format.js";
import { renderCsv } from "./styles/csv.js";
import { renderLatex } from "./styles/latex.js";
import { renderMarkdown } from "./styles/markdown.js";
import { commandOf, viewOf } from "./tables/result.js";
import type { View } from "./table.js";
import { renderTerminal, type Terminal } from "./styles/terminal.js";

const FILE: Terminal = { width: Infinity, colour: false };

const STYLES: Record<Format, (content: { results: readonly object[]; view: View; terminal: Terminal }) => string> = {
  table: ({ view, terminal }) => renderTerminal(view, terminal),
  json: ({ results }) => resultsAsJson(results),
  csv: ({ view }) => renderCsv(view.data),
  markdown: ({ view }) => renderMarkdown(view),
  latex: ({ view }) => renderLatex(view),
};

export function render(format: Format, results: readonly object[], view: View, terminal = FILE): string {
  if (!OUTPUT_FORMATS.includes(format))
    throw new InputError(`The format is ${shown(format)}. Give ${listInWords(OUTPUT_FORMATS, "or")}.`);
  return STYLES[format]({ results, view, terminal });
}

/** Results as the command line writes them. Except as JSON, they must all be of one command. */
export function formatResults(
  results: Result | readonly Result[],
  format: Format = "table",
  options: { details?: boolean } = {},
): string {
  const all = [results].flat();
  if (format === "json") return resultsAsJson(all);
  if (all.length === 0 || all.some((result) => commandOf(result) !== commandOf(all[0]))) {
    throw new InputError("A table needs one or more results of a single command. Format each command's results apart.");
  }
  return render(format, all, viewOf(all, options.details));
}
