import type { Move } from "../operators/move.js";
import { forEachValue } from "../problems/batches.js";
import { costSign, type Objective, type Tracker } from "../problems/model.js";
import { trackerOf } from "../problems/trackers/full.js";
import { type Random, shuffle } from "../random/random.js";

/** With real values, the running cost is recomputed this often, before its rounding errors add up. */
const MOVES_BETWEEN_CHECKS = 256;
/** It is also recomputed once it has shrunk this much, because the errors of a large cost stay behind. */
const MOST_SHRINKAGE = 16;

/** A permutation and its running cost: the objective, turned so that lower is better. */
export class Position {
  readonly p: Int32Array;
  cost = 0;
  private readonly sign: number;
  private tolerance = 0;
  private magnitude = 0;
  private movesUnchecked = 0;

  constructor(
    readonly objective: Objective,
    private readonly tracker: Tracker = trackerOf(objective),
  ) {
    this.p = tracker.p;
    this.sign = costSign(objective.sense);
  }

  get exactValue(): number | undefined {
    return this.tracker.exactValue;
  }

  startAt(p: ArrayLike<number>): void {
    this.p.set(p);
    this.recompute();
  }

  startAtRandom(random: Random): void {
    for (let i = 0; i < this.p.length; i++) this.p[i] = i;
    shuffle(this.p, random);
    this.recompute();
  }

  isNoWorseThan(cost: number): boolean {
    return this.cost - cost <= this.tolerance;
  }

  /** What the move would add to the cost. A tie is exactly zero. */
  change(move: Move): number {
    return this.asCost(this.tracker.change(move));
  }

  /**
   * Prices each move that `list` puts into `move`, and makes none, so that a program can have them in batches. `take`
   * hears of them in order, with a function that copies out the mutant.
   */
  forEachChange(
    move: Move,
    list: (visit: () => void) => void,
    take: (change: number, copyMutant: (into: Int32Array) => void) => void,
  ): void {
    const { objective, p, tracker } = this;
    const mutate = (into: Int32Array): void => {
      into.set(p);
      move.apply(into);
    };
    const here = tracker.exactValue;
    if (!objective.values || here === undefined) return list(() => take(this.change(move), mutate));
    const mutant = p.slice();
    const listMutants = (add: (p: Int32Array) => void): void =>
      list(() => {
        mutate(mutant);
        add(mutant);
      });
    forEachValue(objective, listMutants, (value, lent) => take(this.asCost(value - here), (into) => into.set(lent)));
  }

  /** Makes the move that was priced last. */
  take(move: Move, change: number): void {
    this.tracker.apply(move);
    this.cost += change;
    if (this.tolerance === 0 && Number.isSafeInteger(this.cost)) return;
    const magnitude = Math.abs(this.cost);
    const drifted = magnitude * MOST_SHRINKAGE < this.magnitude || magnitude > this.magnitude * MOST_SHRINKAGE;
    if (drifted || ++this.movesUnchecked >= MOVES_BETWEEN_CHECKS)
      this.settleAt(this.tracker.exactValue ?? this.tracker.reset());
  }

  /** Replaces the running cost by a full evaluation. */
  recompute(): void {
    this.settleAt(this.tracker.reset());
  }

  private asCost(change: number): number {
    return Math.abs(change) <= this.tolerance ? 0 : this.sign * change;
  }

  private settleAt(value: number): void {
    this.cost = this.sign * value;
    this.tolerance = this.objective.tolerance(value);
    this.magnitude = Math.abs(value);
    this.movesUnchecked = 0;
  }
}
