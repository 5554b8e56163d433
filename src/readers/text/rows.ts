// The first step for every table: a file's cells.
import type { InputError } from "../../support/errors.js";
import { CellSource } from "./cell-source.js";
import { type Layout, layoutOf } from "./layout.js";
import { looksNumeric } from "./numbers.js";
import { type Row, rowOf } from "./row.js";
import { RowCursor } from "./row-cursor.js";
import type { Source } from "./source.js";
import { knownUnit } from "./units.js";

export interface Sheet {
  /** Those that hold anything and are no comment, with their cells from column A. */
  readonly rows: readonly Row[];
  /** Undefined means runs of spaces. */
  readonly delimiter: string | undefined;
}

/** In "Bonn 0 km 80 km" each unit belongs to its number, and "POINT (7.1 50.7)" is one cell. */
function withWholeQuantities(words: string[]): string[] {
  const point = words.length > 8 ? -1 : words.findIndex((word) => word.startsWith("POINT"));
  const end = point < 0 ? 0 : words.findIndex((word, at) => at > point && word.endsWith(")")) + 1;
  if (end > 0) return words.toSpliced(point, end - point, words.slice(point, end).join(" "));
  const hasUnit = (at: number): boolean =>
    knownUnit(words[at + 1] ?? "") !== undefined && looksNumeric(words[at] ?? "");
  if (!hasUnit(words.length - 2) || !hasUnit(words.length - 4)) return words;
  return words.flatMap((word, at) => (hasUnit(at) ? `${word} ${words[at + 1]}` : hasUnit(at - 1) ? [] : word));
}

export interface SheetOptions {
  /** Stops after so many rows. */
  readonly most?: number;
  /** The refusal of a text that is too large, which is asked for before any row is held. */
  readonly excess?: (source: Source, layout: Layout) => InputError | undefined;
  readonly layout?: Layout;
}

export function readSheet(source: Source, { most = Infinity, excess, ...given }: SheetOptions = {}): Sheet {
  // A workbook's texts may have decimal commas, as those between semicolons do.
  if (source instanceof CellSource) return { rows: source.rows.slice(0, most), delimiter: ";" };
  const layout = given.layout ?? layoutOf(source);
  const refusal = excess?.(source, layout);
  if (refusal) throw refusal;
  const { delimiter } = layout;
  const rows: Row[] = [];
  for (const cursor = new RowCursor(source, layout); rows.length < most && cursor.next();) {
    if (cursor.isUnclosed && most === Infinity)
      throw source.fault(cursor.line, "a quotation mark is not closed", "Close it, or remove it");
    const row = rowOf(cursor, delimiter ? cursor.cells() : withWholeQuantities(cursor.cells()));
    if (row.cells.length > 0) rows.push(row);
  }
  return { rows, delimiter };
}
