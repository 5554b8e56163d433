import { tabulated } from "../distances/cycle-based.js";
import { distanceModel } from "../distances/registry.js";
import { Blocks } from "../permutation/blocks.js";
import { type Motions, orbitOf, walkableMotions } from "../permutation/orbits.js";
import { rank, unrank } from "../permutation/rank.js";
import type { ProblemModel } from "../problems/model.js";
import type { Route } from "./columns.js";

/** The motions by which the search for a problem's optima is shortened. */
export function searchMotions({ problem, shortcuts }: { problem: ProblemModel; shortcuts: boolean }): Motions {
  return shortcuts ? walkableMotions(problem.symmetry?.motions ?? [], problem.n) : [];
}

/** Nothing is known of a plug-in, and an atlas is read in full. */
function invarianceOf(route: Route): Motions {
  if (route.by !== "distance") return [];
  const { distance } = route;
  if ("tabulated" in distance) return tabulated(distance.tabulated).invariantUnder ?? [];
  return ("builtIn" in distance && distanceModel(distance.builtIn).definition?.invariantUnder) || [];
}

/** The motions by which one column's walk is shortened, given those under which the values and the optima stay. */
export function routeMotions(route: Route, allowed: Motions, n: number): Motions {
  const invariance = invarianceOf(route);
  return walkableMotions(
    allowed.filter((motion) => invariance.includes(motion)),
    n,
  );
}

/** The ranks of all members of the given permutations' orbits. */
export function wholeOrbits(ranks: readonly number[], motions: Motions, n: number): number[] {
  return ranks.flatMap((place) => orbitOf(unrank(place, new Int32Array(n)), motions).map((member) => rank(member)));
}

/** Those units of the full walk that hold a member of one of the given permutations' orbits. */
export function unitsOfOrbits(ranks: readonly number[], motions: Motions, n: number): number[] {
  const { head, tailSets } = new Blocks(n);
  const met = new Set<number>();
  for (let i = 0; i < ranks.length && met.size < tailSets.length; i++) {
    for (const member of orbitOf(unrank(ranks[i], new Int32Array(n)), motions))
      met.add(member.subarray(head).reduce((set, element) => set | (1 << element), 0));
  }
  return tailSets.flatMap((set, unit) => (met.has(set) ? [unit] : []));
}

function includes(ascending: Float64Array, wanted: number): boolean {
  let [low, high] = [0, ascending.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ascending[middle] < wanted) low = middle + 1;
    else high = middle;
  }
  return ascending[low] === wanted;
}

/** Whether the ascending ranks make up whole orbits. */
export function isClosedUnder(motions: Motions, ranks: Float64Array, n: number): boolean {
  const p = new Int32Array(n);
  return ranks.every((place) => {
    unrank(place, p);
    return motions.every((motion) =>
      includes(ranks, rank(motion === "reflection" ? p.toReversed() : p.map((_, i) => p[(i + 1) % n]))),
    );
  });
}
