import {
  BLOCKS,
  EXCHANGED,
  FIRST_REVERSED,
  LISTED,
  type Move,
  REVERSAL,
  SECOND_REVERSED,
  TURNED_BLOCKS,
} from "../../../operators/move.js";
import type { EdgeLength } from "./data.js";
import type { Objective } from "../../objective.js";
import { StatelessTracker } from "../../trackers/stateless.js";

/** Reversals of a symmetric tour and block moves change at most four edges, however long they are. */
export class TourTracker extends StatelessTracker {
  private readonly n: number;

  constructor(
    objective: Objective,
    private readonly symmetric: boolean,
    private readonly computed: EdgeLength,
    private readonly matrix: Float64Array | undefined,
    /** With n + 1, the last city stands between the permutation's end and its start, and never moves. */
    private readonly cities = objective.n,
  ) {
    super(objective);
    this.n = objective.n;
  }

  change(move: Move): number {
    if (!this.isByEnds(move)) return this.changeInSteps(move, this);
    const { p } = this;
    const { start, firstEnd, secondStart, end } = move;
    const before = this.before(start);
    const after = this.after(end - 1);
    const first = p[start];
    const last = p[end - 1];
    const lost = this.edge(before, first) + this.edge(last, after);
    if (move.kind === TURNED_BLOCKS) return this.joinsOfTurned(move, before, after) - lost;
    if (move.kind !== BLOCKS) return this.edge(before, last) + this.edge(first, after) - lost;

    const endOfFirst = p[firstEnd - 1];
    const startOfSecond = p[secondStart];
    const outer = this.edge(before, startOfSecond) + this.edge(endOfFirst, after) - lost;
    if (firstEnd === secondStart) return outer + this.edge(last, first) - this.edge(endOfFirst, startOfSecond);
    const startOfGap = p[firstEnd];
    const endOfGap = p[secondStart - 1];
    return (
      outer +
      this.edge(last, startOfGap) +
      this.edge(endOfGap, first) -
      this.edge(endOfFirst, startOfGap) -
      this.edge(endOfGap, startOfSecond)
    );
  }

  added(position: number, element: number): number {
    const { p } = this;
    const before = this.before(position);
    const after = this.after(position);
    return (
      this.edge(before, element) -
      this.edge(before, p[position]) +
      (this.edge(element, after) - this.edge(p[position], after))
    );
  }

  effort(move: Move): number {
    move.list();
    const isConstant = this.isByEnds(move) && (this.symmetric || move.kind === BLOCKS);
    return (
      (isConstant ? 2 : this.isByEnds(move) ? 2 + this.turnedLength(move) / 2 : move.size) *
      (this.matrix ? (this.n > 300 ? 25 : 15) : 50)
    );
  }

  private before(position: number): number {
    const { p, n } = this;
    return position > 0 ? p[position - 1] : this.cities > n ? n : p[n - 1];
  }

  private after(position: number): number {
    const { p, n } = this;
    return position < n - 1 ? p[position + 1] : this.cities > n ? n : p[0];
  }

  private isByEnds({ kind, start, end }: Move): boolean {
    return kind !== LISTED && end - start < this.cities && (kind !== REVERSAL || this.symmetric);
  }

  /** The three new edges, less the one between the blocks, and what it adds to travel blocks backwards. */
  private joinsOfTurned({ start, firstEnd: cut, end, turns }: Move, before: number, after: number): number {
    const { p } = this;
    const intoFirst = p[turns & FIRST_REVERSED ? cut - 1 : start];
    const outOfFirst = p[turns & FIRST_REVERSED ? start : cut - 1];
    const intoSecond = p[turns & SECOND_REVERSED ? end - 1 : cut];
    const outOfSecond = p[turns & SECOND_REVERSED ? cut : end - 1];
    let change =
      turns & EXCHANGED
        ? this.edge(before, intoSecond) + this.edge(outOfSecond, intoFirst) + this.edge(outOfFirst, after)
        : this.edge(before, intoFirst) + this.edge(outOfFirst, intoSecond) + this.edge(outOfSecond, after);
    change -= this.edge(p[cut - 1], p[cut]);
    if (this.symmetric) return change;
    if (turns & FIRST_REVERSED) change += this.backwards(start, cut);
    if (turns & SECOND_REVERSED) change += this.backwards(cut, end);
    return change;
  }

  private backwards(start: number, end: number): number {
    const { p } = this;
    let change = 0;
    for (let i = start + 1; i < end; i++) change += this.edge(p[i], p[i - 1]) - this.edge(p[i - 1], p[i]);
    return change;
  }

  private turnedLength({ start, firstEnd: cut, end, turns }: Move): number {
    return (turns & FIRST_REVERSED ? cut - start : 0) + (turns & SECOND_REVERSED ? end - cut : 0);
  }

  private edge(from: number, to: number): number {
    return this.matrix ? this.matrix[from * this.cities + to] : this.computed(from, to);
  }
}
