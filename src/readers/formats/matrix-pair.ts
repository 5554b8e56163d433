import { paddedAssignment } from "../../problems/kinds/assignment/objective.js";
import type { NamedFile } from "../named-file.js";
import type { PartOptions } from "../options.js";
import { chooseInstance } from "../selection.js";
import { entriesOfSquare, stateLayout } from "../table/entries.js";
import { isSquare } from "../table/kinds.js";
import { labelsOfSquare } from "../table/matrix.js";
import { findTable } from "../table/read.js";
import { shapeInWords } from "../table/refusal.js";
import { withoutTotals } from "../table/totals.js";
import { excessOfMatrix } from "../text/table-limits.js";
import { optionsOfPart, type PairFormatDefinition } from "./definition.js";
import { triangleOf } from "./tour-distances.js";

const GAPS = {
  allowed: false,
  remedy: "Fill in the whole matrix, with 0 for no flow",
  mirrored: true,
  usesDiagonal: true,
};

function readMatrix({ source, selector }: NamedFile, options: PartOptions) {
  chooseInstance(source, [undefined], selector);
  const { table } = findTable(source, { ...options, as: "lop" }, excessOfMatrix);
  if (!isSquare(table, options))
    throw source.fault(
      table.rows.at(-1)?.line,
      `this is not a square matrix: ${shapeInWords(table)}`,
      "Give as many rows as columns, or pick them with --range",
    );
  stateLayout(table);
  const square = withoutTotals(table, options);
  const entries = entriesOfSquare(square, GAPS);
  return { source, n: square.rows.length, entries, labels: labelsOfSquare(square) };
}

/** The flows and then the distances of a quadratic assignment, as a square table each. */
export const MATRIX_PAIR: PairFormatDefinition = {
  prefix: "qap",
  read(files, options) {
    const [flows, distances] = files.map((file, at) => readMatrix(file, optionsOfPart(options, at)));
    if (flows.n > distances.n)
      throw flows.source.fault(undefined, "there are more facilities than locations", "Name the smaller matrix first");
    distances.source.assume(
      `Positions are the ${flows.n} facilities of ${files[0].name}${flows.n < distances.n ? ", then the unused locations" : ""}`,
    );
    if ([flows, distances].every(({ entries, n }) => triangleOf(0, entries, n) !== 0)) {
      distances.source.warn(
        `this matrix and ${files[0].name} each have a triangle of zeros, so a pair costs nothing in one of its two orders; leave the distances' triangle blank to mirror the other`,
      );
    }
    return {
      format: "two bare matrices",
      content: paddedAssignment(flows.entries, distances.entries),
      labels: distances.labels,
      positionLabels: flows.labels,
    };
  },
};
