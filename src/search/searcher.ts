import { type Best, Monitor } from "../algorithms/monitor.js";
import { Position } from "../algorithms/position.js";
import { algorithmOf } from "../algorithms/registry.js";
import { type Asking, Run } from "../algorithms/run.js";
import type { SetUp } from "../algorithms/set-up.js";
import type { Tier } from "../engine/tier.js";
import { breedsInKernel, GeneticKernel } from "../kernel/genetic-kernel.js";
import { SearchKernel } from "../kernel/search-kernel.js";
import { costSign, type ProblemModel } from "../problems/model.js";
import { checkSameValue } from "../problems/plugin/repeatable.js";
import { FullTracker } from "../problems/trackers/full.js";
import type { Xoshiro } from "../random/random.js";
import { StallProof } from "./stall-proof.js";

export interface RunEnd {
  /** The best objective at each reading. */
  values: number[];
  /** The best permutation at each reading that keeps one. */
  solutions: Int32Array[];
  /** The calls of a user's `evaluate` that it took, or would take: with its start, its proofs and a last check. */
  calls: number;
  /** Fewer than its length if it finished early. */
  evaluations: number;
}

/** A run's start, and a second look at its result. */
export const CALLS_AROUND_A_RUN = 2;

/** A problem whose optimum is known is mostly small, and soon solved. */
const FIRST_LOOK_FOR_A_GOAL = 128;

/** Runs set-ups on one instance, on the quickest tier that holds them, and keeps what the runs can share. */
export class Searcher {
  private kernel?: SearchKernel | null;
  private breeder?: GeneticKernel | null;
  private position?: Position;
  private spare?: Position;

  /** `goal` is a cost that is known to be unbeatable. The plain tier never ends a run early. */
  constructor(
    readonly problem: ProblemModel,
    private readonly tier: Tier = "kernel",
    private readonly goal?: number,
  ) {}

  /** One run, whose length is the last of `readings`. */
  *run(setUp: SetUp, readings: readonly number[], random: Xoshiro): Asking<RunEnd> {
    const { problem, tier, goal } = this;
    const algorithm = algorithmOf(setUp.algorithm);
    const valueOf = ({ solution, value }: Best): number => (value ?? problem.value(solution)) + 0;
    const proof = new StallProof(setUp, readings[readings.length - 1], () => (this.spare ??= new Position(problem)));
    const isOver = (best: Best, evaluations: number): boolean =>
      (goal !== undefined && costSign(problem.sense) * valueOf(best) <= goal) || proof.holds(best, evaluations);
    let run: Run | SearchKernel | GeneticKernel;
    const firstLook = goal === undefined ? undefined : FIRST_LOOK_FOR_A_GOAL;
    const monitor = new Monitor(readings, () => run.best(), tier === "plain" ? undefined : isOver, firstLook);

    const members = algorithm.breeding?.members(setUp, problem.n, monitor.length) ?? 0;
    const breeder = algorithm.breeding && breedsInKernel(setUp) && this.breederFor(members);
    if (algorithm.searchInKernel && this.kernel === undefined)
      this.kernel = tier === "kernel" ? SearchKernel.of(problem) : null;
    if (algorithm.breeding && breeder) {
      run = breeder;
      yield* algorithm.breeding.inKernel(breeder.start(setUp, members, random), monitor, problem.n, members);
    } else if (algorithm.searchInKernel && this.kernel?.start(setUp.operator, random, setUp.kick)) {
      run = this.kernel;
      algorithm.searchInKernel(run, monitor, setUp);
    } else {
      this.position ??= new Position(problem, tier === "plain" ? new FullTracker(problem) : undefined);
      run = new Run(problem, this.position, random, monitor);
      yield* algorithm.search(run, setUp);
    }

    const bests = monitor.results();
    const [values, solutions, last] = [bests.map(valueOf), bests.map(({ solution }) => solution), bests.length - 1];
    if (!problem.data) checkSameValue(problem, solutions[last], values[last], (yield [solutions[last]])[0]);
    const { evaluations } = monitor;
    return { values, solutions, evaluations, calls: evaluations + proof.calls + CALLS_AROUND_A_RUN };
  }

  private breederFor(members: number): GeneticKernel | null {
    if (this.tier !== "kernel" || this.breeder === null) return null;
    if (!this.breeder || this.breeder.mostMembers < members) this.breeder = GeneticKernel.of(this.problem, members);
    return this.breeder;
  }
}
