import type { Move } from "../../operators/move.js";
import type { Objective, Tracker } from "../objective.js";

/** A tracker that keeps nothing between moves but the permutation. */
export abstract class StatelessTracker implements Tracker {
  readonly p: Int32Array;
  private readonly held: Int32Array;
  private readonly placed: Int32Array;

  constructor(private readonly objective: Objective) {
    this.p = new Int32Array(objective.n);
    this.held = new Int32Array(objective.n);
    this.placed = new Int32Array(objective.n);
  }

  reset(): number {
    return this.objective.value(this.p);
  }

  apply(move: Move): void {
    move.apply(this.p);
  }

  abstract change(move: Move): number;

  abstract effort(move: Move): number;

  /**
   * Overwrites the move's positions one at a time, and sums what `replacing` says each adds. An element
   * stands in two places on the way, which does no harm: the steps add up to the whole change.
   */
  protected changeInSteps(move: Move, replacing: { added(position: number, element: number): number }): number {
    move.list();
    const { size, positions, sources } = move;
    const { p, held, placed } = this;
    for (let i = 0; i < size; i++) placed[i] = p[sources[i]];
    let change = 0;
    for (let i = 0; i < size; i++) {
      change += replacing.added(positions[i], placed[i]);
      held[i] = p[positions[i]];
      p[positions[i]] = placed[i];
    }
    for (let i = 0; i < size; i++) p[positions[i]] = held[i];
    return change;
  }
}
