// Whether a piece of a sheet goes on with the table above it or beside it, or is something else.
import { cellsOfColumn, type Row, widthOf } from "../text/row.js";
import {
  areDistinct,
  FILLER,
  holdsValues,
  holdsWords,
  isCounting,
  isDatum,
  isWords,
  stemOf,
  tallyColumns,
} from "./cell-kinds.js";
import { endsInHeader } from "./ends.js";
import { echoes, roleOf } from "./labels.js";
import { namedPlaces, namesAxis } from "./places.js";
import { withUnitsInLabels } from "./whole-labels.js";

const SAMPLED_ROWS = 30;

const hasData = ({ cells }: Row): boolean => cells.some(isDatum);
const labelOf = ({ cells }: Row): string => cells.find(Boolean) ?? "";
const marginOf = ({ cells }: Row): number => cells.findIndex(Boolean);

/** The most entries that one of the rows has. */
const entriesIn = (rows: readonly Row[]): number =>
  Math.max(...rows.map(({ cells }) => cells.filter((cell) => cell !== "" && !isWords(cell)).length));

/** Whether a row of text has a name of its own above most of the numbers that follow. */
export function isHeaderOver({ cells }: Row, [first]: readonly Row[]): boolean {
  const above = first?.cells.flatMap((cell, at) => (isDatum(cell) ? [cells[at] ?? ""] : [])) ?? [];
  const names = new Set(above.filter((cell) => cell === "x" || cell === "X" || isWords(cell)));
  return cells.filter(Boolean).length > 1 && names.size > 0 && 2 * names.size >= above.length;
}

/** A matrix ends where it has a row for each of its columns. */
function isWholeMatrix(data: readonly Row[], header: Row | undefined): boolean {
  const size = data.length;
  const offset = data[0].cells.length - size;
  if (size < 3 || Math.abs(data[size - 1].cells.length - size) > 1) return false;
  if (header?.cells.at(-1) === labelOf(data[size - 1])) return true;
  return offset >= 0 && data.every(({ cells }, i) => cells[offset + i] === "0" || FILLER.test(cells[offset + i] ?? ""));
}

/** Whether the row has a number in a column in which the others have only words, besides their labels. */
function hasValueOverWords({ cells }: Row, others: readonly Row[]): boolean {
  const tallies = tallyColumns(others);
  return cells.some((cell, at) => at > 0 && isDatum(cell) && tallies[at]?.words === others.length);
}

/** Whether the strip's first row goes on with the labels of the rows, as a matrix's header does. */
function mirrorsLabels(leftRows: readonly Row[], [{ cells }]: readonly Row[]): boolean {
  const labels = leftRows.map(labelOf);
  const names = cells.filter((name) => name !== "" && !/^(total|other)$/.test(roleOf(name)));
  const start = labels.lastIndexOf(names[0]);
  return start > 0 && (names.length > 1 || isWords(names[0])) && names.every((name, i) => name === labels[start + i]);
}

/** The rows of a table so far. `labels` is kept up here, so that a long table is looked at once. */
export interface Piece {
  readonly data: readonly Row[];
  readonly header?: Row;
  readonly labels: Set<string>;
  counted?: number;
}

/** `text` stands between the piece and the rows of numbers `below`. In doubt they are one table, whose reader objects. */
export function continuesDown(piece: Piece, text: readonly Row[], below: readonly Row[]): boolean {
  const { data, header, labels } = piece;
  for (piece.counted ??= 0; piece.counted < data.length; piece.counted++) labels.add(labelOf(data[piece.counted]));
  const [last, next] = [data[data.length - 1], below[0]];
  const [upper, lower] = [data.slice(-SAMPLED_ROWS), below.slice(0, SAMPLED_ROWS)];
  if (isWholeMatrix(data, header)) return false;
  if (isWords(labelOf(next)) && header?.cells.includes(labelOf(next), 1) && !labels.has(labelOf(next))) return true;
  // One row of numbers may be the header of the rest.
  if (data.length === 1 && last.cells.length === next.cells.length && marginOf(last) >= marginOf(next)) return true;
  const isLabelled = isWords(labelOf(last));
  if (!isLabelled && !header && text.some(({ cells }) => cells.some((cell) => isWords(cell)))) return false;
  const isTriangle =
    Math.abs(entriesIn([next]) - entriesIn([last])) === 1 && entriesIn(upper.slice(0, 1)) !== entriesIn([last]);
  if (isTriangle) return true;
  if (hasValueOverWords(next, upper) || hasValueOverWords(last, lower)) return false;
  // Under a heading of their own, rows of unlike lengths are workings.
  if (text.length > 0 && 2 * entriesIn(lower.slice(-1)) <= entriesIn([next])) return false;
  const [above, beneath] = [entriesIn(upper), entriesIn(lower)];
  if (2 * Math.min(above, beneath) <= Math.max(above, beneath)) return false;
  if (marginOf(next) !== marginOf(last) || isWords(labelOf(next)) !== isLabelled) return false;
  const stem = stemOf(labelOf(last));
  const hasIds = isLabelled || (data.length > 2 && isCounting(data.slice(0, SAMPLED_ROWS).map(labelOf)));
  if (!hasIds || labels.size < data.length || data.length < 2) return true;
  const repeats = areDistinct(lower.map(labelOf)) && lower.every((row) => labels.has(labelOf(row)));
  const isOdd = stem && upper.every((row) => stemOf(labelOf(row)) === stem) && stemOf(labelOf(next)) === undefined;
  return !repeats && (!isOdd || /^(due|weight)$/.test(roleOf(labelOf(next))));
}

/** A strip of columns: the names above its numbers, and which of its columns hold what. */
function outlineOf(written: readonly Row[]) {
  const rows = withUnitsInLabels(written, isDatum);
  const start = rows.findIndex(hasData);
  const data = start < 0 ? [] : rows.slice(start).filter(hasData);
  const header = rows[start - 1]?.cells ?? [];
  const tallies = tallyColumns(data);
  const numeric = [...tallies.keys()].filter((at) => holdsValues(tallies[at]));
  const hasIds = numeric[0] === 0 && data.length > 2 && isCounting(cellsOfColumn(data, 0));
  const entries = numeric.slice(Number(hasIds));
  const hasLabels = entries.length > 0 && (hasIds || tallies.slice(0, entries[0]).some(holdsWords));
  return { data, top: rows[start - 1], header, hasLabels, names: entries.map((at) => header[at] ?? "") };
}

/** Whether most rows of each have a row of the other beside them. */
function areLevel(left: readonly Row[], right: readonly Row[]): boolean {
  const lines = new Set(left.map(({ line }) => line));
  const shared = right.filter(({ line }) => lines.has(line)).length;
  return 3 * shared >= 2 * left.length && shared + 1 >= right.length;
}

/** An empty column stands between them. */
export function continuesAcross(leftRows: readonly Row[], rightRows: readonly Row[]): boolean {
  const [left, right] = [outlineOf(leftRows), outlineOf(rightRows)];
  if (right.data.length === 0) return areLevel(leftRows, rightRows);
  if (left.data.length === 0)
    return areLevel(
      right.data,
      leftRows.filter(({ line }) => line >= right.data[0].line && line <= right.data[right.data.length - 1].line),
    );
  const named = new Set(left.header);
  if (right.names.some((name) => name !== "" && named.has(name))) return false;
  if (mirrorsLabels(leftRows, rightRows)) return true;
  if (!areLevel(left.data, right.data)) return false;
  if (widthOf(left.data) === 1 || left.names.length === 0) return true;
  if (right.header.some(namesAxis) && !namedPlaces(right.header, [])) return true;
  const isAside = (name: string): boolean => /^(due|weight|total|constraint)$/.test(roleOf(name));
  if (right.hasLabels || (isWholeMatrix(left.data, left.top) && !right.names.every(isAside))) return false;
  if (endsInHeader(left.header) && right.names.some((name) => roleOf(name) !== "unknown" && roleOf(name) !== "time"))
    return false;
  if (right.names.length < 2 || left.names.length < 2) return true;
  if (right.names.includes("") !== left.names.includes("")) return false;
  if (right.names.slice(0, 2).every((name) => left.names.some((other) => echoes(name, other)))) return false;
  // Results have a column, or two, for each of the table's.
  const entries = left.names.filter((name) => !isAside(name));
  if (entries.length < 2 || ![1, 2].includes(right.names.length / entries.length)) return true;
  const stem = stemOf(entries[0]);
  return right.names.every((name) => namesAxis(name) || isAside(name) || (!!stem && stemOf(name) === stem));
}
