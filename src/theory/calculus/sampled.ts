import type { DistanceModel } from "../../distances/model.js";
import type { Runner } from "../../engine/runner.js";
import type { Task } from "../../engine/stage.js";
import {
  packDistance,
  packOperator,
  type PortableDistance,
  type PortableOperator,
  unpackDistance,
  unpackOperator,
} from "../../readers/portable.js";
import type { OperatorModel } from "../../operators/model.js";
import { Move } from "../../operators/move.js";
import { identity } from "../../permutation/permutation.js";
import { createRandom, shuffle } from "../../random/random.js";
import type { Estimate } from "../../stats/estimate.js";
import { estimateMean } from "../../stats/intervals.js";

interface ChangeInput {
  readonly operator: PortableOperator;
  readonly distance: PortableDistance;
  readonly n: number;
  readonly seed: number;
  readonly samples: number;
  readonly perUnit: number;
}

export const changeSamples: Task<ChangeInput, number[]> = {
  url: import.meta.url,
  name: "changeSamples",
  async prepare(input) {
    const { n, seed, samples, perUnit } = input;
    const [operator, distance] = [await unpackOperator(input.operator), await unpackDistance(input.distance)];
    const between = distance.meter(n);
    const move = new Move(n);
    return (unit) => {
      const random = createRandom(seed, "calculus", operator.name, n, unit);
      const [p, moved] = [identity(n), identity(n)];
      return Array.from({ length: Math.min(perUnit, samples - unit * perUnit) }, () => {
        // Only a user's own can depend on where the move starts.
        if (operator.plugin || !distance.definition) shuffle(p, random);
        moved.set(p);
        operator.draw(move, p, random);
        move.apply(moved);
        return between(p, moved);
      });
    };
  },
};

export async function sampledChange(
  operator: OperatorModel,
  distance: DistanceModel,
  n: number,
  samples: number,
  seed: number,
  runner: Runner,
): Promise<Estimate> {
  const perUnit = Math.ceil(1e5 / n);
  const input = { operator: packOperator(operator), distance: packDistance(distance), n, seed, samples, perUnit };
  const label = `${operator.name} under ${distance.name}, n = ${n}`;
  const stage = {
    label,
    task: changeSamples,
    input,
    units: Math.ceil(samples / perUnit),
    workPerUnit: perUnit,
    noun: "moves",
    brief: samples * n < 2e6,
  };
  const greatest = distance.definition?.max(n);
  return estimateMean((await runner.run(stage)).flat(), { least: 0, greatest, scale: greatest ?? n });
}

const GROWTH_SAMPLES = 400;
const LONGEST_TYPICAL_CYCLE = 500;

/**
 * Whether the mean change levels off, judged at two lengths that both dwarf any induced cycle. A user's
 * own operator or distance may not work at other lengths.
 */
export async function staysBounded(
  operator: OperatorModel,
  distance: DistanceModel,
  runner: Runner,
): Promise<boolean | null> {
  const { kmax = 2, alpha } = operator.cycleLength ?? {};
  const typicalCycle = alpha === undefined ? kmax : 2 / (1 - alpha);
  if (operator.plugin || !distance.definition || typicalCycle > LONGEST_TYPICAL_CYCLE) return null;
  const shorter = Math.max(64, Math.ceil(10 * typicalCycle));
  const meanAt = async (n: number): Promise<number> =>
    (await sampledChange(operator, distance, n, GROWTH_SAMPLES, 0, runner)).value ?? 0;
  const [small, large] = [await meanAt(shorter), await meanAt(16 * shorter)];
  // Even a logarithm grows by more than this gap, which is left open for sampling error.
  return large <= 1.25 * small ? true : large >= 1.4 * small ? false : null;
}
