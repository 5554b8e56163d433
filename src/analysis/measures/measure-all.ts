import type { OperatorModel } from "../../operators/model.js";
import type { Advice, Grid } from "../advice/result.js";
import type { AnalyzeResult, OperatorLandscape } from "../result.js";
import type { Study } from "../study.js";
import type { LandscapePart } from "./model.js";
import { MEASURES } from "./registry.js";

/** The keys of a result that come from its measures. */
export type Measured = Omit<
  AnalyzeResult,
  "command" | "problem" | "kind" | "n" | "sense" | "seed" | "settings" | "summary" | "instance" | keyof Grid<Advice>
>;

async function landscapeOf(study: Study, operator: OperatorModel): Promise<OperatorLandscape> {
  let landscape: LandscapePart = {};
  for (const measure of MEASURES) {
    const part = await measure.ofOperator?.(study, operator);
    landscape = {
      ...landscape,
      ...part,
      figures: { ...landscape.figures, ...part?.figures },
      omitted: { ...landscape.omitted, ...part?.omitted },
    };
  }
  return landscape as OperatorLandscape;
}

/** One measure after another, since each uses every thread. */
export async function measureAll(study: Study): Promise<Measured> {
  let whole: Partial<AnalyzeResult> = {};
  for (const measure of MEASURES) {
    const part = await measure.ofProblem?.(study);
    whole = { ...whole, ...part, warnings: [...(whole.warnings ?? []), ...(part?.warnings ?? [])] };
  }
  const landscapes: [string, OperatorLandscape][] = [];
  for (const operator of study.operators) landscapes.push([operator.name, await landscapeOf(study, operator)]);
  return { ...whole, operators: Object.fromEntries(landscapes) } as Measured;
}
