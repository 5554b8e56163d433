import type { AnalyzeResult } from "../result.js";
import { answerInWords } from "./answer.js";
import type { Reasons } from "./claim.js";
import { explain } from "./explanation.js";
import { isOlderAdvice } from "./lookup.js";
import type { Advice, Grid, VerdictResult } from "./result.js";
import { disagreementSentence, safestSentence } from "./sentences.js";

type Findings = Reasons & Pick<AnalyzeResult, "best" | "density" | "sense"> & Grid<Advice>;

/** Whether the objective was never seen to change. */
export function isFlat({ operators, density, best }: Pick<Findings, "operators" | "density" | "best">): boolean {
  return (
    Object.values(operators).every(({ figures }) => figures.neutrality.value === 1) &&
    density.bins.count === 1 &&
    Math.abs(best.value - (density.mean.value ?? 0)) <= best.tolerance
  );
}

/** The answer, and then the sentences of its reason. Advice without an `overall` opens with its safest choice. */
export function summarise(findings: Findings): string[] {
  const { operators, density } = findings;
  if (isFlat(findings)) {
    return [
      density.method === "exact"
        ? "Every permutation has the same objective value, so no operator can do better than another."
        : "Every sampled permutation has the same objective value, and no run found a better one.",
      "Check that the problem was read as you meant it.",
    ];
  }
  const [{ overall, against = [] }, candidates] = [findings, Object.keys(operators).length];
  const answer = overall
    ? answerInWords({ ...findings, overall, against }, candidates)
    : safestSentence(findings, candidates);
  return [answer, ...explain(findings).map(({ text }) => text)];
}

/** The summary to show. That of older advice is worded afresh from its figures, so that it agrees with its tables. */
export function summaryToShow(result: AnalyzeResult | VerdictResult): string[] {
  if (!isOlderAdvice(result)) return result.summary;
  if (result.command === "analyze") {
    const { advice, omittedCells = [], safest = null } = result;
    return advice ? summarise({ ...result, advice, omittedCells, safest }) : result.summary;
  }
  const { advice, problems } = result;
  const hasRival = advice.some(({ leaders, lead, untried }) => lead !== null || leaders.length + untried.length > 1);
  return [safestSentence(result, hasRival ? 2 : 1, problems.length), disagreementSentence(advice, problems.length)];
}
