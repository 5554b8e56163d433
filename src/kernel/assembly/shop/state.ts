// The memory and settings of a schedule's block evaluation, within the region SHOP.

import { LANES } from "../lanes";
import { MOST_MACHINES, SHOP } from "../state";

/** A job's figures are its time on each machine, then its due date and its weight. */
const MOST_FIGURES: usize = MOST_MACHINES + 2;

/** The figures of each job, as doubles. */
export const JOBS: usize = SHOP;
/** When the head leaves each machine. */
export const FREE_AT: usize = JOBS + 16 * MOST_FIGURES * 8;
/** For each machine, the least time that any tail needs from there on. */
export const LEAST_REMAINING: usize = FREE_AT + MOST_FIGURES * 8;
/** Eight doubles for each machine, for the routine that is running. */
export const WORKING: usize = LEAST_REMAINING + MOST_FIGURES * 8;
/** A 32-bit cost for each lane. */
export const WHOLE_COSTS: usize = WORKING + MOST_FIGURES * 64;
/** The table of whichever of makespan.ts, delays.ts and reals.ts prices the instance. */
export const TABLE: usize = WHOLE_COSTS + LANES * 4;

export let machines: usize = 0;
/** Whether the cost is the sum of weighted delays, and not the makespan. */
export let sumsDelays = false;
/** The bytes of a completion time in a lane: 2 or 4 for whole numbers, or 8 for doubles. */
export let laneBytes: i32 = 8;

export function setShop(machineCount: i32, delays: bool, bytes: i32): void {
  machines = usize(machineCount);
  sumsDelays = delays;
  laneBytes = bytes;
}

export function figureOf(job: usize, figure: usize): f64 {
  return load<f64>((job * (machines + 2) + figure) * 8, JOBS);
}

/** The greater of two times. `max` is several times slower, for its care of NaN. */
export function later(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0);
}
