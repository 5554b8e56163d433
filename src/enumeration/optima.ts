import type { Tier } from "../engine/tier.js";
import type { Runner } from "../engine/runner.js";
import { sharedArray } from "../engine/shared-memory.js";
import type { Stage, Task } from "../engine/stage.js";
import { InputError } from "../support/errors.js";
import { packProblem } from "../readers/portable.js";
import { Blocks } from "../permutation/blocks.js";
import { factorial } from "../permutation/counting.js";
import { identity } from "../permutation/permutation.js";
import { unrank } from "../permutation/rank.js";
import { costSign, type ProblemModel } from "../problems/model.js";
import { quadraticMoments } from "../problems/quadratic-moments.js";
import { confirmValue, MOST_CONFIRMED } from "../problems/plugin/repeatable.js";
import { ratioToNumber } from "../stats/ratio.js";
import { isBriefWalk, isPricedInBlocks } from "./cost.js";
import { goodSolutions } from "./good-solutions.js";
import { type CostRange, costRange, ranksWithin, type WalkInput } from "./optima-tasks.js";

/** Enough for any problem up to n = 10. Each costs 56 bytes on each thread. */
const MOST_OPTIMA = 4_000_000;

export interface Optima {
  /** The lexicographically first. */
  readonly first: Int32Array;
  readonly count: number;
  /** Ascending. Absent on a flat landscape, where every permutation is one. */
  readonly ranks?: Float64Array;
}

/** A stage with one unit for each choice of the tail's elements. */
export function walkStage<Input, Result>(
  problem: ProblemModel,
  purpose: string,
  task: Task<Input, Result>,
  input: Input,
  brief: boolean,
): Stage<Input, Result> {
  const { units } = new Blocks(problem.n);
  const workPerUnit = factorial(problem.n) / units;
  return {
    label: `${problem.name}: ${purpose}`,
    key: purpose,
    task,
    input,
    units,
    workPerUnit,
    noun: "permutations",
    brief,
  };
}

/** A quadratic form shows that it is flat without a walk. */
export function isPlainlyFlat(problem: ProblemModel): boolean {
  if (!problem.quadraticForm) return false;
  const { mean, variance } = quadraticMoments(problem.quadraticForm(), problem.n);
  return Math.sqrt(ratioToNumber(variance)) <= problem.tolerance(ratioToNumber(mean)) / 4;
}

export function bestCostStage(problem: ProblemModel, tier: Tier): Stage<WalkInput & { cutoff: number }, CostRange> {
  const known = isPricedInBlocks(problem) && goodSolutions(problem);
  const cutoff = known ? known.cost + 3 * problem.tolerance(known.cost) : Infinity;
  const input = { problem: packProblem(problem), tier, cutoff };
  return walkStage(problem, "finding the optimum", costRange, input, isBriefWalk(problem, tier));
}

/** One walk finds each unit's best cost. A second, over only the units that reach the optimum, lists them. */
export async function findOptima(problem: ProblemModel, tier: Tier, runner: Runner): Promise<Optima> {
  const { n } = problem;
  const flat = { first: identity(n), count: factorial(n) };
  if (isPlainlyFlat(problem)) return flat;

  const scan = bestCostStage(problem, tier);
  const ranges = await runner.run(scan);
  const best = Math.min(...ranges.map(([least]) => least));
  const threshold = best + problem.tolerance(best);
  if (ranges.every(([, greatest]) => greatest !== null && greatest <= threshold)) return flat;

  let count = 0;
  const inspect = (found: number[]): void => {
    count += found.length;
    if (count <= MOST_OPTIMA) return;
    throw new InputError(
      `${problem.name} has more than ${MOST_OPTIMA.toLocaleString("en")} optima, too many to measure against. Use "permscape analyze", which samples.`,
    );
  };
  const only = ranges.flatMap(([least], unit) => (least <= threshold ? [unit] : []));
  const input = { ...scan.input, threshold, most: MOST_OPTIMA };
  const listed = await runner.run(walkStage(problem, "listing the optima", ranksWithin, input, scan.brief === true), {
    only,
    inspect,
  });
  if (count === 0)
    throw new InputError(`${problem.name} gave other values on a second walk. Make it depend on p alone.`);
  if (count === flat.count) return flat;
  const ranks = sharedArray(Float64Array, count);
  ranks.set(listed.flat());
  ranks.sort();
  const spaced = ranks.filter((_, i) => i % Math.ceil(count / MOST_CONFIRMED) === 0);
  confirmValue(
    problem,
    Array.from(spaced, (place) => unrank(place, new Int32Array(n))),
    costSign(problem.sense) * best,
  );
  return { first: unrank(ranks[0], new Int32Array(n)), count, ranks };
}
