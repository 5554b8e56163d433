import { suggestionFromFrameworks } from "../operators/framework-names.js";
import type { Permutation } from "../permutation/permutation.js";
import type { Random } from "../random/random.js";
import { InputError, quoted, suggestion } from "../support/errors.js";
import { childrenOf } from "./children.js";
import { cx } from "./cycle-crossover.js";
import { eer, er } from "./edges.js";
import { pmx, upmx } from "./matched.js";
import type { BuiltInCrossover, Crossover, CrossoverModel } from "./model.js";
import { nwox, ox, uobx } from "./order.js";
import { pluginCrossoverModel } from "./plugin.js";
import { pbx } from "./position-based.js";
import { ppx, uppx } from "./precedence.js";

const none: CrossoverModel = {
  name: "none",
  description: "No crossover: the children are copies of the parents",
  copies: true,
  kernelCross: "NONE",
  python: { piece: "no_crossover" },
  mate(a, b, first, second) {
    first.set(a);
    second.set(b);
  },
};

const REGISTRY: readonly CrossoverModel[] = [ox, nwox, uobx, pmx, upmx, cx, pbx, ppx, uppx, er, eer, none];

/** The built-in crossovers. The last, `none`, copies the parents. */
export const crossoverNames: readonly string[] = Object.freeze(REGISTRY.map(({ name }) => name));

const models = new WeakMap<Crossover, CrossoverModel>();

function modelNamed(name: string): CrossoverModel {
  const model = REGISTRY.find((known) => known.name === name);
  if (model) return model;
  const hint = suggestionFromFrameworks("crossovers", name) ?? suggestion(name, crossoverNames);
  throw new InputError(`Unknown crossover ${quoted(name)}. ${hint}"permscape list" shows all.`);
}

/** A built-in crossover by name, such as `"ox"`, `"pmx"` or `"er"`. */
export function getCrossover(name: string): BuiltInCrossover {
  const model = modelNamed(name);
  const crossover: BuiltInCrossover = Object.freeze({
    name: model.name,
    description: model.description,
    cross: (a: Permutation, b: Permutation, random: Random) => childrenOf(model, [a, b], random),
  });
  models.set(crossover, model);
  return crossover;
}

export function crossoverModel(crossover: string | Crossover): CrossoverModel {
  if (typeof crossover === "string") return modelNamed(crossover);
  return models.get(crossover) ?? pluginCrossoverModel(crossover);
}
