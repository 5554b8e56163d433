import type { Runner } from "../../engine/runner.js";
import type { Task } from "../../engine/stage.js";
import type { DistinctMove } from "../../operators/move-set.js";
import { TableLayout } from "../../permutation/table-layout.js";
import type { ProblemModel } from "../../problems/model.js";
import { zeros } from "../../stats/bins.js";
import type { CostTable } from "./cost-table.js";
import type { Basins, LocalOptima } from "./exact-optima.js";
import type { Escapes } from "./network.js";

/** Optima times pairs of moves, by default: about a second's work. */
const MOST_ESCAPES = 1.5e7;
const MOST_NODES = 4000;

interface EscapesInput {
  readonly n: number;
  readonly moves: readonly DistinctMove[];
  readonly indexes: Int32Array;
  readonly solutions: Int32Array;
  readonly ends: Int32Array;
}

/** From one local optimum: the chance that two moves and a descent end at each solution. */
export const escapesFrom: Task<EscapesInput, [solution: number, chance: number][]> = {
  url: import.meta.url,
  name: "escapesFrom",
  prepare({ n, moves, indexes, solutions, ends }) {
    const layout = new TableLayout(n);
    const [p, once, twice] = [0, 1, 2].map(() => new Int32Array(n));
    const chances = new Float64Array(indexes.length);
    return Promise.resolve((optimum) => {
      layout.permutationAt(indexes[optimum], p);
      const reached: number[] = [];
      for (const first of moves) {
        for (let i = 0; i < n; i++) once[first.destinations[i]] = p[i];
        for (const { destinations, probability } of moves) {
          for (let i = 0; i < n; i++) twice[destinations[i]] = once[i];
          const solution = solutions[ends[layout.indexOf(twice)]];
          if (chances[solution] === 0) reached.push(solution);
          chances[solution] += first.probability * probability;
        }
      }
      const escapes = reached.map((solution): [number, number] => [solution, chances[solution]]);
      for (const solution of reached) chances[solution] = 0;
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
  table: CostTable,
  optima: LocalOptima,
  { ends, shares }: Basins,
  runner: Runner,
): Promise<Escapes> {
  const { indexes, solutions, solutionCount, values } = optima;
  const input = { n: problem.n, moves, indexes, solutions, ends };
  const stage = {
    label: `${problem.name}: escapes of ${name}`,
    task: escapesFrom,
    input,
    units: indexes.length,
    workPerUnit: 1,
    noun: "optima",
  };
  const found = await runner.run({ ...stage, brief: indexes.length * moves.length ** 2 < 2e5 });

  const layout = new TableLayout(problem.n);
  const nodes: Escapes["nodes"][number][] = [];
  const members = zeros(solutionCount);
  for (const [optimum, node] of solutions.entries()) {
    nodes[node] ??= {
      cost: table.costs[indexes[optimum]],
      value: values[optimum] + 0,
      basin: 0,
      solution: Array.from(layout.permutationAt(indexes[optimum])),
    };
    nodes[node].basin += shares[optimum];
    members[node]++;
  }
  const weights = nodes.map(() => new Map<number, number>());
  for (const [optimum, node] of solutions.entries()) {
    for (const [to, chance] of found[optimum])
      weights[node].set(to, (weights[node].get(to) ?? 0) + chance / members[node]);
  }
  return {
    nodes,
    edges: weights.flatMap((targets, from) => Array.from(targets, ([to, weight]) => ({ from, to, weight }))),
  };
}
