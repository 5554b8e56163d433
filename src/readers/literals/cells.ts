// Writes a table of values as cells, with the header and labels that stand in it or beside it.
import { LARGEST_ENTRY, LARGEST_MATRIX, LONGEST_PROBLEM } from "../../problems/limits.js";
import { type InputError, quoted } from "../../support/errors.js";
import { grouped, plural } from "../../support/words.js";
import { CellSource } from "../text/cell-source.js";
import { looksNumeric, readsEitherWay } from "../text/numbers.js";
import type { Source } from "../text/source.js";
import { isList, isText, type LiteralOptions, member, type Table, triangleOf } from "./shapes.js";
import { type Group, isGroup, type Value } from "./values.js";

/** The header has no cell above the labels: that one is the corner. */
interface Grid {
  rows: Value[][];
  header?: string[];
  labels?: string[];
  corner?: string;
}

const isName = (value: Value): boolean => isText(value) && value !== "" && !looksNumeric(value);
const isNames = (value: Value): value is Group =>
  isList(value) && value.items.every((item) => typeof item === "string");
const textsOf = (values: readonly Value[]): string[] =>
  values.map((value) => (isGroup(value) ? "" : String(value ?? "").trim()));

export const lineage = (group: Group): Group[] => (group.parent ? [group, ...lineage(group.parent)] : [group]);
export const lengthsOf = ({ rows, header }: Table): number[] =>
  rows.map((row) => (Array.isArray(row) ? row.length : (header?.length ?? 0)));

function strayFault(source: Source, at: number): InputError {
  const { text } = source;
  let line = 1;
  for (let i = text.indexOf("\n"); i >= 0 && i < at; i = text.indexOf("\n", i + 1)) line++;
  if (at >= text.length) return source.fault(line, "the list is not closed", "Check that the file is whole");
  const [word] = /^.[^\s,\])}]{0,39}/s.exec(text.slice(at, at + 40)) ?? [""];
  const remedy =
    word === "..." ? "NumPy left entries out: print array.tolist()" : "Correct it, or write inf for no edge";
  return source.fault(line, `${quoted(word)} stands where a number or a row is due`, remedy);
}

/** "location.lat" as "lat", unless another path ends so too. */
function shortened(paths: readonly string[]): string[] {
  const ends = paths.map((path) => /\.([a-z]\w*)$/i.exec(path)?.[1] ?? path);
  return ends.map((end, at) => (ends.indexOf(end) === ends.lastIndexOf(end) ? end : paths[at]));
}

function gridOf(table: Table): Grid {
  let { header } = table;
  let rows = table.rows.map((row) =>
    Array.isArray(row) ? row : (header ?? []).map((key) => (isGroup(row.get(key)) ? "" : (row.get(key) ?? ""))),
  );
  if (header && header !== table.labels) header = shortened(header);
  if (table.labels) return { rows, header, labels: textsOf(table.labels) };
  if (!header && rows.length > 2 && rows[0].length > 1 && rows[0].every(isText))
    [header, rows] = [textsOf(rows[0]), rows.slice(1)];
  const names = new Set(rows.map(([first]) => first));
  const isLegs =
    rows.every((row) => isText(row[1])) && rows.some((row) => names.has(row[1]) || (!header && row.length === 3));
  const hasLabels = rows.every(([first]) => typeof first === "string") && [...names].some(header ? isName : isText);
  if (isLegs || !hasLabels) return { rows, header };
  const corner =
    header && rows.some(({ length }) => length === header.length) && !rows.some(({ length }) => length > header.length)
      ? header[0]
      : undefined;
  const labels = textsOf(rows.map(([first]) => first));
  return { rows: rows.map((row) => row.slice(1)), header: header?.slice(corner === undefined ? 0 : 1), labels, corner };
}

/** A triangle gets blanks on its other side, and zeros for a diagonal that it lacks. */
function squared(source: Source, { rows, labels, header }: Grid): Value[][] {
  const side = triangleOf(rows.map(({ length }) => length));
  if (!side) return rows;
  const rising = side === "lower" ? rows : rows.toReversed();
  const hasDiagonal = rising[0].length > 0 && new Set(rows.map((row) => row.at(side === "lower" ? -1 : 0))).size === 1;
  const lacksRow = !hasDiagonal && rising[0].length > 0;
  if (lacksRow && (labels || header)) return rows;
  const whole = lacksRow ? [[], ...rising] : rising;
  source.assume(`The rows are the ${side} triangle of a matrix, ${hasDiagonal ? "with" : "without"} its diagonal`);
  const diagonal = hasDiagonal ? [] : [0];
  const padded = whole.map((row, at) => {
    const blanks = Array<Value>(whole.length - at - 1).fill("");
    return side === "lower" ? [...row, ...diagonal, ...blanks] : [...blanks, ...diagonal, ...row];
  });
  return side === "lower" ? padded : padded.toReversed();
}

function requireEven(source: Source, { rows, header, labels }: Grid, { kind }: Table): void {
  const lengths = rows.map(({ length }) => length);
  const due = header?.length ?? lengths.toSorted((a, b) => a - b)[lengths.length >> 1];
  const nameOf = (at: number): string => `row ${at + (header ? 2 : 1)}${labels ? ` (${quoted(labels[at])})` : ""}`;
  const odd = lengths.findIndex((length) => length !== due);
  if (odd >= 0) {
    const cause = `${nameOf(odd)} has ${plural(lengths[odd], "entry", "entries")}, where ${due} are due`;
    throw source.fault(undefined, cause, "Give rows, and columns, of one length");
  }
  for (const [at, row] of rows.entries()) {
    const large = row.find(
      (value) => typeof value === "number" && value !== Infinity && Math.abs(value) > LARGEST_ENTRY,
    );
    if (large !== undefined)
      throw source.fault(
        undefined,
        `a number in ${nameOf(at)} is too large`,
        `Scale the numbers to within ${LARGEST_ENTRY}`,
      );
    if (
      row.some(isGroup) ||
      (kind === "plain" && row.some((value, i) => value !== "" && isName(value) !== isName(rows[0][i])))
    )
      throw source.fault(
        undefined,
        `${nameOf(at)} holds something else where a number is due`,
        "Correct it, or write inf for no edge",
      );
  }
}

/** The lists of `count` strings outside a table, if they are all the same. */
function namesBeside(table: Group, count: number): Group[] {
  const within = (group: Group): Group[] =>
    group.bracket === "[" && group.items.length === count && isNames(group)
      ? [group]
      : group.items.filter(isGroup).flatMap((item) => (item === table ? [] : within(item)));
  const lists = within(lineage(table).at(-1) ?? table);
  return new Set(lists.map(({ items }) => JSON.stringify(items))).size === 1 ? lists : [];
}

/** Adds the header and labels that other keys hold, and gives the lists that it took. */
function addNames(source: Source, grid: Grid, { group }: Table, { as, rows }: LiteralOptions): Group[] {
  const [height, width] = [grid.rows.length, grid.rows[0].length];
  const taken: Group[] = [];
  // The "split" form of pandas.
  const [columns, index] = ["columns", "index"].map((key) =>
    group.name === "data" ? member(group.parent, key) : undefined,
  );
  if (!grid.header && isNames(columns) && columns.items.length === width + (grid.labels ? 1 : 0)) {
    grid.header = textsOf(columns.items);
    if (grid.labels) grid.corner = grid.header.shift();
    taken.push(columns);
  }
  if (grid.labels) return taken;
  const namesColumns = as === "flowshop" && rows === "machines";
  // Names beside legs are their ends', and beside a square of times they could be the machines'.
  const mayBeLegs =
    !grid.header && width === 3 && height !== 3 && !["plane", "assignment", "flowshop"].includes(as ?? "");
  const isInDoubt =
    mayBeLegs ||
    grid.rows[0].some(isName) ||
    (as === "flowshop" && (height === width || !rows)) ||
    (namesColumns && grid.header);
  const isIndexed = isNames(index) && index.items.length === height && taken.length > 0;
  const lists = isIndexed ? [index] : isInDoubt ? [] : namesBeside(group, namesColumns ? width : height);
  if (lists.length > 0) grid[namesColumns && !isIndexed ? "header" : "labels"] = textsOf(lists[0].items);
  if (lists[0]?.name) source.assume(`The labels are those of ${quoted(lists[0].name)}`);
  return [...taken, ...lists];
}

/** "location": [50.7, 7.1] is headed x and y, though the file does not say so. */
function doubtPairs(source: Source, { header = [], rows }: Table): void {
  const path = header.find((key) => key.endsWith(".x"))?.slice(0, -2);
  if (path === undefined) return;
  const values = rows.flatMap((row) =>
    row instanceof Map ? [row.get(`${path}.x`), row.get(`${path}.y`)].map(Number) : [],
  );
  if (values.some((value) => value % 1 !== 0) && !values.some((value) => Math.abs(value) > 180))
    source.warn(
      `${quoted(path)} is read as flat x and y, but could be degrees; give --columns lat=x,lon=y or lon=x,lat=y if so, or --as plane to confirm it`,
    );
}

function cellOf(value: Value): string {
  if (isGroup(value) || value === undefined) return "";
  if (value === Infinity || (typeof value === "string" && !isText(value))) return "inf";
  const cell = String(value).trim();
  return cell.includes(".") && readsEitherWay(cell) ? `${cell}0` : cell;
}

export function cellsOf(source: Source, table: Table, options: LiteralOptions): { cells: CellSource; beside: Group[] } {
  const widest = lengthsOf(table).reduce((most, length) => Math.max(most, length), 0);
  // A header and labels may be among the rows and columns.
  const most = LARGEST_MATRIX + (table.kind || table.labels ? 0 : 1);
  const height = table.rows.length;
  if (
    (widest > most && !(table.kind === "flat" && height === 1)) ||
    height > LONGEST_PROBLEM ||
    (height > most && height * widest > most ** 2)
  )
    throw source.fault(
      undefined,
      "the list is too long",
      `Give at most ${grouped(LARGEST_MATRIX)} rows and columns, or ${grouped(LONGEST_PROBLEM)} short rows`,
    );
  if (table.strayAt !== undefined) throw strayFault(source, table.strayAt);
  const grid = gridOf(table);
  if (options.as !== "assignment" && options.as !== "flowshop") grid.rows = squared(source, grid);
  requireEven(source, grid, table);
  const beside = addNames(source, grid, table, options);
  if (!options.columns && options.as !== "plane") doubtPairs(source, table);
  const { header, labels, corner = "" } = grid;
  const lines = grid.rows.map((row, at) => (labels ? [labels[at]].concat(row.map(cellOf)) : row.map(cellOf)));
  if (header) lines.unshift(labels ? [corner, ...header] : header);
  const rows = lines.map((cells, at) => {
    const blanksAfter = cells.length - 1 - cells.findLastIndex(Boolean);
    if (blanksAfter === cells.length)
      throw source.fault(undefined, `row ${at + 1} is empty`, "Fill it in, or remove it");
    return blanksAfter > 0
      ? { line: at + 1, cells: cells.slice(0, -blanksAfter), blanksAfter }
      : { line: at + 1, cells };
  });
  return { cells: new CellSource(source.label, rows, { hasHeader: !!header, hasLabels: !!labels }), beside };
}
