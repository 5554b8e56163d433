import { inverse } from "../permutation/permutation.js";
import { shuffle } from "../random/random.js";
import { coins } from "./choices.js";
import type { CrossoverModel } from "./model.js";
import { scratch } from "./scratch.js";

const FREE = -1;

const [firstChoices, otherChoices, turns, queue] = [scratch(), scratch(), scratch(), scratch()];

/** Seats those of the first `count` waiting elements whose choice is free, and returns how many still wait. */
function seat(waiting: Int32Array, count: number, choice: Int32Array, child: Int32Array): number {
  let left = 0;
  for (let i = 0; i < count; i++) {
    const element = waiting[i];
    if (child[choice[element]] === FREE) child[choice[element]] = element;
    else waiting[left++] = element;
  }
  return left;
}

function place(
  order: Int32Array,
  count: number,
  firstChoice: Int32Array,
  otherChoice: Int32Array,
  child: Int32Array,
): void {
  const waiting = queue(order.length);
  waiting.set(order);
  const left = seat(waiting, seat(waiting, count, firstChoice, child), otherChoice, child);
  for (let k = 0, next = 0; next < left; k++) if (child[k] === FREE) child[k] = waiting[next++];
}

/**
 * Position-based crossover (Barecke and Detyniecki, 2007), as Chips-n-Salsa's `PositionBasedCrossover`. Each element
 * tosses a coin for its first choice of place: where it is in `a`, or in `b`. In one shuffled order, elements take their
 * first choice if it is free; then those left take their other choice; then the rest fill the gaps from the left. The
 * second child has the same order and the opposite coins.
 */
export const pbx: CrossoverModel = {
  name: "pbx",
  description: "Position-based: each element takes its place in one parent or the other, if that is free",
  kernelCross: "PBX",
  python: { piece: "pbx" },
  mate(a, b, first, second, random) {
    const n = a.length;
    const firstChoice = inverse(a, firstChoices(n));
    const otherChoice = inverse(b, otherChoices(n));
    const order = turns(n);
    let count = 0;
    // Nobody else wants a place on which the parents agree, so its element needs no coin and no turn.
    for (let k = 0; k < n; k++) {
      first[k] = second[k] = a[k] === b[k] ? a[k] : FREE;
      if (a[k] !== b[k]) order[count++] = a[k];
    }
    const prefersB = coins(n, random, count);
    for (let i = 0; i < count; i++) {
      if (!prefersB[i]) continue;
      const element = order[i];
      const inA = firstChoice[element];
      firstChoice[element] = otherChoice[element];
      otherChoice[element] = inA;
    }
    shuffle(order, random, count);
    place(order, count, firstChoice, otherChoice, first);
    place(order, count, otherChoice, firstChoice, second);
  },
};
