// Trials of a user's crossover, made once before any figure rests on it.
import { createRandom, randomPermutation } from "../random/random.js";
import { PluginError } from "../support/errors.js";
import type { CrossoverModel } from "./model.js";
import { crossoverNames } from "./registry.js";

/** Pairs times length: a small fraction of a second. */
const MOST_WORK = 1e5;
/** Shorter parents leave some sound crossovers no child but themselves. */
const SHORTEST_WITH_NEW_CHILDREN = 4;

/** The same random parents at each call, with their children from the same seed. */
function trialFamilies(crossover: CrossoverModel, n: number): { parents: string[]; children: string[] }[] {
  const [starts, random] = ["starts", "children"].map((label) => createRandom(0, "trial", label));
  const [first, second] = [new Int32Array(n), new Int32Array(n)];
  return Array.from({ length: Math.max(20, Math.min(200, MOST_WORK / n)) }, () => {
    const [a, b] = [randomPermutation(n, starts), randomPermutation(n, starts)];
    crossover.mate(a, b, first, second, random);
    return { parents: [a.join(), b.join()], children: [first.join(), second.join()] };
  });
}

/** Refuses a crossover that breaks its contract on random parents of length n, and returns any doubts about it. */
export function checkCrossover(crossover: CrossoverModel, n: number): string[] {
  const { plugin, name, origin } = crossover;
  const label = origin?.label ?? name;
  if (plugin && name === "none")
    throw new PluginError(`${label}: in results, the name "none" means no crossover. Give yours another name.`);
  if (!plugin || n < 2) return [];
  const [once, again] = [trialFamilies(crossover, n), trialFamilies(crossover, n)];
  const warnings: string[] = [];
  if (crossoverNames.includes(name))
    warnings.push(
      `"${name}" in these results is ${origin?.label ?? "your own crossover"} and not the built-in one. Give it another name.`,
    );
  if (once.some(({ children }, i) => children.join() !== again[i].children.join()))
    warnings.push(
      `${label}: cross makes other children from the same seed, so these figures cannot be repeated. Draw only from its random argument.`,
    );
  const onlyCopies = once.every(({ parents, children }) => children.every((child) => parents.includes(child)));
  if (onlyCopies && n >= SHORTEST_WITH_NEW_CHILDREN)
    warnings.push(
      `${label}: cross returned copies of the parents in all of ${once.length} trials at n = ${n}. Check that it returns the children that it builds.`,
    );
  return warnings;
}
