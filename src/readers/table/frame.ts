// Which rows of a block are its titles, its header, its body and its notes.
import { namedColumns } from "../named-columns.js";
import type { ReadingOptions } from "../options.js";
import { looksNumeric, NO_EDGE } from "../text/numbers.js";
import { cellsOfColumn, MOST_TITLE_ROWS, type Row, widthOf, writtenIn } from "../text/row.js";
import { areDistinct, type CellTest, isConsecutive, isCounting, isWords, stemOf } from "./cell-kinds.js";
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
  const grows = next.cells.length === cells.length + 1 && last.cells.length > next.cells.length;
  if (grows && !(isWords(cells[1] ?? "", isValue) && isValue(next.cells[1]))) return false;
  if (/^(job|machine)$/.test(roleOf(cells[0]))) return false;
  const isCount = values.length === 1 && values[0] === String(rest) && width > 1;
  const isOverWords = cells.length < next.cells.length && isWords(next.cells[cells.indexOf(values[0])], isValue);
  const isEntry = (cell: string): boolean => isValue(cell) || cell === "-";
  const standsOut = cells.filter((cell, at) => isWords(cell, isValue) && isEntry(next.cells[at] ?? "")).length;
  return isCount || 2 * writtenIn(row) <= writtenIn(last) || (values.length === 1 && (standsOut > 1 || isOverWords));
}

/** An unlabelled symmetric matrix's first row is its first column, as labels would be. Its diagonal tells them apart. */
function hasCornerOfDiagonal([first, ...below]: readonly Row[]): boolean {
  const [corner, ...labels] = first.cells;
  const isDiagonal = NO_EDGE.test(corner) && below.every(({ cells }, i) => (cells[i + 1] ?? "") === corner);
  return isDiagonal && below.length === labels.length && !isConsecutive(labels);
}

/** Whether the names are, in order, the labels at the side. */
const mirrors = (names: readonly string[], side: readonly string[]): boolean =>
  names.length > 1 && names.every((name, i) => name === side[i]);

/** Whether a row of one word and then numbers is a header, as "Job,1,2,3" is. */
function isCornerAndIds([corner, ...labels]: readonly string[], side: readonly string[], { as }: Framing): boolean {
  const numbers = labels.filter(looksNumeric);
  if (mirrors(labels.slice(0, side.length), side) || mirrors(numbers, side)) return true;
  // "J1,1,2" above "J2" is a job.
  if (numbers.length < 2 || (stemOf(corner) && stemOf(corner) === stemOf(side[0]))) return false;
  const hasAnyShape = as === "assignment" || as === "flowshop";
  const isCorner =
    (namesRows(corner) || /[/\\]/.test(corner)) && !side.some((label) => label === corner || namesRows(label));
  // Two numbers beside "Lot" are a town's coordinates.
  const areIds =
    numbers.every((label) => /^\d+$/.test(label)) &&
    areDistinct(numbers) &&
    (numbers.length > 2 || hasAnyShape || isConsecutive(numbers));
  if (isCorner && areIds) return true;
  const isSquare = labels.length === side.length && !hasAnyShape;
  return !NO_EDGE.test(corner) && (side.every(looksNumeric) || isSquare) && isConsecutive(numbers);
}

type Verdict = Pick<Frame, "doubt" | "hasPlainSquare"> & { isHeader: boolean };

/** Whether, and why, the first row of numbers labels the columns of those below it. */
function headerOfNumbers(body: readonly Row[], framing: Framing): Verdict {
  const { as, isValue, plainSquare = false } = framing;
  const [{ cells }, below] = [body[0], body.slice(1)];
  const [corner, ...labels] = cells;
  const [side, width] = [cellsOfColumn(below, 0), widthOf(below)];
  if (below.length === 0) return { isHeader: false };
  if (hasCornerOfDiagonal(body) && !side.some((label) => isWords(label, isValue))) {
    if (!mirrors(labels, side)) return { isHeader: false };
    return corner === ""
      ? { isHeader: true, doubt: "empty diagonal" }
      : { isHeader: plainSquare, hasPlainSquare: true };
  }
  if (corner === "") return { isHeader: !side.slice(0, -1).includes("") };
  if (!isValue(corner)) return { isHeader: isCornerAndIds(cells, side, framing) };
  const lacksCorner = cells.length === width - 1;
  if (lacksCorner && mirrors(cells, side)) return { isHeader: true };
  if (lacksCorner && below[0].cells.length === width) return { isHeader: cells.length > 1 && isCounting(cells) };
  if (!isCounting(cells) || as === "assignment" || as === "plane") return { isHeader: false };
  if (as !== "flowshop") return { isHeader: below.length === cells.length && width === cells.length && width > 1 };
  // pandas numbers its columns from 0.
  const isHeader = cells.length >= FEWEST_COUNTED - Number(corner === "0");
  return { isHeader, doubt: isHeader ? "counts upwards" : undefined };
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
  // Numbered rows of a triangle without its diagonal are as long as bare ones with it, but do not end in 0.
  const isStepped = rows.every((one, i) => one.cells.length === i + 1);
  if (isStepped && mirrors(cells, side) && rows.some((one) => Number(one.cells.at(-1)) !== 0)) return ["", ...cells];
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

/** A triangle without its diagonal has a first or last row with no number, which its header lists. */
function isBareRow({ cells }: Row, header: Row | undefined, { isValue }: Framing): boolean {
  if (cells.every((cell) => NO_EDGE.test(cell))) return true;
  const isListed = !!header && header.cells.length > 2 && header.cells.includes(cells.find(Boolean) ?? "");
  const words = cells.filter((cell) => isWords(cell, isValue)).length;
  return isListed && (words === 1 || 2 * words < cells.length);
}

/** The cells of the row above `start` as a header, if it holds no number and is no title. */
function wordsAbove(all: readonly Row[], start: number, end: number, framing: Framing): string[] | undefined {
  const row = all[start - 1];
  return row && !row.cells.some(framing.isValue) ? aligned(row, all.slice(start, end), false, framing) : undefined;
}

/** Where the body starts, if no row names roles. `isHeader` says that a row with numbers stands above it as one. */
function openingOf(all: readonly Row[], end: number, framing: Framing): Verdict & { start: number } {
  const holdsValue = (at: number): boolean => all[at].cells.some(framing.isValue);
  const isTitleAt = (at: number): boolean =>
    at < Math.min(end - 1, MOST_TITLE_ROWS) && isTitle(all[at], end - at - 1, [all[at + 1], all[end - 1]], framing);
  let start = 0;
  while (!holdsValue(start) || isTitleAt(start)) start++;
  const startsBare = start > 0 && !holdsValue(start - 1) && isBareRow(all[start - 1], all[start - 2], framing);
  const hasPlainSquare = startsBare && all[start - 1].cells.length === 1 && start > 1;
  if (startsBare && !(hasPlainSquare && framing.plainSquare)) start--;

  const [corner, ...labels] = all[start].cells;
  const names = wordsAbove(all, start, end, framing)?.filter(Boolean) ?? [];
  const isNamed = 2 * names.length > all[start].cells.length + Number(corner === "");
  const isMirrored =
    isWords(corner, framing.isValue) && labels.every((label, i) => label === all[start + 1 + i]?.cells[0]);
  const mayBeHeader = !isNamed || isMirrored || (corner === "" && isCounting(labels));
  const verdict = mayBeHeader ? headerOfNumbers(all.slice(start, end), framing) : { isHeader: false };
  return { ...verdict, ...(hasPlainSquare && { hasPlainSquare }), start: start + Number(verdict.isHeader) };
}

/** Undefined where no row holds a number. */
export function frameOf(written: readonly Row[], framing: Framing): Frame | undefined {
  const all = withUnitsInLabels(written, framing.isValue);
  const top = all.slice(0, MOST_TITLE_ROWS + 1);
  // A first city may have its name alone.
  const firstFull = (at: number): Row | undefined =>
    top[at]?.cells.length === 1 && !/\d/.test(top[at].cells[0]) && isWords(top[at + 1]?.cells[0] ?? "")
      ? firstFull(at + 1)
      : top[at];
  const named = top.findIndex((row, at) => namesRoles(row, firstFull(at + 1), framing));
  let end = all.findLastIndex(({ cells }) => cells.some(framing.isValue)) + 1 || (named < 0 ? 0 : all.length);
  if (end <= named + 1) return undefined;
  const { start, isHeader, ...doubts } =
    named < 0 ? openingOf(all, end, framing) : { start: named + 1, isHeader: true };
  while (end < all.length && all[end].line - all[end - 1].line <= 2 && isBareRow(all[end], all[start - 1], framing))
    end++;
  const rows = all.slice(start, end);
  const own = isHeader ? aligned(all[start - 1], rows, true, framing) : wordsAbove(all, start, end, framing);
  const merged = own && all[start - 1].cells[0] === "" ? withUpperRow(own, all[start - 2]) : undefined;
  const above = all.slice(0, start - (merged ? 2 : own ? 1 : 0));
  return { ...doubts, above, header: merged ?? own, rows, below: all.slice(end) };
}
