// Rows and columns that sum up a table, and are no part of it.
import { quoted } from "../../support/errors.js";
import { quantityIn } from "../text/units.js";
import { type Row, SUMMARY } from "../text/rows.js";
import type { Source } from "../text/source.js";
import { columnInWords, FILLER, type Grid } from "./grid.js";

/** Fewer terms or sums than this could add up by chance. */
const FEWEST = 3;

/** A look that assumes nothing of the file. It gives NaN for a decimal comma, and so finds no sum there. */
function roughValue(cell = ""): number {
  return FILLER.test(cell) ? 0 : Number(quantityIn(cell)?.number ?? cell);
}

/** Whether the last of `count` lines holds the sums of the others. `cell` gives a line's entry at a place. */
function endsWithSums(count: number, length: number, cell: (line: number, place: number) => string): boolean {
  if (count <= FEWEST) return false;
  let sums = 0;
  for (let place = 0; place < length; place++) {
    const stated = roughValue(cell(count - 1, place));
    // The corner between two lines of totals is often left empty, unlike the rest of the diagonal.
    if (place === length - 1 && !cell(count - 1, place) && cell(0, 0)) continue;
    let [sum, terms] = [0, 0];
    for (let line = 0; line < count - 1; line++) {
      const term = roughValue(cell(line, place));
      sum += term;
      if (term !== 0) terms++;
    }
    if (!(Math.abs(sum - stated) <= 1e-9 * Math.abs(sum))) return false;
    if (terms > 1) sums++;
  }
  return sums >= FEWEST;
}

interface Totals {
  readonly rows: readonly Row[];
  readonly columns: readonly number[];
}

/** By their labels, or else by their sums. */
export function totalsOf({ rows, columns, labelColumn, header }: Grid): Totals {
  const isSummary = (label: string | undefined): boolean => SUMMARY.test(label ?? "");
  const named = {
    rows: rows.filter(({ cells }) => isSummary(cells[labelColumn ?? 0])),
    columns: columns.filter((column) => isSummary(header?.[column])),
  };
  const cell = (row: number, place: number): string => rows[row].cells[columns[place]];
  const [height, width] = [rows.length, columns.length];
  // "Total 1" to "Total 9" are names.
  const isFew = (found: readonly unknown[], all: number): boolean => found.length > 0 && 2 * found.length < all;
  return {
    rows: isFew(named.rows, height) ? named.rows : endsWithSums(height, width, cell) ? rows.slice(-1) : [],
    columns: isFew(named.columns, width)
      ? named.columns
      : endsWithSums(width, height, (place, row) => cell(row, place))
        ? columns.slice(-1)
        : [],
  };
}

export function without(grid: Grid, totals: Totals): Grid {
  return {
    ...grid,
    rows: grid.rows.filter((row) => !totals.rows.includes(row)),
    columns: grid.columns.filter((column) => !totals.columns.includes(column)),
  };
}

export function stateTotals(source: Source, grid: Grid, { rows, columns }: Totals): void {
  const labelOf = ({ cells }: Row): string => cells[grid.labelColumn ?? 0];
  for (const row of rows) {
    const label = labelOf(row);
    // No total is zero where it meets its own column, as a place is.
    if (SUMMARY.test(label) && row.cells[grid.header?.indexOf(label) ?? -1] === "0") {
      const cause = `${quoted(label)} looks like a summary, not part of the matrix`;
      throw source.fault(row.line, cause, "Remove its row and column, or give --keep-totals if it is a name");
    }
    source.ignore(`the totals on ${source.place(row.line)}`);
  }
  for (const column of columns) source.ignore(`the totals in ${columnInWords(grid, column)}`);
  if (
    [...rows.map(labelOf), ...columns.map((column) => grid.header?.[column] ?? "")].some(
      (label) => !SUMMARY.test(label),
    )
  )
    source.warn("a last row or column holds the sums of the others, and is left out as totals; --keep-totals reads it");
}
