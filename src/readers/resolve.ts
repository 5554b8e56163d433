import type { Crossover, CrossoverModel } from "../crossovers/model.js";
import { crossoverModel } from "../crossovers/registry.js";
import type { Distance, DistanceModel } from "../distances/model.js";
import { distanceModel } from "../distances/registry.js";
import { InputError, quoted, shown, wholeNumber } from "../support/errors.js";
import { listInWords, plural } from "../support/words.js";
import { kindOf } from "../problems/kinds/registry.js";
import type { ReadingOptions } from "./given-options.js";
import { checkedReadingOptions, type ReadingOptions as CheckedOptions } from "./options.js";
import { withIdleOptions } from "./idle-options.js";
import { variantIn, withSense, withVariant } from "./variants.js";
import { mixOf } from "../operators/mix.js";
import type { Operator, OperatorModel } from "../operators/model.js";
import { checkedPartNames, operatorModel } from "../operators/registry.js";
import { builtInModel, withLength } from "./built-in.js";
import type { Problem, ProblemModel, Sense } from "../problems/model.js";
import { problemModel, problemOfModel } from "../problems/registry.js";
import { namesModule, originOf } from "./modules.js";
import { partNames } from "./operator-names.js";
import { unpackCrossover, unpackDistance, unpackOperator, unpackProblem } from "./portable.js";
import { namesProgram, programSource } from "./programs.js";

/** How a problem's name becomes a problem. */
export interface ProblemOptions extends ReadingOptions {
  /** The length of a generated problem, or of a command's permutations. */
  n?: number;
  /** Whether a command's objective or a linear assignment is minimised or maximised. Any other problem must agree with it. */
  sense?: Sense;
  /** The interpreter that runs a Python module. By default that of the active environment, or else of the PATH. */
  python?: string;
  /** Fixes generated problems and everything else that is random. By default 1. */
  seed?: number;
}

async function modelNamed(name: string, options: ProblemOptions & CheckedOptions): Promise<ProblemModel> {
  if (options.range?.includes(",") && !/^(qap|lcs):/.test(name))
    throw new InputError(`--range ${options.range} names two blocks, which only qap: and lcs: take. Give one.`);
  if (/^(paper|random):/.test(name)) return withIdleOptions(builtInModel(name, options), options);
  if (namesProgram(name)) {
    const { programModel } = await import("../problems/program/objective.js");
    return withIdleOptions(programModel(programSource(name, options)), options);
  }
  if (namesModule(name)) return withIdleOptions(await unpackProblem({ origin: originOf(name) }), options);
  // Built-in problems need not wait for the readers to load.
  const { loadProblemFile } = await import("./problem-file.js");
  return loadProblemFile(name, options);
}

/** Results say how a file was read, and with which options, so that they can be checked and repeated. */
function withReading(model: ProblemModel, { as: _, ...said }: CheckedOptions, isStated: boolean): ProblemModel {
  const { data, pickedWith, ignored = [] } = model;
  // A problem that was loaded earlier has been read with options of its own.
  const readWith = { ...model.readWith, ...said };
  const picked = pickedWith ? `, with ${pickedWith}` : "";
  const unused = ignored.length > 0 ? `, and ignoring ${listInWords(ignored)}` : "";
  return {
    ...model,
    ...(Object.keys(readWith).length > 0 && { readWith }),
    ...(data && isStated && { reading: kindOf(data).describe(data, model) + picked + unused }),
  };
}

function withOwnReading(model: ProblemModel): ProblemModel {
  const { format, n, sense, program } = model;
  return {
    ...model,
    reading: `a ${format} that scores orders of ${plural(n, "element")}, ${sense}imising its value`,
    ...(program && "command" in program.source && { readWith: { n, sense } }),
  };
}

export async function resolveProblem(problem: string | Problem, options: ProblemOptions = {}): Promise<ProblemModel> {
  if (options.seed !== undefined) wholeNumber("seed", options.seed, 0);
  const { n, seed, sense, python } = options;
  if (sense !== undefined && sense !== "min" && sense !== "max")
    throw new InputError(`sense is ${shown(sense)}. Give "min" or "max".`);
  const said = checkedReadingOptions(options);
  if (typeof problem !== "string" && !variantIn(said))
    return withIdleOptions(withSense(withLength(problemModel(problem), n), sense), said);
  const model =
    typeof problem === "string"
      ? await modelNamed(problem, { ...said, n, seed, sense, python })
      : withIdleOptions(problemModel(problem), said);
  const varied = withSense(withVariant(withLength(model, n), said), sense);
  if (!model.data) return withOwnReading(varied);
  const used = typeof problem === "string" ? said : variantIn(said);
  const chosen = model.kind === "assignment" && sense && { sense };
  return withReading(varied, { ...used, ...chosen }, varied !== model || model.format !== "built in");
}

/** For jobs that make moves, which one element does not allow. */
export async function resolveMovableProblem(problem: string | Problem, options: ProblemOptions): Promise<ProblemModel> {
  const model = await resolveProblem(problem, options);
  if (model.n < 2) throw new InputError(`${model.name} has one element, so there is no move. Give a larger problem.`);
  return model;
}

/** Reads a file, imports a module, starts a program or generates a built-in problem, by the name that the command line takes. */
export async function loadProblem(name: string, options: ProblemOptions = {}): Promise<Problem> {
  return problemOfModel(await resolveProblem(name, options));
}

function refuseProgram(role: string, name: string): void {
  if (namesProgram(name))
    throw new InputError(`${name}: only a problem can be a program. Write the ${role} in JavaScript or TypeScript.`);
}

export async function resolveOperator(operator: string | Operator): Promise<OperatorModel> {
  if (typeof operator !== "string") return operatorModel(operator);
  refuseProgram("operator", operator);
  const names = partNames(operator);
  if (names.length === 1)
    return namesModule(operator) ? unpackOperator({ origin: originOf(operator) }) : operatorModel(operator);
  const parts: OperatorModel[] = [];
  for (const name of checkedPartNames(operator, names)) parts.push(await resolveOperator(name));
  return mixOf(parts, operator);
}

export async function resolveCrossover(crossover: string | Crossover): Promise<CrossoverModel> {
  if (typeof crossover !== "string") return crossoverModel(crossover);
  refuseProgram("crossover", crossover);
  return namesModule(crossover) ? unpackCrossover({ origin: originOf(crossover) }) : crossoverModel(crossover);
}

async function resolveDistance(distance: string | Distance): Promise<DistanceModel> {
  if (typeof distance === "string") refuseProgram("distance", distance);
  return typeof distance === "string" && namesModule(distance)
    ? unpackDistance({ origin: originOf(distance) })
    : distanceModel(distance);
}

/** Results are keyed by name, so a repeat is dropped and two different things of one name are refused. */
async function resolveAll<Given, Model extends { name: string }>(
  role: string,
  given: readonly Given[],
  resolveOne: (one: Given) => Promise<Model>,
  isBuiltIn: (model: Model) => boolean,
): Promise<Model[]> {
  if (!Array.isArray(given)) throw new InputError(`${role}s is not an array. Put one ${role} in brackets too.`);
  const byName = new Map<string, Model>();
  for (const one of new Set<Given>(given)) {
    const model = await resolveOne(one);
    const namesake = byName.get(model.name);
    if (namesake && !(isBuiltIn(namesake) && isBuiltIn(model))) {
      throw new InputError(`Two ${role}s are named ${quoted(model.name)}. Give each a name of its own.`);
    }
    byName.set(model.name, model);
  }
  return [...byName.values()];
}

export function resolveOperators(operators: readonly (string | Operator)[]): Promise<OperatorModel[]> {
  return resolveAll("operator", operators, resolveOperator, ({ plugin }) => !plugin);
}

export function resolveCrossovers(crossovers: readonly (string | Crossover)[]): Promise<CrossoverModel[]> {
  return resolveAll("crossover", crossovers, resolveCrossover, ({ plugin }) => !plugin);
}

export function resolveDistances(distances: readonly (string | Distance)[]): Promise<DistanceModel[]> {
  return resolveAll("distance", distances, resolveDistance, ({ definition }) => definition !== undefined);
}

/** One thing or several, as several. */
export function listOf<One>(given: One | readonly One[]): readonly One[] {
  return Array.isArray(given) ? (given as readonly One[]) : [given as One];
}
