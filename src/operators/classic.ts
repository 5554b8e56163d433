import { interchange, kCycle, scramble as scrambleDistance } from "../distances/cycle-based.js";
import { cyclicEdge } from "../distances/edge-based.js";
import { reinsertion } from "../distances/order-based.js";
import { modelOfDefinition } from "../distances/registry.js";
import { binomial, factorial, fallingFactorial } from "../permutation/counting.js";
import { forEachArrangement } from "../permutation/heap.js";
import { type Random, shuffle } from "../random/random.js";
import { ratio } from "../stats/ratio.js";
import { cyclesUpTo } from "./cycle-mutation.js";
import { type OperatorDefinition, uniformListing } from "./model.js";
import type { Move } from "./move.js";
import { INSERTIONS, REVERSALS, SWAPS } from "./patterns.js";

function otherThan(position: number, n: number, random: Random): number {
  const other = random.int(n - 1);
  return other + +(other >= position);
}

function forEachPair(n: number, visit: (i: number, j: number) => void): void {
  for (let i = 0; i < n; i++) for (let j = i + 1; j < n; j++) visit(i, j);
}

const pairCount = (n: number): number => binomial(n, 2);

export const swap: OperatorDefinition = {
  name: "swap",
  description: "Exchanges two elements",
  distance: modelOfDefinition(interchange),
  distanceMarksMoves: true,
  editDistances: [interchange, kCycle(2)],
  cycleLength: { kmax: 2 },
  isMoveType: cyclesUpTo(2),
  kernelDraw: "SWAP",
  python: { piece: "swap" },
  patterns: SWAPS,
  draw(move, p, random) {
    const i = random.int(p.length);
    move.setSwap(i, otherThan(i, p.length, random));
  },
  listing: uniformListing(pairCount, (n, move, visit) =>
    forEachPair(n, (i, j) => {
      move.setSwap(i, j);
      visit();
    }),
  ),
};

function setInsertion(move: Move, from: number, to: number): void {
  if (from < to) move.setBlocks(from, from + 1, from + 1, to + 1);
  else move.setBlocks(to, from, from, from + 1);
}

export const insertion: OperatorDefinition = {
  name: "insertion",
  description: "Removes one element and reinserts it elsewhere",
  distance: modelOfDefinition(reinsertion),
  distanceMarksMoves: true,
  editDistances: [reinsertion],
  segmentAction: "rotate",
  kernelDraw: "INSERTION",
  python: { piece: "insertion" },
  patterns: INSERTIONS,
  draw(move, p, random) {
    const from = random.int(p.length);
    setInsertion(move, from, otherThan(from, p.length, random));
  },
  listing: uniformListing(
    (n) => 2 * pairCount(n),
    (n, move, visit) =>
      forEachPair(n, (i, j) => {
        setInsertion(move, i, j);
        visit();
        setInsertion(move, j, i);
        visit();
      }),
  ),
};

export const reversal: OperatorDefinition = {
  name: "reversal",
  description: "Reverses a segment",
  distance: modelOfDefinition(cyclicEdge),
  segmentAction: "reverse",
  kernelDraw: "REVERSAL",
  python: { piece: "reversal" },
  patterns: REVERSALS,
  draw(move, p, random) {
    const i = random.int(p.length);
    const j = otherThan(i, p.length, random);
    move.setReversal(Math.min(i, j), Math.max(i, j) + 1);
  },
  listing: uniformListing(pairCount, (n, move, visit) =>
    forEachPair(n, (i, j) => {
      move.setReversal(i, j + 1);
      visit();
    }),
  ),
};

function setUnchangedSegment(move: Move, start: number, length: number): void {
  for (let i = 0; i < length; i++) move.positions[i] = move.sources[i] = start + i;
  move.setListed(length);
}

function changesNothing({ size, positions, sources }: Move): boolean {
  for (let i = 0; i < size; i++) if (positions[i] !== sources[i]) return false;
  return true;
}

export const scramble: OperatorDefinition = {
  name: "scramble",
  description: "Shuffles a segment into another order",
  distance: modelOfDefinition(scrambleDistance),
  distanceMarksMoves: true,
  editDistances: [scrambleDistance],
  segmentAction: "shuffle",
  isMoveType: (type) => type[0] > 1,
  kernelDraw: "SCRAMBLE",
  python: { piece: "scramble" },
  draw(move, p, random) {
    const i = random.int(p.length);
    const j = otherThan(i, p.length, random);
    setUnchangedSegment(move, Math.min(i, j), Math.abs(i - j) + 1);
    do shuffle(move.sources, random, move.size);
    while (changesNothing(move));
  },
  listing: {
    count(n) {
      let count = 0;
      for (let length = 2; length <= n && count < Infinity; length++)
        count += (n - length + 1) * (factorial(length) - 1);
      return count;
    },
    forEach: (n, move, visit) =>
      forEachPair(n, (i, j) => {
        setUnchangedSegment(move, i, j - i + 1);
        forEachArrangement(move.sources, move.size, () => {
          if (!changesNothing(move)) visit(move.size);
        });
      }),
    probability: (n, length) => ratio(1, BigInt(pairCount(n)) * (fallingFactorial(length, length) - 1n)),
  },
};
