// An option that had no effect could pass for one that took effect, so each gets a warning.
import type { ProblemModel } from "../problems/model.js";
import { shellWord } from "../support/shell.js";
import { hyphenated } from "../support/words.js";
import type { ReadingOptions } from "./options.js";

const PURPOSES = {
  as: "bare matrices",
  range: "tables",
  columns: "tables of places, legs or jobs",
  rows: "tables of jobs and machines",
  missing: "entries of a table of distances or costs",
  comma: "numbers that hold a comma or a point",
  keepTotals: "matrices with a row or column of totals",
  plainSquare: "matrices of which release 0.1.0 read only a part",
} satisfies Partial<Record<keyof ReadingOptions, string>>;

/** On one line, although a header may have several. */
function asFlag(key: string, given: string | number | boolean): string {
  return `--${hyphenated(key)}${given === true ? "" : ` ${shellWord(String(given).replace(/\p{Cc}+/gu, " "))}`}`;
}

/** `heeded` holds those that a reader took up. An `as` that names the problem's own kind only confirms it. */
export function withIdleOptions(
  model: ProblemModel,
  options: ReadingOptions,
  heeded: ReadonlySet<string> = new Set(),
): ProblemModel {
  const { name, format, kind, warnings = [] } = model;
  const idle = (Object.keys(PURPOSES) as (keyof typeof PURPOSES)[]).flatMap((key) => {
    const given = options[key];
    if (given === undefined || given === false || heeded.has(key)) return [];
    if (key === "as" && (model.as !== undefined || given === kind)) return [];
    const target = key === "as" && format && format !== "built in" ? format : "this problem";
    return `${name}: ${asFlag(key, given)} is for ${PURPOSES[key]}, and has no effect on ${target}.`;
  });
  const pickedWith = (["range", "columns"] as const)
    .flatMap((key) => (options[key] !== undefined && heeded.has(key) ? [asFlag(key, options[key])] : []))
    .join(" ");
  if (idle.length === 0 && !pickedWith) return model;
  return { ...model, warnings: [...warnings, ...idle], ...(pickedWith && { pickedWith }) };
}
