// Finds the block of numbers in a sheet, among titles, labels, remarks and notes.
import { quoted } from "../../support/errors.js";
import { isFailedFormula } from "../text/cells.js";
import { looksNumeric, NO_EDGE } from "../text/numbers.js";
import type { Row, Sheet } from "../text/rows.js";
import type { Source } from "../text/source.js";

/** A sheet, as far as finding its numbers needs it. */
export interface Cells {
  readonly rows: readonly Row[];
  readonly numbers: Pick<Sheet["numbers"], "isValue">;
}

const SAMPLED = 30;

/** A matrix has a unit on every cell or on none. So among bare numbers, "8:30" and "1h" are labels or remarks. */
export function asMatrix(sheet: Cells): Cells {
  const values = sheet.rows
    .slice(1)
    .slice(-SAMPLED)
    .flatMap(({ cells }) => cells.slice(1, SAMPLED).filter(sheet.numbers.isValue));
  const bare = values.filter(looksNumeric);
  const hasUnits = values.length - bare.length > bare.filter((cell) => Number(cell) !== 0).length;
  return hasUnits ? sheet : { rows: sheet.rows, numbers: { isValue: looksNumeric } };
}

/** Where a table's entries are. */
export interface Grid {
  readonly rows: readonly Row[];
  /** Which cells of each row are entries. */
  readonly columns: readonly number[];
  readonly labelColumn?: number;
  /** With a cell above each cell of a row. */
  readonly header?: readonly string[];
  /** The columns beside the entries, and the rows above and below them, that are neither entries nor labels. */
  readonly otherColumns: readonly number[];
  readonly otherRows: readonly Row[];
}

/** What people write where there is no number. */
export const FILLER = NO_EDGE;

const NAMES_A_ROW =
  /^(#|id|no\.?|nr\.?|number|index|name|city|node|stop|from|workers?|employees?|person|agent|staff|.*[ _]id)$/i;

const NAMES_REMARKS = /^(notes?|remarks?|comments?|bemerkung(en)?|notiz(en)?|remarques?|notas?|observaciones)$/i;

export function isCounting(cells: readonly string[]): boolean {
  return (cells[0] === "0" || cells[0] === "1") && cells.every((cell, i) => Number(cell) === Number(cells[0]) + i);
}

export function isConsecutive(cells: readonly string[]): boolean {
  return cells.every((cell, i) => /^\d+$/.test(cell) && Number(cell) === Number(cells[0]) + i);
}

export function cellsOfColumn(rows: readonly Row[], column: number): string[] {
  return rows.map(({ cells }) => cells[column] ?? "");
}

export function rowLabelsOf({ rows, labelColumn }: Grid): string[] | undefined {
  return labelColumn === undefined ? undefined : cellsOfColumn(rows, labelColumn);
}

export function columnLabelsOf({ header, columns }: Grid): string[] | undefined {
  return header && columns.map((column) => header[column] ?? "");
}

export function widthOf(rows: readonly Row[]): number {
  return rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
}

export function isWords({ numbers }: Cells, cell: string): boolean {
  return !numbers.isValue(cell) && !FILLER.test(cell) && !isFailedFormula(cell);
}

/** A column with a few bad entries is still data, so that the entry is what gets reported. */
export function isColumnOfWords(sheet: Cells, rows: readonly Row[], column: number): boolean {
  const cells = cellsOfColumn(rows, column);
  return cells.filter((cell) => isWords(sheet, cell)).length > cells.filter(sheet.numbers.isValue).length;
}

/** Whether the first row of numbers labels the columns of those below it. */
function isHeaderOfNumbers(sheet: Cells, [first, ...below]: readonly Row[], above: Row | undefined): boolean {
  const [corner, ...labels] = first.cells;
  const side = cellsOfColumn(below, 0);
  if (below.length === 0 || side.includes("")) return false;
  // An unlabelled matrix with a blank diagonal has an empty corner too.
  if (corner === "") return !below.every(({ cells }, i) => !cells[i + 1]);
  if (sheet.numbers.isValue(corner) || (above && above.cells.length > labels.length)) return false;
  const numbers = labels.filter(looksNumeric);
  const namesRows = NAMES_A_ROW.test(corner) && !side.some((label) => NAMES_A_ROW.test(label));
  if (namesRows && new Set(labels).size === labels.length) return true;
  const isUnlikeLabels = side.every(looksNumeric) || /[/\\]/.test(corner) || NAMES_A_ROW.test(corner);
  return numbers.every((label) => side.includes(label)) || (isUnlikeLabels && isConsecutive(numbers));
}

/** The rows from `start` up to `end` are the last run that holds numbers, and `header` is the row above. */
function locateRows(sheet: Cells): { start: number; end: number; header?: Row } | undefined {
  const { rows, numbers } = sheet;
  const holdsValue = ({ cells }: Row): boolean => cells.some(numbers.isValue);
  const wordsIn = ({ cells }: Row): number => cells.filter((cell) => isWords(sheet, cell)).length;
  let end = rows.findLastIndex(holdsValue) + 1;
  if (end === 0) return undefined;
  const mostWords = Math.max(1, wordsIn(rows[end - 1]));
  let start = end - 1;
  while (start > 0 && (holdsValue(rows[start - 1]) || wordsIn(rows[start - 1]) <= mostWords)) start--;
  // A title holds a few cells, and perhaps a year; a row of a triangle has its label in the header, or has none.
  const written = ({ cells, blanksAfter = 0 }: Row): number => cells.length + blanksAfter;
  const isRagged = end > 1 && written(rows[end - 2]) < written(rows[end - 1]);
  const isTitle = (row: Row): boolean =>
    !holdsValue(row) || (!isRagged && wordsIn(row) > 0 && 2 * written(row) <= written(rows[end - 1]));
  const isListed = ({ cells }: Row, header: Row | undefined): boolean =>
    cells.slice(cells.length > 1 ? 1 : 0).every((cell) => FILLER.test(cell)) ||
    header?.cells.includes(cells.find(Boolean) ?? "", 1) === true;
  const above = rows[start - 1] as Row | undefined;
  while (start < end - 1 && isTitle(rows[start]) && !isListed(rows[start], above)) start++;
  if (isHeaderOfNumbers(sheet, rows.slice(start, end), rows[start - 1])) start++;
  const header = rows[start - 1] as Row | undefined;
  while (end < rows.length && isListed(rows[end], header)) end++;
  return { start, end, header };
}

/** R writes no cell above its row names, and between spaces an empty corner leaves no trace. */
function alignedHeader(sheet: Cells, rows: readonly Row[], header: Row | undefined): string[] | undefined {
  const width = widthOf(rows);
  if (!header) return undefined;
  const { cells, blanksAfter = 0 } = header;
  const mayBeShort = cells[0] !== "" && cells.length + blanksAfter === width - 1;
  if (mayBeShort && (isColumnOfWords(sheet, rows, 0) || isConsecutive(cellsOfColumn(rows, 0)))) return ["", ...cells];
  return 2 * cells.filter(Boolean).length >= width && cells.length > 1 ? cells : undefined;
}

/** Whether a column of numbers names the rows. */
function isColumnOfIds(ids: readonly string[], header: readonly string[] | undefined, column: number): boolean {
  if (!header || ids.includes("") || new Set(ids).size < ids.length) return false;
  const [name = "", next = ""] = header.slice(column);
  if (looksNumeric(name) || (/\d/.test(name) && name.replace(/\d+/, "") === next.replace(/\d+/, ""))) return false;
  const isMirrored = ids.every((id) => header.includes(id));
  return name === "" || NAMES_A_ROW.test(name) || isMirrored || (ids.length > 3 && isConsecutive(ids));
}

/** The last block of numbers, of any shape. Undefined where there is none, or where another stands above it. */
export function findGrid(sheet: Cells): Grid | undefined {
  const located = locateRows(sheet);
  if (!located) return undefined;
  const { start, end } = located;
  const rows = sheet.rows.slice(start, end);
  const header = alignedHeader(sheet, rows, located.header);
  const otherRows = [...sheet.rows.slice(0, header ? start - 1 : start), ...sheet.rows.slice(end)];
  if (otherRows.filter(({ cells }) => cells.filter(sheet.numbers.isValue).length > 1).length > 1) return undefined;

  const all = Array.from({ length: Math.max(widthOf(rows), header?.length ?? 0) }, (_, column) => column);
  const ofWords = new Set(
    all.filter((column) => NAMES_REMARKS.test(header?.[column] ?? "") || isColumnOfWords(sheet, rows, column)),
  );
  const isEmpty = (column: number): boolean => rows.every(({ cells }) => !cells[column]);
  const first = all.find((column) => !ofWords.has(column) && !isEmpty(column));
  if (first === undefined) return undefined;
  const inHeader = new Set(header);
  const matchesIn = (column: number): number =>
    cellsOfColumn(rows, column).filter((cell) => cell && inHeader.has(cell)).length;
  const firstIsListed = [...ofWords].some((column) => cellsOfColumn(rows, column).includes(header?.[first] || "\n"));
  const ids = !firstIsListed && isColumnOfIds(cellsOfColumn(rows, first), header, first) ? [first] : [];
  const distinctIn = (column: number): number => new Set(cellsOfColumn(rows, column).filter(Boolean)).size;
  const labelColumn = [...ofWords, ...ids]
    .filter((column) => 2 * distinctIn(column) > rows.length)
    .toSorted((a, b) => matchesIn(b) - matchesIn(a) || distinctIn(b) - distinctIn(a))
    .at(0);
  const labels = new Set(labelColumn === undefined ? [] : cellsOfColumn(rows, labelColumn));
  // A triangle with a blank diagonal has one empty column.
  const holdsEntries = (column: number): boolean =>
    !ofWords.has(column) && !ids.includes(column) && (!isEmpty(column) || labels.has(header?.[column] || "\n"));
  const otherColumns = all.filter(
    (column) => column !== labelColumn && !holdsEntries(column) && (header?.[column] || !isEmpty(column)),
  );
  return { rows, columns: all.filter(holdsEntries), labelColumn, header, otherColumns, otherRows };
}

export function columnInWords({ header }: Grid, column: number): string {
  return header?.[column] ? `the column ${quoted(header[column])}` : `column ${column + 1}`;
}

const MOST_NAMED = 5;

function ignoreEach<Part>(source: Source, parts: readonly Part[], noun: string, inWords: (part: Part) => string): void {
  for (const part of parts.slice(0, MOST_NAMED)) source.ignore(inWords(part));
  if (parts.length > MOST_NAMED) source.ignore(`${parts.length - MOST_NAMED} more ${noun}`);
}

export function ignoreRows(source: Source, rows: readonly Row[]): void {
  const inWords = ({ line, cells }: Row): string =>
    `${quoted(cells.filter(Boolean).join(" "))} on ${source.place(line)}`;
  ignoreEach(source, rows, "rows", inWords);
}

/** Records what the labels were taken to be, and all that is not used. */
export function stateLayout(source: Source, grid: Grid): void {
  const { header, labelColumn, otherColumns, otherRows } = grid;
  if (labelColumn) source.assume(`The labels of the rows are in ${columnInWords(grid, labelColumn)}`);
  else if (header && labelColumn === 0) source.assume("The first row and column hold labels");
  else if (header || labelColumn === 0) source.assume(`The first ${header ? "row" : "column"} holds labels`);
  ignoreEach(source, otherColumns, "columns", (column) => columnInWords(grid, column));
  ignoreRows(source, otherRows);
}
