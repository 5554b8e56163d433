// The ways in which crossovers choose positions. A choice has a 1 for each chosen position, and lasts until the next.
import type { Random } from "../random/random.js";
import type { CrossoverModel } from "./model.js";
import { scratch } from "./scratch.js";

const TOSSES_IN_A_DRAW = 16;

const marks = scratch();

function segment(n: number, i: number, j: number): Int32Array {
  return marks(n)
    .fill(0)
    .fill(1, Math.min(i, j), Math.max(i, j) + 1);
}

/** From one uniform position to another, both included. */
export function distinctSegment(n: number, random: Random): Int32Array {
  const i = random.int(n);
  const other = random.int(n - 1);
  return segment(n, i, other + +(other >= i));
}

/** The same, but the two ends may be one position. */
export function independentSegment(n: number, random: Random): Int32Array {
  return segment(n, random.int(n), random.int(n));
}

/** Each position with chance 1 in `odds`: where its digit of a number in that base is 1, from the lowest digit up. */
export function oneIn(odds: 2 | 3, n: number, random: Random, tosses = n): Int32Array {
  const chosen = marks(n);
  const bound = odds ** TOSSES_IN_A_DRAW;
  for (let k = 0, digits = 0; k < tosses; k++) {
    if (k % TOSSES_IN_A_DRAW === 0) digits = random.int(bound);
    chosen[k] = +(digits % odds === 1);
    digits = (digits / odds) | 0;
  }
  return chosen;
}

/** A `mate` that makes one choice, and from it both children: the second with the parents' roles exchanged. */
export function fromOneChoice(
  choose: (n: number, random: Random) => Int32Array,
  makeChild: (a: Int32Array, b: Int32Array, chosen: Int32Array, child: Int32Array) => void,
): CrossoverModel["mate"] {
  return (a, b, first, second, random) => {
    const chosen = choose(a.length, random);
    makeChild(a, b, chosen, first);
    makeChild(b, a, chosen, second);
  };
}

/** With fewer `tosses` than n, only the first positions count. */
export function coins(n: number, random: Random, tosses = n): Int32Array {
  return oneIn(2, n, random, tosses);
}
