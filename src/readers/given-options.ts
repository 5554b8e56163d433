import type { VariantOptions } from "../problems/variant.js";
import type { ColumnsByRole } from "./named-columns.js";
import type { MatrixKind } from "./reading.js";

/** What the user says of a file, where its content does not tell. */
export interface ReadingOptions extends VariantOptions {
  /** What a bare table of numbers is. */
  as?: MatrixKind;
  /** The block of a table to read, labels included, as in "B3:I10". Two files take one each: "A1:D4,F1:I4". */
  range?: string;
  /** The roles of a table's columns, as "lat=Breite,lon=Länge" or as an object. */
  columns?: string | ColumnsByRole;
  /** What each row of a flow shop's table stands for. */
  rows?: "jobs" | "machines";
  /** The entry of a table of distances that stands for a missing edge. */
  missing?: number;
  /** What a comma inside a number is. */
  comma?: "decimal" | "thousands";
  /** Reads a row or column that looks like totals as part of its matrix. */
  keepTotals?: boolean;
  /** Takes the first square that fits at the foot of a table, as release 0.1.0 did, even if it is part of a larger. */
  plainSquare?: boolean;
}
