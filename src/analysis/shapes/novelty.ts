// What a child has that neither of its parents has.
import { inverse } from "../../permutation/permutation.js";
import type { Feature } from "../result.js";
import { type OrderCounter, orderCounter } from "./new-orders.js";

/**
 * How many of each feature a permutation has, on average, that two others lack, where all three are uniform and
 * independent: its number of features, times the square of the chance that one other lacks one. From n = 2.
 */
export function unrelatedNovelty(n: number): Record<Feature, number> {
  return {
    position: n * (1 - 1 / n) ** 2,
    adjacency: n * Math.max(0, 1 - 2 / (n - 1)) ** 2,
    direction: n * (1 - 1 / (n - 1)) ** 2,
    order: (n * (n - 1)) / 8,
  };
}

/** Counts the new features of one pair's children. Permutations are read as rings for adjacency and direction. */
export class NoveltyMeter {
  private readonly placeInA: Int32Array;
  private readonly placeInB: Int32Array;
  private readonly orders: OrderCounter;

  constructor(private readonly n: number) {
    [this.placeInA, this.placeInB] = [new Int32Array(n), new Int32Array(n)];
    this.orders = orderCounter(n);
  }

  setParents(a: Int32Array, b: Int32Array): void {
    inverse(a, this.placeInA);
    inverse(b, this.placeInB);
    this.orders.setParents(a, b);
  }

  measure(child: Int32Array): Record<Feature, number> & { isCopy: boolean } {
    const { n, placeInA, placeInB } = this;
    let [position, adjacency, direction, asInA, asInB] = [0, 0, 0, 0, 0];
    let lastInA = placeInA[child[n - 1]];
    let lastInB = placeInB[child[n - 1]];
    // Sums of truth values, since branches on random data are slow.
    for (let k = 0; k < n; k++) {
      const inA = placeInA[child[k]];
      const inB = placeInB[child[k]];
      const stepInA = inA - lastInA;
      const stepInB = inB - lastInB;
      const forwards = +(stepInA === 1) | +(stepInB === 1) | +(stepInA === 1 - n) | +(stepInB === 1 - n);
      const backwards = +(stepInA === -1) | +(stepInB === -1) | +(stepInA === n - 1) | +(stepInB === n - 1);
      position += +(inA !== k) & +(inB !== k);
      adjacency += 1 - (forwards | backwards);
      direction += 1 - forwards;
      asInA += +(inA === k);
      asInB += +(inB === k);
      lastInA = inA;
      lastInB = inB;
    }
    return { position, adjacency, direction, order: this.orders.count(child), isCopy: asInA === n || asInB === n };
  }
}
