import { BLOCKS, LISTED, type Move } from "../../../operators/move.js";
import { identity } from "../../../permutation/permutation.js";
import { matrixOf } from "../../matrix.js";
import type { Objective } from "../../model.js";
import { StatelessTracker } from "../../trackers/stateless.js";

/** Only the pairs whose order a move turns round change the objective. */
export class OrderingTracker extends StatelessTracker {
  /** What it adds when the row's element, which came first, comes after the column's. */
  private readonly turning: Float64Array;
  private readonly destinations: Int32Array;

  constructor(objective: Objective, matrix: Float64Array) {
    super(objective);
    const { n } = objective;
    this.turning = matrixOf(n, (first, second) => matrix[second * n + first] - matrix[first * n + second]);
    this.destinations = identity(n);
  }

  change(move: Move): number {
    if (move.kind === LISTED) return this.changeOfListed(move);
    const { p, turning } = this;
    const { start, firstEnd, secondStart, end } = move;
    const isBlocks = move.kind === BLOCKS;
    let change = 0;
    for (let i = start; i < (isBlocks ? secondStart : end); i++) {
      const row = p[i] * p.length;
      for (let j = isBlocks ? (i < firstEnd ? firstEnd : secondStart) : i + 1; j < end; j++)
        change += turning[row + p[j]];
    }
    return change;
  }

  effort(move: Move): number {
    move.enclose();
    const { kind, size, start, firstEnd, secondStart, end } = move;
    if (kind === BLOCKS)
      return 2 * ((firstEnd - start) * (end - firstEnd) + (secondStart - firstEnd) * (end - secondStart + 1));
    return (end - start) * (kind === LISTED ? 4 * size : end - start);
  }

  private changeOfListed(move: Move): number {
    move.enclose();
    const { size, positions, sources, start, end } = move;
    const { p, turning, destinations } = this;
    for (let i = 0; i < size; i++) destinations[sources[i]] = positions[i];
    let change = 0;
    for (let i = 0; i < size; i++) {
      const from = sources[i];
      const to = positions[i];
      if (from === to) continue;
      const row = p[from] * p.length;
      // A pair of which both move is counted from its earlier element.
      for (let j = from + 1; j < end; j++) change += +(destinations[j] < to) * turning[row + p[j]];
      for (let j = Math.max(start, to + 1); j < from; j++) change -= +(destinations[j] === j) * turning[row + p[j]];
    }
    for (let i = 0; i < size; i++) destinations[sources[i]] = sources[i];
    return change;
  }
}
