// Effort is a model of nanoseconds. It sizes samples and races, which must not depend on a clock.
import { algorithmOf } from "../algorithms/registry.js";
import type { SetUp } from "../algorithms/set-up.js";
import type { Tier } from "../engine/tier.js";
import { hasKernelDraw } from "../kernel/search-kernel.js";
import { partsOf } from "../operators/mix.js";
import type { OperatorModel } from "../operators/model.js";
import { LISTED, Move } from "../operators/move.js";
import { identity } from "../permutation/permutation.js";
import type { ProblemModel } from "../problems/model.js";
import { trackerOf } from "../problems/trackers/full.js";
import { createRandom, createXoshiro, randomPermutation } from "../random/random.js";
import { mean, total } from "../stats/summary.js";
import { priceInKernel, type Shape } from "./kernel-costs.js";
import { CALLS_AROUND_A_RUN } from "./searcher.js";
import { mostCallsOfProofs } from "./stall-proof.js";

const TO_START_A_RUN = 30_000;
/** `probes` is the number of moves, the same every time, over which a mean is taken. */
const KERNEL = { probes: 256, move: 30, randomNumber: 13, choiceInMix: 20 };
const TYPESCRIPT = { probes: 32, draw: 50, listedPosition: 10, segmentPosition: 0.5 };
const PLUGIN = { draw: 100, element: 30 };
/** Outside the kernel, a run also decides on each move, and makes some. */
const PLAIN_RUN = { decision: 90, perMove: 1.3 };

function remembered<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => (known.has(key) ? known : known.set(key, compute(key))).get(key) as Value;
}

const inTypeScript = remembered((problem: ProblemModel) => {
  const [{ n }, tracker] = [problem, trackerOf(problem)];
  return remembered((operator: OperatorModel) => {
    const { probes, listedPosition, segmentPosition } = TYPESCRIPT;
    const random = createRandom(0, "effort");
    const [p, move] = [randomPermutation(n, random), new Move(n)];
    const effort = { draw: operator.plugin ? PLUGIN.draw + PLUGIN.element * n : TYPESCRIPT.draw, price: 0 };
    for (let i = 0; i < probes; i++) {
      operator.draw(move, p, random);
      const writing = move.kind === LISTED ? listedPosition * move.size : segmentPosition * (move.end - move.start);
      effort.draw += writing / probes;
      effort.price += tracker.effort(move) / probes;
    }
    return effort;
  });
});

function effortOfPart(part: OperatorModel, shape: Shape): number {
  // A second stream follows the first to count its draws. A counting wrapper would slow the operator for later runs.
  const [random, follower] = [createXoshiro(0, "effort"), createXoshiro(0, "effort")];
  const lags = (): boolean => follower.state[0] !== random.state[0] || follower.state[1] !== random.state[1];
  const [p, move] = [identity(shape.n), new Move(shape.n)];
  let sum = 0;
  for (let i = 0; i < KERNEL.probes; i++) {
    part.draw(move, p, random);
    for (; lags(); follower.bits()) sum += KERNEL.randomNumber;
    sum += priceInKernel(move, shape);
  }
  return KERNEL.move + sum / KERNEL.probes;
}

const inKernel = remembered((problem: ProblemModel) => {
  const layout = problem.searchLayout?.();
  if (!layout) return undefined;
  const { parts, ...sizes } = layout;
  const shape = { ...sizes, n: problem.n, bytes: total(parts.map(({ byteLength }) => byteLength)) };
  return remembered(
    (operator: OperatorModel) =>
      mean(partsOf(operator).map((part) => effortOfPart(part, shape))) + (operator.parts ? KERNEL.choiceInMix : 0),
  );
});

/** Outside the kernel: drawing one move, and pricing it. */
export function effortOfMove(
  problem: ProblemModel,
  operator: OperatorModel,
): Readonly<{ draw: number; price: number }> {
  return inTypeScript(problem)(operator);
}

/** On the quickest tier, up to `tier`, that holds the set-up. */
export function effortPerEvaluation(problem: ProblemModel, setUp: SetUp, tier: Tier = "kernel"): number {
  const algorithm = algorithmOf(setUp.algorithm);
  const move = (operator: OperatorModel): number => {
    const kernel = tier === "kernel" && algorithm.searchInKernel && hasKernelDraw(operator) && inKernel(problem);
    if (kernel) return kernel(operator);
    const { draw, price } = effortOfMove(problem, operator);
    return PLAIN_RUN.decision + PLAIN_RUN.perMove * (draw + (tier === "plain" ? problem.effort : price));
  };
  return algorithm.effort({ move, evaluation: problem.effort }, setUp);
}

/** A whole run. At a reading, a built-in objective is worked out afresh, and a user's has been told. */
export function effortOfRun(problem: ProblemModel, setUp: SetUp, evaluations: number, readings: number): number {
  const inFull = problem.data ? 1 + readings : CALLS_AROUND_A_RUN;
  return TO_START_A_RUN + evaluations * effortPerEvaluation(problem, setUp) + inFull * problem.effort;
}

/** No run of this length takes more calls. */
export function mostCallsOfRun(setUp: SetUp, evaluations: number): number {
  return evaluations + mostCallsOfProofs(setUp, evaluations) + CALLS_AROUND_A_RUN;
}
