import { quoted } from "../../support/errors.js";
import { looksNumeric, NumberReader } from "./numbers.js";
import { type Row, SAMPLED_ROWS } from "./row.js";
import type { Source } from "./source.js";
import { LONG_CLOCK, quantityIn, SHORT_CLOCK } from "./units.js";

const SPREADSHEET_ERROR = /^#(N\/A|NV|[A-Z/0_ ]+[!?])$/;
const DATE = /^\d{4}-\d\d-\d\d\b/;
const UNUSED = "unused";

/** What a workbook's reader puts in place of a formula whose value was never stored. */
export const UNCALCULATED = "#UNCALCULATED!";

/** Whether the cell is a number, bare or with a known unit, or a clock time. */
export function looksLikeValue(cell: string): boolean {
  if (looksNumeric(cell)) return true;
  const quantity = quantityIn(cell);
  return quantity !== undefined && quantity.isKnown && looksNumeric(quantity.number);
}

/** Whether a formula failed where a number was meant. */
export function isFailedFormula(cell: string): boolean {
  return SPREADSHEET_ERROR.test(cell);
}

function* numbersOfColumn(rows: readonly Row[], column: number): Generator<string> {
  for (const { cells } of rows) {
    const cell = cells[column];
    if (cell) yield looksNumeric(cell) ? cell : (quantityIn(cell)?.number ?? cell);
  }
}

function* columnsOf(rows: readonly Row[]): Generator<Iterable<string>> {
  for (let column = 0, reaching = rows; reaching.length > 0; column++) {
    yield numbersOfColumn(reaching, column);
    reaching = reaching.filter(({ cells }) => cells.length > column + 1);
  }
}

/** A word that follows the number in a third of the cells is a unit, whether it is known or not. */
function commonUnit(rows: readonly Row[]): string | undefined {
  const cells = rows.slice(-SAMPLED_ROWS).flatMap((row) => row.cells.slice(1, SAMPLED_ROWS).filter(Boolean));
  const counts = new Map<string, number>();
  for (const unit of cells.flatMap((cell) => quantityIn(cell)?.unit ?? []))
    counts.set(unit, (counts.get(unit) ?? 0) + 1);
  return [...counts].find(([, count]) => count > 2 && 3 * count > cells.length)?.[0];
}

function unitInWords(unit: string, cell: string, value: number): string {
  if (unit === LONG_CLOCK) return `Clock times are in seconds, so ${cell} is ${value}`;
  return unit === SHORT_CLOCK
    ? `Clock times are in their smaller unit, so ${cell} is ${value}`
    : `Values are in ${unit}`;
}

/** Reads the cells of one table: numbers, with or without a unit, and clock times in their smallest unit. */
export class CellReader {
  private readonly numbers: NumberReader;
  private readonly commonUnit: string | undefined;
  private readonly firstOfGroup = new Map<string, { unit: string; cell: string; line: number }>();

  constructor(
    private readonly source: Source,
    rows: readonly Row[],
    private readonly delimiter: string | undefined,
  ) {
    this.numbers = new NumberReader(source, () => columnsOf(rows), delimiter === ";");
    this.commonUnit = commonUnit(rows);
  }

  /** Whether `read` takes the cell for a number. It tells data from labels. */
  readonly isValue = (cell: string): boolean =>
    looksLikeValue(cell) ||
    cell === UNCALCULATED ||
    (this.commonUnit !== undefined && quantityIn(cell)?.unit === this.commonUnit);

  /**
   * Cells that are compared with each other must have one unit, or none; a zero fits any. Name another `group` for
   * cells that measure something else, such as "weights" beside times.
   */
  read(cell: string, line: number, group = ""): number {
    const isBare = looksNumeric(cell);
    const quantity = !isBare && this.isValue(cell) ? quantityIn(cell) : undefined;
    if (!isBare && !quantity) this.refuseSpecial(cell, line);
    const value = this.numbers.read(quantity?.number ?? cell, line, cell);
    // A table that is pasted from a spreadsheet has tabs, in any country.
    if (this.delimiter === "\t") this.numbers.doubtPoint(quantity?.number ?? cell, line, cell);
    if (value === 0) return value;
    const unit = quantity?.unit ?? "";
    const first = this.firstOfGroup.get(group);
    if (!first) {
      this.firstOfGroup.set(group, { unit, cell, line });
      if (unit) this.source.assume(unitInWords(unit, cell, value));
    } else if (first.unit !== unit) {
      const cause = `${quoted(cell)} is not in the unit of ${quoted(first.cell)} on ${this.source.place(first)}`;
      throw this.source.fault({ line, cell }, cause, "Write all of them in one unit, and in one way");
    }
    return value;
  }

  /** A cell that no objective uses, such as a tour's diagonal, may have any unit. */
  readUnused(cell: string, line: number): number {
    return looksNumeric(cell) || !this.isValue(cell) ? this.read(cell, line, UNUSED) : 0;
  }

  private refuseSpecial(cell: string, line: number): void {
    const fault = (cause: string, remedy: string): Error => this.source.fault({ line, cell }, cause, remedy);
    if (cell === UNCALCULATED)
      throw fault("the formula has no stored value", "Open the workbook in a spreadsheet, recalculate it and save it");
    if (isFailedFormula(cell)) throw fault(`${quoted(cell)} is not a number, but a formula's error`, "Correct it");
    if (DATE.test(cell)) throw fault(`${quoted(cell)} is not a number, but a date`, "Give a number or a duration");
  }
}
