// Sums of weighted delays, with completion times in 16 bits. Sixteen lanes are scheduled at once: its two halves share
// their first four jobs, and differ in the order of the last two.

import { ARRANGEMENTS, LANES, VECTORS } from "../lanes";
import { BLOCK, head, SCRATCH } from "../state";
import { figureOf, FREE_AT, machines, TABLE, WHOLE_COSTS, WORKING } from "./state";

/** One figure of the job at each of the six tail positions, in each of eight lanes. */
const ROW: usize = 96;

/** The table holds, for each 16 lanes, a row for each figure. */
export function tabulateFigures(): void {
  const figures = machines + 2;
  for (let figure: usize = 0; figure < figures; figure++) {
    for (let i: usize = 0; i < 6; i++)
      store<i16>(i * 2, i32(figureOf(load<u8>(usize(head) + i, BLOCK), figure)), SCRATCH);
    for (let vector: usize = 0; vector < VECTORS; vector++) {
      const row = TABLE + (vector * figures + figure) * ROW;
      for (let cell: usize = 0; cell < 48; cell++) {
        const element = usize(load<u8>((vector * 16 + (cell & 7)) * 8 + (cell >> 3), ARRANGEMENTS));
        store<i16>(row + cell * 2, load<i16>(element * 2, SCRATCH));
      }
    }
  }
}

function lowPairs(a: v128, b: v128): v128 {
  return v128.shuffle<i16>(a, b, 0, 8, 1, 9, 2, 10, 3, 11);
}

function highPairs(a: v128, b: v128): v128 {
  return v128.shuffle<i16>(a, b, 4, 12, 5, 13, 6, 14, 7, 15);
}

/** Stores, for eight lanes, the costs at `before` plus those of two jobs. `dueA` and `dueB` point to their due dates. */
function addTwo(target: usize, before: usize, a: v128, dueA: usize, b: v128, dueB: usize): void {
  const lateA = i16x8.sub_sat_u(a, v128.load(dueA));
  const lateB = i16x8.sub_sat_u(b, v128.load(dueB));
  const weightA = v128.load(dueA, ROW);
  const weightB = v128.load(dueB, ROW);
  const low = i32x4.dot_i16x8_s(lowPairs(lateA, lateB), lowPairs(weightA, weightB));
  const high = i32x4.dot_i16x8_s(highPairs(lateA, lateB), highPairs(weightA, weightB));
  v128.store(target, i32x4.add(low, v128.load(before)));
  v128.store(target, i32x4.add(high, v128.load(before, 16)), 16);
}

function after(earlier: v128, free: v128, time: v128): v128 {
  return i16x8.add(i16x8.max_s(earlier, free), time);
}

/** Fills WHOLE_COSTS, each with `headCost` included. */
export function fillDelays(headCost: i32): void {
  for (let machine: usize = 0; machine < machines; machine++)
    v128.store(machine * 16, i16x8.splat(i16(i32(load<f64>(machine * 8, FREE_AT)))), WORKING);
  v128.store(SCRATCH, i32x4.splat(headCost));
  v128.store(SCRATCH, i32x4.splat(headCost), 16);
  const end = machines * 16;
  let row = TABLE;
  for (let at = WHOLE_COSTS; at < WHOLE_COSTS + LANES * 4; at += 64, row += 2 * ROW) {
    let first = i16x8.splat(0);
    let second = first;
    let third = first;
    let fourth = first;
    let fifth = first;
    let sixth = first;
    let otherFifth = first;
    let otherSixth = first;
    for (let machine: usize = 0; machine < end; machine += 16, row += ROW) {
      first = after(first, v128.load(machine, WORKING), v128.load(row));
      second = after(second, first, v128.load(row, 16));
      third = after(third, second, v128.load(row, 32));
      fourth = after(fourth, third, v128.load(row, 48));
      const x = v128.load(row, 64);
      const y = v128.load(row, 80);
      fifth = after(fifth, fourth, x);
      sixth = after(sixth, fifth, y);
      otherFifth = after(otherFifth, fourth, y);
      otherSixth = after(otherSixth, otherFifth, x);
    }
    addTwo(at, SCRATCH, first, row, second, row + 16);
    addTwo(at, at, third, row + 32, fourth, row + 48);
    addTwo(at + 32, at, otherFifth, row + 80, otherSixth, row + 64);
    addTwo(at, at, fifth, row + 64, sixth, row + 80);
  }
}
