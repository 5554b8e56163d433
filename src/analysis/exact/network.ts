import type { Runner } from "../../engine/runner.js";
import { sharedArray } from "../../engine/shared-memory.js";
import type { Task } from "../../engine/stage.js";
import type { PackedMoves } from "../../kernel/neighbourhood-kernel.js";
import type { DistinctMove } from "../../operators/move-set.js";
import { AtlasLayout } from "../../permutation/atlas-layout.js";
import { factorial } from "../../permutation/counting.js";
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

/** The outcomes of pairs of moves, numbered from 1 as they are met, and their chances. */
class Outcomes {
  count = 0;
  /** An outcome's destinations, as the digits of one hexadecimal number. */
  readonly codes: Float64Array;
  readonly chances: Float64Array;
  /** A hash map from a code to its number. */
  private readonly slots: Int32Array;

  constructor(most: number) {
    this.codes = new Float64Array(most + 1);
    this.chances = new Float64Array(most + 1);
    this.slots = new Int32Array(1 << (33 - Math.clz32(most)));
  }

  addAfter({ destinations: first, probability }: DistinctMove, { destinations, probabilities }: PackedMoves): void {
    const { codes, chances, slots } = this;
    const n = first.length;
    const shift = Math.clz32(slots.length - 1);
    for (let second = 0, at = 0; second < probabilities.length; second++, at += n) {
      let low = 0;
      let high = 0;
      for (let i = 0; i < n && i < 7; i++) low |= destinations[at + first[i]] << (4 * i);
      for (let i = 7; i < n; i++) high |= destinations[at + first[i]] << (4 * (i - 7));
      const code = low + high * 2 ** 28;
      const chance = probability * probabilities[second];
      let slot = Math.imul(low ^ (high << 16), 0x9e3779b1) >>> shift;
      while (slots[slot] !== 0 && codes[slots[slot]] !== code) slot = (slot + 1) & (slots.length - 1);
      if (slots[slot] === 0 && chance > 0) codes[(slots[slot] = ++this.count)] = code;
      chances[slots[slot]] += chance;
    }
  }
}

/** Many pairs of moves have the same outcome, so they are added up once for all optima. */
function doubleMoves(moves: readonly DistinctMove[], n: number): DoubleMoves {
  const [outcomes, packed] = [new Outcomes(Math.min(moves.length ** 2, factorial(n))), packMoves(moves, n)];
  for (const move of moves) outcomes.addAfter(move, packed);
  const { count, codes, chances } = outcomes;
  const destinations = sharedArray(Uint8Array, n * count);
  for (let outcome = 0; outcome < count; outcome++)
    for (let i = 0, rest = codes[outcome + 1]; i < n; i++, rest = Math.floor(rest / 16))
      destinations[outcome * n + i] = rest & 15;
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
