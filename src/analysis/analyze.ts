import { type Runner, withRunner } from "../engine/runner.js";
import type { RunOptions } from "../engine/stage.js";
import { InputError, wholeNumber } from "../support/errors.js";
import { type ProblemOptions, resolveMovableProblem, resolveOperators } from "../readers/resolve.js";
import { resolveSolution } from "../readers/solution.js";
import type { Operator } from "../operators/model.js";
import { checkOperators } from "../operators/plugin-checks.js";
import { PAPER_FDC_OPERATORS } from "../paper/published/operators.js";
import type { Permutation } from "../permutation/permutation.js";
import { costSign, limitsOf, type Problem, type ProblemModel, summaryOf } from "../problems/model.js";
import { type PenaltyProbe, probePenalties, rarePenaltyWarnings } from "../problems/penalties.js";
import { confirmValue, MOST_CONFIRMED } from "../problems/plugin/repeatable.js";
import { DEFAULT_SEED } from "../random/random.js";
import { MOST_EVALUATIONS, MOST_RUNS } from "../search/single-run.js";
import { binsFor, histogram } from "../stats/bins.js";
import { estimateMean, FEW_CARRY_IT } from "../stats/intervals.js";
import { standardDeviation } from "../stats/summary.js";
import { listInWords } from "../support/words.js";
import { Budget, MOST_SAMPLES } from "./budget.js";
import { buildCostAtlas, LONGEST_BY_DEFAULT, LONGEST_COST_ATLAS } from "./exact/cost-atlas.js";
import type { End } from "./sampled/descents-task.js";
import { Enumeration } from "./exact/enumeration.js";
import { exactFdc } from "./exact/fdc.js";
import { summarise } from "./advice/finding.js";
import { completeLandscape, survey, type Survey } from "./operator-landscape.js";
import { pictureOf } from "./shapes/picture.js";
import { runRace } from "./advice/race.js";
import type { AnalyzeResult } from "./result.js";
import { targetsOf } from "./sampled/fdc.js";
import { sampleTrajectories } from "./sampled/one-move.js";

/** What `analyze` measures. Sizes that are not given are fitted to the problem, the same on any machine. */
export interface AnalyzeOptions extends ProblemOptions, RunOptions {
  /** By default the paper's eight. */
  operators?: readonly (string | Operator)[];
  /** Enumerates wherever that is possible, however long it takes, up to n = 11. */
  exact?: boolean;
  /** Samples every measure, with this many random moves for each operator. */
  sample?: number;
  /** Descents for each operator, where they are sampled. */
  descents?: number;
  /** A known good solution, as a file or counted from 0, for sampled FDC to measure against. */
  solution?: string | Permutation;
  /** The length of each run of the race, and the runs for each algorithm and operator. */
  evaluations?: number;
  runs?: number;
  /** Lets the race's EA keep a mutant that ties. */
  acceptTies?: boolean;
  /** Keeps every node and edge of each local optima network, not only the best part. */
  wholeNetworks?: boolean;
}

function checkedSettings({ name, n }: ProblemModel, options: AnalyzeOptions): AnalyzeResult["settings"] {
  const { exact, sample, solution } = options;
  if (exact && sample !== undefined) throw new InputError("--exact and --sample exclude each other. Give one of them.");
  if (exact && n > LONGEST_COST_ATLAS) {
    throw new InputError(
      `${name} has n = ${n}, and exact analysis holds all n! permutations only up to n = ${LONGEST_COST_ATLAS}. Drop --exact; "permscape fdc" is exact to n = 16.`,
    );
  }
  const ranges = {
    sample: [10, MOST_SAMPLES],
    descents: [2, 1_000_000],
    evaluations: [1, MOST_EVALUATIONS],
    runs: [2, MOST_RUNS],
  } as const;
  const settings: AnalyzeResult["settings"] = {
    ...(exact && { exact }),
    ...(typeof solution === "string" && { solution }),
  };
  for (const key of ["sample", "descents", "evaluations", "runs"] as const) {
    if (options[key] !== undefined) settings[key] = wholeNumber(key, options[key], ranges[key][0], ranges[key][1]);
  }
  return settings;
}

async function sampledDensity(
  problem: ProblemModel,
  samples: number,
  seed: number,
  runner: Runner,
): Promise<AnalyzeResult["density"]> {
  const [values] = await sampleTrajectories(problem, undefined, [], samples, seed, runner);
  const bins = binsFor(values, problem.tolerance);
  return {
    method: "sampled",
    bins,
    counts: histogram(bins, values),
    mean: estimateMean(values, limitsOf(problem)),
    sd: standardDeviation(values),
  };
}

function bestOf({ sense, tolerance }: ProblemModel, ends: readonly End[]): End[] {
  const sign = costSign(sense);
  const least = ends.reduce((sofar, { value }) => Math.min(sofar, sign * value), Infinity);
  return ends.filter(({ value }) => sign * value <= least + tolerance(least));
}

function penaltyWarnings(
  problem: ProblemModel,
  { warnings, commonSd }: PenaltyProbe,
  sd: number,
  operators: AnalyzeResult["operators"],
): string[] {
  const carried = Object.keys(operators).filter((name) =>
    operators[name].decay.some(({ autocorrelation }) => autocorrelation.caveat === FEW_CARRY_IT),
  );
  return [
    ...warnings,
    ...rarePenaltyWarnings(problem.name, commonSd, sd),
    ...(carried.length > 0
      ? [
          `${problem.name}: a few extreme values carry the sampled autocorrelation of ${listInWords(carried)}, or its decay, so that may be far off. Quote it only with its interval, or raise --sample.`,
        ]
      : []),
  ];
}

/**
 * Which operator suits a problem, and why: a ranking from a short race, with each operator's landscape
 * measures. They are exact up to n = 10 where the work fits, and sampled with 95% intervals otherwise.
 */
export async function analyze(given: string | Problem, options: AnalyzeOptions = {}): Promise<AnalyzeResult> {
  const { seed = DEFAULT_SEED, acceptTies = false, wholeNetworks = false } = options;
  const asked = await resolveOperators(options.operators ?? PAPER_FDC_OPERATORS);
  if (asked.length === 0) throw new InputError("operators is empty. Name at least one.");
  const problem = await resolveMovableProblem(given, options);
  const settings = checkedSettings(problem, options);
  const { operators, warnings: doubts } = checkOperators(asked, problem.n);
  const known = options.solution === undefined ? undefined : resolveSolution(options.solution, problem);
  const budget = new Budget(problem);
  const samples = settings.sample ?? budget.moveSamples;
  const fitted = budget.race;
  const insist = settings.exact === true;

  return withRunner(options, async (runner) => {
    const enumerates = insist || (problem.n <= LONGEST_BY_DEFAULT && settings.sample === undefined);
    const enumeration = enumerates
      ? new Enumeration(problem, await buildCostAtlas(problem, runner), insist, runner)
      : undefined;
    const density = enumeration?.density ?? (await sampledDensity(problem, samples, seed, runner));
    const correlated = enumeration && (await exactFdc(problem, operators, enumeration.atlas, insist, runner));
    const penalties = probePenalties(problem);
    const limits = { ...limitsOf(problem), ...enumeration?.extremes, scale: penalties.commonSd ?? density.sd };
    const proven = enumeration?.best;
    const study = {
      limits,
      problem,
      budget,
      enumeration,
      bins: density.bins,
      seed,
      samples,
      descents: settings.descents,
      wholeNetworks,
      runner,
    };
    const surveys: Survey[] = [];
    for (const operator of operators) surveys.push(await survey(study, operator, correlated?.get(operator.name)));
    const plan = {
      evaluations: settings.evaluations ?? fitted.evaluations,
      runs: settings.runs ?? fitted.runs,
      acceptTies,
      seed,
      limits,
    };
    const { race, ranking, ends } = await runRace(problem, operators, plan, runner);

    const knownEnds = known ? [{ solution: known.elements, value: problem.value(known.elements) + 0 }] : [];
    const found = bestOf(problem, [
      ...knownEnds,
      ...ends,
      ...surveys.flatMap(({ descents }) => descents.flatMap((descent): End[] => [descent, ...descent.escapes])),
    ]);
    confirmValue(
      problem,
      found.slice(0, MOST_CONFIRMED).map(({ solution }) => solution),
      found[0].value,
    );
    const best = proven ?? {
      value: found[0].value,
      tolerance: problem.tolerance(found[0].value),
      solution: Array.from(found[0].solution),
      proven: false,
      count: null,
      distinctTours: null,
    };
    const mostEnds = Math.max(
      0,
      ...surveys.map(({ correlated: exactly, descents }) => (exactly ? 0 : descents.length)),
    );
    const targets = targetsOf(
      problem,
      (known ? knownEnds : found).map(({ solution }) => solution),
      mostEnds,
    );
    const landscapes = Object.fromEntries(
      surveys.map((surveyed) => [surveyed.operator.name, completeLandscape(study, surveyed, best.value, targets)]),
    );

    const { warnings, ...summary } = summaryOf(problem);
    warnings.push(
      ...doubts,
      ...(known?.warnings ?? []),
      ...(problem.toleranceWarnings?.(best.value) ?? []),
      ...targets.warnings,
      ...penaltyWarnings(problem, penalties, density.sd, landscapes),
    );
    if (known && mostEnds === 0)
      warnings.push("The given solution is not used, since FDC is measured against all the optima.");
    if (settings.descents !== undefined && surveys.every(({ descents }) => descents.length === 0))
      warnings.push("No descents are sampled, since every one of them was followed.");
    if (known && !enumeration && found[0] !== knownEnds[0])
      warnings.push(
        `The search found ${best.value}, which beats the given solution's ${knownEnds[0].value}; FDC is still measured against the given one.`,
      );
    const evidence = { ranking, best, density, operators: landscapes, race };
    return {
      command: "analyze",
      ...summary,
      warnings,
      seed,
      settings,
      summary: summarise({ ...evidence, sense: problem.sense }),
      ...evidence,
      instance: pictureOf(problem),
    };
  });
}
