// Problems whose files only look like ours. Each is refused by name, with the recipe that fits it.
import { LARGEST_MATRIX, LONGEST_PROBLEM } from "../../problems/limits.js";
import { firstAsymmetry } from "../../problems/matrix.js";
import type { InputError } from "../../support/errors.js";
import { linesFromEnd } from "../text/lines.js";
import { looksNumeric } from "../text/numbers.js";
import { LONGEST_ROW } from "../text/rows.js";
import { Scanner } from "../text/scanner.js";
import type { Source } from "../text/source.js";
import type { FormatDefinition } from "./definition.js";

export const JOB_SHOP_RECIPE = 'follow the recipe "A job shop" in docs/plugins.md';
export const PENALTIES_RECIPE = 'follow the recipe "Constraints as penalties" in docs/plugins.md';

const MOST_TITLE_LINES = 20;
/** With two places, a matrix and its windows are as many numbers as a QAP, and in rows of the same length. */
const FEWEST_WINDOWS = 3;

/** Whether these are the machines' numbers, counted from 0 or 1, each once. */
export function namesEachMachine(named: readonly number[]): boolean {
  const sorted = named.toSorted((a, b) => a - b);
  return (sorted[0] === 0 || sorted[0] === 1) && sorted.every((machine, i) => machine === sorted[0] + i);
}

export function jobShopFault(source: Source, line: number | undefined, evidence: string, rival = ""): InputError {
  const remedy = `One permutation of the jobs does not describe its schedule, so ${JOB_SHOP_RECIPE}${rival}`;
  return source.fault(line, `this is a job shop, since ${evidence}`, remedy);
}

/** The orders of the machines, if the numbers up to the next text are n of them. */
function ordersAhead(scanner: Scanner, n: number, machines: number): number[][] | undefined {
  const orders: number[][] = [];
  let order: number[] = [];
  for (let line = scanner.nextLine(); line; line = scanner.nextLine()) {
    if (!line.words.every(looksNumeric)) break;
    for (const word of line.words) {
      if (order.push(Number(word)) < machines) continue;
      if (!namesEachMachine(order) || orders.push(order) > n) return undefined;
      order = [];
    }
  }
  return orders.length === n && order.length === 0 ? orders : undefined;
}

/** Taillard's: "JOBS MACHINES", a row of times for each job, and then each job's order of the machines. */
function refuseJobShop(source: Source): undefined {
  const scanner = new Scanner(source);
  const size = scanner.skipToNumbers(MOST_TITLE_LINES)?.words.map(Number) ?? [];
  const [n, machines] = size;
  const isSize = size.length === 2 || /jobs\W+(\w+\W+){0,2}machines/i.test(source.text.slice(0, 1000));
  if (!isSize || ![n, machines].every((count) => Number.isInteger(count) && count > 1 && count <= LONGEST_PROBLEM))
    return;
  scanner.nextLine();
  if ((scanner.skipToNumbers(2)?.words.length ?? Infinity) > machines && n !== machines) return;
  scanner.skipWords(undefined, n * machines);
  const line = scanner.skipToNumbers(2)?.number;
  const orders = ordersAhead(scanner, n, machines);
  if (!orders) return;
  const mayBeQap = n === machines && size.length === 2;
  // Distances can be a Latin square, but then a symmetric one with zeros on its diagonal.
  if (mayBeQap && orders.every((order, i) => order[i] === 0) && !firstAsymmetry(Float64Array.from(orders.flat()), n))
    return;
  const rivals = [
    ...(orders.every((order) => order.join() === orders[0].join())
      ? ["As all the orders are the same, the times alone are a flow shop, with --as flowshop --rows jobs"]
      : []),
    ...(mayBeQap ? ["If it is a QAP after all, give --as qap"] : []),
  ];
  throw jobShopFault(
    source,
    line,
    "the times are followed by each job's order of the machines",
    rivals.map((rival) => `. ${rival}`).join(""),
  );
}

export const JOB_SHOP: FormatDefinition = {
  name: "a job shop",
  takesSelector: true,
  recognises: ({ as }) => as !== "qap" && as !== "plane",
  read: ({ source }) => refuseJobShop(source),
};

/** A spreadsheet with these columns has no fleet, and is read as coordinates, with a warning. */
const SOLOMON_MARK = /^\W*vehicles?\W+number\W+capacity\b|^[ \t]*cust\w*\.? +no\.? +xcoord\.? +ycoord\b.*\bready/im;

export const SOLOMON: FormatDefinition = {
  name: "vehicle routing",
  takesSelector: true,
  recognises: ({ source, as }) => as !== "plane" && SOLOMON_MARK.test(source.text.slice(0, 2000)),
  read({ source }) {
    const cause = "this is vehicle routing with time windows, in Solomon's format, and not a plain tour";
    throw source.fault(undefined, cause, `To allow for the windows and the loads, ${PENALTIES_RECIPE}`);
  },
};

/** How many windows end the file, if the row before them is that long. Only the file's end is looked at. */
function windowsAtEnd({ text }: Source): number | undefined {
  let [windows, others] = [0, 0];
  for (const line of linesFromEnd(text)) {
    const words = line
      .slice(0, LONGEST_ROW)
      .split(/[\s,;]+/)
      .filter(Boolean);
    if (words.length === 0 || !words.every(looksNumeric)) {
      if (++others > MOST_TITLE_LINES + 2 * windows) return undefined;
    } else if (words.length !== 2) return words.length === windows && windows >= FEWEST_WINDOWS ? windows : undefined;
    else if (Number(words[0]) > Number(words[1]) || ++windows > LARGEST_MATRIX) return undefined;
  }
  return undefined;
}

export const TIME_WINDOWS: FormatDefinition = {
  name: "a tour with time windows",
  takesSelector: true,
  recognises: ({ as }) => as !== "plane",
  read({ source }) {
    const n = windowsAtEnd(source);
    if (n === undefined) return undefined;
    throw source.fault(
      undefined,
      `this is a tour with time windows, since a matrix of ${n} places is followed by an earliest and a latest time for each`,
      `To allow for them, ${PENALTIES_RECIPE}. For the plain tour, remove them and give --as tsp or --as atsp`,
    );
  },
};
