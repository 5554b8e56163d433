import { renderCsv } from "../output/styles/csv.js";
import { solutionTable } from "../output/tables/solution.js";
import { type Result, resultsOf } from "../results/result.js";
import { InputError } from "../support/errors.js";
import { save } from "./save.js";

interface Flags {
  readonly "solution-out"?: string;
  readonly "optima-only"?: boolean;
  readonly shard?: string;
}

const NOT_ONE =
  "--solution-out saves the best solution of one problem, from analyze or fdc. Name exactly one, or drop it.";

/** Refuses before the work what could not be saved after it. */
export function checkSolutionOut(flags: Flags, problems: number): void {
  if (flags["solution-out"] === undefined) return;
  if (problems !== 1) throw new InputError(NOT_ONE);
  if (flags.shard !== undefined || flags["optima-only"])
    throw new InputError('Only a whole run saves a solution. Give --solution-out to that, or to "permscape merge".');
}

export function saveSolution(path: string, results: readonly Result[]): void {
  const solved = [...resultsOf("fdc", results), ...resultsOf("analyze", results)];
  if (solved.length !== 1) throw new InputError(NOT_ONE);
  // Without the mark, Excel misreads labels that are not ASCII.
  const text = renderCsv(solutionTable(solved[0]));
  save(path, /[^\n -~]/.test(text) ? `\ufeff${text}` : text);
}
