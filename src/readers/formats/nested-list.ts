// A matrix as a list of its rows.
import { LONGEST_PROBLEM } from "../../problems/limits.js";
import { quoted } from "../../support/errors.js";
import { grouped, listInWords, plural } from "../../support/words.js";
import type { ProblemText } from "../problem-text.js";
import { chooseInstance } from "../selection.js";
import { holdsNestedList, type Lists, listsIn, type NestedList } from "../text/nested-lists.js";
import type { Source } from "../text/source.js";
import { assignmentReading } from "./assignment-reading.js";
import type { FormatDefinition, FormatReading } from "./definition.js";
import { MOST_MACHINES } from "./flow-shop.js";
import { matrixReading } from "./matrix-reading.js";

const MOST_KEYS_NAMED = 8;
/** Other files are searched only this far. In JSON, the places may come before their distances. */
const SEARCHED_CHARACTERS = 100_000;

const isSquare = ({ rows }: NestedList): boolean => rows.every(({ length }) => length === rows.length);
const isEven = ({ rows }: NestedList): boolean => rows.every(({ length }) => length === rows[0].length);
const isPoints = ({ rows }: NestedList): boolean => rows.every((row) => row.length === 2 && row.every(Number.isFinite));

/** A damaged list is a candidate too, so that another is never taken in its place. */
function chosenList({ source, selector, as }: ProblemText, all: readonly NestedList[]): NestedList {
  const mayBeOblong = as === "assignment" || as === "flowshop";
  const fits = as === "plane" ? isPoints : mayBeOblong ? isEven : isSquare;
  const fitting = all.filter((list) => list.fault || fits(list));
  const isKey = all.some(({ key }) => selector !== undefined && key?.toLowerCase() === selector.toLowerCase());
  const candidates = isKey || fitting.length === 0 ? all : fitting;
  const keys = candidates.map(({ key }) => key);
  const list = candidates[chooseInstance(source, keys, selector)];
  if (list.fault) throw list.fault();
  if (fits(list)) return list;
  const { rows } = list;
  const odd = rows.findIndex(
    ({ length }) => length !== (as === "plane" ? 2 : mayBeOblong ? rows[0].length : rows.length),
  );
  throw source.fault(
    undefined,
    `the list has ${rows.length} rows, but row ${odd + 1} has ${rows.at(odd)?.length} entries`,
    isPoints(list)
      ? "For x and y give --as plane, and for times --as flowshop; for latitude and longitude, save them as CSV under those names"
      : `Give ${as === "plane" ? "two numbers for each city" : mayBeOblong ? "rows of one length" : "a square matrix, --as assignment for workers by tasks, or --as flowshop for times"}, or save another table as CSV`,
  );
}

/** Takes labels from the one list of `count` strings, and names the keys that are left. */
function labelsBeside(
  source: Source,
  { nested, texts, outline }: Lists,
  list: NestedList,
  count = list.rows.length,
): string[] | undefined {
  const fitting = texts.filter(({ items }) => items.length === count);
  const labels = new Set(fitting.map(({ items }) => items.join("\n"))).size === 1 ? fitting : [];
  const used = [list, ...labels].map(({ key }) => key ?? "");
  const others = [...outline].flatMap(([key, within]) => (used.some((one) => within.has(one)) ? [] : key));
  const unused = [...new Set([...nested.flatMap(({ key }) => (key && key !== list.key ? key : [])), ...others])];
  const shown = unused.slice(0, MOST_KEYS_NAMED).map(quoted);
  if (unused.length > shown.length) shown.push(`${unused.length - shown.length} more`);
  if (shown.length > 0) source.ignore(`the key${shown.length > 1 ? "s" : ""} ${listInWords(shown)}`);
  if (nested.some((other) => other !== list && other.key === list.key)) source.ignore("its other lists");
  if (list.key) source.assume(`The numbers are those of ${quoted(list.key)}`);
  if (labels[0]?.key) source.assume(`The labels are those of ${quoted(labels[0].key)}`);
  return labels.at(0)?.items;
}

function readTimes({ source, options }: ProblemText, lists: Lists, list: NestedList): FormatReading {
  const { rows } = list;
  if (!options.rows) {
    const cause = "nothing in the list says whether its rows are the jobs or the machines";
    throw source.fault(undefined, cause, "Say which with --rows jobs or --rows machines");
  }
  source.heed("rows");
  const byJob = options.rows === "jobs";
  const [n, machines] = byJob ? [rows.length, rows[0].length] : [rows[0].length, rows.length];
  if (Math.min(n, machines) < 1 || n > LONGEST_PROBLEM || machines > MOST_MACHINES)
    throw source.fault(
      undefined,
      `the list has ${plural(n, "job")} on ${plural(machines, "machine")}`,
      `Give from 1 to ${grouped(LONGEST_PROBLEM)} jobs, on at most ${grouped(MOST_MACHINES)}`,
    );
  const odd = rows.findIndex((row) => row.some((time) => !(time >= 0 && time < Infinity)));
  if (odd >= 0)
    throw source.fault(
      undefined,
      `row ${odd + 1} holds a time that is missing or negative`,
      "Give times of zero or more",
    );
  const timesByJob = new Float64Array(n * machines).map((_, at) => {
    const [job, machine] = [Math.floor(at / machines), at % machines];
    return byJob ? rows[job][machine] : rows[machine][job];
  });
  source.assume(`Each ${byJob ? "row" : "column"} is a job, which visits the machines in the order of the list`);
  if (machines === 1 && (options.objective ?? "makespan") === "makespan")
    source.warn("on one machine, every order has the same makespan");
  // In a square, a list of names could be the machines'.
  const labels = labelsBeside(source, lists, list, n === machines ? -1 : n);
  return { as: "flowshop", labels, content: { type: "flowshop", n, machines, timesByJob } };
}

function readNestedList(file: ProblemText): FormatReading | undefined {
  const { source, as, options } = file;
  const lists = listsIn(source);
  // One row in brackets, as in a title, is no table.
  const tables = lists.nested.filter(({ rows, fault }) => fault || rows.length > 1);
  if (tables.length === 0) return undefined;
  const list = chosenList(file, tables);
  if (as === "flowshop") return readTimes(file, lists, list);
  const labels = labelsBeside(source, lists, list);
  const n = list.rows.length;
  const entries = new Float64Array(n * list.rows[0].length);
  for (const [i, row] of list.rows.entries()) entries.set(row, i * row.length);
  if (as === "assignment")
    return { ...assignmentReading(source, n, entries, options, { positionLabels: labels }), format: NESTED_LIST.name };
  if (as !== "plane")
    return { ...matrixReading(source, n, entries, { ...options, as }), format: NESTED_LIST.name, labels };
  source.assume("Distances are Euclidean and not rounded");
  return {
    as,
    labels,
    content: { type: "tour-points", n, points: { dimensions: 2, coordinates: entries }, metric: "UNROUNDED" },
  };
}

export const NESTED_LIST: FormatDefinition = {
  name: "nested list",
  takesSelector: true,
  recognises: ({ source: { text } }) =>
    holdsNestedList(/^\s*\{/.test(text.slice(0, 1000)) ? text : text.slice(0, SEARCHED_CHARACTERS)),
  read: readNestedList,
};
