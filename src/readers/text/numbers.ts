import { quoted } from "../../support/errors.js";
import { LARGEST_ENTRY } from "../../problems/limits.js";
import type { Source } from "./source.js";

const PLAIN = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const WITH_COMMA = /^[+-]?\d*,\d+(e[+-]?\d+)?$/i;
const GROUPED_WITH_POINT = /^[+-]?[1-9]\d{0,2}([, ']\d{3})+(\.\d+)?$/;
const GROUPED_WITH_COMMA = /^[+-]?[1-9]\d{0,2}([. ']\d{3})+(,\d+)?$/;

/** More characters than the exact decimal form of any double has. */
const LONGEST_NUMBER = 2000;

type Mark = "." | ",";

function fits(word: string, mark: Mark): boolean {
  if (mark === ".") return PLAIN.test(word) || GROUPED_WITH_POINT.test(word);
  return WITH_COMMA.test(word) || GROUPED_WITH_COMMA.test(word) || (!word.includes(".") && PLAIN.test(word));
}

/** Whether the word is a number under either decimal mark. */
export function looksNumeric(word: string): boolean {
  return word.length <= LONGEST_NUMBER && (fits(word, ".") || fits(word, ","));
}

/**
 * Reads the numbers of one file under one decimal mark. `1,234` alone could be either a thousand or a
 * fraction, so the file's other numbers decide, and nothing is guessed in silence.
 */
export class NumberReader {
  private mark?: Mark;

  /** `words` is only called if a mark is in doubt. Semicolons between values suggest a decimal comma. */
  constructor(
    private readonly source: Source,
    private readonly words: () => Iterable<string>,
    private readonly semicolons: boolean,
  ) {}

  read(word: string, line: number): number {
    if (!looksNumeric(word))
      throw this.source.fault(line, `${quoted(word)} is not a number`, "Correct it, or remove it");
    const inDoubt = word.includes(",") || (word.includes(".") && (this.semicolons || !PLAIN.test(word)));
    const mark = inDoubt ? (this.mark ??= this.decide(word, line)) : ".";
    if (!fits(word, mark)) throw this.mixed(word, line);
    const value = Number(mark === "." ? word.replace(/[, ']/g, "") : word.replace(/[. ']/g, "").replace(",", "."));
    if (Math.abs(value) <= LARGEST_ENTRY) return value;
    throw this.source.fault(line, `${quoted(word)} is too large`, `Scale the numbers to within ${LARGEST_ENTRY}`);
  }

  private mixed(word: string, line: number): Error {
    const cause = `${quoted(word)} is in a file that mixes decimal points and commas`;
    return this.source.fault(line, cause, "Use one decimal mark throughout");
  }

  private decide(word: string, line: number): Mark {
    const shown = new Set<Mark>();
    for (const other of this.words())
      if (fits(other, ".") !== fits(other, ",")) shown.add(fits(other, ".") ? "." : ",");
    if (shown.size === 2) throw this.mixed(word, line);
    let [mark] = shown;
    if (mark === undefined && word.includes(".")) {
      this.source.warn(
        `the point in ${quoted(word)} on line ${line} is read as a decimal point, not as a thousands separator`,
      );
      mark = ".";
    } else if (mark === undefined && !this.semicolons) {
      const cause = `the comma in ${quoted(word)} could be a decimal mark or a thousands separator`;
      throw this.source.fault(line, cause, "Write numbers with a decimal point and no separators");
    }
    if (mark !== ".") this.source.assume("Commas are decimal marks");
    return mark ?? ",";
  }
}
