// The built-in crossovers, with the same random draws as their twins in crossovers/. Which elements a parent passes on
// cannot be predicted, so the loops store each one, and step on only if it was wanted.

import { below, shuffle } from "../search/random";
import { get, IDENTITY, PERMUTATION, put } from "../search/state";
import {
  chooseDistinctSegment,
  chooseIndependentSegment,
  from,
  listTosses,
  tossCoins,
  tossThirds,
  until,
} from "./choices";
import { recombineEdges } from "./edges";
import { CHOSEN, copy, IN_A, IN_B, invert, QUEUE, SECOND, TOSSES, WANTED } from "./state";

export const NONE = 0;
export const OX = 1;
export const NWOX = 2;
export const UOBX = 3;
export const PMX = 4;
export const UPMX = 5;
export const CX = 6;
export const PBX = 7;
export const PPX = 8;
export const UPPX = 9;
export const ER = 10;
export const EER = 11;

const ENTRY: u8 = 4;
const FREE = -1;

function at(array: usize, index: i32): usize {
  return array + 4 * usize(index);
}

function markAll(mark: u8, n: i32): void {
  for (let element = 0; element < n; element += 16) v128.store(usize(element), i8x16.splat(mark), WANTED);
}

function markTaken(source: usize, beyond: usize): void {
  for (; source < beyond; source += 4) store<u8>(load<usize>(source), 0, WANTED);
}

/** Returns where the list ends. */
function listWanted(target: usize, source: usize, beyond: usize): usize {
  for (; source + 16 <= beyond; source += 16) {
    const w = load<usize>(source);
    const x = load<usize>(source, 4);
    const y = load<usize>(source, 8);
    const z = load<usize>(source, 12);
    store<usize>(target, w);
    store<usize>((target += usize(load<u8>(w, WANTED))), x);
    store<usize>((target += usize(load<u8>(x, WANTED))), y);
    store<usize>((target += usize(load<u8>(y, WANTED))), z);
    target += usize(load<u8>(z, WANTED));
  }
  for (; source < beyond; source += 4) {
    const element = load<usize>(source);
    store<usize>(target, element);
    target += usize(load<u8>(element, WANTED));
  }
  return target;
}

function keepSegment(a: usize, b: usize, child: usize, wraps: bool, n: i32): void {
  const start = wraps ? until : 0;
  markAll(ENTRY, n);
  markTaken(at(a, from), at(a, until));
  listWanted(listWanted(QUEUE, at(b, start), at(b, n)), b, at(b, start));
  copy(child, at(QUEUE, wraps ? n - until : 0), from);
  copy(at(child, from), at(a, from), until - from);
  copy(at(child, until), at(QUEUE, wraps ? 0 : from), n - until);
}

/** CHOSEN lists the gaps. */
function fillGaps(a: usize, b: usize, child: usize, gaps: i32, n: i32): void {
  markAll(0, n);
  for (let i = 0; i < gaps; i++) store<u8>(usize(get(a, get(CHOSEN, i))), ENTRY, WANTED);
  listWanted(QUEUE, b, at(b, n));
  copy(child, a, n);
  for (let i = 0; i < gaps; i++) put(child, get(CHOSEN, i), get(QUEUE, i));
}

/** Lists in CHOSEN those of some positions at which the parents differ, and returns their number. */
function listDisputed(a: usize, b: usize, positions: usize, count: i32): i32 {
  let disputed = 0;
  for (let i = 0; i < count; i++) {
    const k = get(positions, i);
    put(CHOSEN, disputed, k);
    disputed += i32(get(a, k) !== get(b, k));
  }
  return disputed;
}

/** The positions in CHOSEN are disputed. No other element ever moves. */
function match(a: usize, b: usize, child: usize, count: i32, n: i32): void {
  copy(child, a, n);
  if (count === 0) return;
  invert(IN_A, a, n);
  for (let i = 0; i < count; i++) {
    const k = get(CHOSEN, i);
    const displaced = get(child, k);
    const element = get(b, k);
    const source = get(IN_A, element);
    put(child, source, displaced);
    put(child, k, element);
    put(IN_A, displaced, source);
  }
}

function exchangeCycle(a: usize, b: usize, n: i32): void {
  const start = below(n);
  if (get(a, start) === get(b, start)) return;
  invert(IN_A, a, n);
  let position = start;
  do {
    const element = get(b, position);
    put(PERMUTATION, position, element);
    put(SECOND, position, get(a, position));
    position = get(IN_A, element);
  } while (position !== start);
}

function seat(waiting: usize, count: i32, choice: usize, child: usize): i32 {
  let left = 0;
  for (let i = 0; i < count; i++) {
    const element = get(waiting, i);
    const target = at(child, get(choice, element));
    const held = load<i32>(target);
    store<i32>(target, select<i32>(element, held, held === FREE));
    put(QUEUE, left, element);
    left += i32(held !== FREE);
  }
  return left;
}

function place(count: i32, firstChoice: usize, otherChoice: usize, child: usize): void {
  const left = seat(QUEUE, seat(CHOSEN, count, firstChoice, child), otherChoice, child);
  for (let next = 0; next < left; child += 4) {
    const held = load<i32>(child);
    store<i32>(child, select<i32>(get(QUEUE, next), held, held === FREE));
    next += i32(held === FREE);
  }
}

function placeByPosition(a: usize, b: usize, n: i32): void {
  const count = listDisputed(a, b, IDENTITY, n);
  tossCoins(count);
  for (let i = 0; i < count; i++) put(IN_B, get(b, get(CHOSEN, i)), get(CHOSEN, i));
  for (let i = 0; i < count; i++) {
    const inA = get(CHOSEN, i);
    const element = get(a, inA);
    const inB = get(IN_B, element);
    const firstChoice = select<i32>(inB, inA, load<u8>(usize(i), TOSSES));
    put(IN_A, element, firstChoice);
    put(IN_B, element, inA + inB - firstChoice);
    put(PERMUTATION, inA, FREE);
    put(SECOND, inA, FREE);
    put(CHOSEN, i, element);
  }
  shuffle(CHOSEN, count);
  place(count, IN_A, IN_B, PERMUTATION);
  place(count, IN_B, IN_A, SECOND);
}

function mergeBySegment(a: usize, b: usize, child: usize, n: i32): void {
  markAll(ENTRY, n);
  markTaken(a, at(a, from));
  copy(child, a, from);
  const beyond = at(child, until);
  for (let target = at(child, from); target < beyond; b += 4) {
    const element = load<usize>(b);
    store<usize>(target, element);
    target += usize(load<u8>(element, WANTED));
    store<u8>(element, 0, WANTED);
  }
  listWanted(beyond, at(a, from), at(a, n));
}

function mergeByCoins(a: usize, b: usize, child: usize, n: i32): void {
  markAll(ENTRY, n);
  for (let k = 0; k < n; k++) {
    while (!load<u8>(load<usize>(a), WANTED)) a += 4;
    while (!load<u8>(load<usize>(b), WANTED)) b += 4;
    const ofA = load<usize>(a);
    const ofB = load<usize>(b);
    let element = ofA;
    if (ofA === ofB) {
      a += 4;
      b += 4;
    } else {
      const toss = usize(load<u8>(usize(k), TOSSES));
      element = select<usize>(ofB, ofA, toss);
      a += 4 - 4 * toss;
      b += 4 * toss;
      store<u8>(element, 0, WANTED);
    }
    put(child, k, i32(element));
  }
}

/** Writes the children to PERMUTATION and SECOND. */
export function cross(crossover: i32, a: usize, b: usize, n: i32): void {
  if (crossover === NONE || crossover === CX || crossover === PBX) {
    copy(PERMUTATION, a, n);
    copy(SECOND, b, n);
    if (crossover === CX) exchangeCycle(a, b, n);
    else if (crossover === PBX) placeByPosition(a, b, n);
  } else if (crossover <= NWOX) {
    chooseDistinctSegment(n);
    keepSegment(a, b, PERMUTATION, crossover === OX, n);
    keepSegment(b, a, SECOND, crossover === OX, n);
  } else if (crossover === UOBX) {
    tossCoins(n);
    const gaps = listTosses(0, n);
    fillGaps(a, b, PERMUTATION, gaps, n);
    fillGaps(b, a, SECOND, gaps, n);
  } else if (crossover <= UPMX) {
    if (crossover === PMX) chooseDistinctSegment(n);
    else tossThirds(n);
    const count =
      crossover === PMX
        ? listDisputed(a, b, at(IDENTITY, from), until - from)
        : listDisputed(a, b, CHOSEN, listTosses(1, n));
    match(a, b, PERMUTATION, count, n);
    match(b, a, SECOND, count, n);
  } else if (crossover === PPX) {
    chooseIndependentSegment(n);
    mergeBySegment(a, b, PERMUTATION, n);
    mergeBySegment(b, a, SECOND, n);
  } else if (crossover === UPPX) {
    tossCoins(n);
    mergeByCoins(a, b, PERMUTATION, n);
    mergeByCoins(b, a, SECOND, n);
  } else recombineEdges(a, b, crossover === EER, n);
}
