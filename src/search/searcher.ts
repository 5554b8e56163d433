import { SearchKernel } from "../kernel/search-kernel.js";
import type { OperatorModel } from "../operators/model.js";
import type { ProblemModel } from "../problems/model.js";
import { FullTracker } from "../problems/trackers/full.js";
import type { Xoshiro } from "../random/random.js";
import { Position } from "../algorithms/position.js";
import { runAnnealing } from "../algorithms/self-tuning-lam.js";
import { PlainWalker, type Walker } from "../algorithms/run.js";
import type { Algorithm } from "../algorithms/registry.js";

/** How moves are priced. With whole numbers, all three give the same run, move for move. */
export type Pricing = "kernel" | "incremental" | "full";

/** Runs searches on one instance, and keeps what they can share. */
export class Searcher {
  private kernel?: SearchKernel | null;
  private position?: Position;

  constructor(
    readonly problem: ProblemModel,
    private readonly pricing: Pricing = "kernel",
  ) {}

  /** One run, whose length is the last of `readings`: the best permutation seen by each. */
  run(
    algorithm: Algorithm,
    operator: OperatorModel,
    readings: readonly number[],
    acceptTies: boolean,
    random: Xoshiro,
  ): Int32Array[] {
    const walker = this.walker(operator, random);
    const bests: Int32Array[] = [];
    if (algorithm === "sa") runAnnealing(walker, readings, () => bests.push(walker.best()));
    else {
      for (const [i, reading] of readings.entries()) {
        walker.climb(reading - (readings[i - 1] ?? 0), acceptTies);
        bests.push(walker.best());
      }
    }
    return bests;
  }

  private walker(operator: OperatorModel, random: Xoshiro): Walker {
    const { problem, pricing } = this;
    if (this.kernel === undefined) this.kernel = pricing === "kernel" ? SearchKernel.of(problem) : null;
    if (this.kernel?.start(operator, random)) return this.kernel;
    this.position ??= new Position(problem, pricing === "full" ? new FullTracker(problem) : undefined);
    return new PlainWalker(this.position, operator, random);
  }
}
