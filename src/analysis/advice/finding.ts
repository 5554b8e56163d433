import type { AnalyzeResult } from "../result.js";
import { explain, type Reasons } from "./explanation.js";
import type { Advice, Grid } from "./result.js";
import { safestSentence } from "./sentences.js";

type Findings = Reasons & Pick<AnalyzeResult, "best" | "density"> & Grid<Advice>;

/** The advice in one sentence, and then its reason. */
export function summarise(findings: Findings): string[] {
  const { operators, density, best } = findings;
  if (
    Object.values(operators).every(({ figures }) => figures.neutrality.value === 1) &&
    density.bins.count === 1 &&
    Math.abs(best.value - (density.mean.value ?? 0)) <= best.tolerance
  ) {
    const scope = density.method === "exact" ? "Every permutation" : "Every sampled permutation";
    return [
      `${scope} has the same objective value, so no operator can do better than another.`,
      "Check that the problem was read as you meant it.",
    ];
  }
  return [safestSentence(findings, Object.keys(operators).length), ...explain(findings).map(({ text }) => text)];
}
