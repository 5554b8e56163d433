import type { Runner } from "../engine/runner.js";
import type { OperatorModel } from "../operators/model.js";
import type { ProblemModel } from "../problems/model.js";
import type { Bins } from "../stats/bins.js";
import { exact, missing, sampled } from "../stats/estimate.js";
import type { Limits } from "../stats/intervals.js";
import type { Budget, DescentPlan } from "./budget.js";
import type { Descent } from "./sampled/descents-task.js";
import type { Enumerated, Enumeration } from "./exact/enumeration.js";
import type { Correlated } from "./exact/fdc.js";
import { bestPartOf, buildNetwork } from "./shapes/network.js";
import type { OperatorLandscape } from "./result.js";
import { sampledFdc, type Targets } from "./sampled/fdc.js";
import { sampleDescents, sampledEscapes, summariseDescents, whyUnproven } from "./sampled/optima.js";
import { sampledDecay, sampledOneMove, type OneMove } from "./sampled/one-move.js";

/** What the measures of all operators share. */
export interface Study {
  readonly problem: ProblemModel;
  readonly budget: Budget;
  readonly enumeration?: Enumeration;
  readonly bins: Bins;
  readonly limits: Limits;
  readonly seed: number;
  readonly samples: number;
  readonly descents?: number;
  readonly wholeNetworks: boolean;
  readonly runner: Runner;
}

/** All that can be measured of an operator before the best solution is known. */
export interface Survey {
  readonly operator: OperatorModel;
  readonly enumerated: Enumerated;
  readonly correlated?: Correlated;
  readonly oneMove: OneMove;
  readonly decay: OperatorLandscape["decay"];
  readonly plan: DescentPlan;
  readonly descents: Descent[];
}

/** Samples whatever enumeration leaves open. */
export async function survey(
  study: Study,
  operator: OperatorModel,
  correlated: Correlated | undefined,
): Promise<Survey> {
  const { problem, budget, bins, samples, seed, runner } = study;
  const found = (await study.enumeration?.enumerate(operator)) ?? {};
  const enumerated =
    found.network && !study.wholeNetworks
      ? { ...found, network: { ...found.network, network: bestPartOf(found.network.network) } }
      : found;
  const oneMove = enumerated.oneMove ?? (await sampledOneMove(problem, operator, bins, samples, seed, runner));
  const decay = await sampledDecay(problem, operator, budget.trajectories(operator), seed, runner);
  const plan = budget.descents(operator, study.descents);
  const isComplete = correlated && enumerated.basins && (enumerated.network || plan.rule === "random");
  const descents = isComplete ? [] : await sampleDescents(problem, operator, plan, seed, runner);
  return { operator, enumerated, correlated, oneMove, decay, plan, descents };
}

function networkOf(
  { problem, wholeNetworks }: Study,
  { operator, enumerated, plan, descents }: Survey,
): Pick<OperatorLandscape, "network"> & Pick<OperatorLandscape["figures"], "funnels"> {
  if (enumerated.network) return { network: enumerated.network.network, funnels: exact(enumerated.network.funnels) };
  if (plan.rule === "random")
    return {
      network: null,
      funnels: missing(
        "sampled",
        enumerated.basins ? "there are too many pairs of moves to follow" : whyUnproven(operator),
      ),
    };
  const { network, funnels } = buildNetwork("sampled", sampledEscapes(problem, descents));
  return {
    network: wholeNetworks ? network : bestPartOf(network),
    funnels: sampled(funnels, plan.chains * plan.escapes),
  };
}

export function completeLandscape(study: Study, surveyed: Survey, best: number, targets: Targets): OperatorLandscape {
  const { problem, limits } = study;
  const { operator, enumerated, oneMove, decay, plan, descents } = surveyed;
  const { fdc, joint } = surveyed.correlated ?? sampledFdc(problem, operator, descents, targets);
  const fromDescents =
    descents.length > 0 ? summariseDescents(problem, operator, descents, plan, best, limits) : undefined;
  const { network, funnels } = networkOf(study, surveyed);
  const figures = {
    fdc,
    ...oneMove.figures,
    ...fromDescents?.figures,
    ...enumerated.optima,
    ...enumerated.basins,
    funnels,
  } as OperatorLandscape["figures"];
  return {
    fdc: fdc.value,
    autocorrelation: figures.autocorrelation.value,
    localOptima: figures.localOptima.value,
    distance: operator.distance?.name ?? null,
    descentRule: enumerated.basins ? "best" : plan.rule,
    figures,
    levels: oneMove.levels,
    decay: [{ moves: 1, autocorrelation: figures.autocorrelation }, ...decay],
    joint: typeof joint === "string" ? null : joint,
    optima: enumerated.groups ?? fromDescents?.groups ?? [],
    network,
    omitted: {
      ...(typeof joint === "string" && { joint }),
      ...(funnels.reason !== undefined && { network: funnels.reason }),
    },
  };
}
