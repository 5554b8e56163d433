// A table of jobs in either orientation, as fields that each have one cell for every job.
import { quoted } from "../../../support/errors.js";
import { someInWords } from "../../../support/words.js";
import { namedColumns } from "../../named-columns.js";
import type { ReadingOptions } from "../../options.js";
import type { CellReader } from "../../text/cells.js";
import { cellsOfColumn } from "../../text/row.js";
import type { Source } from "../../text/source.js";
import { type Role, roleOf, rolesOfLabels } from "../labels.js";
import { namesRowsOfJobs, placesNamed, type Roles } from "../roles.js";
import { columnsInWords, nameOfColumn, rowLabelsOf, type Table } from "../table.js";
import { fieldColumns, type RowKind } from "./orientation.js";

/** A column where the rows are jobs, and otherwise a row. */
export interface Field {
  readonly label: string;
  readonly role: Role;
  /** As messages call it, such as 'the column "Remarks"'. */
  readonly name: string;
  /** As --columns takes it. */
  readonly key: string;
  readonly holdsNumbers: boolean;
  readonly cell: (job: number) => string;
  readonly line: (job: number) => number;
}

export interface JobTable {
  readonly source: Source;
  readonly numbers: CellReader;
  readonly n: number;
  readonly labels?: string[];
  readonly fields: readonly Field[];
  /** The fields that --columns names. */
  readonly named: Readonly<Record<"time" | "due" | "weight", readonly Field[]>>;
  /** What a field is in the file. */
  readonly unit: "column" | "row";
}

const MOST_NAMED = 8;

export function namesOf(fields: readonly Field[]): string {
  return someInWords(fields, MOST_NAMED, ({ name }) => name);
}

function fieldsOfColumns(table: Table, columns: readonly number[]): Omit<Field, "role">[] {
  const { rows, header, numbers, idColumns } = table;
  const holdsNumbers = (column: number): boolean => {
    const filled = cellsOfColumn(rows, column).filter(Boolean);
    return 2 * filled.filter(numbers.isValue).length >= Math.max(1, filled.length);
  };
  return columns.map((column) => ({
    label: header?.[column] ?? "",
    name: columnsInWords(table, [column]),
    key: nameOfColumn(table, column),
    holdsNumbers: !idColumns.includes(column) && holdsNumbers(column),
    cell: (job) => rows[job].cells[column] ?? "",
    line: (job) => rows[job].line,
  }));
}

function fieldsOfRows(table: Table, jobs: readonly number[]): Omit<Field, "role">[] {
  const side = rowLabelsOf(table);
  return table.rows.map(({ line, cells }, at) => ({
    label: side?.[at] ?? "",
    name: side?.[at] ? `the row ${quoted(side[at])}` : table.source.place(line),
    key: side?.[at] ?? "",
    holdsNumbers: jobs.some((column) => table.numbers.isValue(cells[column] ?? "")),
    cell: (job) => cells[jobs[job]] ?? "",
    line: () => line,
  }));
}

export function jobTableOf(table: Table, rows: RowKind, roles: Roles, options: ReadingOptions): JobTable {
  const { source, numbers, header, idColumns } = table;
  const byRows = rows === "jobs";
  const isNamedByRows = namesRowsOfJobs(table, options);
  const asked = [roles.time, roles.due, roles.weight].flatMap((columns) => columns ?? []);
  if (byRows ? isNamedByRows : asked.length > 0)
    throw source.fault(
      undefined,
      `--columns names ${byRows ? "rows" : "columns"}, but each is a job`,
      `Name the ${byRows ? "columns" : "rows"}, or check --rows`,
    );
  const isJob = (column: number): boolean =>
    table.columns.includes(column) || (!idColumns.includes(column) && roleOf(header?.[column] ?? "") === "job");
  const columns = byRows ? [...new Set([...fieldColumns(table), ...asked])] : fieldColumns(table).filter(isJob);
  const remarks = fieldColumns(table).filter((column) => !columns.includes(column));
  if (remarks.length > 0) source.ignore(columnsInWords(table, remarks));
  const bare = (byRows ? fieldsOfColumns : fieldsOfRows)(table, columns);
  const found = rolesOfLabels(bare.map(({ label }) => label));
  // A field is no job, whatever it is called, and totals that are kept are entries.
  const fields = bare.map((field, at): Field => {
    const isPlain = found[at] === "job" || (found[at] === "total" && options.keepTotals);
    return { ...field, role: isPlain ? "unknown" : found[at] };
  });
  const placesOf = (role: "time" | "due" | "weight"): number[] =>
    isNamedByRows
      ? namedColumns(options.columns).flatMap((one) =>
          one.role === role
            ? placesNamed(
                fields.map(({ label }) => label),
                one.name,
              )
            : [],
        )
      : (roles[role] ?? []).map((column) => columns.indexOf(column));
  const [time, due, weight] = (["time", "due", "weight"] as const).map((role) =>
    placesOf(role).map((at) => fields[at]),
  );
  const labels = byRows ? rowLabelsOf(table) : header && columns.map((column) => header[column] ?? "");
  const n = byRows ? table.rows.length : columns.length;
  if (labels?.[n - 1] === "" && labels[n - 2])
    source.warn("the last job has no name; leave it out with --range if it is a total");
  return { source, numbers, n, labels, fields, named: { time, due, weight }, unit: byRows ? "column" : "row" };
}
