import type { Runner } from "../../engine/runner.js";
import type { Task } from "../../engine/stage.js";
import type { DistinctMove } from "../../operators/move-set.js";
import { AtlasLayout } from "../../permutation/atlas-layout.js";
import type { ProblemModel } from "../../problems/model.js";
import type { CostAtlas } from "./cost-atlas.js";
import type { Basins, LocalOptima } from "./optima.js";
import type { Escapes } from "../shapes/network.js";

/** Optima times pairs of moves, by default: about a second's work. */
const MOST_ESCAPES = 1.5e7;
const MOST_NODES = 4000;

interface EscapesInput {
  readonly n: number;
  readonly moves: readonly DistinctMove[];
  readonly indexes: Int32Array;
  readonly places: Int32Array;
  readonly ends: Int32Array;
}

/** From one local optimum: the chance that two moves and a descent end at each other one. */
export const escapesFrom: Task<EscapesInput, [end: number, chance: number][]> = {
  url: import.meta.url,
  name: "escapesFrom",
  prepare({ n, moves, indexes, places, ends }) {
    const layout = new AtlasLayout(n);
    const [p, once, twice] = [0, 1, 2].map(() => new Int32Array(n));
    const chances = new Float64Array(indexes.length);
    return Promise.resolve((optimum) => {
      layout.permutationAt(indexes[optimum], p);
      const reached: number[] = [];
      for (const first of moves) {
        for (let i = 0; i < n; i++) once[first.destinations[i]] = p[i];
        for (const { destinations, probability } of moves) {
          for (let i = 0; i < n; i++) twice[destinations[i]] = once[i];
          const end = ends[places[layout.indexOf(twice)]];
          if (chances[end] === 0) reached.push(end);
          chances[end] += first.probability * probability;
        }
      }
      const escapes = reached.map((end): [number, number] => [end, chances[end]]);
      for (const end of reached) chances[end] = 0;
      return escapes;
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
  const input = { n: problem.n, moves, indexes, places: atlas.places, ends };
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
    edges: found.flatMap((targets, from) => targets.map(([to, weight]) => ({ from, to, weight }))),
  };
}
