// Reads the cells of a table's block of numbers.
import { LARGEST_MATRIX } from "../../problems/limits.js";
import type { Sheet } from "../text/rows.js";
import type { Source } from "../text/source.js";
import { cellsOfColumn, columnLabelsOf, FILLER, type Grid, isCounting, rowLabelsOf } from "./grid.js";

/** What a table's problem makes of cells without a number. */
export interface Gaps {
  /** Whether one becomes `Infinity`. Otherwise it is refused, with `remedy`. */
  readonly allowed: boolean;
  readonly remedy?: string;
  /** Whether a triangle of them stands for the other triangle. */
  readonly mirrored?: boolean;
  /** Whether the objective uses the diagonal, which must then have the unit of the rest. */
  readonly usesDiagonal?: boolean;
}

function requireSize(source: Source, { rows, columns }: Grid): void {
  const [count, noun] = rows.length >= columns.length ? [rows.length, "rows"] : [columns.length, "columns"];
  if (count > LARGEST_MATRIX)
    throw source.fault(undefined, `the matrix has ${count} ${noun}`, `Give at most ${LARGEST_MATRIX}`);
}

function entryAt(source: Source, sheet: Sheet, grid: Grid, row: number, place: number, gaps: Gaps): number {
  const { line, cells, blanksAfter = 0 } = grid.rows[row];
  const column = grid.columns[place];
  const cell = cells[column] ?? "";
  if (!FILLER.test(cell)) return sheet.numbers.read(cell, line);
  // In a row that is short, nothing shows which entry is missing.
  const isWritten = column < cells.length + blanksAfter;
  if (gaps.allowed && isWritten) return Infinity;
  if (cell !== "") return sheet.numbers.read(cell, line);
  const remedy = gaps.allowed ? "Fill in the whole matrix, with NA for what is missing" : gaps.remedy;
  const cause = `entry ${place + 1} of ${grid.columns.length} in the row is empty`;
  throw source.fault(line, cause, remedy ?? "Fill in the whole matrix");
}

function warnOfCounting(source: Source, grid: Grid): void {
  const { rows, columns, header, labelColumn } = grid;
  if (header || labelColumn !== undefined || rows.length <= 3 || !isCounting(cellsOfColumn(rows, columns[0]))) return;
  if (isCounting(rows[0].cells)) {
    source.warn(
      "the first row and column count upwards but are read as data; if they are labels, empty the top left cell",
    );
  }
}

/** Whether the first row counts from 0 or 1, or holds distinct whole numbers far above all the rest, as rooms or years. */
function opensWithLabels(entries: Float64Array, width: number): boolean {
  const first = Array.from(entries.subarray(0, width));
  if (width < 3 || entries.length === width) return false;
  const greatest = entries
    .subarray(width)
    .reduce((most, entry) => (entry < Infinity ? Math.max(most, entry) : most), 0);
  const standsOut = first.every((entry) => Number.isInteger(entry) && entry > 2 * greatest);
  return isCounting(first.map(String)) || (standsOut && new Set(first).size === width);
}

/** By rows. A cell without a number is `Infinity`. */
export function entriesOfGrid(source: Source, sheet: Sheet, grid: Grid): Float64Array {
  requireSize(source, grid);
  const { rows, columns, header, labelColumn } = grid;
  if (!header && labelColumn === undefined && rows.length > 2 && isCounting(cellsOfColumn(rows, columns[0])))
    source.warn("the first column counts upwards but is read as data; if it is labels, add a header that calls it id");
  const width = columns.length;
  const entries = new Float64Array(rows.length * width).map((_, at) =>
    entryAt(source, sheet, grid, Math.floor(at / width), at % width, { allowed: true }),
  );
  if (!header && opensWithLabels(entries, width))
    source.warn("the first row could be labels but is read as data; if it is labels, put a letter before each");
  return entries;
}

/** Puts each row's own column at its place, where the columns are the rows in another order. */
function inOrderOfRows(source: Source, grid: Grid): Grid {
  const [rowLabels, columnLabels] = [rowLabelsOf(grid), columnLabelsOf(grid)];
  if (!rowLabels || !columnLabels) return grid;
  const order = rowLabels.map((label) => columnLabels.indexOf(label));
  if (order.includes(-1) || new Set(order).size < order.length || order.every((place, i) => place === i)) return grid;
  source.assume("The columns are matched to the rows by their labels");
  return { ...grid, columns: order.map((place) => grid.columns[place]) };
}

/** By rows. A diagonal cell without a number is 0. */
export function entriesOfSquare(source: Source, sheet: Sheet, square: Grid, gaps: Gaps): Float64Array {
  requireSize(source, square);
  warnOfCounting(source, square);
  const grid = inOrderOfRows(source, square);
  const { rows, columns } = grid;
  const n = rows.length;
  const cellAt = (i: number, j: number): string => rows[i].cells[columns[j]] ?? "";
  // Two cities and one "inf" are a one-way road.
  const isGap = (cell: string): boolean => cell === "" || (n > 2 && FILLER.test(cell));
  const blankSide =
    [1, -1].find((side) => rows.every((_, i) => rows.every((__, j) => side * (j - i) <= 0 || isGap(cellAt(i, j))))) ??
    0;
  if (blankSide !== 0 && !gaps.mirrored) {
    const remedy = "Fill in the other, or give --as tsp to mirror it";
    throw source.fault(rows[0].line, "only one triangle of the matrix is filled in", remedy);
  }
  if (blankSide !== 0) source.assume("The blank triangle mirrors the other");
  const matrix = new Float64Array(n * n);
  for (const [i, { line }] of rows.entries()) {
    for (let j = 0; j < n; j++) {
      if (blankSide * (j - i) > 0 || (i === j && FILLER.test(cellAt(i, i)))) continue;
      // Route planners give "1 m" from a place to itself.
      const isAside = i === j && !gaps.usesDiagonal;
      const entry = isAside ? sheet.numbers.readUnused(cellAt(i, i), line) : entryAt(source, sheet, grid, i, j, gaps);
      matrix[i * n + j] = entry;
      if (blankSide !== 0) matrix[j * n + i] = entry;
    }
  }
  return matrix;
}
