// The segment moves of the built-in operators, cut into patterns of which no two share a move. So the distinct
// neighbours of an operator are a list of patterns, and those of a mix are the union of those lists.
import { EXCHANGED, FIRST_REVERSED, type Move, SECOND_REVERSED } from "./move.js";

/** Moves that rearrange two blocks in one way. A reversal has only the first. */
export interface Pattern {
  /** As in `Move`. */
  readonly turns: number;
  /** The least lengths of what comes before the blocks, the first block, the gap and the second block. */
  readonly least: readonly number[];
  /** Which of those four may be longer. */
  readonly open: readonly number[];
}

/** Each text gives the four lengths. "2+" is two or more. */
function patterns(turns: number, ...texts: string[]): Pattern[] {
  return texts.map((text) => {
    const lengths = text.split(" ");
    return {
      turns,
      least: lengths.map((length) => parseInt(length, 10)),
      open: [0, 1, 2, 3].filter((i) => lengths[i].endsWith("+")),
    };
  });
}

// Reversing two or three elements is a swap. A block that passes one element and is reversed is a reversal.
const [FIRST_TWO, LATER_TWO] = patterns(EXCHANGED, "0 1 0 1", "1+ 1 0 1");
const [FIRST_THREE, LATER_THREE] = patterns(EXCHANGED, "0 1 1 1", "1+ 1 1 1");
const [FIRST_FOUR, LATER_FOUR] = patterns(FIRST_REVERSED, "0 4 0 0", "1+ 4 0 0");

export const ADJACENT_SWAPS = [FIRST_TWO, LATER_TWO];
export const SWAPS = [...ADJACENT_SWAPS, FIRST_THREE, LATER_THREE, ...patterns(EXCHANGED, "0+ 1 2+ 1")];
export const PREFIX_REVERSALS = [FIRST_TWO, FIRST_THREE, FIRST_FOUR, ...patterns(FIRST_REVERSED, "0 5+ 0 0")];
export const REVERSALS = [
  ...PREFIX_REVERSALS,
  LATER_TWO,
  LATER_THREE,
  LATER_FOUR,
  ...patterns(FIRST_REVERSED, "1+ 5+ 0 0"),
];
export const INSERTIONS = [...ADJACENT_SWAPS, ...patterns(EXCHANGED, "0+ 1 0 2+", "0+ 2+ 0 1")];

const SHORT_BLOCK_MOVES = [...INSERTIONS, ...patterns(EXCHANGED, "0+ 2 0 2+", "0+ 3+ 0 2", "0+ 3 0 3+", "0+ 4+ 0 3")];
export const BLOCK_MOVES = [...SHORT_BLOCK_MOVES, ...patterns(EXCHANGED, "0+ 4+ 0 4+")];

// A reversed pair that passes a block is also two blocks that change places around one element.
const TURNED_PAIRS = [
  ...patterns(EXCHANGED | FIRST_REVERSED, "0+ 2 0 2+"),
  ...patterns(EXCHANGED | SECOND_REVERSED, "0+ 2+ 0 2"),
];
export const BLOCK_INTERCHANGES = [
  ...BLOCK_MOVES,
  ...SWAPS,
  ...TURNED_PAIRS,
  ...patterns(EXCHANGED, "0+ 2+ 1+ 2+", "0+ 2+ 2+ 1", "0+ 1 2+ 2+"),
];
export const OR_OPTS = [
  ...SHORT_BLOCK_MOVES,
  FIRST_THREE,
  LATER_THREE,
  FIRST_FOUR,
  LATER_FOUR,
  ...TURNED_PAIRS,
  ...patterns(EXCHANGED | FIRST_REVERSED, "0+ 3 0 2+"),
  ...patterns(EXCHANGED | SECOND_REVERSED, "0+ 2+ 0 3"),
];
export const THREE_OPTS = [
  ...OR_OPTS,
  ...BLOCK_MOVES,
  ...REVERSALS,
  ...patterns(EXCHANGED | FIRST_REVERSED, "0+ 4+ 0 2+"),
  ...patterns(EXCHANGED | SECOND_REVERSED, "0+ 2+ 0 4+"),
  ...patterns(FIRST_REVERSED | SECOND_REVERSED, "0+ 2+ 0 2+"),
];

/** Sets the move of a pattern that has these four lengths. */
export function setPatterned(move: Move, turns: number, lengths: ArrayLike<number>): void {
  const start = lengths[0];
  const firstEnd = start + lengths[1];
  const secondStart = firstEnd + lengths[2];
  const end = secondStart + lengths[3];
  if (turns !== EXCHANGED) move.setTurnedBlocks(start, firstEnd, end, turns);
  else if (lengths[1] + lengths[3] === 2) move.setSwap(start, secondStart);
  else move.setBlocks(start, firstEnd, secondStart, end);
}

/** Whether the pattern has the move that makes `arrangement` of the identity. It overwrites `move`. */
export function hasArrangement({ turns, least, open }: Pattern, arrangement: Int32Array, move: Move): boolean {
  const start = arrangement.findIndex((source, i) => source !== i);
  const end = arrangement.findLastIndex((source, i) => source !== i) + 1;
  // The elements that come to the two ends show where the cuts would have to be.
  const [front, back] = [arrangement[start], arrangement[end - 1]];
  const firstEnd = turns & FIRST_REVERSED ? front + +!(turns & EXCHANGED) : back + 1;
  const secondStart = turns === EXCHANGED ? front : firstEnd;
  const lengths = [start, firstEnd - start, secondStart - firstEnd, end - secondStart];
  if (lengths.some((length, i) => (open.includes(i) ? length < least[i] : length !== least[i]))) return false;
  setPatterned(move, turns, lengths);
  return move.toArrangement(arrangement.length).every((source, i) => source === arrangement[i]);
}
