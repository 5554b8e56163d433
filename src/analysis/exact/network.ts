import type { Runner } from "../../engine/runner.js";
import { sharedArray } from "../../engine/shared-memory.js";
import type { Task } from "../../engine/stage.js";
import type { DistinctMove } from "../../operators/move-set.js";
import { AtlasLayout, rankWithin } from "../../permutation/atlas-layout.js";
import { factorial } from "../../permutation/counting.js";
import { unrank } from "../../permutation/rank.js";
import type { ProblemModel } from "../../problems/model.js";
import type { CostAtlas } from "./cost-atlas.js";
import { packMoves } from "./neighbours.js";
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

/** Many pairs of moves have the same outcome, so they are added up once for all optima. */
function doubleMoves(moves: readonly DistinctMove[], n: number): DoubleMoves {
  const { destinations: single, probabilities: chances } = packMoves(moves, n);
  // A hash map from an outcome's rank to its number, which counts from 1. Where all ranks fit, none collide.
  const most = Math.min(moves.length ** 2, factorial(n));
  const bits = 33 - Math.clz32(most);
  const [slots, mask] = [new Int32Array(1 << bits), (1 << bits) - 1];
  const [ranks, sums, both] = [new Int32Array(most + 1), new Float64Array(most + 1), new Int32Array(n)];
  let count = 0;
  const addAfter = (first: Int32Array, probability: number): void => {
    for (let second = 0; second < chances.length; second++) {
      for (let i = 0; i < n; i++) both[i] = single[second * n + first[i]];
      const at = rankWithin(both, 0, n, (1 << n) - 1);
      const chance = probability * chances[second];
      let slot = (at + Math.imul(at >>> bits, 0x9e3779b1)) & mask;
      while (slots[slot] !== 0 && ranks[slots[slot]] !== at) slot = (slot + 1) & mask;
      if (slots[slot] === 0 && chance > 0) ranks[(slots[slot] = ++count)] = at;
      sums[slots[slot]] += chance;
    }
  };
  for (const { destinations, probability } of moves) addAfter(destinations, probability);
  const destinations = sharedArray(Uint8Array, n * count);
  for (let i = 0; i < count; i++) destinations.set(unrank(ranks[i + 1], both), i * n);
  return { destinations, probabilities: sums.slice(1, count + 1) };
}

/** From one local optimum: the chance that two moves and a descent end at each other one. */
export const escapesFrom: Task<EscapesInput, { reached: number[]; weights: number[] }> = {
  url: import.meta.url,
  name: "escapesFrom",
  prepare({ n, destinations, probabilities, indexes, places, ends }) {
    const layout = new AtlasLayout(n);
    const [p, moved] = [new Int32Array(n), new Int32Array(n)];
    const chances = new Float64Array(indexes.length);
    return Promise.resolve((optimum) => {
      layout.permutationAt(indexes[optimum], p);
      const reached: number[] = [];
      for (let move = 0; move < probabilities.length; move++) {
        for (let i = 0; i < n; i++) moved[destinations[move * n + i]] = p[i];
        const end = ends[places[layout.indexOf(moved)]];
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
  const input = { n: problem.n, ...doubleMoves(moves, problem.n), indexes, places: atlas.places, ends };
  const stage = {
    label: `${problem.name}: escapes of ${name}`,
    task: escapesFrom,
    input,
    units: indexes.length,
    workPerUnit: 1,
    noun: "optima",
  };
  const found = await runner.run({ ...stage, brief: indexes.length * moves.length ** 2 < 2e5 });

  const layout = new AtlasLayout(problem.n);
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
