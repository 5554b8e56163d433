import type { OperatorModel } from "../../operators/model.js";
import { isBuiltInOperator, operatorModel } from "../../operators/registry.js";
import { rarePenaltyWarnings } from "../../problems/penalties.js";
import { createRandom } from "../../random/random.js";
import { type Estimate, missing } from "../../stats/estimate.js";
import { standardDeviation } from "../../stats/summary.js";
import { distinct } from "../../support/grouping.js";
import { rounded } from "../../support/words.js";
import { FEWEST_PAIRS, NO_CALLS } from "../budget.js";
import { densityOf, penaltiesOf } from "../evidence.js";
import type { Feature } from "../result.js";
import { disturbanceOf } from "../sampled/disturbance.js";
import { fitFeatures } from "../sampled/features.js";
import { samplePairs } from "../sampled/pairs-task.js";
import { byShare } from "../shapes/feature-columns.js";
import { shared, type Study, type Subject } from "../study.js";
import type { Measure } from "./model.js";

/** Below this, a change of one feature is hardly to be had without the others. */
const SHORTEST = 5;
/** The model is taken to fit while its total may lie within this factor of 1, and its estimate within a factor of 2. */
const MOST_MISFIT = 1.25;
/** The share of the variance that rounding may have without a word. */
const MOST_ROUNDING = 0.05;

export function misfitOf({ value, interval: [low, high] = [1, 1] }: Estimate): string | undefined {
  return low > MOST_MISFIT || high < 1 / MOST_MISFIT || Math.abs(Math.log2(value ?? 1)) > 1
    ? `the model does not fit (its weights add up to ${rounded(value ?? 0, 2)}, not 1)`
    : undefined;
}

async function penaltyOf(study: Subject): Promise<string | undefined> {
  const { warnings, commonSd } = penaltiesOf(study);
  const rare = rarePenaltyWarnings(study.problem.name, commonSd, (await densityOf(study)).sd);
  return warnings.length + rare.length > 0 ? "penalties or extreme values carry the changes" : undefined;
}

/** Each of about n additions may round by a last bit. */
function roundingOf(n: number, values: Float64Array): string | undefined {
  const lastBit = (Number.EPSILON * values[0]) / standardDeviation(values);
  return (n * lastBit ** 2) / 12 > MOST_ROUNDING
    ? "the values differ only in their last digits, where rounding passes for unstructured change"
    : undefined;
}

function without(reason: string) {
  const none = (): Estimate => missing("sampled", reason);
  return { features: byShare(none), featureFit: none(), warnings: [] as string[] };
}

const sharesOf = shared(async (study: Subject) => {
  const { problem, budget, settings, seed, runner } = study;
  if (problem.n < SHORTEST) return without(`below n = ${SHORTEST} the features cannot be told apart`);
  const count = budget.pairs(settings.sample);
  if (count < FEWEST_PAIRS) return without(NO_CALLS);
  const pairs = await samplePairs(problem, count, seed, runner);
  const found = fitFeatures(pairs, createRandom(seed, "features", "bootstrap"));
  if (typeof found === "string") return without(found);
  const penalty = await penaltyOf(study);
  const doubt = misfitOf(found.fit) ?? roundingOf(problem.n, pairs.starts);
  const caveat = penalty ?? doubt;
  return {
    features: byShare((share): Estimate => ({ ...found.shares[share], ...(caveat && { caveat }) })),
    featureFit: found.fit,
    // Penalties have a warning of their own.
    warnings: doubt ? [`${problem.name}: the shares of its features are only a rough guide, since ${doubt}.`] : [],
  };
});

type Disturbs = Record<Feature, Estimate>;

const disturbsOf = shared(({ problem: { n }, budget, seed, runner }: Subject, operator: OperatorModel) =>
  disturbanceOf(operator, { n, seed, time: budget.disturbanceTime }, runner),
);

/** Candidates that the user names are all measured, so those that are not are built in. */
async function otherDisturbsOf(study: Study): Promise<Record<string, Disturbs>> {
  const raced = study.advised.grid.advice.flatMap(({ standings }) => standings.map(({ operator }) => operator));
  const others = distinct(raced)
    .filter((name) => isBuiltInOperator(name) && !study.operators.some((measured) => measured.name === name))
    .map((name) => operatorModel(name))
    .filter(({ parts }) => !parts);
  const found: Record<string, Disturbs> = {};
  for (const operator of others) found[operator.name] = await disturbsOf(study, operator);
  return found;
}

/** What the objective responds to, and how much of that each operator disturbs. */
export const features = {
  async ahead(subject, operators) {
    await sharesOf(subject);
    for (const operator of operators) await disturbsOf(subject, operator);
  },
  ofProblem: async (study) => ({ ...(await sharesOf(study)), otherDisturbs: await otherDisturbsOf(study) }),
  ofOperator: async (study, operator) => ({ disturbs: await disturbsOf(study, operator) }),
} satisfies Measure;
