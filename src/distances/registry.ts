import { InputError, quoted, suggestion, wholeNumber } from "../support/errors.js";
import { checkedPermutation, inverse, type Permutation } from "../permutation/permutation.js";
import { cycle, cycleEdit, exactMatch, interchange, kCycleSeries, scramble } from "./cycle-based.js";
import { deviation, lee, squaredDeviation } from "./displacement-based.js";
import { acyclicEdge, cyclicEdge, cyclicRType, rType } from "./edge-based.js";
import type { BuiltInDistance, Distance, DistanceDefinition, DistanceModel, DistanceSeries } from "./model.js";
import { blockInterchange, kendallTau, reinsertion } from "./order-based.js";
import { pluginDistanceModel } from "./plugin.js";

const REGISTRY: readonly (DistanceDefinition | DistanceSeries)[] = [
  cycle,
  cycleEdit,
  kCycleSeries,
  interchange,
  reinsertion,
  cyclicEdge,
  acyclicEdge,
  cyclicRType,
  rType,
  exactMatch,
  scramble,
  kendallTau,
  deviation,
  squaredDeviation,
  lee,
  blockInterchange,
];

const SERIES = REGISTRY.filter((entry) => "prefix" in entry);
const DEFINITIONS = REGISTRY.flatMap((entry) => ("prefix" in entry ? entry.shown.map((k) => entry.member(k)) : entry));

/** The built-in distances. `k-cycle:K` also takes any other K from 2. */
export const distanceNames: readonly string[] = Object.freeze(DEFINITIONS.map(({ name }) => name));

export function isBuiltInDistance(name: string): boolean {
  return distanceNames.includes(name) || SERIES.some(({ prefix }) => prefix === /^(.+):\d+$/.exec(name)?.[1]);
}

const models = new WeakMap<Distance, DistanceModel>();

function definitionNamed(name: string): DistanceDefinition {
  const [, prefix, parameter] = /^(.+):(\d+)$/.exec(name) ?? [];
  const series = SERIES.find((known) => known.prefix === prefix);
  if (series) return series.member(Number(parameter));
  const definition = DEFINITIONS.find((known) => known.name === name);
  if (definition) return definition;
  throw new InputError(
    `Unknown distance ${quoted(name)}. ${suggestion(name, distanceNames)}"permscape list" shows all.`,
  );
}

export function modelOfDefinition(definition: DistanceDefinition): DistanceModel {
  return {
    name: definition.name,
    definition,
    max: definition.max,
    meter(n) {
      const positionInQ = new Int32Array(n);
      const relative = new Int32Array(n);
      const scratch = new Int32Array(n + 1);
      return (p, q) => {
        inverse(q, positionInQ);
        for (let i = 0; i < n; i++) relative[i] = positionInQ[p[i]];
        return definition.ofRelative(relative, scratch);
      };
    },
  };
}

/** A built-in distance by name, such as `"interchange"` or `"k-cycle:3"`. */
export function getDistance(name: string): BuiltInDistance {
  const definition = definitionNamed(name);
  const model = modelOfDefinition(definition);
  const between = (p: Permutation, q: Permutation): number => {
    const checked = checkedPermutation("p", p);
    return model.meter(p.length)(checked, checkedPermutation("q", q, p.length));
  };
  const distance: BuiltInDistance = Object.freeze({
    name: definition.name,
    description: definition.description,
    between,
    max: (n: number) => definition.max(wholeNumber("n", n, 0)),
    normalized: (p: Permutation, q: Permutation) => between(p, q) / (definition.max(p.length) || 1),
  });
  models.set(distance, model);
  return distance;
}

export function distanceModel(distance: string | Distance): DistanceModel {
  if (typeof distance === "string") return modelOfDefinition(definitionNamed(distance));
  return models.get(distance) ?? pluginDistanceModel(distance);
}
