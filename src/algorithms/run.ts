import type { OperatorModel } from "../operators/model.js";
import { Move } from "../operators/move.js";
import { costSign, type Objective } from "../problems/model.js";
import { type Random, randomPermutation } from "../random/random.js";
import type { Best, Monitor } from "./monitor.js";
import { Position } from "./position.js";

/** Work that yields the permutations whose objective it needs, and is told their values. */
export type Asking<Result> = Generator<readonly Int32Array[], Result, readonly number[]>;

/**
 * What an algorithm's plain form works with: a current permutation, and the costs of its moves or of any others.
 * It yields only where the objective gains by batches, since a yield takes as long as pricing a move.
 */
export class Run {
  readonly position: Position;
  private readonly move: Move;
  private readonly asks: boolean;
  private readonly mutant: Int32Array;
  private told = 0;
  private readonly saved: { solution: Int32Array; value?: number };
  private bestCost = Infinity;
  /** The best is only copied when the run leaves it. */
  private standsOnBest = false;

  /** A run that never yields is over before the next begins, and so can work on a `shared` position. */
  constructor(
    private readonly objective: Objective,
    shared: Position,
    readonly random: Random,
    readonly monitor: Monitor,
  ) {
    this.asks = objective.values !== undefined;
    this.position = this.asks ? new Position({ ...objective, value: () => this.told }) : shared;
    this.move = new Move(objective.n);
    this.mutant = new Int32Array(objective.n);
    this.saved = { solution: new Int32Array(objective.n), value: undefined };
  }

  /** As in the paper, the start of a run is not one of its evaluations. A restart is. */
  *startAt(p: Int32Array): Asking<void> {
    if (this.asks) [this.told] = yield [p];
    if (this.bestCost < Infinity) this.monitor.evaluations++;
    if (this.standsOnBest) this.save(this.position.p, this.position.exactValue);
    this.position.startAt(p);
    this.noteCost();
  }

  startAtRandom(): Asking<void> {
    return this.startAt(randomPermutation(this.objective.n, this.random));
  }

  /** A random move of the current permutation, which lasts until the next is drawn. */
  draw(operator: OperatorModel): Move {
    operator.draw(this.move, this.position.p, this.random);
    return this.move;
  }

  /** What the move would add to the cost, or undefined where the algorithm must `ask`. */
  changeOf(move: Move): number | undefined {
    this.monitor.evaluations++;
    return this.asks ? undefined : this.position.change(move);
  }

  *ask(move: Move): Asking<number> {
    this.mutant.set(this.position.p);
    move.apply(this.mutant);
    this.told = (yield [this.mutant])[0];
    return this.position.change(move);
  }

  /** Makes the move that was priced last. */
  take(move: Move, change: number): void {
    if (this.standsOnBest && change > 0) this.save(this.position.p, this.position.exactValue);
    this.position.take(move, change);
    this.noteCost();
  }

  /** The costs of whole permutations, such as a generation. Where the run ends among them, those of the first few. */
  *costsOf(permutations: readonly Int32Array[]): Asking<number[]> {
    const { objective, monitor } = this;
    const batch = monitor.goesOn() ? permutations.slice(0, monitor.length - monitor.evaluations) : [];
    const values = this.asks ? yield batch : batch.map((p) => objective.value(p));
    return values.map((value, i) => {
      const cost = costSign(objective.sense) * value;
      if (cost < this.bestCost) {
        this.bestCost = cost;
        this.save(batch[i], value);
      }
      monitor.evaluations++;
      monitor.goesOn();
      return cost;
    });
  }

  best(): Best {
    const { position, saved, standsOnBest } = this;
    return standsOnBest
      ? { solution: position.p.slice(), value: position.exactValue }
      : { solution: saved.solution.slice(), value: saved.value };
  }

  private save(p: Int32Array, value?: number): void {
    this.saved.solution.set(p);
    this.saved.value = value;
    this.standsOnBest = false;
  }

  private noteCost(): void {
    if (this.position.cost >= this.bestCost) return;
    this.bestCost = this.position.cost;
    this.standsOnBest = true;
  }
}
