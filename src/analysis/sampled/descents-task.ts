import type { Task } from "../../engine/stage.js";
import { type PortableOperator, type PortableProblem, unpackOperator, unpackProblem } from "../../readers/portable.js";
import type { MoveListing } from "../../operators/model.js";
import { Move } from "../../operators/move.js";
import { createRandom } from "../../random/random.js";
import { bestImprovement, firstImprovement, randomImprovement } from "../../algorithms/descent.js";
import { Position } from "../../algorithms/position.js";
import type { DescentPlan } from "../budget.js";

export interface End {
  readonly solution: Int32Array;
  readonly value: number;
}

/** One descent from a random start, and any escapes that followed it. */
export interface Descent extends End {
  readonly moves: number;
  /** Set where it, or one of its escapes, ran out of sweeps before an optimum was proven. */
  readonly cutOff?: boolean;
  /** Where each escape ended, and whether the next one starts from there. */
  readonly escapes: (End & { taken: boolean })[];
}

export const descend: Task<
  { problem: PortableProblem; operator: PortableOperator; plan: DescentPlan; seed: number },
  Descent
> = {
  url: import.meta.url,
  name: "descend",
  async prepare({ plan, seed, ...packed }) {
    const [problem, operator] = [await unpackProblem(packed.problem), await unpackOperator(packed.operator)];
    const { listing } = operator;
    const position = new Position(problem);
    const move = new Move(problem.n);
    const here = (): End => ({ solution: position.p.slice(), value: problem.value(position.p) + 0 });
    return (unit) => {
      const random = createRandom(seed, "descent", operator.name, unit);
      let cutOff = false;
      const goDown = (): number => {
        if (!listing || plan.rule === "random") return randomImprovement(position, operator, move, plan.tries, random);
        let sweeps = 0;
        const forEach: MoveListing["forEach"] = (...sweep) => {
          if (++sweeps <= plan.mostSweeps) listing.forEach(...sweep);
          else cutOff = true;
        };
        return (plan.rule === "best" ? bestImprovement : firstImprovement)(position, { ...listing, forEach }, move);
      };
      position.startAtRandom(random);
      const descent: Descent = { moves: goDown(), ...here(), escapes: [] };
      let current = { solution: descent.solution, cost: position.cost };
      while (unit < plan.chains && descent.escapes.length < plan.escapes) {
        const shaken = current.solution.slice();
        for (let i = 0; i < 2; i++) {
          operator.draw(move, shaken, random);
          move.apply(shaken);
        }
        position.startAt(shaken);
        goDown();
        const end = { ...here(), taken: position.cost <= current.cost + problem.tolerance(current.cost) };
        descent.escapes.push(end);
        if (end.taken) current = { solution: end.solution, cost: position.cost };
      }
      return { ...descent, cutOff };
    };
  },
};
