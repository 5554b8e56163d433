// A quadratic cost within a block is the head's own cost, plus the tail's own, plus one link for each
// tail position. Sums are rebuilt from the last position that changed, so no rounding error drifts.

import { ARRANGEMENTS, LANES } from "./lanes";
import {
  BLOCK,
  COSTS,
  head,
  HEAD_SUMS,
  LINK_SUMS,
  LINKS,
  LINKS_BY_ELEMENT,
  MATRIX_A,
  MATRIX_B,
  MATRIX_LINEAR,
  PAIR_COSTS,
  PRICED_BLOCK,
  TAIL_COSTS,
  TAIL_TERMS,
} from "./state";

let leastTailCost: f64 = 0;

function term(i: usize, j: usize, x: usize, y: usize): f64 {
  return load<f64>(i * 128 + j * 8, MATRIX_A) * load<f64>(x * 128 + y * 8, MATRIX_B);
}

function linearTerm(i: usize, x: usize): f64 {
  return load<f64>(i * 128 + x * 8, MATRIX_LINEAR);
}

function elementAt(position: usize): usize {
  return load<u8>(position, BLOCK);
}

function fillTailTerms(start: usize): void {
  for (let first: usize = 0; first < 36; first++) {
    const x = elementAt(start + (first % 6));
    for (let j: usize = 0; j < 6; j++) {
      for (let k: usize = 0; k < 6; k++) {
        const cost = term(start + first / 6, start + j, x, elementAt(start + k));
        store<f64>(first * LINKS + j * 48 + k * 8, cost, TAIL_TERMS);
      }
    }
  }
}

/** A lane's terms, added position by position and in order. */
function tailCost(start: usize, tail: usize): f64 {
  const first = usize(load<u8>(tail)) * 8;
  const second = usize(load<u8>(tail, 1)) * 8;
  const third = usize(load<u8>(tail, 2)) * 8;
  const fourth = usize(load<u8>(tail, 3)) * 8;
  const fifth = usize(load<u8>(tail, 4)) * 8;
  const sixth = usize(load<u8>(tail, 5)) * 8;
  let cost: f64 = 0;
  let i: usize = 0;
  do {
    const k = usize(load<u8>(tail + i));
    const terms = (i * 6 + k) * LINKS;
    cost += linearTerm(start + i, elementAt(start + k));
    cost += load<f64>(terms + first, TAIL_TERMS);
    cost += load<f64>(terms + second, TAIL_TERMS + 48);
    cost += load<f64>(terms + third, TAIL_TERMS + 96);
    cost += load<f64>(terms + fourth, TAIL_TERMS + 144);
    cost += load<f64>(terms + fifth, TAIL_TERMS + 192);
    cost += load<f64>(terms + sixth, TAIL_TERMS + 240);
  } while (++i < 6);
  return cost;
}

/** Computes what all blocks of the present unit share. */
export function priceTail(): void {
  const start = usize(head);
  fillTailTerms(start);
  leastTailCost = Infinity;
  for (let lane: usize = 0; lane < LANES; lane++) {
    const cost = tailCost(start, ARRANGEMENTS + lane * 8);
    store<f64>(lane * 8, cost, TAIL_COSTS);
    leastTailCost = min(leastTailCost, cost);
  }
  for (let position: usize = 0; position < start; position++) {
    for (let k: usize = 0; k < start; k++) {
      const x = elementAt(k);
      const links = LINKS_BY_ELEMENT + (position * 16 + x) * LINKS;
      for (let cell: usize = 0; cell < 36; cell++) {
        const i = start + cell / 6;
        const y = elementAt(start + (cell % 6));
        store<f64>(links + cell * 8, term(position, i, x, y) + term(i, position, y, x));
      }
    }
  }
  v128.store(PRICED_BLOCK, i8x16.splat(-1));
}

/** Brings the links up to date with the present block, and returns the head's own cost. */
export function priceHead(): f64 {
  const end = usize(head);
  let stale = end;
  while (stale > 0 && load<u8>(stale - 1, PRICED_BLOCK) === elementAt(stale - 1)) stale--;
  while (stale-- > 0) {
    const x = elementAt(stale);
    store<u8>(stale, x, PRICED_BLOCK);
    let cost = term(stale, stale, x, x) + linearTerm(stale, x);
    for (let j = stale + 1; j < end; j++) cost += term(stale, j, x, elementAt(j)) + term(j, stale, elementAt(j), x);
    store<f64>(stale * 8, cost + load<f64>(stale * 8 + 8, HEAD_SUMS), HEAD_SUMS);
    const sums = LINK_SUMS + stale * LINKS;
    const links = LINKS_BY_ELEMENT + (stale * 16 + x) * LINKS;
    for (let at: usize = 0; at < LINKS; at += 48) {
      v128.store(sums + at, f64x2.add(v128.load(sums + at, LINKS), v128.load(links + at)));
      v128.store(sums + at, f64x2.add(v128.load(sums + at, LINKS + 16), v128.load(links + at, 16)), 16);
      v128.store(sums + at, f64x2.add(v128.load(sums + at, LINKS + 32), v128.load(links + at, 32)), 32);
    }
  }
  return load<f64>(HEAD_SUMS);
}

function lesserLane(pair: v128): v128 {
  return f64x2.pmin(pair, v128.shuffle<f64>(pair, pair, 1, 0));
}

/** No lane costs less: give each tail position its cheapest element, and the tail its cheapest order. */
export function lowerBound(headCost: f64): f64 {
  let links = f64x2.splat(0);
  for (let row = LINK_SUMS; row < LINK_SUMS + LINKS; row += 48) {
    links = f64x2.add(
      links,
      lesserLane(f64x2.pmin(f64x2.pmin(v128.load(row), v128.load(row, 16)), v128.load(row, 32))),
    );
  }
  return headCost + leastTailCost + f64x2.extract_lane(links, 0);
}

/** What the elements add to `lowerBound`, since each must take some position, however much dearer than its cheapest. */
export function leastSurcharge(): f64 {
  let first = f64x2.splat(Infinity);
  let second = first;
  let third = first;
  let row = LINK_SUMS;
  do {
    const a = v128.load(row);
    const b = v128.load(row, 16);
    const c = v128.load(row, 32);
    const cheapest = lesserLane(f64x2.pmin(f64x2.pmin(a, b), c));
    first = f64x2.pmin(first, f64x2.sub(a, cheapest));
    second = f64x2.pmin(second, f64x2.sub(b, cheapest));
    third = f64x2.pmin(third, f64x2.sub(c, cheapest));
  } while ((row += 48) < LINK_SUMS + LINKS);
  const sums = f64x2.add(f64x2.add(first, second), third);
  return f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1);
}

/** For each pair of tail positions and of elements, their two links in that order and in the other. */
function pricePairs(): void {
  for (let pair: usize = 0; pair < 3; pair++) {
    const links = LINK_SUMS + pair * 96;
    for (let x: usize = 0; x < 5; x++) {
      const ofX = f64x2(load<f64>(links + x * 8), load<f64>(links + x * 8, 48));
      for (let y = x + 1; y < 6; y++) {
        const both = f64x2.add(ofX, f64x2(load<f64>(links + y * 8, 48), load<f64>(links + y * 8)));
        v128.store((pair * 36 + x * 6 + y) * 16, both, PAIR_COSTS);
        v128.store((pair * 36 + y * 6 + x) * 16, v128.shuffle<f64>(both, both, 1, 0), PAIR_COSTS);
      }
    }
  }
}

function pairAt(elements: usize): usize {
  return PAIR_COSTS + (usize(load<u8>(elements)) * 6 + usize(load<u8>(elements, 1))) * 16;
}

/** Fills four lanes, which differ in the order of the first two pairs, and returns their least. */
function fillFour(at: usize, first: usize, second: usize, rest: v128): v128 {
  const partial = f64x2.add(v128.load(first), rest);
  const low = f64x2.add(f64x2.add(partial, v128.load64_splat(second, 576)), v128.load(at, TAIL_COSTS));
  const high = f64x2.add(f64x2.add(partial, v128.load64_splat(second, 584)), v128.load(at, TAIL_COSTS + 16));
  v128.store(at, low, COSTS);
  v128.store(at, high, COSTS + 16);
  return f64x2.pmin(low, high);
}

/** Fills the block's 720 costs and returns the least. */
export function fillCosts(headCost: f64): f64 {
  pricePairs();
  const base = f64x2.splat(headCost);
  let least = f64x2.splat(Infinity);
  let at: usize = 0;
  do {
    const first = pairAt(ARRANGEMENTS + at);
    const second = pairAt(ARRANGEMENTS + at + 2);
    const rest = f64x2.add(base, v128.load64_splat(pairAt(ARRANGEMENTS + at + 4), 1152));
    least = f64x2.pmin(least, f64x2.pmin(fillFour(at, first, second, rest), fillFour(at + 32, second, first, rest)));
  } while ((at += 64) < LANES * 8);
  return f64x2.extract_lane(lesserLane(least), 0);
}
