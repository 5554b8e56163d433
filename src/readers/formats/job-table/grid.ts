// Finds the block of a sheet that may hold times, with the labels above it and beside it. It judges nothing.
import type { Row, Sheet } from "../../text/rows.js";
import { knownUnit } from "../../text/units.js";
import { isCounting } from "../grid.js";
import { isSerial, roleOf, rolesOf, wordsOf } from "./labels.js";

const MOST_TITLE_ROWS = 30;
/** Fewer numbers may count upwards by chance. */
const FEWEST_COUNTED = 4;

export interface Grid {
  readonly body: readonly Row[];
  /** The indices in a row's cells, without that of its label. */
  readonly columns: readonly number[];
  /** The labels of the columns, and of the rows. */
  readonly top?: readonly string[];
  readonly side?: readonly string[];
  /** The label of the labels. */
  readonly corner: string;
  /** The rows before its header, and those after its last. */
  readonly before: readonly Row[];
  readonly after: readonly Row[];
  /** Where numbers are taken for labels only because they count upwards. */
  readonly counted: readonly ("row" | "column")[];
}

type IsValue = (cell: string) => boolean;

function joined(cells: readonly string[], joinsNext: (cell: string, next: string, at: number) => boolean): string[] {
  const whole: string[] = [];
  for (let at = 0; at < cells.length; at++)
    whole.push(
      at + 1 < cells.length && joinsNext(cells[at], cells[at + 1], at) ? `${cells[at]} ${cells[++at]}` : cells[at],
    );
  return whole;
}

/** Between spaces, "Machine 1" and "due date" fall into two cells each. */
function withWholeLabels(rows: readonly Row[]): Row[] {
  const isStem = (cell: string): boolean => /^(jobs|machines)$/.test(roleOf(cell));
  const repeatsStem = (at: number): boolean =>
    [rows[at - 1], rows[at + 1]].some((other) => other?.cells[0] === rows[at].cells[0]) && isStem(rows[at].cells[0]);
  return rows.map((row, at) => {
    const { line, cells } = row;
    if (repeatsStem(at) && isSerial(cells[1] ?? "")) return { line, cells: joined(cells, (_, __, i) => i === 0) };
    if (at >= MOST_TITLE_ROWS) return row;
    const stems = new Set(cells.filter((cell, i) => cell === cells[i + 2] && isStem(cell)));
    const joinsNext = (cell: string, next: string): boolean =>
      (stems.has(cell) && isSerial(next)) ||
      /^(due date|(processing|release|setup) (time|date))s?$/i.test(`${cell} ${next}`);
    return { line, cells: joined(cells, joinsNext) };
  });
}

/** Makes a row of units, or a rule, part of the header above it. */
function withUnitsInLabels(rows: Row[], isValue: IsValue): Row[] {
  const bare = (cell = ""): string => cell.replace(/^[([]|[)\]]$/g, "");
  const isUnit = (cell: string): boolean => /^([-=:\u2013]*|units?)$/i.test(cell) || knownUnit(cell) !== undefined;
  const first = rows.findIndex(({ cells }) => cells.some(isValue));
  if (first < 2) return rows;
  const [{ line, cells: labels }, { cells: units }] = rows.slice(first - 2, first);
  if (labels.length < units.length || !units.map(bare).every(isUnit)) return rows;
  const cells = labels.map((label, at) =>
    label && knownUnit(bare(units[at])) ? `${label} (${bare(units[at])})` : label,
  );
  return rows.toSpliced(first - 2, 2, { line, cells });
}

/** The labels of the columns, if this row has them. R, and people who type, leave out the corner. */
function headerAt(rows: readonly Row[], at: number, isValue: IsValue): string[] | undefined {
  const { cells } = rows[at];
  const next = rows.at(at + 1)?.cells ?? [];
  const reach = next.findLastIndex(isValue) + 1;
  const hasBlankCorner = (row: readonly string[]): boolean => row[0] === "" && isCounting(row.slice(1));
  if (reach === 0 || hasBlankCorner(next)) return undefined;
  const values = cells.filter(isValue).length;
  const opensWithLabel = !isValue(next[0]) || isCounting(rows.slice(at + 1, at + 4).map((row) => row.cells[0]));
  const lacksCorner = cells.length === reach - 1 && cells[0] !== "" && !/^(jobs|machines|name)$/.test(roleOf(cells[0]));
  if (lacksCorner)
    return opensWithLabel && cells.length > 1 && (values === 0 || (isCounting(cells) && !isValue(next[0])))
      ? ["", ...cells]
      : undefined;
  const hasCorner = cells[0] === "" || /^(jobs|machines)$/.test(roleOf(cells[0]));
  if (values > 0 && !(hasCorner && values > 1)) return undefined;
  // A label that spans two rows stands in the upper one.
  const upper = at > 0 && rows[at - 1].cells.filter(Boolean).length > 1 && cells[0] === "" ? rows[at - 1].cells : [];
  const header = Array.from({ length: Math.max(cells.length, upper.length) }, (_, i) => cells[i] || (upper[i] ?? ""));
  return header.length >= Math.min(reach, 2) && 2 * header.length > reach ? header : undefined;
}

function findStart(rows: readonly Row[], isValue: IsValue): { start: number; header?: string[] } {
  const valuesAt = (at: number): number => rows.at(at)?.cells.filter(isValue).length ?? 0;
  for (let at = 0; at < Math.min(rows.length, MOST_TITLE_ROWS); at++) {
    const header = headerAt(rows, at, isValue);
    if (header) return { start: at + 1, header };
    if (valuesAt(at) > 1 && valuesAt(at) === valuesAt(at + 1)) return { start: at };
    // A labelled row is no title, even where the next one is damaged.
    if (valuesAt(at) > 0 && /^(job|machine)$/.test(roleOf(rows[at].cells[0]))) return { start: at };
  }
  return { start: rows.findIndex(({ cells }) => cells.some(isValue)) };
}

/** A row without a number ends the table, unless it is labelled like the one before, and so has lost its numbers. */
function findEnd(rows: readonly Row[], start: number, isValue: IsValue): number {
  const stemAt = (at: number): string => wordsOf(rows[at].cells[0]).slice(0, -1).join();
  const isLikeLast = (at: number): boolean =>
    (stemAt(at) !== "" && stemAt(at) === stemAt(at - 1)) || [at, at - 1].every((i) => isSerial(rows[i].cells[0]));
  const end = rows.findIndex(({ cells }, at) => at > start && !cells.some(isValue) && !isLikeLast(at));
  return end < 0 ? rows.length : end;
}

function labelColumn(body: readonly Row[], header: readonly string[] | undefined, isValue: IsValue): number {
  const isText = (column: number): boolean =>
    2 * body.filter(({ cells }) => cells[column] && !isValue(cells[column])).length > body.length;
  const roles = rolesOf(header ?? []);
  if (roles.includes("jobs")) return roles.indexOf("jobs");
  if (isText(0)) return 0;
  if (header?.[0] !== "" && roles[0] !== "name" && roles[0] !== "machines") return -1;
  // pandas writes its index before the labels.
  return isText(1) && roles[1] !== "machine" ? 1 : 0;
}

export function findGrid({ rows: split, numbers: { isValue } }: Sheet): Grid | undefined {
  const rows = withUnitsInLabels(withWholeLabels(split), isValue);
  let { start, header } = findStart(rows, isValue);
  if (start < 0) return undefined;
  const before = rows.slice(0, header ? start - 1 : start);
  const counted: ("row" | "column")[] = [];
  const first = rows[start].cells;
  // pandas numbers its columns from 0.
  if (
    !header &&
    start + 1 < rows.length &&
    isCounting(first) &&
    first.length >= FEWEST_COUNTED - Number(first[0] === "0")
  ) {
    [start, header] = [start + 1, first];
    counted.push("row");
  }
  const end = findEnd(rows, start, isValue);
  const body = rows.slice(start, end);
  const width = body.reduce((most, { cells }) => Math.max(most, cells.length), header?.length ?? 0);
  let labels = labelColumn(body, header, isValue);
  const mayCount = labels < 0 && width > 1 && body.length >= FEWEST_COUNTED && roleOf(header?.[0] ?? "") === "unknown";
  if (mayCount && isCounting(body.map(({ cells }) => cells[0]))) {
    labels = 0;
    counted.push("column");
  }
  const columns = Array.from({ length: width }, (_, column) => column).filter(
    (column) => column !== labels && (header?.[column] || body.some(({ cells }) => cells[column])),
  );
  return {
    body,
    columns,
    top: header && columns.map((column) => header[column] ?? ""),
    side: labels < 0 ? undefined : body.map(({ cells }) => cells[labels] ?? ""),
    corner: header?.[labels] ?? "",
    before,
    after: rows.slice(end),
    counted,
  };
}
