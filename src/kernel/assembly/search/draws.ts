// The built-in operators, with the same random draws as their twins in operators/.

import {
  ADJACENT_SWAP,
  BLOCK_INTERCHANGE,
  BLOCK_MOVE,
  CYCLE_ALPHA,
  INSERTION,
  OR_OPT,
  REVERSAL,
  SCRAMBLE,
  SWAP,
  THREE_OPT,
} from "./draw-kinds";
import {
  EXCHANGED,
  FIRST_REVERSED,
  list,
  listSegment,
  SECOND_REVERSED,
  setBlocks,
  setListed,
  setReversal,
  setShuffled,
  setSwap,
  setTurnedBlocks,
} from "./move";
import { below, bits, shuffle, uniformOf } from "./random";
import { isSmallSample, sample, smallCycle, smallSample, storeLanes } from "./sample";
import { get, HELD, PERMUTATION, PLACED, POSITIONS, put, SOURCES } from "./state";

// The first four begin with two distinct positions.

/** A position other than `first`. */
function otherThan(first: i32, n: i32): i32 {
  const other = below(n - 1);
  return other + i32(other >= first);
}

function drawScramble(first: i32, length: i32): void {
  let sources = i32x4.add(i32x4.splat(first), i32x4(0, 1, 2, 3));
  for (let at: usize = 0; at < 4 * usize(length); at += 16) {
    v128.store(at, sources, HELD);
    sources = i32x4.add(sources, i32x4.splat(4));
  }
  let unmoved = length;
  while (unmoved === length) {
    inline.always(shuffle(HELD, length));
    unmoved = 0;
    while (unmoved < length && get(HELD, unmoved) === first + unmoved) unmoved++;
  }
  setShuffled(first, first + length);
}

function drawBetweenPair(operator: i32, n: i32, listsShuffle: bool): void {
  const from = below(n);
  const to = otherThan(from, n);
  const first = min(from, to);
  const last = max(from, to);
  if (operator === SWAP) setSwap(from, to);
  else if (operator === INSERTION) {
    const cut = from + i32(from < to);
    setBlocks(first, cut, cut, last + 1, EXCHANGED);
  } else if (operator === REVERSAL) setReversal(first, last + 1);
  else {
    drawScramble(first, last - first + 1);
    if (listsShuffle) listSegment();
  }
}

/** The first byte drawn says where in the chances to start, and that is nearly always where to stop. */
function alphaLength(chances: usize): i32 {
  const first = inline.always(bits());
  const chance = uniformOf(first, inline.always(bits()));
  let extra = usize(load<u16>(chances + usize(first >> 24) * 2));
  while (chance >= load<f64>(chances + extra * 8, 512)) extra++;
  return 2 + i32(extra);
}

function drawShortCycle(k: i32, n: i32): void {
  const positions = inline.always(smallCycle(n, k));
  const isLast = i16x8.eq(i16x8(1, 2, 3, 4, 5, 6, 7, 8), i16x8.splat(i16(k)));
  const sources = v128.bitselect(
    v128.shuffle<i16>(positions, positions, 0, 0, 0, 0, 0, 0, 0, 0),
    v128.shuffle<i16>(positions, positions, 1, 2, 3, 4, 5, 6, 7, 0),
    isLast,
  );
  storeLanes(POSITIONS, positions);
  storeLanes(SOURCES, sources);
  let at: usize = 0;
  do store<i32>(at, get(PERMUTATION, load<i32>(at, SOURCES)), PLACED);
  while ((at += 4) < 4 * usize(k));
  setListed(k);
}

function drawCycle(operator: i32, parameter: i32, n: i32): void {
  const k = operator === CYCLE_ALPHA ? inline.always(alphaLength(usize(parameter))) : 2 + below(parameter - 1);
  if (isSmallSample(n, k)) inline.always(drawShortCycle(k, n));
  else drawLongCycle(k, n);
}

function drawLongCycle(k: i32, n: i32): void {
  sample(n, k);
  shuffle(POSITIONS, k - 1);
  put(POSITIONS, k, get(POSITIONS, 0));
  for (let i = 0; i < k; i++) list(i, get(POSITIONS, i), get(POSITIONS, i + 1));
  setListed(k);
}

/** Three distinct cuts, as two adjacent blocks. Returns false if it drew a rearrangement that changes nothing. */
function drawThreeCuts(isAnyWay: bool, n: i32): bool {
  const one = below(n + 1);
  const other = otherThan(one, n + 1);
  const low = min(one, other);
  const high = max(one, other);
  let third = below(n - 1);
  third += i32(third >= low);
  third += i32(third >= high);
  const middle = max(low, min(high, third));
  if (isAnyWay) return setTurnedBlocks(min(low, third), middle, max(high, third), 1 + below(7));
  setBlocks(min(low, third), middle, middle, max(high, third), EXCHANGED);
  return true;
}

function drawOrOpt(n: i32): void {
  const length = 1 + below(min(3, n - 1));
  const from = below(n - length + 1);
  const to = otherThan(from, n - length + 1);
  const isForwards = from < to;
  const cut = select<i32>(from + length, from, isForwards);
  const reversed = (below(2) & i32(length > 1)) * select<i32>(FIRST_REVERSED, SECOND_REVERSED, isForwards);
  setBlocks(min(from, to), cut, cut, max(from, to) + length, EXCHANGED | reversed);
}

/**
 * `parameter` is the longest cycle of CYCLE_KMAX, and the address of the length chances of CYCLE_ALPHA. Only tours and
 * graphs can price a shuffle that is not listed.
 */
export function draw(operator: i32, parameter: i32, n: i32, listsShuffle: bool = true): void {
  if (operator <= SCRAMBLE) inline.always(drawBetweenPair(operator, n, listsShuffle));
  else if (operator <= CYCLE_ALPHA) inline.always(drawCycle(operator, parameter, n));
  else if (operator === OR_OPT) drawOrOpt(n);
  else if (operator === BLOCK_MOVE || operator === THREE_OPT) while (!drawThreeCuts(operator === THREE_OPT, n));
  else if (operator === BLOCK_INTERCHANGE) {
    storeLanes(POSITIONS, smallSample(n + 2, 4));
    setBlocks(get(POSITIONS, 0), get(POSITIONS, 1), get(POSITIONS, 2) - 1, get(POSITIONS, 3) - 1, EXCHANGED);
  } else {
    const position = below(n - 1);
    if (operator === ADJACENT_SWAP) setSwap(position, position + 1);
    else setReversal(0, position + 2);
  }
}
