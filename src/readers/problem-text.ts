import { InputError } from "../support/errors.js";
import type { ReadingOptions } from "./options.js";
import { MATRIX_KINDS, type MatrixKind } from "./reading.js";
import { chooseInstance } from "./selection.js";
import { layoutOf, readSheet, type Sheet } from "./text/rows.js";
import type { Source } from "./text/source.js";
import { excessOfTable } from "./text/table-limits.js";

/** A file that is to hold a problem, with what the user said of it. Every format is shown the same one. */
export class ProblemText {
  private parsed?: Sheet | InputError;

  constructor(
    readonly source: Source,
    /** What follows the # in its name. */
    readonly selector: string | undefined,
    readonly options: ReadingOptions,
  ) {}

  /** What a bare matrix is, by the option or else by the file's ending. */
  get as(): MatrixKind | undefined {
    return (
      this.options.as ?? MATRIX_KINDS.find((known) => this.source.extension === `.${known}` && known.endsWith("tsp"))
    );
  }

  /** Whether it is within a table's limits. */
  get fitsSheet(): boolean {
    return !(this.sheetOrExcess() instanceof InputError);
  }

  /** Its rows and cells, split once for all the formats that are tables. Past a table's limits, it is refused. */
  get sheet(): Sheet {
    const sheet = this.sheetOrExcess();
    if (sheet instanceof InputError) throw sheet;
    return sheet;
  }

  /** The same for a format whose selector names a column, and undefined past a table's limits. */
  get sheetOfColumns(): Sheet | undefined {
    const sheet = this.sheetOrExcess(true);
    return sheet instanceof InputError ? undefined : sheet;
  }

  /** Refuses any selector but #1. */
  requireOneInstance(): void {
    chooseInstance(this.source, [undefined], this.selector);
  }

  private sheetOrExcess(takesSelector = false): Sheet | InputError {
    if (!takesSelector) this.requireOneInstance();
    if (this.parsed) return this.parsed;
    const layout = layoutOf(this.source);
    return (this.parsed = excessOfTable(this.source, layout) ?? readSheet(this.source, layout));
  }
}
