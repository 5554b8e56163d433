// Two sizes, and then a matrix of so many rows and columns. Only the user can say what it is.
import { LARGEST_MATRIX, LONGEST_PROBLEM } from "../../problems/limits.js";
import type { ReadingOptions } from "../options.js";
import type { Reading } from "../reading.js";
import type { Scanner } from "../text/scanner.js";
import { assignmentReading } from "./assignment-reading.js";
import { MOST_MACHINES, readTimes, rowsAhead } from "./flow-shop.js";
import { matrixReading } from "./matrix-reading.js";

/** The scanner stands before the sizes. `rival` is another remedy, where the file could be something else. */
export function readAfterTwoSizes(scanner: Scanner, options: ReadingOptions, rival = ""): Reading {
  const { source } = scanner;
  const { as, rows } = options;
  const most = as === "flowshop" || as === undefined ? LONGEST_PROBLEM : LARGEST_MATRIX;
  const [first, second] = (scanner.nextLine()?.words ?? []).map((word) => scanner.whole(word, "a size", 1, most));
  const isTurned = first !== second && rowsAhead(scanner, second, first);
  const [height, width] = isTurned ? [second, first] : [first, second];
  const what = `a matrix of ${height} by ${width}`;
  source.assume(`The first line gives the sizes of ${what}`);
  if (as === "flowshop" && rows) {
    const [n, machines] = rows === "jobs" ? [height, width] : [width, height];
    scanner.whole(machines, "the number of machines", 1, MOST_MACHINES);
    source.heed("rows");
    return { format: "bare matrix", as, content: readTimes(scanner, n, machines, rows) };
  }
  if (as === "assignment" || (height === width && (as === "tsp" || as === "atsp" || as === "lop"))) {
    scanner.takesNoEdge = as !== "lop";
    const entries = scanner.numbers(height * width, what);
    return as === "assignment"
      ? assignmentReading(source, height, entries, options)
      : matrixReading(source, height, entries, options);
  }
  const found = `two sizes are followed by ${what}`;
  if (as === "flowshop")
    throw source.fault(scanner.line, found, "Say what its rows are with --rows jobs or --rows machines");
  const ofSquare = height === width ? "--as tsp, --as atsp, --as lop, " : "";
  throw source.fault(
    scanner.line,
    as ? `${found}, which cannot be read --as ${as}` : found,
    `Say what it is with ${ofSquare}--as assignment, or --as flowshop and --rows jobs or --rows machines${rival}`,
  );
}
