import { InputError, quoted, suggestion } from "../support/errors.js";
import type { MutablePermutation } from "../permutation/permutation.js";
import type { Random } from "../random/random.js";
import { insertion, reversal, scramble, swap } from "./classic.js";
import { cycleAlphaSeries, cycleKmaxSeries } from "./cycle-mutation.js";
import { suggestionFromFrameworks } from "./framework-names.js";
import type { BuiltInOperator, Operator, OperatorDefinition, OperatorModel, OperatorSeries } from "./model.js";
import { mixOf } from "./mix.js";
import { Move } from "./move.js";
import { pluginOperatorModel } from "./plugin.js";
import { adjacentSwap, blockInterchange, blockMove, prefixReversal } from "./rearrangements.js";
import { orOpt, threeOpt } from "./reconnections.js";

const REGISTRY: readonly (OperatorDefinition | OperatorSeries)[] = [
  cycleAlphaSeries,
  cycleKmaxSeries,
  swap,
  insertion,
  reversal,
  scramble,
  adjacentSwap,
  prefixReversal,
  blockMove,
  blockInterchange,
  orOpt,
  threeOpt,
];

const SERIES = REGISTRY.filter((entry) => "prefix" in entry);
const DEFINITIONS = REGISTRY.flatMap((entry) =>
  "prefix" in entry ? entry.shown.map((parameter) => entry.member(String(parameter))) : entry,
);

/** The built-in operators. `cycle:K` also takes any other K from 2, and `cycle-alpha:A` any A between 0 and 1. */
export const operatorNames: readonly string[] = Object.freeze(DEFINITIONS.map(({ name }) => name));

const models = new WeakMap<Operator, OperatorModel>();

function definitionNamed(name: string): OperatorDefinition {
  const [, prefix, parameter] = /^(.+):(-?[\d.]+(?:e-?\d+)?)$/.exec(name) ?? [];
  const series = SERIES.find((known) => known.prefix === prefix);
  if (series) return series.member(parameter);
  const model = DEFINITIONS.find((known) => known.name === name);
  if (model) return model;
  const hint = suggestionFromFrameworks("operators", name) ?? suggestion(name, operatorNames);
  throw new InputError(`Unknown operator ${quoted(name)}. ${hint}"permscape list" shows all.`);
}

/** The names of a mix's parts, unless one is missing. */
export function checkedPartNames(name: string, names: string[]): string[] {
  if (!names.includes("")) return names;
  throw new InputError(`The mix ${quoted(name)} has an empty part. Name an operator on each side of every "+".`);
}

function modelNamed(name: string): OperatorModel {
  return typeof name === "string" && name.includes("+")
    ? mixOf(checkedPartNames(name, name.split("+")).map(definitionNamed), name)
    : definitionNamed(name);
}

export function isBuiltInOperator(name: string): boolean {
  if (name.includes("+")) return name.split("+").every(isBuiltInOperator);
  const prefix = /^(.+):[\d.]+$/.exec(name)?.[1];
  return SERIES.some((series) => series.prefix === prefix) || operatorNames.includes(name);
}

function mutateOf(model: OperatorModel): BuiltInOperator["mutate"] {
  let move = new Move(0);
  return (p: MutablePermutation, random: Random) => {
    if (p.length < 2) return;
    if (move.capacity < p.length) move = new Move(p.length);
    model.draw(move, p, random);
    move.apply(p);
  };
}

/** A built-in operator by name, such as `"swap"`, `"cycle:4"`, `"cycle-alpha:0.25"` or the mix `"reversal+or-opt"`. */
export function getOperator(name: string): BuiltInOperator {
  const model = modelNamed(name);
  const operator: BuiltInOperator = Object.freeze({
    name: model.name,
    description: model.description,
    distance: model.distance?.name ?? "",
    mutate: mutateOf(model),
  });
  models.set(operator, model);
  return operator;
}

/**
 * A mix of built-in operators and your own: each move is made by one of `parts`, with equal chance. Repeat a part to
 * weight it. Its name is theirs, joined by `+`.
 */
export function mixOperators(parts: readonly (string | Operator)[]): Operator {
  if (!Array.isArray(parts) || parts.length < 2)
    throw new InputError('A mix needs two parts or more. Give them in an array, such as [myOperator, "swap"].');
  const known = new Map([...new Set<string | Operator>(parts)].map((part) => [part, operatorModel(part)]));
  const model = mixOf(parts.flatMap((part: string | Operator) => known.get(part) ?? []));
  const operator: Operator = Object.freeze({ name: model.name, mutate: mutateOf(model) });
  models.set(operator, model);
  return operator;
}

export function operatorModel(operator: string | Operator): OperatorModel {
  if (typeof operator === "string") return modelNamed(operator);
  return models.get(operator) ?? pluginOperatorModel(operator);
}
