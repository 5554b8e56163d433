// Distances as rows of from, to and distance.
import { LARGEST_MATRIX } from "../../problems/limits.js";
import { quoted } from "../../support/errors.js";
import { grouped, listInWords } from "../../support/words.js";
import { matrixReading } from "../formats/matrix-reading.js";
import type { ReadingOptions } from "../options.js";
import type { Reading } from "../reading.js";
import { looksNumeric, NO_EDGE } from "../text/numbers.js";
import { cellsOfColumn, type Row } from "../text/row.js";
import { isConsecutive, isCounting } from "./cell-kinds.js";
import { endsInHeader } from "./ends.js";
import type { Kind } from "./kinds.js";
import { columnsFlag, leaveOut, placesNamed, type Roles } from "./roles.js";
import { columnsInWords, type Table } from "./table.js";
import { withoutTotals } from "./totals.js";

/** The rows of a list of pairs, with its one column of numbers. A pair without a number is no title and no note. */
export function listOf(table: Table, ends: readonly number[], column: number, options: ReadingOptions): Table {
  const { source, header, rows, labelColumn } = table;
  const width = header?.length ?? 3;
  // An unquoted "1,360" falls into two cells, of which only the first would be read.
  const split = rows.find(({ cells }) => cells.slice(width).some(looksNumeric));
  if (split && !options.columns) {
    const cause = `the row has ${split.cells.length} values where ${width} are expected`;
    throw source.fault(split.line, cause, "Quote any value that holds the separator, or name every column");
  }
  const named = new Set(ends.flatMap((end) => cellsOfColumn(rows, end)));
  const isPair = ({ cells }: Row): boolean => ends.every((end) => cells[end] && named.has(cells[end]));
  const top =
    header && !endsInHeader(header) && /\d/.test(header[column] ?? "")
      ? [{ line: rows[0].line - 1, cells: [...header] }]
      : [];
  const damaged = [...table.above, ...top, ...table.below].find(
    (row) => isPair(row) && !NO_EDGE.test(row.cells[column] ?? ""),
  );
  if (damaged) table.numbers.read(damaged.cells[column], damaged.line);
  const otherColumns = [...table.otherColumns, ...(labelColumn === undefined ? [] : [labelColumn])];
  const all = [...table.above.filter(isPair), ...rows, ...table.below.filter(isPair)];
  leaveOut({ ...table, otherColumns }, [...ends, column], undefined);
  const list = { ...table, rows: all, columns: [column], labelColumn: ends[1] };
  // With both its ends, a row is a pair, even from a town called Somme.
  const last = all[all.length - 1].cells;
  return ends.every((end) => last[end] && !/^total/i.test(last[end]))
    ? list
    : withoutTotals(list, options, { onlyRows: true });
}

/** The only further column of numbers, besides one that counts the rows, or the one that follows the #. */
function distanceColumn(table: Table, ends: readonly number[], selector: string | undefined): number {
  const { source, rows, numbers, header = ["", "", ""] } = table;
  const filled = [...header.keys()].filter(
    (at) => !ends.includes(at) && rows.some(({ cells }) => numbers.isValue(cells[at] ?? "")),
  );
  const isIndex = (at: number): boolean =>
    at < ends[0] && (filled.length > 1 ? isConsecutive : isCounting)(cellsOfColumn(rows.slice(0, -1), at));
  const numeric = filled.filter((at) => !isIndex(at));
  const isOpen = selector === undefined || (selector === "1" && numeric.length === 1);
  const [column, ...rivals] = isOpen ? numeric : placesNamed(header, selector).filter((at) => numeric.includes(at));
  if (column !== undefined && rivals.length === 0) return column;
  if (numeric.length === 0)
    throw source.fault(
      rows[0].line,
      "the legs have no distances",
      "Add a column of them; for a graph, write lcs:FILE,FILE",
    );
  const cause = isOpen
    ? `${numeric.length} columns could hold the distances`
    : `no one column of numbers is named ${quoted(selector)}`;
  const flags = numeric.slice(0, 10).map((at) => columnsFlag(table, ["distance"], [at]));
  throw source.fault(undefined, cause, `Give ${listInWords(flags, "or")}`);
}

/** Numbers in ascending order, and other labels in order of appearance. */
function citiesOf({ source, rows }: Table, [from, to]: readonly number[]): string[] {
  const cities = new Set<string>();
  for (const { line, cells } of rows) {
    if (!cells[from] || !cells[to])
      throw source.fault(line, "the leg lacks one of its two cities", "Fill it in, or remove the row");
    if (cities.add(cells[from]).add(cells[to]).size > LARGEST_MATRIX)
      throw source.fault(line, `the legs join more than ${grouped(LARGEST_MATRIX)} cities`, "Give fewer");
  }
  const spellings = new Map<string, string>();
  for (const city of cities) {
    const key = /^\d+(\.0*)?$/.test(city)
      ? String(Number(city))
      : city
          .normalize("NFKC")
          .toLowerCase()
          .replace(/[\s.,_-]+/g, " ")
          .trim();
    const other = spellings.get(key);
    if (other !== undefined && source.warnings.length < 5)
      source.warn(`${quoted(other)} and ${quoted(city)} are read as two cities; if they are one, spell them alike`);
    spellings.set(key, city);
  }
  const labels = [...cities];
  return labels.every((city) => /^\d+(\.0*)?$/.test(city)) ? labels.toSorted((a, b) => Number(a) - Number(b)) : labels;
}

export function readLegs(
  found: Table,
  { ends, basis }: Kind & { is: "legs" },
  roles: Roles,
  selector: string | undefined,
  options: ReadingOptions,
): Reading {
  const { source } = found;
  const { as } = options;
  const column = roles.distance?.[0] ?? distanceColumn(found, ends, selector);
  const table = listOf(found, ends, column, options);
  // Names in pairs can be nothing else, but three columns of numbers can.
  if (basis === "shape" && !table.isExact && looksNumeric(table.rows[0].cells[0]))
    source.warn(
      `${columnsInWords(table, [...ends, column])} are read as legs; ${columnsFlag(table, ["from", "to", "distance"], [...ends, column])} confirms it`,
    );
  const labels = citiesOf(table, ends);
  const n = labels.length;
  if (as !== "tsp" && as !== "atsp" && as !== "lop") {
    throw source.fault(
      undefined,
      `this is a list of legs between ${grouped(n)} cities, or one graph's edges`,
      "Give --as tsp if one direction stands for both, or --as atsp if not; for a common subgraph, write lcs:FILE,FILE",
    );
  }
  const cityOf = new Map(labels.map((label, city) => [label, city]));
  const absent = as === "lop" ? 0 : Infinity;
  const matrix = new Float64Array(n * n).fill(absent);
  const lines = new Int32Array(n * n);
  for (const { line, cells } of table.rows) {
    const [from, to] = ends.map((at) => cityOf.get(cells[at]) ?? 0);
    const cell = cells[column] ?? "";
    if (from === to) continue;
    const length = NO_EDGE.test(cell) ? absent : table.numbers.read(cell, line);
    for (const at of as === "tsp" ? [from * n + to, to * n + from] : [from * n + to]) {
      if (lines[at] > 0 && matrix[at] !== length) {
        const cause = `the leg between ${quoted(labels[from])} and ${quoted(labels[to])} has another distance on ${source.place(lines[at])}`;
        throw source.fault(line, cause, `Keep one${as === "tsp" ? "; if the direction matters, give --as atsp" : ""}`);
      }
      [matrix[at], lines[at]] = [length, line];
    }
  }
  if (as === "tsp") source.assume("One direction of a leg stands for both");
  else if (as === "atsp" && !lines.some((line, at) => line > 0 && lines[(at % n) * n + Math.floor(at / n)] > 0))
    source.warn("no leg is listed in both directions; if one stands for both, give --as tsp");
  source.assume(`A pair that is not listed is ${as === "lop" ? "0" : "a missing edge"}`);
  return { ...matrixReading(source, n, matrix, options), format: "list of legs", labels };
}
