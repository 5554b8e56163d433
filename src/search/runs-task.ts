import { algorithmOf } from "../algorithms/registry.js";
import type { Asking } from "../algorithms/run.js";
import type { SetUp } from "../algorithms/set-up.js";
import type { Task } from "../engine/stage.js";
import type { Tier } from "../engine/tier.js";
import type { VariantOptions } from "../problems/variant.js";
import { createXoshiro } from "../random/random.js";
import { findBuiltInProblem, generateProblem } from "../readers/built-in.js";
import {
  packCrossover,
  packOperator,
  type PortableCrossover,
  type PortableOperator,
  type PortableProblem,
  unpackCrossover,
  unpackOperator,
  unpackProblem,
} from "../readers/portable.js";
import { withSense, withVariant } from "../readers/variants.js";
import { interleavable } from "./interleaving.js";
import { type RunEnd, Searcher } from "./searcher.js";

/** A run, with its set-up and instance as indexes. */
interface PackedOrder {
  readonly setUp: number;
  readonly instance: number;
  readonly readings: readonly number[];
  readonly stream: readonly (string | number)[];
  readonly keepsSolutions?: boolean;
}

interface PackedSetUp extends Omit<SetUp, "operator" | "crossover" | "kick"> {
  readonly operator: PortableOperator;
  readonly crossover?: PortableCrossover;
  readonly kick?: PortableOperator;
}

export function packSetUp({ algorithm, operator, crossover, kick, population, acceptTies }: SetUp): PackedSetUp {
  return {
    algorithm,
    operator: packOperator(operator),
    crossover: crossover && packCrossover(crossover),
    kick: kick && packOperator(kick),
    population,
    acceptTies,
  };
}

async function unpackSetUp({ operator, crossover, kick, ...rest }: PackedSetUp): Promise<SetUp> {
  return {
    ...rest,
    operator: await unpackOperator(operator),
    crossover: crossover && (await unpackCrossover(crossover)),
    kick: kick && (await unpackOperator(kick)),
  };
}

export interface RunsInput {
  readonly setUps: readonly PackedSetUp[];
  readonly instances: readonly { problem: PortableProblem; seed: number; goal?: number }[];
  readonly orders: readonly PackedOrder[];
  readonly tier: Tier;
  /**
   * Without it, a unit is one order, and gives a `RunEnd`. With it, the units go round the orders again and again,
   * and give what is stored. A built-in `family` gives each round an instance of its own, of length `n` before the
   * `variant` changes that.
   */
  readonly experiment?: { readonly family?: string; readonly n?: number; readonly variant?: VariantOptions };
}

/** What an experiment stores of a unit. */
export interface RunOutcome {
  /** The best objective seen, at each length. */
  values: number[];
  /** How close another value must be to tie with each. Absent where values are compared exactly. */
  tolerances?: number[];
  /** The evaluations that a run had made when it had nothing left to try. Absent if it went on. */
  endedAt?: number;
}

/** The one task that runs set-ups. */
export const searchRuns: Task<RunsInput, RunOutcome> = {
  url: import.meta.url,
  name: "searchRuns",
  async prepare({ instances, orders, tier, experiment, ...packed }) {
    const [setUps, searchers]: [SetUp[], Searcher[]] = [[], []];
    for (const { problem, goal } of instances) searchers.push(new Searcher(await unpackProblem(problem), tier, goal));
    for (const setUp of packed.setUps) setUps.push(await unpackSetUp(setUp));
    const family = findBuiltInProblem(experiment?.family ?? "");
    const heldRounds = instances.map(() => 0);

    function searcherOf(instance: number, round: number): Searcher {
      if (!family || heldRounds[instance] === round) return searchers[instance];
      const { n, sense } = searchers[instance].problem;
      const generated = generateProblem(family, experiment?.n ?? n, instances[instance].seed, round);
      heldRounds[instance] = round;
      return (searchers[instance] = new Searcher(withSense(withVariant(generated, experiment?.variant), sense), tier));
    }

    function* endOf(searcher: Searcher, order: PackedOrder): Asking<RunEnd> {
      const random = createXoshiro(instances[order.instance].seed, ...order.stream);
      const end = yield* searcher.run(setUps[order.setUp], order.readings, random);
      return order.keepsSolutions ? end : { ...end, solutions: end.solutions.slice(-1) };
    }

    /** Where a longer run cannot stand for a shorter, an experiment makes one for each length. */
    function* outcomeOf(searcher: Searcher, order: PackedOrder, round: number): Asking<RunOutcome> {
      const { dependsOnLength, whyItEnds } = algorithmOf(setUps[order.setUp].algorithm);
      const runs = dependsOnLength
        ? order.readings.map((length) => ({ readings: [length], stream: [...order.stream, round, length] }))
        : [{ stream: [...order.stream, round] }];
      const ends: RunEnd[] = [];
      for (const run of runs) ends.push(yield* endOf(searcher, { ...order, ...run }));
      const values = ends.flatMap((end) => end.values);
      const { evaluations } = ends[ends.length - 1];
      const tolerances = values.map((value) => searcher.problem.tolerance(value));
      return {
        values,
        ...(tolerances.some(Boolean) && { tolerances }),
        ...(whyItEnds && evaluations < Math.max(...order.readings) && { endedAt: evaluations }),
      };
    }

    return interleavable<RunOutcome>((unit) => {
      const [order, round] = [orders[unit % orders.length], Math.floor(unit / orders.length)];
      const searcher = searcherOf(order.instance, round);
      const asking = experiment ? outcomeOf(searcher, order, round) : endOf(searcher, order);
      return { objective: searcher.problem, asking };
    });
  },
};
