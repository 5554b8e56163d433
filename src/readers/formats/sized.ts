// QAPLIB, LOLIB and single flow shops all open with their size, and differ in how many numbers follow.
import { LARGEST_MATRIX, LONGEST_PROBLEM } from "../../problems/limits.js";
import { firstAsymmetry } from "../../problems/matrix.js";
import type { FormatDefinition } from "./definition.js";
import { readJobRows, readMachineRows, rowsAhead } from "./flow-shop.js";
import { namesEachMachine } from "./look-alikes.js";
import { matrixReading } from "./matrix-reading.js";
import type { ReadingOptions } from "../options.js";
import type { Reading } from "../reading.js";
import { Scanner } from "../text/scanner.js";
import type { Source } from "../text/source.js";

const MOST_TITLE_LINES = 20;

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
  scanner.takesNoEdge = as === "tsp" || as === "atsp";
  const matrix = scanner.numbers(n * n, `a matrix of n = ${n}`);
  if (as) return matrixReading(source, n, matrix, options);
  if (source.extension === ".dat") {
    const remedy = "For a QAP, check that the file is whole; otherwise give --as lop, --as tsp or --as atsp";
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

/** Undefined where the file is a table, whose first row is like the others. */
function readSized(source: Source, options: ReadingOptions): Reading | undefined {
  const scanner = new Scanner(source);
  const first = scanner.skipToNumbers(MOST_TITLE_LINES);
  if (!first || !/^\d+(\.0*)?$/.test(first.words[0])) return undefined;
  // Labels above a table leave their corner empty.
  if (first.words.length > 1 && /^[,;]/.test(source.text.split("\n", first.number)[first.number - 1])) return undefined;
  const [n, second] = first.words.map(Number);
  const width = first.words.length;
  const nextWidth = scanner.ahead(() => scanner.nextLine() && scanner.nextLine())?.words.length;
  // Past this count no size fits, and a table is past its own limits.
  const enough = Math.max(2 * LARGEST_MATRIX ** 2, width === 2 && nextWidth !== 2 ? 2 * n * second || 0 : 0) + 3;
  const total = scanner.countAhead(undefined, enough);
  const following = total - width;
  const isQap = total - (width === 2 ? 2 : 1) === 2 * n * n;

  if (width === 2 && (nextWidth !== 2 || (isQap && source.extension === ".dat"))) {
    const isFlowShop = (following === 2 * n * second || !isQap) && opensWithPairs(scanner, second, following);
    if (isFlowShop) return { format: "flow shop, a row for each job", content: readJobRows(scanner) };
    const holdsTimes = (): boolean =>
      following === n * second ||
      scanner.ahead(() => scanner.nextLine() !== undefined && rowsAhead(scanner, second, n));
    if (!isQap && n !== second && [n, second].includes(nextWidth ?? 0) && holdsTimes())
      return { format: "Taillard flow shop", content: readMachineRows(scanner) };
    // The labels above a 2 by 2 matrix are no size.
    if (nextWidth === 3 && total === 8) return undefined;
    // It takes the option to read a square job shop so, and a result must state it to be repeated.
    return { ...readQaplib(scanner, true), ...(options.as === "qap" && { as: options.as }) };
  }
  if (width === 5 && nextWidth === n && n !== 5)
    return { format: "Taillard flow shop", content: readMachineRows(scanner) };
  if (width > 1) {
    const isRectangle = width === nextWidth && total % width === 0;
    if (isRectangle || n < 2) return undefined;
    return isQap
      ? readQaplib(scanner, false)
      : total === 1 + n * n && source.extension === ".lop"
        ? readOneMatrix(scanner, options)
        : undefined;
  }
  if (isQap) return readQaplib(scanner, false);
  if (following === n * n) return readOneMatrix(scanner, options);
  if (n === 0) return undefined;
  if (nextWidth !== undefined && nextWidth > 1 && nextWidth < Math.min(n, 4) && following < Math.min(n * n, 6 * n)) {
    if (following === n * nextWidth) return undefined;
    if (source.extension !== ".dat")
      throw source.fault(
        first.number,
        `${n} cities are declared, but there are numbers for ${Math.floor(following / nextWidth)}`,
        "Check that the file is whole, or correct the count",
      );
  }
  const meansOneMatrix =
    options.as !== undefined || source.extension === ".lop" || (source.extension !== ".dat" && following < 1.5 * n * n);
  return meansOneMatrix ? readOneMatrix(scanner, options) : readQaplib(scanner, false);
}

const COORDINATE_HEADER = /^(.*[\s,;"])?x["\s,;]+y([\s,;"].*)?$/im;

export const SIZED: FormatDefinition = {
  name: "a size, then numbers",
  recognises: ({ source }) => !COORDINATE_HEADER.test(source.text.slice(0, 1000)),
  read: ({ source, as, options }) => readSized(source, { ...options, as }),
};
