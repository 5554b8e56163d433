// Which rows of a block are its titles, its header, its body and its notes.
import { namedColumns } from "../named-columns.js";
import type { ReadingOptions } from "../options.js";
import { looksNumeric } from "../text/numbers.js";
import { cellsOfColumn, type Row, widthOf, writtenIn } from "../text/row.js";
import { areDistinct, type CellTest, FILLER, isConsecutive, isCounting, isWords } from "./cell-kinds.js";
import { endsInHeader } from "./ends.js";
import { namesRows, roleOf, spelledAlike } from "./labels.js";
import { namedPlaces } from "./places.js";
import { withUnitsInLabels } from "./whole-labels.js";

export interface Frame {
  readonly above: readonly Row[];
  /** With a cell above each cell of a row. */
  readonly header?: readonly string[];
  readonly rows: readonly Row[];
  readonly below: readonly Row[];
  /** Set where numbers are taken for the header on slight evidence. */
  readonly doubt?: "counts upwards" | "empty diagonal";
  /** Set where --plain-square changes the frame. */
  readonly hasPlainSquare?: boolean;
}

export interface Framing extends ReadingOptions {
  readonly isValue: CellTest;
  /** Whether spaces part the cells, and so the words of a title too. */
  readonly isSpaced: boolean;
}

const MOST_TITLE_ROWS = 30;
/** Fewer numbers may count upwards by chance. */
export const FEWEST_COUNTED = 4;

/** Whether the row names the roles of columns. It is then the header, whatever stands around it. */
function namesRoles({ cells }: Row, next: Row | undefined, { columns }: Framing): boolean {
  if (!next || cells.some(looksNumeric) || !next.cells.some((cell) => /\d/.test(cell))) return false;
  const isAsked = namedColumns(columns).some(
    ({ name }) => name.length > 2 && cells.some((cell) => spelledAlike(cell, name)),
  );
  return (
    (isAsked && cells.length > 1) || namedPlaces(cells, next.cells) !== undefined || endsInHeader(cells) !== undefined
  );
}

/** Whether a first row with numbers in it is a title with a year, or a line of sizes. */
function isTitle(row: Row, rest: number, [next, last]: readonly Row[], { isValue, as }: Framing): boolean {
  const { cells } = row;
  const values = cells.filter(isValue);
  const width = last.cells.filter(isValue).length;
  if (!cells.some((cell) => isWords(cell, isValue))) {
    if (cells.length === 1)
      return (
        cells[0] === String(rest) ||
        (next.cells.length > 1 && /^[1-9]\d*$/.test(cells[0]) && writtenIn(last) <= writtenIn(next) + 1)
      );
    const isShape = [`${rest},${width}`, `${width},${rest}`].includes(cells.join());
    return isShape && (width !== 2 || as === "flowshop");
  }
  // A triangle's rows grow.
  if (next.cells.length === cells.length + 1 && last.cells.length > next.cells.length) return false;
  if (/^(job|machine)$/.test(roleOf(cells[0]))) return false;
  const isCount = values.length === 1 && values[0] === String(rest) && width > 1;
  const isOverWords = cells.length < next.cells.length && isWords(next.cells[cells.indexOf(values[0])], isValue);
  const standsOut = cells.filter((cell, at) => isWords(cell, isValue) && isValue(next.cells[at] ?? "")).length;
  return isCount || 2 * writtenIn(row) <= writtenIn(last) || (values.length === 1 && (standsOut > 1 || isOverWords));
}

/** An unlabelled symmetric matrix's first row is its first column, as labels would be. Its diagonal tells them apart. */
function hasCornerOfDiagonal([first, ...below]: readonly Row[]): boolean {
  const [corner, ...labels] = first.cells;
  const isDiagonal = FILLER.test(corner) && below.every(({ cells }, i) => (cells[i + 1] ?? "") === corner);
  return isDiagonal && below.length === labels.length && !isConsecutive(labels);
}

/** Whether, and why, the first row of numbers labels the columns of those below it. */
function headerOfNumbers(
  body: readonly Row[],
  framing: Framing,
): Pick<Frame, "doubt" | "hasPlainSquare"> & { isHeader: boolean } {
  const { as, isValue, plainSquare = false } = framing;
  const [{ cells }, ...below] = body;
  const [corner, ...labels] = cells;
  const side = cellsOfColumn(below, 0);
  const width = widthOf(below);
  const mirrors = (names: readonly string[]): boolean => names.length > 1 && names.every((name, i) => name === side[i]);
  if (below.length === 0) return { isHeader: false };
  if (hasCornerOfDiagonal(body) && !side.some((label) => isWords(label, isValue))) {
    if (!mirrors(labels)) return { isHeader: false };
    return corner === ""
      ? { isHeader: true, doubt: "empty diagonal" }
      : { isHeader: plainSquare, hasPlainSquare: true };
  }
  if (corner === "") return { isHeader: !side.slice(0, -1).includes("") };
  if (!isValue(corner)) {
    const numbers = labels.filter(looksNumeric);
    if (mirrors(labels.slice(0, side.length)) || mirrors(numbers)) return { isHeader: true };
    const isCorner =
      (namesRows(corner) || /[/\\]/.test(corner)) && !side.some((label) => label === corner || namesRows(label));
    // Two numbers beside "Lot" are a town's coordinates.
    const areIds =
      numbers.every((label) => /^\d+$/.test(label)) &&
      areDistinct(numbers) &&
      (numbers.length > 2 || as === "assignment" || as === "flowshop" || isConsecutive(numbers));
    if (isCorner && areIds && numbers.length > 1) return { isHeader: true };
    if (FILLER.test(corner)) return { isHeader: false };
    const isSquare = labels.length === below.length && as !== "assignment" && as !== "flowshop";
    return { isHeader: (side.every(looksNumeric) || isSquare) && numbers.length > 1 && isConsecutive(numbers) };
  }
  if (cells.length === width - 1 && (mirrors(cells) || below[0].cells.length === width))
    return { isHeader: mirrors(cells) || (cells.length > 1 && isCounting(cells)) };
  if (!isCounting(cells) || as === "assignment" || as === "plane") return { isHeader: false };
  if (as !== "flowshop") return { isHeader: below.length === cells.length && width === cells.length && width > 1 };
  // pandas numbers its columns from 0.
  return cells.length >= FEWEST_COUNTED - Number(corner === "0")
    ? { isHeader: true, doubt: "counts upwards" }
    : { isHeader: false };
}

/** The row's cells above those of `rows`, unless it is a title. R, and people who type, leave out the corner. */
function aligned(
  row: Row,
  rows: readonly Row[],
  isSure: boolean,
  { isValue, isSpaced }: Framing,
): string[] | undefined {
  const { cells } = row;
  const side = cellsOfColumn(rows, 0);
  const width = widthOf(rows);
  const reach = Math.max(
    ...rows
      .slice(-MOST_TITLE_ROWS)
      .concat(rows[0])
      .map((one) => one.cells.findLastIndex((cell) => !isWords(cell, isValue)) + 1),
  );
  const isListed = side.includes(cells[0]) && side.includes(cells[1]);
  const opensWithWords = (column: number): boolean => isWords(rows[0].cells[column] ?? "", isValue);
  const isTriangle = rows.every((one, i) => one.cells.length === i + 2);
  const isShort =
    cells.length === reach - 1 &&
    (isTriangle || 2 * rows.filter((one) => writtenIn(one) >= reach).length > rows.length);
  const endsInRemarks = roleOf(cells[cells.length - 1]) === "other";
  if (cells[0] !== "" && (isShort || ((isListed || endsInRemarks) && writtenIn(row) === width - 1))) {
    const hasRowNames = opensWithWords(0) || isConsecutive(side);
    const places = namedPlaces(cells, []);
    const headsThem = (places ? !places.columns.includes(0) : namesRows(cells[0])) && !opensWithWords(1);
    if (isListed || (hasRowNames && !headsThem && (cells.length > 1 || isSure))) return ["", ...cells];
  }
  if (isSure) return cells;
  if (isSpaced)
    return cells.length >= reach && (cells.length <= width || namesRows(cells[0]) || side.includes(cells[1]))
      ? cells
      : undefined;
  return cells.filter(Boolean).length >= Math.min(reach - 1, 2) && 2 * cells.length > reach ? cells : undefined;
}

/** A label that spans two rows stands in the upper one. */
function withUpperRow(header: readonly string[], upper: Row | undefined): readonly string[] | undefined {
  if (!upper || header[0] !== "" || upper.cells.filter(Boolean).length < 2 || upper.cells.some(looksNumeric))
    return undefined;
  return Array.from(
    { length: Math.max(header.length, upper.cells.length) },
    (_, i) => header[i] || (upper.cells[i] ?? ""),
  );
}

/** Undefined where no row holds a number. */
export function frameOf(written: readonly Row[], framing: Framing): Frame | undefined {
  const { isValue } = framing;
  const all = withUnitsInLabels(written, isValue);
  const named = all.slice(0, MOST_TITLE_ROWS).findIndex((row, at) => namesRoles(row, all[at + 1], framing));
  const holdsValue = ({ cells }: Row): boolean => cells.some(isValue);
  let end = all.findLastIndex(holdsValue) + 1 || (named < 0 ? 0 : all.length);
  let start = named + 1;
  if (end <= start) return undefined;
  let numbered: ReturnType<typeof headerOfNumbers> = { isHeader: false };
  // A triangle without its diagonal has a first or last row with no number.
  const isListed = ({ cells }: Row, header: Row | undefined): boolean =>
    cells.every((cell) => FILLER.test(cell)) ||
    (header?.cells.includes(cells.find(Boolean) ?? "") === true &&
      cells.filter((cell) => isWords(cell, isValue)).length === 1 &&
      header.cells.length > 2);
  if (named < 0) {
    const mayBeTitle = (): boolean => start < Math.min(end - 1, MOST_TITLE_ROWS);
    while (
      !holdsValue(all[start]) ||
      (mayBeTitle() && isTitle(all[start], end - start - 1, [all[start + 1], all[end - 1]], framing))
    )
      start++;
    const startsBare = start > 0 && !holdsValue(all[start - 1]) && isListed(all[start - 1], all[start - 2]);
    const hasPlainSquare = startsBare && all[start - 1].cells.length === 1 && start > 1;
    if (startsBare && !(hasPlainSquare && framing.plainSquare)) start--;
    const words =
      start > 0 && !holdsValue(all[start - 1])
        ? aligned(all[start - 1], all.slice(start, end), false, framing)
        : undefined;
    const isNamed =
      words !== undefined &&
      2 * words.filter(Boolean).length > all[start].cells.length + Number(all[start].cells[0] === "");
    const [corner, ...labels] = all[start].cells;
    const isMirrored = isWords(corner, isValue) && labels.every((label, i) => label === all[start + 1 + i]?.cells[0]);
    if (!isNamed || isMirrored || (corner === "" && isCounting(labels)))
      numbered = headerOfNumbers(all.slice(start, end), framing);
    if (numbered.isHeader) start++;
    if (hasPlainSquare) numbered = { ...numbered, hasPlainSquare };
  }
  while (end < all.length && all[end].line - all[end - 1].line <= 2 && isListed(all[end], all[start - 1])) end++;
  const rows = all.slice(start, end);
  const isSure = named >= 0 || numbered.isHeader;
  const own =
    start > 0 && (isSure || !holdsValue(all[start - 1])) ? aligned(all[start - 1], rows, isSure, framing) : undefined;
  const merged = own && all[start - 1].cells[0] === "" ? withUpperRow(own, all[start - 2]) : undefined;
  const above = all.slice(0, start - (merged ? 2 : own ? 1 : 0));
  return { ...numbered, above, header: merged ?? own, rows, below: all.slice(end) };
}
