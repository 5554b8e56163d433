import type { OperatorModel } from "../../operators/model.js";
import type { Advice, Grid } from "../advice/result.js";
import type { AnalyzeResult, OperatorLandscape } from "../result.js";
import type { Study } from "../study.js";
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

/** One measure after another, since each uses every thread. */
export async function measureAll(study: Study): Promise<Measured> {
  let whole: Partial<AnalyzeResult> = {};
  for (const measure of MEASURES) {
    const part = await measure.ofProblem?.(study);
    whole = { ...whole, ...part, warnings: [...(whole.warnings ?? []), ...(part?.warnings ?? [])] };
  }
  const landscapes: [string, OperatorLandscape][] = [];
  for (const operator of study.operators) landscapes.push([operator.name, await landscapeOf(study, operator)]);
  return { ...(whole as OfProblem), operators: Object.fromEntries(landscapes) };
}
