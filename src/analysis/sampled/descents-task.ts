import type { Task } from "../../engine/stage.js";
import { type PortableOperator, type PortableProblem, unpackOperator, unpackProblem } from "../../readers/portable.js";
import type { MoveListing, OperatorModel } from "../../operators/model.js";
import { Move } from "../../operators/move.js";
import { identity } from "../../permutation/permutation.js";
import type { ProblemModel } from "../../problems/model.js";
import { createRandom, type Random, shuffle } from "../../random/random.js";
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

/** Goes down from `start`, which it may not keep. */
export type GoDown = (start: Int32Array, random: Random) => End & { moves: number; cost: number; cutOff?: boolean };

/** Descent number `unit` of a plan. */
export function descentBy(
  goDown: GoDown,
  { n, tolerance }: ProblemModel,
  operator: OperatorModel,
  plan: DescentPlan,
  seed: number,
  unit: number,
): Descent {
  const random = createRandom(seed, "descent", operator.name, unit);
  const start = identity(n);
  shuffle(start, random);
  let current = goDown(start, random);
  const { solution, value, moves } = current;
  let { cutOff = false } = current;
  const escapes: Descent["escapes"] = [];
  const move = new Move(n);
  while (unit < plan.chains && escapes.length < plan.escapes) {
    start.set(current.solution);
    for (let i = 0; i < 2; i++) {
      operator.draw(move, start, random);
      move.apply(start);
    }
    const end = goDown(start, random);
    const taken = end.cost <= current.cost + tolerance(current.cost);
    escapes.push({ solution: end.solution, value: end.value, taken });
    cutOff ||= end.cutOff === true;
    if (taken) current = end;
  }
  return { moves, solution, value, escapes, cutOff };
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
    const goDown: GoDown = (start, random) => {
      let sweeps = 0;
      const forEach: MoveListing["forEach"] = (...sweep) => {
        if (++sweeps <= plan.mostSweeps) listing?.forEach(...sweep);
      };
      position.startAt(start);
      const moves =
        !listing || plan.rule === "random"
          ? randomImprovement(position, operator, move, plan.tries, random)
          : (plan.rule === "best" ? bestImprovement : firstImprovement)(position, { ...listing, forEach }, move);
      const { p, cost } = position;
      return {
        solution: p.slice(),
        value: problem.value(p) + 0,
        moves,
        cost,
        cutOff: sweeps > Math.max(0, plan.mostSweeps),
      };
    };
    return (unit) => descentBy(goDown, problem, operator, plan, seed, unit);
  },
};
