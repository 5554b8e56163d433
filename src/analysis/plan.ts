import { algorithmOf, checkedAlgorithms } from "../algorithms/registry.js";
import { namesOf } from "../algorithms/set-up.js";
import { crossoverNames } from "../crossovers/registry.js";
import { checkOperators } from "../operators/checks.js";
import type { OperatorModel } from "../operators/model.js";
import { operatorNames } from "../operators/registry.js";
import { PAPER_FDC_OPERATORS } from "../paper/operators.js";
import type { Problem, ProblemModel } from "../problems/model.js";
import { DEFAULT_SEED } from "../random/random.js";
import { findBuiltInProblem } from "../readers/built-in.js";
import { resolveMovableProblem, resolveOperators } from "../readers/resolve.js";
import { openSolution, resolveSolution } from "../readers/solution.js";
import { doubtsAbout, resolveParts } from "../search/parts-options.js";
import { InputError, wholeNumber } from "../support/errors.js";
import { distinct } from "../support/grouping.js";
import type { AdvicePlan } from "./advice/advise.js";
import { lengthsUpTo } from "./advice/grid.js";
import { DEFAULT_RUNS } from "./advice/screening.js";
import type { Budget } from "./budget.js";
import { type AnalyzeSetOptions, checkedSettings } from "./options.js";
import { parsePresent, refuseNamesakes, resolvePresent, TEXTBOOK_GA } from "./present.js";
import type { AnalyzeResult } from "./result.js";
import type { End } from "./sampled/descents-task.js";
import { divide } from "./spending.js";

export interface PlannedInstance {
  readonly problem: ProblemModel;
  readonly seed: number;
  readonly budget: Budget;
  /** The candidates as they were checked at this instance's length. */
  readonly candidates: readonly OperatorModel[];
  readonly known?: End;
  readonly warnings: readonly string[];
}

/** All that is settled before the work starts. */
export interface AnalysisPlan {
  readonly instances: readonly PlannedInstance[];
  readonly settings: AnalyzeResult["settings"];
  readonly advice: AdvicePlan;
  readonly mostThreads: number;
  /** The most operators whose landscapes are measured on one instance. */
  readonly mostMeasured: number;
}

const MOST_INSTANCES = 1000;
/** Beside the paper's eight, so many parts of the advised operators are measured. */
const MOST_ADDED = 4;

async function instancesOf(
  given: string | Problem,
  options: AnalyzeSetOptions,
): Promise<{ problem: ProblemModel; seed: number }[]> {
  const { seed: first = DEFAULT_SEED } = options;
  const count = wholeNumber("instances", options.instances ?? 1, 1, MOST_INSTANCES);
  const found = [{ problem: await resolveMovableProblem(given, options), seed: first }];
  if (count > 1 && !(typeof given === "string" && findBuiltInProblem(given)?.seeded)) {
    throw new InputError(
      `${found[0].problem.name} is one instance, so --instances cannot make more. Name several files, or a random: problem from "permscape list".`,
    );
  }
  for (let seed = first + 1; found.length < count; seed++)
    found.push({ problem: await resolveMovableProblem(given, { ...options, seed }), seed });
  return found;
}

function labelsOf(problems: readonly ProblemModel[]): string[] {
  return problems.map(({ name, seed }, i) => {
    if (problems.filter((other) => other.name === name).length === 1) return name;
    return `${name} (${seed === undefined ? `number ${i + 1}` : `seed ${seed}`})`;
  });
}

export function withSettings(plan: AnalysisPlan, settings: AnalyzeResult["settings"]): AnalysisPlan {
  const problems = plan.instances.map(({ problem }) => problem);
  const { races, budgets, mostThreads } = divide(
    problems,
    settings,
    plan.mostMeasured,
    plan.advice.crossovers.length > 0,
  );
  return {
    ...plan,
    instances: plan.instances.map((instance, i) => ({ ...instance, budget: budgets[i] })),
    settings,
    advice: { ...plan.advice, allowance: races },
    mostThreads,
  };
}

/** Reads and checks every argument before any is worked on. */
export async function planAnalysis(
  given: readonly (string | Problem)[],
  options: AnalyzeSetOptions,
): Promise<AnalysisPlan> {
  if (!Array.isArray(given) || given.length === 0)
    throw new InputError("problems is not a list of problems. Give at least one, in brackets.");
  const named = await resolveOperators(options.operators ?? operatorNames);
  if (named.length === 0) throw new InputError("operators is empty. Name at least one.");
  const found: { problem: ProblemModel; seed: number }[] = [];
  for (const one of distinct<string | Problem>(given)) found.push(...(await instancesOf(one, options)));
  if (found.length > 1 && options.solution !== undefined)
    throw new InputError(
      "--solution belongs to one instance, and there are several. Drop it, or analyse that instance alone.",
    );
  const problems = found.map(({ problem }) => problem);
  const [checked] = problems.map((problem) => checkedSettings(problem, options));
  const algorithms = checkedAlgorithms(checked.algorithms);
  const { against, acceptTies = false } = options;
  const stated = against === undefined ? undefined : parsePresent(against);
  const ns = distinct(problems.map(({ n }) => n));
  const parts = await resolveParts(
    options,
    distinct([...algorithms, ...(stated ? [stated.algorithm] : [])]),
    Math.max(...ns),
  );
  const crosses = algorithms.some((algorithm) => algorithmOf(algorithm).slots.includes("crossover"));
  if (!crosses && parts.crossoversNamed) await resolveParts({ crossovers: options.crossovers }, algorithms, ns[0]);
  const crossovers = crosses ? parts.crossovers : [];
  if (stated)
    await refuseNamesakes(
      stated,
      options.operators ?? operatorNames,
      crosses ? (options.crossovers ?? crossoverNames) : [],
    );
  const shared = {
    kick: parts.kick,
    population: options.population === undefined ? undefined : parts.population,
    acceptTies,
  };
  const present = await resolvePresent(stated ?? TEXTBOOK_GA, shared, ns);
  const { algorithm, operator, crossover } = namesOf(present.setUp);
  const settings: AnalyzeResult["settings"] = {
    ...checked,
    ...(options.operators && { operators: named.map(({ name }) => name) }),
    ...(parts.crossoversNamed && { crossovers: crossovers.map(({ name }) => name) }),
    ...(shared.population !== undefined && { population: shared.population }),
    ...(shared.kick && { kick: shared.kick.name }),
    ...(stated && { against: [algorithm, operator, crossover ?? []].flat().join(",") }),
  };
  const mostMeasured = options.operators ? named.length : PAPER_FDC_OPERATORS.length + MOST_ADDED;
  const { races, budgets, mostThreads } = divide(problems, settings, mostMeasured, crosses);

  const opened = options.solution === undefined ? undefined : await openSolution(options.solution);
  const instances = found.map(({ problem, seed }, i): PlannedInstance => {
    const { operators, warnings } = checkOperators(named, problem.n);
    const solution = opened === undefined ? undefined : resolveSolution(opened, problem);
    return {
      problem,
      seed,
      budget: budgets[i],
      candidates: operators,
      known: solution && { solution: solution.elements, value: problem.value(solution.elements) + 0 },
      warnings: distinct([
        ...warnings,
        ...doubtsAbout({ ...parts, crossovers }, problem.n),
        ...(stated ? present.warnings : []),
        ...(solution?.warnings ?? []),
      ]),
    };
  });
  const advice: AdvicePlan = {
    ...shared,
    algorithms,
    lengthIsGiven: settings.evaluations !== undefined,
    present: present.setUp,
    textbook: !stated,
    lengths: lengthsUpTo(settings.evaluations),
    candidates: instances[0].candidates,
    crossovers,
    mixes: !options.operators,
    mostRuns: settings.runs ?? DEFAULT_RUNS,
    runsAll: settings.evaluations !== undefined && settings.runs !== undefined,
    allowance: races,
    labels: labelsOf(problems),
  };
  return { instances, settings, advice, mostThreads, mostMeasured };
}

/** The named candidates; or else the paper's eight, and the other operators of which the advised ones are made. */
export function measuredOperators(
  plan: AnalysisPlan,
  { candidates }: PlannedInstance,
  parts: readonly OperatorModel[],
): readonly OperatorModel[] {
  if (plan.settings.operators) return candidates;
  const names = distinct([...PAPER_FDC_OPERATORS, ...parts.map(({ name }) => name)]).slice(0, plan.mostMeasured);
  return names.flatMap((name) => candidates.filter((candidate) => candidate.name === name));
}
