// From the names of a set-up to the built-in parts that have Python, or to the reason why there is none.
import { LEAST_POPULATION } from "../algorithms/genetic.js";
import type { AlgorithmDefinition, Parts } from "../algorithms/model.js";
import { algorithmOf, checkedAlgorithms, type SearchAlgorithm } from "../algorithms/registry.js";
import type { AnalyzeResult } from "../analysis/result.js";
import { crossoverModel, crossoverNames } from "../crossovers/registry.js";
import type { OperatorModel } from "../operators/model.js";
import { operatorModel } from "../operators/registry.js";
import type { Sense } from "../problems/sense.js";
import { namesModule } from "../readers/modules.js";
import { InputError, quoted, shown, wholeNumber } from "../support/errors.js";
import { distinct } from "../support/grouping.js";
import { listInWords } from "../support/words.js";
import { CODE_TARGETS, type CodeTarget, TARGETS } from "./targets.js";

/** A set-up by the names of its parts. A cell of an analysis's advice is one. */
export interface CodeSetUp {
  /** Without one, a module for `python` has no `search`, and one for a framework is for the GA. */
  algorithm?: SearchAlgorithm;
  /** The mutation, or the neighbourhood. */
  operator: string;
  crossover?: string;
  /** By default the operator. */
  kick?: string;
  population?: number;
  /** By default as the analyses raced it, and else false. */
  acceptTies?: boolean;
  /** By default that of the analyses, and else `min`. */
  sense?: Sense;
  /** The length of run for which it was advised. */
  evaluations?: number;
}

export interface Request extends Parts {
  readonly algorithm?: AlgorithmDefinition;
  readonly sense: Sense;
  readonly evaluations?: number;
}

function pluginRefusal(role: string, name: string, fromResult: boolean): InputError {
  const remedy = fromResult ? "leave out the result and name" : "name";
  return new InputError(
    `The ${role} ${quoted(name)} is or holds a plug-in, and permscape has Python only for its built-in ones. Translate it yourself; for the rest of the code, ${remedy} a built-in one with --${role}.`,
  );
}

/** A result names a plug-in as it named itself. Where that is a built-in name, only a warning tells them apart. */
function builtIn<Model>(
  role: "operator" | "kick" | "crossover",
  name: string,
  analyses: readonly AnalyzeResult[],
  modelOf: (name: string) => Model,
): Model {
  const names = [name, ...name.split("+")];
  const warning = role === "crossover" ? "in these results is" : "in these results, as a baseline too,";
  const isNamesake = analyses.some(({ warnings }) =>
    warnings.some((text) => names.some((part) => text.startsWith(`"${part}" ${warning}`))),
  );
  if (isNamesake || names.some(namesModule)) throw pluginRefusal(role, name, analyses.length > 0);
  try {
    return modelOf(name);
  } catch (error) {
    throw analyses.length > 0 && error instanceof InputError ? pluginRefusal(role, name, true) : error;
  }
}

function algorithmFor({ algorithm }: CodeSetUp, target: CodeTarget): AlgorithmDefinition | undefined {
  if (!CODE_TARGETS.includes(target))
    throw new InputError(`The target is ${shown(target)}. Give ${listInWords(CODE_TARGETS, "or")}.`);
  const { runs } = TARGETS[target];
  const name = algorithm === undefined ? runs : checkedAlgorithms([algorithm])[0];
  if (runs && name && name !== runs)
    throw new InputError(
      `The code for ${target} runs ${algorithmOf(runs).words}, not ${algorithmOf(name).words}. Give --for python, or --algorithm ${runs}.`,
    );
  return name && algorithmOf(name);
}

/** A part that the algorithm would ignore is a mistake about what the code will do. */
function checkParts(setUp: CodeSetUp, algorithm: AlgorithmDefinition | undefined): void {
  const used: readonly string[] = algorithm ? [...algorithm.slots, ...algorithm.heeds] : ["crossover"];
  const flags = { crossover: "crossover", kick: "kick", population: "population", acceptTies: "accept-ties" } as const;
  for (const [key, flag] of Object.entries(flags)) {
    const given = setUp[key as keyof typeof flags];
    if (given === undefined || given === false || used.includes(key)) continue;
    throw new InputError(
      `--${flag} means nothing ${algorithm ? `to ${algorithm.words}` : "without an algorithm"}. Leave it out, or give an --algorithm that uses it.`,
    );
  }
  if (algorithm?.slots.includes("crossover") && setUp.crossover === undefined)
    throw new InputError(
      `No crossover is named for ${algorithm.words}. Give --crossover ${listInWords(crossoverNames, "or")}.`,
    );
}

function senseFor({ sense }: CodeSetUp, analyses: readonly AnalyzeResult[]): Sense {
  const senses = sense === undefined ? distinct(analyses.map((analysis) => analysis.sense)) : [sense];
  if (senses.length > 1)
    throw new InputError("Some of these problems are minimised and some maximised. Give --sense min or --sense max.");
  const [only = "min"] = senses;
  if (only !== "min" && only !== "max") throw new InputError(`The sense is ${shown(only)}. Give min or max.`);
  return only;
}

export function requestOf(setUp: CodeSetUp, target: CodeTarget, analyses: readonly AnalyzeResult[]): Request {
  const algorithm = algorithmFor(setUp, target);
  const { operator, crossover, kick, population, evaluations } = setUp;
  if (typeof operator !== "string")
    throw new InputError(
      `The operator is ${shown(operator)}. Give the name of a built-in one, since a plug-in has no Python.`,
    );
  checkParts(setUp, algorithm);
  const mutation = (role: "operator" | "kick", name: string): OperatorModel =>
    builtIn(role, name, analyses, operatorModel);
  return {
    algorithm,
    operator: mutation("operator", operator),
    crossover: crossover === undefined ? undefined : builtIn("crossover", crossover, analyses, crossoverModel),
    kick: kick === undefined || kick === operator ? undefined : mutation("kick", kick),
    population: population === undefined ? undefined : wholeNumber("The population", population, LEAST_POPULATION),
    acceptTies: setUp.acceptTies ?? analyses.some(({ race }) => race.acceptTies),
    sense: senseFor(setUp, analyses),
    evaluations: evaluations === undefined ? undefined : wholeNumber("evaluations", evaluations, 1),
  };
}
