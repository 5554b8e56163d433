import { placeAsText } from "../problems/kinds/route/ends.js";
import type { Sense } from "../problems/model.js";
import { SCHEDULE_OBJECTIVES } from "../problems/variant.js";
import { InputError, shown } from "../support/errors.js";
import { listInWords } from "../support/words.js";
import type { ReadingOptions as GivenOptions } from "./given-options.js";
import { columnsAsText } from "./named-columns.js";
import { MATRIX_KINDS } from "./reading.js";
import { parseRange } from "./text/address.js";

export const ROW_KINDS = ["jobs", "machines"] as const;
export const COMMA_KINDS = ["decimal", "thousands"] as const;
/** In place of one of a pair's ranges, it leaves the choice to the reader. */
export const ANY_RANGE = "auto";

/** The options as the readers get them: checked, and each in one spelling. */
export interface ReadingOptions extends GivenOptions {
  columns?: string;
  /** Whether a table of workers by tasks holds costs or profits. */
  sense?: Sense;
}

/** The options for a file that may be one of a pair. */
export interface PartOptions extends ReadingOptions {
  /** The value of --range that gives it this range, and leaves the other file as it is. */
  asPartOfRange?: (range: string) => string;
}

type Check = readonly [isValid: (given: unknown) => boolean, remedy: string];

const oneOf = (choices: readonly string[]): Check => [
  (given) => choices.includes(given as string),
  listInWords(choices, "or"),
];
const SWITCH: Check = [(given) => typeof given === "boolean", "true or false"];
const PLACE: Check = [(given) => typeof given === "string" || Number.isInteger(given), "a label or a number"];
const RANGES: Check = [
  (given) => {
    const ranges = typeof given === "string" ? given.split(",") : [];
    const isPart = (range: string): boolean => !!parseRange(range) || range.trim().toLowerCase() === ANY_RANGE;
    return ranges.length <= 2 && ranges.some(parseRange) && ranges.every(isPart);
  },
  "its first and last cell, as in B3:I10, or whole columns or rows, as in B:I or 3:10",
];
const COLUMNS: Check = [
  (given) => typeof given === "string" || Object.prototype.toString.call(given) === "[object Object]",
  'text such as "x=East,y=North", or an object such as { x: "East", y: "North" }',
];

const CHECKS: Record<keyof GivenOptions, Check> = {
  as: oneOf(MATRIX_KINDS),
  range: RANGES,
  columns: COLUMNS,
  rows: oneOf(ROW_KINDS),
  missing: [Number.isFinite, "a number"],
  comma: oneOf(COMMA_KINDS),
  keepTotals: SWITCH,
  plainSquare: SWITCH,
  objective: oneOf(SCHEDULE_OBJECTIVES),
  open: SWITCH,
  start: PLACE,
  end: PLACE,
};

function spelled(key: keyof GivenOptions, options: GivenOptions): unknown {
  if (key === "start" || key === "end") return placeAsText(options[key] ?? "");
  if (key === "range") return options.range?.replace(/[\s$]/g, "").toUpperCase().replace("AUTO", ANY_RANGE);
  return key === "columns" ? columnsAsText(options.columns ?? {}) : options[key];
}

/** Only those that are given, and in a fixed order. */
export function checkedReadingOptions(options: GivenOptions): ReadingOptions {
  const given = (Object.keys(CHECKS) as (keyof GivenOptions)[]).filter(
    (key) => options[key] !== undefined && !(CHECKS[key] === SWITCH && options[key] === false),
  );
  for (const key of given) {
    const [isValid, remedy] = CHECKS[key];
    if (!isValid(options[key])) throw new InputError(`${key} is ${shown(options[key])}. Give ${remedy}.`);
  }
  const entries = given.map((key) => [key, spelled(key, options)] as const);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}
