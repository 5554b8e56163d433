// Whether a piece of a sheet goes on with the table above it or beside it, or is something else.
import { NO_EDGE } from "../text/numbers.js";
import { cellsOfColumn, type Row, SAMPLED_ROWS, widthOf } from "../text/row.js";
import {
  areDistinct,
  hasData,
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
  return (
    offset >= 0 && data.every(({ cells }, i) => cells[offset + i] === "0" || NO_EDGE.test(cells[offset + i] ?? ""))
  );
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

/** The rows of numbers of a table so far, with their labels. */
export class Piece {
  readonly data: Row[] = [];
  private readonly seen = new Set<string>();
  private counted = 0;

  constructor(readonly header?: Row) {}

  /** Gathered when they are asked for, and each row's once. */
  get labels(): ReadonlySet<string> {
    while (this.counted < this.data.length) this.seen.add(labelOf(this.data[this.counted++]));
    return this.seen;
  }
}

/** Whether the rows on the two sides of a gap have entries and labels of one sort, in the same columns. */
function areAlike(upper: readonly Row[], lower: readonly Row[]): boolean {
  const [last, next] = [upper[upper.length - 1], lower[0]];
  if (marginOf(next) !== marginOf(last) || isDatum(labelOf(next)) !== isDatum(labelOf(last))) return false;
  if (hasValueOverWords(next, upper) || hasValueOverWords(last, lower)) return false;
  const [above, beneath] = [entriesIn(upper), entriesIn(lower)];
  return 2 * Math.min(above, beneath) > Math.max(above, beneath);
}

/** Whether the lower labels go through the piece's once more, or break its series, as "Makespan" does after "J3". */
function labelsStartAnew(piece: Piece, upper: readonly Row[], lower: readonly Row[]): boolean {
  const { data, header } = piece;
  const [last, next] = [labelOf(data[data.length - 1]), labelOf(lower[0])];
  const hasIds = isWords(last) || (data.length > 2 && isCounting(data.slice(0, SAMPLED_ROWS).map(labelOf)));
  if (!hasIds || data.length < 2 || piece.labels.size < data.length) return false;
  // Legs that are grouped by their second town repeat the first.
  const hasPairs = isWords(lower[0].cells[marginOf(lower[0]) + 1] ?? "") || !!endsInHeader(header?.cells ?? []);
  if (!hasPairs && areDistinct(lower.map(labelOf)) && lower.every((row) => piece.labels.has(labelOf(row)))) return true;
  const stem = stemOf(last);
  const isOdd = !!stem && stemOf(next) === undefined && upper.every((row) => stemOf(labelOf(row)) === stem);
  return isOdd && !/^(due|weight)$/.test(roleOf(next));
}

/** `text` stands between the piece and the rows of numbers `below`. In doubt they are one table, whose reader objects. */
export function continuesDown(piece: Piece, text: readonly Row[], below: readonly Row[]): boolean {
  const { data, header } = piece;
  if (isWholeMatrix(data, header)) return false;
  const [last, next] = [data[data.length - 1], below[0]];
  const [upper, lower] = [data.slice(-SAMPLED_ROWS), below.slice(0, SAMPLED_ROWS)];
  const label = labelOf(next);
  const isAwaited = isWords(label) && header?.cells.includes(label, 1) && !piece.labels.has(label);
  const mayBeHeader = data.length === 1 && last.cells.length === next.cells.length && marginOf(last) >= marginOf(next);
  if (isAwaited || mayBeHeader) return true;
  const isBare = !header && !isWords(labelOf(last));
  if (isBare && text.some(({ cells }) => cells.some((cell) => isWords(cell)))) return false;
  const [ofLast, ofNext] = [entriesIn([last]), entriesIn([next])];
  const isTriangle = Math.abs(ofNext - ofLast) === 1 && (entriesIn([upper[0]]) !== ofLast || last.cells.join() === "0");
  if (isTriangle) return true;
  // Under a heading of their own, rows of unlike lengths are workings.
  if (text.length > 0 && 2 * entriesIn(lower.slice(-1)) <= ofNext) return false;
  return areAlike(upper, lower) && !labelsStartAnew(piece, upper, lower);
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
  const stem = stemOf(entries[entries.length - 1]);
  const isOfSeries = (name: string): boolean => !!stem && stemOf(name) === stem;
  return (
    isOfSeries(right.names[0]) || right.names.every((name) => namesAxis(name) || isAside(name) || isOfSeries(name))
  );
}
