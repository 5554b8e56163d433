// A sheet's XML as cells of text.
import { LARGEST_MATRIX } from "../../problems/limits.js";
import { InputError } from "../../support/errors.js";
import { bytesInWords, grouped } from "../../support/words.js";
import { addressOf, columnName, columnOfName } from "../text/address.js";
import { CellSource } from "../text/cell-source.js";
import { UNCALCULATED } from "../text/cells.js";
import { plainText } from "../text/encoding.js";
import { readsEitherWay } from "../text/numbers.js";
import { LARGEST_UNPACKED } from "./archive.js";
import { FIRST_DAY, isDuration, SECONDS_A_DAY, textOfTime, timeOfIso } from "./times.js";
import { type Element, elementsIn } from "./xml.js";

const [MOST_ROWS, MOST_COLUMNS] = [1_048_576, 16_384];
const MOST_CELLS = LARGEST_MATRIX ** 2;
/** Of whole empty rows and columns. They let a tiny file span a huge table. */
const MOST_EMPTY_CELLS = 2_000_000;
const CLEAR_OUTSIDE = "Clear what lies outside the table";

/** What the sheets of a workbook share. */
export interface Shared {
  readonly strings: readonly string[];
  readonly timeStyles: readonly boolean[];
  readonly firstDay: number;
  /** Whether the workbook asks to be recalculated. Some programs then store 0 for every formula. */
  readonly isStale: boolean;
}

type Cell = string | number | { readonly seconds: number; readonly isDated?: boolean };
type Position = readonly [column: number, row: number];

function positionOf(address = ""): Position {
  const [, letters = "", digits] = /^([A-Z]{1,3})(\d+)$/i.exec(address) ?? [];
  return [columnOfName(letters), Number(digits)];
}

function plainString(stored: string): string {
  const text = stored.replace(/_x([\dA-Fa-f]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
  return plainText(text)
    .replace(/[\0- ]+/g, " ")
    .trim();
}

/** Rich text comes in runs. Phonetic guides are no part of it. */
const isRun = ({ name, parent }: Element): boolean => name === "t" && parent?.name !== "rPh";

export function stringsIn(part: Buffer): string[] {
  const strings: string[] = [];
  let runs = "";
  for (const element of elementsIn(part)) {
    if (isRun(element)) runs += element.text;
    else if (element.name === "si") [strings[strings.length], runs] = [plainString(runs), ""];
  }
  return strings;
}

/** Undefined where the value does not fit its type. */
function cellOf(
  { t: type = "n", s: style = "0" }: Element["attributes"],
  value: string,
  shared: Shared,
): Cell | undefined {
  if (type === "e") return /^#[A-Z/0_]+[!?]?$/.test(value) ? value : "#ERROR!";
  if (value === "" || type === "str" || type === "inlineStr") return plainString(value);
  if (type === "s") return shared.strings[Number(value)];
  if (type === "b") return String(value === "1" || value === "true");
  if (type === "d") return timeOfIso(value, shared.firstDay);
  const isTime = shared.timeStyles[Number(style)];
  if (type !== "n" || Number.isNaN(Number(value)) || (isTime === undefined && style !== "0")) return undefined;
  return isTime ? { seconds: Number(value) * SECONDS_A_DAY } : Number(value);
}

/** The cells that hold anything, by row and column. Both have holes until the sheet has been measured. */
class Grid {
  readonly rows = new Map<number, Cell[]>();
  private readonly columns = new Set<number>();
  private height = 0;
  private characters = 0;
  width = 0;

  constructor(private readonly label: string) {}

  set([column, row]: Position, cell: Cell): void {
    this.height = Math.max(this.height, row);
    this.width = Math.max(this.width, column + 1);
    if (this.height * this.width > MOST_CELLS)
      throw new InputError(
        `${this.label}, cell ${addressOf(column, row)}: the sheet spans more than ${grouped(MOST_CELLS)} cells. ${CLEAR_OUTSIDE}.`,
      );
    // One long text can stand in any number of cells.
    if (typeof cell === "string" && (this.characters += cell.length) > LARGEST_UNPACKED)
      throw new InputError(`${this.label} holds more than ${bytesInWords(LARGEST_UNPACKED)} of text. Give less.`);
    const cells = this.rows.get(row) ?? [];
    cells[column] = cell;
    this.rows.set(row, cells);
    this.columns.add(column);
  }

  requireCompact(): void {
    if (this.height * this.width - this.rows.size * this.columns.size <= MOST_EMPTY_CELLS) return;
    throw new InputError(
      `${this.label} reaches to row ${grouped(this.height)} and column ${columnName(this.width - 1)}, over more than ${grouped(MOST_EMPTY_CELLS)} cells of empty rows and columns. ${CLEAR_OUTSIDE}.`,
    );
  }
}

function gridOf(label: string, part: Buffer, shared: Shared): { grid: Grid; doubts: string[] } {
  const grid = new Grid(label);
  const zeros: Position[] = [];
  let [merged, dated]: (Position | undefined)[] = [];
  let [column, row, isFormula, hasResults] = [-1, 1, false, false];
  let [stored, runs]: (string | undefined)[] = [];
  for (const element of elementsIn(part)) {
    const { name, parent, attributes, text } = element;
    if (name === "v" && parent?.name === "c") stored = text;
    else if (name === "f" && parent?.name === "c") isFormula = true;
    else if (isRun(element)) runs = (runs ?? "") + text;
    else if (name === "c" && parent?.name === "row") {
      // A cell or a row without an address follows the one before it.
      if (column < 0) row = Number(parent.attributes.r ?? row);
      const at: Position = attributes.r ? positionOf(attributes.r) : [column + 1, row];
      [column, row] = at;
      const value = (runs ?? stored)?.trim();
      const isMissing = isFormula && attributes.t !== "e" && (attributes.t === "str" ? value === undefined : !value);
      const cell = isMissing ? UNCALCULATED : cellOf(attributes, value ?? "", shared);
      if (cell === undefined || !(column < MOST_COLUMNS && row >= 1 && row <= MOST_ROWS && Number.isInteger(row)))
        throw new SyntaxError("A cell has no value or no place.");
      if (grid.rows.get(row)?.[column] !== undefined) throw new SyntaxError("A cell has two values.");
      if (cell !== "") grid.set(at, cell);
      if (isFormula && value === "0") zeros.push(at);
      else if (isFormula && !isMissing && attributes.t !== "e") hasResults = true;
      if (typeof cell === "object" && cell.isDated && cell.seconds >= SECONDS_A_DAY && isDuration(cell.seconds))
        dated ??= at;
      [stored, runs, isFormula] = [undefined, undefined, false];
    } else if (name === "row") [column, row] = [-1, Number(attributes.r ?? row) + 1];
    else if (name === "mergeCell") {
      const at = positionOf(attributes.ref?.split(":")[0]);
      if (typeof (grid.rows.get(at[1])?.[at[0]] ?? "") !== "string") merged ??= at;
    }
  }
  grid.requireCompact();
  const doubts: string[] = [];
  if (shared.isStale && !hasResults) for (const at of zeros) grid.set(at, UNCALCULATED);
  else if (shared.isStale && zeros.length > 0)
    doubts.push(
      `the formula in cell ${addressOf(...zeros[0])}${zeros.length > 1 ? `, like ${grouped(zeros.length - 1)} more,` : ""} is stored as 0 and may never have been calculated; open the workbook in a spreadsheet, recalculate it and save it`,
    );
  if (merged)
    doubts.push(`the number in cell ${addressOf(...merged)} is merged with other cells, which are read as empty`);
  if (dated && shared.firstDay === FIRST_DAY[1900])
    doubts.push(
      `the time in cell ${addressOf(...dated)} is stored as a date, and is counted from 1899-12-30; if it is a day too long, save the sheet as CSV`,
    );
  return { grid, doubts };
}

export function readSheet(label: string, part: Buffer, shared: Shared): CellSource {
  const { grid, doubts } = gridOf(label, part, shared);
  // A fraction of a day is not exact, so times go to a hundredth of a second.
  const rounded = (seconds: number): number => Math.round(100 * seconds) / 100;
  const hasSeconds = (cell: Cell): boolean =>
    typeof cell === "object" && isDuration(rounded(cell.seconds)) && rounded(cell.seconds) % 60 !== 0;
  const lines = [...grid.rows].toSorted(([a], [b]) => a - b);
  const withSeconds = lines.some(([, cells]) => cells.some(hasSeconds));
  const textOf = (cell: Cell = ""): string => {
    if (typeof cell === "object") return textOfTime(rounded(cell.seconds), shared.firstDay, withSeconds);
    const text = String(cell);
    // A stored number is never in doubt, as 1.234 in a text file is.
    return typeof cell === "number" && readsEitherWay(text) ? `${text}0` : text;
  };
  const source = new CellSource(
    label,
    lines.map(([line, cells]) => ({ line, cells: Array.from(cells, textOf), blanksAfter: grid.width - cells.length })),
  );
  for (const doubt of doubts) source.warn(doubt);
  return source;
}
