// Schedules in doubles. Each lane does the operations of the plain objective in the same order, so it rounds alike.

import { ARRANGEMENTS, LANES } from "../lanes";
import { BLOCK, COSTS, head, n, SCRATCH } from "../state";
import { figureOf, FREE_AT, machines, sumsDelays, TABLE, WORKING } from "./state";

/** The table holds the figures of every two jobs side by side, for two neighbouring lanes. */
function pairOf(x: usize, y: usize): usize {
  return TABLE + (x * 16 + y) * (machines + 2) * 16;
}

export function tabulatePairs(): void {
  for (let x: usize = 0; x < usize(n); x++)
    for (let y: usize = 0; y < usize(n); y++)
      for (let figure: usize = 0; figure < machines + 2; figure++)
        v128.store(pairOf(x, y) + figure * 16, f64x2(figureOf(x, figure), figureOf(y, figure)));
}

function after(earlier: v128, free: v128, time: v128): v128 {
  return f64x2.add(f64x2.pmax(earlier, free), time);
}

/** The cost once one more job has finished. `due` points to its due date. */
function charged(cost: v128, finished: v128, due: usize): v128 {
  if (!sumsDelays) return finished;
  const delay = f64x2.pmax(f64x2.sub(finished, v128.load(due)), f64x2.splat(0));
  return f64x2.add(cost, f64x2.mul(v128.load(due, 16), delay));
}

function pairAt(arrangement: usize): usize {
  const tail = BLOCK + usize(head);
  return pairOf(load<u8>(tail + load<u8>(arrangement)), load<u8>(tail + load<u8>(arrangement, 8)));
}

/** Fills COSTS. As in delays.ts, lanes that lie eight apart share their first four jobs. */
export function fillRealCosts(headCost: f64): void {
  const end = machines * 16;
  for (let lane: usize = 0; lane < LANES; lane += (lane & 7) === 6 ? 10 : 2) {
    const arrangement = ARRANGEMENTS + lane * 8;
    const a = pairAt(arrangement);
    const b = pairAt(arrangement + 1);
    const c = pairAt(arrangement + 2);
    const d = pairAt(arrangement + 3);
    const x = pairAt(arrangement + 4);
    const y = pairAt(arrangement + 5);
    let first = f64x2.splat(0);
    let second = first;
    let third = first;
    let fourth = first;
    let fifth = first;
    let sixth = first;
    let otherFifth = first;
    let otherSixth = first;
    for (let at: usize = 0; at < end; at += 16) {
      first = after(first, v128.load64_splat(at >> 1, FREE_AT), v128.load(a + at));
      second = after(second, first, v128.load(b + at));
      third = after(third, second, v128.load(c + at));
      fourth = after(fourth, third, v128.load(d + at));
      const ofX = v128.load(x + at);
      const ofY = v128.load(y + at);
      fifth = after(fifth, fourth, ofX);
      sixth = after(sixth, fifth, ofY);
      otherFifth = after(otherFifth, fourth, ofY);
      otherSixth = after(otherSixth, otherFifth, ofX);
    }
    let cost = charged(charged(f64x2.splat(headCost), first, a + end), second, b + end);
    cost = charged(charged(cost, third, c + end), fourth, d + end);
    v128.store(lane * 8, charged(charged(cost, fifth, x + end), sixth, y + end), COSTS);
    v128.store(lane * 8, charged(charged(cost, otherFifth, y + end), otherSixth, x + end), COSTS + 64);
  }
}

/** The figures of the jobs at one position of two neighbouring permutations in SCRATCH. */
function listedPair(at: usize): usize {
  return pairOf(load<u8>(at, SCRATCH), load<u8>(at, SCRATCH + 16));
}

/**
 * Fills COSTS with the cost of each lane's inverse. Its last six jobs may stand anywhere, so the lanes share no head,
 * and eight whole permutations are scheduled at once.
 */
export function fillInverseCosts(): void {
  const end = machines * 16;
  for (let k: usize = 0; k < 8; k++)
    for (let job: usize = 0; job < usize(head); job++) store<u8>(k * 16 + load<u8>(job, BLOCK), job, SCRATCH);
  for (let lane: usize = 0; lane < LANES; lane += 8) {
    for (let k: usize = 0; k < 8; k++) {
      for (let i: usize = 0; i < 6; i++) {
        const position = load<u8>(usize(head) + load<u8>((lane + k) * 8 + i, ARRANGEMENTS), BLOCK);
        store<u8>(k * 16 + position, usize(head) + i, SCRATCH);
      }
    }
    for (let at = WORKING; at < WORKING + end * 4; at += 16) v128.store(at, f64x2.splat(0));
    let costA = f64x2.splat(0);
    let costB = costA;
    let costC = costA;
    let costD = costA;
    for (let position: usize = 0; position < usize(n); position++) {
      const a = listedPair(position);
      const b = listedPair(position + 32);
      const c = listedPair(position + 64);
      const d = listedPair(position + 96);
      let doneA = f64x2.splat(0);
      let doneB = doneA;
      let doneC = doneA;
      let doneD = doneA;
      for (let at: usize = 0, free = WORKING; at < end; at += 16, free += 64) {
        v128.store(free, (doneA = after(doneA, v128.load(free), v128.load(a + at))));
        v128.store(free, (doneB = after(doneB, v128.load(free, 16), v128.load(b + at))), 16);
        v128.store(free, (doneC = after(doneC, v128.load(free, 32), v128.load(c + at))), 32);
        v128.store(free, (doneD = after(doneD, v128.load(free, 48), v128.load(d + at))), 48);
      }
      costA = charged(costA, doneA, a + end);
      costB = charged(costB, doneB, b + end);
      costC = charged(costC, doneC, c + end);
      costD = charged(costD, doneD, d + end);
    }
    v128.store(lane * 8, costA, COSTS);
    v128.store(lane * 8, costB, COSTS + 16);
    v128.store(lane * 8, costC, COSTS + 32);
    v128.store(lane * 8, costD, COSTS + 48);
  }
}
