import type { Runner } from "../../engine/runner.js";
import { sharedArray } from "../../engine/shared-memory.js";
import type { Task } from "../../engine/stage.js";
import type { DistinctMove } from "../../operators/move-set.js";
import { AtlasLayout } from "../../permutation/atlas-layout.js";
import { inverse } from "../../permutation/permutation.js";
import type { ProblemModel } from "../../problems/model.js";
import type { CostAtlas } from "./cost-atlas.js";
import { Neighbours, packMoves } from "./neighbours.js";
import type { Basins, LocalOptima } from "./optima.js";
import type { Escapes } from "../shapes/network.js";

/** Optima times pairs of moves, by default: about a second's work. */
const MOST_ESCAPES = 1.5e7;
const MOST_NODES = 4000;

/** What two moves in a row can do: the destinations of each outcome, one after another, and its chance. */
interface DoubleMoves {
  readonly destinations: Uint8Array;
  readonly probabilities: Float64Array;
}

interface EscapesInput extends DoubleMoves {
  readonly n: number;
  readonly indexes: Int32Array;
  readonly places: Int32Array;
  readonly ends: Int32Array;
}

/** The outcomes of pairs of moves, numbered from 1 as they are met: each one's index in the atlas, and its chance. */
class Outcomes {
  count = 0;
  readonly indexes: Int32Array;
  readonly chances: Float64Array;
  /** A hash map from an index to its number. Where all indexes fit, none collide. */
  private readonly slots: Int32Array;

  constructor(most: number) {
    this.indexes = new Int32Array(most + 1);
    this.chances = new Float64Array(most + 1);
    this.slots = new Int32Array(1 << (33 - Math.clz32(most)));
  }

  /** Each of `reached` has its own chance, times `factor`. */
  add(reached: Int32Array, factor: number, probabilities: Float64Array): void {
    const { indexes, chances, slots } = this;
    const mask = slots.length - 1;
    const bits = 32 - Math.clz32(mask);
    for (let i = 0; i < reached.length; i++) {
      const index = reached[i];
      const chance = factor * probabilities[i];
      let slot = (index + Math.imul(index >>> bits, 0x9e3779b1)) & mask;
      while (slots[slot] !== 0 && indexes[slots[slot]] !== index) slot = (slot + 1) & mask;
      if (slots[slot] === 0 && chance > 0) indexes[(slots[slot] = ++this.count)] = index;
      chances[slots[slot]] += chance;
    }
  }
}

/** Many pairs of moves have the same outcome, so they are added up once for all optima. */
function doubleMoves(moves: readonly DistinctMove[], layout: AtlasLayout): DoubleMoves {
  const { n, unitSize } = layout;
  const [outcomes, packed] = [new Outcomes(Math.min(moves.length ** 2, layout.size)), packMoves(moves, n)];
  const [byUnit, reached] = [[] as Neighbours[], new Int32Array(moves.length)];
  for (const { destinations, probability } of moves) {
    // A move's destinations are the inverse of what it makes of the identity.
    const first = layout.indexOf(inverse(destinations));
    (byUnit[Math.floor(first / unitSize)] ??= new Neighbours(layout, packed)).from(first, reached);
    outcomes.add(reached, probability, packed.probabilities);
  }
  const { count, indexes, chances } = outcomes;
  const [destinations, p] = [sharedArray(Uint8Array, n * count), new Int32Array(n)];
  indexes.subarray(1, count + 1).forEach((index, outcome) => {
    layout.permutationAt(index, p);
    for (let i = 0; i < n; i++) destinations[outcome * n + p[i]] = i;
  });
  return { destinations, probabilities: chances.slice(1, count + 1) };
}

/** From one local optimum: the chance that two moves and a descent end at each other one. */
export const escapesFrom: Task<EscapesInput, { reached: number[]; weights: number[] }> = {
  url: import.meta.url,
  name: "escapesFrom",
  prepare({ n, destinations, probabilities, indexes, places, ends }) {
    const layout = new AtlasLayout(n);
    const p = new Int32Array(n);
    const chances = new Float64Array(indexes.length);
    return Promise.resolve((optimum) => {
      layout.permutationAt(indexes[optimum], p);
      const reached: number[] = [];
      for (let move = 0; move < probabilities.length; move++) {
        const end = ends[places[layout.indexAfter(p, destinations, move * n)]];
        if (chances[end] === 0) reached.push(end);
        chances[end] += probabilities[move];
      }
      const weights = reached.map((end) => chances[end]);
      for (const end of reached) chances[end] = 0;
      return { reached, weights };
    });
  },
};

export function networkFits({ indexes, solutionCount }: LocalOptima, moves: number, insist: boolean): boolean {
  return (
    solutionCount <= (insist ? 5 : 1) * MOST_NODES && indexes.length * moves ** 2 <= (insist ? 100 : 1) * MOST_ESCAPES
  );
}

export async function exactEscapes(
  problem: ProblemModel,
  name: string,
  moves: readonly DistinctMove[],
  atlas: CostAtlas,
  optima: LocalOptima,
  { ends, shares }: Basins,
  runner: Runner,
): Promise<Escapes> {
  const { indexes, values } = optima;
  const layout = new AtlasLayout(problem.n);
  const input = { n: problem.n, ...doubleMoves(moves, layout), indexes, places: atlas.places, ends };
  const stage = {
    label: `${problem.name}: escapes of ${name}`,
    task: escapesFrom,
    input,
    units: indexes.length,
    workPerUnit: 1,
    noun: "optima",
  };
  const found = await runner.run({ ...stage, brief: indexes.length * moves.length ** 2 < 2e5 });
  return {
    nodes: Array.from(indexes, (index, optimum) => ({
      cost: atlas.costs[index],
      value: values[optimum] + 0,
      basin: shares[optimum],
      solution: Array.from(layout.permutationAt(index)),
    })),
    edges: found.flatMap(({ reached, weights }, from) => reached.map((to, i) => ({ from, to, weight: weights[i] }))),
  };
}
