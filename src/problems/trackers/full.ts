import type { Move } from "../../operators/move.js";
import type { Objective, Tracker } from "../objective.js";

/** The plain twin of every other tracker: it evaluates each mutant in full. */
export class FullTracker implements Tracker {
  readonly p: Int32Array;
  exactValue = 0;
  private readonly mutant: Int32Array;
  private mutantValue = 0;

  constructor(private readonly objective: Objective) {
    this.p = new Int32Array(objective.n);
    this.mutant = new Int32Array(objective.n);
  }

  reset(): number {
    return (this.exactValue = this.objective.value(this.p));
  }

  change(move: Move): number {
    this.mutant.set(this.p);
    move.apply(this.mutant);
    this.mutantValue = this.objective.value(this.mutant);
    return this.mutantValue - this.exactValue;
  }

  apply(move: Move): void {
    move.apply(this.p);
    this.exactValue = this.mutantValue;
  }

  effort(): number {
    return 20 + this.objective.effort;
  }
}

export function trackerOf(objective: Objective): Tracker {
  return objective.tracker?.() ?? new FullTracker(objective);
}
