import type { Runner } from "../../engine/runner.js";
import type { Task } from "../../engine/stage.js";
import {
  packOperator,
  packProblem,
  type PortableOperator,
  type PortableProblem,
  unpackOperator,
  unpackProblem,
} from "../../readers/portable.js";
import type { OperatorModel } from "../../operators/model.js";
import { Move } from "../../operators/move.js";
import { identity } from "../../permutation/permutation.js";
import { forEachValue } from "../../problems/batches.js";
import { costSign, type ProblemModel } from "../../problems/model.js";
import { createRandom, shuffle } from "../../random/random.js";
import { binCentre, binOf, type Bins, zeros } from "../../stats/bins.js";
import { type Estimate, missing, transformed } from "../../stats/estimate.js";
import { estimateCorrelation, estimateMean, estimateShare } from "../../stats/intervals.js";
import { standardDeviation, total } from "../../stats/summary.js";
import { NO_CALLS } from "../budget.js";
import type { Level, OperatorLandscape, MoveFigures } from "../result.js";

export interface OneMove {
  readonly figures: MoveFigures;
  readonly levels: Level[];
}

interface TrajectoriesInput {
  readonly problem: PortableProblem;
  readonly operator?: PortableOperator;
  readonly lags: readonly number[];
  readonly seed: number;
  readonly trajectories: number;
  readonly perUnit: number;
}

/** Independent trajectories from uniform starts. A unit gives the objectives at the start, and then at each lag. */
export const randomTrajectories: Task<TrajectoriesInput, Float64Array[]> = {
  url: import.meta.url,
  name: "randomTrajectories",
  async prepare({ lags, seed, trajectories, perUnit, ...packed }) {
    const problem = await unpackProblem(packed.problem);
    const { n } = problem;
    const operator = packed.operator && (await unpackOperator(packed.operator));
    const move = new Move(n);
    return (unit) => {
      const random = createRandom(seed, "walks", operator?.name ?? "", lags.length, unit);
      const values = [0, ...lags].map(() => new Float64Array(Math.min(perUnit, trajectories - unit * perUnit)));
      const p = identity(n);
      const list = (add: (p: Int32Array) => void): void => {
        for (let trajectory = 0; trajectory < values[0].length; trajectory++) {
          shuffle(p, random);
          add(p);
          if (!operator) continue;
          for (let i = 0, made = 0; i < lags.length; i++) {
            for (; made < lags[i]; made++) {
              operator.draw(move, p, random);
              move.apply(p);
            }
            add(p);
          }
        }
      };
      const columns = operator ? values.length : 1;
      let taken = 0;
      forEachValue(problem, list, (value) => {
        values[taken % columns][Math.floor(taken / columns)] = value;
        taken++;
      });
      return values;
    };
  },
};

/** Without an operator, only the starts: a uniform sample of the objective. */
export async function sampleTrajectories(
  problem: ProblemModel,
  operator: OperatorModel | undefined,
  lags: readonly number[],
  trajectories: number,
  seed: number,
  runner: Runner,
): Promise<Float64Array[]> {
  const perUnit = Math.ceil(Math.min(1000, 1e7 / ((1 + lags.length) * problem.effort)));
  const input = {
    problem: packProblem(problem),
    operator: operator && packOperator(operator),
    lags,
    seed,
    trajectories,
    perUnit,
  };
  const label = `${problem.name}: ${operator ? `random moves of ${operator.name}` : "random permutations"}`;
  const units = await runner.run({
    label,
    task: randomTrajectories,
    input,
    units: Math.ceil(trajectories / perUnit),
    workPerUnit: perUnit,
    noun: "samples",
    brief: !problem.program && trajectories * problem.effort < 1e6,
  });
  return [0, ...lags].map((_, column) => {
    const values = new Float64Array(trajectories);
    for (const [unit, columns] of units.entries()) values.set(columns[column], unit * perUnit);
    return values;
  });
}

const ALL_EQUAL = "every sampled permutation has the same objective value";

/** Rounding alone must not pass for a landscape. */
function autocorrelationOf({ tolerance }: ProblemModel, before: Float64Array, after: Float64Array): Estimate {
  if (before.every((value) => Math.abs(value - before[0]) <= tolerance(value))) return missing("sampled", ALL_EQUAL);
  return estimateCorrelation(before, after, [ALL_EQUAL, ALL_EQUAL]);
}

export function correlationLength(autocorrelation: Estimate): Estimate {
  const { value, method, reason } = autocorrelation;
  if (value === null) return missing(method, reason ?? "");
  if (value <= 0) return missing(method, "the autocorrelation is not positive");
  if (value >= 1) return missing(method, "no move changes the objective");
  return transformed(autocorrelation, (r) => (r > 0 ? -1 / Math.log(r) : 0));
}

export async function sampledOneMove(
  problem: ProblemModel,
  operator: OperatorModel,
  bins: Bins,
  samples: number,
  seed: number,
  runner: Runner,
): Promise<OneMove> {
  if (samples === 0) {
    const none = missing("sampled", NO_CALLS);
    return {
      figures: {
        autocorrelation: none,
        correlationLength: none,
        neutrality: none,
        evolvability: none,
        meanChange: none,
      },
      levels: [],
    };
  }
  const [before, after] = await sampleTrajectories(problem, operator, [1], samples, seed, runner);
  const sign = costSign(problem.sense);
  const changes = before.map((value, i) =>
    Math.abs(after[i] - value) <= problem.tolerance(value) ? 0 : sign * (after[i] - value),
  );
  const [counts, better, tied] = [0, 1, 2].map(() => zeros(bins.count));
  changes.forEach((change, i) => {
    const bin = binOf(bins, before[i]);
    counts[bin]++;
    better[bin] += +(change < 0);
    tied[bin] += +(change === 0);
  });
  const autocorrelation = autocorrelationOf(problem, before, after);
  return {
    figures: {
      autocorrelation,
      correlationLength: correlationLength(autocorrelation),
      neutrality: estimateShare(total(tied), samples),
      evolvability: estimateShare(total(better), samples),
      meanChange: estimateMean(changes.map(Math.abs), {
        least: 0,
        scale: standardDeviation(before),
        tolerance: () => problem.tolerance(before[0]),
      }),
    },
    levels: counts.flatMap((count, bin) =>
      count === 0
        ? []
        : [
            {
              value: binCentre(bins, bin),
              neutrality: estimateShare(tied[bin], count),
              evolvability: estimateShare(better[bin], count),
            },
          ],
    ),
  };
}

export async function sampledDecay(
  problem: ProblemModel,
  operator: OperatorModel,
  plan: { trajectories: number; lags: number[] },
  seed: number,
  runner: Runner,
): Promise<OperatorLandscape["decay"]> {
  if (plan.trajectories === 0) return [];
  const [starts, ...later] = await sampleTrajectories(problem, operator, plan.lags, plan.trajectories, seed, runner);
  return plan.lags.map((moves, i) => ({ moves, autocorrelation: autocorrelationOf(problem, starts, later[i]) }));
}
