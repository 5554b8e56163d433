import type { OperatorModel } from "../operators/model.js";
import { LISTED, Move } from "../operators/move.js";
import type { ProblemModel } from "../problems/model.js";
import { trackerOf } from "../problems/trackers/full.js";
import { createRandom, randomPermutation } from "../random/random.js";

const PROBES = 32;
const KERNEL_SPEEDUP = 2;

/** Roughly the nanoseconds that a run takes for each evaluation. It sizes races, which must not depend on a clock. */
export function effortPerEvaluation(problem: ProblemModel, operator: OperatorModel): number {
  const { n } = problem;
  const random = createRandom(0, "effort");
  const [p, move, tracker] = [randomPermutation(n, random), new Move(n), trackerOf(problem)];
  let effort = operator.plugin ? 100 + 30 * n : 60;
  for (let i = 0; i < PROBES; i++) {
    operator.draw(move, p, random);
    effort += (tracker.effort(move) + (move.kind === LISTED ? 10 * move.size : 0)) / PROBES;
  }
  return effort / (problem.searchLayout && !operator.plugin ? KERNEL_SPEEDUP : 1);
}
