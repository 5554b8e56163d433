import { algorithmOf } from "../../algorithms/registry.js";
import { keyOfSetUp, type SetUp } from "../../algorithms/set-up.js";
import { effortOfRun, mostCallsOfRun } from "../../search/cost-model.js";
import type { RunEnd } from "../../search/runs.js";
import { mean, total } from "../../stats/summary.js";
import type { Instance } from "./candidate.js";
import { READINGS } from "./readings.js";

/** What the races may spend: modelled nanoseconds, or calls of `evaluate`. Calls are a hard limit. */
export interface Allowance {
  readonly amount: number;
  readonly unit: "nanoseconds" | "calls";
}

type Priced = Pick<Instance, "number" | "problem">;

/** The next runs of a set-up whose runs all finished early are taken to be this much longer. */
const MARGIN_OF_EARLY_STOPS = 1.5;

/** What runs cost, in the allowance's unit. */
export class Prices {
  private readonly earlyStops = new Map<string, number>();

  constructor(
    readonly instances: readonly Priced[],
    readonly allowance: Allowance,
  ) {}

  /** What one run will cost: at most, in calls, and as far as can be foreseen, in nanoseconds. */
  ofRun(setUp: SetUp, evaluations: number, instance: Priced): number {
    if (this.allowance.unit === "calls") return mostCallsOfRun(setUp, evaluations);
    const foreseen = Math.min(evaluations, this.earlyStops.get(stopKey(setUp, evaluations, instance)) ?? Infinity);
    return effortOfRun(instance.problem, setUp, foreseen, READINGS);
  }

  /** So many runs of each set-up, spread over the instances with at least one on each. */
  ofRound(setUps: readonly SetUp[], evaluations: number, runs: number): number {
    const each = total(
      setUps.flatMap((setUp) => this.instances.map((instance) => this.ofRun(setUp, evaluations, instance))),
    );
    return each * Math.ceil(runs / this.instances.length);
  }

  /** What these runs did cost. If all finished early, the next are priced lower. */
  settle(setUp: SetUp, evaluations: number, instance: Priced, ends: readonly RunEnd[]): number {
    const [key, made] = [stopKey(setUp, evaluations, instance), ends.map((end) => end.evaluations)];
    if (made.every((count) => count < evaluations)) this.earlyStops.set(key, MARGIN_OF_EARLY_STOPS * mean(made));
    else this.earlyStops.delete(key);
    if (this.allowance.unit === "calls") return total(ends.map(({ calls }) => calls));
    return total(made.map((count) => effortOfRun(instance.problem, setUp, count, READINGS)));
  }
}

function stopKey(setUp: SetUp, evaluations: number, { number }: Priced): string {
  return `${algorithmOf(setUp.algorithm).dependsOnLength ? evaluations : ""} ${number} ${keyOfSetUp(setUp)}`;
}
