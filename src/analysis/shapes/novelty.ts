// What a child has that neither of its parents has.
import { kendallTau } from "../../distances/order-based.js";
import { inverse } from "../../permutation/permutation.js";
import type { Feature } from "../result.js";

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
  private readonly inA: Int32Array;
  private readonly inB: Int32Array;
  private readonly scratch: Int32Array;
  private betweenParents = 0;

  constructor(private readonly n: number) {
    [this.placeInA, this.placeInB, this.inA, this.inB] = Array.from({ length: 4 }, () => new Int32Array(n));
    this.scratch = new Int32Array(n + 1);
  }

  setParents(a: Int32Array, b: Int32Array): void {
    inverse(a, this.placeInA);
    inverse(b, this.placeInB);
    for (let k = 0; k < this.n; k++) this.inA[k] = this.placeInA[b[k]];
    this.betweenParents = kendallTau.ofRelative(this.inA, this.scratch);
  }

  measure(child: Int32Array): Record<Feature, number> & { isCopy: boolean } {
    const { n, placeInA, placeInB, inA, inB, scratch } = this;
    let [position, adjacency, direction] = [0, 0, 0];
    let lastInA = placeInA[child[n - 1]];
    let lastInB = placeInB[child[n - 1]];
    for (let k = 0; k < n; k++) {
      const stepInA = (inA[k] = placeInA[child[k]]) - lastInA;
      const stepInB = (inB[k] = placeInB[child[k]]) - lastInB;
      lastInA = inA[k];
      lastInB = inB[k];
      if (lastInA !== k && lastInB !== k) position++;
      if (stepInA === 1 || stepInB === 1 || stepInA === 1 - n || stepInB === 1 - n) continue;
      direction++;
      if (stepInA !== -1 && stepInB !== -1 && stepInA !== n - 1 && stepInB !== n - 1) adjacency++;
    }
    const fromA = kendallTau.ofRelative(inA, scratch);
    const fromB = kendallTau.ofRelative(inB, scratch);
    // A pair on which the parents differ counts against one of them, and a pair in a new order against both.
    const order = (fromA + fromB - this.betweenParents) / 2;
    return { position, adjacency, direction, order, isCopy: fromA === 0 || fromB === 0 };
  }
}
