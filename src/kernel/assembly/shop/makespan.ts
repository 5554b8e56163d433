// A makespan is the greatest, over the machines, of the head's completion time there plus the tail's remaining time
// from there. The remaining times of the 720 tails are one table for a unit.

import { ARRANGEMENTS, LANES } from "../lanes";
import { BLOCK, head } from "../state";
import { figureOf, FREE_AT, laneBytes, later, LEAST_REMAINING, machines, TABLE, WHOLE_COSTS, WORKING } from "./state";

/** The table holds, for each run of this many bytes of lanes, every machine's remaining times. */
const RUN: usize = 96;

/** Fills LEAST_REMAINING, and the table if the lanes are whole numbers. */
export function tabulateRemaining(): void {
  const bytes = usize(laneBytes);
  for (let machine: usize = 0; machine < machines; machine++) store<f64>(machine * 8, Infinity, LEAST_REMAINING);
  for (let lane: usize = 0; lane < LANES; lane++) {
    for (let i = 5; i >= 0; i--) {
      const job = usize(load<u8>(usize(head) + load<u8>(lane * 8 + usize(i), ARRANGEMENTS), BLOCK));
      let remaining: f64 = 0;
      for (let machine = machines; machine-- > 0;) {
        if (i < 5) remaining = later(remaining, load<f64>(machine * 8, WORKING));
        remaining += figureOf(job, machine);
        store<f64>(machine * 8, remaining, WORKING);
      }
    }
    let at = TABLE + ((lane * bytes) / RUN) * RUN * machines + ((lane * bytes) % RUN);
    for (let machine: usize = 0; machine < machines; machine++, at += RUN) {
      const remaining = load<f64>(machine * 8, WORKING);
      if (remaining < load<f64>(machine * 8, LEAST_REMAINING)) store<f64>(machine * 8, remaining, LEAST_REMAINING);
      if (bytes === 2) store<i16>(at, i32(remaining));
      else if (bytes === 4) store<i32>(at, i32(remaining));
    }
  }
}

/** No lane's makespan is less, but for rounding. */
export function makespanBound(): f64 {
  let bound: f64 = 0;
  for (let at: usize = 0; at < machines * 8; at += 8)
    bound = later(bound, load<f64>(at, FREE_AT) + load<f64>(at, LEAST_REMAINING));
  return bound;
}

/** Returns where the next vector belongs. */
function keep<T>(at: usize, makespans: v128): usize {
  if (sizeof<T>() === 4) v128.store(at, makespans);
  else {
    v128.store(at, i32x4.extend_low_i16x8_u(makespans));
    v128.store(at, i32x4.extend_high_i16x8_u(makespans), 16);
  }
  return at + 64 / sizeof<T>();
}

/** Fills WHOLE_COSTS, with lanes of type T. */
export function fillMakespans<T>(): void {
  for (let machine: usize = 0; machine < machines; machine++)
    v128.store(machine * 16, v128.splat<T>(<T>i32(load<f64>(machine * 8, FREE_AT))), WORKING);
  const end = machines * 16;
  let row = TABLE;
  for (let at = WHOLE_COSTS; at < WHOLE_COSTS + LANES * 4;) {
    let a = i32x4.splat(0);
    let b = a;
    let c = a;
    let d = a;
    let e = a;
    let f = a;
    for (let machine: usize = 0; machine < end; machine += 16, row += RUN) {
      const free = v128.load(machine, WORKING);
      a = v128.max<T>(a, v128.add<T>(free, v128.load(row)));
      b = v128.max<T>(b, v128.add<T>(free, v128.load(row, 16)));
      c = v128.max<T>(c, v128.add<T>(free, v128.load(row, 32)));
      d = v128.max<T>(d, v128.add<T>(free, v128.load(row, 48)));
      e = v128.max<T>(e, v128.add<T>(free, v128.load(row, 64)));
      f = v128.max<T>(f, v128.add<T>(free, v128.load(row, 80)));
    }
    at = keep<T>(keep<T>(keep<T>(keep<T>(keep<T>(keep<T>(at, a), b), c), d), e), f);
  }
}
