import { bestMissingEdgeWarnings } from "../../problems/missing-edges.js";
import { summaryOf } from "../../problems/model.js";
import { CONFIRMING_CALLS, confirmValue, MOST_CONFIRMED } from "../../problems/plugin/repeatable.js";
import { labelledOf } from "../../problems/stops.js";
import { bestEndsOf, enumerationOf } from "../evidence.js";
import type { AnalyzeResult } from "../result.js";
import { shared, type Study } from "../study.js";
import type { Measure } from "./model.js";

export const bestOf = shared(async (study: Study): Promise<AnalyzeResult["best"]> => {
  const { problem } = study;
  const proven = (await enumerationOf(study))?.best;
  const found = await bestEndsOf(study);
  const [{ value, solution }] = found;
  const calls = Math.ceil(study.budget.means.callsEach / 4);
  const solutions = found.slice(0, Math.min(MOST_CONFIRMED, calls)).map((end) => end.solution);
  confirmValue(problem, solutions, value, Math.min(CONFIRMING_CALLS, calls));
  const tolerance = problem.tolerance(value);
  return (
    proven ?? { value, tolerance, solution: Array.from(solution), proven: false, count: null, distinctTours: null }
  );
});

/** The optimum, or else the best solution that was found or given. */
export const best = {
  async ofProblem(study) {
    const found = await bestOf(study);
    const rivals = (await bestEndsOf(study)).map(({ value }) => value);
    const { problem } = study;
    return {
      best: { ...found, ...labelledOf(problem, found.solution) },
      warnings: [
        ...(problem.toleranceWarnings?.(found.value, rivals) ?? []),
        ...bestMissingEdgeWarnings(summaryOf(problem), found.value, found.proven),
      ],
    };
  },
} satisfies Measure;
