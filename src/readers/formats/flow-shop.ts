// What the formats of flow shops share.
import { LONGEST_PROBLEM } from "../../problems/limits.js";
import type { ProblemData } from "../../problems/model.js";
import { grouped } from "../../support/words.js";
import { Scanner } from "../text/scanner.js";
import { chooseInstance } from "../selection.js";
import type { Source } from "../text/source.js";

const MOST_MACHINES = 10_000;
const MOST_INSTANCES = 1_000_000;

/** Prose and rules of plus signs end an instance. */
const PROSE = /^(?![+-]?[\d.])/;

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

function checkedTimes(scanner: Scanner, count: number, what: string): Float64Array {
  const values = scanner.ahead(() => scanner.numbers(count, what, PROSE));
  const negative = values.findIndex((value) => value < 0);
  if (negative < 0) return values;
  throw scanner.source.fault(
    lineOfNumber(scanner, negative),
    `${values[negative]} is negative`,
    "Give times of zero or more",
  );
}

/** OR-Library and VRF: a row of (machine, time) pairs for each job. */
export function readJobRows(scanner: Scanner): ProblemData {
  const [n, machines] = readSize(scanner);
  const pairs = checkedTimes(scanner, 2 * n * machines, `a flow shop of ${n} jobs and ${machines} machines`);
  const base = pairs[0] === 1 ? 1 : 0;
  for (let step = 0; step < n * machines; step++) {
    if (pairs[2 * step] === base + (step % machines)) continue;
    const cause = `job ${Math.floor(step / machines) + 1} names machine ${pairs[2 * step]} where ${base + (step % machines)} is due`;
    throw scanner.source.fault(
      lineOfNumber(scanner, 2 * step),
      cause,
      "In a flow shop every job visits the machines in order; job shops are not supported",
    );
  }
  scanner.source.assume(`Each row is a job, as pairs of machine and time, on ${machines} machines`);
  return { type: "flowshop", n, machines, timesByJob: pairs.filter((_, at) => at % 2 === 1) };
}

/** Taillard: a row of times for each machine. */
export function readMachineRows(scanner: Scanner): ProblemData {
  const [n, machines] = readSize(scanner);
  if (PROSE.test(scanner.peekLine()?.words[0] ?? "0")) scanner.nextLine();
  if (n !== machines && scanner.peekLine()?.words.length === machines && machines > 1) {
    throw scanner.source.fault(
      scanner.peekLine()?.number,
      `the row has ${machines} times, as if it were a job's`,
      "Taillard's format has a row for each machine; transpose the table, or put each machine on one line",
    );
  }
  const times = checkedTimes(scanner, n * machines, `a flow shop of ${n} jobs and ${machines} machines`);
  scanner.source.assume(`Each row is one of ${machines} machines`);
  return {
    type: "flowshop",
    n,
    machines,
    timesByJob: times.map((_, at) => times[(at % machines) * n + Math.floor(at / machines)]),
  };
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
