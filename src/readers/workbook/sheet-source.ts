// A workbook's sheet as text, with a line for each row, so that every reader of tables reads it as it reads CSV.
import { InputError } from "../../support/errors.js";
import { bytesInWords } from "../../support/words.js";
import { plainText } from "../text/encoding.js";
import { readsEitherWay } from "../text/numbers.js";
import type { Layout } from "../text/rows.js";
import { type Place, Source } from "../text/source.js";
import { LARGEST_UNPACKED } from "./archive.js";
import { columnName } from "./survey.js";

export type Cell = string | number | boolean | Date | null;

const SECONDS_A_DAY = 86_400;
/** A duration is stored as a date so soon after the workbook's first day. */
const LONGEST_DURATION = 1000 * SECONDS_A_DAY;

const twoDigits = (count: number): string => String(count).padStart(2, "0");

/** Durations become clock times: to the minute, unless one of them has seconds. */
function timeWriter(rows: readonly (readonly Cell[])[], firstDay: number): (date: Date) => string {
  // The library rounds down to a millisecond.
  const secondsOf = (date: Date): number => Math.round((date.getTime() - firstDay) / 10) / 100;
  const isDuration = (seconds: number): boolean => seconds >= 0 && seconds < LONGEST_DURATION;
  const hasSeconds = rows.some((cells) =>
    cells.some((cell) => cell instanceof Date && isDuration(secondsOf(cell)) && secondsOf(cell) % 60 !== 0),
  );
  return (date) => {
    const seconds = secondsOf(date);
    if (Number.isNaN(seconds)) return "#NUM!";
    if (!isDuration(seconds)) return new Date(firstDay + 1000 * seconds).toISOString().replace(/(T00:00:00)?\..*/, "");
    const clock = `${Math.floor(seconds / 3600)}:${twoDigits(Math.floor(seconds / 60) % 60)}`;
    return hasSeconds ? `${clock}:${(seconds % 60).toFixed(2).padStart(5, "0").replace(".00", "")}` : clock;
  };
}

function textOf(cell: Exclude<Cell, Date> | undefined): string {
  if (typeof cell === "string")
    return plainText(cell)
      .replace(/[\0- ]+/g, " ")
      .trim();
  const text = String(cell ?? "");
  // A stored number is never in doubt, as 1.234 in a text file is.
  return readsEitherWay(text) ? `${text}0` : text;
}

const inQuotes = (cell: string): string => (/[;"]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);

export class SheetSource extends Source {
  override readonly layout: Layout = { delimiter: ";", uncommented: (line) => line };
  private readonly cells: readonly (readonly string[])[];

  /** `firstDay` is the time that the workbook stores as 0. */
  constructor(label: string, rows: readonly (readonly Cell[])[], firstDay: number) {
    const timeOf = timeWriter(rows, firstDay);
    let length = 0;
    const cells = rows.map((row) =>
      Array.from(row.some((cell) => cell !== null) ? row : [], (cell) => {
        // One long text can stand in any number of cells.
        if (typeof cell === "string" && (length += cell.length) > LARGEST_UNPACKED)
          throw new InputError(`${label} holds more than ${bytesInWords(LARGEST_UNPACKED)} of text. Give less.`);
        return cell instanceof Date ? timeOf(cell) : textOf(cell);
      }),
    );
    const filled = cells.filter((row) => row.some(Boolean));
    const margin = filled.reduce((least, row) => Math.min(least, row.findIndex(Boolean)), Infinity);
    super(label, cells.map((row) => row.slice(margin).map(inQuotes).join(";")).join("\n"));
    this.cells = cells;
  }

  override place(at: Place): string {
    if (typeof at === "number") return `row ${at}`;
    const column = this.cells[at.line - 1]?.indexOf(at.cell) ?? -1;
    return column < 0 ? `row ${at.line}` : `cell ${columnName(column + 1)}${at.line}`;
  }
}
