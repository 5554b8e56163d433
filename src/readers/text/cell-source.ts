// A file that comes in cells already: a workbook's sheet, or a table in JSON.
import { addressOf } from "./address.js";
import type { Row } from "./row.js";
import { type Place, Source } from "./source.js";

/** What a file's own structure says of its labels, so that nothing is guessed. It has no titles, notes or totals. */
export interface Structure {
  /** Whether the first row names the columns. It then has a cell above every column, that of the labels too. */
  readonly hasHeader: boolean;
  /** Whether the first column names the rows. */
  readonly hasLabels: boolean;
}

const inQuotes = (cell: string): string => (/[;"]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);

export class CellSource extends Source {
  private joined?: string;

  /** `rows` are those that hold anything, in order. Their cells are trimmed, and start at column A. */
  constructor(
    label: string,
    readonly rows: readonly Row[],
    readonly structure?: Structure,
  ) {
    super(label, "");
  }

  /** For the formats that are a stream of numbers, and for solutions. Tables are read from the cells. */
  override get text(): string {
    if (this.joined !== undefined) return this.joined;
    const margin = this.rows.reduce((least, { cells }) => Math.min(least, cells.findIndex(Boolean)), Infinity);
    const lines = this.rows.map(({ line, cells, blanksAfter = 0 }, at) => {
      const breaks = "\n".repeat(Math.max(0, line - (this.rows[at - 1]?.line ?? 1)));
      return breaks + cells.slice(margin).map(inQuotes).join(";") + ";".repeat(blanksAfter);
    });
    return (this.joined = lines.join(""));
  }

  override place(at: Place): string {
    if (typeof at === "number") return `row ${at}`;
    const column = this.rows.find(({ line }) => line === at.line)?.cells.indexOf(at.cell) ?? -1;
    return column < 0 ? `row ${at.line}` : `cell ${addressOf(column, at.line)}`;
  }
}
