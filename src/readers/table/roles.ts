// The columns that --columns names, and the words for those that it could.
import { quoted, suggestion } from "../../support/errors.js";
import { shellWord } from "../../support/shell.js";
import { someInWords } from "../../support/words.js";
import { type ColumnRole, namedColumns } from "../named-columns.js";
import type { ReadingOptions } from "../options.js";
import { columnName, columnOfName, rangeName } from "../text/address.js";
import { cellsOfColumn, widthOf } from "../text/row.js";
import { spelledAlike } from "./labels.js";
import { columnsInWords, nameOfColumn, type Table } from "./table.js";

/** The columns of each role that the user has named. Only `time` has several. */
export type Roles = Partial<Record<ColumnRole, number[]>>;

/** As much of a table as it takes to find a column. */
type Headed = Pick<Table, "source" | "header" | "rows" | "range" | "labelColumn">;

/** Those of `labels` that are spelled so, exactly if any is. */
export function placesNamed(labels: readonly string[], name: string): number[] {
  const alike = [...labels.keys()].filter((at) => spelledAlike(labels[at], name));
  const exact = alike.filter((at) => labels[at] === name);
  return exact.length > 0 ? exact : alike;
}

/** By its header, or else by its letter in the sheet, or its number in the table from 1. */
function columnsNamed({ header = [], rows, range }: Headed, name: string): number[] {
  const headed = placesNamed(header, name);
  if (headed.length > 0) return headed;
  const column = /^\d+$/.test(name)
    ? Number(name) - 1
    : /^[a-z]{1,3}$/i.test(name)
      ? columnOfName(name) - range.left
      : -1;
  return column >= 0 && column < widthOf(rows) ? [column] : [];
}

/** In a table with a column for each job, the times, due dates and weights are rows. */
export function namesRowsOfJobs(table: Headed, { columns }: ReadingOptions): boolean {
  const named = namedColumns(columns);
  const side = cellsOfColumn(table.rows, table.labelColumn ?? 0);
  const isRow = ({ role, name }: (typeof named)[number]): boolean =>
    /^(time|due|weight)$/.test(role) &&
    !/^\d+$/.test(name) &&
    placesNamed(side, name).length === 1 &&
    (name.length > 1 || table.range.right < columnOfName(name)) &&
    placesNamed(table.header ?? [], name).length === 0;
  return named.length > 0 && named.every(isRow);
}

export function hasNamedColumns(table: Table, options: ReadingOptions): boolean {
  return (
    namesRowsOfJobs(table, options) ||
    namedColumns(options.columns).every(({ name }) => columnsNamed(table, name).length > 0)
  );
}

const MOST_LISTED = 12;

function unknownColumn(table: Headed, role: string, name: string, found: readonly number[]): Error {
  const { source, header = [], range } = table;
  const letter = (column: number): string => columnName(range.left + column);
  if (found.length > 1)
    return source.fault(
      undefined,
      `${found.length} columns are named ${quoted(name)}`,
      `Give its letter, as in --columns ${role}=${letter(found[0])}`,
    );
  const all = Array.from({ length: widthOf(table.rows) }, (_, at) => at);
  const names = someInWords(all, MOST_LISTED, (at) => `${letter(at)}${header[at] ? ` (${quoted(header[at])})` : ""}`);
  return source.fault(
    undefined,
    `--columns names ${quoted(name)}, but the table in ${rangeName(range)} has no such column`,
    `${suggestion(name, header.filter(Boolean))}Give a header, a letter or a number from 1: it has ${names}`,
  );
}

export function rolesOf(table: Headed, options: ReadingOptions): Roles {
  const roles: Roles = {};
  const taken = new Map<number, ColumnRole>();
  for (const { role, name } of namesRowsOfJobs(table, options) ? [] : namedColumns(options.columns)) {
    const found = columnsNamed(table, name);
    if (found.length !== 1) throw unknownColumn(table, role, name, found);
    const other = taken.get(found[0]);
    // One cell may hold both coordinates.
    if (other && !/^(lat,lon|x,y)$/.test([other, role].toSorted().join()))
      throw table.source.fault(
        undefined,
        `--columns gives ${columnsInWords(table, found)} the roles ${other} and ${role}`,
        "Give it one",
      );
    taken.set(found[0], role);
    (roles[role] ??= []).push(found[0]);
  }
  return roles;
}

/** The table with the labels that the user has named. */
export function withLabelColumn(table: Table, { label: [column] = [] }: Roles): Table {
  const { labelColumn } = table;
  if (column === undefined || column === labelColumn) return table;
  const others = [...table.otherColumns, ...(labelColumn === undefined ? [] : [labelColumn])];
  const rest = (columns: readonly number[]): number[] => columns.filter((other) => other !== column);
  return {
    ...table,
    labelColumn: column,
    columns: rest(table.columns),
    otherColumns: rest(others).toSorted((a, b) => a - b),
  };
}

/** The flag that gives these columns these roles, ready for a shell. */
export function columnsFlag(table: Table, roles: readonly string[], columns: readonly number[]): string {
  const pairs = roles.map((role, at) => `${role}=${nameOfColumn(table, columns[at] ?? columns[0])}`);
  return `--columns ${shellWord(pairs.join(","))}`;
}

/** Names the columns that are not read, and warns of those with numbers unless `flag` is given as undefined. */
export function leaveOut(table: Table, used: readonly number[], flag: string | undefined): void {
  const { source, columns, otherColumns } = table;
  const unused = [...columns, ...otherColumns].filter((column) => !used.includes(column)).toSorted((a, b) => a - b);
  if (unused.length > 0) source.ignore(columnsInWords(table, unused));
  const numeric = columns.filter((column) => !used.includes(column));
  if (flag && numeric.length > 0)
    source.warn(
      `${columnsInWords(table, numeric)} ${numeric.length > 1 ? "hold numbers, but are" : "holds numbers, but is"} not read; ${flag} confirms those that are`,
    );
}
