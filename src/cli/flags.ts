import type { Options } from "yargs";
import { type SearchAlgorithm, ALGORITHMS, DEFAULT_ALGORITHMS } from "../algorithms/registry.js";
import { OUTPUT_FORMATS } from "../output/format.js";
import { listInWords } from "../support/words.js";
import { InputError, quoted } from "../support/errors.js";
import { SCHEDULE_OBJECTIVES } from "../problems/variant.js";
import { COLUMN_ROLES, columnsAsText } from "../readers/named-columns.js";
import { COMMA_KINDS, ROW_KINDS } from "../readers/options.js";
import { MATRIX_KINDS } from "../readers/reading.js";

/** A flag that takes a value, which `coerce` checks and converts. */
interface ValueFlag<Value> extends Options {
  coerce: (given: unknown) => Value;
}

function single(flag: string, given: unknown): string {
  if (Array.isArray(given)) throw new InputError(`--${flag} is given more than once. Give it once.`);
  return String(given);
}

/** A flag that takes one word. */
export function textFlag(flag: string, describe: string): ValueFlag<string> {
  return {
    type: "string",
    requiresArg: true,
    describe,
    coerce: (given: unknown) => single(flag, given),
  };
}

/** A flag that takes one whole number, which may be written as 1e6 or 1_000_000. */
export function numberFlag(flag: string, describe: string): ValueFlag<number> {
  const coerce = (given: unknown): number => {
    const text = single(flag, given).replaceAll("_", "");
    if (/^-?\d+(\.\d+)?(e\+?\d+)?$/i.test(text) && Number.isSafeInteger(Number(text))) return Number(text);
    throw new InputError(`--${flag} is ${quoted(text)}. Give a whole number, such as 10 or 1e4.`);
  };
  return { type: "string", requiresArg: true, describe, coerce };
}

function realFlag(flag: string, describe: string): ValueFlag<number> {
  const coerce = (given: unknown): number => {
    const text = single(flag, given);
    if (/\d/.test(text) && Number.isFinite(Number(text))) return Number(text);
    throw new InputError(`--${flag} is ${quoted(text)}. Give a number, as in --${flag}=-1.`);
  };
  return { type: "string", requiresArg: true, describe, coerce };
}

export function choiceFlag<const Choice extends string>(
  flag: string,
  choices: readonly Choice[],
  describe: string,
): ValueFlag<Choice> {
  const coerce = (given: unknown): Choice => {
    const text = single(flag, given);
    const choice = choices.find((known) => known === text.toLowerCase());
    if (choice) return choice;
    throw new InputError(`--${flag} is ${quoted(text)}. Give one of: ${choices.join(", ")}.`);
  };
  return {
    type: "string",
    requiresArg: true,
    describe: `${describe}: ${choices.join(", ")}`,
    coerce,
  };
}

export function choiceListFlag<const Choice extends string>(
  flag: string,
  choices: readonly Choice[],
  describe: string,
): ValueFlag<Choice[]> {
  const one = choiceFlag(flag, choices, describe);
  return { ...one, coerce: (given: unknown): Choice[] => [given].flat().map(one.coerce) };
}

/** A flag that may be repeated. */
function listFlag(describe: string): ValueFlag<string[]> {
  const coerce = (given: unknown): string[] => [given].flat().map(String);
  return { type: "string", requiresArg: true, describe: `${describe}; repeat for more`, coerce };
}

/** Each is checked alone, since one without a role would pass for the end of the header before it. */
function columnsFlag(): ValueFlag<string> {
  const list = listFlag(`ROLE=HEADER,... by header, letter or number. Roles: ${COLUMN_ROLES.join(", ")}`);
  return { ...list, coerce: (given: unknown): string => list.coerce(given).map(columnsAsText).join(",") };
}

export function switchFlag(describe: string): { type: "boolean"; describe: string } {
  return { type: "boolean", describe };
}

export function algorithmFlag(
  describe: string,
  byDefault: readonly string[] = DEFAULT_ALGORITHMS,
): ValueFlag<SearchAlgorithm[]> {
  return choiceListFlag("algorithm", ALGORITHMS, `${describe} (default: ${listInWords(byDefault)})`);
}

export const OUTPUT_FLAGS = {
  format: choiceFlag("format", OUTPUT_FORMATS, "What to print"),
  json: switchFlag("Short for --format json"),
  out: textFlag("out", "Also save the results: as JSON, or by the ending .csv, .md or .tex"),
};

export const EXPERIMENT_OUTPUT_FLAGS = {
  details: switchFlag("Show every set-up of an experiment, not only the digest"),
  "runs-out": textFlag("runs-out", "Also save every single run of an experiment, as tidy CSV"),
};

export const SOLUTION_OUT_FLAG = {
  "solution-out": textFlag("solution-out", "Also save the best solution, as CSV that --solution reads"),
};

export const RUN_FLAGS = {
  threads: numberFlag("threads", "Worker threads (default: one for each core)"),
  quiet: switchFlag("Show no progress"),
};

export const PROBLEM_FLAGS = {
  n: numberFlag("n", "Length of a generated problem, or of a command's permutations"),
  sense: choiceFlag("sense", ["min", "max"], "Whether an assignment or exec:COMMAND is minimised or maximised"),
  python: textFlag("python", "The interpreter for FILE.py (default: that of the active environment)"),
  seed: numberFlag("seed", "Fixes everything random (default: 1)"),
  as: choiceFlag("as", MATRIX_KINDS, "What a bare table of numbers is"),
  range: textFlag("range", "The block of a table to read, labels included, as in B3:I10"),
  columns: columnsFlag(),
  rows: choiceFlag("rows", ROW_KINDS, "What the rows of a flow shop's table are"),
  objective: choiceFlag("objective", SCHEDULE_OBJECTIVES, "What a schedule is judged by"),
  missing: realFlag("missing", "The distance that stands for a missing edge, as in --missing=-1"),
  comma: choiceFlag("comma", COMMA_KINDS, "What a comma inside a number is"),
  "keep-totals": switchFlag("Read a row or column that looks like totals as data"),
  "plain-square": switchFlag("Find a matrix in its table as release 0.1.0 did"),
  open: switchFlag("A route that does not return to its start"),
  start: textFlag("start", "Where an open route starts: a label, or a number from 1"),
  end: textFlag("end", "Where an open route ends: a label, or a number from 1"),
};

export const ACCEPT_TIES_FLAG = { "accept-ties": switchFlag("Let the EA keep a mutant that ties") };

export const PARTS_FLAGS = {
  crossover: listFlag("The GA's crossover, by name or module (default: all built-in ones, and none)"),
  population: numberFlag("population", "The size of the GA's population (default: 100)"),
  kick: textFlag("kick", "The operator that kicks iterated local search (default: its neighbourhood)"),
};

export const ANALYSIS_FLAGS = {
  exact: switchFlag("Enumerate wherever possible, however long it takes (n <= 11)"),
  sample: numberFlag("sample", "Sample every measure, with this many random moves"),
  descents: numberFlag("descents", "Sampled descents for each operator"),
  solution: textFlag("solution", "A known good solution, for sampled FDC to measure against"),
  evaluations: numberFlag("evaluations", "The longest run to advise on (default: 1e6)"),
  algorithm: algorithmFlag("The algorithm to advise on", ALGORITHMS),
  ...PARTS_FLAGS,
  against: textFlag("against", "What you run now, as ALGORITHM,OPERATOR[,CROSSOVER] (default: ga,swap,pmx)"),
  runs: numberFlag("runs", "The most runs of a candidate, in screening and in the final (default: 24)"),
  budget: numberFlag("budget", "The most calls of the objective, over the whole analysis"),
  ...ACCEPT_TIES_FLAG,
};

export const PLAIN_FLAG = { plain: switchFlag("Bypass the fast paths, to check them") };

export const LONG_RUN_FLAGS = {
  "dry-run": switchFlag("Only estimate the work, the memory and the time"),
  yes: switchFlag("Go ahead with a run of over a day"),
  checkpoint: textFlag("checkpoint", "Save finished work in this file, and carry on from it"),
  shard: textFlag("shard", 'I/N: compute share I of N into --out, for "permscape merge"'),
};

export const operatorFlag = (byDefault: string): ValueFlag<string[]> =>
  listFlag(`Operator name or module (default: ${byDefault})`);
export const distanceFlag = (byDefault: string): ValueFlag<string[]> =>
  listFlag(`Distance name or module (default: ${byDefault})`);
