import { type Estimate, exact, missing } from "../../stats/estimate.js";
import { areAllEqual, estimateMean, estimateShare, estimateSlope } from "../../stats/intervals.js";
import { divide } from "../../stats/summary.js";
import { NO_CALLS } from "../budget.js";
import type { Feature, Inheritance } from "../result.js";
import { sampleMatings } from "../sampled/matings-task.js";
import { byFeature } from "../shapes/feature-columns.js";
import { unrelatedNovelty } from "../shapes/novelty.js";
import { shared, type Subject } from "../study.js";
import type { Measure } from "./model.js";

function disturbsOf(n: number, shareOf: (feature: Feature, unrelated: number) => Estimate): Inheritance["disturbs"] {
  const unrelated = unrelatedNovelty(n);
  return byFeature((feature) =>
    unrelated[feature] > 0
      ? shareOf(feature, unrelated[feature])
      : missing("exact", `at n = ${n}, no two permutations differ in it`),
  );
}

/** In the order of the crossovers. */
async function inheritancesOf({
  problem,
  crossovers,
  settings,
  budget,
  seed,
  runner,
}: Subject): Promise<Inheritance[]> {
  const { n } = problem;
  if (n < 2) {
    const none = missing("exact", "there is only one permutation");
    return crossovers.map(() => ({ heritability: none, copies: none, disturbs: byFeature(() => none) }));
  }
  const crossing = crossovers.filter(({ copies }) => !copies);
  const counts = budget.matings(crossing.length, settings.sample);
  const { midparents, offspring } = await sampleMatings(problem, crossing, counts, seed, runner);
  const isFlat = areAllEqual(midparents, problem);
  const whyNoSlope =
    counts.evaluated === 0 ? NO_CALLS : isFlat && "all sampled pairs of parents have the same mean objective";
  const noSlope = whyNoSlope ? missing("sampled", whyNoSlope) : undefined;
  return crossovers.map((crossover) => {
    if (crossover.copies)
      return { heritability: noSlope ?? exact(1), copies: exact(1), disturbs: disturbsOf(n, () => exact(0)) };
    const { values, novelty, copies } = offspring[crossing.indexOf(crossover)];
    return {
      heritability: noSlope ?? estimateSlope(midparents, values),
      copies: estimateShare(copies, counts.pairs),
      disturbs: disturbsOf(n, (feature, unrelated) =>
        estimateMean(divide(novelty[feature], unrelated), { least: 0, scale: 1 }),
      ),
    };
  });
}

const ofCrossovers = shared(async (subject: Subject): Promise<{ crossovers?: Record<string, Inheritance> }> => {
  if (subject.crossovers.length === 0) return {};
  const found = await inheritancesOf(subject);
  return { crossovers: Object.fromEntries(subject.crossovers.map(({ name }, i) => [name, found[i]])) };
});

/** Why a crossover suits: what children inherit of their parents' objective, and of each feature. */
export const inheritance = { ahead: (subject) => ofCrossovers(subject), ofProblem: ofCrossovers } satisfies Measure;
