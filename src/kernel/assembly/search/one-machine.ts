// Weighted tardiness on one machine, in doubles. Only the jobs between a move's ends finish at other times.
//
// The instance has each job's due date, weight and time. For each position there follow when its job starts, and
// what it costs.

import { later } from "./machine-rows";
import { arrange, enclose, end, place, size, start } from "./move";
import { INSTANCE, PERMUTATION, PLACED } from "./state";

let slots: usize = 0;

function slotOf(position: i32): usize {
  return slots + 16 * usize(position);
}

function jobAt(address: usize): usize {
  return INSTANCE + 24 * load<usize>(address);
}

function costOf(job: usize, finished: f64): f64 {
  return load<f64>(job, 8) * later(0, finished - load<f64>(job));
}

/** The positions [from, until) have changed. It goes on past them while rounding leaves a difference. */
export function refreshOneMachine(from: i32, until: i32, n: i32): void {
  let slot = slotOf(from);
  let time = load<f64>(slot);
  for (let i = from; i < n && (i < until || time !== load<f64>(slot)); i++, slot += 16) {
    const job = jobAt(PERMUTATION + 4 * usize(i));
    store<f64>(slot, time);
    time += load<f64>(job, 16);
    store<f64>(slot, costOf(job, time), 8);
  }
}

export function startOneMachine(n: i32): void {
  slots = INSTANCE + 24 * usize(n);
  refreshOneMachine(0, n, n);
}

/** What the move adds. A listed one is placed. */
export function oneMachineChange(): f64 {
  enclose();
  let jobs = PLACED;
  if (size === 0) arrange(PLACED);
  else {
    place(size);
    jobs = PERMUTATION + 4 * usize(start);
  }
  let slot = slotOf(start);
  let time = load<f64>(slot);
  let change: f64 = 0;
  for (const beyond = slotOf(end); slot < beyond; slot += 16, jobs += 4) {
    const job = jobAt(jobs);
    time += load<f64>(job, 16);
    change += costOf(job, time) - load<f64>(slot, 8);
  }
  return change;
}
