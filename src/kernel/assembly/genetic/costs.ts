// The cost of a whole permutation, from the instance as the files in search/ lay it out. It may differ from the
// objective's by a constant. Doubles are added in the objective's own order, so the two rank permutations alike.

import { fullCost } from "../search/host";
import { later, schedule, setWidth, width } from "../search/machine-rows";
import { BYTES_AFTER, get, PERMUTATION, sumOfLanes } from "../search/state";
import { members } from "../search/subgraph";
import {
  addsExactly,
  assignmentCost,
  orderingCost,
  tabulateAssignment,
  tabulateOrdering,
  wideAssignmentCost,
} from "./matrices";
import { copy, INSTANCE } from "./state";

/** The host evaluates: where a matrix's doubles must be added one by one, it is as quick. */
export const BY_HOST = 0;
export const TOUR = 1;
export const REAL_TOUR = 2;
export const ASSIGNMENT = 3;
export const WIDE_ASSIGNMENT = 4;
export const ORDERING = 5;
export const SPARSE_GRAPH = 6;
export const DENSE_GRAPH = 7;
export const SHORT_FLOW_SHOP = 8;
export const LONG_FLOW_SHOP = 9;
export const REAL_FLOW_SHOP = 10;
export const SHORT_TARDINESS = 11;
export const LONG_TARDINESS = 12;
export const REAL_TARDINESS = 13;
export const ONE_MACHINE = 14;
export const LINEAR_ASSIGNMENT = 15;

let method = BY_HOST;
/** Working memory, which starts as zeros. A shop's first row stays so. */
let tables: usize = 0;
let cities = 0;
let degree = 0;
let edges = 0;

export function prepareCosts(
  n: i32,
  methodOfLayout: i32,
  paddedDegree: i32,
  paddedEdges: i32,
  rowBytes: i32,
  citiesOfTour: i32,
  workingMemory: usize,
): void {
  method = methodOfLayout === WIDE_ASSIGNMENT && !addsExactly(n) ? BY_HOST : methodOfLayout;
  degree = paddedDegree;
  edges = paddedEdges;
  cities = citiesOfTour;
  tables = workingMemory;
  setWidth(rowBytes);
  if (method === ASSIGNMENT) tabulateAssignment(tables, n);
  if (method === ORDERING) tabulateOrdering(tables, n);
}

function tourLength<T>(p: usize): T {
  const step = sizeof<T>() * usize(cities);
  const beyond = p + 4 * usize(cities);
  let row = load<usize>(beyond - 4) * step;
  let length = 0 as T;
  for (; p + 16 <= beyond; p += 16) {
    const w = load<usize>(p);
    const x = load<usize>(p, 4);
    const y = load<usize>(p, 8);
    const z = load<usize>(p, 12);
    length = add<T>(length, load<T>(row + sizeof<T>() * w, INSTANCE));
    length = add<T>(length, load<T>(w * step + sizeof<T>() * x, INSTANCE));
    length = add<T>(length, load<T>(x * step + sizeof<T>() * y, INSTANCE));
    length = add<T>(length, load<T>(y * step + sizeof<T>() * z, INSTANCE));
    row = z * step;
  }
  for (; p < beyond; p += 4) {
    const city = load<usize>(p);
    length = add<T>(length, load<T>(row + sizeof<T>() * city, INSTANCE));
    row = city * step;
  }
  return length;
}

function linearCost(p: usize, n: i32): f64 {
  let sum: f64 = 0;
  for (let k = 0, row = INSTANCE; k < n; k++, row += 8 * usize(n)) sum += load<f64>(row + 8 * usize(get(p, k)));
  return sum;
}

function sparseMatches(p: usize, n: i32): i32 {
  const first = INSTANCE + usize((n + 1) * (n + 1) + 4 * n * degree);
  let matches = 0;
  for (let edge = first, end = first + 8 * usize(edges); edge < end; edge += 8) {
    const cell = load<i32>(p + load<usize>(edge)) * (n + 1) + load<i32>(p + load<usize>(edge, 4));
    matches += i32(load<u8>(usize(cell), INSTANCE));
  }
  return matches;
}

/** Counts the edges of each 16 positions to those before them twice, as those among them are. */
function denseMatches(p: usize, n: i32): i32 {
  const bitOf = i8x16(1, 2, 4, 8, 16, 32, 64, -128, 0, 0, 0, 0, 0, 0, 0, 0);
  for (let k = 0; k < n; k++) store<u8>(usize(k), u8(get(p, k)), BYTES_AFTER);
  let doubled = i16x8.splat(0);
  for (let first = 0; first < n; first += 16) {
    const elements = v128.load(usize(first), BYTES_AFTER);
    const bytes = i8x16.shr_u(elements, 3);
    const bits = i8x16.swizzle(bitOf, v128.and(elements, i8x16.splat(7)));
    let counts = i8x16.splat(0);
    for (let k = 0, until = min(first + 16, n); k < until; k++) {
      if (k === first) counts = i8x16.add(counts, counts);
      const adjacent = members(INSTANCE + 16 * usize(get(p, k)), bytes, bits);
      counts = i8x16.sub(counts, v128.and(adjacent, v128.load(usize(128 * k + first), INSTANCE + 2048)));
    }
    doubled = i16x8.add(doubled, i16x8.extadd_pairwise_i8x16_u(counts));
  }
  return sumOfLanes(i32x4.extadd_pairwise_i16x8_u(doubled)) >> 1;
}

function makespan<T>(p: usize, n: i32): f64 {
  schedule<T>(INSTANCE, p, 4, n, tables, tables + width, 0);
  return f64(load<T>(tables + 2 * width - sizeof<T>()));
}

function delayOf(job: usize, finished: f64): f64 {
  return load<f64>(job, 8) * later(0, finished - load<f64>(job));
}

function tardiness<T>(p: usize, n: i32): f64 {
  const step = width;
  schedule<T>(INSTANCE + 16 * usize(n), p, 4, n, tables, tables + step, i32(step));
  let sum: f64 = 0;
  for (let k = 0, done = tables + 2 * step - sizeof<T>(); k < n; k++, done += step)
    sum += delayOf(INSTANCE + 16 * usize(get(p, k)), f64(load<T>(done)));
  return sum;
}

function oneMachineTardiness(p: usize, n: i32): f64 {
  let time: f64 = 0;
  let sum: f64 = 0;
  for (let k = 0; k < n; k++) {
    const job = INSTANCE + 24 * usize(get(p, k));
    time += load<f64>(job, 16);
    sum += delayOf(job, time);
  }
  return sum;
}

/** Eight entries of n follow the permutation: a route's extra city, and the padding of graphs and tiles. */
export function costOf(p: usize, n: i32): f64 {
  switch (method) {
    case TOUR:
      return f64(tourLength<i32>(p));
    case REAL_TOUR:
      return tourLength<f64>(p);
    case ASSIGNMENT:
      return assignmentCost(p, tables, n);
    case WIDE_ASSIGNMENT:
      return wideAssignmentCost(p, n);
    case LINEAR_ASSIGNMENT:
      return linearCost(p, n);
    case ORDERING:
      return orderingCost(p, tables, n);
    case SPARSE_GRAPH:
      return f64(-sparseMatches(p, n));
    case DENSE_GRAPH:
      return f64(-denseMatches(p, n));
    case SHORT_FLOW_SHOP:
      return makespan<i16>(p, n);
    case LONG_FLOW_SHOP:
      return makespan<i32>(p, n);
    case REAL_FLOW_SHOP:
      return makespan<f64>(p, n);
    case SHORT_TARDINESS:
      return tardiness<i16>(p, n);
    case LONG_TARDINESS:
      return tardiness<i32>(p, n);
    case REAL_TARDINESS:
      return tardiness<f64>(p, n);
    case ONE_MACHINE:
      return oneMachineTardiness(p, n);
    default:
      copy(PERMUTATION, p, n);
      return fullCost();
  }
}
