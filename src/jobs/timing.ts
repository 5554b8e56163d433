import type { Stage } from "../engine/stage.js";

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
