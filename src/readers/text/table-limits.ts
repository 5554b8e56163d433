// A table declares no size, so its rows are measured before any is stored.
import type { InputError } from "../../support/errors.js";
import { LARGEST_MATRIX, LONGEST_PROBLEM } from "../../problems/limits.js";
import { grouped } from "../../support/words.js";
import { looksLikeValue } from "./cells.js";
import { RowCursor } from "./row-cursor.js";
import { type Layout, LONGEST_ROW } from "./layout.js";
import type { Source } from "./source.js";

/** Room for titles and labels. Within it, the reader that knows the header decides. */
export const MOST_OTHER_ROWS = 100;

/** A row of more values is taken to be a matrix's, and not a city's or an edge's. */
const WIDEST_RECORD = 1000;

const MATRIX_REMEDY = `Give a matrix of at most ${grouped(LARGEST_MATRIX)} rows and columns`;

function excessOf(source: Source, layout: Layout, mostRows: number, remedy: string): InputError | undefined {
  const cursor = new RowCursor(source, layout);
  let [titles, rows, wideRows, firstPast] = [0, 0, 0, 0];
  let mostWideRows = LARGEST_MATRIX;
  while (cursor.next()) {
    const { line, filled } = cursor;
    if (cursor.isOverlong)
      return source.fault(
        line,
        `the row has more than ${grouped(LONGEST_ROW)} characters`,
        "Put each row on a line of its own",
      );
    if (rows === 0 && titles < MOST_OTHER_ROWS && !cursor.cells().some(looksLikeValue)) {
      titles++;
      continue;
    }
    // The first row may be labels, of several words each.
    if (rows > 0 && filled > LARGEST_MATRIX + 1)
      return source.fault(line, `the row has ${grouped(filled)} values`, MATRIX_REMEDY);
    if (rows === 0 && (filled <= LARGEST_MATRIX || !looksLikeValue(cursor.cell(0)))) mostWideRows++;
    if (filled > WIDEST_RECORD && ++wideRows > mostWideRows)
      return source.fault(line, `the matrix has more than ${grouped(LARGEST_MATRIX)} rows`, MATRIX_REMEDY);
    if (++rows === mostRows + 1) firstPast = line;
    if (rows > mostRows + MOST_OTHER_ROWS)
      return source.fault(firstPast, `the table has more than ${grouped(mostRows)} rows`, remedy);
  }
  return undefined;
}

/** The refusal of a table that is too large both for cities and for a matrix. */
export function excessOfTable(source: Source, layout: Layout): InputError | undefined {
  return excessOf(source, layout, LONGEST_PROBLEM, `Give at most ${grouped(LONGEST_PROBLEM)} cities`);
}

export function excessOfMatrix(source: Source, layout: Layout): InputError | undefined {
  return excessOf(source, layout, LARGEST_MATRIX, MATRIX_REMEDY);
}

export function excessOfEdgeRows(source: Source, layout: Layout): InputError | undefined {
  const remedy = `Give each edge once, between at most ${grouped(LARGEST_MATRIX)} vertices`;
  return excessOf(source, layout, LARGEST_MATRIX ** 2, remedy);
}
