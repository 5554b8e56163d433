// OR-Library's wt40, wt50 and wt100 state no size: each instance is n times, n weights and n due dates.
import { basename } from "node:path";
import { LONGEST_PROBLEM } from "../../problems/limits.js";
import { grouped } from "../../support/words.js";
import { chooseInstance } from "../selection.js";
import { Scanner } from "../text/scanner.js";
import type { Source } from "../text/source.js";
import type { FormatDefinition, FormatReading, ProblemText } from "./definition.js";

/** How OR-Library's instances were drawn. */
const [INSTANCES, LONGEST_TIME, GREATEST_WEIGHT] = [125, 100, 10];
/** Fewer jobs could fit those ranges by chance, and shorter rows are those of a table. */
const FEWEST_JOBS = 4;
const MOST_TITLE_LINES = 1;
/** A longer file is told by its name alone. 125 instances of 3,000 jobs fit. */
const MOST_CHARACTERS_JUDGED = 8_000_000;

function sizeInName({ label }: Source): number | undefined {
  const n = Number(/^wt[_-]?(\d+)/i.exec(basename(label))?.[1]);
  return n >= 1 && n <= LONGEST_PROBLEM ? n : undefined;
}

/** Only a file that its name declares may have a title. */
function belowTitle(source: Source): string {
  const title = sizeInName(source) === undefined ? "" : (/^\s*\p{L}.*\n/u.exec(source.text.slice(0, 1000))?.[0] ?? "");
  return source.text.slice(title.length);
}

/** The one n, if any, at which every time and every weight lies in OR-Library's range. */
function sizeByRanges(values: Float64Array): number | undefined {
  const fits = (n: number): boolean => {
    const greatest = [LONGEST_TIME, GREATEST_WEIGHT];
    const blockOf = (at: number): number => Math.floor(at / n) % 3;
    return (
      values.every((value, at) => blockOf(at) === 2 || (value >= 1 && value <= greatest[blockOf(at)])) &&
      values.some((value, at) => blockOf(at) !== 1 && value > GREATEST_WEIGHT)
    );
  };
  const sizes: number[] = [];
  for (let n = FEWEST_JOBS; 3 * n <= values.length; n++) if (values.length % (3 * n) === 0 && fits(n)) sizes.push(n);
  return sizes.length === 1 ? sizes[0] : undefined;
}

function sizeOf({ source, selector, options }: ProblemText, scanner: Scanner, total: number): number | undefined {
  const named = sizeInName(source);
  const told =
    source.text.length <= MOST_CHARACTERS_JUDGED
      ? sizeByRanges(scanner.ahead(() => scanner.numbers(total, "the file")))
      : undefined;
  if (told && named && told !== named)
    source.warn(`the name says ${named} jobs, but the times and weights show ${told}, and that is taken`);
  const n = told ?? named;
  // Only a user who asks for an instance, or for tardiness, says that the numbers are of this format.
  if (n || (selector === undefined && options.objective !== "tardiness")) return n;
  if (total % (3 * INSTANCES) !== 0) return undefined;
  const guess = total / (3 * INSTANCES);
  source.warn(
    `the numbers are read as ${INSTANCES} instances of ${guess} jobs; name the file wtN.txt, with N its number of jobs, to confirm or change that`,
  );
  return guess;
}

function readWeightedTardiness(file: ProblemText): FormatReading | undefined {
  const { source, selector } = file;
  const scanner = new Scanner(source);
  scanner.skipToNumbers(MOST_TITLE_LINES);
  const [width, first] = [scanner.peekLine()?.words.length ?? 0, scanner.ahead(() => scanner.nextNumber())];
  const named = sizeInName(source);
  if (width > 1 && width < FEWEST_JOBS && width !== named) return undefined;
  const total = scanner.countAhead();
  // QAPLIB's and LOLIB's files open with their size.
  if (!named && [1, 2].some((matrices) => total === 1 + matrices * first ** 2)) return undefined;
  const n = sizeOf(file, scanner, total);
  if (n === undefined || (total % (3 * n) !== 0 && width === 1)) return undefined;
  if (total % (3 * n) !== 0) {
    const cause = `each instance of ${n} jobs needs ${grouped(3 * n)} numbers, but there are ${grouped(total)} in all`;
    throw source.fault(undefined, cause, "Check that the file is whole, and that its name states the number of jobs");
  }
  scanner.skipWords(undefined, 3 * n * chooseInstance(source, [], selector, total / (3 * n)));
  const [timesByJob, weights, dueDates] = [0, 1, 2].map(() => new Float64Array(n).map(() => scanner.nextNumber()));
  if (belowTitle(source).length < source.text.length) source.ignore("its title");
  source.assume(`An instance is ${n} processing times, ${n} weights and ${n} due dates`);
  return { content: { type: "tardiness", n, machines: 1, timesByJob, dueDates, weights } };
}

export const WEIGHTED_TARDINESS: FormatDefinition = {
  name: "OR-Library weighted tardiness",
  takesSelector: true,
  recognises: ({ source, options }) =>
    options.as === undefined &&
    options.rows === undefined &&
    (source.text.length <= MOST_CHARACTERS_JUDGED || sizeInName(source) !== undefined) &&
    !/[^\d\s]/.test(belowTitle(source)),
  read: readWeightedTardiness,
};
