import { quoted } from "../../support/errors.js";
import { LARGEST_ENTRY } from "../../problems/limits.js";
import type { Source } from "./source.js";

const PLAIN = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const WITH_COMMA = /^[+-]?\d*,\d+(e[+-]?\d+)?$/i;
const GROUPED_WITH_POINT = /^[+-]?[1-9]\d{0,2}([, ']\d{3})+(\.\d+)?$/;
const GROUPED_WITH_COMMA = /^[+-]?[1-9]\d{0,2}([. ']\d{3})+(,\d+)?$/;
const EITHER_WAY = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

/** More characters than the exact decimal form of any double has. */
const LONGEST_NUMBER = 2000;

/** What people write for an edge, or any other number, that is not there. */
export const NO_EDGE = /^(-*|\u2013|\u2014|x|n\/?a|nan|none|null|\+?inf|infinity|\u221e)$/i;

type Mark = "." | ",";

const OTHER_MARK = { ".": ",", ",": "." } as const;
const FLAG_OF_MARK = { ".": "--comma thousands", ",": "--comma decimal" };

function fits(word: string, mark: Mark): boolean {
  if (mark === ".") return PLAIN.test(word) || GROUPED_WITH_POINT.test(word);
  return WITH_COMMA.test(word) || GROUPED_WITH_COMMA.test(word) || (!word.includes(".") && PLAIN.test(word));
}

function valueOf(word: string, mark: Mark): number {
  return Number(mark === "." ? word.replace(/[, ']/g, "") : word.replace(/[. ']/g, "").replace(",", "."));
}

/** Whether the word is a bare number under either decimal mark. */
export function looksNumeric(word: string): boolean {
  return word.length <= LONGEST_NUMBER && (fits(word, ".") || fits(word, ","));
}

/** Whether the word is one number with a decimal point and another with a decimal comma, as 1.360 is. */
export function readsEitherWay(word: string): boolean {
  return EITHER_WAY.test(word);
}

/**
 * Whether numbers such as 1,360 lie closer to the whole numbers of their columns as thousands than as decimals.
 * Beside 901 they do, and beside 2 they do not. A whole number of four digits shows that thousands are not grouped.
 */
function suggestsThousands(columns: Iterable<Iterable<string>>): boolean {
  const [doubtful, whole] = [0, 1].map(() => ({ count: 0, digits: 0 }));
  for (const column of columns) {
    let [seen, doubts, count, digits] = [0, 0, 0, 0];
    for (const word of column) {
      if (readsEitherWay(word)) {
        doubts++;
        doubtful.digits += Math.log10(Number(word.replace(/\D/g, "")));
      } else if (!/^[+-]?\d+$/.test(word)) continue;
      // A column's first number may be its label.
      else if (seen > 0 && Number(word) !== 0) {
        count++;
        digits += Math.abs(Number(word)) < 1000 ? Math.log10(Math.abs(Number(word))) : -Infinity;
      }
      seen++;
    }
    if (doubts === 0) continue;
    doubtful.count += doubts;
    whole.count += count;
    whole.digits += digits;
  }
  // The two readings are three digits apart.
  return doubtful.digits / doubtful.count - whole.digits / whole.count < 1.5;
}

/**
 * Reads the numbers of one file under one decimal mark. `1,234` alone could be either a thousand or a
 * fraction, so `--comma` or the file's other numbers decide, and nothing is guessed in silence.
 */
export class NumberReader {
  private mark?: Mark;
  private hasDoubted = false;

  /** `columns` is only called if a mark is in doubt. Semicolons between values allow for a decimal comma. */
  constructor(
    private readonly source: Source,
    private readonly columns: () => Iterable<Iterable<string>>,
    private readonly semicolons: boolean,
  ) {}

  /** `cell` is the text that holds the word, for messages. */
  read(word: string, line: number, cell = word): number {
    const { source } = this;
    const isPlain = word.length <= LONGEST_NUMBER && PLAIN.test(word);
    if (!isPlain && !looksNumeric(word))
      throw source.fault({ line, cell }, `${quoted(cell)} is not a number`, "Correct it, or remove it");
    const doubtsPoints = this.semicolons || source.comma !== undefined;
    const inDoubt = isPlain ? doubtsPoints && word.includes(".") : /[.,]/.test(word);
    const mark = inDoubt ? (this.mark ??= this.stated() ?? this.decide(word, line, cell)) : ".";
    const isAsWritten = isPlain && mark === ".";
    if (!isAsWritten && !fits(word, mark)) throw this.mixed(line, cell);
    const value = isAsWritten ? Number(word) : valueOf(word, mark);
    if (Math.abs(value) <= LARGEST_ENTRY) return value;
    throw source.fault({ line, cell }, `${quoted(cell)} is too large`, `Scale the numbers to within ${LARGEST_ENTRY}`);
  }

  /** Where nothing but the sizes speaks for thousands, a point stays a decimal point, with a warning. */
  doubtPoint(word: string, line: number, cell: string): void {
    if (this.hasDoubted || this.mark !== undefined || !readsEitherWay(word)) return;
    this.hasDoubted = true;
    if (this.marksShown().size === 0 && suggestsThousands(this.columns())) this.warn(word, line, cell, ".");
  }

  private stated(): Mark | undefined {
    if (!this.source.comma) return undefined;
    this.source.heed("comma");
    return this.source.comma === "decimal" ? "," : ".";
  }

  private mixed(line: number, cell: string): Error {
    const { source } = this;
    if (source.comma)
      return source.fault({ line, cell }, `${quoted(cell)} does not fit --comma ${source.comma}`, "Correct either");
    const cause = `${quoted(cell)} is in a file that mixes decimal points and commas`;
    return source.fault({ line, cell }, cause, "Use one decimal mark throughout");
  }

  private marksShown(): Set<Mark> {
    const shown = new Set<Mark>();
    for (const column of this.columns())
      for (const other of column) if (fits(other, ".") !== fits(other, ",")) shown.add(fits(other, ".") ? "." : ",");
    return shown;
  }

  private decide(word: string, line: number, cell: string): Mark {
    const shown = this.marksShown();
    if (shown.size === 2) throw this.mixed(line, cell);
    const [mark = this.guess(word, line, cell)] = shown;
    if (mark === ",") this.source.assume("Commas are decimal marks");
    return mark;
  }

  private guess(word: string, line: number, cell: string): Mark {
    if (!this.semicolons) {
      const cause = `the comma in ${quoted(cell)} could be a decimal mark or a thousands separator`;
      throw this.source.fault({ line, cell }, cause, "Say which with --comma decimal or --comma thousands");
    }
    const written = word.includes(",") ? "," : ".";
    const mark = suggestsThousands(this.columns()) ? OTHER_MARK[written] : written;
    this.warn(word, line, cell, mark);
    return mark;
  }

  private warn(word: string, line: number, cell: string, mark: Mark): void {
    const [rival, name] = [OTHER_MARK[mark], word.includes(",") ? "comma" : "point"];
    const role = (taken: Mark): string => (word.includes(taken) ? `a decimal ${name}` : "a thousands separator");
    this.source.warn(
      `the ${name} in ${quoted(cell)} on ${this.source.place({ line, cell })} is read as ${role(mark)}, not as ${role(rival)}, so it is ${valueOf(word, mark)}; give ${FLAG_OF_MARK[rival]} for ${valueOf(word, rival)}, or ${FLAG_OF_MARK[mark]} to confirm it`,
    );
  }
}
