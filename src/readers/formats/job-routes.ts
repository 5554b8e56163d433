// The forms in which job shops list each job's way through the machines.
import type { InputError } from "../../support/errors.js";
import { looksNumeric } from "../text/numbers.js";
import type { Scanner } from "../text/scanner.js";
import type { Source } from "../text/source.js";

export const JOB_SHOP_RECIPE = 'follow the recipe "A job shop" in docs/plugins.md';

/** So many jobs show what a file is, and a large flow shop need not be split twice. */
const MOST_JOBS_SEEN = 200;

export function jobShopFault(source: Source, line: number | undefined, evidence: string, rival = ""): InputError {
  const remedy = `One permutation of the jobs does not describe its schedule, so ${JOB_SHOP_RECIPE}${rival}`;
  return source.fault(line, `this is a job shop, since ${evidence}`, remedy);
}

/** Whether these are the machines' numbers, counted from 0 or 1, each once. */
export function namesEachMachine(named: readonly number[]): boolean {
  const sorted = named.toSorted((a, b) => a - b);
  return (sorted[0] === 0 || sorted[0] === 1) && sorted.every((machine, i) => machine === sorted[0] + i);
}

/** The orders of the machines, if the numbers up to the next text are n of them. */
export function ordersAhead(scanner: Scanner, n: number, machines: number): number[][] | undefined {
  const orders: number[][] = [];
  let order: number[] = [];
  for (let line = scanner.peekLine(); line; line = scanner.peekLine()) {
    if (!line.words.every(looksNumeric)) break;
    scanner.nextLine();
    for (const word of line.words) {
      if (order.push(Number(word)) < machines) continue;
      if (!namesEachMachine(order) || orders.push(order) > n) return undefined;
      order = [];
    }
  }
  return orders.length === n && order.length === 0 ? orders : undefined;
}

/** What `parse` makes of each job's line, if it takes them all and no more numbers follow. */
function jobsAhead<Job>(scanner: Scanner, n: number, parse: (row: number[]) => Job | undefined): Job[] | undefined {
  return scanner.ahead(() => {
    const jobs: Job[] = [];
    while (jobs.length < Math.min(n, MOST_JOBS_SEEN)) {
      const words = scanner.nextLine()?.words;
      const job = words?.every(looksNumeric) ? parse(words.map(Number)) : undefined;
      if (job === undefined) return undefined;
      jobs.push(job);
    }
    return jobs.length < n || !scanner.peekLine()?.words.every(looksNumeric) ? jobs : undefined;
  });
}

/** The machines that pairs of machine and time name. */
function machinesIn(pairs: readonly number[], machines: number): number[] | undefined {
  const named = pairs.filter((_, at) => at % 2 === 0);
  const isMachine = (machine: number): boolean => Number.isInteger(machine) && machine >= 0 && machine <= machines;
  return pairs.length % 2 === 0 && named.length > 0 && named.every(isMachine) ? named : undefined;
}

/** OR-Library's pairs. Some copies count them first, or end them with -1 -1. */
function routeOf(row: readonly number[], machines: number): number[] | undefined {
  if (row.length === 2 * row[0] + 1) return machinesIn(row.slice(1), machines);
  return machinesIn(row.at(-2) === -1 ? row.slice(0, -2) : row, machines);
}

/** Brandimarte's: the number of operations, and for each the number of its machines and then their pairs. */
function operationsOf(row: readonly number[], machines: number): number | undefined {
  let at = 1;
  for (let operation = 0; operation < row[0]; operation++) {
    const end = at + 1 + 2 * row[at];
    if (!(row[at] >= 1 && end <= row.length && machinesIn(row.slice(at + 1, end), machines))) return undefined;
    at = end;
  }
  return at === row.length ? row[0] : undefined;
}

/** The refusal of the n lines ahead, if they are a job shop's. */
export function faultOfRoutes(scanner: Scanner, n: number, machines: number): InputError | undefined {
  const faultAt = (job: number, evidence: string): InputError => {
    for (let passed = 0; passed <= job; passed++) scanner.nextLine();
    return jobShopFault(scanner.source, scanner.line, evidence);
  };
  if (jobsAhead(scanner, n, (row) => operationsOf(row, machines))?.some((operations) => operations > 1))
    return faultAt(0, "each operation lists the machines that can do it, as in a flexible job shop");
  // Rows of one number for each machine are times, however small.
  if (jobsAhead(scanner, n, (row) => row.length === machines || undefined)) return undefined;
  const routes = jobsAhead(scanner, n, (row) => routeOf(row, machines)) ?? [];
  const spelled = routes.map((route) => route.join());
  const other = spelled.findIndex((route) => route !== spelled[0]);
  if (other > 0 && routes.every((route) => route.length === machines && namesEachMachine(route)))
    return faultAt(other, `jobs 1 and ${other + 1} visit the machines in different orders`);
  // One odd route is more likely a slip in a flow shop.
  const unordered = routes.filter((route) => route.some((machine, step) => machine <= route[step - 1]));
  return new Set(spelled).size > 2 && unordered.length > 1
    ? faultAt(0, "each job lists its own route, as pairs of machine and time")
    : undefined;
}
