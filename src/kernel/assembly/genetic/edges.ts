// The twin of crossovers/edges.ts, for n of at least 3.
//
// An element's key is its unused neighbours times ONE, plus its offset in an array. So the least of some keys names an
// element with the fewest.

import { below } from "../search/random";
import { get, IDENTITY, PERMUTATION, put } from "../search/state";
import { ARRAY, copy, EDGE_TABLES, QUEUE, SECOND } from "./state";

const ONE = 1 << 13;
const OFFSET = ONE - 1;
/** A used element's key stays above DEAD, however many of its neighbours follow it. */
const USED = 64 * ONE;
const DEAD = 32 * ONE;

/** Four offsets for each element, in the twin's order. In place of a repeated neighbour is the element itself. */
const NEIGHBOURS: usize = EDGE_TABLES;
/** The offset of the one neighbour that the parents share, or else the element's own. */
const SHARED: usize = EDGE_TABLES + 4 * ARRAY;
const FIRST_KEYS: usize = EDGE_TABLES + 5 * ARRAY;
const KEYS: usize = EDGE_TABLES + 6 * ARRAY;
const POOL: usize = EDGE_TABLES + 7 * ARRAY;
const SLOTS: usize = EDGE_TABLES + 8 * ARRAY;
/** Where an element has just two neighbours, the exclusive or of their offsets: one of them gives the other. */
const THROUGH: usize = EDGE_TABLES + 9 * ARRAY;
/** Neither cancels the other, and with either no offset is left. */
const FORK = ONE;
const JUMP = 2 * ONE;

/** How many of the child's elements have left the pool. Only a dead end brings it up to date. */
let drained = 0;

function read(a: usize, b: usize, isEnhanced: bool, n: i32): void {
  let before = 4 * get(a, n - 2);
  let own = 4 * get(a, n - 1);
  for (let k = 0; k < n; k++) {
    const after = 4 * get(a, k);
    store<i32>(4 * usize(own), before, NEIGHBOURS);
    store<i32>(4 * usize(own), after, NEIGHBOURS + 4);
    before = own;
    own = after;
  }
  before = 4 * get(b, n - 2);
  own = 4 * get(b, n - 1);
  for (let k = 0; k < n; k++) {
    const after = 4 * get(b, k);
    const row: usize = 4 * usize(own);
    const one = load<i32>(row, NEIGHBOURS);
    const other = load<i32>(row, NEIGHBOURS + 4);
    const hasBefore = i32(before === one) | i32(before === other);
    const hasAfter = i32(after === one) | i32(after === other);
    store<i32>(row, select<i32>(own, before, hasBefore), NEIGHBOURS + 8);
    store<i32>(row, select<i32>(own, after, hasAfter), NEIGHBOURS + 12);
    store<i32>(own, (4 - hasBefore - hasAfter) * ONE + own, FIRST_KEYS);
    store<i32>(own, select<i32>(one ^ other, FORK, hasBefore & hasAfter), THROUGH);
    if (isEnhanced)
      store<i32>(own, select<i32>(select<i32>(before, after, hasBefore), own, hasBefore ^ hasAfter), SHARED);
    before = own;
    own = after;
  }
}

function anyOf(elements: usize, count: i32): i32 {
  return get(elements, count > 1 ? below(count) : 0);
}

/** The element that follows the first `made` of the child. */
function afterDeadEnd(child: usize, made: i32, isEnhanced: bool, n: i32): i32 {
  if (drained === 0) {
    copy(POOL, IDENTITY, n);
    copy(SLOTS, IDENTITY, n);
  }
  for (let k = drained; k < made; k++) {
    const slot = get(SLOTS, get(child, k));
    const last = get(POOL, n - 1 - k);
    put(POOL, slot, last);
    put(SLOTS, last, slot);
  }
  drained = made;
  if (!isEnhanced) return anyOf(POOL, n - made);
  let fewest = DEAD;
  let ties = 0;
  for (let i = 0; i < n - made; i++) {
    const element = get(POOL, i);
    const degree = get(KEYS, element) | OFFSET;
    ties = select<i32>(0, ties, degree < fewest);
    fewest = min(fewest, degree);
    put(QUEUE, ties, element);
    ties += i32(degree === fewest);
  }
  return anyOf(QUEUE, ties);
}

function walk(child: usize, start: i32, isEnhanced: bool, n: i32): void {
  copy(KEYS, FIRST_KEYS, n);
  drained = 0;
  put(child, 0, start);
  let own = 4 * start;
  let previous = JUMP;
  for (let k = 1; k < n; put(child, k++, own >> 2)) {
    store<i32>(own, USED, KEYS);
    // Along a path that the parents share there is no choice, and no other element's key changes.
    const onward = load<i32>(own, THROUGH) ^ previous;
    previous = own;
    if (onward < ONE && load<i32>(onward, KEYS) < DEAD) {
      own = onward;
      continue;
    }
    const row: usize = 4 * usize(own);
    const first = load<usize>(row, NEIGHBOURS);
    const second = load<usize>(row, NEIGHBOURS + 4);
    const third = load<usize>(row, NEIGHBOURS + 8);
    const fourth = load<usize>(row, NEIGHBOURS + 12);
    const w = load<i32>(first, KEYS);
    const x = load<i32>(second, KEYS);
    const y = load<i32>(third, KEYS);
    const z = load<i32>(fourth, KEYS);
    store<i32>(first, w - ONE, KEYS);
    store<i32>(second, x - ONE, KEYS);
    store<i32>(third, y - ONE, KEYS);
    store<i32>(fourth, z - ONE, KEYS);
    const least = min(min(w, x), min(y, z));
    const bar = least | OFFSET;
    let tied = i32(w <= bar) + 2 * i32(x <= bar) + 4 * i32(y <= bar) + 8 * i32(z <= bar);
    if (isEnhanced && load<i32>(load<usize>(own, SHARED), KEYS) < DEAD) own = load<i32>(own, SHARED);
    else if (least >= DEAD) {
      own = 4 * afterDeadEnd(child, k, isEnhanced, n);
      previous = JUMP;
    } else if (tied & (tied - 1)) {
      const passed = below(popcnt(tied));
      tied &= tied - i32(passed > 0);
      tied &= tied - i32(passed > 1);
      tied &= tied - i32(passed > 2);
      own = load<i32>(row + 4 * usize(ctz(tied)), NEIGHBOURS);
    } else own = least & OFFSET;
  }
}

export function recombineEdges(a: usize, b: usize, isEnhanced: bool, n: i32): void {
  read(a, b, isEnhanced, n);
  walk(PERMUTATION, isEnhanced ? get(a, 0) : below(n), isEnhanced, n);
  walk(SECOND, isEnhanced ? get(b, 0) : below(n), isEnhanced, n);
}
