import { Position } from "../algorithms/position.js";
import { type Algorithm, algorithmOf } from "../algorithms/registry.js";
import { PlainRun, type Run } from "../algorithms/run.js";
import type { Tier } from "../engine/tier.js";
import { SearchKernel } from "../kernel/search-kernel.js";
import type { OperatorModel } from "../operators/model.js";
import type { ProblemModel } from "../problems/model.js";
import { FullTracker } from "../problems/trackers/full.js";
import type { Xoshiro } from "../random/random.js";
import { AskingRun, searchByAsking } from "./asking-run.js";
import { FinishingRun } from "./finishing-run.js";
import type { Asking } from "./interleaving.js";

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
    const plain = (): PlainRun => this.plainRun(operator, random);
    const quick = (): Run => {
      if (tier === "plain") return plain();
      if (this.kernel === undefined) this.kernel = tier === "kernel" ? SearchKernel.of(problem) : null;
      const run = this.kernel?.start(operator, random) ? this.kernel : plain();
      return (finishing = this.finishing(run, operator, length));
    };
    const bests = algorithmOf(algorithm).search({ quick, plain }, readings, acceptTies);
    this.evaluations = finishing?.evaluations ?? length;
    return bests;
  }

  /** The same run, which leaves a program's evaluations to the caller, so that many runs can be under way at once. */
  *ask(...run: Parameters<Searcher["run"]>): Asking<{ bests: Int32Array[]; evaluations: number }> {
    if (!this.problem.values || this.tier === "plain")
      return { bests: this.run(...run), evaluations: this.evaluations };
    const [algorithm, operator, readings, acceptTies, random] = run;
    const length = readings[readings.length - 1];
    let finishing: FinishingRun | undefined;
    const finish = (inner: Run): FinishingRun => (finishing = this.finishing(inner, operator, length));
    const start = {
      quick: () => AskingRun.start(this.problem, operator, random, finish),
      plain: () => this.plainRun(operator, random),
    };
    const bests = yield* searchByAsking(algorithmOf(algorithm), start, readings, acceptTies);
    return { bests, evaluations: finishing?.evaluations ?? length };
  }

  private plainRun(operator: OperatorModel, random: Xoshiro): PlainRun {
    const { problem, tier } = this;
    this.position ??= new Position(problem, tier === "plain" ? new FullTracker(problem) : undefined);
    return new PlainRun(this.position, operator, random);
  }

  private finishing(run: Run, operator: OperatorModel, length: number): FinishingRun {
    const spare = (): Position => (this.spare ??= new Position(this.problem));
    return new FinishingRun(run, operator, length, spare, this.goal);
  }
}
