// Jobs by machines or machines by jobs, told by the labels or else by `--as flowshop` and `--rows`.
import { LONGEST_PROBLEM } from "../../../problems/limits.js";
import { grouped, plural } from "../../../support/words.js";
import { MOST_MACHINES } from "../../formats/flow-shop.js";
import type { ReadingOptions } from "../../options.js";
import type { Reading } from "../../reading.js";
import { stemOf } from "../cell-kinds.js";
import { namesRows, roleOf } from "../labels.js";
import { columnsFlag, namesRowsOfJobs, type Roles } from "../roles.js";
import type { Table } from "../table.js";
import { withoutTotals } from "../totals.js";
import { jobTableOf } from "./fields.js";
import { machinesOf } from "./machines.js";
import { mayBeAssignment, type RowKind, rowsByLabels } from "./orientation.js";
import { shopOf } from "./shop.js";

/** What a first line of "JOBS MACHINES" says. */
function rowsBySize({ above, rows, columns }: Table): RowKind | undefined {
  const size = rows.length === columns.length ? undefined : above.at(-1)?.cells.join();
  return size === `${rows.length},${columns.length}`
    ? "jobs"
    : size === `${columns.length},${rows.length}`
      ? "machines"
      : undefined;
}

function chooseRows(table: Table, roles: Roles, options: ReadingOptions): RowKind {
  const { source } = table;
  const named = namesRowsOfJobs(table, options)
    ? "machines"
    : roles.time || roles.due || roles.weight
      ? "jobs"
      : undefined;
  const told = named ?? rowsByLabels(table) ?? rowsBySize(table);
  if (options.as !== "flowshop" && !named && mayBeAssignment(table, told === "machines" ? told : "jobs")) {
    const cause = "the table could be jobs that pass through machines, or tasks that each go to one worker";
    throw source.fault(undefined, cause, "Say which with --as flowshop or --as assignment");
  }
  if (options.rows) {
    source.heed("rows");
    if (told && told !== "unclear" && told !== options.rows)
      source.warn(`the rows seem to be ${told}, but are read as ${options.rows}, as --rows says`);
    return options.rows;
  }
  if (told && told !== "unclear") return told;
  const cause = "nothing in the table says whether its rows are the jobs or the machines";
  throw source.fault(undefined, cause, "Say which with --rows jobs or --rows machines");
}

function doubtLabels(table: Table, { label }: Roles): void {
  const { source, doubt, header, labelColumn = -1, idColumns, above, rows, below } = table;
  const stem = stemOf(rows[0].cells[labelColumn] ?? "");
  const bare = [above.at(-1), below.at(0)].find((row) => stem && stemOf(row?.cells[labelColumn] ?? "") === stem);
  if (bare) source.warn(`${source.place(bare.line)} has no times, and is not read; --range without it confirms that`);
  if (doubt === "counts upwards")
    source.warn("the first row counts upwards, and is read as labels; if it holds times, label the machines, as M1");
  const name = header?.[labelColumn];
  if (!label && idColumns.includes(labelColumn) && name !== "" && !(name && namesRows(name)))
    source.warn(
      `the first column counts upwards, and is read as labels; ${columnsFlag(table, ["label"], [labelColumn])} confirms it, and time in place of label makes it a machine`,
    );
}

/** Totals are those of the times, and no due date or weight is among their terms. */
function withoutSums(table: Table, { time = [] }: Roles, options: ReadingOptions): Table {
  const isAside = (column: number): boolean =>
    time.includes(column) || /^(due|weight|constraint|other)$/.test(roleOf(table.header?.[column] ?? ""));
  const summed = table.columns.filter((column) => !isAside(column));
  const kept = withoutTotals({ ...table, columns: summed }, options, { isSchedule: true, onlyRows: time.length > 0 });
  return { ...kept, columns: table.columns.filter((column) => isAside(column) || kept.columns.includes(column)) };
}

export function readJobs(found: Table, roles: Roles, options: ReadingOptions): Reading {
  const { source } = found;
  const rows = chooseRows(found, roles, options);
  const table = jobTableOf(withoutSums(found, roles, options), rows, roles, options);
  const machines = machinesOf(table, options);
  if (machines.length === 0)
    throw source.fault(
      found.rows[0].line,
      `no ${table.unit} holds processing times`,
      "Name them with --columns time=HEADER, once for each machine",
    );
  if (table.n < 1 || table.n > LONGEST_PROBLEM || machines.length > MOST_MACHINES) {
    const cause = `the table has ${plural(table.n, "job")} on ${plural(machines.length, "machine")}`;
    throw source.fault(
      undefined,
      cause,
      `Give from 1 to ${grouped(LONGEST_PROBLEM)} jobs, on at most ${grouped(MOST_MACHINES)}`,
    );
  }
  const order =
    table.named.time.length > 0
      ? "in the order of --columns"
      : rows === "jobs"
        ? "from left to right"
        : "from the top down";
  source.assume(`Each ${rows === "jobs" ? "row" : "column"} is a job, which visits the machines ${order}`);
  const content = shopOf(table, machines, options.objective);
  doubtLabels(found, roles);
  return {
    format: "table of jobs",
    content,
    as: options.as === "flowshop" ? options.as : undefined,
    labels: table.labels,
    machineLabels: machines.some(({ label }) => label) ? machines.map(({ label }) => label) : undefined,
  };
}
