// Entry point of genetic.wasm: the steps of a generation, as `Population` in algorithms/genetic.ts takes them.
// A new crossover needs a constant and a branch in genetic/crossovers.ts, its name in `KernelCross`, and `kernelCross`.

import { costOf } from "./genetic/costs";
import { cross, NONE } from "./genetic/crossovers";
import { costAt, ENTRY, merge, permutationAt, sift, sort } from "./genetic/ranking";
import { copy, HASH_FACTORS, SECOND } from "./genetic/state";
import { draw } from "./search/draws";
import { place, placeSegment, size as listed } from "./search/move";
import { below, shuffle } from "./search/random";
import { buildExchanges } from "./search/sample";
import { BEST, get, IDENTITY, PARTS, PERMUTATION, put, sumOfLanes } from "./search/state";

export * from "./genetic/costs";
export { CX, EER, ER, NONE, NWOX, OX, PBX, PMX, PPX, UOBX, UPMX, UPPX } from "./genetic/crossovers";
export { INSTANCE } from "./genetic/state";
export * from "./search/draw-kinds";
export { BEST, LENGTH_CHANCES, PARTS, PERMUTATION, RANDOM_STATE } from "./search/state";

const CROSSED_IN_TEN = 9;
/** Few enough are taken that a look-up seldom meets another permutation. */
const SLOTS_PER_MEMBER = 16;
/** Before a permutation lies its hash. */
const HEADER: usize = 16;

let n = 0;
let size = 0;
let crossover = 0;
/** The number of parts of a mix, or 0 for a single operator. */
let mixed = 0;

/** Entries (ranking.ts): the members, the best first, then the newcomers, and then those that are free. */
let ranks: usize = 0;
let newcomers: usize = 0;
let unevaluated: usize = 0;
let free: usize = 0;
let spare: usize = 0;
/** The members' ranks, in the order in which they meet. */
let deck: usize = 0;
let dealt = 0;
/** Open addressing, by a hash's top bits: the address of a member or a newcomer, or 0. */
let slots: usize = 0;
let slotBits = 0;
let bestCost: f64 = 0;

/** Starts a run with the parts that have been written. It takes at most 8n + 320 bytes for each member, from `at`. */
export function begin(length: i32, members: i32, kindOfCrossover: i32, partsOfMix: i32, at: usize): void {
  buildExchanges();
  n = length;
  size = members;
  crossover = kindOfCrossover;
  mixed = partsOfMix;
  bestCost = Infinity;
  slotBits = 32 - clz(SLOTS_PER_MEMBER * size - 1);
  ranks = newcomers = at;
  spare = ranks + 2 * ENTRY * usize(size);
  slots = spare + ENTRY * usize(size);
  let individual = slots + (usize(4) << slotBits) + HEADER;
  for (let entry = ranks; entry < spare; entry += ENTRY) {
    store<usize>(entry, individual, 8);
    for (let k = n; k < n + 8; k++) put(individual, k, n);
    individual += 4 * usize((n + 11) & ~3) + HEADER;
  }
  deck = individual - HEADER;
  for (let rank = 0; rank < size; rank++) put(deck, rank, rank);
  for (let k = 0, factor: u32 = 1; k < n; k++) {
    factor = (factor ^ (factor >> 15)) * 0x9e3779b1 + 1;
    put(HASH_FACTORS, k, factor);
    put(IDENTITY, k, k);
  }
}

function slotOf(hash: u32): usize {
  return slots + 4 * usize(hash >> (32 - slotBits));
}

function slotAfter(slot: usize): usize {
  return slots + ((slot + 4 - slots) & ((usize(4) << slotBits) - 1));
}

function areEqual(one: usize, other: usize): bool {
  let differences = i32x4.splat(0);
  for (let at: usize = 0, bytes: usize = 4 * usize(n); at < bytes; at += 16)
    differences = v128.or(differences, v128.xor(v128.load(one + at), v128.load(other + at)));
  return !v128.any_true(differences);
}

/** Makes PERMUTATION a newcomer, unless it has its equal. */
function offer(): void {
  const individual = permutationAt(free);
  const bytes: usize = 4 * usize(n);
  let sums = i32x4.splat(0);
  for (let at: usize = 0; at < bytes; at += 16) {
    const elements = v128.load(at, PERMUTATION);
    v128.store(individual + at, elements);
    sums = i32x4.add(sums, i32x4.mul(elements, v128.load(at, HASH_FACTORS)));
  }
  v128.store(individual + bytes, i32x4.splat(n));
  const hash = sumOfLanes(sums);
  let slot = slotOf(hash);
  for (let held = load<usize>(slot); held; held = load<usize>((slot = slotAfter(slot))))
    if (load<i32>(held - HEADER) === hash && areEqual(held, individual)) return;
  store<i32>(individual - HEADER, hash);
  store<usize>(slot, individual);
  free += ENTRY;
}

function startGeneration(): void {
  unevaluated = free = newcomers;
  dealt = size;
  for (let at = slots, beyond = slots + (usize(4) << slotBits); at < beyond; at += 32) {
    v128.store(at, i32x4.splat(0));
    v128.store(at, i32x4.splat(0), 16);
  }
  for (let entry = ranks; entry < newcomers; entry += ENTRY) {
    const member = permutationAt(entry);
    let slot = slotOf(load<u32>(member - HEADER));
    while (load<usize>(slot)) slot = slotAfter(slot);
    store<usize>(slot, member);
  }
}

function newcomerCount(): i32 {
  return i32((free - newcomers) / ENTRY);
}

export function found(): void {
  startGeneration();
  while (newcomerCount() < size) {
    copy(PERMUTATION, IDENTITY, n);
    shuffle(PERMUTATION, n);
    offer();
  }
}

function winner(): usize {
  if (dealt + 2 > size) {
    shuffle(deck, size);
    dealt = 0;
  }
  const one = ranks + ENTRY * usize(get(deck, dealt));
  const other = ranks + ENTRY * usize(get(deck, dealt + 1));
  dealt += 2;
  return permutationAt(select<usize>(other, one, costAt(other) < costAt(one)));
}

function mutateAndOffer(): void {
  const part = mixed === 0 ? 0 : 2 * below(mixed);
  draw(get(PARTS, part), get(PARTS, part + 1), n);
  if (listed === 0) placeSegment();
  else place(listed);
  offer();
}

/** Returns the number of children. */
export function breed(wanted: i32, tries: i32): i32 {
  startGeneration();
  for (; tries > 0 && newcomerCount() < wanted; tries--) {
    const a = winner();
    const b = winner();
    cross(below(10) < CROSSED_IN_TEN ? crossover : NONE, a, b, n);
    mutateAndOffer();
    if (newcomerCount() === wanted) break;
    copy(PERMUTATION, SECOND, n);
    mutateAndOffer();
  }
  return newcomerCount();
}

/** The next few newcomers. */
export function evaluate(count: i32): void {
  for (; count > 0; count--, unevaluated += ENTRY) {
    const cost = costOf(permutationAt(unevaluated), n);
    store<f64>(unevaluated, cost);
    if (cost >= bestCost) continue;
    bestCost = cost;
    copy(BEST, permutationAt(unevaluated), n);
  }
}

/** Keeps the best, members first on ties. Returns whether a newcomer is among them. */
export function survive(): bool {
  const contenders = newcomers;
  const beyond = contenders === ranks ? free : sift(contenders, free, costAt(contenders - ENTRY));
  sort(contenders, beyond, spare);
  merge(ranks, contenders, beyond, spare);
  newcomers = ranks + ENTRY * usize(size);
  return beyond > contenders;
}
