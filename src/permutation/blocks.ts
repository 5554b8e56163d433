import { factorial, forEachSubset } from "./counting.js";
import { forEachArrangement } from "./heap.js";
import { identity, type MutablePermutation } from "./permutation.js";
import { rank } from "./rank.js";

/** The last six positions are the tail. Its 720 arrangements fill 45 vectors of 16 byte lanes. */
export const TAIL = 6;
export const LANES = 720;
export const VECTOR = 16;

/** The 16 rearrangements that keep the three pairs of positions whole and the last pair last. */
function pairSymmetries(): number[][] {
  return Array.from({ length: VECTOR }, (_, bits) => {
    const pair = (first: number, flipped: number): number[] => (flipped ? [first + 1, first] : [first, first + 1]);
    const [left, right] = bits & 4 ? [2, 0] : [0, 2];
    return [...pair(left, bits & 1), ...pair(right, bits & 2), ...pair(4, bits & 8)];
  });
}

/**
 * The permutations of up to six elements, numbered by lane. With six, each run of 16 lanes is a coset
 * of the pair symmetries. Relabelling the elements then moves whole vectors, and one swizzle puts
 * each in order again.
 */
export class Lanes {
  private static readonly cache: Lanes[] = [];
  readonly count: number;
  /** The permutations, one after another. */
  readonly arrangements: Uint8Array;
  readonly laneOfRank: Int16Array;
  private readonly relabellings: Uint16Array[] = [];

  static of(length: number): Lanes {
    return (Lanes.cache[length] ??= new Lanes(length));
  }

  private constructor(readonly length: number) {
    this.count = factorial(length);
    this.arrangements = new Uint8Array(this.count * length);
    this.laneOfRank = new Int16Array(this.count).fill(-1);
    const symmetries = length === TAIL ? pairSymmetries() : [Array.from(identity(length))];
    const [p, member] = [identity(length), identity(length)];
    let lane = 0;
    forEachArrangement(p, length, () => {
      if (this.laneOf(p) >= 0) return;
      for (const symmetry of symmetries) {
        for (let i = 0; i < length; i++) member[i] = p[symmetry[i]];
        this.arrangements.set(member, lane * length);
        this.laneOfRank[rank(member)] = lane++;
      }
    });
  }

  /** The lane whose permutation has the same relative order as `elements`. */
  laneOf(elements: ArrayLike<number>): number {
    return this.laneOfRank[rank(elements, this.length)];
  }

  /** The lane of `lane`'s permutation once its elements are relabelled by the permutation in `by`. */
  relabelled(by: number, lane: number, scratch: Int32Array): number {
    const { arrangements, length } = this;
    for (let i = 0; i < length; i++) scratch[i] = arrangements[by * length + arrangements[lane * length + i]];
    return this.laneOf(scratch);
  }

  /** `relabelled` for every lane. */
  relabelling(by: number): Uint16Array {
    if (!this.relabellings[by]) {
      const [table, scratch] = [new Uint16Array(this.count), new Int32Array(this.length)];
      // Flipping the first two pairs of positions flips a lane's last two bits, before or after.
      const flips = this.length === TAIL ? 3 : 0;
      for (let lane = 0; lane < table.length; lane++)
        table[lane] = lane & flips ? table[lane & ~flips] ^ (lane & flips) : this.relabelled(by, lane, scratch);
      this.relabellings[by] = table;
    }
    return this.relabellings[by];
  }
}

const knownTailSets: number[][] = [];

function tailSetsOf(n: number): readonly number[] {
  if (knownTailSets[n]) return knownTailSets[n];
  const sets: number[] = [];
  forEachSubset(n, Math.min(n, TAIL), (tail) => sets.push(tail.reduce((set, element) => set | (1 << element), 0)));
  return (knownTailSets[n] = sets);
}

/**
 * Splits the n! permutations into equal parts. A unit is one choice of the tail's elements. A block
 * is one arrangement of the other elements, the head, with every arrangement of the tail.
 */
export class Blocks {
  readonly head: number;
  readonly lanes: Lanes;
  /** On average, where only some of the heads are walked. */
  readonly blocksPerUnit: number;
  /** The elements of each unit's tail, as a bit set. */
  readonly tailSets: readonly number[];

  /** A forecast walks only the first `walked` positions of each head, to time a part of a unit. */
  constructor(
    readonly n: number,
    readonly walked = n - Math.min(n, TAIL),
  ) {
    this.lanes = Lanes.of(Math.min(n, TAIL));
    this.head = n - this.lanes.length;
    this.blocksPerUnit = factorial(this.head);
    this.tailSets = tailSetsOf(n);
  }

  get units(): number {
    return this.tailSets.length;
  }

  /** A unit's first permutation: head and tail both ascending. */
  first(unit: number): Int32Array {
    const p = new Int32Array(this.n);
    for (let element = 0, inHead = 0, inTail = this.head; element < p.length; element++)
      p[(this.tailSets[unit] >> element) & 1 ? inTail++ : inHead++] = element;
    return p;
  }

  /** Writes into `p` the permutation in one lane of a block, which is given with its tail ascending. */
  inLane(block: ArrayLike<number>, lane: number, p: Int32Array): Int32Array {
    const { head } = this;
    const { arrangements, length } = this.lanes;
    for (let i = 0; i < head; i++) p[i] = block[i];
    for (let i = 0; i < length; i++) p[head + i] = block[head + arrangements[lane * length + i]];
    return p;
  }

  /** Rearranges the head of a unit's `first` in place, and visits each of the unit's blocks. */
  forEachHead(block: MutablePermutation, visit: () => void): void {
    forEachArrangement(block, this.walked, visit);
  }

  /** Visits a unit's permutations one at a time, in one reused array. */
  forEachInUnit(unit: number, visit: (p: Int32Array) => void): void {
    const block = this.first(unit);
    const p = new Int32Array(this.n);
    this.forEachHead(block, () => {
      for (let lane = 0; lane < this.lanes.count; lane++) visit(this.inLane(block, lane, p));
    });
  }
}
