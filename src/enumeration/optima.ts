import type { Tier } from "../engine/tier.js";
import type { Runner } from "../engine/runner.js";
import { sharedArray } from "../engine/shared-memory.js";
import type { Stage, Task } from "../engine/stage.js";
import { InputError } from "../support/errors.js";
import { packProblem } from "../readers/portable.js";
import { factorial } from "../permutation/counting.js";
import { blocksUnder, type Motions, orbitSize } from "../permutation/orbits.js";
import { identity } from "../permutation/permutation.js";
import { unrank } from "../permutation/rank.js";
import { costSign, type ProblemModel } from "../problems/model.js";
import { quadraticMoments } from "../problems/quadratic-moments.js";
import { confirmValue, MOST_CONFIRMED } from "../problems/plugin/repeatable.js";
import { ratioToNumber } from "../stats/ratio.js";
import { isPricedInBlocks, walkLength } from "./cost.js";
import { goodSolutions } from "./good-solutions.js";
import { type CostRange, costRange, ranksWithin, type WalkInput } from "./optima-tasks.js";
import { isClosedUnder, unitsOfOrbits, wholeOrbits } from "./symmetry.js";

/** Enough for any problem up to n = 10. Each costs 56 bytes on each thread. */
const MOST_OPTIMA = 4_000_000;

export interface Optima {
  /** The lexicographically first. */
  readonly first: Int32Array;
  readonly count: number;
  /** Ascending. Absent on a flat landscape, where every permutation is one. */
  readonly ranks?: Float64Array;
  /** The motions that shortened the search. */
  readonly foundBy: Motions;
  /** The same, or none where rounding has left a part of an orbit outside the tolerance. */
  readonly closedUnder: Motions;
}

/** A stage with one unit for each choice of the tail's elements. Under any motions its units differ, and so does its key. */
export function walkStage<Input, Result>(
  problem: ProblemModel,
  purpose: string,
  task: Task<Input, Result>,
  input: Input,
  brief: boolean,
  motions: Motions = [],
): Stage<Input, Result> {
  const { units } = blocksUnder(motions, problem.n);
  const workPerUnit = factorial(problem.n) / orbitSize(motions, problem.n) / units;
  const key = motions.length > 0 ? `${purpose}, by ${motions.join(" and ")}` : purpose;
  return {
    label: `${problem.name}: ${key}`,
    key,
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

/**
 * How many tolerances above the best a walk lists. A member of an orbit can be dearer than another by rounding, so a
 * walk of one from each must cast wider to miss no orbit that has an optimum.
 */
const reachOf = (motions: Motions): number => (motions.length > 0 ? 3 : 1);

export function bestCostStage(
  problem: ProblemModel,
  tier: Tier,
  motions: Motions,
): Stage<WalkInput & { cutoff: number }, CostRange> {
  const { brief, short } = walkLength(problem, tier, 1 / orbitSize(motions, problem.n));
  // A brief walk is over before descents have found a cost that would shorten it.
  const known = isPricedInBlocks(problem) && !brief && goodSolutions(problem);
  const cutoff = known ? known.cost + (2 + reachOf(motions)) * problem.tolerance(known.cost) : Infinity;
  const input = { problem: packProblem(problem), tier, motions, cutoff };
  return { ...walkStage(problem, "finding the optimum", costRange, input, brief, motions), short };
}

interface Best {
  readonly cost: number;
  readonly ranks: readonly number[];
}

/**
 * One walk finds each unit's best cost. A second, over only the units that reach the optimum, lists the permutations
 * that do. `among` has the units that can. Gives undefined where the first walk shows a flat landscape.
 */
async function listBest(
  problem: ProblemModel,
  tier: Tier,
  runner: Runner,
  motions: Motions,
  among?: readonly number[],
): Promise<Best | undefined> {
  const scan = bestCostStage(problem, tier, motions);
  const units = among ?? Array.from({ length: scan.units }, (_, unit) => unit);
  const ranges = await runner.run(scan, { only: units });
  const cost = Math.min(...units.map((unit) => ranges[unit][0]));
  const tolerance = problem.tolerance(cost);
  if (units.length === scan.units && ranges.every(([, greatest]) => greatest !== null && greatest <= cost + tolerance))
    return undefined;

  const most = MOST_OPTIMA / orbitSize(motions, problem.n);
  let count = 0;
  const inspect = (found: number[]): void => {
    count += found.length;
    if (count <= most) return;
    throw new InputError(
      `${problem.name} has more than ${MOST_OPTIMA.toLocaleString("en")} optima, too many to measure against. Use "permscape analyze", which samples.`,
    );
  };
  const threshold = cost + reachOf(motions) * tolerance;
  const input = { ...scan.input, threshold, most };
  const listing = walkStage(problem, "listing the optima", ranksWithin, input, scan.brief === true, motions);
  const listed = await runner.run(
    { ...listing, short: scan.short },
    { only: units.filter((unit) => ranges[unit][0] <= threshold), inspect },
  );
  if (count === 0)
    throw new InputError(`${problem.name} gave other values on a second walk. Make it depend on p alone.`);
  return { cost, ranks: listed.flat() };
}

/**
 * What the full walk would list. Where there is no rounding, that is the best orbits whole. Otherwise the full walk's
 * own arithmetic decides, in the few of its units that hold them.
 */
async function listByOrbits(
  problem: ProblemModel,
  tier: Tier,
  runner: Runner,
  motions: Motions,
): Promise<Best | undefined> {
  const picked = await listBest(problem, tier, runner, motions);
  if (!picked || motions.length === 0) return picked;
  return problem.tolerance(picked.cost) === 0
    ? { cost: picked.cost, ranks: wholeOrbits(picked.ranks, motions, problem.n) }
    : listBest(problem, tier, runner, [], unitsOfOrbits(picked.ranks, motions, problem.n));
}

/** The motions shorten the search, and change nothing that it finds. */
export async function findOptima(problem: ProblemModel, tier: Tier, runner: Runner, motions: Motions): Promise<Optima> {
  const { n } = problem;
  const flat = { first: identity(n), count: factorial(n), foundBy: motions, closedUnder: motions };
  if (isPlainlyFlat(problem)) return { ...flat, foundBy: [] };
  const best = await listByOrbits(problem, tier, runner, motions);
  if (!best || best.ranks.length === flat.count) return flat;

  const count = best.ranks.length;
  const ranks = sharedArray(Float64Array, count);
  ranks.set(best.ranks);
  ranks.sort();
  const spaced = ranks.filter((_, i) => i % Math.ceil(count / MOST_CONFIRMED) === 0);
  confirmValue(
    problem,
    Array.from(spaced, (place) => unrank(place, new Int32Array(n))),
    costSign(problem.sense) * best.cost,
  );
  const closedUnder = motions.length > 0 && isClosedUnder(motions, ranks, n) ? motions : [];
  return { first: unrank(ranks[0], new Int32Array(n)), count, ranks, foundBy: motions, closedUnder };
}
