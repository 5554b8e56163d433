// Reads the cells of a table's block of numbers.
import { LARGEST_MATRIX } from "../../problems/limits.js";
import { NO_EDGE } from "../text/numbers.js";
import { cellsOfColumn, writtenIn } from "../text/row.js";
import { isCounting } from "./cell-kinds.js";
import { columnLabelsOf, columnsInWords, rowLabelsOf, type Table } from "./table.js";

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

function requireSize({ source, rows, columns }: Table): void {
  const [count, noun] = rows.length >= columns.length ? [rows.length, "rows"] : [columns.length, "columns"];
  if (count > LARGEST_MATRIX)
    throw source.fault(undefined, `the matrix has ${count} ${noun}`, `Give at most ${LARGEST_MATRIX}`);
}

function entryAt(table: Table, row: number, place: number, gaps: Gaps): number {
  const { line, cells } = table.rows[row];
  const column = table.columns[place];
  const cell = cells[column] ?? "";
  if (!NO_EDGE.test(cell)) return table.numbers.read(cell, line);
  // In a row that is short, nothing shows which entry is missing.
  const isWritten = column < writtenIn(table.rows[row]);
  if (gaps.allowed && isWritten) return Infinity;
  if (cell !== "") return table.numbers.read(cell, line);
  const remedy = gaps.allowed ? "Fill in the whole matrix, with NA for what is missing" : gaps.remedy;
  const cause = `entry ${place + 1} of ${table.columns.length} in the row is empty`;
  throw table.source.fault(line, cause, remedy ?? "Fill in the whole matrix");
}

function warnOfCounting(table: Table): void {
  const { rows, columns, header, labelColumn } = table;
  if (
    header ||
    table.isExact ||
    labelColumn !== undefined ||
    rows.length <= 3 ||
    !isCounting(cellsOfColumn(rows, columns[0]))
  )
    return;
  if (isCounting(rows[0].cells)) {
    table.source.warn(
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
export function entriesOfTable(table: Table): Float64Array {
  requireSize(table);
  const { rows, columns, header, labelColumn } = table;
  if (
    !header &&
    !table.isExact &&
    labelColumn === undefined &&
    rows.length > 2 &&
    isCounting(cellsOfColumn(rows, columns[0]))
  )
    table.source.warn("the first column counts upwards but is read as data; if it is labels, give --columns label=1");
  const width = columns.length;
  if (!header && !table.isExact && rows[0].cells.join() === `${rows.length - 1},${width}`)
    table.source.warn("the first row could give the sizes but is read as data; if it does, leave it out with --range");
  const entries = new Float64Array(rows.length * width).map((_, at) =>
    entryAt(table, Math.floor(at / width), at % width, { allowed: true }),
  );
  if (!header && !table.isExact && opensWithLabels(entries, width))
    table.source.warn("the first row could be labels but is read as data; if it is labels, leave it out with --range");
  return entries;
}

/** Puts each row's own column at its place, where the columns are the rows in another order. */
function inOrderOfRows(table: Table): Table {
  const [rowLabels, columnLabels] = [rowLabelsOf(table), columnLabelsOf(table)];
  if (!rowLabels || !columnLabels) return table;
  const placeOf = new Map(columnLabels.map((label, place) => [label, place]));
  const order = rowLabels.map((label) => placeOf.get(label) ?? -1);
  if (order.includes(-1) || new Set(order).size < order.length || order.every((place, i) => place === i)) return table;
  table.source.assume("The columns are matched to the rows by their labels");
  return { ...table, columns: order.map((place) => table.columns[place]) };
}

/** By rows. A diagonal cell without a number is 0. */
export function entriesOfSquare(square: Table, gaps: Gaps): Float64Array {
  requireSize(square);
  warnOfCounting(square);
  const table = inOrderOfRows(square);
  const { rows, columns } = table;
  const n = rows.length;
  const cellAt = (i: number, j: number): string => rows[i].cells[columns[j]] ?? "";
  // Two cities and one "inf" are a one-way road.
  const isGap = (cell: string): boolean => cell === "" || (n > 2 && NO_EDGE.test(cell));
  const blankSide =
    [1, -1].find((side) => rows.every((_, i) => rows.every((__, j) => side * (j - i) <= 0 || isGap(cellAt(i, j))))) ??
    0;
  if (blankSide !== 0 && !gaps.mirrored) {
    const remedy = "Fill in the other, or give --as tsp to mirror it";
    throw table.source.fault(rows[0].line, "only one triangle of the matrix is filled in", remedy);
  }
  if (blankSide !== 0) table.source.assume("The blank triangle mirrors the other");
  const matrix = new Float64Array(n * n);
  for (const [i, { line }] of rows.entries()) {
    for (let j = 0; j < n; j++) {
      if (blankSide * (j - i) > 0 || (i === j && NO_EDGE.test(cellAt(i, i)))) continue;
      // Route planners give "1 m" from a place to itself.
      const isAside = i === j && !gaps.usesDiagonal;
      const entry = isAside ? table.numbers.readUnused(cellAt(i, i), line) : entryAt(table, i, j, gaps);
      matrix[i * n + j] = entry;
      if (blankSide !== 0) matrix[j * n + i] = entry;
    }
  }
  return matrix;
}

/** Records what the labels were taken to be, and the columns that are not used. */
export function stateLayout(table: Table): void {
  const { source, header, labelColumn, otherColumns, doubt, isExact } = table;
  if (otherColumns.length > 0) source.ignore(columnsInWords(table, otherColumns));
  if (isExact) return;
  if (labelColumn) source.assume(`The labels of the rows are in ${columnsInWords(table, [labelColumn])}`);
  else if (header && labelColumn === 0) source.assume("The first row and column hold labels");
  else if (header || labelColumn === 0) source.assume(`The first ${header ? "row" : "column"} holds labels`);
  if (doubt === "empty diagonal")
    source.warn("the first row and column are read as labels; if they are entries, write 0 in the top left cell");
}
