// Whether a table's labels make it one of jobs and machines, and which of those its rows are.
import type { ReadingOptions } from "../../options.js";
import { isCounting } from "../grid.js";
import type { Grid } from "./grid.js";
import { isSerial, type Role, roleOf, rolesOf } from "./labels.js";

export type RowKind = NonNullable<ReadingOptions["rows"]>;

const SAMPLED_LABELS = 200;
const [JOBS, NOTHING, OPERATIONS, MACHINES] = [-2, 0, 1, 2];

function sampledRoles(labels: readonly string[] = []): Role[] {
  return rolesOf(labels.slice(0, SAMPLED_LABELS));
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
function isBetweenEquals({ body, columns, top, side }: Grid): boolean {
  const named = new Set(top?.filter((label) => !/^\d+$/.test(label)));
  if (side && 2 * side.filter((label) => named.has(label) && roleOf(label) !== "total").length > side.length)
    return true;
  return body.length === columns.length && body.every(({ cells }, at) => !/[1-9]/.test(cells[columns[at]] ?? ""));
}

/** A corner names the labels below it, but textbooks also let it name those beside it, as in "Job 1 2 3". */
function rowsByCorner({ corner, top = [], side = [] }: Grid, named: RowKind): RowKind | "unclear" {
  const namesBoth = /[/\\]/.test(corner.replace(/m\/c/i, ""));
  if (namesBoth || !top.every(isSerial)) return named;
  return isCounting(side) && !isCounting(top) ? named : "unclear";
}

/** Undefined where nothing says that the table is a schedule's. */
export function rowsByLabels(grid: Grid): RowKind | "unclear" | undefined {
  const { corner, top, side, body } = grid;
  const columns = grid.columns.filter((column) => body.some(({ cells }) => /\d/.test(cells[column] ?? "")));
  if (isBetweenEquals(grid) || sampledRoles(top).includes("place")) return undefined;
  const [above, beside] = [leaning(top), leaning(side)];
  const named = roleOf(corner);
  const isNamed = named === "jobs" || named === "machines";
  const areAxes = top?.length === 2 && top[0].toLowerCase().replace(/x(?!.*x)/, "y") === top[1].toLowerCase();
  if (areAxes && named !== "jobs" && beside !== JOBS) return undefined;
  // A job's tasks may be its operations.
  if (above === JOBS && beside === JOBS) return "unclear";
  if (above === beside)
    return isNamed && (named === "jobs" || columns.length > 2) ? rowsByCorner(grid, named) : undefined;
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
export function mayBeAssignment({ corner, top, side, body, columns }: Grid, rows: RowKind): boolean {
  const labels = rows === "jobs" ? top : side;
  const roles = sampledRoles(labels);
  if (roleOf(corner) === "worker" || 2 * roles.filter((role) => role === "worker").length > roles.length) return true;
  if (!labels || roleOf(corner) === "machines" || roles.some((role) => role !== "unknown" && role !== "total"))
    return false;
  // Names that say nothing may be people's. They are likely to be in rows, or as many as the tasks.
  return rows === "machines" || (body.length === columns.length && body.length > 2);
}
