import { Position } from "../../algorithms/position.js";
import type { Task } from "../../engine/stage.js";
import { Move } from "../../operators/move.js";
import { createRandom } from "../../random/random.js";
import { type PortableOperator, type PortableProblem, unpackOperator, unpackProblem } from "../../readers/portable.js";

interface Input {
  readonly problem: PortableProblem;
  readonly operators: readonly PortableOperator[];
  readonly seed: number;
  /** The least cost of all permutations, where that is known. No move from there needs trying. */
  readonly optimum?: number;
}

/** So many moves of one operator from each solution of one level. */
export interface GainTrial {
  readonly operator: number;
  readonly level: number;
  readonly movesEach: number;
}

/** For each solution: how many moves improved it, and the sums of their gains and of the squares. */
export interface GainSums {
  readonly hits: Float64Array;
  readonly sums: Float64Array;
  readonly squares: Float64Array;
}

export const sampleGains: Task<Input & { levels: readonly Int32Array[][]; trials: readonly GainTrial[] }, GainSums> = {
  url: import.meta.url,
  name: "sampleGains",
  async prepare({ levels, trials, seed, optimum, ...packed }) {
    const position = new Position(await unpackProblem(packed.problem));
    const operators = await Promise.all(packed.operators.map(unpackOperator));
    const move = new Move(position.p.length);
    return (unit) => {
      const { level, movesEach } = trials[unit];
      const operator = operators[trials[unit].operator];
      const random = createRandom(seed, "gains", operator.name, level);
      const [hits, sums, squares] = [0, 1, 2].map(() => new Float64Array(levels[level].length));
      for (const [i, solution] of levels[level].entries()) {
        position.startAt(solution);
        if (optimum !== undefined && position.isNoWorseThan(optimum)) continue;
        const draw = (visit: () => void): void => {
          for (let tried = 0; tried < movesEach; tried++) {
            operator.draw(move, position.p, random);
            visit();
          }
        };
        position.forEachChange(move, draw, (change) => {
          if (change >= 0) return;
          hits[i]++;
          sums[i] -= change;
          squares[i] += change * change;
        });
      }
      return { hits, sums, squares };
    };
  },
};
