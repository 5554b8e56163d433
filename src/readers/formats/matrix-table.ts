import { firstAsymmetry } from "../../problems/matrix.js";
import { quoted } from "../../support/errors.js";
import { plural } from "../../support/words.js";
import type { ReadingOptions } from "../options.js";
import type { Reading } from "../reading.js";
import type { Sheet } from "../text/rows.js";
import type { Source } from "../text/source.js";
import type { FormatDefinition } from "./definition.js";
import { entriesOfSquare } from "./grid-entries.js";
import {
  asMatrix,
  cellsOfColumn,
  columnLabelsOf,
  findGrid,
  type Grid,
  isWords,
  rowLabelsOf,
  stateLayout,
} from "./grid.js";
import { matrixReading } from "./matrix-reading.js";
import { cornerOfDiagonal, findSquare, wholeOfSquare } from "./square.js";
import { stateTotals, totalsOf, without } from "./totals.js";

const isSquare = ({ rows, columns }: Grid): boolean => rows.length === columns.length;

/** The block without its totals, if `accepts` takes that. Only then is anything recorded of the file. */
export function taken(
  source: Source,
  found: Grid | undefined,
  { keepTotals }: ReadingOptions,
  accepts: (grid: Grid) => boolean,
): Grid | undefined {
  if (!found) return undefined;
  const totals = totalsOf(found);
  const grid = keepTotals ? found : without(found, totals);
  if (!accepts(grid)) return undefined;
  stateLayout(source, grid);
  if (!keepTotals) stateTotals(source, grid, totals);
  else if (totals.rows.length + totals.columns.length > 0) source.heed("keepTotals");
  return grid;
}

export function squareIn(source: Source, table: Sheet, options: ReadingOptions): Grid | undefined {
  const sheet = asMatrix(table);
  // Between spaces, names of several words spill into the columns of coordinates.
  const isClear = ({ header, rows, columns }: Grid): boolean =>
    header !== undefined || rows.every(({ cells }) => columns.every((column) => !isWords(sheet, cells[column] ?? "")));
  // Three rows of a number, a name and two coordinates are square too.
  const isLarge = (grid: Grid): boolean =>
    grid.rows.length > 3 || rowLabelsOf(grid)?.every((label) => grid.header?.includes(label)) === true;
  const plain = findSquare(sheet);
  const whole = plain && wholeOfSquare(sheet, plain);
  if (whole) source.heed("plainSquare");
  if (plain && cornerOfDiagonal(sheet, plain) === "")
    source.warn("the first row and column are read as labels; if they are entries, write 0 in the top left cell");
  return (
    taken(source, options.plainSquare ? plain : (whole ?? plain), options, isSquare) ??
    taken(source, findGrid(sheet), options, (grid) => isSquare(grid) && isLarge(grid) && isClear(grid))
  );
}

/** The entries are read in the order of the rows, so their labels come before those of the columns. */
export function labelsOfSquare(square: Grid): string[] | undefined {
  return rowLabelsOf(square) ?? columnLabelsOf(square);
}

/** Says why a labelled table of more than coordinates is no square. Any other is left to the next format. */
export function refuseOblong(source: Source, sheet: Sheet, { as, keepTotals }: ReadingOptions): void {
  const found = findGrid(asMatrix(sheet));
  const grid = found && (keepTotals ? found : without(found, totalsOf(found)));
  const rowLabels = grid && rowLabelsOf(grid);
  if (!grid || !rowLabels || !grid.header || isSquare(grid)) return;
  const { rows, columns } = grid;
  const isFilled = (column: number): boolean =>
    2 * cellsOfColumn(rows, column).filter(sheet.numbers.isValue).length > rows.length;
  if (columns.filter(isFilled).length <= 3) return;
  const shape = `a table of ${plural(rows.length, "row")} and ${plural(columns.length, "column")} of numbers is not a square matrix`;
  const columnLabels = columnLabelsOf(grid) ?? [];
  const [longer, shorter, lacks] =
    rows.length > columns.length
      ? [rowLabels, new Set(columnLabels), "column"]
      : [columnLabels, new Set(rowLabels), "row"];
  const odd = longer.find((label) => !shorter.has(label));
  if (odd !== undefined && longer.some((label) => shorter.has(label)))
    throw source.fault(
      rows[0].line,
      `${shape}, as ${odd ? quoted(odd) : "one without a label"} has no ${lacks}`,
      "Complete it, or remove it",
    );
  const coordinates = as === "tsp" || !as ? "; for coordinates, name two columns x and y" : "";
  const remedy = `Give --as assignment for workers by tasks, or --as flowshop --rows jobs or --rows machines${coordinates}`;
  throw source.fault(rows[0].line, shape, remedy);
}

/** Doubts that the rows and the columns are the same things. */
function doubtLabels(source: Source, square: Grid, entries: Float64Array, { as }: ReadingOptions): void {
  const [rowLabels, columnLabels] = [rowLabelsOf(square), columnLabelsOf(square)];
  const n = square.rows.length;
  // A diagonal of one filler shows a tour, even under a header such as V1, V2.
  if (!as || !rowLabels || !columnLabels || rowLabels.every((_, i) => entries[i * (n + 1)] === entries[0])) return;
  const named = new Set(columnLabels);
  if (rowLabels.some((label) => named.has(label))) {
    const at = rowLabels.findIndex((label, i) => label !== columnLabels[i] && named.has(label));
    if (at >= 0 && !rowLabels.every((label) => named.has(label)))
      source.warn(
        `the row ${quoted(rowLabels[at])} is paired with the column ${quoted(columnLabels[at])}; give every place a row and a column`,
      );
    return;
  }
  const cause = `the rows (${quoted(rowLabels[0])}, ...) and the columns (${quoted(columnLabels[0])}, ...) share no label`;
  if (as === "tsp" && firstAsymmetry(entries, n))
    throw source.fault(
      undefined,
      `${cause}, and the matrix is not symmetric`,
      "Give --as assignment for workers by tasks, or --as atsp",
    );
  source.warn(`${cause}, but are read as the same things; for workers by tasks, give --as assignment`);
}

function readMatrix(source: Source, sheet: Sheet, options: ReadingOptions): Reading | undefined {
  const { as } = options;
  const square = squareIn(source, sheet, options);
  if (!square) {
    refuseOblong(source, sheet, options);
    return undefined;
  }
  const entries = entriesOfSquare(source, sheet, square, { allowed: as !== "lop", mirrored: as !== "lop" });
  doubtLabels(source, square, entries, options);
  return { ...matrixReading(source, square.rows.length, entries, options), labels: labelsOfSquare(square) };
}

export const MATRIX_TABLE: FormatDefinition = {
  name: "bare matrix",
  recognises: ({ fitsSheet }) => fitsSheet,
  read: ({ source, sheet, as, options }) => readMatrix(source, sheet, { ...options, as }),
};
