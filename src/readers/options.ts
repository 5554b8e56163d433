import { placeAsText } from "../problems/kinds/route/ends.js";
import { SCHEDULE_OBJECTIVES, type VariantOptions } from "../problems/variant.js";
import { InputError, shown } from "../support/errors.js";
import { listInWords } from "../support/words.js";
import { MATRIX_KINDS, type MatrixKind } from "./reading.js";

export const ROW_KINDS = ["jobs", "machines"] as const;
export const COMMA_KINDS = ["decimal", "thousands"] as const;

/** What the user says of a file, where its content does not tell. */
export interface ReadingOptions extends VariantOptions {
  /** What a bare table of numbers is. */
  as?: MatrixKind;
  /** What each row of a flow shop's table stands for. */
  rows?: "jobs" | "machines";
  /** The entry of a table of distances that stands for a missing edge. */
  missing?: number;
  /** What a comma inside a number is. */
  comma?: "decimal" | "thousands";
  /** Reads a row or column that looks like totals as part of its matrix. */
  keepTotals?: boolean;
  /** Takes the first square that fits at the foot of a table, as release 0.1.0 did, even if it is part of a larger. */
  plainSquare?: boolean;
}

type Check = readonly [isValid: (given: unknown) => boolean, remedy: string];

const oneOf = (choices: readonly string[]): Check => [
  (given) => choices.includes(given as string),
  listInWords(choices, "or"),
];
const SWITCH: Check = [(given) => typeof given === "boolean", "true or false"];
const PLACE: Check = [(given) => typeof given === "string" || Number.isInteger(given), "a label or a number"];

const CHECKS: Record<keyof ReadingOptions, Check> = {
  as: oneOf(MATRIX_KINDS),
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

/** Only those that are given, and in a fixed order. */
export function checkedReadingOptions(options: ReadingOptions): ReadingOptions {
  const given = (Object.keys(CHECKS) as (keyof ReadingOptions)[]).filter(
    (key) => options[key] !== undefined && !(CHECKS[key] === SWITCH && options[key] === false),
  );
  for (const key of given) {
    const [isValid, remedy] = CHECKS[key];
    if (!isValid(options[key])) throw new InputError(`${key} is ${shown(options[key])}. Give ${remedy}.`);
  }
  const spelled = (key: keyof ReadingOptions): unknown =>
    key === "start" || key === "end" ? placeAsText(options[key] ?? "") : options[key];
  return Object.fromEntries(given.map((key) => [key, spelled(key)]));
}
