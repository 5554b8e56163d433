// A count, and then one triangle of a symmetric matrix, by rows.
import { LARGEST_MATRIX } from "../../problems/limits.js";
import { grouped } from "../../support/words.js";
import type { ReadingOptions } from "../options.js";
import type { Reading } from "../reading.js";
import type { Scanner } from "../text/scanner.js";
import { matrixReading } from "./matrix-reading.js";

const SIDES = ["lower", "upper"] as const;

interface Triangle {
  readonly side: (typeof SIDES)[number];
  readonly n: number;
  readonly hasDiagonal: boolean;
}

/** The first column of a row, and the one past its last. */
function columnsOf({ side, n, hasDiagonal }: Triangle, row: number): [number, number] {
  return side === "lower" ? [0, hasDiagonal ? row + 1 : row] : [hasDiagonal ? row : row + 1, n];
}

/** Whether each row ends a line. A long row may take several. */
function fitsLines(scanner: Scanner, triangle: Triangle): boolean {
  const endsLine = (): boolean => {
    const { line } = scanner;
    return scanner.ahead(() => scanner.skipWords(undefined, 1) === 0 || scanner.line > line);
  };
  return scanner.ahead(() => {
    for (let row = 0; row < triangle.n; row++) {
      const [first, end] = columnsOf(triangle, row);
      scanner.skipWords(undefined, end - first);
      if (!endsLine()) return false;
    }
    return true;
  });
}

/** Empty where the triangle has none. */
function diagonalOf(entries: Float64Array, triangle: Triangle): number[] {
  let start = 0;
  return Array.from({ length: triangle.hasDiagonal ? triangle.n : 0 }, (_, row) => {
    const [first, end] = columnsOf(triangle, row);
    const entry = entries[start + row - first];
    start += end - first;
    return entry;
  });
}

function mirrored(entries: Float64Array, triangle: Triangle): Float64Array {
  const { n } = triangle;
  const matrix = new Float64Array(n * n);
  for (let row = 0, at = 0; row < n; row++) {
    const [first, end] = columnsOf(triangle, row);
    for (let column = first; column < end; column++)
      matrix[row * n + column] = matrix[column * n + row] = column === row ? 0 : entries[at + column - first];
    at += end - first;
  }
  return matrix;
}

/** The scanner stands before the count `n`, which `count` words follow. Undefined where they make no triangle. */
export function readTriangle(scanner: Scanner, n: number, count: number, options: ReadingOptions): Reading | undefined {
  const hasDiagonal = 2 * count === n * (n + 1);
  if (n < 3 || n > LARGEST_MATRIX || !(hasDiagonal || 2 * count === n * (n - 1))) return undefined;
  const { source } = scanner;
  const diagonal = `${hasDiagonal ? "with" : "without"} its diagonal`;
  const found = `${n} is followed by ${grouped(count)} numbers, which make one triangle of a matrix, ${diagonal}`;
  scanner.nextLine();
  const { line } = scanner;
  const both = SIDES.map((side) => ({ side, n, hasDiagonal }));
  const byLines = both.filter((triangle) => fitsLines(scanner, triangle));
  scanner.takesNoEdge = true;
  const entries = scanner.numbers(count, "the triangle");
  const byZeros = both.filter((triangle) => hasDiagonal && diagonalOf(entries, triangle).every((entry) => entry === 0));
  // Three distances stand in the same order in either.
  const settled = count === 3 ? [both[0]] : [byLines, byZeros].find(({ length }) => length === 1);
  if (!settled) {
    const format = (side: string): string => `${side}_${hasDiagonal ? "DIAG_" : ""}ROW`;
    throw source.fault(
      line,
      `${found}, but the lines do not show whether it is the lower or the upper`,
      `Put each row on a line of its own and give --as tsp, or write it as TSPLIB's ${format("LOWER")} or ${format("UPPER")}; if it is to be a full matrix, check that the file is whole`,
    );
  }
  if (options.as !== "tsp" && options.as !== "atsp")
    throw source.fault(line, found, "If they are distances, give --as tsp; any other problem needs the full matrix");
  const [triangle] = settled;
  if (new Set(diagonalOf(entries, triangle)).size > 1)
    source.warn(
      `the triangle's diagonal is not used, although its entries differ; if they are distances, make the count ${n + 1}`,
    );
  source.assume(`The numbers are ${count === 3 ? "a" : `the ${triangle.side}`} triangle by rows, ${diagonal}`);
  return matrixReading(source, n, mirrored(entries, triangle), options);
}
