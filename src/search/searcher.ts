import type { Tier } from "../engine/tier.js";
import { SearchKernel } from "../kernel/search-kernel.js";
import type { OperatorModel } from "../operators/model.js";
import type { ProblemModel } from "../problems/model.js";
import { FullTracker } from "../problems/trackers/full.js";
import type { Xoshiro } from "../random/random.js";
import { Position } from "../algorithms/position.js";
import { runAnnealing } from "../algorithms/self-tuning-lam.js";
import { PlainRun, type Run } from "../algorithms/run.js";
import type { Algorithm } from "../algorithms/registry.js";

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
    const run = this.start(operator, random);
    const bests: Int32Array[] = [];
    if (algorithm === "sa") runAnnealing(run, readings, () => bests.push(run.best()));
    else {
      for (const [i, reading] of readings.entries()) {
        run.climb(reading - (readings[i - 1] ?? 0), acceptTies);
        bests.push(run.best());
      }
    }
    return bests;
  }

  private start(operator: OperatorModel, random: Xoshiro): Run {
    const { problem, tier } = this;
    if (this.kernel === undefined) this.kernel = tier === "kernel" ? SearchKernel.of(problem) : null;
    if (this.kernel?.start(operator, random)) return this.kernel;
    this.position ??= new Position(problem, tier === "plain" ? new FullTracker(problem) : undefined);
    return new PlainRun(this.position, operator, random);
  }
}
