// Problems whose files only look like ours. Each is refused by name, with the recipe that fits it.
import { LARGEST_MATRIX, LONGEST_PROBLEM } from "../../problems/limits.js";
import { firstAsymmetry } from "../../problems/matrix.js";
import { linesFromEnd } from "../text/lines.js";
import { looksNumeric } from "../text/numbers.js";
import { LONGEST_ROW } from "../text/layout.js";
import { Scanner } from "../text/scanner.js";
import type { Source } from "../text/source.js";
import type { FormatDefinition, FormatReading, ProblemText } from "./definition.js";
import { MOST_MACHINES, requireNoNegative } from "./flow-shop.js";
import { faultOfRoutes, jobShopFault, ordersAhead } from "./job-routes.js";

export { JOB_SHOP_RECIPE } from "./job-routes.js";
export const PENALTIES_RECIPE = 'follow the recipe "Constraints as penalties" in docs/plugins.md';

const MOST_TITLE_LINES = 20;
/** With two places, a matrix and its windows are as many numbers as a QAP, and in rows of the same length. */
const FEWEST_WINDOWS = 3;

const TIMES_HEADING = /^[^\w\n]*(processing )?times[^\w\n]*$/im;
const MACHINES_HEADING = /^[^\w\n]*machines?( orders?| sequences?)?[^\w\n]*$/im;
const CHARACTERS_SAMPLED = 100_000;
const BY_ORDERS = "the times are followed by each job's order of the machines";

/** Taillard's two headings tell it whatever the line of sizes is like, and without one. */
function refuseByHeadings(source: Source): undefined {
  const start = source.text.slice(0, CHARACTERS_SAMPLED);
  const heading = TIMES_HEADING.test(start) && MACHINES_HEADING.exec(start);
  if (!heading) return;
  const scanner = new Scanner(source);
  scanner.skipLineAt(heading.index);
  const first = scanner.peekLine();
  const machines = first?.words.length ?? 0;
  if (machines < 2) return;
  const n = scanner.countAhead(/^\D/, CHARACTERS_SAMPLED) / machines;
  if (new Set(ordersAhead(scanner, n, machines)?.map(String)).size > 1)
    throw jobShopFault(source, first?.number, BY_ORDERS);
}

/** "JOBS MACHINES", and then a route for each job, or Taillard's: a row of times for each, and then the orders. */
function readJobShop({ source, selector, options }: ProblemText): FormatReading | undefined {
  const scanner = new Scanner(source);
  const size = scanner.skipToNumbers(MOST_TITLE_LINES)?.words.map(Number) ?? [];
  const [n, machines] = size;
  if (![n, machines].every((count) => Number.isInteger(count) && count > 1 && count <= LONGEST_PROBLEM)) return;
  scanner.nextLine();
  const firstRow = scanner.skipToNumbers(2);
  const mayBeQap = n === machines && size.length === 2;
  const isTable = size.length === firstRow?.words.length;
  // A third number is a flexible shop's mean choice of machines, or a bound. A chosen instance has its own reader.
  const fault = !isTable && size.length <= 3 && selector === undefined && faultOfRoutes(scanner, n, machines);
  if (fault) throw fault;

  const start = source.text.slice(0, 1000);
  if (size.length !== 2 && !/jobs\W+(\w+\W+){0,2}machines/i.test(start) && !TIMES_HEADING.test(start)) return;
  if ((firstRow?.words.length ?? Infinity) > machines && n !== machines) return;
  const { line, orders, isAlone } = scanner.ahead(() => {
    scanner.skipWords(undefined, n * machines);
    return {
      line: scanner.skipToNumbers(2)?.number,
      orders: ordersAhead(scanner, n, machines),
      isAlone: scanner.atEnd,
    };
  });
  if (!orders) return;
  // Distances can be a Latin square, but then a symmetric one with zeros on its diagonal.
  if (mayBeQap && orders.every((order, i) => order[i] === 0) && !firstAsymmetry(Float64Array.from(orders.flat()), n))
    return;
  const isFlowShop =
    isAlone && machines <= MOST_MACHINES && selector === undefined && new Set(orders.map(String)).size === 1;
  if (isFlowShop && options.as === "flowshop" && options.rows !== "machines") {
    const timesByJob = scanner.ahead(() => new Float64Array(n * machines).map(() => scanner.nextNumber()));
    requireNoNegative(scanner, timesByJob);
    source.heed("rows");
    source.assume("Each row lists a job's times in the order in which it visits the machines");
    return {
      format: "flow shop, a row for each job",
      as: options.as,
      content: { type: "flowshop", n, machines, timesByJob },
    };
  }
  const rivals = [
    ...(isFlowShop ? ["As all the orders are the same, it is also a flow shop, with --as flowshop --rows jobs"] : []),
    ...(mayBeQap ? ["If it is a QAP after all, give --as qap"] : []),
  ];
  throw jobShopFault(source, line, BY_ORDERS, rivals.map((rival) => `. ${rival}`).join(""));
}

export const JOB_SHOP: FormatDefinition = {
  name: "a job shop",
  takesSelector: true,
  recognises: ({ options: { as, range } }) => !range && as !== "qap" && as !== "plane",
  read: (file) => readJobShop(file) ?? refuseByHeadings(file.source),
};

/** A spreadsheet with these columns has no fleet, and is read as coordinates, with a warning. */
const SOLOMON_MARK = /^\W*vehicles?\W+number\W+capacity\b|^[ \t]*cust\w*\.? +no\.? +xcoord\.? +ycoord\b.*\bready/im;

export const SOLOMON: FormatDefinition = {
  name: "vehicle routing",
  takesSelector: true,
  recognises: ({ source, options: { as, columns } }) =>
    as !== "plane" && !columns && SOLOMON_MARK.test(source.text.slice(0, 2000)),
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
  recognises: ({ options: { as } }) => as !== "plane",
  read({ source }) {
    const n = windowsAtEnd(source);
    if (n === undefined) return undefined;
    throw source.fault(
      undefined,
      `this is a tour with time windows, since a matrix of ${n} places is followed by an earliest and a latest time for each`,
      `To allow for them, ${PENALTIES_RECIPE}. For the plain tour, give --as tsp or --as atsp, and the lines of the matrix as --range FIRST:LAST`,
    );
  },
};
