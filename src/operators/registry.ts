import { InputError, quoted, suggestion } from "../support/errors.js";
import type { MutablePermutation } from "../permutation/permutation.js";
import type { Random } from "../random/random.js";
import { insertion, reversal, scramble, swap } from "./classic.js";
import { cycleAlphaSeries, cycleKmaxSeries } from "./cycle-mutation.js";
import type { BuiltInOperator, Operator, OperatorDefinition, OperatorModel, OperatorSeries } from "./model.js";
import { Move } from "./move.js";
import { pluginOperatorModel } from "./plugin.js";
import { adjacentSwap, blockInterchange, blockMove, prefixReversal } from "./rearrangements.js";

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
];

const SERIES = REGISTRY.filter((entry) => "prefix" in entry);
const DEFINITIONS = REGISTRY.flatMap((entry) =>
  "prefix" in entry ? entry.shown.map((parameter) => entry.member(String(parameter))) : entry,
);

/** The built-in operators. `cycle:K` also takes any other K from 2, and `cycle-alpha:A` any A between 0 and 1. */
export const operatorNames: readonly string[] = Object.freeze(DEFINITIONS.map(({ name }) => name));

const models = new WeakMap<Operator, OperatorModel>();

function modelNamed(name: string): OperatorDefinition {
  const [, prefix, parameter] = /^(.+):(-?[\d.]+(?:e-?\d+)?)$/.exec(name) ?? [];
  const series = SERIES.find((known) => known.prefix === prefix);
  if (series) return series.member(parameter);
  const model = DEFINITIONS.find((known) => known.name === name);
  if (model) return model;
  throw new InputError(
    `Unknown operator ${quoted(name)}. ${suggestion(name, operatorNames)}"permscape list" shows all.`,
  );
}

export function isBuiltInOperator(name: string): boolean {
  const prefix = /^(.+):[\d.]+$/.exec(name)?.[1];
  return SERIES.some((series) => series.prefix === prefix) || operatorNames.includes(name);
}

/** A built-in operator by name, such as `"swap"`, `"cycle:4"` or `"cycle-alpha:0.25"`. */
export function getOperator(name: string): BuiltInOperator {
  const model = modelNamed(name);
  let move = new Move(0);
  const operator: BuiltInOperator = Object.freeze({
    name: model.name,
    description: model.description,
    distance: model.distance.name,
    mutate(p: MutablePermutation, random: Random) {
      if (p.length < 2) return;
      if (move.capacity < p.length) move = new Move(p.length);
      model.draw(move, p, random);
      move.apply(p);
    },
  });
  models.set(operator, model);
  return operator;
}

export function operatorModel(operator: string | Operator): OperatorModel {
  if (typeof operator === "string") return modelNamed(operator);
  return models.get(operator) ?? pluginOperatorModel(operator);
}
