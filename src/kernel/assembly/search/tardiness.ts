// Weighted tardiness on several machines, of which flow time is a case. T is the type of the times; costs are doubles.
//
// The instance has each job's due date and weight, and then its two rows (machine-rows.ts). Two timetables follow, the
// permutation's and the mutant's. Row i of one says when each machine finishes the jobs before position i, and its
// sum i what they cost. Only the jobs from a move's start on are scheduled again.

import { later, schedule, setWidth, width } from "./machine-rows";
import { arrange, enclose, end, place, size, start } from "./move";
import { INSTANCE, PERMUTATION, PLACED } from "./state";

let table: usize = 0;
/** The permutation's rows and sums are right up to `lastHead`. */
let heads: usize = 0;
let sums: usize = 0;
let lastHead = 0;
let mutantHeads: usize = 0;
let mutantSums: usize = 0;
let total: f64 = 0;
let mutantTotal: f64 = 0;

/** Schedules `jobs` at the positions [from, until) of a timetable, after the row `source` and a cost of `sum`. */
function append<T>(jobs: usize, from: i32, until: i32, source: usize, sum: f64, rows: usize, sumsAt: usize): f64 {
  const bytes = width;
  const first = rows + usize(from + 1) * bytes;
  schedule<T>(table, jobs, 4, until - from, source, first, i32(bytes));
  // Machines that fill a row take no time, so its last entry is when the job is done.
  let done = first + bytes - sizeof<T>();
  for (let i = from; i < until; i++, jobs += 4, done += bytes) {
    const job = INSTANCE + 16 * load<usize>(jobs);
    sum += load<f64>(job, 8) * later(0, f64(load<T>(done)) - load<f64>(job));
    store<f64>(sumsAt + 8 * usize(i), sum, 8);
  }
  return sum;
}

function sumBefore(position: i32): f64 {
  return load<f64>(sums + 8 * usize(position));
}

function extendHeads<T>(row: i32): void {
  if (row <= lastHead) return;
  const known = usize(lastHead);
  append<T>(PERMUTATION + 4 * known, lastHead, row, heads + known * width, sumBefore(lastHead), heads, sums);
  lastHead = row;
}

export function startTardiness<T>(n: i32, rowBytes: i32): void {
  setWidth(rowBytes);
  const rows = usize(n + 1);
  table = INSTANCE + 16 * usize(n);
  heads = table + 2 * usize(n) * width;
  mutantHeads = heads + rows * width;
  sums = mutantHeads + rows * width;
  mutantSums = sums + 8 * rows;
  lastHead = 0;
  extendHeads<T>(n);
  total = sumBefore(n);
}

/** What the move adds. A listed one is placed. */
export function tardinessChange<T>(n: i32): f64 {
  enclose();
  extendHeads<T>(start);
  let source = heads + usize(start) * width;
  let sum = sumBefore(start);
  let from = start;
  if (size === 0) {
    arrange(PLACED);
    sum = append<T>(PLACED, start, end, source, sum, mutantHeads, mutantSums);
    source = mutantHeads + usize(end) * width;
    from = end;
  } else place(size);
  mutantTotal = append<T>(PERMUTATION + 4 * usize(from), from, n, source, sum, mutantHeads, mutantSums);
  return mutantTotal - total;
}

/** The move has been made. */
export function acceptTardiness(): void {
  lastHead = start;
  total = mutantTotal;
}
