import type { Move } from "../../../operators/move.js";
import type { Tracker } from "../../objective.js";

/** Taillard's heads and tails: only the jobs between a move's ends are scheduled again. */
export class FlowShopTracker implements Tracker {
  readonly p: Int32Array;
  private readonly mutant: Int32Array;
  /** Row i: when each machine finishes the jobs before position i. */
  private readonly heads: Float64Array;
  /** Row i: how long the jobs from position i on take, once each machine starts on them. */
  private readonly tails: Float64Array;
  private readonly freeAt: Float64Array;

  constructor(
    private readonly n: number,
    private readonly machines: number,
    private readonly timesByJob: Float64Array,
  ) {
    this.p = new Int32Array(n);
    this.mutant = new Int32Array(n);
    this.heads = new Float64Array((n + 1) * machines);
    this.tails = new Float64Array((n + 1) * machines);
    this.freeAt = new Float64Array(machines);
  }

  reset(): number {
    this.refresh(0, this.n);
    return this.makespan;
  }

  change(move: Move): number {
    move.enclose();
    const { start, end } = move;
    const { p, mutant, machines, timesByJob, heads, tails, freeAt } = this;
    for (let i = start; i < end; i++) mutant[i] = p[i];
    move.apply(mutant);
    for (let machine = 0; machine < machines; machine++) freeAt[machine] = heads[start * machines + machine];
    for (let i = start; i < end; i++) {
      const row = mutant[i] * machines;
      let finished = 0;
      for (let machine = 0; machine < machines; machine++) {
        freeAt[machine] = finished = Math.max(finished, freeAt[machine]) + timesByJob[row + machine];
      }
    }
    let makespan = 0;
    for (let machine = 0; machine < machines; machine++)
      makespan = Math.max(makespan, freeAt[machine] + tails[end * machines + machine]);
    return makespan - this.makespan;
  }

  apply(move: Move): void {
    move.apply(this.p);
    this.refresh(move.start, move.end);
  }

  effort(move: Move): number {
    move.enclose();
    return 4 * this.machines * (move.end - move.start + 0.3 * this.n);
  }

  private get makespan(): number {
    return this.heads[this.heads.length - 1];
  }

  private refresh(start: number, end: number): void {
    const { p, n, machines, timesByJob, heads, tails } = this;
    for (let i = start; i < n; i++) {
      let finished = 0;
      for (let machine = 0; machine < machines; machine++) {
        finished = Math.max(finished, heads[i * machines + machine]) + timesByJob[p[i] * machines + machine];
        heads[(i + 1) * machines + machine] = finished;
      }
    }
    for (let i = end - 1; i >= 0; i--) {
      let remaining = 0;
      for (let machine = machines - 1; machine >= 0; machine--) {
        remaining = Math.max(remaining, tails[(i + 1) * machines + machine]) + timesByJob[p[i] * machines + machine];
        tails[i * machines + machine] = remaining;
      }
    }
  }
}
