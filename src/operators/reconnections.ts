// Operators that cut out blocks and may put them back reversed.
import { cyclicEdge } from "../distances/edge-based.js";
import { modelOfDefinition } from "../distances/registry.js";
import { binomial, forEachSubset } from "../permutation/counting.js";
import { insertionSample } from "../random/sample.js";
import { ratio } from "../stats/ratio.js";
import { type OperatorDefinition, uniformListing } from "./model.js";
import { EXCHANGED, FIRST_REVERSED, type Move, SECOND_REVERSED } from "./move.js";
import { OR_OPTS, THREE_OPTS } from "./patterns.js";

/** Or-opt's block must leave an element to pass. */
export const longestOrBlock = (n: number): number => Math.min(3, n - 1);

/** The block that starts at `from` comes to start at `to`. `reversed` is 0 or 1. */
function setOrOpt(move: Move, length: number, from: number, to: number, reversed: number): void {
  if (from < to) move.setTurnedBlocks(from, from + length, to + length, EXCHANGED | (reversed * FIRST_REVERSED));
  else move.setTurnedBlocks(to, from, from + length, EXCHANGED | (reversed * SECOND_REVERSED));
}

/** A single element is the same either way round, so it is listed once. */
const orientations = (length: number): number => Math.min(length, 2);
const orOptMoves = (n: number, length: number): number => (n - length + 1) * (n - length) * orientations(length);

export const orOpt: OperatorDefinition = {
  name: "or-opt",
  description: "Moves a block of 1 to 3 elements elsewhere, reversed half of the time",
  kernelDraw: "OR_OPT",
  python: { piece: "or_opt" },
  patterns: OR_OPTS,
  distance: modelOfDefinition(cyclicEdge),
  blockAction: "pass",
  draw(move, p, random) {
    const length = 1 + random.int(longestOrBlock(p.length));
    const from = random.int(p.length - length + 1);
    const other = random.int(p.length - length);
    setOrOpt(move, length, from, other + +(other >= from), random.int(2));
  },
  listing: {
    count(n) {
      let count = 0;
      for (let length = 1; length <= longestOrBlock(n); length++) count += orOptMoves(n, length);
      return count;
    },
    forEach(n, move, visit) {
      for (let length = 1; length <= longestOrBlock(n); length++) {
        for (let from = 0; from + length <= n; from++) {
          for (let to = 0; to + length <= n; to++) {
            if (to === from) continue;
            for (let reversed = 0; reversed < orientations(length); reversed++) {
              setOrOpt(move, length, from, to, reversed);
              visit(length);
            }
          }
        }
      }
    },
    probability: (n, length) => ratio(1, longestOrBlock(n) * orOptMoves(n, length)),
  },
};

/** Every value of `turns` but 0. */
export const REARRANGEMENTS = 7;
const drawnCuts = new Int32Array(3);

export const threeOpt: OperatorDefinition = {
  name: "three-opt",
  description: "Reverses or exchanges two adjacent blocks, in any of the seven ways",
  kernelDraw: "THREE_OPT",
  python: { piece: "three_opt" },
  patterns: THREE_OPTS,
  distance: modelOfDefinition(cyclicEdge),
  blockAction: "reconnect",
  draw(move, p, random) {
    do insertionSample(p.length + 1, 3, random, drawnCuts);
    while (!move.setTurnedBlocks(drawnCuts[0], drawnCuts[1], drawnCuts[2], 1 + random.int(REARRANGEMENTS)));
  },
  listing: uniformListing(
    // Reversing only single elements changes nothing: n (n - 1) / 2 choices for each block, and n - 1 for both.
    (n) => (n < 2 ? 0 : REARRANGEMENTS * binomial(n + 1, 3) - (n * n - 1)),
    (n, move, visit) =>
      forEachSubset(n + 1, 3, (cuts) => {
        for (let turns = 1; turns <= REARRANGEMENTS; turns++)
          if (move.setTurnedBlocks(cuts[0], cuts[1], cuts[2], turns)) visit();
      }),
  ),
};
