// Entry point of search.wasm: the inner loops of algorithms/run.ts, for whole-number instances.

import { assignmentChange, link } from "./search/assignment";
import {
  alphaLength,
  CYCLE_ALPHA,
  CYCLE_KMAX,
  insert,
  INSERTION,
  listCycle,
  listInsertion,
  listReversal,
  listScramble,
  listSwap,
  otherThan,
  place,
  REVERSAL,
  reverse,
  SCRAMBLE,
  SWAP,
  takeBack,
} from "./search/moves";
import { below, uniform } from "./search/random";
import {
  BEST,
  BYTES_AFTER,
  BYTES_BEFORE,
  COOLING,
  get,
  PERMUTATION,
  POOL,
  POSITIONS,
  put,
  WANDERING,
} from "./search/state";
import { copyBytes, countMatches, denseGraphGain, placeInSparseGraph } from "./search/subgraph";
import { insertionChange, pathLength, placeInTour, reversalChange } from "./search/tour";

export { CYCLE_ALPHA, CYCLE_KMAX, INSERTION, REVERSAL, SCRAMBLE, SWAP } from "./search/moves";
export { BEST, COOLING, INSTANCE, LENGTH_CHANCES, PERMUTATION, RANDOM_STATE, WANDERING } from "./search/state";

export const SYMMETRIC_TOUR = 0;
export const DIRECTED_TOUR = 1;
export const ASSIGNMENT = 2;
export const SPARSE_GRAPH = 3;
export const DENSE_GRAPH = 4;

export const CLIMB = 0;
export const CLIMB_WITH_TIES = 1;
export const WANDER = 2;
export const ANNEAL = 3;

let n = 0;
let layout = 0;
let degree = 0;
let edges = 0;
/** In a sparse graph, the edges that the permutation matches. */
let matches = 0;
let operator = 0;
let kmax = 0;

/** The drawn move: listed, or with a size of 0 held by its ends and not yet made. */
let size = 0;
let from = 0;
let to = 0;

let aboveBest: f64 = 0;
let standsOnBest = true;

/** Starts a run from the permutation that has been written. */
export function start(
  length: i32,
  instanceLayout: i32,
  paddedDegree: i32,
  paddedEdges: i32,
  chosenOperator: i32,
  longestCycle: i32,
): void {
  n = length;
  layout = instanceLayout;
  degree = paddedDegree;
  edges = paddedEdges;
  operator = chosenOperator;
  kmax = longestCycle;
  aboveBest = 0;
  standsOnBest = true;
  put(PERMUTATION, n, n);
  for (let position = 0; position < n; position++) {
    put(POOL, position, position);
    if (layout === ASSIGNMENT) link(position, n);
    if (layout === DENSE_GRAPH) store<u8>(BYTES_BEFORE + usize(position), u8(get(PERMUTATION, position)));
  }
  if (layout === DENSE_GRAPH) copyBytes(BYTES_AFTER, BYTES_BEFORE, n);
  if (layout === SPARSE_GRAPH) matches = countMatches(n, degree, edges);
}

export function bestAddress(): usize {
  return standsOnBest ? PERMUTATION : BEST;
}

/** Draws a move, and returns what it adds to the cost. */
function propose(): f64 {
  if (operator >= CYCLE_KMAX) size = listCycle(n, operator === CYCLE_ALPHA ? alphaLength(n) : 2 + below(kmax - 1));
  else {
    from = below(n);
    to = otherThan(from, n);
    const first = min(from, to);
    const last = max(from, to);
    const isInnerTour = layout <= DIRECTED_TOUR && last - first < n - 1;
    size = 0;
    if (operator === SWAP) size = listSwap(from, to);
    else if (operator === INSERTION) {
      if (isInnerTour) return f64(insertionChange(from, to, n));
      size = listInsertion(from, to);
    } else {
      if (operator === REVERSAL && isInnerTour && layout === SYMMETRIC_TOUR) return f64(reversalChange(first, last, n));
      size = operator === SCRAMBLE ? listScramble(first, last) : listReversal(first, last);
      if (isInnerTour) {
        const before = pathLength(first, last, n);
        place(size);
        return f64(pathLength(first, last, n) - before);
      }
    }
  }
  if (layout <= DIRECTED_TOUR) return f64(placeInTour(size, n));
  if (layout === SPARSE_GRAPH && 3 * size * degree < 2 * edges) return f64(-placeInSparseGraph(size, n, degree, edges));
  place(size);
  if (layout === SPARSE_GRAPH) return f64(matches - countMatches(n, degree, edges));
  return layout === ASSIGNMENT ? assignmentChange(size, n) : f64(-denseGraphGain(size, n));
}

function accept(change: f64): void {
  if (standsOnBest && change > 0) {
    for (let at: usize = 0; at < 4 * usize(n); at += 16) v128.store(BEST + at, v128.load(PERMUTATION + at));
    takeBack(BEST, size);
    standsOnBest = false;
  }
  if (size === 0) {
    if (operator === INSERTION) insert(from, to);
    else reverse(min(from, to), max(from, to));
  }
  if (layout === ASSIGNMENT) for (let i = 0; i < size; i++) link(get(POSITIONS, i), n);
  if (layout === DENSE_GRAPH) copyBytes(BYTES_BEFORE, BYTES_AFTER, n);
  if (layout === SPARSE_GRAPH) matches -= i32(change);
  aboveBest += change;
  if (aboveBest >= 0) return;
  aboveBest = 0;
  standsOnBest = true;
}

function reject(): void {
  takeBack(PERMUTATION, size);
  if (layout === DENSE_GRAPH) copyBytes(BYTES_AFTER, BYTES_BEFORE, n);
}

/** Whether a uniform number falls below e^-x. Two polynomials enclose e^-x, and settle nearly every case. */
function passes(x: f64): bool {
  const chance = uniform();
  const square = 0.5 * x * x;
  const cube = square * x * (1.0 / 3.0);
  if (chance * (1 + x + square + cube + cube * x * 0.25) > 1) return false;
  return chance < 1 - x + square - cube || chance < Math.exp(-x);
}

function addTo(address: usize, amount: f64): void {
  store<f64>(address, load<f64>(address) + amount);
}

function cool(accepted: bool, inverseFactor: f64): void {
  const weight = load<f64>(COOLING + 24);
  const rate = (1 - weight) * load<f64>(COOLING + 16) + f64(i32(accepted)) * weight;
  const excess = load<f64>(COOLING + 40) * load<f64>(COOLING + 48);
  const isTooWarm = f64x2.gt(f64x2.splat(rate), f64x2.splat(load<f64>(COOLING + 32) + excess));
  const step = v128.bitselect(f64x2.splat(inverseFactor), v128.load64_splat(COOLING + 8), isTooWarm);
  store<f64>(COOLING, load<f64>(COOLING) * f64x2.extract_lane(step, 0));
  store<f64>(COOLING + 16, rate);
  store<f64>(COOLING + 40, excess);
}

export function advance(mode: i32, moves: i32): void {
  const inverseFactor = 1 / load<f64>(COOLING + 8);
  for (let move = 0; move < moves; move++) {
    const change = propose();
    let accepted = true;
    if (mode === ANNEAL) {
      accepted = change <= 0 || passes(change * load<f64>(COOLING));
      cool(accepted, inverseFactor);
    } else if (mode === WANDER) {
      addTo(WANDERING, change <= 0 ? 1 : 0);
      addTo(WANDERING + 8, change !== 0 ? 1 : 0);
      addTo(WANDERING + 16, abs(change));
    } else accepted = change < 0 || (mode === CLIMB_WITH_TIES && change === 0);
    if (accepted) accept(change);
    else reject();
  }
}
