import { Blocks, TAIL } from "./blocks.js";
import { factorial } from "./counting.js";
import { forEachArrangement } from "./heap.js";
import { exchange, type MutablePermutation } from "./permutation.js";
import { sameTours } from "./tours.js";

/** A way to rearrange all positions: turning them round a circle, or reading them backwards. */
export type Motion = "rotation" | "reflection";

/** The motions that generate a group, in the order of `BOTH_MOTIONS`. None stands for the identity alone. */
export type Motions = readonly Motion[];

export const BOTH_MOTIONS: Motions = ["rotation", "reflection"];

/** From n = 3, every orbit has this many members. */
export function orbitSize(motions: Motions, n: number): number {
  return (motions.includes("rotation") ? n : 1) * (motions.includes("reflection") ? 2 : 1);
}

/** All that the motions make of `p`, itself included. */
export function orbitOf(p: Int32Array, motions: Motions): Int32Array[] {
  const reflects = motions.includes("reflection");
  if (motions.includes("rotation")) return sameTours(p, reflects);
  return reflects ? [p, p.toReversed()] : [p];
}

/** Those of the motions under which whole blocks can stand for the orbits: the head must hold all that `Choice` reads. */
export function walkableMotions(motions: Motions, n: number): Motions {
  const head = n - TAIL;
  if (!motions.includes("rotation")) return head >= TAIL ? motions : [];
  return head >= 3 ? motions : head >= 1 ? ["rotation"] : [];
}

/** Picks one member of each orbit. It has element 0 in its head, and stays the pick in any order of its first `free`. */
interface Choice {
  readonly free: number;
  readonly picks: (p: Int32Array) => boolean;
}

function choiceFor(motions: Motions, head: number): Choice {
  if (!motions.includes("reflection")) return { free: head - 1, picks: (p) => p[head - 1] === 0 };
  if (motions.includes("rotation"))
    return { free: head - 3, picks: (p) => p[head - 2] === 0 && p[head - 3] < p[head - 1] };
  // A reflection exchanges the first six elements with the tail's. Pick the way that has the least of the twelve in front.
  return {
    free: TAIL,
    picks(p) {
      let [front, tail] = [0, 0];
      for (let i = 0; i < TAIL; i++) {
        front |= 1 << p[i];
        tail |= 1 << p[head + i];
      }
      return (front & -front) < (tail & -tail);
    },
  };
}

/** The blocks that hold exactly one permutation of each orbit. No tail has element 0, so there are C(n - 1, 6) units. */
class OrbitBlocks extends Blocks {
  override readonly tailSets: readonly number[];
  override readonly blocksPerUnit: number;
  private readonly choice: Choice;

  constructor(n: number, motions: Motions, walked?: number) {
    super(n, walked);
    this.tailSets = new Blocks(n).tailSets.filter((set) => (set & 1) === 0);
    this.blocksPerUnit = factorial(n) / orbitSize(motions, n) / this.lanes.count / this.units;
    this.choice = choiceFor(motions, this.head);
  }

  /** Fixes the end of the head in each way that is picked, and leaves the positions before it to Heap's algorithm. */
  override forEachHead(block: MutablePermutation, visit: () => void): void {
    const { head, walked } = this;
    const { free, picks } = this.choice;
    const stem = Int32Array.from(block);
    // Only a forecast runs out of these.
    let stemsLeft = Math.max(1, factorial(walked) / factorial(free));
    const fix = (position: number): void => {
      if (stemsLeft === 0) return;
      if (position >= free) {
        for (let i = position; i >= 0; i--) {
          exchange(stem, i, position);
          fix(position - 1);
          exchange(stem, i, position);
        }
      } else if (picks(stem)) {
        stemsLeft--;
        for (let i = 0; i < head; i++) block[i] = stem[i];
        forEachArrangement(block, Math.min(free, walked), visit);
      }
    };
    fix(head - 1);
  }
}

/** The blocks of a walk that visits one permutation of each orbit. The motions must be walkable at this n. */
export function blocksUnder(motions: Motions, n: number, walked?: number): Blocks {
  return motions.length > 0 ? new OrbitBlocks(n, motions, walked) : new Blocks(n, walked);
}
