export interface Row {
  readonly line: number;
  /** Its number in a spreadsheet, if that may differ from its line. */
  readonly number?: number;
  /** Up to the last that is not empty. */
  readonly cells: string[];
  /** How many empty cells were written after those. A row that was cut short has none. */
  readonly blanksAfter?: number;
}

/** How many rows show what the rest of a table is like. */
export const SAMPLED_ROWS = 30;
export const MOST_TITLE_ROWS = 30;

export const numberOf = ({ number, line }: Row): number => number ?? line;

/** How many cells were written, empty or not. */
export const writtenIn = ({ cells, blanksAfter = 0 }: Row): number => cells.length + blanksAfter;

/** Keeps `cells`, without the empty ones at their end. */
export function rowOf({ line, number }: Pick<Row, "line" | "number">, cells: string[], written = cells.length): Row {
  while (cells.at(-1) === "") cells.pop();
  return { line, number, cells, blanksAfter: written - cells.length };
}

export function widthOf(rows: readonly Row[]): number {
  return rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
}

export function cellsOfColumn(rows: readonly Row[], column: number): string[] {
  return rows.map(({ cells }) => cells[column] ?? "");
}
