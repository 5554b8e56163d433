// What an analysis will take. This is the only part of it that looks at a clock, and only to time a user's objective.
import type { SetUp } from "../algorithms/set-up.js";
import { usableCores } from "../engine/cpu-quota.js";
import { TAIL } from "../permutation/blocks.js";
import { factorial } from "../permutation/counting.js";
import type { ProblemModel } from "../problems/model.js";
import { MOST_CONFIRMED } from "../problems/plugin/repeatable.js";
import { secondsPerEvaluation } from "../problems/plugin/timing.js";
import { MOST_CALLS_TO_CONFIRM } from "../problems/tabled.js";
import { effortPerEvaluation } from "../search/cost-model.js";
import { mean, total } from "../stats/summary.js";
import { grouped } from "../support/words.js";
import { Prices } from "./advice/prices.js";
import { isOfThePaper, pursesOf, scaleFor } from "./advice/purses.js";
import { setUpsOf } from "./advice/row.js";
import { ladderOf, leastPrice, lengthsOf } from "./advice/grid.js";
import { FIRST_RUNS } from "./advice/screening.js";
import type { AdviceCell } from "./advice/result.js";
import { LEAST_BUDGET } from "./options.js";
import { type AnalysisPlan, withSettings } from "./plan.js";
import { callsPerPair, matingEffort } from "./sampled/matings-task.js";
import { WHOLE_PROBLEM_MEASURES } from "./spending.js";

/** The plan of an analysis, and about how long it takes at most. */
export interface AnalysisDryRun {
  dryRun: true;
  problems: string[];
  /** How each file was read. */
  readings: { problem: string; reading: string }[];
  candidates: string[];
  /** Empty unless the GA is raced. */
  crossovers: string[];
  /** Whether mixes of the promising candidates will join them. */
  mixes: boolean;
  /** A cell that is not `paid` will probably be left out. */
  cells: (AdviceCell & { paid: boolean })[];
  exact: boolean;
  /** The limit on calls of `evaluate`, if there is one. */
  budget: number | null;
  threads: number;
  seconds: number;
  coreSeconds: number;
  warnings: string[];
}

/** Seconds of one core for the sampled measures of one operator, and nanoseconds for its exact ones on one permutation. */
const SECONDS_TO_SAMPLE = 0.9;
const NANOSECONDS_TO_ENUMERATE = 900;
/** About so many times its most runs are made in a cell for each candidate, and for all together. */
const [ROUNDS_OF_ONE, ROUNDS_OF_ALL] = [2, 14];
/** A cell is taken to be paid for if the least races of its length fit this share of everything. */
const MOST_FOR_A_LENGTH = 0.7;

/** For the paper's two algorithms: beyond so many seconds of one core, a slow objective gets a budget that takes the second figure. */
const [TOO_SLOW, SECONDS_WHEN_SLOW] = [110, 100];

/** A program's start is taken off those seconds, but leaves at least so many. */
const LEAST_SECONDS = 20;
/** Descents and proofs ask a program one permutation at a time, and small races few. This share stands for them all. */
const SHARE_ALONE = 0.3;

/** Programs start one after another: first on the calling thread, and then on all workers at once. */
function secondsToStart({ instances }: AnalysisPlan): number {
  return 2 * total(instances.map(({ problem }) => problem.program?.known.secondsToStart ?? 0));
}

/** The calls of an enumerated objective that one thread makes alone: the second looks, and a walk of only one unit. */
function secondsAlone({ instances }: AnalysisPlan, slowdowns: readonly number[]): number {
  const nanoseconds = instances.map(({ problem: { n, data, effort }, budget }, i) => {
    if (data || !budget.means.enumerates) return 0;
    const again = [MOST_CALLS_TO_CONFIRM, MOST_CONFIRMED].map((most) => Math.min(most, factorial(n)));
    return (total(again) + (n <= TAIL ? factorial(n) : 0)) * slowdowns[i] * effort;
  });
  return total(nanoseconds) / 1e9;
}

/** How many times as slow as its modelled effort each instance's objective is. */
function slowdownsOf({ instances }: AnalysisPlan): number[] {
  const slowdownOf = (problem: ProblemModel): number =>
    (1e9 * secondsPerEvaluation(problem, SHARE_ALONE)) / problem.effort;
  return instances.map(({ problem }) => (problem.data ? 1 : slowdownOf(problem)));
}

function forecast(plan: AnalysisPlan, slowdowns: readonly number[]): Pick<AnalysisDryRun, "cells" | "coreSeconds"> {
  const { instances, advice, mostMeasured } = plan;
  const { amount, unit } = advice.allowance;
  const prices = new Prices(
    instances.map(({ problem }, number) => ({ number, problem })),
    advice.allowance,
  );
  const effortOf = (setUp: SetUp): number => mean(instances.map(({ problem }) => effortPerEvaluation(problem, setUp)));
  const ladder = ladderOf(prices, advice);
  const rows = pursesOf(advice.algorithms).flatMap(({ algorithms, share }) =>
    algorithms.map((algorithm) => {
      const cheapest = setUpsOf(algorithm, advice.candidates, advice).toSorted((a, b) => effortOf(a) - effortOf(b));
      return { algorithm, cheapest, money: (share * amount) / algorithms.length };
    }),
  );
  const cells = rows.flatMap(({ algorithm, cheapest, money }) =>
    lengthsOf(algorithm, ladder, advice).map((evaluations) => {
      return { algorithm, evaluations, paid: leastPrice(prices, cheapest, evaluations) <= MOST_FOR_A_LENGTH * money };
    }),
  );
  // As they are raced: the paper's two side by side, and then the others.
  const turnOf = ({ algorithm, evaluations }: AdviceCell): number =>
    isOfThePaper(algorithm) ? evaluations : Number.MAX_VALUE;
  cells.sort((a, b) => turnOf(a) - turnOf(b));
  const count = advice.candidates.length;
  const runs = FIRST_RUNS * count + Math.min(ROUNDS_OF_ALL, ROUNDS_OF_ONE * count) * advice.mostRuns * instances.length;
  const evaluations = runs * total(cells.map((cell) => (cell.paid ? cell.evaluations : 0)));
  const effort = mean(rows.flatMap(({ cheapest }) => cheapest.slice(0, Math.ceil(count / 2)).map(effortOf)));
  const asked = advice.runsAll
    ? (advice.algorithms.filter(isOfThePaper).length || rows.length) *
      mostMeasured *
      advice.mostRuns *
      Math.max(...advice.lengths) *
      instances.length
    : 0;
  const calls =
    unit === "calls"
      ? Math.min(amount, Math.max(evaluations, asked))
      : Math.max(asked, Math.min(amount / effort, evaluations));

  // Once every permutation has been evaluated, a slow objective is looked up.
  const later = instances.map(({ budget }, i) => (budget.means.enumerates ? 1 : slowdowns[i]));
  const measuring = instances.map(({ problem, budget }, i) => {
    const { means, scale } = budget;
    const each = Math.min(1e9 * SECONDS_TO_SAMPLE * scale, means.callsEach * problem.effort);
    const sampling = (mostMeasured + WHOLE_PROBLEM_MEASURES) * each;
    const enumerating =
      factorial(problem.n) * (mostMeasured * NANOSECONDS_TO_ENUMERATE + (3 + slowdowns[i]) * problem.effort);
    return means.enumerates ? enumerating + sampling / 4 : slowdowns[i] * sampling;
  });
  const crossing = advice.crossovers.filter(({ copies }) => !copies).length;
  const mating = (advice.crossovers.length > 0 ? instances : []).map(({ problem, budget }, i) => {
    const { pairs, evaluated } = budget.matings(crossing, plan.settings.sample);
    return pairs * matingEffort(problem.n, crossing) + evaluated * callsPerPair(crossing) * later[i] * problem.effort;
  });
  // A program is so much slower than its model that only its calls count, and not the moves around them.
  const inRaces = instances.map(
    ({ problem, budget }, i) =>
      later[i] * calls * (problem.program && !budget.means.enumerates ? problem.effort : effort),
  );
  return { cells, coreSeconds: (mean(inRaces) + total(measuring) + total(mating)) / 1e9 };
}

/** 1, 2 or 5 times a power of ten, so that a slightly different timing seldom gives another result. */
function roundedDown(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([5, 2].find((step) => step * power <= value) ?? 1);
}

/** Gives a slow objective a budget, unless the user has sized the work. */
export function fittedToSpeed(plan: AnalysisPlan, slowdowns?: readonly number[]): AnalysisPlan {
  const { budget, exact, sample, descents } = plan.settings;
  if ((budget ?? exact ?? sample ?? descents) !== undefined || plan.instances.every(({ problem }) => problem.data))
    return plan;
  slowdowns ??= slowdownsOf(plan);
  const patience = scaleFor(plan.advice.algorithms) * (1 + Math.log2(plan.instances.length) / 4);
  const starting = secondsToStart(plan);
  const timeFor = (seconds: number): number => Math.max(LEAST_SECONDS, seconds * patience - starting);
  if (Math.max(...slowdowns) < 2 || forecast(plan, slowdowns).coreSeconds <= timeFor(TOO_SLOW)) return plan;
  const seconds = mean(plan.instances.map(({ problem }, i) => (slowdowns[i] * problem.effort) / 1e9));
  const calls = Math.max(LEAST_BUDGET * plan.instances.length, roundedDown(timeFor(SECONDS_WHEN_SLOW) / seconds));
  const start = starting >= 10 ? ` and a start ${Math.round(starting / 2)} s` : "";
  const warning = `One evaluation takes about ${Number((1000 * seconds).toPrecision(2))} ms${start}, so the analysis was held to ${grouped(calls)} of them. --budget ${calls} repeats this result, and a larger one gives more evidence.`;
  const fitted = withSettings(plan, { ...plan.settings, budget: calls });
  return {
    ...fitted,
    instances: fitted.instances.map((instance) => ({ ...instance, warnings: [...instance.warnings, warning] })),
  };
}

export function dryRunOf(asked: AnalysisPlan, wantedThreads = usableCores()): AnalysisDryRun {
  const slowdowns = slowdownsOf(asked);
  const plan = fittedToSpeed(asked, slowdowns);
  const { cells, coreSeconds } = forecast(plan, slowdowns);
  const threads = Math.min(wantedThreads, plan.mostThreads);
  return {
    dryRun: true,
    problems: [...plan.advice.labels],
    readings: plan.instances.flatMap(({ problem: { name, reading } }) => (reading ? { problem: name, reading } : [])),
    candidates: plan.advice.candidates.map(({ name }) => name),
    crossovers: plan.advice.crossovers.map(({ name }) => name),
    mixes: plan.advice.mixes,
    cells,
    exact: plan.instances.every(({ budget }) => budget.means.enumerates),
    budget: plan.settings.budget ?? null,
    threads,
    seconds: secondsToStart(plan) + secondsAlone(plan, slowdowns) + coreSeconds / Math.min(threads, usableCores()),
    coreSeconds,
    warnings: plan.instances.flatMap(({ problem, warnings }) => [...(problem.warnings ?? []), ...warnings]),
  };
}
