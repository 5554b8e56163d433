import {
  BLOCKS,
  EXCHANGED,
  FIRST_REVERSED,
  LISTED,
  type Move,
  SECOND_REVERSED,
  TURNED_BLOCKS,
} from "../../../operators/move.js";
import { identity } from "../../../permutation/permutation.js";
import { matrixOf } from "../../matrix.js";
import type { Objective } from "../../objective.js";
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
    if (move.kind === TURNED_BLOCKS) return this.changeOfTurned(move);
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
    if (kind === TURNED_BLOCKS) {
      const [first, second, { turns }] = [firstEnd - start, end - firstEnd, move];
      const within = (turns & FIRST_REVERSED ? first ** 2 : 0) + (turns & SECOND_REVERSED ? second ** 2 : 0);
      return within + (turns & EXCHANGED ? 2 * first * second : 0);
    }
    if (kind === BLOCKS)
      return 2 * ((firstEnd - start) * (end - firstEnd) + (secondStart - firstEnd) * (end - secondStart + 1));
    return (end - start) * (kind === LISTED ? 4 * size : end - start);
  }

  private changeOfTurned({ start, firstEnd: cut, end, turns }: Move): number {
    const { p, turning } = this;
    let change = 0;
    for (let i = start; i < (turns & SECOND_REVERSED ? end : cut); i++) {
      const row = p[i] * p.length;
      const from = i >= cut || turns & FIRST_REVERSED ? i + 1 : cut;
      const to = i >= cut || turns & EXCHANGED ? end : cut;
      for (let j = from; j < to; j++) change += turning[row + p[j]];
    }
    return change;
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
