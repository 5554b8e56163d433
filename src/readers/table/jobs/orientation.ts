// Whether a table's labels make it one of jobs and machines, and which of those its rows are.
import type { ReadingOptions } from "../../options.js";
import { isCounting } from "../cell-kinds.js";
import { isSerial, type Role, roleOf, rolesOfLabels } from "../labels.js";
import { hasFlatDiagonal, rowLabelsOf, type Table } from "../table.js";

export type RowKind = NonNullable<ReadingOptions["rows"]>;

const SAMPLED_LABELS = 200;
const [JOBS, NOTHING, OPERATIONS, MACHINES] = [-2, 0, 1, 2];

/** A table's labels: above its columns, beside its rows, and above those. */
interface Edges {
  readonly top?: readonly string[];
  readonly side?: readonly string[];
  readonly corner: string;
}

/** Every column but the labels' may have a role among jobs, if only to be named as unused. */
export function fieldColumns({ columns, otherColumns }: Table): number[] {
  return [...columns, ...otherColumns].toSorted((a, b) => a - b);
}

function edgesOf(table: Table): Edges {
  const { header, labelColumn } = table;
  const top = header && fieldColumns(table).map((column) => header[column] ?? "");
  return { top, side: rowLabelsOf(table), corner: header?.[labelColumn ?? -1] ?? "" };
}

function sampledRoles(labels: readonly string[] = []): Role[] {
  return rolesOfLabels(labels.slice(0, SAMPLED_LABELS));
}

/** How far the labels along one side speak for machines, or against. Names such as "Saw" may be products too. */
function leaning(labels: readonly string[] = []): number {
  const roles = sampledRoles(labels).filter((role) => role !== "total");
  const count = (...wanted: Role[]): number => roles.filter((role) => wanted.includes(role)).length;
  // Labels that repeat belong to a list, such as one of legs.
  if (2 * new Set(labels.slice(0, SAMPLED_LABELS)).size <= roles.length) return NOTHING;
  if (2 * count("job") > roles.length) return JOBS;
  const known = count("machine", "operation", "time", "due", "weight", "constraint", "other", "name");
  const isTold = count("machine") > 0 || (count("time") > 0 && count("due", "weight") > 0);
  if (isTold && 2 * known >= roles.length) return MACHINES;
  return count("operation", "time", "due") > 0 && 3 * known >= roles.length ? OPERATIONS : NOTHING;
}

/** Distances and changeovers have the same things along both sides, or nothing on their diagonal. */
function isBetweenEquals({ rows, columns }: Table, { top, side }: Edges): boolean {
  const named = new Set(top?.filter((label) => !/^\d+$/.test(label)));
  if (side && 2 * side.filter((label) => named.has(label) && roleOf(label) !== "total").length > side.length)
    return true;
  return hasFlatDiagonal(rows, columns);
}

/** A corner names the labels below it, but textbooks also let it name those beside it, as in "Job 1 2 3". */
function rowsByCorner({ corner, top = [], side = [] }: Edges, named: RowKind): RowKind | "unclear" {
  const namesBoth = /[/\\]/.test(corner.replace(/m\/c/i, ""));
  if (namesBoth || !top.every(isSerial)) return named;
  return isCounting(side) && !isCounting(top) ? named : "unclear";
}

/** Undefined where nothing says that the table is a schedule's. */
export function rowsByLabels(table: Table): RowKind | "unclear" | undefined {
  const edges = edgesOf(table);
  const { corner, top, side } = edges;
  const { columns } = table;
  if (isBetweenEquals(table, edges) || sampledRoles(top).includes("place")) return undefined;
  const [above, beside] = [leaning(top), leaning(side)];
  const named = roleOf(corner);
  const isNamed = named === "jobs" || named === "machines";
  // A job's tasks may be its operations.
  if (above === JOBS && beside === JOBS) return "unclear";
  if (above === beside)
    return isNamed && (named === "jobs" || columns.length > 2) ? rowsByCorner(edges, named) : undefined;
  const rows = above > beside ? "jobs" : "machines";
  const onlyNamesDissent = named === "jobs" && above === NOTHING && beside === OPERATIONS;
  if (onlyNamesDissent && !top?.every(isSerial)) return "unclear";
  if (Math.min(above, beside) === JOBS || named === "jobs") return rows;
  // Stations with two numbers each are places, and not a shop of two jobs.
  if (rows === "machines" && columns.length <= 2) return undefined;
  const operations = sampledRoles(rows === "jobs" ? top : side).filter((role) => role === "operation").length;
  return Math.max(above, beside) === MACHINES || operations > 1 || isNamed ? rows : undefined;
}

/** Workers by tasks look just like machines by jobs. */
export function mayBeAssignment(table: Table, rows: RowKind): boolean {
  const { corner, top, side } = edgesOf(table);
  const labels = rows === "jobs" ? top : side;
  const roles = sampledRoles(labels);
  if (roleOf(corner) === "worker" || 2 * roles.filter((role) => role === "worker").length > roles.length) return true;
  if (!labels || roleOf(corner) === "machines" || roles.some((role) => role !== "unknown" && role !== "total"))
    return false;
  // Names that say nothing may be people's. They are likely to be in rows, or as many as the tasks.
  return rows === "machines" || (table.rows.length === table.columns.length && table.rows.length > 2);
}

export function hasRowsOfJobs(table: Table): boolean {
  const { corner, side } = edgesOf(table);
  return roleOf(corner) === "jobs" || leaning(side) === JOBS;
}
