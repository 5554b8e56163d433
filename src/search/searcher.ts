import type { Tier } from "../engine/tier.js";
import { SearchKernel } from "../kernel/search-kernel.js";
import type { OperatorModel } from "../operators/model.js";
import type { ProblemModel } from "../problems/model.js";
import { FullTracker } from "../problems/trackers/full.js";
import type { Xoshiro } from "../random/random.js";
import { Position } from "../algorithms/position.js";
import { PlainRun, type Run } from "../algorithms/run.js";
import { type Algorithm, algorithmOf } from "../algorithms/registry.js";

/** Runs searches on one instance, and keeps what they can share. */
export class Searcher {
  private kernel?: SearchKernel | null;
  private position?: Position;

  constructor(
    readonly problem: ProblemModel,
    private readonly tier: Tier = "kernel",
  ) {}

  /** One run, whose length is the last of `readings`: the best permutation seen by each. */
  run(
    algorithm: Algorithm,
    operator: OperatorModel,
    readings: readonly number[],
    acceptTies: boolean,
    random: Xoshiro,
  ): Int32Array[] {
    const plain = (): PlainRun => new PlainRun(this.plainPosition(), operator, random);
    const quick = (): Run => {
      if (this.kernel === undefined) this.kernel = this.tier === "kernel" ? SearchKernel.of(this.problem) : null;
      return this.kernel?.start(operator, random) ? this.kernel : plain();
    };
    return algorithmOf(algorithm).search({ quick, plain }, readings, acceptTies);
  }

  private plainPosition(): Position {
    const { problem, tier } = this;
    return (this.position ??= new Position(problem, tier === "plain" ? new FullTracker(problem) : undefined));
  }
}
