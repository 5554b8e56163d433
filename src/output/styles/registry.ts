import { InputError, shown } from "../../support/errors.js";
import { resultsAsJson } from "../../results/json.js";
import { listInWords } from "../../support/words.js";
import { type Format, OUTPUT_FORMATS } from "../format.js";
import type { View } from "../table.js";
import { renderCsv } from "./csv.js";
import { renderLatex } from "./latex.js";
import { renderMarkdown } from "./markdown.js";
import { renderTerminal, type Terminal } from "./terminal.js";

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
