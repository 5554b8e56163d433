import type { Move } from "../../../operators/move.js";
import type { Tracker } from "../../objective.js";
import type { ShopWithDueDates } from "./data.js";

/** One machine never waits, so only the jobs between a move's ends finish at other times. */
export class OneMachineTracker implements Tracker {
  readonly p: Int32Array;
  private readonly mutant: Int32Array;
  /** By position: when its job starts, and what it costs. */
  private readonly starts: Float64Array;
  private readonly costs: Float64Array;

  constructor(private readonly shop: ShopWithDueDates) {
    this.p = new Int32Array(shop.n);
    this.mutant = new Int32Array(shop.n);
    this.starts = new Float64Array(shop.n);
    this.costs = new Float64Array(shop.n);
  }

  reset(): number {
    this.refresh(0, this.shop.n);
    return this.costs.reduce((sum, cost) => sum + cost, 0);
  }

  change(move: Move): number {
    move.enclose();
    const { start, end } = move;
    const { p, mutant, costs } = this;
    const { timesByJob, dueDates, weights } = this.shop;
    for (let i = start; i < end; i++) mutant[i] = p[i];
    move.apply(mutant);
    let time = this.starts[start];
    let change = 0;
    for (let i = start; i < end; i++) {
      const job = mutant[i];
      time += timesByJob[job];
      change += weights[job] * Math.max(0, time - dueDates[job]) - costs[i];
    }
    return change;
  }

  apply(move: Move): void {
    move.apply(this.p);
    this.refresh(move.start, move.end);
  }

  effort(move: Move): number {
    move.enclose();
    return 7 * (move.end - move.start);
  }

  /** Goes on past `end` while rounding leaves a difference, so that the state depends on `p` alone. */
  private refresh(start: number, end: number): void {
    const { p, starts, costs } = this;
    const { n, timesByJob, dueDates, weights } = this.shop;
    let time = starts[start];
    for (let i = start; i < n && (i < end || time !== starts[i]); i++) {
      starts[i] = time;
      time += timesByJob[p[i]];
      costs[i] = weights[p[i]] * Math.max(0, time - dueDates[p[i]]);
    }
  }
}
