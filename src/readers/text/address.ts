// Cells and ranges as a spreadsheet names them. Columns count from 0, and rows from 1.

export interface Range {
  readonly top: number;
  readonly left: number;
  /** The last row and column, which belong to it. */
  readonly bottom: number;
  readonly right: number;
}

export function columnName(column: number): string {
  return column < 0 ? "" : columnName(Math.floor(column / 26) - 1) + String.fromCharCode(65 + (column % 26));
}

export function columnOfName(letters: string): number {
  let count = 0;
  for (const letter of letters.toUpperCase()) count = 26 * count + letter.charCodeAt(0) - 64;
  return count - 1;
}

export const addressOf = (column: number, row: number): string => `${columnName(column)}${row}`;

export const rangeName = ({ top, left, bottom, right }: Range): string =>
  `${addressOf(left, top)}:${addressOf(right, bottom)}`;

const CORNER = /^\$?([a-z]{1,3})?\$?([1-9]\d{0,7})?$/i;

/** `B3:I10`, whole columns as `B:I`, whole rows as `3:10`, or down to the end as `B3:I`. Undefined for other text. */
export function parseRange(text: string): Range | undefined {
  const corners = text.split(":").map((corner) => CORNER.exec(corner.trim()));
  const [first, last] = corners;
  if (corners.length !== 2 || !first?.[0] || !last?.[0] || !first[1] !== !last[1]) return undefined;
  const columns = first[1] ? [columnOfName(first[1]), columnOfName(last[1])] : [0, Infinity];
  const rows = [Number(first[2] ?? 1), Number(last[2] ?? Infinity)];
  return { top: Math.min(...rows), left: Math.min(...columns), bottom: Math.max(...rows), right: Math.max(...columns) };
}
