import { paddedAssignment } from "../../problems/kinds/assignment/objective.js";
import { layoutOf, readSheet } from "../text/rows.js";
import { excessOfMatrix } from "../text/table-limits.js";
import type { PairFormatDefinition } from "./definition.js";
import { entriesOfSquare, findSquare, labelsOfSquare } from "./matrix-table.js";

/** The flows and then the distances of a quadratic assignment, as a square table each. */
export const MATRIX_PAIR: PairFormatDefinition = {
  prefix: "qap",
  read(names, open) {
    const sources = names.map(open);
    const [{ entries: a, labels: positionLabels }, { entries: b, labels }] = sources.map((source) => {
      const layout = layoutOf(source);
      const excess = excessOfMatrix(source, layout);
      if (excess) throw excess;
      const sheet = readSheet(source, layout);
      const square = findSquare(sheet);
      if (!square)
        throw source.fault(sheet.rows.at(-1)?.line, "this is not a square matrix", "Give as many rows as columns");
      return { entries: entriesOfSquare(source, sheet, square), labels: labelsOfSquare(square) };
    });
    if (a.length > b.length)
      throw sources[0].fault(undefined, "there are more facilities than locations", "Name the smaller matrix first");
    sources[1].assume(
      `Positions are the ${Math.sqrt(a.length)} facilities of ${names[0]}${a.length < b.length ? ", then the unused locations" : ""}`,
    );
    return { format: "two bare matrices", content: paddedAssignment(a, b), labels, positionLabels };
  },
};
