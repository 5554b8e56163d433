// QAPLIB, LOLIB and single flow shops all open with their size, and differ in how many numbers follow.
import { LARGEST_MATRIX, LONGEST_PROBLEM } from "../../problems/limits.js";
import { firstAsymmetry } from "../../problems/matrix.js";
import { InputError, quoted } from "../../support/errors.js";
import { grouped, plural } from "../../support/words.js";
import { readTriangle } from "./counted-triangle.js";
import type { FormatDefinition } from "./definition.js";
import { readJobRows, readMachineRows, rowsAhead } from "./flow-shop.js";
import { namesEachMachine } from "./job-routes.js";
import { matrixReading } from "./matrix-reading.js";
import { readAfterTwoSizes } from "./two-sizes.js";
import type { ReadingOptions } from "../options.js";
import type { Reading } from "../reading.js";
import { looksNumeric, NO_EDGE } from "../text/numbers.js";
import { type Line, Scanner } from "../text/scanner.js";
import type { Source } from "../text/source.js";

const MOST_TITLE_LINES = 20;
const CHARACTERS_SAMPLED = 100_000;

function readQaplib(scanner: Scanner, statesOptimum: boolean): Reading {
  const n = scanner.whole(scanner.nextNumber(), "n", 1, LARGEST_MATRIX);
  if (statesOptimum) scanner.source.assume(`The ${scanner.nextNumber()} after n is a claimed optimum, and is not used`);
  const entries = scanner.numbers(2 * n * n, `a QAPLIB instance of n = ${n}`);
  scanner.source.assume("The first matrix is indexed by position and the second by element, diagonals included");
  return { format: "QAPLIB", content: { type: "qap", n, a: entries.slice(0, n * n), b: entries.slice(n * n) } };
}

function readOneMatrix(scanner: Scanner, options: ReadingOptions): Reading {
  const { source } = scanner;
  const { as } = options;
  const n = scanner.whole(scanner.nextNumber(), "n", 1, LARGEST_MATRIX);
  scanner.takesNoEdge = as === "tsp" || as === "atsp" || as === "assignment";
  const matrix = scanner.numbers(n * n, `a matrix of n = ${n}`);
  if (as) return matrixReading(source, n, matrix, options);
  if (source.extension === ".dat") {
    const remedy =
      "For a QAP, check that the file is whole; otherwise give --as lop, --as tsp, --as atsp or --as assignment";
    throw source.fault(scanner.line, `there is one matrix of n = ${n}, and a QAPLIB instance has two`, remedy);
  }
  // A symmetric matrix makes a flat ordering problem, so it is more likely a table of distances.
  if (source.extension !== ".lop" && !firstAsymmetry(matrix, n)) return matrixReading(source, n, matrix, {});
  if (![".lop", ".mat", ""].includes(source.extension)) {
    source.warn(
      "n and one matrix are read as a linear ordering problem; give --as lop to confirm it, or --as atsp for distances",
    );
  }
  source.assume("The diagonal is not part of the objective");
  return { format: "LOLIB", content: { type: "lop", n, matrix } };
}

/** Whether every other number of the first job names a machine, each once. */
function opensWithPairs(scanner: Scanner, machines: number, following: number): boolean {
  if (machines < 1 || machines > LONGEST_PROBLEM || following < 2 * machines) return false;
  const named = scanner.ahead(() => {
    scanner.nextLine();
    return Array.from({ length: 2 * machines }, () => scanner.nextNumber()).filter((_, at) => at % 2 === 0);
  });
  return namesEachMachine(named);
}

/** The first line of numbers, and what follows it. */
interface Opening {
  readonly first: Line;
  readonly n: number;
  /** How many words the next line has, and all the later ones together. */
  readonly nextWidth?: number;
  readonly following: number;
}

/** Whether so many rows of this width follow the line of sizes. */
function hasRows(scanner: Scanner, height: number, width: number): boolean {
  return scanner.ahead(() => scanner.nextLine() !== undefined && rowsAhead(scanner, height, width));
}

/** Rows that are all alike, and not as wide as a matrix's, are more likely a whole table than a matrix cut short. */
function refuseOtherRows(scanner: Scanner, { first, n, nextWidth = n, following }: Opening): void {
  const { source } = scanner;
  const height = following / nextWidth;
  if ([".dat", ".lop"].includes(source.extension) || nextWidth === n || nextWidth === 1) return;
  // As many as there are places, or legs between them, or as the line says.
  const counts = [n + 1, (n * (n - 1)) / 2, (n * (n + 1)) / 2, n * (n - 1), n * n, ...first.words.map(Number)];
  if (!counts.includes(height) || following > 3 * LONGEST_PROBLEM || !hasRows(scanner, height, nextWidth)) return;
  const last = scanner.ahead(() => scanner.skipWords() && scanner.line);
  throw source.fault(
    first.number,
    `${quoted(first.words.join(" "))} is followed by ${plural(height, "row")} of ${grouped(nextWidth)} numbers, which make no matrix of that size`,
    `If they are a table, give --range ${first.number + 1}:${last}; otherwise check the size, and that the file is whole`,
  );
}

/** A flow shop, a matrix, or a QAP with its optimum. */
function readAfterTwo(scanner: Scanner, opening: Opening, options: ReadingOptions): Reading | undefined {
  const { first, n, nextWidth, following } = opening;
  const { as, rows } = options;
  const second = Number(first.words[1]);
  const [isQap, isMatrix] = [following === 2 * n * n, following > 0 && following === n * second];
  const isQaplib = scanner.source.extension === ".dat";
  if (nextWidth === 2 && !(isQap && isQaplib)) return undefined;
  const isSaid = as === "assignment" || (as === "flowshop" && rows !== undefined);
  if (isMatrix && isSaid) return readAfterTwoSizes(scanner, options);
  // A table's reader takes empty cells too.
  if (as === "assignment") return undefined;
  // Half of the rows of pairs are as many numbers as a matrix.
  const mayBePairs = following === 2 * n * second || (!isQap && (!isMatrix || nextWidth === 2 * second));
  if (mayBePairs && opensWithPairs(scanner, second, following))
    return { format: "flow shop, a row for each job", content: readJobRows(scanner) };
  const mayBeTaillard = !isQap && n !== second && (nextWidth === n || (nextWidth === 1 && second === 1));
  if (mayBeTaillard && (isMatrix || hasRows(scanner, second, n)))
    return { format: "Taillard flow shop", content: readMachineRows(scanner) };
  if (isMatrix && !isQap) return readAfterTwoSizes(scanner, options);
  if (isMatrix && !isQaplib && as !== "qap" && hasRows(scanner, n, second))
    return readAfterTwoSizes(scanner, options, "; for a QAP and its optimum, give --as qap");
  // The labels above a 2 by 2 matrix are no size.
  if (nextWidth === 3 && following === 6) return undefined;
  if (!isQap && !isQaplib && nextWidth === second) {
    scanner.nextLine();
    scanner.numbers(n * second, `a matrix of ${n} by ${second}`);
  }
  if (!isQap) refuseOtherRows(scanner, opening);
  // It takes the option to read a square job shop so, and a result must state it to be repeated.
  return { ...readQaplib(scanner, true), ...(as === "qap" && { as }) };
}

/** One matrix, two, or a triangle. */
function readAfterOne(scanner: Scanner, opening: Opening, options: ReadingOptions): Reading | undefined {
  const { first, n, nextWidth = 1, following } = opening;
  const { source } = scanner;
  if (following === 2 * n * n) return readQaplib(scanner, false);
  if (following === n * n) return readOneMatrix(scanner, options);
  if (n === 0) return undefined;
  const isTable = nextWidth > 1 && following === n * nextWidth && hasRows(scanner, n, nextWidth);
  const isCutMatrix = nextWidth === n && hasRows(scanner, following / n, n);
  const triangle = isTable || isCutMatrix ? undefined : readTriangle(scanner, n, following, options);
  if (triangle) return triangle;
  if (nextWidth > 1 && nextWidth < Math.min(n, 4) && following < Math.min(n * n, 6 * n)) {
    if (following === n * nextWidth || hasRows(scanner, n, nextWidth)) return undefined;
    const isLegs = nextWidth === 3 && [n * (n - 1), (n * (n - 1)) / 2].includes(following / 3);
    if (source.extension !== ".dat" && !isLegs)
      throw source.fault(
        first.number,
        `${n} cities are declared, but there are numbers for ${Math.floor(following / nextWidth)}`,
        "Check that the file is whole, or correct the count",
      );
  }
  refuseOtherRows(scanner, opening);
  const meansOneMatrix =
    options.as !== undefined || source.extension === ".lop" || (source.extension !== ".dat" && following < 1.5 * n * n);
  return meansOneMatrix ? readOneMatrix(scanner, options) : readQaplib(scanner, false);
}

/** Undefined where the file is a table, whose first row is like the others. */
function readAfterSizes(scanner: Scanner, first: Line, options: ReadingOptions): Reading | undefined {
  const [n, second] = first.words.map(Number);
  const width = first.words.length;
  const nextWidth = scanner.ahead(() => scanner.nextLine() && scanner.nextLine())?.words.length;
  // Past this count no size fits, and a table is past its own limits.
  const enough = Math.max(2 * LARGEST_MATRIX ** 2, width === 2 && nextWidth !== 2 ? 2 * n * second || 0 : 0) + 3;
  const total = scanner.countAhead(undefined, enough);
  const opening = { first, n, nextWidth, following: total - width };
  if (width <= 2) return (width === 1 ? readAfterOne : readAfterTwo)(scanner, opening, options);
  if (width === 5 && nextWidth === n && n !== 5)
    return { format: "Taillard flow shop", content: readMachineRows(scanner) };
  if ((width === nextWidth && total % width === 0) || n < 2) return undefined;
  if (total === 1 + 2 * n * n) return readQaplib(scanner, false);
  return total === 1 + n * n && scanner.source.extension === ".lop" ? readOneMatrix(scanner, options) : undefined;
}

/** The most lines that hold labels and numbers in one pattern, as a table's rows do and titles do not. */
function labelledRowsIn(lines: readonly string[]): number {
  const counts = new Map<string, number>();
  for (const line of lines) {
    if (line.trimStart().startsWith("# ")) continue;
    const words = line.split(/[\s,;"]+/).filter(Boolean);
    const label = words.findIndex((word) => !looksNumeric(word) && !NO_EDGE.test(word));
    const numbers = words.filter(looksNumeric).length;
    // Between cells, one number is enough to tell a row from a title.
    if (label < 0 || numbers < (/[,;\t]/.test(line) ? 1 : 2)) continue;
    counts.set(`${label} ${numbers}`, (counts.get(`${label} ${numbers}`) ?? 0) + 1);
  }
  return Math.max(0, ...counts.values());
}

/** In a spreadsheet, a row of bare numbers among labelled rows is no size: it holds totals, or has lost its label. */
function readSized(source: Source, options: ReadingOptions): Reading | undefined {
  const scanner = new Scanner(source);
  const first = scanner.skipToNumbers(MOST_TITLE_LINES);
  if (!first || !/^\d+(\.0*)?$/.test(first.words[0])) return undefined;
  const lines = source.text.slice(0, CHARACTERS_SAMPLED).split("\n");
  // Labels above a table leave their corner empty.
  if (first.words.length > 1 && /^[,;]/.test(lines[first.number - 1] ?? "")) return undefined;
  const notes = [source.assumptions, source.warnings, source.ignored].map((list) => ({ list, length: list.length }));
  try {
    return readAfterSizes(scanner, first, options);
  } catch (error) {
    if (!(error instanceof InputError) || labelledRowsIn(lines) < 2) throw error;
    for (const { list, length } of notes) list.length = length;
    return undefined;
  }
}

export const SIZED: FormatDefinition = {
  name: "a size, then numbers",
  recognises: () => true,
  read: ({ source, options }) => readSized(source, options),
};
