// A square table: distances, flows or an ordering problem.
import { firstAsymmetry } from "../../problems/matrix.js";
import { quoted } from "../../support/errors.js";
import { matrixReading } from "../formats/matrix-reading.js";
import type { ReadingOptions } from "../options.js";
import type { Reading } from "../reading.js";
import { entriesOfSquare, stateLayout } from "./entries.js";
import { columnLabelsOf, rowLabelsOf, type Table } from "./table.js";
import { withoutTotals } from "./totals.js";

/** The entries are read in the order of the rows, so their labels come before those of the columns. */
export function labelsOfSquare(square: Table): string[] | undefined {
  const labels = rowLabelsOf(square) ?? columnLabelsOf(square);
  return labels?.includes("") && square.labelColumn === undefined ? undefined : labels;
}

/** Doubts that the rows and the columns are the same things. */
function doubtLabels(square: Table, entries: Float64Array, { as }: ReadingOptions): void {
  const [rowLabels, columnLabels] = [rowLabelsOf(square), columnLabelsOf(square)];
  const { source, rows } = square;
  const n = rows.length;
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

export function readMatrix(table: Table, options: ReadingOptions): Reading {
  const { as } = options;
  stateLayout(table);
  const square = withoutTotals(table, options);
  const entries = entriesOfSquare(square, { allowed: as !== "lop" || table.isExact, mirrored: as !== "lop" });
  doubtLabels(square, entries, options);
  return { ...matrixReading(table.source, square.rows.length, entries, options), labels: labelsOfSquare(square) };
}
