// One way to read a table: cells, blocks, the columns' roles, and then the problem.
import type { PartOptions, ReadingOptions } from "../options.js";
import type { Reading } from "../reading.js";
import { chooseInstance } from "../selection.js";
import { readSheet, type SheetOptions } from "../text/rows.js";
import type { Source } from "../text/source.js";
import { excessOfTable } from "../text/table-limits.js";
import { hasData, isDatum } from "./cell-kinds.js";
import { candidatesIn, chooseTable, ignoreRows } from "./choice.js";
import { readCities } from "./cities.js";
import { readJobs } from "./jobs/jobs.js";
import type { Kind } from "./kinds.js";
import { readLegs } from "./legs.js";
import { readMatrix } from "./matrix.js";
import { refusalOf } from "./refusal.js";
import { type Roles, rolesOf } from "./roles.js";
import type { Table } from "./table.js";
import { readWorkers } from "./workers.js";

/** Enough for titles, a header and the first rows below it. */
const OPENING_ROWS = 60;

/** Whether flags or the first rows say that the file is a table, and not a size with a stream of numbers. */
export function opensAsTable(source: Source, options: ReadingOptions): boolean {
  const { as, range, columns } = options;
  if (range || columns || as === "plane") return true;
  const sheet = readSheet(source, { most: OPENING_ROWS });
  const [first, second] = sheet.rows.filter(hasData);
  const isBare = [first, second].every((row) => row?.cells.filter(Boolean).every(isDatum));
  const isSize =
    isBare &&
    [1, 2, 5].includes(first.cells.length) &&
    second.cells.length !== Number(first.cells[1]) &&
    first.cells.length !== second.cells.length &&
    first.cells[0] !== "";
  if ((as === "assignment" || as === "flowshop") && !isSize) return true;
  const isCounted = first?.cells.length === 1 && second?.cells.length > 1;
  // In a stream of numbers, "69,45" would be one.
  if (isCounted && sheet.delimiter === "," && second.cells.length === 2 && Number(first.cells[0]) > 2) return true;
  const isLabelled = ({ rows, header, labelColumn }: Table): boolean =>
    rows.length > 1 && rows[0].line > first.line && (labelColumn !== undefined || (!!header && !isDatum(header[0])));
  return candidatesIn(source, sheet, { ...options, as: undefined }).some(
    ({ kind, table }) => kind?.basis === "words" || (isCounted && !!table && isLabelled(table)),
  );
}

export function findTable(
  source: Source,
  options: PartOptions,
  excess: SheetOptions["excess"] = excessOfTable,
): { table: Table; kind?: Kind; roles: Roles } {
  const { table, kind } = chooseTable(source, candidatesIn(source, readSheet(source, { excess }), options), options);
  if (options.columns) source.heed("columns");
  if (table.hasPlainSquare) source.heed("plainSquare");
  ignoreRows(source, [...table.above, ...table.below]);
  return { table, kind, roles: rolesOf(table, options) };
}

/** `selector` may name the distances of a list of legs. */
export function readTable(source: Source, selector: string | undefined, options: ReadingOptions): Reading {
  const { table, kind, roles } = findTable(source, options);
  if (kind?.is === "legs") return readLegs(table, kind, roles, selector, options);
  chooseInstance(source, [undefined], selector);
  if (!kind) throw refusalOf(table, options);
  if (kind.is === "cities") return readCities(table, kind, options);
  if (kind.is === "jobs") return readJobs(table, roles, options);
  return kind.is === "workers" ? readWorkers(table, roles, options) : readMatrix(table, options);
}
