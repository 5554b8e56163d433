import type { OperatorModel } from "../operators/model.js";
import { Move } from "../operators/move.js";
import type { Random } from "../random/random.js";
import type { Position } from "./position.js";

/** What the moves of the tuning phase did to the cost. */
export interface Wandering {
  noWorse: number;
  changed: number;
  totalChange: number;
}

/** The annealer's state. The target acceptance rate is `floor` + `excess`, and `excess` decays with each move. */
export interface Cooling {
  /** One over the temperature. */
  coldness: number;
  /** What cooling multiplies the temperature by. */
  factor: number;
  /** The moving average of acceptances, and the weight of each new one. */
  rate: number;
  weight: number;
  floor: number;
  excess: number;
  decay: number;
}

/** One run's inner loops. The algorithms say how long each goes on. */
export interface Run {
  /** Keeps each mutant that is better, or with `acceptTies` no worse. */
  climb(moves: number, acceptTies: boolean): void;
  /** Keeps every mutant. */
  wander(moves: number): Wandering;
  anneal(moves: number, cooling: Cooling): void;
  /** The best permutation seen. */
  best(): Int32Array;
}

/** The objective of a best permutation, where its run was told it. */
export const toldValues = new WeakMap<Int32Array, number>();

/** Any problem and any operator. It is also the plain twin of the search kernel. */
export class PlainRun implements Run {
  readonly move: Move;
  private readonly saved: Int32Array;
  private savedValue?: number;
  private bestCost: number;
  /** The best is only copied when the run leaves it. */
  private standsOnBest = true;

  constructor(
    private readonly position: Position,
    private readonly operator: Pick<OperatorModel, "draw">,
    private readonly random: Random,
  ) {
    position.startAtRandom(random);
    this.move = new Move(position.p.length);
    this.saved = position.p.slice();
    this.bestCost = position.cost;
  }

  climb(moves: number, acceptTies: boolean): void {
    for (let i = 0; i < moves; i++) {
      const change = this.propose();
      if (change < 0 || (acceptTies && change === 0)) this.take(change);
    }
  }

  wander(moves: number): Wandering {
    const seen = { noWorse: 0, changed: 0, totalChange: 0 };
    for (let i = 0; i < moves; i++) {
      const change = this.propose();
      seen.noWorse += +(change <= 0);
      seen.changed += +(change !== 0);
      seen.totalChange += Math.abs(change);
      this.take(change);
    }
    return seen;
  }

  anneal(moves: number, cooling: Cooling): void {
    const { factor, weight, floor, decay } = cooling;
    const inverseFactor = 1 / factor;
    let { coldness, rate, excess } = cooling;
    for (let i = 0; i < moves; i++) {
      const change = this.propose();
      const accepted = change <= 0 || this.random.float() < Math.exp(-change * coldness);
      if (accepted) this.take(change);
      rate = (1 - weight) * rate + (accepted ? weight : 0);
      excess *= decay;
      coldness *= rate > floor + excess ? inverseFactor : factor;
    }
    Object.assign(cooling, { coldness, rate, excess });
  }

  best(): Int32Array {
    const best = (this.standsOnBest ? this.position.p : this.saved).slice();
    const value = this.standsOnBest ? this.position.exactValue : this.savedValue;
    if (value !== undefined) toldValues.set(best, value);
    return best;
  }

  /** Draws a move, and gives what it would add to the cost. */
  propose(): number {
    this.operator.draw(this.move, this.position.p, this.random);
    return this.position.change(this.move);
  }

  /** Makes the move that was proposed last. */
  take(change: number): void {
    const { position } = this;
    if (this.standsOnBest && change > 0) {
      this.saved.set(position.p);
      this.savedValue = position.exactValue;
      this.standsOnBest = false;
    }
    position.take(this.move, change);
    if (position.cost >= this.bestCost) return;
    this.bestCost = position.cost;
    this.standsOnBest = true;
  }
}
