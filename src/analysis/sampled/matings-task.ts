// Crosses independent, uniformly random parents. All crossovers get the same ones, which are evaluated once.
import type { CrossoverModel } from "../../crossovers/model.js";
import type { Runner } from "../../engine/runner.js";
import type { Task } from "../../engine/stage.js";
import { identity } from "../../permutation/permutation.js";
import { type Listing, valuesOf } from "../../problems/batches.js";
import type { ProblemModel } from "../../problems/model.js";
import { createRandom, shuffle } from "../../random/random.js";
import {
  packCrossover,
  packProblem,
  type PortableCrossover,
  type PortableProblem,
  unpackCrossover,
  unpackProblem,
} from "../../readers/portable.js";
import { total } from "../../stats/summary.js";
import type { Feature } from "../result.js";
import { byFeature, FEATURES } from "../shapes/feature-columns.js";
import { NoveltyMeter } from "../shapes/novelty.js";

const PAIRS_PER_UNIT = 50;

export interface MatingCounts {
  readonly pairs: number;
  /** So many of the first pairs are evaluated, with their children. */
  readonly evaluated: number;
}

/** One child of each pair. A coin picks it, since the two are not independent and a user's may be of two kinds. */
export interface Offspring {
  /** The objective, for the evaluated pairs. */
  readonly values: Float64Array;
  /** How many of each feature it has that neither parent has. */
  readonly novelty: Record<Feature, Float64Array>;
  /** How many equal a parent. */
  readonly copies: number;
}

export interface Matings {
  /** The mean objective of each evaluated pair. */
  readonly midparents: Float64Array;
  /** One for each crossover. */
  readonly offspring: Offspring[];
}

/** The columns of a table that has a row for each pair: the parents' mean, and then these for each crossover's child. */
const [VALUE, IS_COPY, NOVELTY] = [0, 1, 2];
const COLUMNS_OF_A_CHILD = NOVELTY + FEATURES.length;

const columnOfChild = (crossover: number): number => 1 + crossover * COLUMNS_OF_A_CHILD;

interface MatingsInput extends MatingCounts {
  readonly problem: PortableProblem;
  readonly crossovers: readonly PortableCrossover[];
  readonly seed: number;
}

/** A unit gives its rows of the table. */
export const randomMatings: Task<MatingsInput, Float64Array> = {
  url: import.meta.url,
  name: "randomMatings",
  async prepare({ seed, pairs, evaluated, ...packed }) {
    const problem = await unpackProblem(packed.problem);
    const crossovers: CrossoverModel[] = [];
    for (const crossover of packed.crossovers) crossovers.push(await unpackCrossover(crossover));
    const [a, b, ...children] = Array.from({ length: 4 }, () => new Int32Array(problem.n));
    const [unmoved, meter] = [identity(problem.n), new NoveltyMeter(problem.n)];
    const width = columnOfChild(crossovers.length);
    return (unit) => {
      const forParents = createRandom(seed, "matings", unit);
      const streams = crossovers.map(({ name }) => createRandom(seed, "matings", name, unit));
      const first = unit * PAIRS_PER_UNIT;
      const rows = new Float64Array(width * Math.min(PAIRS_PER_UNIT, pairs - first));
      const list: Listing = (add) => {
        for (let pair = first, row = 0; row < rows.length; pair++, row += width) {
          for (const parent of [a, b]) {
            parent.set(unmoved);
            shuffle(parent, forParents);
            if (pair < evaluated) add(parent);
          }
          meter.setParents(a, b);
          const child = children[forParents.int(2)];
          for (let i = 0; i < crossovers.length; i++) {
            crossovers[i].mate(a, b, children[0], children[1], streams[i]);
            const found = meter.measure(child);
            const at = row + columnOfChild(i);
            rows[at + IS_COPY] = +found.isCopy;
            for (let k = 0; k < FEATURES.length; k++) rows[at + NOVELTY + k] = found[FEATURES[k]];
            if (pair < evaluated) add(child);
          }
        }
      };
      const values = valuesOf(problem, list);
      for (let at = 0, row = 0; at < values.length; at += callsPerPair(crossovers.length), row += width) {
        rows[row] = values[at] / 2 + values[at + 1] / 2;
        for (let i = 0; i < crossovers.length; i++) rows[row + columnOfChild(i) + VALUE] = values[at + 2 + i];
      }
      return rows;
    };
  },
};

export function callsPerPair(crossovers: number): number {
  return 2 + crossovers;
}

/** Roughly the nanoseconds that one pair takes, apart from its evaluations. */
export function matingEffort(n: number, crossovers: number): number {
  return (1 + crossovers) * (300 + n * (40 + 6 * Math.log2(n)));
}

export async function sampleMatings(
  problem: ProblemModel,
  crossovers: readonly CrossoverModel[],
  { pairs, evaluated }: MatingCounts,
  seed: number,
  runner: Runner,
): Promise<Matings> {
  const units = await runner.run({
    label: `${problem.name}: what children inherit`,
    task: randomMatings,
    input: { problem: packProblem(problem), crossovers: crossovers.map(packCrossover), seed, pairs, evaluated },
    units: Math.ceil(pairs / PAIRS_PER_UNIT),
    workPerUnit: PAIRS_PER_UNIT,
    noun: "pairs",
  });
  const width = columnOfChild(crossovers.length);
  const columnOf = (column: number, length = pairs): Float64Array => {
    const entries = new Float64Array(length);
    for (let pair = 0; pair < length; pair++)
      entries[pair] = units[Math.floor(pair / PAIRS_PER_UNIT)][(pair % PAIRS_PER_UNIT) * width + column];
    return entries;
  };
  return {
    midparents: columnOf(0, evaluated),
    offspring: crossovers.map((_, i) => ({
      values: columnOf(columnOfChild(i) + VALUE, evaluated),
      novelty: byFeature((feature) => columnOf(columnOfChild(i) + NOVELTY + FEATURES.indexOf(feature))),
      copies: total(columnOf(columnOfChild(i) + IS_COPY)),
    })),
  };
}
