// What the best set-up gains over the present one: in its result, and in the evaluations that it takes to match theirs.
import { algorithmOf } from "../../algorithms/registry.js";
import { namesOf } from "../../algorithms/set-up.js";
import { type Estimate, exact, missing, sampled, transformed } from "../../stats/estimate.js";
import { estimateMean, meanInterval } from "../../stats/intervals.js";
import { mean } from "../../stats/summary.js";
import { type Candidate, type Instance, readingOfResult } from "./candidate.js";
import type { Final } from "./final.js";
import { differenceOn, meanObjective } from "./margin.js";
import type { Against } from "./result.js";

const UNPAID = "the budget does not pay for these runs";
const NEAR_ZERO = "the objective comes near zero or changes its sign, so a share of it means little";
const NOT_REACHED = "the best set-up does not reach that result";
const STALLED = "it flatters the advice, as the other set-up gained nothing in the second half of its runs";
const SAME_END = "the other set-up is not shown to end worse, and gained nothing in the second half of its runs";
const AT_LEAST = "it is at least this, since no shorter runs were read";
const CHOSEN_BY_THEM = "these runs also chose the best set-up, so they may flatter it";

/** The costs of some runs after so many evaluations. */
export interface Reading {
  readonly evaluations: number;
  readonly costs: readonly number[];
}

export function readingsOf(candidate: Candidate, instance: Instance): Reading[] {
  const runs = candidate.runsOn(instance);
  const all = candidate.readings.map((evaluations, i) => ({ evaluations, costs: runs.map(({ curve }) => curve[i]) }));
  if (runs.length === 0) return [];
  return algorithmOf(candidate.setUp.algorithm).dependsOnLength ? all.slice(-1) : all;
}

/** The first reading at which every run already held its result. */
export function finishedBy(candidate: Candidate, instance: Instance): number {
  return candidate.readings[Math.max(...candidate.runsOn(instance).map((run) => readingOfResult(run, instance)))];
}

/** The interval is the delta method's: that of the difference which would be zero at the ratio that was found. */
export function gainOn(instance: Instance, best: readonly number[], present: readonly number[]): Estimate {
  const [ours, theirs] = [mean(best), mean(present)];
  const [low, high] = meanInterval(present) ?? [theirs, theirs];
  if (ours === 0 && theirs === 0) return sampled(0, best.length + present.length);
  if (low * high <= 0 || theirs * instance.randomCost <= 0 || ours * theirs < 0) return missing("sampled", NEAR_ZERO);
  const scaled = present.map((cost) => (cost * ours) / theirs);
  const isTie = Math.abs(theirs - ours) <= instance.problem.tolerance(theirs);
  const gain = isTie ? 0 : (theirs - ours) / Math.abs(theirs);
  const error = differenceOn(instance, best, scaled);
  // A positive cost cannot fall by more than all of it.
  const most = theirs > 0 ? 1 : Infinity;
  return transformed(error, (value) => Math.min(most, gain + (value - (error.value ?? 0)) / Math.abs(theirs)));
}

/** From when on `ahead` stays at or above zero, taken as a straight line between readings on a log axis. */
function crossing(readings: readonly Reading[], ahead: readonly number[]): number {
  const last = ahead.findLastIndex((lead) => lead < 0);
  if (last < 0) return readings[0].evaluations;
  if (last === ahead.length - 1) return Infinity;
  const [from, to] = [readings[last].evaluations, readings[last + 1].evaluations];
  return from * (to / from) ** (ahead[last] / (ahead[last] - ahead[last + 1]));
}

/** The interval spans the lengths at which the best set-up's mean cannot be told from the present one's result. */
export function speedupOn(instance: Instance, best: readonly Reading[], present: readonly number[]): Estimate {
  const { evaluations: length, costs: ends } = best[best.length - 1];
  const rounding = instance.problem.tolerance(mean(present));
  const leads = best.map(({ costs }) => differenceOn(instance, costs, present));
  const speedupBy = (leadOf: (lead: Estimate) => number | null | undefined): number =>
    length /
    crossing(
      best,
      leads.map((lead) => (leadOf(lead) ?? lead.value ?? 0) + rounding),
    );
  const value = speedupBy((lead) => lead.value);
  if (value === 0) return missing("sampled", NOT_REACHED);
  const [low, high] = [0, 1].map((end) => speedupBy(({ interval }) => interval?.[end]));
  const isAtOnce = value === length / best[0].evaluations;
  return {
    ...sampled(value, ends.length + present.length, low < high && !isAtOnce ? [low, high] : undefined),
    ...(isAtOnce && { caveat: AT_LEAST }),
  };
}

function comparedOn({ finalists, present, shorter, evaluations }: Final, instance: Instance): Omit<Against, Named> {
  const best = finalists[0].fresh;
  const [ours, theirs] = [best.costs(instance), present.costs(instance)];
  const result = theirs.length > 0 && { mean: meanObjective(instance, theirs) };
  if (best === present) return { ...result, gain: exact(0), difference: exact(0), speedup: exact(1) };
  if (ours.length === 0 || theirs.length === 0)
    return { ...result, gain: missing("sampled", UNPAID), speedup: missing("sampled", UNPAID) };
  const readings = [...shorter, best].flatMap((candidate) => readingsOf(candidate, instance));
  const speedup =
    readings.length > 1 || evaluations === 1 ? speedupOn(instance, readings, theirs) : missing("sampled", UNPAID);
  const hasStalled = speedup.value !== null && finishedBy(present, instance) <= evaluations / 2;
  const difference = differenceOn(instance, ours, theirs);
  // Where both have long since come to the same end, the ratio grows with the length and says nothing of either.
  const endsBetter = (difference.interval?.[0] ?? difference.value ?? 0) > instance.problem.tolerance(mean(theirs));
  const stalled = endsBetter ? { ...speedup, caveat: STALLED } : missing("sampled", SAME_END);
  return { ...result, gain: gainOn(instance, ours, theirs), difference, speedup: hasStalled ? stalled : speedup };
}

type Named = keyof ReturnType<typeof namesOf> | "evaluations" | "textbook";

/** The interval shows how the instances differ. */
function overInstances(each: readonly Estimate[], to: (x: number) => number, from: (x: number) => number): Estimate {
  const lacking = each.find(({ value }) => value === null);
  if (lacking) return missing("sampled", `on some instance, ${lacking.reason}`);
  const doubted = each.find((one) => one.caveat);
  const caveat = doubted && { caveat: `on some instance, ${doubted.caveat}` };
  const { caveat: _, ...estimate } = transformed(estimateMean(each.map(({ value }) => to(value ?? 0))), from);
  return each.every(({ method }) => method === "exact") ? each[0] : { ...estimate, ...caveat };
}

export function againstOf(final: Final, textbook: boolean): Against {
  const each = final.instances.map((instance) => comparedOn(final, instance));
  const [gains, speedups] = [each.map(({ gain }) => gain), each.map(({ speedup }) => speedup)];
  const compared =
    each.length === 1
      ? each[0]
      : { gain: overInstances(gains, Number, Number), speedup: overInstances(speedups, Math.log, Math.exp) };
  const doubted = (estimate: Estimate): Estimate =>
    final.isOverturned && estimate.samples !== undefined ? { caveat: CHOSEN_BY_THEM, ...estimate } : estimate;
  return {
    evaluations: final.evaluations,
    ...namesOf(final.present.setUp),
    textbook,
    ...compared,
    gain: doubted(compared.gain),
    speedup: doubted(compared.speedup),
  };
}
