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
  readonly values: number[];
  /** How many of each feature it has that neither parent has. */
  readonly novelty: Record<Feature, number[]>;
  /** How many equal a parent. */
  copies: number;
}

export interface Matings {
  /** The mean objective of each evaluated pair. */
  readonly midparents: number[];
  /** One for each crossover. */
  readonly offspring: Offspring[];
}

interface MatingsInput extends MatingCounts {
  readonly problem: PortableProblem;
  readonly crossovers: readonly PortableCrossover[];
  readonly seed: number;
}

export const randomMatings: Task<MatingsInput, Matings> = {
  url: import.meta.url,
  name: "randomMatings",
  async prepare({ seed, pairs, evaluated, ...packed }) {
    const problem = await unpackProblem(packed.problem);
    const crossovers: CrossoverModel[] = [];
    for (const crossover of packed.crossovers) crossovers.push(await unpackCrossover(crossover));
    const [a, b, ...children] = Array.from({ length: 4 }, () => new Int32Array(problem.n));
    const [unmoved, meter] = [identity(problem.n), new NoveltyMeter(problem.n)];
    return (unit) => {
      const forParents = createRandom(seed, "matings", unit);
      const streams = crossovers.map(({ name }) => createRandom(seed, "matings", name, unit));
      const offspring = crossovers.map((): Offspring => ({ values: [], novelty: byFeature(() => []), copies: 0 }));
      const list: Listing = (add) => {
        for (let pair = unit * PAIRS_PER_UNIT; pair < Math.min(pairs, (unit + 1) * PAIRS_PER_UNIT); pair++) {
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
            for (const feature of FEATURES) offspring[i].novelty[feature].push(found[feature]);
            offspring[i].copies += +found.isCopy;
            if (pair < evaluated) add(child);
          }
        }
      };
      const [values, midparents] = [valuesOf(problem, list), [] as number[]];
      for (let at = 0; at < values.length; at += callsPerPair(crossovers.length)) {
        midparents.push(values[at] / 2 + values[at + 1] / 2);
        for (let i = 0; i < offspring.length; i++) offspring[i].values.push(values[at + 2 + i]);
      }
      return { midparents, offspring };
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
  return {
    midparents: units.flatMap(({ midparents }) => midparents),
    offspring: crossovers.map((_, i) => {
      const parts = units.map(({ offspring }) => offspring[i]);
      return {
        values: parts.flatMap(({ values }) => values),
        novelty: byFeature((feature) => parts.flatMap(({ novelty }) => novelty[feature])),
        copies: total(parts.map(({ copies }) => copies)),
      };
    }),
  };
}
