// What the formats of flow shops share.
import { LONGEST_PROBLEM } from "../../problems/limits.js";
import type { ProblemData } from "../../problems/model.js";
import { quoted } from "../../support/errors.js";
import { grouped } from "../../support/words.js";
import { looksNumeric } from "../text/numbers.js";
import { type Line, Scanner } from "../text/scanner.js";
import type { ReadingOptions } from "../options.js";
import { chooseInstance } from "../selection.js";
import type { Source } from "../text/source.js";
import { JOB_SHOP_RECIPE, jobShopFault, namesEachMachine } from "./job-routes.js";

export const MOST_MACHINES = 10_000;
const MOST_INSTANCES = 1_000_000;

/** Prose and rules of plus signs end an instance. */
const PROSE = /^(?![+-]?[\d.])/;
const RULE = /^\+{5}/;
const MOST_LINES_OF_PROSE = 100;

function readSize(scanner: Scanner): [jobs: number, machines: number] {
  if (!scanner.skipToNumbers(10))
    throw scanner.source.fault(
      scanner.line,
      "the numbers of jobs and machines are missing",
      "Check that the file is whole",
    );
  const words = scanner.nextLine()?.words ?? [];
  return [
    scanner.whole(words[0], "the number of jobs", 1, LONGEST_PROBLEM),
    scanner.whole(words[1], "the number of machines", 1, MOST_MACHINES),
  ];
}

/** The line of the `index`th number ahead. */
function lineOfNumber(scanner: Scanner, index: number): number {
  scanner.skipWords(undefined, index + 1);
  return scanner.line;
}

export function warnOfTrailingBlock(source: Source, line: number, opening: string): void {
  source.ignore(`the block from ${source.place(line)} on`);
  source.warn(
    `the block that starts on ${source.place(line)}, with ${quoted(opening)}, follows the times and is not used; due dates count only as a column of a table of jobs`,
  );
}

/** Whether so many rows of this width come next, and then no more of them. One more would suggest a wrong size. */
export function rowsAhead(scanner: Scanner, height: number, width: number): boolean {
  return scanner.ahead(() => {
    for (let row = 0; row < height; row++) if (scanner.nextLine()?.words.length !== width) return false;
    const next = scanner.nextLine()?.words;
    return next?.length !== width || PROSE.test(next[0]);
  });
}

/** The scanner stands after the times. `ends` matches the line that opens another instance. */
function noteTrailingBlock(scanner: Scanner, ends?: RegExp): void {
  let first: Line | undefined;
  for (let looked = 0; looked < MOST_LINES_OF_PROSE; looked++) {
    const line = scanner.nextLine();
    if (!line || ends?.test(line.text) || RULE.test(line.text)) return;
    first ??= line;
    if (line.words.some(looksNumeric)) return warnOfTrailingBlock(scanner.source, first.number, first.text);
  }
}

/** The scanner stands before the values. */
export function requireNoNegative(scanner: Scanner, values: Float64Array): void {
  const negative = values.findIndex((value) => value < 0);
  if (negative < 0) return;
  throw scanner.source.fault(
    lineOfNumber(scanner, negative),
    `${values[negative]} is negative`,
    "Give times of zero or more",
  );
}

function checkedTimes(scanner: Scanner, height: number, width: number, what: string, ends?: RegExp): Float64Array {
  const count = height * width;
  const hasBareBlock = scanner.countAhead(PROSE, count + 1) > count && rowsAhead(scanner, height, width);
  const values = scanner.ahead(() => {
    const read = hasBareBlock
      ? new Float64Array(count).map(() => scanner.nextNumber())
      : scanner.numbers(count, what, PROSE);
    noteTrailingBlock(scanner, ends);
    return read;
  });
  requireNoNegative(scanner, values);
  return values;
}

/** The refusal of pairs whose machines are not in order, first at `step`. */
function disorderFault(scanner: Scanner, pairs: Float64Array, machines: number, step: number, due: number): Error {
  const orderOf = (job: number): number[] =>
    Array.from({ length: machines }, (_, i) => pairs[2 * (job * machines + i)]);
  const first = orderOf(0);
  for (let job = 1; 2 * job * machines < pairs.length && namesEachMachine(first); job++) {
    const order = orderOf(job);
    if (order.every((machine, i) => machine === first[i]) || !namesEachMachine(order)) continue;
    const evidence = `jobs 1 and ${job + 1} visit the machines in different orders`;
    return jobShopFault(scanner.source, lineOfNumber(scanner, 2 * job * machines), evidence);
  }
  return scanner.source.fault(
    lineOfNumber(scanner, 2 * step),
    `job ${Math.floor(step / machines) + 1} names machine ${pairs[2 * step]} where ${due} is due`,
    `Number the machines in the order in which every job visits them; for a job shop, ${JOB_SHOP_RECIPE}`,
  );
}

/** OR-Library and VRF: a row of (machine, time) pairs for each job. */
export function readJobRows(scanner: Scanner, ends?: RegExp): ProblemData {
  const [n, machines] = readSize(scanner);
  const pairs = checkedTimes(scanner, n, 2 * machines, `a flow shop of ${n} jobs and ${machines} machines`, ends);
  const base = pairs[0] === 1 ? 1 : 0;
  for (let step = 0; step < n * machines; step++) {
    const due = base + (step % machines);
    if (pairs[2 * step] !== due) throw disorderFault(scanner, pairs, machines, step, due);
  }
  scanner.source.assume(`Each row is a job, as pairs of machine and time, on ${machines} machines`);
  return { type: "flowshop", n, machines, timesByJob: pairs.filter((_, at) => at % 2 === 1) };
}

/** The scanner stands before the times. */
export function readTimes(
  scanner: Scanner,
  n: number,
  machines: number,
  rows: ReadingOptions["rows"],
  ends?: RegExp,
): ProblemData {
  const what = `a flow shop of ${n} jobs and ${machines} machines`;
  const [height, width] = rows === "jobs" ? [n, machines] : [machines, n];
  const times = checkedTimes(scanner, height, width, what, ends);
  scanner.source.assume(`Each row is one of ${height} ${rows}`);
  const timesByJob =
    rows === "jobs" ? times : times.map((_, at) => times[(at % machines) * n + Math.floor(at / machines)]);
  return { type: "flowshop", n, machines, timesByJob };
}

/** Taillard: a row of times for each machine. Rows that can only be jobs are read so if `rows` says that they are. */
export function readMachineRows(scanner: Scanner, ends?: RegExp, rows?: ReadingOptions["rows"]): ProblemData {
  const [n, machines] = readSize(scanner);
  if (PROSE.test(scanner.peekLine()?.words[0] ?? "0")) scanner.nextLine();
  const first = scanner.peekLine();
  if (n === machines || machines === 1 || first?.words.length !== machines)
    return readTimes(scanner, n, machines, "machines", ends);
  if (rows !== "jobs") {
    throw scanner.source.fault(
      first.number,
      `the row has ${machines} times, as if it were a job's, but Taillard's format has a row for each machine`,
      "If the rows are jobs, give --as flowshop --rows jobs; otherwise put each machine on one line",
    );
  }
  scanner.source.heed("rows");
  return readTimes(scanner, n, machines, rows, ends);
}

/** A scanner just after the heading of the chosen instance, and the name that the heading captures. */
export function findInstance(
  source: Source,
  heading: RegExp,
  selector: string | undefined,
): { scanner: Scanner; title?: string } {
  const starts: number[] = [];
  const names: (string | undefined)[] = [];
  const scanner = new Scanner(source);
  for (const match of source.text.matchAll(new RegExp(heading, "gim"))) {
    if (starts.length === MOST_INSTANCES) {
      scanner.skipLineAt(match.index);
      throw source.fault(scanner.line, `there are more than ${grouped(MOST_INSTANCES)} instances`, "Split the file");
    }
    starts.push(match.index);
    names.push(match.at(1));
  }
  const chosen = chooseInstance(source, names, selector);
  scanner.skipLineAt(starts[chosen]);
  return { scanner, title: names[chosen] };
}
