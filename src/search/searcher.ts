import { Position } from "../algorithms/position.js";
import { type Algorithm, algorithmOf } from "../algorithms/registry.js";
import { PlainRun, type Run } from "../algorithms/run.js";
import type { Tier } from "../engine/tier.js";
import { SearchKernel } from "../kernel/search-kernel.js";
import type { OperatorModel } from "../operators/model.js";
import type { ProblemModel } from "../problems/model.js";
import { FullTracker } from "../problems/trackers/full.js";
import type { Xoshiro } from "../random/random.js";
import { FinishingRun } from "./finishing-run.js";

/** Runs searches on one instance, and keeps what they can share. */
export class Searcher {
  /** What the latest run evaluated, apart from its start. It is less than its length if the run finished early. */
  evaluations = 0;
  private kernel?: SearchKernel | null;
  private position?: Position;
  private spare?: Position;

  /** `goal` is a cost that is known to be unbeatable. */
  constructor(
    readonly problem: ProblemModel,
    private readonly tier: Tier = "kernel",
    private readonly goal?: number,
  ) {}

  /** One run, whose length is the last of `readings`: the best permutation seen by each. */
  run(
    algorithm: Algorithm,
    operator: OperatorModel,
    readings: readonly number[],
    acceptTies: boolean,
    random: Xoshiro,
  ): Int32Array[] {
    const { problem, tier } = this;
    const length = readings[readings.length - 1];
    let finishing: FinishingRun | undefined;
    const plain = (): PlainRun => {
      this.position ??= new Position(problem, tier === "plain" ? new FullTracker(problem) : undefined);
      return new PlainRun(this.position, operator, random);
    };
    const quick = (): Run => {
      if (tier === "plain") return plain();
      if (this.kernel === undefined) this.kernel = tier === "kernel" ? SearchKernel.of(problem) : null;
      const run = this.kernel?.start(operator, random) ? this.kernel : plain();
      const spare = (): Position => (this.spare ??= new Position(problem));
      return (finishing = new FinishingRun(run, operator, length, spare, this.goal));
    };
    const bests = algorithmOf(algorithm).search({ quick, plain }, readings, acceptTies);
    this.evaluations = finishing?.evaluations ?? length;
    return bests;
  }
}
