import { distanceNames } from "../distances/registry.js";
import { InputError } from "../support/errors.js";
import { resolveDistances } from "../readers/resolve.js";
import { distanceNamesakeWarnings } from "../operators/plugin-checks.js";
import { parsePermutation } from "../permutation/parse.js";

/** The distances between two permutations, which are given counted from 0. */
export interface DistanceResult {
  command: "distance";
  n: number;
  p: number[];
  q: number[];
  distances: Record<string, number>;
  /** Null for a user's own distance that states no maximum. */
  max: Record<string, number | null>;
  normalized: Record<string, number | null>;
  warnings: string[];
}

/** Measures two permutations as people type them. */
export async function comparePermutations(
  first: string,
  second: string,
  names: readonly string[] = distanceNames,
): Promise<DistanceResult> {
  const [p, q] = [parsePermutation("P", first), parsePermutation("Q", second)];
  const n = p.elements.length;
  if (q.elements.length !== n)
    throw new InputError(`P has ${n} elements and Q has ${q.elements.length}. Give two of one length.`);
  const models = await resolveDistances(names);
  const measured = models.map((model) => ({
    name: model.name,
    distance: model.meter(n)(p.elements, q.elements),
    max: model.max?.(n) ?? null,
  }));
  return {
    command: "distance",
    n,
    p: Array.from(p.elements),
    q: Array.from(q.elements),
    distances: Object.fromEntries(measured.map(({ name, distance }) => [name, distance])),
    max: Object.fromEntries(measured.map(({ name, max }) => [name, max])),
    normalized: Object.fromEntries(
      measured.map(({ name, distance, max }) => [name, max === null ? null : distance / (max || 1)]),
    ),
    warnings: [
      ...(p.base === q.base ? [] : [`P is read as counting from ${p.base} and Q from ${q.base}.`]),
      ...models.flatMap(distanceNamesakeWarnings),
    ],
  };
}
