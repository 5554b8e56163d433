// What the measures draw on. Each piece is gathered once, and only if a measure asks for it.
import type { OperatorModel } from "../operators/model.js";
import { PAPER_FDC_OPERATORS } from "../paper/operators.js";
import { identity } from "../permutation/permutation.js";
import { costSign, limitsOf } from "../problems/model.js";
import { probePenalties } from "../problems/penalties.js";
import { binsFor, histogram } from "../stats/bins.js";
import { estimateMean, type Limits } from "../stats/intervals.js";
import { standardDeviation } from "../stats/summary.js";
import { buildCostAtlas } from "./exact/cost-atlas.js";
import { type Enumerated, Enumeration } from "./exact/enumeration.js";
import { exactFdc } from "./exact/fdc.js";
import type { Patience } from "./exact/patience.js";
import type { AnalyzeResult } from "./result.js";
import type { End } from "./sampled/descents-task.js";
import { sampleTrajectories } from "./sampled/one-move.js";
import { sampleDescents } from "./sampled/optima.js";
import { bestPartOf } from "./shapes/network.js";
import { shared, type Study, type Subject } from "./study.js";

/** Undefined where the problem is only sampled. */
export const enumerationOf = shared(async ({ problem, settings, budget, runner }: Subject) =>
  budget.means.enumerates
    ? new Enumeration(problem, await buildCostAtlas(problem, runner), settings.exact === true, runner)
    : undefined,
);

export function samplesOf({ settings, budget }: Subject): number {
  return settings.sample ?? budget.analysedMoveSamples;
}

export const densityOf = shared(async (study: Subject): Promise<AnalyzeResult["density"]> => {
  const { problem, seed, runner } = study;
  const enumeration = await enumerationOf(study);
  if (enumeration) return enumeration.density;
  const [values] = await sampleTrajectories(
    problem,
    undefined,
    [],
    study.settings.sample ?? study.budget.uniformSamples,
    seed,
    runner,
  );
  const bins = binsFor(values, problem.tolerance);
  return {
    method: "sampled",
    bins,
    counts: histogram(bins, values),
    mean: estimateMean(values, limitsOf(problem)),
    sd: standardDeviation(values),
  };
});

export const penaltiesOf = shared(({ problem, budget }: Subject) =>
  probePenalties(problem, Math.floor(budget.means.callsEach / 4)),
);

/** What is known of the objective's values, for the intervals of their means. */
export const objectiveLimits = shared(async (study: Subject): Promise<Limits> => ({
  ...limitsOf(study.problem),
  ...(await enumerationOf(study))?.extremes,
  scale: penaltiesOf(study).commonSd ?? (await densityOf(study)).sd,
}));

function patienceFor({ settings }: Subject, { name }: OperatorModel): Patience {
  if (settings.exact) return "endless";
  return (settings.operators ?? PAPER_FDC_OPERATORS).includes(name) ? "usual" : "short";
}

/** By operator, for those whose FDC is exact. */
export const exactFdcOf = shared(async (study: Study) => {
  const { problem, operators, runner } = study;
  const atlas = (await enumerationOf(study))?.atlas;
  return atlas && exactFdc(problem, operators, atlas, (operator) => patienceFor(study, operator), runner);
});

export const enumeratedOf = shared(async (study: Subject, operator: OperatorModel): Promise<Enumerated> => {
  const wanted = { plan: study.budget.descents(operator, study.settings.descents), seed: study.seed };
  const found = (await (await enumerationOf(study))?.enumerate(operator, patienceFor(study, operator), wanted)) ?? {};
  // Whole networks are large, so they are not kept unless they are wanted.
  return found.network && !study.wholeNetworks
    ? { ...found, network: { ...found.network, network: bestPartOf(found.network.network) } }
    : found;
});

/** None are sampled where enumeration leaves nothing open. */
export const descentsOf = shared(async (study: Study, operator: OperatorModel) => {
  const { problem, budget, settings, seed, runner } = study;
  const plan = budget.descents(operator, settings.descents);
  const hasExactFdc = (await exactFdcOf(study))?.has(operator.name);
  const { basins, network, descents: lookedUp } = await enumeratedOf(study, operator);
  const isComplete = hasExactFdc && basins && (network || plan.rule === "random");
  const descents = isComplete ? [] : (lookedUp ?? (await sampleDescents(problem, operator, plan, seed, runner)));
  return { plan: descents.some(({ cutOff }) => cutOff) ? { ...plan, rule: "random" as const } : plan, descents };
});

/** The best solutions from any source, the given one first if it is among them. */
export const bestEndsOf = shared(async (study: Study): Promise<End[]> => {
  const { problem, known } = study;
  const ends: End[][] = [known ? [known] : [], [...study.advised.best]];
  for (const operator of study.operators)
    ends.push((await descentsOf(study, operator)).descents.flatMap((descent): End[] => [descent, ...descent.escapes]));
  if (ends.every(({ length }) => length === 0)) {
    const solution = identity(problem.n);
    return [{ solution, value: problem.value(solution) + 0 }];
  }
  const sign = costSign(problem.sense);
  const least = ends.flat().reduce((sofar, { value }) => Math.min(sofar, sign * value), Infinity);
  return ends.flat().filter(({ value }) => sign * value <= least + problem.tolerance(least));
});
