import { sharedArray } from "../../engine/shared-memory.js";
import { rank } from "../../permutation/rank.js";
import { AtlasLayout } from "../../permutation/atlas-layout.js";
import type { ProblemModel } from "../../problems/model.js";
import { exact } from "../../stats/estimate.js";
import { mean, range, total } from "../../stats/summary.js";
import type { CostAtlas } from "./cost-atlas.js";
import { canonicalSolution, groupOptima } from "../shapes/optima-groups.js";
import type { OptimaFigures, OptimaGroup } from "../result.js";
import type { Descents } from "./scan-task.js";

export interface LocalOptima {
  /** Their indexes in the atlas, best first. */
  readonly indexes: Int32Array;
  readonly values: Float64Array;
  /** For each, the number of its solution: the same for the rotations of one tour. */
  readonly solutions: Int32Array;
  readonly solutionCount: number;
  readonly figures: Pick<OptimaFigures, "localOptima" | "strictOptima" | "distinctTours" | "meanOptimum">;
}

export interface Basins {
  /** For each index, the number of the local optimum at which its descent ends. */
  readonly ends: Int32Array;
  /** The share of all permutations in each basin. */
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

export function listOptima(
  problem: ProblemModel,
  { order, costs, sign }: CostAtlas,
  { next, strict }: Descents,
): LocalOptima {
  const indexes = order.filter((index, place) => next[index] === place);
  const values = Float64Array.from(indexes, (index) => sign * costs[index]);
  const numbered = numberSolutions(problem, indexes);
  const figures = {
    localOptima: exact(indexes.length),
    strictOptima: exact(total(indexes.map((index) => strict[index]))),
    ...(problem.symmetry && { distinctTours: exact(numbered.solutionCount) }),
    meanOptimum: exact(mean(values)),
  };
  return { indexes, values, ...numbered, figures };
}

/** `next` must hold best neighbours. Each is at an earlier place, so one pass in order follows every descent. */
export function followBasins({ order }: CostAtlas, { next }: Descents, { values }: LocalOptima): Basins {
  const size = order.length;
  const ends = sharedArray(Int32Array, size);
  const lengths = new Int32Array(size);
  const sizes = new Float64Array(values.length);
  let moves = 0;
  for (let place = 0, optima = 0; place < size; place++) {
    const index = order[place];
    const isOptimum = next[index] === place;
    ends[index] = isOptimum ? optima++ : ends[order[next[index]]];
    lengths[place] = isOptimum ? 0 : lengths[next[index]] + 1;
    sizes[ends[index]]++;
    moves += lengths[place];
  }
  const shares = sizes.map((count) => count / size);
  const figures = {
    descentValue: exact(values[0] + total(shares.map((share, i) => share * (values[i] - values[0])))),
    descentLength: exact(moves / size),
    successRate: exact(total(sizes.filter((_, i) => values[i] === values[0])) / size),
    largestBasin: exact(range(shares)[1]),
  };
  return { ends, shares, groups: groupOptima(values, shares), figures };
}
