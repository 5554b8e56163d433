// The one test behind the advice. docs/advice.md states it, and a test recomputes it with SciPy.
import { holmAdjusted, SIGNIFICANCE } from "../../stats/rank-sum.js";
import { pAbove } from "../../stats/stratified.js";
import { total } from "../../stats/summary.js";
import { type Candidate, type Instance, snapped } from "./candidate.js";
import { FAIR_RUNS } from "./confirmation.js";
import type { Verdict } from "./result.js";

export interface Finding {
  readonly candidate: Candidate;
  readonly p: number | null;
  readonly verdict: Verdict;
}

/** The choice first, and then all others that ran on every one of some instances. */
export type Judgement = readonly Finding[];

/** The runs that a candidate is shown by on an instance, with the costs of all candidates that tie made equal. */
export function shownCosts(candidates: readonly Candidate[], instance: Instance): Map<Candidate, number[]> {
  const own = candidates.map((candidate) =>
    candidate.costs(instance, candidate.count([instance], "fresh") > 0 ? "fresh" : "screening"),
  );
  return new Map(snapped(instance, own).map((costs, i) => [candidates[i], costs]));
}

/**
 * Each candidate's fresh runs against the choice's, by the one-sided rank-sum test with Holm's adjustment over all
 * that have any. The choice and the numbers of runs were fixed before them, so equal candidates lose one of their number in at most 5% of cells.
 */
export function judge(choice: Candidate, candidates: readonly Candidate[], instances: readonly Instance[]): Judgement {
  const shown = instances.map((instance) => shownCosts(candidates, instance));
  const costsOf = (candidate: Candidate): number[][] => shown.map((costs) => costs.get(candidate) ?? []);
  const others = candidates.filter((candidate) => candidate !== choice && candidate.count(instances) > 0);
  const tested = [choice, ...others]
    .filter((one) => one.count(instances, "fresh") > 0 && choice.count(instances, "fresh") > 0)
    .slice(1);
  const ofChoice = costsOf(choice);
  const unadjusted = tested.map((candidate) => pAbove(costsOf(candidate).map((costs, i) => [costs, ofChoice[i]])));
  const adjusted = holmAdjusted(unadjusted, 1 + tested.length);
  const isEnough = (candidate: Candidate): boolean =>
    total(costsOf(candidate).map(({ length }) => length)) >= FAIR_RUNS;
  const findingOf = (candidate: Candidate): Finding => {
    const p = adjusted[tested.indexOf(candidate)] ?? null;
    if (p === null) return { candidate, p, verdict: "undecided" };
    const isFlat = costsOf(candidate).every((costs, i) => new Set([...costs, ...ofChoice[i]]).size === 1);
    return {
      candidate,
      p,
      verdict: p < SIGNIFICANCE ? "behind" : isFlat || [candidate, choice].every(isEnough) ? "tie" : "undecided",
    };
  };
  return [{ candidate: choice, p: null, verdict: "choice" }, ...others.map(findingOf)];
}
