import { LARGEST_MATRIX } from "../../problems/limits.js";
import type { ReadingOptions } from "../options.js";
import type { Reading } from "../reading.js";
import { Scanner } from "../text/scanner.js";
import type { Source } from "../text/source.js";
import type { FormatDefinition } from "./definition.js";
import { matrixReading } from "./matrix-reading.js";

function readWrappedMatrix(source: Source, options: ReadingOptions): Reading | undefined {
  const scanner = new Scanner(source);
  const first = scanner.skipToNumbers(20);
  const n = Math.sqrt(scanner.countAhead(undefined, LARGEST_MATRIX ** 2 + 1));
  const second = scanner.ahead(() => scanner.nextLine() && scanner.nextLine());
  const width = first?.words.length ?? 0;
  // Eight cities' x and y are sixteen numbers too.
  if (!Number.isInteger(n) || n < 2 || (width >= 2 && width <= 3 && second?.words.length === width)) return undefined;
  // Rows that do not wrap, and words among the numbers, are a table's.
  if (
    width === n ||
    /[^\d\s.,;e+-]/i.test(source.text.slice(source.text.indexOf(first?.text ?? "")).replace(/# .*/g, ""))
  )
    return undefined;
  const matrix = scanner.numbers(n * n, "the matrix");
  if (matrix.some((entry, at) => at % (n + 1) === 0 && entry !== matrix[0])) return undefined;
  source.assume(`The ${n * n} numbers are ${n} rows, whatever the line breaks`);
  return matrixReading(source, n, matrix, options);
}

/** A matrix whose rows wrap across lines. Only `as` can tell it from other numbers. */
export const WRAPPED_MATRIX: FormatDefinition = {
  name: "bare matrix",
  recognises: ({ options: { as } }) => as === "tsp" || as === "atsp" || as === "lop",
  read: ({ source, options }) => readWrappedMatrix(source, options),
};
