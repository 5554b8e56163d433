// A block as a table: its frame, and which of its columns are labels, entries and remarks.
import { quoted } from "../../support/errors.js";
import { someInWords } from "../../support/words.js";
import type { ReadingOptions } from "../options.js";
import { columnName, type Range } from "../text/address.js";
import { looksLikePlace } from "../text/angles.js";
import { CellSource } from "../text/cell-source.js";
import { CellReader } from "../text/cells.js";
import { looksNumeric, NO_EDGE } from "../text/numbers.js";
import { cellsOfColumn, type Row, SAMPLED_ROWS } from "../text/row.js";
import type { Source } from "../text/source.js";
import type { Block } from "./blocks.js";
import {
  areDistinct,
  type CellTest,
  holdsWords,
  isConsecutive,
  isCounting,
  stemOf,
  tallyColumns,
} from "./cell-kinds.js";
import { endsInHeader } from "./ends.js";
import { FEWEST_COUNTED, type Frame, frameOf } from "./frame.js";
import { namesRows, roleOf } from "./labels.js";
import { namedPlaces, namesAxis } from "./places.js";
import { withWholeLabels, withWholeName } from "./whole-labels.js";

export interface Table extends Frame {
  readonly source: Source;
  readonly numbers: CellReader;
  readonly range: Range;
  /** Set where the file's structure gave the frame, as JSON does. */
  readonly isExact: boolean;
  readonly labelColumn?: number;
  /** The columns of entries. */
  readonly columns: readonly number[];
  /** Columns of numbers that name the rows, perhaps `labelColumn` among them. */
  readonly idColumns: readonly number[];
  /** The columns that hold or are called anything, and are neither entries nor `labelColumn`. */
  readonly otherColumns: readonly number[];
}

const NAMES_REMARKS = /^(notes?|remarks?|comments?|bemerkung(en)?|notiz(en)?|remarques?|notas?|observaciones)$/i;

/** A matrix has a unit on every cell or on none. So among bare numbers, "8:30" and "1h" are labels or remarks. */
function valueTest(rows: readonly Row[], numbers: CellReader, { as }: ReadingOptions): CellTest {
  const values = rows
    .slice(1)
    .slice(-SAMPLED_ROWS)
    .flatMap(({ cells }) => cells.slice(1, SAMPLED_ROWS).filter(numbers.isValue));
  const bare = values.filter(looksNumeric);
  const hasUnits = values.length - bare.length > bare.filter((cell) => Number(cell) !== 0).length;
  const isValue = hasUnits || as === "assignment" || as === "flowshop" ? numbers.isValue : looksNumeric;
  return (cell) => isValue(cell) || looksLikePlace(cell) || (cell[0] === "#" && numbers.isValue(cell));
}

export function hasFlatDiagonal(rows: readonly Row[], columns: readonly number[]): boolean {
  return (
    rows.length === columns.length &&
    rows.every(({ cells }, i) => NO_EDGE.test(cells[columns[i]] ?? "") || !/[1-9]/.test(cells[columns[i]]))
  );
}

/** The cells of these columns that head a column too, as a matrix's labels do. */
function mirroredIn({ rows, header }: Frame, columns: readonly number[]): Set<string> {
  const named = new Set(header);
  return new Set(columns.flatMap((at) => cellsOfColumn(rows, at).filter((cell) => cell !== "" && named.has(cell))));
}

/** The columns of numbers that name the rows. */
function idsAmong(
  frame: Frame,
  numeric: readonly number[],
  worded: readonly number[],
  { as }: ReadingOptions,
): number[] {
  const { rows, header } = frame;
  if (numeric.length === 1 || (rows.length > 2 && hasFlatDiagonal(rows, numeric))) return [];
  const [labels, named] = [mirroredIn(frame, worded), new Set(header)];
  const isSquare = rows.length === numeric.length && (as === "tsp" || as === "atsp" || as === "lop");
  const lookLikeIds = (ids: readonly string[], column: number): boolean => {
    if (!header)
      return column < worded[0]
        ? isConsecutive(ids)
        : as === "flowshop" && ids.length >= FEWEST_COUNTED && isCounting(ids);
    const name = header[column] ?? "";
    if (name === "" ? column <= (worded[0] ?? 0) : !looksNumeric(name) && ids.every((id) => named.has(id))) return true;
    const isOfSeries = stemOf(name) !== undefined && stemOf(name) === stemOf(header[column + 1] ?? "");
    const isEntries =
      isOfSeries || isSquare || namesAxis(name) || /^(machine|operation|time|due|weight)$/.test(roleOf(name));
    return !isEntries && isConsecutive(ids) && (ids.length >= FEWEST_COUNTED || column < worded[0]);
  };
  return numeric.filter((column, place) => {
    const name = header?.[column] ?? "";
    const isNamed = name !== "" && namesRows(name);
    if (labels.has(name) || (!isNamed && place > 0)) return false;
    const ids = cellsOfColumn(rows, column);
    // The last row may be one of totals.
    if (!looksNumeric(ids[ids.length - 1])) ids.pop();
    const mayRepeat = place === 0 && worded.length === 0 && roleOf(name) === "jobs";
    return (isNamed || lookLikeIds(ids, column)) && !ids.includes("") && (mayRepeat || areDistinct(ids));
  });
}

/** The column that the header mirrors, or that is called the jobs', or else that tells most rows apart. */
function labelsAmong({ rows, header }: Frame, worded: readonly number[], ids: readonly number[]): number | undefined {
  const named = new Set(header);
  const isOfPlaces = header !== undefined && namedPlaces(header, []) !== undefined;
  const ranked = [...worded, ...ids].flatMap((column) => {
    const cells = cellsOfColumn(rows, column).filter(Boolean);
    const [role, distinct] = [roleOf(header?.[column] ?? ""), new Set(cells).size];
    const isTimes = /^\W?\d/.test(cells[0] ?? "") && /^(machine|operation|time|due|weight|constraint)$/.test(role);
    if ((2 * distinct <= rows.length && role !== "jobs") || (isTimes && !named.has(cells[0]))) return [];
    const mirrored = cells.filter((cell) => named.has(cell)).length;
    const rank = [
      2 * mirrored > rows.length ? mirrored : 0,
      Number(role === "jobs" && !isOfPlaces),
      Number(worded.includes(column)),
      distinct,
    ];
    return [{ column, rank }];
  });
  return ranked.toSorted((a, b) => b.rank.map((part, i) => part - a.rank[i]).find(Boolean) ?? 0).at(0)?.column;
}

function columnsOf(
  frame: Frame,
  isValue: CellTest,
  options: ReadingOptions,
): Pick<Table, "labelColumn" | "columns" | "idColumns" | "otherColumns"> {
  const { rows, header } = frame;
  const tallies = tallyColumns(rows, isValue);
  const all = Array.from({ length: Math.max(tallies.length, header?.length ?? 0) }, (_, column) => column);
  const isFilled = (column: number): boolean => tallies[column]?.filled > 0;
  const isWorded = (column: number): boolean =>
    NAMES_REMARKS.test(header?.[column] ?? "") || holdsWords(tallies[column]);
  const worded = all.filter((column) => isFilled(column) && isWorded(column));
  const numeric = all.filter((column) => isFilled(column) && !isWorded(column));
  const idColumns = idsAmong(frame, numeric, worded, options);
  const labelColumn = labelsAmong(frame, worded, idColumns);
  const labels = mirroredIn(frame, labelColumn === undefined ? [] : [labelColumn]);
  // A triangle with a blank diagonal has one empty column.
  const stem = stemOf(header?.[numeric[numeric.length - 1]] ?? "");
  const isEdgeOfTriangle = (column: number): boolean =>
    numeric.length - idColumns.length === rows.length - 1 && !!stem && stemOf(header?.[column] ?? "") === stem;
  const holdsEntries = (column: number): boolean =>
    isFilled(column)
      ? !isWorded(column) && !idColumns.includes(column)
      : labels.has(header?.[column] ?? "") || isEdgeOfTriangle(column);
  const otherColumns = all.filter(
    (column) => column !== labelColumn && !holdsEntries(column) && (header?.[column] || isFilled(column)),
  );
  return { labelColumn, columns: all.filter(holdsEntries), idColumns, otherColumns };
}

/** Undefined where the block holds no number. It notes nothing of the file, since another block may be the one. */
export function tableOf(
  source: Source,
  { rows: written, range }: Block,
  delimiter: string | undefined,
  options: ReadingOptions,
): Table | undefined {
  const numbers = new CellReader(source, written, delimiter);
  const structure = source instanceof CellSource && !options.range ? source.structure : undefined;
  const base = { source, numbers, range, isExact: structure !== undefined };
  if (structure) {
    const frame = {
      above: [],
      header: structure.hasHeader ? written[0].cells : undefined,
      rows: written.slice(Number(structure.hasHeader)),
      below: [],
    };
    const found = columnsOf(frame, numbers.isValue, options);
    if (structure.hasHeader && !structure.hasLabels) return { ...base, ...frame, ...found };
    const rest = (columns: readonly number[]): number[] =>
      columns.filter((column) => column > 0 || !structure.hasLabels);
    const columns = rest(
      structure.hasHeader ? found.columns : [...found.columns, ...found.idColumns].toSorted((a, b) => a - b),
    );
    const otherColumns = rest(found.otherColumns).filter((column) => !columns.includes(column));
    return {
      ...base,
      ...frame,
      idColumns: [],
      labelColumn: structure.hasLabels ? 0 : undefined,
      columns,
      otherColumns,
    };
  }
  const isSpaced = delimiter === undefined;
  const isValue = valueTest(written, numbers, options);
  const found = frameOf(isSpaced ? withWholeLabels(written) : written, { ...options, isValue, isSpaced });
  if (!found) return undefined;
  const { header, rows } = found;
  const hasNames = !header || (isSpaced ? !endsInHeader(header) : namedPlaces(header, rows[0].cells));
  const frame = hasNames
    ? { ...found, rows: rows.map((row) => withWholeName(row, header?.length ?? 3, isValue)) }
    : found;
  return { ...base, ...frame, ...columnsOf(frame, isValue, options) };
}

export function rowLabelsOf({ rows, labelColumn }: Table): string[] | undefined {
  return labelColumn === undefined ? undefined : cellsOfColumn(rows, labelColumn);
}

export function columnLabelsOf({ header, columns }: Table): string[] | undefined {
  return header && columns.map((column) => header[column] ?? "");
}

/** As `--columns` takes it: its own header, or else its letter or its number, whichever heads no other column. */
export function nameOfColumn({ header = [], range }: Table, column: number): string {
  const name = header[column];
  if (name && header.indexOf(name) === header.lastIndexOf(name)) return name;
  const letter = columnName(range.left + column);
  return header.includes(letter) || header.includes(letter.toLowerCase()) ? String(column + 1) : letter;
}

const MOST_NAMED = 12;

/** Such as 'the columns "Demand" and 4'. */
export function columnsInWords({ header, range }: Pick<Table, "header" | "range">, columns: readonly number[]): string {
  const names = someInWords(columns, MOST_NAMED, (at) =>
    header?.[at] ? quoted(header[at]) : columnName(range.left + at),
  );
  return `${header?.[columns[0]] ? "the " : ""}column${columns.length > 1 ? "s" : ""} ${names}`;
}
