// Mean changes of moves of two adjacent blocks, as sums over the blocks' lengths.
import { cyclicEdge } from "../../distances/edge-based.js";
import type { Counted } from "../../distances/model.js";
import { modelOfDefinition } from "../../distances/registry.js";
import type { BlockAction } from "../../operators/model.js";
import { EXCHANGED, FIRST_REVERSED, Move } from "../../operators/move.js";
import { longestOrBlock, REARRANGEMENTS } from "../../operators/reconnections.js";
import { identity } from "../../permutation/permutation.js";
import { add } from "../../stats/exact.js";
import { type Ratio, ratio } from "../../stats/ratio.js";

/** Only the edges at the cuts can change, so a longer stretch of a tour behaves as one of this length. */
const LONG = 4;
const knownEdges: number[] = [];

function edgesChanged(first: number, second: number, n: number, turns: number): number {
  const [a, b, rest] = [Math.min(first, LONG), Math.min(second, LONG), Math.min(n - first - second, LONG)];
  const key = ((turns * (LONG + 1) + a) * (LONG + 1) + b) * (LONG + 1) + rest;
  if (knownEdges[key] !== undefined) return knownEdges[key];
  const length = a + b + rest;
  const move = new Move(length);
  const between = modelOfDefinition(cyclicEdge).meter(length);
  const moves = move.setTurnedBlocks(0, a, a + b, turns);
  return (knownEdges[key] = moves ? between(identity(length), move.toArrangement(length)) : 0);
}

/** By symmetry, only moves to the right are summed. */
function overPasses(counted: Counted, n: number): Ratio {
  let mean = ratio(0);
  for (let block = 1; block <= longestOrBlock(n); block++) {
    let sum = 0n;
    for (let passed = 1; block + passed <= n; passed++) {
      const span = block + passed;
      // The middle of an odd span stays in place if it lies in the reversed block.
      const bothWays =
        counted === "positions"
          ? 2 * span - (block > passed ? span % 2 : 0)
          : edgesChanged(block, passed, n, EXCHANGED) + edgesChanged(block, passed, n, EXCHANGED | FIRST_REVERSED);
      sum += BigInt((n - span + 1) * bothWays);
    }
    mean = add(mean, ratio(sum, longestOrBlock(n) * (n - block + 1) * (n - block)));
  }
  return mean;
}

/** Summed over every cut of a span and every rearrangement. */
const CHANGES_OF_SPAN: Record<Counted, (span: number, n: number) => number> = {
  // The four exchanges move all but the middle of an odd span, which two of them keep. The other three reverse each
  // block twice, and that keeps the middle of an odd block.
  positions: (span) => (span - 1) * (4 * span - 2 * (span % 2)) + 2 * span * (span - 1) - 4 * Math.floor(span / 2),
  edges(span, n) {
    let sum = 0;
    for (let cut = 1, alike = 1; cut < span; cut += alike) {
      alike = cut === LONG ? Math.max(1, span - 2 * LONG + 1) : 1;
      for (let turns = 1; turns <= REARRANGEMENTS; turns++) sum += alike * edgesChanged(cut, span - cut, n, turns);
    }
    return sum;
  },
};

function overReconnections(counted: Counted, n: number): Ratio {
  let [sum, moves] = [0n, 0n];
  for (let span = 2; span <= n; span++) {
    const places = BigInt(n - span + 1);
    sum += places * BigInt(CHANGES_OF_SPAN[counted](span, n));
    // Reversing a single element, at either end or at both, is no move.
    moves += places * BigInt(REARRANGEMENTS * (span - 1) - (span === 2 ? 3 : 2));
  }
  return ratio(sum, moves);
}

export const BLOCK_SUMS: Record<BlockAction, (counted: Counted, n: number) => Ratio> = {
  pass: overPasses,
  reconnect: overReconnections,
};
