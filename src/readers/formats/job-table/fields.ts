// A table of jobs in either orientation, as fields that each have one cell for every job.
import { quoted } from "../../../support/errors.js";
import type { Sheet } from "../../text/rows.js";
import type { Source } from "../../text/source.js";
import type { Grid } from "./grid.js";
import { type Role, roleOf, rolesOf } from "./labels.js";
import type { RowKind } from "./orientation.js";

/** A column where the rows are jobs, and otherwise a row. */
export interface Field {
  readonly label: string;
  readonly role: Role;
  /** As messages call it, such as 'the column "Remarks"'. */
  readonly name: string;
  readonly cell: (job: number) => string;
  readonly line: (job: number) => number;
}

export interface JobTable {
  readonly n: number;
  readonly labels?: string[];
  readonly fields: Field[];
  /** What a field is in the file. */
  readonly unit: "column" | "row";
}

/** Fewer terms, or fewer sums, may agree by chance. */
const FEWEST_TERMS = 2;
const FEWEST_SUMS = 3;

/** Whether each entry is the sum of those that go with it, to the digits that a sheet shows. */
export function addsUp(sums: readonly string[], terms: (at: number) => readonly string[]): boolean {
  const valueOf = (cell: string): number => Number.parseFloat(cell.replace(",", "."));
  return (
    sums.length >= FEWEST_SUMS &&
    sums.every((sum, at) => {
      const values = terms(at).map(valueOf);
      const total = values.reduce((all, value) => all + value, 0);
      return values.length >= FEWEST_TERMS && Math.abs(total - valueOf(sum)) <= 1e-9 * total;
    })
  );
}

export function jobTableOf(source: Source, { numbers }: Sheet, grid: Grid, rows: RowKind): JobTable {
  const { body, columns, top, side } = grid;
  const across = { labels: top, length: columns.length, unit: "column" as const };
  const down = { labels: side, length: body.length, unit: "row" as const };
  const [jobAxis, fieldAxis] = rows === "jobs" ? [down, across] : [across, down];
  const nameOf = ({ labels, unit }: typeof jobAxis, at: number): string => {
    if (labels?.[at]) return `the ${unit} ${quoted(labels[at])}`;
    return unit === "row" ? source.place(body[at].line) : `column ${columns[at] + 1}`;
  };
  const cellAt = (job: number, field: number): string =>
    (rows === "jobs" ? body[job].cells[columns[field]] : body[field].cells[columns[job]]) ?? "";
  const cellsOf = (job: number): string[] => Array.from({ length: fieldAxis.length }, (_, field) => cellAt(job, field));

  const everyJob = Array.from({ length: jobAxis.length }, (_, job) => job);
  const isSummary = (job: number): boolean => {
    const label = jobAxis.labels?.[job];
    // Summaries come last. Further up, "Total" is a customer.
    if (label && job >= jobAxis.length - 5 && roleOf(label) === "total") return true;
    if (job < jobAxis.length - 1 || (label && roleOf(label) === "job")) return false;
    const filled = cellsOf(job).flatMap((cell, field) => (numbers.isValue(cell) ? [field] : []));
    const sums = filled.map((field) => cellAt(job, field));
    return job >= FEWEST_SUMS && addsUp(sums, (at) => everyJob.slice(0, -1).map((other) => cellAt(other, filled[at])));
  };
  const isRemark = (job: number): boolean =>
    rows === "machines" && !cellsOf(job).some(numbers.isValue) && roleOf(top?.[job] ?? "") !== "job";
  const jobs = everyJob.filter((job) => {
    const isJob = !isSummary(job) && !isRemark(job);
    if (!isJob) source.ignore(nameOf(jobAxis, job));
    return isJob;
  });
  const last = jobs[jobs.length - 1];
  if (jobAxis.labels?.[last] === "" && jobAxis.labels[last - 1])
    source.warn(`${nameOf(jobAxis, last)} has no name, but is read as a job; remove it if it is a total`);

  const fieldLabels = fieldAxis.labels ?? Array.from({ length: fieldAxis.length }, () => "");
  return {
    n: jobs.length,
    labels: jobAxis.labels && jobs.map((job) => jobAxis.labels?.[job] ?? ""),
    unit: fieldAxis.unit,
    fields: rolesOf(fieldLabels).map((role, field) => ({
      label: fieldLabels[field],
      // A field is no job, whatever it is called.
      role: role === "job" ? "unknown" : role,
      name: nameOf(fieldAxis, field),
      cell: (job) => cellAt(jobs[job], field),
      line: (job) => body[rows === "jobs" ? jobs[job] : field].line,
    })),
  };
}
