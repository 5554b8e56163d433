import { InputError, quoted, suggestion, wholeNumber } from "../support/errors.js";
import type { MutablePermutation } from "../permutation/permutation.js";
import type { Random } from "../random/random.js";
import { insertion, reversal, scramble, swap } from "./classic.js";
import { cycleAlpha, cycleKmax } from "./cycle-mutation.js";
import type { BuiltInOperator, Operator, OperatorModel } from "./model.js";
import { Move } from "./move.js";
import { pluginOperatorModel } from "./plugin.js";
import { adjacentSwap, blockInterchange, blockMove, prefixReversal } from "./rearrangements.js";

const CLASSIC = [swap, insertion, reversal, scramble];
const WITHOUT_PARAMETER = [...CLASSIC, adjacentSwap, prefixReversal, blockMove, blockInterchange];

const CLASSIC_NAMES = CLASSIC.map(({ name }) => name);

/** The rows of the paper's FDC table. */
export const PAPER_FDC_OPERATORS: readonly string[] = [
  "cycle-alpha:0.5",
  "cycle:5",
  "cycle:4",
  "cycle:3",
  ...CLASSIC_NAMES,
];

/** The operators of the paper's experiments. */
export const PAPER_EXPERIMENT_OPERATORS: readonly string[] = [
  ...[0.75, 0.5, 0.25].map((alpha) => `cycle-alpha:${alpha}`),
  ...[5, 4, 3].map((kmax) => `cycle:${kmax}`),
  ...CLASSIC_NAMES,
];

/** The built-in operators. `cycle:K` also takes any other K from 2, and `cycle-alpha:A` any A between 0 and 1. */
export const operatorNames: readonly string[] = Object.freeze([
  ...new Set([...PAPER_EXPERIMENT_OPERATORS, ...WITHOUT_PARAMETER.map(({ name }) => name)]),
]);

const models = new WeakMap<Operator, OperatorModel>();

function modelNamed(name: string): OperatorModel {
  const [, family, parameter] = /^(cycle|cycle-alpha):(-?[\d.]+(?:e-?\d+)?)$/.exec(name) ?? [];
  if (family === "cycle") return cycleKmax(wholeNumber("K of cycle:K", Number(parameter), 2));
  if (family === "cycle-alpha") {
    const alpha = Number(parameter);
    if (alpha > 0 && alpha < 1) return cycleAlpha(alpha);
    throw new InputError(`A of cycle-alpha:A is ${parameter}. Give a number strictly between 0 and 1.`);
  }
  const model = WITHOUT_PARAMETER.find((known) => known.name === name);
  if (model) return model;
  throw new InputError(
    `Unknown operator ${quoted(name)}. ${suggestion(name, operatorNames)}"permscape list" shows all.`,
  );
}

export function isBuiltInOperator(name: string): boolean {
  return /^cycle(-alpha)?:[\d.]+$/.test(name) || operatorNames.includes(name);
}

/** A built-in operator by name, such as `"swap"`, `"cycle:4"` or `"cycle-alpha:0.25"`. */
export function getOperator(name: string): BuiltInOperator {
  const model = modelNamed(name);
  let move = new Move(0);
  const operator: BuiltInOperator = Object.freeze({
    name: model.name,
    description: model.description,
    distance: model.distance?.name ?? "",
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
