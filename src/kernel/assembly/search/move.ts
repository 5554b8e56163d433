// The drawn move, like operators/move.ts: listed position by position, or a segment that is held by its ends.

import { get, HELD, PERMUTATION, PLACED, POSITIONS, put, SOURCES } from "./state";

export const LISTED = 0;
/** The segment [start, end) is shuffled. Until it is listed, HELD has the source of each of its positions. */
export const SHUFFLED = 1;
/** The segment [start, end) is reversed. */
export const REVERSED = 2;
/** The blocks [start, firstEnd) and [secondStart, end) are rearranged as `turns` says. */
export const BLOCKS = 3;

/** The bits of `turns`. Blocks that are reversed are adjacent. */
export const FIRST_REVERSED = 1;
export const SECOND_REVERSED = 2;
export const EXCHANGED = 4;

export let kind = LISTED;
/** The length of the list, or 0 for a segment that has not been listed. */
export let size = 0;
export let start = 0;
export let firstEnd = 0;
export let secondStart = 0;
export let end = 0;
export let turns = 0;

/** Adds an entry to the list, unless it leaves its position as it is, and returns the new length. */
export function list(length: i32, position: i32, source: i32): i32 {
  put(POSITIONS, length, position);
  put(SOURCES, length, source);
  put(PLACED, length, get(PERMUTATION, source));
  return length + i32(position !== source);
}

export function setListed(length: i32): void {
  kind = LISTED;
  size = length;
}

export function setSwap(i: i32, j: i32): void {
  list(0, i, j);
  list(1, j, i);
  setListed(2);
}

export function setShuffled(from: i32, until: i32): void {
  kind = SHUFFLED;
  size = 0;
  start = from;
  end = until;
}

export function setReversal(from: i32, until: i32): void {
  kind = REVERSED;
  size = 0;
  start = from;
  end = until;
}

export function setBlocks(from: i32, endOfFirst: i32, startOfSecond: i32, until: i32, turned: i32): void {
  kind = BLOCKS;
  size = 0;
  start = from;
  firstEnd = endOfFirst;
  secondStart = startOfSecond;
  end = until;
  turns = turned;
}

/** Sets the simplest kind that rearranges two adjacent blocks so, or returns false if that changes nothing. */
export function setTurnedBlocks(from: i32, cut: i32, until: i32, turned: i32): bool {
  turned &= ~(i32(cut - from === 1) * FIRST_REVERSED + i32(until - cut === 1) * SECOND_REVERSED);
  if (turned === 0) return false;
  const isReversal =
    ((1 << FIRST_REVERSED) | (1 << SECOND_REVERSED) | (1 << (FIRST_REVERSED | SECOND_REVERSED | EXCHANGED))) >> turned;
  setBlocks(
    select<i32>(cut, from, turned === SECOND_REVERSED),
    cut,
    cut,
    select<i32>(cut, until, turned === FIRST_REVERSED),
    turned,
  );
  kind = select<i32>(REVERSED, BLOCKS, isReversal & 1);
  return true;
}

/** Makes `start` and `end` enclose the positions that the move changes, whatever its kind. */
export function enclose(): void {
  if (kind !== LISTED) return;
  let least = get(POSITIONS, 0);
  let greatest = least;
  for (let i = 1; i < size; i++) {
    least = min(least, get(POSITIONS, i));
    greatest = max(greatest, get(POSITIONS, i));
  }
  start = least;
  end = greatest + 1;
}

function copyEight(target: usize, source: usize): void {
  v128.store(target, v128.load(source));
  v128.store(target, v128.load(source, 16), 16);
}

/** Copies eight entries at a time, so it overwrites up to eight beyond the piece. Returns where the piece ends. */
function copyPiece(target: usize, array: usize, from: i32, until: i32, isTurned: i32): usize {
  const targetEnd = target + 4 * usize(until - from);
  if (isTurned) {
    let source = array + 4 * usize(until);
    do {
      source -= 32;
      const low = v128.load(source);
      const high = v128.load(source, 16);
      v128.store(target, v128.shuffle<i32>(high, high, 3, 2, 1, 0));
      v128.store(target, v128.shuffle<i32>(low, low, 3, 2, 1, 0), 16);
      target += 32;
    } while (target < targetEnd);
  } else {
    let source = array + 4 * usize(from);
    do {
      inline.always(copyEight(target, source));
      source += 32;
      target += 32;
    } while (target < targetEnd);
  }
  return targetEnd;
}

/** Writes what a segment move makes of the elements from `start` to `end`. */
export function arrange(target: usize): void {
  if (kind === REVERSED) copyPiece(target, PERMUTATION, start, end, 1);
  else if (kind === SHUFFLED)
    for (let i = 0, length = end - start; i < length; i++) put(target, i, get(PERMUTATION, get(HELD, i)));
  else if (!(turns & EXCHANGED)) {
    target = copyPiece(target, PERMUTATION, start, firstEnd, turns & FIRST_REVERSED);
    copyPiece(target, PERMUTATION, secondStart, end, turns & SECOND_REVERSED);
  } else {
    target = copyPiece(target, PERMUTATION, secondStart, end, turns & SECOND_REVERSED);
    if (firstEnd < secondStart) target = copyPiece(target, PERMUTATION, firstEnd, secondStart, 0);
    copyPiece(target, PERMUTATION, start, firstEnd, turns & FIRST_REVERSED);
  }
}

/** Writes the whole mutant of a segment move, with the entry after its last. */
export function writeMutant(target: usize, n: i32): void {
  // Copying all is quicker than copying two pieces whose lengths cannot be predicted.
  for (let at: usize = 0; at <= 4 * usize(n); at += 32) copyEight(target + at, PERMUTATION + at);
  const beyond = usize(end) * 4;
  arrange(target + 4 * usize(start));
  copyEight(target + beyond, PERMUTATION + beyond);
}

/** Lists the positions from `position` on, which take the elements of [from, until). Returns the new length. */
function listPiece(length: i32, position: i32, from: i32, until: i32, isTurned: i32): i32 {
  const step = select<i32>(-1, 1, isTurned);
  let source = select<i32>(until - 1, from, isTurned);
  for (const beyond = position + until - from; position < beyond; position++, source += step)
    length = list(length, position, source);
  return length;
}

/** Lists a segment move, in ascending order of position. */
export function listSegment(): void {
  if (kind === REVERSED) size = listPiece(0, start, start, end, 1);
  else if (kind === SHUFFLED) {
    let length = 0;
    for (let i = 0, first = start, span = end - start; i < span; i++) length = list(length, first + i, get(HELD, i));
    size = length;
  } else if (turns & EXCHANGED) {
    let length = listPiece(0, start, secondStart, end, turns & SECOND_REVERSED);
    if (firstEnd < secondStart) length = listPiece(length, start + end - secondStart, firstEnd, secondStart, 0);
    size = listPiece(length, end - (firstEnd - start), start, firstEnd, turns & FIRST_REVERSED);
  } else {
    const length = listPiece(0, start, start, firstEnd, turns & FIRST_REVERSED);
    size = listPiece(length, secondStart, secondStart, end, turns & SECOND_REVERSED);
  }
}

/** Makes a segment move that has not been listed. */
export function placeSegment(): void {
  arrange(PLACED);
  const beyond = PERMUTATION + 4 * usize(end);
  const low = v128.load(beyond);
  const high = v128.load(beyond, 16);
  copyPiece(PERMUTATION + 4 * usize(start), PLACED, 0, end - start, 0);
  v128.store(beyond, low);
  v128.store(beyond, high, 16);
}

/** Puts the listed elements in place, and keeps those that they replace. */
export function place(length: i32): void {
  for (let i = 0; i < length; i++) {
    const position = get(POSITIONS, i);
    put(HELD, i, get(PERMUTATION, position));
    put(PERMUTATION, position, get(PLACED, i));
  }
}

export function takeBack(permutation: usize, length: i32): void {
  if (length === 0) return;
  let at: usize = 0;
  do put(permutation, load<i32>(at, POSITIONS), load<i32>(at, HELD));
  while ((at += 4) < 4 * usize(length));
}
