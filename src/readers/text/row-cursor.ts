import { endOfLine, Lines } from "./lines.js";
import { type Layout, LONGEST_ROW } from "./layout.js";
import type { Source } from "./source.js";

const [LINE_FEED, SPACE, QUOTE, ZERO] = Array.from('\n "0', (mark) => mark.charCodeAt(0));

/** What a comment, "sep=;" or "EOF" opens with. */
const MAY_BE_NO_ROW = new Set(Array.from('#%/"sSeE', (mark) => mark.charCodeAt(0)));

/** Splits a text into rows and cells. It makes no string until it is asked, so that it can measure a huge file. */
export class RowCursor {
  /** The line on which the row starts. */
  line = 0;
  /** The row's number in a spreadsheet, which shows a cell of several lines in one row, and hides "sep=;". */
  number = 0;
  /** Set where a quotation mark opens one of the row's cells, and none closes it. */
  isUnclosed = false;
  /** How many of the row's cells are not empty. */
  filled = 0;
  /** Set where the row passes LONGEST_ROW. Nothing after it is read. */
  isOverlong = false;
  private width = 0;
  private hiddenLines = 0;
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];
  private readonly lines: Lines;
  private readonly delimiter: number;

  constructor(
    source: Source,
    private readonly layout: Layout,
  ) {
    this.lines = new Lines(source.text);
    this.delimiter = layout.delimiter?.charCodeAt(0) ?? -1;
  }

  /** Moves to the next row that is neither empty nor a comment. */
  next(): boolean {
    const { lines } = this;
    while (!this.isOverlong && lines.open()) {
      this.line = lines.number;
      this.number = lines.number - this.hiddenLines;
      if (MAY_BE_NO_ROW.has(lines.text.charCodeAt(lines.first)) && !this.skipCommentMark()) continue;
      this.measure();
      if (this.filled > 0 || this.isOverlong) return true;
    }
    return false;
  }

  cell(column: number): string {
    if (column >= this.width) return "";
    const cell = this.lines.text.slice(this.starts[column], this.ends[column]);
    return (cell.charCodeAt(0) === QUOTE ? cell.replace(/^"(.*)"$/s, "$1").replaceAll('""', '"') : cell).trim();
  }

  cells(): string[] {
    // Several times as fast as Array.from, which matters for a million short rows.
    return this.starts.slice(0, this.width).map((_, column) => this.cell(column));
  }

  /** The cell's value if it is a few digits and nothing else. */
  wholeNumber(column: number): number | undefined {
    const end = this.ends[column];
    let at = this.starts[column];
    if (column >= this.width || at === end || end - at > 9) return undefined;
    let value = 0;
    for (; at < end; at++) {
      const digit = this.lines.text.charCodeAt(at) - ZERO;
      if (digit < 0 || digit > 9) return undefined;
      value = 10 * value + digit;
    }
    return value;
  }

  /** False where the whole line is a comment. */
  private skipCommentMark(): boolean {
    const { lines } = this;
    lines.end = endOfLine(lines.text, lines.first);
    const line = lines.content.slice(0, LONGEST_ROW);
    const kept = this.layout.uncommented(line);
    if (/^"?sep=/i.test(line) && kept === "") this.hiddenLines++;
    lines.start += line.length - kept.length;
    return kept !== "";
  }

  private measure(): void {
    const { lines, delimiter, starts, ends } = this;
    const { text } = lines;
    const stop = Math.min(text.length, lines.start + LONGEST_ROW + 1);
    this.isUnclosed = false;
    let width = 0;
    let filled = 0;
    // The visible part of the present cell.
    let start = 0;
    let end = 0;
    let at = lines.start;
    for (; ; at++) {
      const code = at < stop ? text.charCodeAt(at) : LINE_FEED;
      if (code > SPACE && code !== delimiter) {
        if (end === 0) {
          start = at;
          if (code === QUOTE) at = this.closingQuote(at, stop);
        }
        end = at + 1;
      } else if (code === delimiter || code === LINE_FEED || (delimiter < 0 && end > 0)) {
        if (delimiter >= 0 || end > 0) {
          starts[width] = start;
          ends[width++] = end;
        }
        if (end > 0) filled++;
        start = end = 0;
        if (code === LINE_FEED) break;
      }
    }
    lines.end = at;
    this.width = width;
    this.filled = filled;
    this.isOverlong = at - lines.start > LONGEST_ROW;
  }

  /** Between delimiters a quoted cell may span lines. A quotation mark that is never closed is its own end. */
  private closingQuote(opening: number, stop: number): number {
    const { text } = this.lines;
    let breaks = 0;
    for (let at = opening + 1; at < stop; at++) {
      const code = text.charCodeAt(at);
      if (code === LINE_FEED) {
        if (this.delimiter < 0) break;
        breaks++;
      } else if (code === QUOTE && text.charCodeAt(++at) !== QUOTE) {
        this.lines.number += breaks;
        this.hiddenLines += breaks;
        return at - 1;
      }
    }
    this.isUnclosed = this.delimiter >= 0;
    return opening;
  }
}
