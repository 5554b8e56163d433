// Taillard's heads and tails, brought up to date only as far as a move needs them. T is i16, i32 or f64.
//
// The instance is a table of the jobs (machine-rows.ts), and then the same with the machines in reverse, which makes a
// tail the head of the mirrored shop. The heads and tails follow.

import { lastInEveryLane, later, runningMaximum, schedule, setWidth, width } from "./machine-rows";
import { arrange, enclose, end, place, size, start } from "./move";
import { INSTANCE, PERMUTATION, PLACED } from "./state";

let mirrored: usize = 0;
/** Row i: when each machine finishes the jobs before position i. It is right up to row `lastHead`. */
let heads: usize = 0;
let lastHead = 0;
/** Row i: how long the jobs from position i on take, from each machine. It is right from row `firstTail`. */
let tails: usize = 0;
let firstTail = 0;
let freeAt: usize = 0;
let makespan: f64 = 0;
let mutantMakespan: f64 = 0;

function extendHeads<T>(row: i32): void {
  if (row <= lastHead) return;
  const known = heads + usize(lastHead) * width;
  schedule<T>(INSTANCE, PERMUTATION + 4 * usize(lastHead), 4, row - lastHead, known, known + width, i32(width));
  lastHead = row;
}

function extendTails<T>(row: i32): void {
  if (row >= firstTail) return;
  const known = tails + usize(firstTail) * width;
  schedule<T>(mirrored, PERMUTATION + 4 * usize(firstTail - 1), -4, firstTail - row, known, known - width, -i32(width));
  firstTail = row;
}

/** The longest path through a head and a tail. */
function joined<T>(head: usize, tail: usize): f64 {
  const bytes = width;
  if (isFloat<T>()) {
    let longest: f64 = 0;
    for (let at: usize = 0; at < bytes; at += 8)
      longest = later(longest, load<f64>(head + at) + load<f64>(tail + bytes - 8 - at));
    return longest;
  } else {
    let lanes = i32x4.splat(0);
    for (let at: usize = 0; at < bytes; at += 16) {
      const backwards = v128.load(tail + bytes - 16 - at);
      const forwards =
        sizeof<T>() === 2
          ? v128.shuffle<i16>(backwards, backwards, 7, 6, 5, 4, 3, 2, 1, 0)
          : v128.shuffle<i32>(backwards, backwards, 3, 2, 1, 0);
      lanes = v128.max<T>(lanes, v128.add<T>(v128.load(head + at), forwards));
    }
    lanes = lastInEveryLane<T>(runningMaximum<T>(lanes));
    return f64(v128.extract_lane<T>(lanes, 0));
  }
}

/** In doubles the last bits depend on the direction, and the twin takes the present makespan from the heads. */
export function measureMakespan<T>(n: i32): void {
  extendHeads<T>(n);
  makespan = f64(load<T>(tails - sizeof<T>()));
}

export function startFlowShop(n: i32, rowBytes: i32): void {
  setWidth(rowBytes);
  mirrored = INSTANCE + 2 * usize(n) * width;
  heads = mirrored + 2 * usize(n) * width;
  tails = heads + usize(n + 1) * width;
  freeAt = tails + usize(n + 1) * width;
  lastHead = 0;
  firstTail = n;
}

/** What the move adds. A listed one is placed. */
export function makespanChange<T>(): f64 {
  enclose();
  extendHeads<T>(start);
  extendTails<T>(end);
  let jobs = PLACED;
  if (size === 0) arrange(PLACED);
  else {
    place(size);
    jobs = PERMUTATION + 4 * usize(start);
  }
  schedule<T>(INSTANCE, jobs, 4, end - start, heads + usize(start) * width, freeAt, 0);
  mutantMakespan = joined<T>(freeAt, tails + usize(end) * width);
  return mutantMakespan - makespan;
}

/** The move has been made. */
export function acceptSchedule(): void {
  lastHead = start;
  firstTail = end;
  makespan = mutantMakespan;
}
