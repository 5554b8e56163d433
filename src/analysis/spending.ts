// Divides an analysis's time, or its calls of evaluate, between the races and the measures.
import { checkedAlgorithms } from "../algorithms/registry.js";
import { factorial } from "../permutation/counting.js";
import type { ProblemModel } from "../problems/model.js";
import { TOLERANCE_PROBES } from "../problems/plugin/guessed-tolerance.js";
import { MOST_CONFIRMED } from "../problems/plugin/repeatable.js";
import { mean, total } from "../stats/summary.js";
import { InputError } from "../support/errors.js";
import { grouped } from "../support/words.js";
import type { Allowance } from "./advice/prices.js";
import { scaleFor } from "./advice/purses.js";
import { Budget, CALL_SHARES, CROSSOVER_SHARES } from "./budget.js";
import { LONGEST_BY_DEFAULT } from "./exact/cost-atlas.js";
import type { AnalyzeResult } from "./result.js";

export interface Spending {
  readonly races: Allowance;
  /** One for each instance. */
  readonly budgets: readonly Budget[];
  /** Each thread tries a plug-in out before its work, so a budget of calls limits their number. */
  readonly mostThreads: number;
}

/** Seconds of one core, for the paper's two algorithms. A plug-in's effort is only a guess, so it gets less. */
const RACE_SECONDS = { builtIn: 42, plugin: 30 };
const MEASURES_SHARE = 0.255;
/** So many measures of the whole problem each get as many calls as an operator does. */
export const WHOLE_PROBLEM_MEASURES = 3;
/** A plug-in is evaluated twice at one permutation, and probed for its tolerance. */
const CALLS_TO_LOAD = 2 + TOLERANCE_PROBES;
/** Instances are enumerated while they have no more permutations in all than three of the largest. */
const MOST_ENUMERATED = 3 * factorial(LONGEST_BY_DEFAULT);

/** A small problem should answer soon, and users of large ones, or of many, will wait a little longer. */
function raceNanoseconds(problems: readonly ProblemModel[]): number {
  const seconds = problems.map(({ n, data }) => {
    const bySize = n < 30 ? Math.max(0.35, n / 30) : Math.min(2.5, 1 + Math.max(0, n - 100) / 500);
    return bySize * (data ? RACE_SECONDS.builtIn : RACE_SECONDS.plugin);
  });
  return 1e9 * mean(seconds) * (1 + Math.log2(problems.length) / 4);
}

/** A bound: the atlas, any further walk of a built-in problem, and the second looks at the optima and the table. */
function callsToEnumerate({ n, data }: ProblemModel, operators: number): number {
  const optima = Math.min(factorial(n), MOST_CONFIRMED);
  return (data ? factorial(n) * (4 + operators) + 2 * optima : factorial(n) + optima) + 2500;
}

interface Division {
  readonly mostThreads: number;
  /** What is left for the races and the sampled measures. */
  readonly calls: number;
  readonly callsEach: number;
  readonly enumerated: ReadonlySet<ProblemModel>;
  /** Set where all objectives are the user's and are enumerated. The rest then looks values up, and calls none. */
  readonly looksUp: boolean;
  /** What was asked for that the budget cannot pay, in the user's words. */
  readonly unpaid?: string;
}

function divideCalls(
  problems: readonly ProblemModel[],
  { budget = Infinity, exact, sample, descents }: AnalyzeResult["settings"],
  operators: number,
  hasCrossovers: boolean,
): Division {
  const loading = CALLS_TO_LOAD * problems.filter(({ data }) => !data).length;
  const mostThreads = loading > 0 ? Math.max(2, Math.floor((0.02 * budget) / loading)) : Infinity;
  const available =
    budget - (loading > 0 && budget < Infinity ? loading * (1 + mostThreads) : 0) - 10 * problems.length;

  const small = problems.filter(({ n }) => exact || (n <= LONGEST_BY_DEFAULT && sample === undefined));
  const enumerating = total(small.map((problem) => callsToEnumerate(problem, operators)));
  const canLookUp = small.length === problems.length && problems.every(({ data }) => !data);
  const fits = enumerating <= (canLookUp ? available : available / 2);
  const enumerates = exact || (fits && total(small.map(({ n }) => factorial(n))) <= MOST_ENUMERATED);
  const looksUp = canLookUp && enumerates;
  const calls = available - (enumerates ? enumerating : 0);
  const shares = operators + WHOLE_PROBLEM_MEASURES + (hasCrossovers ? CROSSOVER_SHARES : 0);
  const callsEach = looksUp ? Infinity : (MEASURES_SHARE * calls) / problems.length / shares;

  const demands: [what: string, isUnpaid: boolean][] = [
    [`${problems.length} instances`, available <= 0],
    ["--exact", exact === true && !fits],
    [`--sample ${sample}`, sample !== undefined && sample > (CALL_SHARES.moves * callsEach) / 2],
    [`--descents ${descents}`, problems.some(({ n }) => 3 * (descents ?? 0) * (n + 3) > callsEach)],
  ];
  const unpaid = demands.find(([, isUnpaid]) => isUnpaid)?.[0];
  return { mostThreads, calls, callsEach, enumerated: new Set(enumerates ? small : []), looksUp, unpaid };
}

/** `operators` is the most that will be measured. */
export function divide(
  problems: readonly ProblemModel[],
  settings: AnalyzeResult["settings"],
  operators: number,
  hasCrossovers: boolean,
): Spending {
  const { budget = Infinity } = settings;
  const { mostThreads, calls, callsEach, enumerated, looksUp, unpaid } = divideCalls(
    problems,
    settings,
    operators,
    hasCrossovers,
  );
  if (unpaid !== undefined) {
    // A larger budget also pays for more threads and for enumeration, so the one to name is found by trying.
    let enough = budget;
    do enough = Number((1.1 * enough).toPrecision(2));
    while (divideCalls(problems, { ...settings, budget: enough }, operators, hasCrossovers).unpaid !== undefined);
    throw new InputError(
      `--budget ${grouped(budget)} is too small for ${unpaid}. Give --budget ${enough}, or drop one of the two.`,
    );
  }
  const share = Math.min(1, 2 / problems.length);
  const budgets = problems.map(
    (problem) => new Budget(problem, { share, callsEach, enumerates: enumerated.has(problem) }),
  );
  const inCalls = (1 - MEASURES_SHARE) * calls;
  const inTime = scaleFor(checkedAlgorithms(settings.algorithms)) * raceNanoseconds(problems);
  // Races that call nothing are not held back by a budget, though a large one still buys more of them.
  const isByCalls = budget < Infinity && (!looksUp || inCalls * mean(problems.map(({ effort }) => effort)) > inTime);
  const races: Allowance = isByCalls ? { amount: inCalls, unit: "calls" } : { amount: inTime, unit: "nanoseconds" };
  return { races, budgets, mostThreads };
}
