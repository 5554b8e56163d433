import type { Tier } from "../engine/tier.js";
import type { Task } from "../engine/stage.js";
import { type PortableOperator, type PortableProblem, unpackOperator, unpackProblem } from "../readers/portable.js";
import { findBuiltInProblem, generateProblem } from "../readers/built-in.js";
import { withSense, withVariant } from "../readers/variants.js";
import type { VariantOptions } from "../problems/variant.js";
import { createXoshiro } from "../random/random.js";
import { type Algorithm, algorithmOf } from "../algorithms/registry.js";
import { type Asking, confirmedValue, interleavable } from "./interleaving.js";
import { Searcher } from "./searcher.js";

export interface RunsInput {
  readonly problem: PortableProblem;
  /** The built-in family that gives each run an instance of its own. */
  readonly family?: string;
  /** What is asked of each of those instances, and their length before that changes it. */
  readonly variant?: VariantOptions;
  readonly familyLength?: number;
  readonly operators: readonly PortableOperator[];
  readonly algorithms: readonly Algorithm[];
  readonly lengths: readonly number[];
  readonly acceptTies: boolean;
  readonly seed: number;
  readonly tier: Tier;
  /** A race reads one annealing run along its way, and keeps the best permutation. An experiment anneals afresh for each length. */
  readonly purpose: "experiment" | "race";
}

export interface RunOutcome {
  /** The best objective seen, at each length. */
  values: number[];
  /** How close another value must be to tie with each. Absent where values are compared exactly. */
  tolerances?: number[];
  solution?: Int32Array;
}

export const searchRuns: Task<RunsInput, RunOutcome> = {
  url: import.meta.url,
  name: "searchRuns",
  async prepare(input) {
    const { algorithms, lengths, acceptTies, seed, tier, purpose } = input;
    const problem = await unpackProblem(input.problem);
    const operators = await Promise.all(input.operators.map(unpackOperator));
    const family = findBuiltInProblem(input.family ?? "");
    let current = { instance: 0, searcher: new Searcher(problem, tier) };
    function* outcomeOf(unit: number, run: number, searcher: Searcher): Asking<RunOutcome> {
      const operator = operators[unit % operators.length];
      const algorithm = algorithms[Math.floor(unit / operators.length) % algorithms.length];
      const isAfresh = algorithmOf(algorithm).dependsOnLength && purpose === "experiment";
      const bests: Int32Array[] = [];
      for (const readings of isAfresh ? lengths.map((length) => [length]) : [lengths]) {
        const random = createXoshiro(seed, purpose, algorithm, operator.name, run, ...(isAfresh ? readings : []));
        bests.push(...(yield* searcher.ask(algorithm, operator, readings, acceptTies, random)).bests);
      }
      const values: number[] = [];
      for (const best of bests) values.push(yield* confirmedValue(searcher.problem, best));
      if (purpose === "race") return { values, solution: bests[bests.length - 1] };
      const tolerances = values.map((value) => searcher.problem.tolerance(value));
      return tolerances.some(Boolean) ? { values, tolerances } : { values };
    }
    return interleavable((unit) => {
      const run = Math.floor(unit / (operators.length * algorithms.length));
      if (family && current.instance !== run) {
        const instance = withVariant(
          generateProblem(family, input.familyLength ?? problem.n, seed, run),
          input.variant,
        );
        current = { instance: run, searcher: new Searcher(withSense(instance, problem.sense), tier) };
      }
      const { searcher } = current;
      return { objective: searcher.problem, asking: outcomeOf(unit, run, searcher) };
    });
  },
};
