import type { AlgorithmDefinition } from "../algorithms/model.js";
import { Position } from "../algorithms/position.js";
import { type Cooling, PlainRun, type Run, type Wandering } from "../algorithms/run.js";
import type { OperatorModel } from "../operators/model.js";
import type { Objective } from "../problems/model.js";
import { randomPermutation, Xoshiro } from "../random/random.js";
import type { FinishingRun } from "./finishing-run.js";
import type { Asking } from "./interleaving.js";

/** Steps a plain run one move at a time: it draws the move, yields the mutant, and lets the run find its value told. */
export class AskingRun {
  readonly finishing: FinishingRun;
  private readonly position: Position;
  private readonly plain: PlainRun;
  private readonly mutant: Int32Array;

  private constructor(
    objective: Objective,
    private readonly operator: OperatorModel,
    private readonly random: Xoshiro,
    finish: (run: Run) => FinishingRun,
    private told: number,
  ) {
    this.position = new Position({ ...objective, value: () => this.told });
    this.plain = new PlainRun(this.position, { draw() {} }, random);
    this.finishing = finish(this.plain);
    this.mutant = new Int32Array(objective.n);
  }

  static *start(
    objective: Objective,
    operator: OperatorModel,
    random: Xoshiro,
    finish: (run: Run) => FinishingRun,
  ): Asking<AskingRun> {
    // A copy of the stream shows where the run will start.
    const value = yield randomPermutation(objective.n, new Xoshiro(random.state));
    return new AskingRun(objective, operator, random, finish, value);
  }

  *climb(moves: number, acceptTies: boolean): Asking<void> {
    for (const piece of this.finishing.piecesOfClimb(moves, acceptTies)) {
      for (let i = 0; i < piece; i++) {
        this.told = yield this.drawMutant();
        this.plain.climb(1, acceptTies);
      }
    }
  }

  *wander(moves: number): Asking<Wandering> {
    const seen = { noWorse: 0, changed: 0, totalChange: 0 };
    for (let i = 0; i < moves; i++) {
      this.told = yield this.drawMutant();
      const one = this.finishing.wander(1);
      for (const key of ["noWorse", "changed", "totalChange"] as const) seen[key] += one[key];
    }
    return seen;
  }

  /** Gives the state after the moves. */
  *anneal(moves: number, before: Cooling): Asking<Cooling> {
    const cooling = { ...before };
    for (const piece of this.finishing.pieces(moves)) {
      for (let i = 0; i < piece; i++) {
        this.told = yield this.drawMutant();
        this.plain.anneal(1, cooling);
      }
    }
    return cooling;
  }

  private drawMutant(): Int32Array {
    const { mutant, plain, position } = this;
    this.operator.draw(plain.move, position.p, this.random);
    mutant.set(position.p);
    plain.move.apply(mutant);
    return mutant;
  }
}

const PAUSE = new Error("The algorithm waits for values.");

/**
 * An algorithm is a plain function, which cannot wait. It makes only a few calls of its run, though, so it is left at
 * each new one, and replayed from the start with the outcomes so far once that call has been answered.
 */
export function* searchByAsking(
  algorithm: AlgorithmDefinition,
  start: { quick: () => Asking<AskingRun>; plain: () => PlainRun },
  readings: readonly number[],
  acceptTies: boolean,
): Asking<Int32Array[]> {
  const outcomes: unknown[] = [];
  let replayed = 0;
  let pending: Asking<unknown> | undefined;
  const outcomeOf = <Outcome>(call: () => Asking<Outcome>): Outcome => {
    if (replayed < outcomes.length) return outcomes[replayed++] as Outcome;
    pending = call();
    throw PAUSE;
  };
  const quick = (): Run => {
    const run = outcomeOf(start.quick);
    return {
      climb: (moves, keepsTies) => outcomeOf(() => run.climb(moves, keepsTies)),
      wander: (moves) => outcomeOf(() => run.wander(moves)),
      anneal(moves, cooling) {
        const after = outcomeOf(() => run.anneal(moves, cooling));
        Object.assign(cooling, after);
      },
      best: () => (outcomes[replayed++] ??= run.finishing.best()) as Int32Array,
    };
  };
  for (; ; replayed = 0) {
    try {
      return algorithm.search({ quick, plain: start.plain }, readings, acceptTies);
    } catch (error) {
      if (error !== PAUSE || !pending) throw error;
      outcomes.push(yield* pending);
    }
  }
}
