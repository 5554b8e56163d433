// Taillard's heads and tails, brought up to date only as far as a move needs them. T is i16, i32 or f64.
//
// A row has `width` bytes, with an entry for each machine. The instance has two rows for each job, and then the same
// with the machines in reverse, which makes a tail the head of the mirrored shop. The heads and tails follow.
// In doubles, a job's first row is its times. In whole numbers, vectors alternate between the sums of its times
// before each machine and through it. A job then leaves machine m at through[m] plus the greatest free[k] - before[k]
// for k up to m, and a running maximum takes only two or three steps in lanes.

import { arrange, enclose, end, place, size, start } from "./move";
import { INSTANCE, PERMUTATION, PLACED } from "./state";

let width: usize = 0;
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

function runningMaximum<T>(lanes: v128): v128 {
  const zero = i32x4.splat(0);
  if (sizeof<T>() === 2) lanes = i16x8.max_s(lanes, v128.shuffle<i16>(zero, lanes, 7, 8, 9, 10, 11, 12, 13, 14));
  lanes = v128.max<T>(lanes, v128.shuffle<i32>(zero, lanes, 3, 4, 5, 6));
  return v128.max<T>(lanes, v128.shuffle<i32>(zero, lanes, 2, 3, 4, 5));
}

function lastInEveryLane<T>(lanes: v128): v128 {
  if (sizeof<T>() === 2) return v128.shuffle<i16>(lanes, lanes, 7, 7, 7, 7, 7, 7, 7, 7);
  return v128.shuffle<i32>(lanes, lanes, 3, 3, 3, 3);
}

/** Unlike `max`, it spends nothing on NaN. */
function later(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0);
}

/** One vector of machines: when each finishes the job, less the job's times through it. */
function waited<T>(free: v128, times: usize): v128 {
  return runningMaximum<T>(v128.sub<T>(free, v128.load(times)));
}

/** Schedules `count` jobs after the row `source`, and writes a row for each. The steps are in bytes. */
function schedule<T>(
  table: usize,
  jobs: usize,
  jobStep: i32,
  count: i32,
  source: usize,
  target: usize,
  rowStep: i32,
): void {
  const bytes = width;
  if (!isFloat<T>() && bytes === 32) {
    // The commonest size stays in registers from job to job.
    let low = v128.load(source);
    let high = v128.load(source, 16);
    for (; count > 0; count--, jobs += jobStep, target += rowStep) {
      const times = table + 64 * load<usize>(jobs);
      low = waited<T>(low, times);
      high = v128.add<T>(v128.max<T>(waited<T>(high, times + 32), lastInEveryLane<T>(low)), v128.load(times, 48));
      low = v128.add<T>(low, v128.load(times, 16));
      v128.store(target, low);
      v128.store(target, high, 16);
    }
  }
  for (; count > 0; count--, jobs += jobStep, source = target, target += rowStep) {
    const times = table + 2 * bytes * load<usize>(jobs);
    if (isFloat<T>()) {
      let finished: f64 = 0;
      for (let at: usize = 0; at < bytes; at += 8) {
        finished = later(finished, load<f64>(source + at)) + load<f64>(times + at);
        store<f64>(target + at, finished);
      }
    } else {
      let carried = i32x4.splat(0);
      let at: usize = 0;
      do {
        const most = v128.max<T>(waited<T>(v128.load(source + at), times + 2 * at), carried);
        v128.store(target + at, v128.add<T>(most, v128.load(times + 2 * at, 16)));
        carried = lastInEveryLane<T>(most);
        at += 16;
      } while (at < bytes);
    }
  }
}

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
  width = usize(rowBytes);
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
