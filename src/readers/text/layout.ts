// What parts a text's cells, and which of its lines are comments.
import { axesNamedBy } from "./angles.js";
import { linesFromEnd } from "./lines.js";
import { looksNumeric } from "./numbers.js";
import { SAMPLED_ROWS } from "./row.js";
import type { Source } from "./source.js";

const COMMENT = /^\s*(#|%|\/\/)/;
const SPREADSHEET_ERROR = /^\s*#(N\/A|NV|[A-Z/0]+[!?])/;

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

function fieldsIn(line: string): string[] {
  return line.trim().split(/\s*[,;]\s*|\s+/);
}

/** A comment becomes blank, unless it is a header of coordinates, as NumPy writes one, or a row that starts with #. */
function withoutComment(line: string, lastLine: string, commentsFirst: boolean): string {
  if (/^("?sep=.{1,2}|\s*EOF\s*)$/i.test(line)) return "";
  if (!COMMENT.test(line) || SPREADSHEET_ERROR.test(line)) return line;
  if (commentsFirst) return "";
  // A spreadsheet heads its count with #, and may number its orders #1001.
  if (/^#[,;|\t]+"?\p{L}/u.test(line)) return line;
  if ([line, lastLine].every((row) => /^#\d+[,;\t]/.test(row))) return line;
  const header = line.replace(/^\s*(#|%|\/\/) */, "");
  const fields = fieldsIn(header.toLowerCase());
  const namesAxes = (fields.includes("x") && fields.includes("y")) || new Set(fields.flatMap(axesNamedBy)).size === 2;
  if (namesAxes && fields.length === fieldsIn(lastLine).length) return header;
  return /[,;\t]\s*[+-]?[\d.,]+\s*$/.test(line) && !/^\s*\S\s/.test(line) ? line : "";
}

/** How a file's lines fall into cells. */
export interface Layout {
  readonly delimiter: string | undefined;
  /** The line, its end if a comment's mark opens a header, or nothing if it is a comment. */
  readonly uncommented: (line: string) => string;
}

/** With `commentsFirst`, a leading # marks a comment. Otherwise "#1,3,4" is a row named #1. */
export function layoutOf({ text }: Source, commentsFirst = false): Layout {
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
  const delimiter = delimiterOf(last(SAMPLED_ROWS, uncommented));
  if (delimiter || commentsFirst || lastLine === "") return { delimiter, uncommented };
  // Notes may outnumber the rows of a small table.
  const numbered = last(SAMPLED_ROWS, (line) => (/\d/.test(line) ? uncommented(line) : ""));
  const ofRows = delimiterOf(numbered);
  return { delimiter: numbered.length > 2 && ofRows === delimiterOf([lastLine]) ? ofRows : undefined, uncommented };
}
