// The solutions from which gains are sampled, and how many moves each is given.
import type { OperatorModel } from "../../operators/model.js";
import { createRandom, randomPermutation } from "../../random/random.js";
import { effortOfRun, mostCallsOfRun } from "../../search/cost-model.js";
import { makeRuns } from "../../search/runs.js";
import { mean } from "../../stats/summary.js";
import { groupBy } from "../../support/grouping.js";
import { lengthsUpTo } from "../advice/grid.js";
import type { Study } from "../study.js";
import type { End } from "./descents-task.js";

/** Solutions that were held after so many evaluations. */
export interface Pool {
  readonly evaluations: number;
  readonly ends: readonly End[];
}

const [FEWEST_SOLUTIONS, USUAL_RUNS, MOST_SOLUTIONS] = [4, 24, 48];
const FEWEST_MOVES = 8;
/** The part of the calls that makes the solutions; the rest tries moves from them. */
const SHARE_OF_RUNS = 1 / 3;
/** A level gets this many moves, or more where improvements are as rare as they are after a long run. */
const [USUAL_MOVES, MOVES_PER_EVALUATION] = [6000, 50];
/** More moves than this many times the neighbourhood add little. */
const MOST_SWEEPS = 4;

function spreadOver<Item>(items: readonly Item[], most: number): Item[] {
  const count = Math.min(items.length, most);
  return Array.from({ length: count }, (_, i) => items[Math.floor((i * items.length) / count)]);
}

/** Runs of the (1+1)-EA of 10, 100, ... evaluations, below `shortestRaced` and as far as they can be paid for. */
async function ownPools(study: Study, shortestRaced: number, calls: number): Promise<Pool[]> {
  const { problem, operators, budget, acceptTies, seed, racing } = study;
  const setUps = operators.map((operator) => ({ algorithm: "ea" as const, operator, acceptTies }));
  const usual = operators.length * Math.ceil(USUAL_RUNS / operators.length);
  const runsOf = (length: number): number => {
    const effort = mean(setUps.map((setUp) => effortOfRun(problem, setUp, length, Math.log10(length))));
    const mostCalls = Math.max(...setUps.map((setUp) => mostCallsOfRun(setUp, length)));
    return Math.floor(Math.min(usual, (2 * budget.gains.time) / effort, calls / mostCalls));
  };
  const lengths: number[] = [];
  for (let length = 10; length < shortestRaced && runsOf(length) >= USUAL_RUNS / 3; length *= 10) lengths.push(length);
  if (lengths.length === 0) return [];
  const runs = runsOf(lengths[lengths.length - 1]);
  const orders = Array.from({ length: runs }, (_, run) => ({
    setUp: setUps[Math.floor((run * setUps.length) / runs)],
    instance: { problem, seed },
    readings: lengths,
    stream: ["levels", run],
    keepsSolutions: true,
  }));
  const held = await makeRuns(racing, `${problem.name}: short runs`, orders);
  return lengths.map((evaluations, i) => ({
    evaluations,
    ends: held.map(({ solutions, values }) => ({ solution: solutions[i], value: values[i] })),
  }));
}

/** The ends of the races' finalists, by length. The best solution of all leads the last. */
function racedPools({ advised: { reached, best } }: Study): Pool[] {
  return groupBy(reached, ({ evaluations }) => evaluations)
    .filter(({ length }) => length > 1)
    .toSorted(([a], [b]) => a.evaluations - b.evaluations)
    .map((ends, i, all): Pool => {
      const isBest = ({ solution }: End): boolean => best.some((end) => end.solution === solution);
      const first = i < all.length - 1 ? [] : [ends.find(isBest) ?? best[0]];
      return { evaluations: ends[0].evaluations, ends: [...first, ...ends.filter((end) => end !== first[0])] };
    });
}

/** From random permutations to the best that was reached. None where the calls do not suffice. */
export async function poolsOf(study: Study): Promise<Pool[]> {
  const { problem, operators, settings, budget, seed } = study;
  const { time, calls } = budget.gains;
  const solutionsFor = (levels: number): number =>
    Math.floor(
      Math.min(
        MOST_SOLUTIONS,
        Math.max(FEWEST_SOLUTIONS, time / 3 / levels / problem.effort),
        ((1 - SHARE_OF_RUNS) * calls) / levels / (FEWEST_MOVES + 2),
      ),
    );
  const raced = racedPools(study);
  if (solutionsFor(1 + raced.length) < FEWEST_SOLUTIONS) return [];
  const shortestRaced = raced.at(0)?.evaluations ?? Math.max(...lengthsUpTo(settings.evaluations)) + 1;
  const forRuns = SHARE_OF_RUNS * calls * operators.length - solutionsFor(1);
  const own = await ownPools(study, shortestRaced, forRuns);
  while (solutionsFor(1 + own.length + raced.length) < FEWEST_SOLUTIONS) own.shift();
  const count = solutionsFor(1 + own.length + raced.length);
  const random = createRandom(seed, "levels");
  const unsearched = Array.from({ length: count }, () => randomPermutation(problem.n, random));
  return [
    { evaluations: 0, ends: unsearched.map((solution) => ({ solution, value: problem.value(solution) + 0 })) },
    ...[...own, ...raced].map(({ evaluations, ends }) => ({ evaluations, ends: spreadOver(ends, count) })),
  ];
}

/** The moves from each solution of each pool. What the early levels do not need goes to the later ones. */
export function movesFor({ problem, budget }: Study, operator: OperatorModel, pools: readonly Pool[]): number[] {
  const neighbours = operator.listing?.count(problem.n) || Infinity;
  let inTime = budget.gains.time / budget.effortOfMove(operator);
  let inCalls = (1 - SHARE_OF_RUNS) * budget.gains.calls;
  return pools.map(({ evaluations, ends: { length } }, level) => {
    const shares = (pools.length - level) * length;
    const wanted = Math.min(
      Math.max(USUAL_MOVES, MOVES_PER_EVALUATION * evaluations) / length,
      MOST_SWEEPS * neighbours,
    );
    const moves = Math.floor(Math.min(Math.max(FEWEST_MOVES, Math.min(wanted, inTime / shares)), inCalls / shares - 1));
    inTime -= moves * length;
    inCalls -= (moves + 1) * length;
    return moves;
  });
}
