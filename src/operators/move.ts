import { identity, type MutablePermutation } from "../permutation/permutation.js";

/** `positions[i]` takes the element that was at `sources[i]`, for i below `size`. */
export const LISTED = 0;
/** The segment [start, end) is reversed. */
export const REVERSAL = 1;
/** The blocks [start, firstEnd) and [secondStart, end) change places. */
export const BLOCKS = 2;
/** The adjacent blocks [start, firstEnd) and [firstEnd, end) are rearranged as `turns` says, and one or both reversed. */
export const TURNED_BLOCKS = 3;

// The bits of `turns`. First and second are the blocks' order before the move.
export const FIRST_REVERSED = 1;
export const SECOND_REVERSED = 2;
export const EXCHANGED = 4;

/**
 * One rearrangement of positions, reused from draw to draw. Segment moves are held by their end
 * points, so that a tour can price them in constant time.
 */
export class Move {
  kind = LISTED;
  size = 0;
  start = 0;
  firstEnd = 0;
  secondStart = 0;
  end = 0;
  turns = 0;
  readonly positions: Int32Array;
  readonly sources: Int32Array;
  private readonly held: Int32Array;

  /** `capacity` is the greatest permutation length that it serves. */
  constructor(readonly capacity: number) {
    this.positions = new Int32Array(capacity);
    this.sources = new Int32Array(capacity);
    this.held = new Int32Array(capacity);
  }

  setListed(size: number): void {
    this.kind = LISTED;
    this.size = size;
  }

  setSwap(i: number, j: number): void {
    this.positions[0] = this.sources[1] = i;
    this.positions[1] = this.sources[0] = j;
    this.setListed(2);
  }

  /** The cycle that CreateCycle induces on the first `length` entries of `positions`. */
  setCycle(length: number): void {
    const { positions, sources } = this;
    for (let i = 1; i < length; i++) sources[i - 1] = positions[i];
    sources[length - 1] = positions[0];
    this.setListed(length);
  }

  setReversal(start: number, end: number): void {
    this.kind = REVERSAL;
    this.start = start;
    this.end = end;
  }

  setBlocks(start: number, firstEnd: number, secondStart: number, end: number): void {
    this.kind = BLOCKS;
    this.start = start;
    this.firstEnd = firstEnd;
    this.secondStart = secondStart;
    this.end = end;
  }

  /**
   * Rearranges the adjacent blocks [start, cut) and [cut, end) as `turns` says, as the simplest kind that does it.
   * Returns false, and sets nothing, if that changes nothing.
   */
  setTurnedBlocks(start: number, cut: number, end: number, turns: number): boolean {
    if (cut - start === 1) turns &= ~FIRST_REVERSED;
    if (end - cut === 1) turns &= ~SECOND_REVERSED;
    if (turns === 0) return false;
    if (turns === FIRST_REVERSED) this.setReversal(start, cut);
    else if (turns === SECOND_REVERSED) this.setReversal(cut, end);
    else if (turns === (FIRST_REVERSED | SECOND_REVERSED | EXCHANGED)) this.setReversal(start, end);
    else {
      this.setBlocks(start, cut, cut, end);
      if (turns !== EXCHANGED) this.kind = TURNED_BLOCKS;
      this.turns = turns;
    }
    return true;
  }

  /** The move after which each position i holds what position `arrangement[i]` held. */
  setArrangement(arrangement: ArrayLike<number>): void {
    let size = 0;
    for (let i = 0; i < arrangement.length; i++) {
      if (arrangement[i] === i) continue;
      this.positions[size] = i;
      this.sources[size++] = arrangement[i];
    }
    this.setListed(size);
  }

  /** Makes `size`, `positions` and `sources` describe the move, whatever its kind. */
  list(): void {
    if (this.kind === LISTED) return;
    const { start, firstEnd, secondStart, end, positions, sources } = this;
    this.size = end - start;
    for (let i = start; i < end; i++) positions[i - start] = i;
    let filled = 0;
    if (this.kind === REVERSAL) {
      for (let i = end - 1; i >= start; i--) sources[filled++] = i;
      return;
    }
    if (this.kind === TURNED_BLOCKS) {
      for (let i = start; i < end; i++) sources[this.turnedTo(i) - start] = i;
      return;
    }
    for (let i = secondStart; i < end; i++) sources[filled++] = i;
    for (let i = firstEnd; i < secondStart; i++) sources[filled++] = i;
    for (let i = start; i < firstEnd; i++) sources[filled++] = i;
  }

  /** Makes `start` and `end` enclose the positions that the move changes, whatever its kind. */
  enclose(): void {
    if (this.kind !== LISTED) return;
    const { size, positions } = this;
    this.start = size > 0 ? this.capacity : 0;
    this.end = 0;
    for (let i = 0; i < size; i++) {
      this.start = Math.min(this.start, positions[i]);
      this.end = Math.max(this.end, positions[i] + 1);
    }
  }

  apply(p: MutablePermutation): void {
    const { start, firstEnd, secondStart, end, held } = this;
    if (this.kind === REVERSAL) {
      for (let i = start, j = end - 1; i < j; i++, j--) {
        const element = p[i];
        p[i] = p[j];
        p[j] = element;
      }
    } else if (this.kind === BLOCKS) {
      for (let i = start; i < secondStart; i++) held[i] = p[i];
      let filled = start;
      for (let i = secondStart; i < end; i++) p[filled++] = p[i];
      for (let i = firstEnd; i < secondStart; i++) p[filled++] = held[i];
      for (let i = start; i < firstEnd; i++) p[filled++] = held[i];
    } else if (this.kind === TURNED_BLOCKS) {
      for (let i = start; i < end; i++) held[this.turnedTo(i)] = p[i];
      for (let i = start; i < end; i++) p[i] = held[i];
    } else {
      const { size, positions, sources } = this;
      for (let i = 0; i < size; i++) held[i] = p[sources[i]];
      for (let i = 0; i < size; i++) p[positions[i]] = held[i];
    }
  }

  /** What the move makes of the identity of length n. */
  toArrangement(n: number): Int32Array {
    const arrangement = identity(n);
    this.apply(arrangement);
    return arrangement;
  }

  /** Where turned blocks send the element at a position between their ends. */
  private turnedTo(position: number): number {
    const { start, firstEnd: cut, end, turns } = this;
    if (position < cut)
      return (turns & FIRST_REVERSED ? start + cut - 1 - position : position) + (turns & EXCHANGED ? end - cut : 0);
    return (turns & SECOND_REVERSED ? cut + end - 1 - position : position) - (turns & EXCHANGED ? cut - start : 0);
  }
}
