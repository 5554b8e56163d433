import { matrixReading } from "./matrix-reading.js";
import { quoted } from "../../support/errors.js";
import { LARGEST_MATRIX } from "../../problems/limits.js";
import type { FormatDefinition } from "./definition.js";
import { looksNumeric } from "../text/numbers.js";
import type { MatrixKind } from "../reading.js";
import { type Row, type Sheet, SUMMARY } from "../text/rows.js";
import type { Source } from "../text/source.js";

/** Where a square table's numbers are. */
export interface Square {
  readonly rows: readonly Row[];
  /** 1 where each row opens with a label. */
  readonly offset: number;
  readonly columnLabels?: readonly string[];
}

/** What people write where a city meets itself. */
const FILLER = /^(-*|\u2013|\u2014|x|n\/?a|nan|inf|infinity|\u221e)$/i;

export function isCounting(cells: readonly string[]): boolean {
  return (cells[0] === "0" || cells[0] === "1") && cells.every((cell, i) => Number(cell) === Number(cells[0]) + i);
}

/** Finds an n by n block at the foot of the sheet, with or without labels above it and to its left. */
export function findSquare({ rows, numbers: { isValue } }: Sheet): Square | undefined {
  const isEntry = (cell: string): boolean => isValue(cell) || FILLER.test(cell);
  // A row with one bad entry is still data, so that the entry is what gets reported.
  const isData = ({ cells }: Row): boolean =>
    cells.slice(1).some(isValue) && 2 * cells.slice(1).filter(isEntry).length > cells.length - 1;
  const start = rows.findIndex(
    (row, i) => isData(row) || (row.cells.join() === "0" && rows[i + 1]?.cells.length === 2),
  );
  if (start < 0) return undefined;
  // Labels may be numbers too, so the first row of numbers is either data or the header.
  for (const top of [start + 1, start]) {
    const body = rows.slice(top);
    const n = body.length;
    const labels = top > 0 ? rows[top - 1].cells : [];
    const width = body.reduce((most, { cells }) => Math.max(most, cells.length), 0);
    const rowLabels = body.map(({ cells }) => cells[0]);
    const columnLabels = labels.length === n || labels.length === n + 1 ? labels.slice(-n) : undefined;
    const namesColumns = columnLabels !== undefined && (labels.length === n || !looksNumeric(labels[0]));
    const matches = namesColumns && columnLabels.every((label, i) => label === rowLabels[i]);
    const isText = rowLabels.every((label) => !isValue(label));
    const offset = width === n + 1 && (matches || isText || (namesColumns && labels[0] === "")) ? 1 : 0;
    const fullRows = body.filter(({ cells }) => cells.length === width).length;
    const isTriangle = body.every(({ cells }, i) => cells.length === offset + i + 1);
    if (
      n < 2 ||
      width - offset !== n ||
      (2 * fullRows < n && !isTriangle) ||
      (isText && offset === 0 && !FILLER.test(rowLabels[0]))
    )
      continue;
    const isLabelledRow = labels[0] !== "" && rows[top - 2]?.cells.includes(labels[0]);
    if (top === start || (namesColumns && !isLabelledRow && (matches || isCounting(columnLabels))))
      return { rows: body, offset, columnLabels };
  }
  return undefined;
}

/** The entries are read in the order of the rows, so their labels come before those of the columns. */
export function labelsOfSquare({ rows, offset, columnLabels }: Square): string[] | undefined {
  return offset > 0 ? rows.map(({ cells }) => cells[0]) : columnLabels && [...columnLabels];
}

/** The column of each row's own label, where the columns are the rows in another order. */
function columnOrder(source: Source, { rows, offset, columnLabels }: Square): number[] {
  const natural = rows.map((_, i) => i);
  if (!columnLabels || offset === 0) return natural;
  const order = rows.map(({ cells }) => columnLabels.indexOf(cells[0]));
  if (order.includes(-1) || new Set(order).size < order.length || order.every((column, i) => column === i))
    return natural;
  source.assume("The columns are matched to the rows by their labels");
  return order;
}

/** With `as`, the diagonal may be blank or a dash, and for a symmetric tour one triangle may be blank. */
export function entriesOfSquare(
  source: Source,
  sheet: Sheet,
  square: Square,
  as?: MatrixKind | "unknown",
): Float64Array {
  const { rows, offset, columnLabels } = square;
  const n = rows.length;
  if (n > LARGEST_MATRIX) throw source.fault(undefined, `the matrix has ${n} rows`, `Give at most ${LARGEST_MATRIX}`);
  if (offset > 0 || columnLabels)
    source.assume(
      `${offset === 0 ? "The first row holds" : columnLabels ? "The first row and column hold" : "The first column holds"} labels`,
    );
  else if (n > 3 && isCounting(rows[0].cells) && isCounting(rows.map(({ cells }) => cells[0]))) {
    source.warn(
      "the first row and column count upwards but are read as data; if they are labels, empty the top left cell",
    );
  }
  const total = rows.find(({ cells }) => offset > 0 && SUMMARY.test(cells[0]));
  if (total)
    throw source.fault(
      total.line,
      `${quoted(total.cells[0])} looks like a summary, not part of the matrix`,
      "Remove its row and column, or rename it",
    );
  const order = columnOrder(source, square);
  const cellAt = (i: number, j: number): string => rows[i].cells[offset + order[j]] ?? "";
  const blankSide =
    [1, -1].find((side) => rows.every((_, i) => rows.every((__, j) => side * (j - i) <= 0 || cellAt(i, j) === ""))) ??
    0;
  if (blankSide !== 0 && as !== "tsp")
    throw source.fault(
      rows[0].line,
      "only one triangle of the matrix is filled in",
      "Fill in the other, or give --as tsp to mirror it",
    );
  if (blankSide !== 0) source.assume("The blank triangle mirrors the other");
  const matrix = new Float64Array(n * n);
  for (const [i, { line, cells, blanksAfter = 0 }] of rows.entries()) {
    for (let j = 0; j < n; j++) {
      const cell = blankSide * (j - i) > 0 ? cellAt(j, i) : cellAt(i, j);
      if (i === j && as && FILLER.test(cell)) continue;
      const isWritten = offset + order[j] < cells.length + blanksAfter;
      if (as && as !== "lop" && FILLER.test(cell) && (isWritten || blankSide !== 0)) {
        matrix[i * n + j] = Infinity;
        continue;
      }
      if (cell === "")
        throw source.fault(line, `entry ${order[j] + 1} of ${n} in the row is empty`, "Fill in the whole matrix");
      matrix[i * n + j] = sheet.numbers.read(cell, line);
    }
  }
  return matrix;
}

export const MATRIX_TABLE: FormatDefinition = {
  name: "bare matrix",
  recognises: ({ fitsSheet }) => fitsSheet,
  read({ source, sheet, as, options }) {
    const square = findSquare(sheet);
    if (!square) return undefined;
    const entries = entriesOfSquare(source, sheet, square, as ?? "unknown");
    return {
      ...matrixReading(source, square.rows.length, entries, { ...options, as }),
      labels: labelsOfSquare(square),
    };
  },
};
