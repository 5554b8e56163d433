import type { Runner } from "../../engine/runner.js";
import type { Task } from "../../engine/stage.js";
import { insertion, reversal, scramble, swap } from "../../operators/classic.js";
import { cycleKmax } from "../../operators/cycle-mutation.js";
import { Move } from "../../operators/move.js";
import { blockInterchange, blockMove } from "../../operators/rearrangements.js";
import { identity } from "../../permutation/permutation.js";
import { forEachValue } from "../../problems/batches.js";
import type { ProblemModel } from "../../problems/model.js";
import { createRandom, shuffle } from "../../random/random.js";
import { packProblem, type PortableProblem, unpackProblem } from "../../readers/portable.js";
import { columnMeter, columnsEffort, FEATURE_COLUMNS } from "../shapes/feature-columns.js";

/** They disturb the features in different proportions, which is what tells the features apart. */
const PROBING_OPERATORS = [
  swap,
  insertion,
  reversal,
  scramble,
  blockMove,
  blockInterchange,
  cycleKmax(3),
  cycleKmax(5),
];

/** Independent pairs of a uniformly random permutation and one that is a move away. */
export interface Pairs {
  /** The objective of each first permutation. */
  readonly starts: Float64Array;
  /** For each pair, its feature columns and then the change of the objective, which is 0 for a tie. */
  readonly rows: Float64Array;
}

export const ROW_WIDTH = FEATURE_COLUMNS.length + 1;

export const randomPairs: Task<{ problem: PortableProblem; seed: number; count: number; perUnit: number }, Pairs> = {
  url: import.meta.url,
  name: "randomPairs",
  async prepare({ problem, seed, count, perUnit }) {
    const model = await unpackProblem(problem);
    const { n, tolerance } = model;
    const measure = columnMeter(FEATURE_COLUMNS, n);
    const [move, unmoved, arrangement, q] = [new Move(n), identity(n), identity(n), identity(n)];
    return (unit) => {
      const random = createRandom(seed, "features", unit);
      const starts = new Float64Array(Math.min(perUnit, count - unit * perUnit));
      const rows = new Float64Array(starts.length * ROW_WIDTH);
      const p = identity(n);
      const list = (add: (p: Int32Array) => void): void => {
        for (let pair = 0; pair < starts.length; pair++) {
          // Half of the moves keep to a window of log-uniform width, so that short moves are met at any n.
          const width = random.int(2) ? n : Math.round(2 * (n / 2) ** random.float());
          const from = random.int(n - width + 1);
          arrangement.set(unmoved);
          const window = arrangement.subarray(from, from + width);
          PROBING_OPERATORS[random.int(PROBING_OPERATORS.length)].draw(move, window, random);
          move.apply(window);
          shuffle(p, random);
          for (let i = 0; i < n; i++) q[i] = p[arrangement[i]];
          measure(arrangement, rows.subarray(pair * ROW_WIDTH));
          add(p);
          add(q);
        }
      };
      let taken = 0;
      forEachValue(model, list, (value) => {
        const pair = taken >> 1;
        if (taken++ % 2 === 0) starts[pair] = value;
        else {
          const change = value - starts[pair];
          rows[(pair + 1) * ROW_WIDTH - 1] = Math.abs(change) <= tolerance(starts[pair]) ? 0 : change;
        }
      });
      return { starts, rows };
    };
  },
};

export function pairEffort({ n, effort }: ProblemModel): number {
  return 2 * effort + 20 * n + columnsEffort(n);
}

export async function samplePairs(problem: ProblemModel, count: number, seed: number, runner: Runner): Promise<Pairs> {
  const perUnit = Math.ceil(Math.min(500, 2e7 / pairEffort(problem)));
  const units = await runner.run({
    label: `${problem.name}: what the objective responds to`,
    task: randomPairs,
    input: { problem: packProblem(problem), seed, count, perUnit },
    units: Math.ceil(count / perUnit),
    workPerUnit: perUnit,
    noun: "pairs",
    brief: problem.data !== undefined && count * pairEffort(problem) < 2e7,
  });
  const pairs = { starts: new Float64Array(count), rows: new Float64Array(count * ROW_WIDTH) };
  for (const [unit, { starts, rows }] of units.entries()) {
    pairs.starts.set(starts, unit * perUnit);
    pairs.rows.set(rows, unit * perUnit * ROW_WIDTH);
  }
  return pairs;
}
