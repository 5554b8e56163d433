import type { Runner } from "../../engine/runner.js";
import type { Task } from "../../engine/stage.js";
import type { OperatorModel } from "../../operators/model.js";
import { probabilities } from "../../operators/move-set.js";
import { Move } from "../../operators/move.js";
import { identity } from "../../permutation/permutation.js";
import { createRandom, shuffle } from "../../random/random.js";
import { packOperator, type PortableOperator, unpackOperator } from "../../readers/portable.js";
import { type Estimate, exact, missing } from "../../stats/estimate.js";
import { estimateMean } from "../../stats/intervals.js";
import { range } from "../../stats/summary.js";
import type { Feature } from "../result.js";
import { byFeature, columnMeter, columnsEffort, FEATURE_DISTANCES } from "../shapes/feature-columns.js";

const COLUMNS = Object.values(FEATURE_DISTANCES);
const SAMPLES = 4000;

interface DisturbanceInput {
  readonly operator: PortableOperator;
  readonly n: number;
  readonly seed: number;
  /** The nanoseconds that it may take. */
  readonly time: number;
}

/** One unit, which gives an estimate for each column: over every move if they fit the time, and else over a sample. */
export const measureMoves: Task<DisturbanceInput, Estimate[]> = {
  url: import.meta.url,
  name: "measureMoves",
  async prepare({ n, seed, time, ...packed }) {
    const operator = await unpackOperator(packed.operator);
    const { listing } = operator;
    const [move, unmoved, arrangement] = [new Move(n), identity(n), identity(n)];
    const [measure, row] = [columnMeter(COLUMNS, n), new Float64Array(COLUMNS.length)];
    const measureMove = (): void => {
      arrangement.set(unmoved);
      move.apply(arrangement);
      measure(arrangement, row);
    };
    const affordable = Math.max(100, Math.floor(time / columnsEffort(n)));
    return () => {
      if (listing?.count(n) && !listing.chancesDiffer && listing.count(n) <= affordable) {
        const [means, probabilityOf] = [COLUMNS.map(() => 0), probabilities(listing, n)];
        listing.forEach(n, move, (group) => {
          measureMove();
          for (let i = 0; i < means.length; i++) means[i] += probabilityOf(group) * row[i];
        });
        return means.map(exact);
      }
      const [p, random] = [identity(n), createRandom(seed, "disturbs", operator.name)];
      const samples = COLUMNS.map(() => new Float64Array(Math.min(SAMPLES, affordable)));
      for (let sample = 0; sample < samples[0].length; sample++) {
        // Only a user's own can depend on where the move starts.
        if (operator.plugin) shuffle(p, random);
        operator.draw(move, p, random);
        measureMove();
        for (let i = 0; i < samples.length; i++) samples[i][sample] = row[i];
      }
      // The moves of a built-in operator that a sample misses are like the rest. A user's may be anything.
      return samples.map((values) => estimateMean(values, { least: 0, scale: operator.plugin ? 1 : range(values)[1] }));
    };
  },
};

/** The mean change that one move makes to each feature, as a share of that between unrelated permutations. */
export async function disturbanceOf(
  operator: OperatorModel,
  { n, seed, time }: Omit<DisturbanceInput, "operator">,
  runner: Runner,
): Promise<Record<Feature, Estimate>> {
  if (n < 2) return byFeature(() => missing("exact", "there is only one permutation"));
  const [estimates] = await runner.run({
    label: `what ${operator.name} disturbs`,
    task: measureMoves,
    input: { operator: packOperator(operator), n, seed, time },
    units: 1,
    workPerUnit: 1,
    noun: "operators",
    brief: !operator.plugin && n <= 100,
  });
  return byFeature((feature) =>
    FEATURE_DISTANCES[feature].unrelated(n) > 0
      ? estimates[COLUMNS.indexOf(FEATURE_DISTANCES[feature])]
      : missing("exact", `at n = ${n}, no two permutations differ in it`),
  );
}
