import { InputError, shown, wholeNumber } from "../support/errors.js";
import { LARGEST_ENTRY } from "./limits.js";

/** Rows of numbers, all of one length. */
export type Matrix = readonly ArrayLike<number>[];

/** A caller's rows, checked and laid end to end. Without `columns`, the matrix must be square. */
export function flattened(
  name: string,
  rows: Matrix,
  mostRows: number,
  columns?: number,
  least = -LARGEST_ENTRY,
): Float64Array {
  const height = wholeNumber(
    `The number of rows of ${name}`,
    Array.isArray(rows) ? rows.length : undefined,
    1,
    mostRows,
  );
  const width = columns ?? height;
  const uneven = rows.findIndex((row) => row?.length !== width);
  if (uneven >= 0)
    throw new InputError(`Row ${uneven} of ${name} does not have ${width} entries. Give rows of that length.`);
  return new Float64Array(height * width).map((_, at) => {
    const [row, column] = [Math.floor(at / width), at % width];
    const entry = rows[row][column];
    if (typeof entry === "number" && entry >= least && entry <= LARGEST_ENTRY) return entry;
    throw new InputError(
      `${name}[${row}][${column}] is ${shown(entry)}. Give a number from ${least} to ${LARGEST_ENTRY}.`,
    );
  });
}
