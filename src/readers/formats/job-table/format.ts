import { LONGEST_PROBLEM } from "../../../problems/limits.js";
import { grouped, plural } from "../../../support/words.js";
import type { ProblemText } from "../../problem-text.js";
import type { Sheet } from "../../text/rows.js";
import type { Source } from "../../text/source.js";
import { HEADED_COORDINATES } from "../coordinate-table.js";
import type { FormatDefinition, FormatReading } from "../definition.js";
import { MOST_MACHINES, warnOfTrailingBlock } from "../flow-shop.js";
import { jobTableOf } from "./fields.js";
import { findGrid, type Grid } from "./grid.js";
import { mentionsSchedules } from "./labels.js";
import { machinesOf } from "./machines.js";
import { mayBeAssignment, type RowKind, rowsByLabels } from "./orientation.js";
import { shopOf } from "./shop.js";

const CHARACTERS_SAMPLED = 20_000;

const isConfirmed = ({ options }: ProblemText): boolean => options.as === "flowshop";

/** Takes off a first line of "JOBS MACHINES", and says which orientations agree with it. */
function withoutSize(grid: Grid): { grid: Grid; sized: RowKind[] } {
  const { top, side, before, body, columns } = grid;
  const isInBody = before.length === 0 && columns.length === 2;
  const rest = isInBody ? { ...grid, body: body.slice(1) } : { ...grid, before: before.slice(0, -1) };
  const size = (isInBody ? body[0] : before.at(-1))?.cells.join();
  const shapes = { jobs: [rest.body.length, columns.length], machines: [columns.length, rest.body.length] };
  const sized = (["jobs", "machines"] as const).filter((rows) => !top && !side && size === shapes[rows].join());
  return { grid: sized.length > 0 ? rest : grid, sized };
}

function chooseRows(file: ProblemText, told: RowKind | "unclear" | undefined): RowKind {
  const { source, options } = file;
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

function nameSurroundings(source: Source, { numbers }: Sheet, { before, after, counted }: Grid): void {
  for (const { line, cells } of before) if (cells.some(numbers.isValue)) source.ignore(source.place(line));
  if (after.some(({ cells }) => cells.some(numbers.isValue)))
    warnOfTrailingBlock(source, after[0].line, after[0].cells.join(" "));
  else if (after.length > 0) source.ignore(`the text from ${source.place(after[0].line)} on`);
  for (const unit of counted)
    source.warn(
      `the first ${unit} counts upwards, and is read as labels; if it holds times, label the jobs and the machines, as J1 and M1`,
    );
}

function readJobTable(file: ProblemText, sheet: Sheet, found: Grid): FormatReading | undefined {
  const { source, options } = file;
  const { grid, sized } = withoutSize(found);
  const told = rowsByLabels(grid);
  if (!isConfirmed(file) && (!told || HEADED_COORDINATES.recognises(file))) return undefined;
  const numbersAbove = grid.top ? undefined : grid.before.find(({ cells }) => cells.every(sheet.numbers.isValue));
  // The published formats open with their size.
  if (numbersAbove && !grid.side && [2, 5].includes(numbersAbove.cells.length)) return undefined;
  if (numbersAbove && numbersAbove.cells.length > 2)
    throw source.fault(numbersAbove.line, "the row differs in length from those below it", "Complete it, or remove it");
  file.requireOneInstance();
  if (!isConfirmed(file) && mayBeAssignment(grid, told === "machines" ? told : "jobs")) {
    const cause = "the table could be jobs that pass through machines, or tasks that each go to one worker";
    throw source.fault(undefined, cause, "Say which with --as flowshop or --as assignment");
  }
  const rows = chooseRows(file, told ?? (sized.length === 1 ? sized[0] : undefined));
  const table = jobTableOf(source, sheet, grid, rows);
  const machines = machinesOf(source, sheet, table, isConfirmed(file));
  if (machines.length === 0)
    throw source.fault(
      grid.body[0].line,
      `no ${table.unit} holds processing times`,
      `Name one "time", or one for each machine, as "M1"`,
    );
  if (table.n < 1 || table.n > LONGEST_PROBLEM || machines.length > MOST_MACHINES) {
    const cause = `the table has ${plural(table.n, "job")} on ${plural(machines.length, "machine")}`;
    throw source.fault(
      undefined,
      cause,
      `Give from 1 to ${grouped(LONGEST_PROBLEM)} jobs, on at most ${grouped(MOST_MACHINES)}`,
    );
  }
  source.assume(
    rows === "jobs"
      ? "Each row is a job, which visits the machines from left to right"
      : "Each column is a job, which visits the machines from the top down",
  );
  const content = shopOf(source, sheet, table, machines, options.objective);
  nameSurroundings(source, sheet, grid);
  return {
    content,
    as: options.as,
    labels: table.labels,
    machineLabels: machines.some(({ label }) => label) ? machines.map(({ label }) => label) : undefined,
  };
}

/** Jobs by machines or machines by jobs, told by the labels or else by `--as flowshop` and `--rows`. */
export const JOB_TABLE: FormatDefinition = {
  name: "table of jobs",
  // A selector is refused only once the table is known to be one of jobs.
  takesSelector: true,
  recognises: ({ as, source }) =>
    as === undefined ? mentionsSchedules(source.text.slice(0, CHARACTERS_SAMPLED)) : as === "flowshop",
  read(file) {
    const sheet = file.sheetOfColumns;
    const grid = sheet && findGrid(sheet);
    return grid && readJobTable(file, sheet, grid);
  },
};
