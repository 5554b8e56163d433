import { parse } from "csv-parse/sync";
import { CellReader } from "./cells.js";
import { Lines, linesFromEnd } from "./lines.js";
import { looksNumeric } from "./numbers.js";
import type { Source } from "./source.js";
import { knownUnit } from "./units.js";

export interface Row {
  readonly line: number;
  readonly cells: string[];
  /** How many empty cells were written after those. A row that was cut short has none. */
  readonly blanksAfter?: number;
}

/** Labels that mark a row or column of totals. */
export const SUMMARY = /^(grand )?(totals?|totale|sum|suma|summe|somme|gesamt|totaal|mean|average)\b/i;

/** A spreadsheet's rows, without blank rows, comments, or columns that are empty throughout. */
export interface Sheet {
  readonly rows: Row[];
  readonly numbers: CellReader;
}

const COMMENT = /^\s*(#|%|\/\/)/;
const SPREADSHEET_ERROR = /^\s*#(N\/A|NV|[A-Z/0]+[!?])/;
const SAMPLED_LINES = 30;

/** Two hundred characters for each entry of the widest matrix. */
export const LONGEST_ROW = 1_000_000;

/** Judged by the last lines, which are data and not titles. Undefined means runs of spaces. */
function delimiterOf(lines: readonly string[]): string | undefined {
  const sample = lines.map((line) => line.replace(/"[^"]*"/g, "x").trim());
  const inMost = (test: (line: string) => boolean): boolean => 2 * sample.filter(test).length >= sample.length;
  if (inMost((line) => line.includes(";"))) return ";";
  if (inMost((line) => line.includes(" ") && line.split(/\s+/).every(looksNumeric))) return undefined;
  const delimiter = ["\t", "|", ","].find((candidate) => inMost((line) => line.includes(candidate)));
  // In "Bonn 7,1 50,7" the commas are decimal marks.
  return delimiter === "," && inMost((line) => /\d,\d+\s+[+-]?\d+(,\d+)?$/.test(line)) ? undefined : delimiter;
}

function splitAtSpaces(line: string): string[] {
  const words = Array.from(line.matchAll(/"([^"]*)"|\S+/g), (match) => match[1] ?? match[0]);
  // In "Bonn 0 km 80 km" each unit belongs to its number.
  const hasUnit = (at: number): boolean =>
    looksNumeric(words[at] ?? "") && knownUnit(words[at + 1] ?? "") !== undefined;
  if (!hasUnit(words.length - 2) || !hasUnit(words.length - 4)) return words;
  return words.flatMap((word, at) => (hasUnit(at) ? `${word} ${words[at + 1]}` : hasUnit(at - 1) ? [] : word));
}

function parseDelimited(
  source: Source,
  lines: readonly string[],
  numbers: readonly number[],
  delimiter: string,
): Row[] {
  if (!lines.some((line) => line.includes('"')))
    return lines.map((text, i) => ({ line: numbers[i], cells: text.split(delimiter).map((cell) => cell.trim()) }));
  let linesRead = 0;
  const rows: Row[] = [];
  try {
    parse(lines.join("\n"), {
      delimiter,
      record_delimiter: "\n",
      relax_column_count: true,
      relax_quotes: true,
      ltrim: delimiter !== "\t",
      on_record(cells: string[], { lines: line }) {
        linesRead = line;
        rows.push({ line: numbers[line - 1], cells: cells.map((cell) => cell.trim().replace(/^"(.*)"$/s, "$1")) });
        return null;
      },
    });
  } catch {
    throw source.fault(numbers[linesRead], "a quotation mark is not closed", "Close it, or remove it");
  }
  return rows;
}

function fieldsIn(line: string): string[] {
  return line.trim().split(/\s*[,;]\s*|\s+/);
}

/** A comment becomes blank, unless it is a header of coordinates, as NumPy writes one, or a row that starts with #. */
function withoutComment(line: string, lastLine: string, commentsFirst: boolean): string {
  if (/^("?sep=.{1,2}|\s*EOF\s*)$/i.test(line)) return "";
  if (!COMMENT.test(line) || SPREADSHEET_ERROR.test(line)) return line;
  if (commentsFirst) return "";
  // A spreadsheet heads its count with #, and may number its orders #1001.
  if (/^#[,;]\p{L}/u.test(line)) return line;
  if ([line, lastLine].every((row) => /^#\d+[,;\t]/.test(row))) return line;
  const header = line.replace(/^\s*# +/, "");
  const fields = fieldsIn(header.toLowerCase());
  if (fields.includes("x") && fields.includes("y") && fields.length === fieldsIn(lastLine).length) return header;
  return /[,;\t]\s*[+-]?[\d.,]+\s*$/.test(line) && !/^\s*\S\s/.test(line) ? line : "";
}

/** How a file's lines fall into cells. */
export interface Layout {
  readonly delimiter: string | undefined;
  /** The line, or nothing if it is a comment. */
  readonly uncommented: (line: string) => string;
}

/** With `commentsFirst`, a leading # marks a comment. Otherwise "#1,3,4" is a row named #1. */
export function layoutOf({ text, layout }: Source, commentsFirst = false): Layout {
  if (layout) return layout;
  const last = (count: number, keep: (line: string) => string): string[] => {
    const kept: string[] = [];
    for (const line of linesFromEnd(text)) {
      const content = keep(line.slice(0, LONGEST_ROW));
      if (/\S/.test(content) && kept.push(content) === count) break;
    }
    return kept;
  };
  const [lastLine = ""] = /\d/.test(text) ? last(1, (line) => (/\d/.test(line) ? line : "")) : [];
  const uncommented = (line: string): string => withoutComment(line, lastLine, commentsFirst);
  return { delimiter: delimiterOf(last(SAMPLED_LINES, uncommented)), uncommented };
}

/** Holds every row, so the size is to be checked first. `lastLine` stops it early. */
export function readSheet(source: Source, { delimiter, uncommented }: Layout, lastLine = Infinity): Sheet {
  const lines: string[] = [];
  const numbers: number[] = [];
  for (const cursor = new Lines(source.text); cursor.next() && cursor.number <= lastLine;) {
    const line = uncommented(cursor.content);
    if (line === "") continue;
    lines.push(line);
    numbers.push(cursor.number);
  }
  const all = delimiter
    ? parseDelimited(source, lines, numbers, delimiter)
    : lines.map((text, i) => ({ line: numbers[i], cells: splitAtSpaces(text) }));
  const rows = all.filter(({ cells }) => cells.some(Boolean));
  const margin = rows.reduce((least, { cells }) => Math.min(least, cells.findIndex(Boolean)), Infinity);
  for (const [at, { line, cells }] of rows.entries()) {
    cells.splice(0, margin);
    const written = cells.length;
    while (cells.at(-1) === "") cells.pop();
    if (cells.length < written) rows[at] = { line, cells, blanksAfter: written - cells.length };
  }
  return { rows, numbers: new CellReader(source, rows, delimiter) };
}
