import type { OperatorModel } from "../../operators/model.js";
import type { Advice, Grid } from "../advice/result.js";
import type { AnalyzeResult, OperatorLandscape } from "../result.js";
import { overlapsStages, type Study, type Subject } from "../study.js";
import type { LandscapePart } from "./model.js";
import { MEASURES, type Registered } from "./registry.js";

/** The keys of a result that come from its measures. */
export type Measured = Omit<
  AnalyzeResult,
  | "command"
  | "problem"
  | "kind"
  | "n"
  | "sense"
  | "seed"
  | "settings"
  | "summary"
  | "instance"
  | "ranking"
  | "race"
  | "convergence"
  | keyof Grid<Advice>
>;

/** What each measure gives from one of its methods. */
type PartsOf<Method extends string, Each = Registered> =
  Each extends Record<Method, (...given: never[]) => Promise<infer Part>> ? Part : never;
type KeysOf<Parts> = Parts extends unknown ? keyof Parts : never;
type FiguresOf<Parts> = Parts extends { figures: infer Figures } ? Figures : never;

// A key that a measure gives and result.ts lacks is an error in one of these three. One that result.ts requires and no
// measure gives is an error where they are returned.
type OfProblem = Pick<Measured, KeysOf<PartsOf<"ofProblem">>>;
type OfFigures = Pick<OperatorLandscape["figures"], KeysOf<FiguresOf<PartsOf<"ofOperator">>>>;
type OfOperator = Omit<Pick<OperatorLandscape, KeysOf<PartsOf<"ofOperator">>>, "figures"> & { figures: OfFigures };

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
  return landscape as OfOperator;
}

export async function measureAhead(subject: Subject, operators: readonly OperatorModel[]): Promise<void> {
  if (overlapsStages(subject)) for (const measure of MEASURES) await measure.ahead?.(subject, operators);
}

export async function measureAll(study: Study): Promise<Measured> {
  const begun = overlapsStages(study)
    ? await Promise.all(MEASURES.map(async (measure) => measure.ofProblem?.(study)))
    : [];
  let whole: Partial<AnalyzeResult> = {};
  for (const [i, measure] of MEASURES.entries()) {
    const part = begun[i] ?? (await measure.ofProblem?.(study));
    whole = { ...whole, ...part, warnings: [...(whole.warnings ?? []), ...(part?.warnings ?? [])] };
  }
  const landscapes: [string, OperatorLandscape][] = [];
  for (const operator of study.operators) landscapes.push([operator.name, await landscapeOf(study, operator)]);
  return { ...(whole as OfProblem), operators: Object.fromEntries(landscapes) };
}
