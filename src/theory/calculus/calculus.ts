import type { Distance, DistanceModel } from "../../distances/model.js";
import { type Runner, withRunner } from "../../engine/runner.js";
import type { RunOptions } from "../../engine/stage.js";
import { wholeNumber } from "../../support/errors.js";
import {
  type ProblemOptions,
  resolveDistances,
  resolveMovableProblem,
  resolveOperators,
} from "../../readers/resolve.js";
import { partsOf, weightedParts } from "../../operators/mix.js";
import type { Operator, OperatorModel } from "../../operators/model.js";
import { checkOperators } from "../../operators/checks.js";
import { distanceNamesakeWarnings } from "../../operators/plugin-checks.js";
import { PAPER_FDC_OPERATORS } from "../../paper/operators.js";
import { LONGEST_PROBLEM } from "../../problems/limits.js";
import { type Problem, type ProblemSummary, summaryOf } from "../../problems/model.js";
import { DEFAULT_SEED } from "../../random/random.js";
import { type Estimate, exact } from "../../stats/estimate.js";
import { ratioToNumber } from "../../stats/ratio.js";
import { MOST_SAMPLES } from "../../analysis/budget.js";
import { meanObjectiveChanges } from "../../analysis/objective-change.js";
import { mathjs } from "../../support/mathjs.js";
import { CALCULUS_DISTANCES, type PaperRate, paperRate } from "../../paper/closed-forms.js";
import { listedChange } from "./listed.js";
import { sampledChange, staysBounded } from "./sampled.js";
import { type Amount, summedChange, weightedMean } from "./summed.js";

/** What `calculus` averages. Without a problem, `n` is the length, by default 10. */
export interface CalculusOptions extends ProblemOptions, RunOptions {
  /** By default the paper's eight. */
  operators?: readonly (string | Operator)[];
  /** By default `exact-match` and `cyclic-edge`. */
  distances?: readonly (string | Distance)[];
  /** Also gives the mean absolute change of this problem's objective. */
  problem?: string | Problem;
  /** Estimates every figure from this many random moves, even where it could be exact. */
  sample?: number;
}

/** What lies behind one mean change. */
export interface ChangeDetail extends Estimate {
  /** The exact value, as mathjs's `fraction` reads it. Absent where it would run to thousands of digits. */
  fraction?: string;
  paper?: PaperRate;
  /** Whether it stays bounded as n grows: by the paper's form, or else by comparing two large n. Null if unknown. */
  bounded: boolean | null;
}

/** The mean change that one move of an operator makes. */
export interface CalculusResult {
  command: "calculus";
  operator: string;
  n: number;
  seed: number;
  /** The `sample` option, if it was given. */
  sample?: number;
  /** The mean change under each distance. */
  change: Record<string, number>;
  details: Record<string, ChangeDetail>;
  /** The mean absolute change of the objective, given a problem. */
  objective?: ProblemSummary & { change: Estimate };
  /** Doubts about the operators, if there are any. */
  warnings?: string[];
}

const DEFAULT_LENGTH = 10;

function exactChange(operator: OperatorModel, distance: DistanceModel, n: number): Amount | undefined {
  if (operator.parts) {
    const weighted = weightedParts(operator.parts);
    const amounts = weighted.flatMap(({ part }) => exactChange(part, distance, n) ?? []);
    const weights = weighted.map(({ weight }) => weight);
    return amounts.length === weights.length ? weightedMean(amounts, weights) : undefined;
  }
  const summed = distance.definition && summedChange(operator, distance.definition, n);
  if (summed !== undefined) return summed;
  const listed = listedChange(operator, distance, n);
  // A user's distance is summed in doubles, so a fraction would claim more than is known.
  return (
    listed && (distance.definition ? mathjs().fraction(listed.numerator, listed.denominator) : ratioToNumber(listed))
  );
}

function estimateOf(amount: Amount): Estimate & { fraction?: string } {
  if (typeof amount === "number") return exact(amount);
  return { ...exact(ratioToNumber({ numerator: amount.n, denominator: amount.d })), fraction: amount.toFraction() };
}

/** One part that grows makes a mix grow, however rarely it is drawn. */
async function isBounded(
  operator: OperatorModel,
  distance: DistanceModel,
  n: number,
  runner: Runner,
): Promise<boolean | null> {
  const verdicts: (boolean | null)[] = [];
  for (const { part } of weightedParts(partsOf(operator))) {
    const rate = distance.definition && paperRate(part, distance.definition, n);
    verdicts.push(rate ? rate.bounded : await staysBounded(part, distance, runner));
  }
  return verdicts.includes(false) ? false : verdicts.includes(null) ? null : true;
}

/** The search landscape calculus: the mean change that one move makes under a distance, or to an objective. */
export async function calculus(options: CalculusOptions = {}): Promise<CalculusResult[]> {
  const given = await resolveOperators(options.operators ?? PAPER_FDC_OPERATORS);
  const distances = await resolveDistances(options.distances ?? CALCULUS_DISTANCES);
  const problem = options.problem === undefined ? undefined : await resolveMovableProblem(options.problem, options);
  const n = wholeNumber("n", problem?.n ?? options.n ?? DEFAULT_LENGTH, 2, LONGEST_PROBLEM);
  const { operators, warnings } = checkOperators(given, n);
  warnings.push(...distances.flatMap(distanceNamesakeWarnings));
  const seed = wholeNumber("seed", options.seed ?? DEFAULT_SEED, 0);
  const sample = options.sample === undefined ? undefined : wholeNumber("sample", options.sample, 10, MOST_SAMPLES);
  const samples = sample ?? Math.max(100, Math.min(100_000, Math.round(1e7 / n)));

  const detailOf = async (operator: OperatorModel, distance: DistanceModel, runner: Runner): Promise<ChangeDetail> => {
    const amount = sample === undefined ? exactChange(operator, distance, n) : undefined;
    const estimate =
      amount === undefined ? await sampledChange(operator, distance, n, samples, seed, runner) : estimateOf(amount);
    const rate = distance.definition && paperRate(operator, distance.definition, n);
    if (!rate) return { ...estimate, bounded: await isBounded(operator, distance, n, runner) };
    const { bounded, ...paper } = rate;
    return { ...estimate, paper, bounded };
  };
  return withRunner(options, async (runner) => {
    const objectiveChanges = problem && (await meanObjectiveChanges(problem, operators, seed, sample, runner));
    const results: CalculusResult[] = [];
    for (const [i, operator] of operators.entries()) {
      const details: [string, ChangeDetail][] = [];
      for (const distance of distances) details.push([distance.name, await detailOf(operator, distance, runner)]);
      const change = Object.fromEntries(details.map(([name, { value }]) => [name, value ?? 0]));
      const objective = problem && objectiveChanges && { ...summaryOf(problem), change: objectiveChanges[i] };
      results.push({
        command: "calculus",
        operator: operator.name,
        n,
        seed,
        ...(sample !== undefined && { sample }),
        change,
        details: Object.fromEntries(details),
        ...(objective && { objective }),
        ...(warnings.length > 0 && { warnings: [...warnings, ...(objective?.warnings ?? [])] }),
      });
    }
    return results;
  });
}
