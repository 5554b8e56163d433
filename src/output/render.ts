import { InputError, shown } from "../support/errors.js";
import type { Result } from "../results/result.js";
import { resultsAsJson } from "../support/version.js";
import { renderCsv } from "./styles/csv.js";
import { renderLatex } from "./styles/latex.js";
import { renderMarkdown } from "./styles/markdown.js";
import { commandOf, viewOf } from "./tables/result.js";
import type { View } from "./table.js";
import { renderTerminal, type Terminal } from "./styles/terminal.js";

/** A form in which results are written. `latex` needs the booktabs package. */
export type Format = "table" | "json" | "csv" | "markdown" | "latex";

const FILE: Terminal = { width: Infinity, colour: false };

export function render(format: Format, results: readonly object[], view: View, terminal = FILE): string {
  if (format === "json") return resultsAsJson(results);
  if (format === "csv") return renderCsv(view.data);
  if (format === "markdown") return renderMarkdown(view);
  if (format === "latex") return renderLatex(view);
  if (format === "table") return renderTerminal(view, terminal);
  throw new InputError(`The format is ${shown(format)}. Give table, json, csv, markdown or latex.`);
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
