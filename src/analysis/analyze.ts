import { withRunner } from "../engine/runner.js";
import { checkOperators } from "../operators/checks.js";
import { PAPER_FDC_OPERATORS } from "../paper/published/operators.js";
import { type Problem, summaryOf } from "../problems/model.js";
import { DEFAULT_SEED } from "../random/random.js";
import { resolveMovableProblem, resolveOperators } from "../readers/resolve.js";
import { resolveSolution } from "../readers/solution.js";
import { InputError } from "../support/errors.js";
import { summarise } from "./advice/finding.js";
import { Budget } from "./budget.js";
import { measureAll } from "./measures/measure-all.js";
import { type AnalyzeOptions, checkedSettings } from "./options.js";
import type { AnalyzeResult } from "./result.js";
import { pictureOf } from "./shapes/picture.js";

/**
 * Which operator suits a problem, and why: a ranking from a short race, with each operator's landscape
 * measures. They are exact up to n = 10 where the work fits, and sampled with 95% intervals otherwise.
 */
export async function analyze(given: string | Problem, options: AnalyzeOptions = {}): Promise<AnalyzeResult> {
  const { seed = DEFAULT_SEED, acceptTies = false, wholeNetworks = false } = options;
  const asked = await resolveOperators(options.operators ?? PAPER_FDC_OPERATORS);
  if (asked.length === 0) throw new InputError("operators is empty. Name at least one.");
  const problem = await resolveMovableProblem(given, options);
  const settings = checkedSettings(problem, options);
  const { operators, warnings: doubts } = checkOperators(asked, problem.n);
  const solution = options.solution === undefined ? undefined : resolveSolution(options.solution, problem);
  const known = solution && { solution: solution.elements, value: problem.value(solution.elements) + 0 };
  const budget = new Budget(problem);
  const measured = await withRunner(options, (runner) =>
    measureAll({ problem, operators, settings, seed, acceptTies, wholeNetworks, known, budget, runner }),
  );
  const header = summaryOf(problem);
  return {
    command: "analyze",
    ...header,
    seed,
    settings,
    summary: summarise({ ...measured, sense: problem.sense }),
    ...measured,
    warnings: [...header.warnings, ...doubts, ...(solution?.warnings ?? []), ...measured.warnings],
    instance: pictureOf(problem),
  };
}
