import type { Stage } from "../engine/stage.js";
import type { Objective } from "../problems/model.js";
import { createRandom, randomPermutation } from "../random/random.js";

const EVALUATING_MILLISECONDS = 20;
const WARM_UP_MILLISECONDS = 300;
const TIMED_MILLISECONDS = 400;

/** Steps through the units in a scattered order. */
const STRIDE = 7919;

/** The seconds that one unit takes on this thread. Units are timed in whole rounds of `round`, which may differ in cost. */
export async function secondsPerUnit<Input>({ task, input, units }: Stage<Input, unknown>, round = 1): Promise<number> {
  const runUnit = await task.prepare(input);
  let done = 0;
  const runFor = (milliseconds: number): number => {
    const [started, first] = [performance.now(), done];
    do runUnit((done++ * (round > 1 ? 1 : STRIDE)) % units);
    while (done % round !== 0 || performance.now() - started < milliseconds);
    return (performance.now() - started) / 1000 / (done - first);
  };
  const cold = runFor(WARM_UP_MILLISECONDS);
  // Work this slow has nothing to warm up, and should not keep the user waiting twice.
  return cold * round > 1 ? cold : runFor(TIMED_MILLISECONDS);
}

/** The cost of a user's own objective is not known until it has been timed. */
export function secondsPerEvaluation({ n, value }: Objective): number {
  const random = createRandom(0, "timing");
  const started = performance.now();
  let evaluations = 0;
  for (; performance.now() - started < EVALUATING_MILLISECONDS; evaluations++) value(randomPermutation(n, random));
  return (performance.now() - started) / 1000 / Math.max(1, evaluations);
}
