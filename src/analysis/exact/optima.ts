import { rank } from "../../permutation/rank.js";
import { AtlasLayout } from "../../permutation/atlas-layout.js";
import type { ProblemModel } from "../../problems/model.js";
import { exact } from "../../stats/estimate.js";
import { mean, range, total } from "../../stats/summary.js";
import type { CostAtlas } from "./cost-atlas.js";
import { canonicalSolution, groupOptima } from "../shapes/optima-groups.js";
import type { OptimaFigures, OptimaGroup } from "../result.js";
import { PlaceSet } from "./place-set.js";
import type { Descents } from "./scan-task.js";

export interface LocalOptima {
  /** Their indexes in the atlas, best first. */
  readonly indexes: Int32Array;
  readonly places: PlaceSet;
  readonly values: Float64Array;
  /** For each, the number of its solution: the same for the rotations of one tour. */
  readonly solutions: Int32Array;
  readonly solutionCount: number;
  readonly figures: Pick<OptimaFigures, "localOptima" | "strictOptima" | "distinctTours" | "meanOptimum">;
}

export interface Basins {
  /** For each place, the number of the local optimum at which its descent ends. */
  readonly ends: Int32Array;
  /** And the moves that it takes. */
  readonly lengths: Int32Array;
  /** The permutations in each basin, and their share of all. */
  readonly sizes: Int32Array;
  readonly shares: Float64Array;
  readonly groups: OptimaGroup[];
  readonly figures: Pick<OptimaFigures, "descentValue" | "descentLength" | "successRate" | "largestBasin">;
}

/** Numbers the distinct solutions among some entries of the atlas, in order of appearance. */
export function numberSolutions(
  problem: ProblemModel,
  indexes: Int32Array,
): { solutions: Int32Array; solutionCount: number } {
  if (!problem.symmetry) return { solutions: indexes.map((_, i) => i), solutionCount: indexes.length };
  const layout = new AtlasLayout(problem.n);
  const numbers = new Map<number, number>();
  const p = new Int32Array(problem.n);
  const solutions = indexes.map((index) => {
    const key = rank(canonicalSolution(problem, layout.permutationAt(index, p)));
    if (!numbers.has(key)) numbers.set(key, numbers.size);
    return numbers.get(key) ?? 0;
  });
  return { solutions, solutionCount: numbers.size };
}

// A loop over the whole atlas has a function to itself. V8 optimises it in mid-run, before it has seen what follows.
function markOptima(places: Int32Array, next: Int32Array, found: PlaceSet): number {
  let count = 0;
  for (let index = 0; index < places.length; index++) {
    if (next[index] !== places[index]) continue;
    found.add(places[index]);
    count++;
  }
  return count;
}

export function listOptima(
  problem: ProblemModel,
  { order, places, costs, sign }: CostAtlas,
  { next, strict }: Descents,
): LocalOptima {
  const found = PlaceSet.empty(order.length);
  const indexes = new Int32Array(markOptima(places, next, found));
  found.forEach((place, optimum) => (indexes[optimum] = order[place]));
  const values = Float64Array.from(indexes, (index) => sign * costs[index]);
  const numbered = numberSolutions(problem, indexes);
  const figures = {
    localOptima: exact(indexes.length),
    strictOptima: exact(total(indexes.map((index) => strict[index]))),
    ...(problem.symmetry && { distinctTours: exact(numbered.solutionCount) }),
    meanOptimum: exact(mean(values)),
  };
  return { indexes, places: found, values, ...numbered, figures };
}

/** A best neighbour is at an earlier place, so one pass in order follows every descent. Gives the moves of them all. */
function followDescents(places: Int32Array, next: Int32Array, ends: Int32Array, sizes: Int32Array): number {
  // Until the pass reaches it, an entry holds the place of the best neighbour.
  for (let index = 0; index < places.length; index++) ends[places[index]] = next[index];
  const lengths = next;
  let moves = 0;
  for (let place = 0, optima = 0; place < places.length; place++) {
    const better = ends[place];
    ends[place] = better === place ? optima++ : ends[better];
    lengths[place] = better === place ? 0 : lengths[better] + 1;
    sizes[ends[place]]++;
    moves += lengths[place];
  }
  return moves;
}

/** `next` must hold best neighbours. It fills `ends`, and overwrites `next` with the lengths. */
export function followBasins(
  { places }: CostAtlas,
  { next }: Descents,
  { values }: LocalOptima,
  ends: Int32Array,
): Basins {
  const size = places.length;
  const sizes = new Int32Array(values.length);
  const moves = followDescents(places, next, ends, sizes);
  const shares = Float64Array.from(sizes, (count) => count / size);
  const figures = {
    descentValue: exact(values[0] + total(shares.map((share, i) => share * (values[i] - values[0])))),
    descentLength: exact(moves / size),
    successRate: exact(total(sizes.filter((_, i) => values[i] === values[0])) / size),
    largestBasin: exact(range(shares)[1]),
  };
  return { ends, lengths: next, sizes, shares, groups: groupOptima(values, shares), figures };
}
