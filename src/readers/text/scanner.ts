import { quoted } from "../../support/errors.js";
import { LONGEST_PROBLEM } from "../../problems/limits.js";
import { grouped } from "../../support/words.js";
import { endOfLine } from "./lines.js";
import { looksNumeric, NO_EDGE, NumberReader } from "./numbers.js";
import type { Source } from "./source.js";

/** A line that is not blank. */
export interface Line {
  readonly number: number;
  readonly text: string;
  /** Of a line that is longer than any row can be, only the first. */
  readonly words: string[];
}

const [LINE_FEED, SPACE, COMMA, ZERO, SEMICOLON, HASH] = Array.from("\n ,0;#", (character) => character.charCodeAt(0));

const MOST_WORDS_OF_LINE = LONGEST_PROBLEM + 10;
const MOST_CHARACTERS_SPLIT = 32 * MOST_WORDS_OF_LINE;

/** Numbers past those that are due are counted up to here, so that a refusal can say how many there are. */
const MOST_EXTRA_COUNTED = 1000;

/** A line of nothing but numbers and commas, where the commas cannot all be decimal marks. */
function commasSeparate(text: string): boolean {
  const lines = text.slice(0, 100_000).split("\n");
  return lines.some((line) => /^[\d\s.,eE+-]+$/.test(line) && /,\s|,$|,[^\s,]*,/.test(line));
}

/** Reads a file by lines, or as a stream of numbers in which line breaks mean nothing. "# " opens a comment. */
export class Scanner {
  /** The line of what was read last. */
  line = 1;
  /** Whether `inf`, `NA` and the like are read as `Infinity`. */
  takesNoEdge = false;
  private at = 0;
  private lineAhead = 1;
  private readonly commasSeparate: boolean;
  private readonly reader: NumberReader;

  constructor(readonly source: Source) {
    this.commasSeparate = source.text.includes(",") && commasSeparate(source.text);
    this.reader = new NumberReader(source, () => [wordsOfDataLines(source)], source.text.includes(";"));
  }

  get atEnd(): boolean {
    const { text } = this.source;
    for (let inComment = false; this.at < text.length; this.at++) {
      const code = text.charCodeAt(this.at);
      inComment = code === HASH ? inComment || text.charCodeAt(this.at + 1) === SPACE : inComment && code !== LINE_FEED;
      if (code === LINE_FEED) this.lineAhead++;
      else if (!inComment && !this.separates(code)) break;
    }
    return this.at >= text.length;
  }

  /** The rest of the present line, or else the next that is not blank. */
  nextLine(): Line | undefined {
    if (this.atEnd) return undefined;
    const text = this.source.text.slice(this.at, endOfLine(this.source.text, this.at));
    this.at += text.length;
    this.line = this.lineAhead;
    const words = text
      .slice(0, MOST_CHARACTERS_SPLIT)
      .split(this.commasSeparate ? /[ \t;,]+/ : /[ \t;]+/, MOST_WORDS_OF_LINE)
      .filter(Boolean);
    return { number: this.line, text: text.trim(), words };
  }

  /** Runs `look`, then goes back to where it was. */
  ahead<Seen>(look: () => Seen): Seen {
    const { at, line, lineAhead } = this;
    try {
      return look();
    } finally {
      Object.assign(this, { at, line, lineAhead });
    }
  }

  peekLine(): Line | undefined {
    return this.ahead(() => this.nextLine());
  }

  /** Moves to the start of the next line that holds only numbers, and returns it unread. */
  skipToNumbers(mostLines = Infinity): Line | undefined {
    for (let skipped = 0; skipped <= mostLines; skipped++) {
      const line = this.peekLine();
      if (!line || line.words.every(looksNumeric)) return line;
      this.nextLine();
    }
    return undefined;
  }

  /** Moves past `most` words, or up to the end or to a line that opens with what `ends` matches. Returns how many. */
  skipWords(ends?: RegExp, most = Infinity): number {
    const { text } = this.source;
    const comma = this.commasSeparate ? COMMA : SEMICOLON;
    // This loop may pass over the whole of a large file, so it keeps its state in locals.
    let { at, line, lineAhead } = this;
    let count = 0;
    while (at < text.length && count < most) {
      let code = text.charCodeAt(at);
      if (code <= SPACE || code === SEMICOLON || code === comma) {
        if (code === LINE_FEED) lineAhead++;
        at++;
      } else if (code === HASH && text.charCodeAt(at + 1) === SPACE) at = endOfLine(text, at);
      else {
        const start = at;
        const mayEnd = ends !== undefined && lineAhead !== line && (code < ZERO || code > ZERO + 9);
        while (++at < text.length) {
          code = text.charCodeAt(at);
          if (code <= SPACE || code === SEMICOLON || code === comma) break;
        }
        if (mayEnd && ends.test(text.slice(start, at))) {
          at = start;
          break;
        }
        line = lineAhead;
        count++;
      }
    }
    Object.assign(this, { at, line, lineAhead });
    return count;
  }

  /** Moves on to the end of the line that holds this character of the text. */
  skipLineAt(offset: number): void {
    for (; this.at < offset; this.at++) if (this.source.text.charCodeAt(this.at) === LINE_FEED) this.lineAhead++;
    this.at = endOfLine(this.source.text, offset);
    this.line = this.lineAhead;
  }

  /** How many words `skipWords` would pass. */
  countAhead(ends?: RegExp, most = Infinity): number {
    return this.ahead(() => this.skipWords(ends, most));
  }

  /** Exactly `count` numbers, which must be all that there are before `ends`. They are counted before any is stored. */
  numbers(count: number, what: string, ends?: RegExp): Float64Array {
    const found = this.countAhead(ends, count + MOST_EXTRA_COUNTED);
    if (found !== count) {
      const isFarOver = found === count + MOST_EXTRA_COUNTED;
      // A stray word is the likelier cause of a count that is nearly right, and is reported first.
      if (isFarOver && count > LONGEST_PROBLEM) this.skipWords(ends, count + 1);
      else for (let i = 0; i < Math.min(found, count + 1); i++) this.nextNumber();
      const cause = `${what} needs ${grouped(count)} numbers, but there are ${isFarOver ? "at least " : ""}${grouped(found)}`;
      const remedy =
        found < count
          ? "Check that the file is whole and that its size is right"
          : "Correct its size, or remove the extra numbers";
      throw this.source.fault(this.line, cause, remedy);
    }
    const values = new Float64Array(count);
    for (let i = 0; i < count; i++) values[i] = this.nextNumber();
    return values;
  }

  nextNumber(): number {
    if (this.atEnd) throw this.source.fault(this.line, "the file ends where a number is due", "Check that it is whole");
    const { text } = this.source;
    const start = this.at;
    this.skipWord();
    // Nearly all entries are short whole numbers, which need no string.
    let value = 0;
    for (let i = start; i < this.at; i++) {
      const digit = text.charCodeAt(i) - ZERO;
      if (digit < 0 || digit > 9 || i - start >= 15) return this.number(text.slice(start, this.at));
      value = 10 * value + digit;
    }
    return value;
  }

  /** A word of the line that was read last. */
  number(word: string): number {
    return this.takesNoEdge && NO_EDGE.test(word) ? Infinity : this.reader.read(word, this.line);
  }

  /** A size or an index on the line that was read last. */
  whole(word: string | number | undefined, what: string, least: number, most: number): number {
    const value = /^\+?\d+(\.0*)?$/.test(String(word)) ? Number(word) : NaN;
    if (value >= least && value <= most) return value;
    const cause = `${what} is ${word === undefined ? "missing" : quoted(String(word))}`;
    throw this.source.fault(this.line, cause, `Give a whole number from ${least} to ${grouped(most)}`);
  }

  private separates(code: number): boolean {
    return code <= SPACE || code === SEMICOLON || (code === COMMA && this.commasSeparate);
  }

  private skipWord(): void {
    const { text } = this.source;
    this.line = this.lineAhead;
    while (this.at < text.length && !this.separates(text.charCodeAt(this.at))) this.at++;
  }
}

/** Comments and titles say nothing about how the data's numbers are written. */
function* wordsOfDataLines(source: Source): Generator<string> {
  const scanner = new Scanner(source);
  for (let line = scanner.skipToNumbers(); line; line = scanner.skipToNumbers()) {
    if (line.words.length < MOST_WORDS_OF_LINE && line.text.length <= MOST_CHARACTERS_SPLIT) yield* line.words;
    else for (const [word] of line.text.matchAll(commasSeparate(source.text) ? /[^ \t;,]+/g : /[^ \t;]+/g)) yield word;
    scanner.nextLine();
  }
}
