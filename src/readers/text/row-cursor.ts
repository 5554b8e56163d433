import { endOfLine, Lines } from "./lines.js";
import { type Layout, LONGEST_ROW } from "./rows.js";
import type { Source } from "./source.js";

const [LINE_FEED, SPACE, QUOTE, HASH, PERCENT, SLASH, ZERO] = Array.from('\n "#%/0', (mark) => mark.charCodeAt(0));

/** The cells of a row whose places are kept. */
const KEPT_CELLS = 256;

/** Measures the rows that `readSheet` would hold, one at a time and without making strings of them. */
export class RowCursor {
  /** How many of the row's cells are not empty. */
  filled = 0;
  /** Set where the row passes LONGEST_ROW. Nothing after it is read. */
  isOverlong = false;
  private width = 0;
  private readonly starts = new Int32Array(KEPT_CELLS);
  private readonly ends = new Int32Array(KEPT_CELLS);
  private readonly lines: Lines;
  private readonly delimiter: number;

  constructor(
    source: Source,
    private readonly layout: Layout,
  ) {
    this.lines = new Lines(source.text);
    this.delimiter = layout.delimiter?.charCodeAt(0) ?? -1;
  }

  get line(): number {
    return this.lines.number;
  }

  /** Moves to the next row that is neither empty nor a comment. */
  next(): boolean {
    const { lines } = this;
    while (!this.isOverlong && lines.open()) {
      const code = lines.text.charCodeAt(lines.first);
      if (code === HASH || code === PERCENT || code === SLASH) {
        lines.end = endOfLine(lines.text, lines.first);
        if (this.layout.uncommented(lines.content.slice(0, LONGEST_ROW)) === "") continue;
      }
      this.measure();
      if (this.filled > 0 || this.isOverlong) return true;
    }
    return false;
  }

  cell(column: number): string {
    if (column >= this.width) return "";
    const cell = this.lines.text.slice(this.starts[column], this.ends[column]);
    return cell.charCodeAt(0) === QUOTE ? cell.replace(/^"(.*)"$/s, "$1").trim() : cell;
  }

  cells(): string[] {
    return Array.from({ length: this.width }, (_, column) => this.cell(column));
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

  private measure(): void {
    const { lines, delimiter, starts, ends } = this;
    const { text } = lines;
    const stop = Math.min(text.length, lines.start + LONGEST_ROW + 1);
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
        if (width < KEPT_CELLS) {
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
        return at - 1;
      }
    }
    return opening;
  }
}
