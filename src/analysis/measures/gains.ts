import { packOperator, packProblem } from "../../readers/portable.js";
import { estimateClustered } from "../../stats/clustered.js";
import { missing } from "../../stats/estimate.js";
import { estimateMean } from "../../stats/intervals.js";
import { mean, total } from "../../stats/summary.js";
import { NO_CALLS } from "../budget.js";
import { enumerationOf, objectiveLimits } from "../evidence.js";
import type { Gain, GainLevel } from "../result.js";
import { movesFor, poolsOf } from "../sampled/gain-levels.js";
import { type GainSums, sampleGains } from "../sampled/gains-tasks.js";
import { overlapsStages, shared, type Study } from "../study.js";
import type { Measure } from "./model.js";

type Tried = GainSums & { readonly movesEach: number };

/** Every operator's gain at one level. On a solution that was not met, any may do as well as the best does where it gains. */
function gainsAt(level: readonly Tried[], typicalGain: number): Gain[] {
  const most = (key: "hits" | "sums"): number => {
    const means = level.map((tried) => mean(tried[key]) / tried.movesEach);
    const best = level[means.indexOf(Math.max(...means))];
    return mean(best[key].filter(Boolean)) / best.movesEach || 0;
  };
  return level.map(({ hits, sums, squares, movesEach: trialsEach }) => ({
    chance: estimateClustered(
      { trialsEach, sums: hits, squares: hits },
      { amount: 1, cluster: most("hits"), greatest: 1 },
    ),
    expected: estimateClustered({ trialsEach, sums, squares }, { amount: typicalGain, cluster: most("sums") }),
  }));
}

/** `gains` is by level, and then by operator. */
const gainsOf = shared(async (study: Study): Promise<{ levels: GainLevel[]; gains: Gain[][] }> => {
  const { problem, operators, seed, racing } = study;
  const pools = await poolsOf(study);
  if (pools.length === 0) {
    const none = missing("sampled", NO_CALLS);
    return {
      levels: [{ evaluations: 0, objective: none }],
      gains: [operators.map(() => ({ chance: none, expected: none }))],
    };
  }
  const trials = operators.flatMap((model, operator) =>
    movesFor(study, model, pools).map((movesEach, level) => ({ operator, level, movesEach })),
  );
  const atlas = (await enumerationOf(study))?.atlas;
  const found = await racing.run({
    label: `${problem.name}: gain by level`,
    task: sampleGains,
    input: {
      problem: packProblem(problem),
      operators: operators.map(packOperator),
      levels: pools.map(({ ends }) => ends.map(({ solution }) => solution)),
      trials,
      seed,
      optimum: atlas?.costs[atlas.order[0]],
    },
    units: trials.length,
    workPerUnit: 1,
    noun: "levels",
    short: overlapsStages(study),
  });
  const limits = await objectiveLimits(study);
  // Where nothing improved, a gain that was missed is taken to be as large as those of the level before.
  let typicalGain = limits.scale ?? 0;
  return {
    levels: pools.map(({ evaluations, ends }) => ({
      evaluations,
      objective: estimateMean(
        ends.map(({ value }) => value),
        limits,
      ),
    })),
    gains: pools.map((_, level) => {
      const tried = trials.flatMap((trial, unit) => (trial.level === level ? [{ ...trial, ...found[unit] }] : []));
      const sumOf = (key: "hits" | "sums"): number => total(tried.map((each) => total(each[key])));
      typicalGain = sumOf("sums") / sumOf("hits") || typicalGain;
      return gainsAt(tried, typicalGain);
    }),
  };
});

/** What one move gains, from random permutations down to the best that the races reached. */
export const gains = {
  ofProblem: async (study) => ({ gainLevels: (await gainsOf(study)).levels }),
  async ofOperator(study, operator) {
    return { gains: (await gainsOf(study)).gains.map((level) => level[study.operators.indexOf(operator)]) };
  },
} satisfies Measure;
