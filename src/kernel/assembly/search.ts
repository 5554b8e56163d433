// Entry point of search.wasm: the inner loops of the (1+1)-EA, annealing and iterated local search in algorithms/.
// The host calls in for a few thousand moves at a time, since a call that is under way never switches to optimised code.
//
// A new operator needs a constant and a branch in search/draws.ts, before the last `else`, and its name in `KernelDraw`.
// A new layout needs its name in `LayoutName`, a constant here, and cases in `price`, `settle` and `follow`. The loop
// tests ranges of these constants, so those in doubles stay last. Add instances to test/support/kernel-cases.js, with one
// at the limit of the layout's integers.

import { assignmentChange, assignmentSegmentChange, link, linkSegment, startAssignment } from "./search/assignment";
import { addToCost, beyondTolerance, cost, recompute } from "./search/cost";
import { draw } from "./search/draws";
import { acceptSchedule, makespanChange, measureMakespan, startFlowShop } from "./search/flow-shop";
import { exp } from "./search/host";
import { linearChange } from "./search/linear-assignment";
import { end, kind, LISTED, listSegment, place, placeSegment, size, start, takeBack, writeMutant } from "./search/move";
import { nextNeighbour, startNeighbours } from "./search/neighbours";
import { oneMachineChange, refreshOneMachine, startOneMachine } from "./search/one-machine";
import { orderingChange, realOrderingChange } from "./search/ordering";
import { below, bits, uniformOf } from "./search/random";
import { placeInRealAssignment } from "./search/real-assignment";
import {
  BEST,
  BYTES_AFTER,
  BYTES_BEFORE,
  COOLING,
  get,
  HOME,
  IDENTITY,
  KICK_PARTS,
  LOGARITHMS,
  PARTS,
  PERMUTATION,
  PLACED,
  POSITIONS,
  put,
  WANDERING,
} from "./search/state";
import { copyBytes, countMatches, denseGraphGain, placeInSparseGraph } from "./search/subgraph";
import { acceptTardiness, startTardiness, tardinessChange } from "./search/tardiness";
import { realTourChange, tourChange } from "./search/tour";

export {
  ADJACENT_SWAP,
  BLOCK_INTERCHANGE,
  BLOCK_MOVE,
  CYCLE_ALPHA,
  CYCLE_KMAX,
  INSERTION,
  OR_OPT,
  PREFIX_REVERSAL,
  REVERSAL,
  SCRAMBLE,
  SWAP,
  THREE_OPT,
} from "./search/draws";
export { BLOCKS, LISTED, REVERSED } from "./search/move";
export { NO_MORE } from "./search/neighbours";
export { below } from "./search/random";
export {
  BEST,
  COOLING,
  INSTANCE,
  KICK_PARTS,
  LENGTH_CHANCES,
  LOGARITHMS,
  PARTS,
  PERMUTATION,
  RANDOM_STATE,
  WANDERING,
} from "./search/state";

export const SYMMETRIC_TOUR = 0;
export const DIRECTED_TOUR = 1;
export const SPARSE_GRAPH = 2;
export const DENSE_GRAPH = 3;
export const ASSIGNMENT = 4;
export const ORDERING = 5;
export const SHORT_FLOW_SHOP = 6;
export const LONG_FLOW_SHOP = 7;
// The layouts from here on are in doubles.
export const REAL_FLOW_SHOP = 8;
export const REAL_SYMMETRIC_TOUR = 9;
export const REAL_DIRECTED_TOUR = 10;
export const REAL_ASSIGNMENT = 11;
export const REAL_ORDERING = 12;
export const ONE_MACHINE = 13;
export const LINEAR_ASSIGNMENT = 14;
// These are named by their times. Their costs are doubles.
export const SHORT_TARDINESS = 15;
export const LONG_TARDINESS = 16;
export const REAL_TARDINESS = 17;

export const CLIMB = 0;
export const CLIMB_WITH_TIES = 1;
export const WANDER = 2;
export const ANNEAL = 3;

// The loop is compiled once for each family of layouts, so that the quickest pay nothing for the others.
const TOURS = 0;
const GRAPHS = 1;
const OTHERS = 2;

/** A shorter segment of an assignment is quicker to price as a list. */
const LONG_SEGMENT = 5;

let n = 0;
/** The cities of a tour. A route has one more than n, which stays at position n. */
let cities = 0;
let layout = 0;
let degree = 0;
let edges = 0;
let rowBytes = 0;
/** In a sparse graph, the edges that the permutation matches. */
let matches = 0;
/** The number of parts of a mix, or 0 for a single operator. */
let mixed = 0;

/** Of the cooling. Were it a local, V8 would divide anew for each move. */
let inverseFactor: f64 = 0;

let bestCost: f64 = 0;
let standsOnBest = true;

// Iterated local search. A descent ends after `patience` failures in a row.
let hasRound = false;
let patience = 0;
let failures = 0;
let homeCost: f64 = 0;
let kickMixed = 0;
let movesOfKick = 0;

/** Starts a run from the permutation and the parts that have been written. */
export function begin(
  length: i32,
  instanceLayout: i32,
  paddedDegree: i32,
  paddedEdges: i32,
  bytesOfRow: i32,
  citiesOfTour: i32,
  partsOfMix: i32,
): void {
  n = length;
  cities = citiesOfTour;
  layout = instanceLayout;
  degree = paddedDegree;
  edges = paddedEdges;
  mixed = partsOfMix;
  put(PERMUTATION, n, n);
  rowBytes = bytesOfRow;
  for (let position = 0; position < n; position++) put(IDENTITY, position, position);
  settle();
  bestCost = cost;
  standsOnBest = true;
}

/** Works out afresh the cost of the permutation, and what its layout keeps between moves. */
function settle(): void {
  if (layout === DENSE_GRAPH)
    for (let position = 0; position < n; position++)
      store<u8>(BYTES_BEFORE + usize(position), u8(get(PERMUTATION, position)));
  if (layout === ASSIGNMENT) startAssignment(n);
  if (layout === DENSE_GRAPH) copyBytes(BYTES_AFTER, BYTES_BEFORE, n);
  if (layout === SPARSE_GRAPH) matches = countMatches(PERMUTATION, n, degree, edges);
  if (isFlowShop()) startFlowShop(n, rowBytes);
  if (layout === SHORT_FLOW_SHOP) measureMakespan<i16>(n);
  if (layout === LONG_FLOW_SHOP) measureMakespan<i32>(n);
  if (layout === REAL_FLOW_SHOP) measureMakespan<f64>(n);
  if (layout === ONE_MACHINE) startOneMachine(n);
  if (layout === SHORT_TARDINESS) startTardiness<i16>(n, rowBytes);
  if (layout === LONG_TARDINESS) startTardiness<i32>(n, rowBytes);
  if (layout === REAL_TARDINESS) startTardiness<f64>(n, rowBytes);
  recompute();
}

export function bestAddress(): usize {
  return standsOnBest ? PERMUTATION : BEST;
}

function isFlowShop(): bool {
  return layout >= SHORT_FLOW_SHOP && layout <= REAL_FLOW_SHOP;
}

function graphChange(): i32 {
  if (size === 0) {
    if (layout === SPARSE_GRAPH && 4 * (end - start) * degree >= edges) {
      writeMutant(PLACED, n);
      return matches - countMatches(PLACED, n, degree, edges);
    }
    listSegment();
  }
  if (layout === SPARSE_GRAPH && 3 * size * degree < 2 * edges)
    return -inline.always(placeInSparseGraph(size, n, degree, edges));
  place(size);
  return layout === SPARSE_GRAPH ? matches - countMatches(PERMUTATION, n, degree, edges) : -denseGraphGain(size, n);
}

function realChange(): f64 {
  if (layout === REAL_FLOW_SHOP) return makespanChange<f64>();
  if (layout <= REAL_DIRECTED_TOUR) return realTourChange(layout === REAL_SYMMETRIC_TOUR, cities);
  if (layout === REAL_ORDERING) return realOrderingChange(n);
  if (layout === LINEAR_ASSIGNMENT) return linearChange(n);
  if (layout === ONE_MACHINE) return oneMachineChange();
  if (layout === SHORT_TARDINESS) return tardinessChange<i16>(n);
  if (layout === LONG_TARDINESS) return tardinessChange<i32>(n);
  if (layout === REAL_TARDINESS) return tardinessChange<f64>(n);
  if (size === 0) listSegment();
  return placeInRealAssignment(size, n);
}

function drawFrom(parts: usize, partsOfMix: i32, family: i32): void {
  const part = partsOfMix === 0 ? 0 : 2 * below(partsOfMix);
  inline.always(draw(get(parts, part), get(parts, part + 1), n, family === OTHERS));
}

/** What the move adds to the cost. Afterwards a move with a list is in place, and others are not. */
function price(family: i32): f64 {
  if (family === TOURS) return f64(inline.always(tourChange(layout === SYMMETRIC_TOUR, cities)));
  if (family === GRAPHS) return f64(inline.always(graphChange()));
  if (layout === ASSIGNMENT) {
    if (size === 0 && end - start >= LONG_SEGMENT) return assignmentSegmentChange(n);
    if (size === 0) listSegment();
    place(size);
    return assignmentChange(size);
  }
  if (layout === ORDERING) return f64(orderingChange(n));
  if (layout === SHORT_FLOW_SHOP) return makespanChange<i16>();
  if (layout === LONG_FLOW_SHOP) return makespanChange<i32>();
  return beyondTolerance(realChange());
}

/** Brings what a layout keeps between moves up to date with the move that was made. */
function follow(): void {
  if (layout === ASSIGNMENT) {
    if (kind !== LISTED) linkSegment(start, end);
    else for (let i = 0; i < size; i++) link(get(POSITIONS, i), n);
  } else if (isFlowShop()) {
    acceptSchedule();
    if (layout === REAL_FLOW_SHOP) measureMakespan<f64>(n);
  } else if (layout === ONE_MACHINE) refreshOneMachine(start, end, n);
  else if (layout >= SHORT_TARDINESS) acceptTardiness();
}

function copyPermutation(target: usize, source: usize): void {
  for (let at: usize = 0; at < 4 * usize(n); at += 16) v128.store(target + at, v128.load(source + at));
}

function noteCost(): void {
  if (cost >= bestCost) return;
  bestCost = cost;
  standsOnBest = true;
}

function accept(family: i32, change: f64): void {
  if (standsOnBest && change > 0) {
    inline.always(copyPermutation(BEST, PERMUTATION));
    takeBack(BEST, size);
    standsOnBest = false;
  }
  if (size === 0) placeSegment();
  if (family === OTHERS) follow();
  if (family === GRAPHS && layout === SPARSE_GRAPH) matches -= i32(change);
  if (family === GRAPHS && layout === DENSE_GRAPH) copyBytes(BYTES_BEFORE, BYTES_AFTER, n);
  inline.always(addToCost(change, family === OTHERS && layout >= REAL_FLOW_SHOP));
  inline.always(noteCost());
}

function reject(family: i32): void {
  takeBack(PERMUTATION, size);
  if (family === GRAPHS && layout === DENSE_GRAPH) copyBytes(BYTES_AFTER, BYTES_BEFORE, n);
}

/** Whether a uniform number falls below e^-x. Its first nine bits enclose its logarithm, which nearly always tells. */
function passes(x: f64): bool {
  const first = inline.always(bits());
  const second = inline.always(bits());
  const at = usize(first >> 23) * 8;
  // The margin is far above any rounding of a logarithm or of exp.
  if (x > load<f64>(at, LOGARITHMS) + 1e-9) return false;
  return x < load<f64>(at, LOGARITHMS + 8) - 1e-9 || uniformOf(first, second) < exp(-x);
}

function addTo(address: usize, amount: f64): void {
  store<f64>(address, load<f64>(address) + amount);
}

function cool(accepted: bool): void {
  const weight = load<f64>(COOLING + 24);
  const rate = (1 - weight) * load<f64>(COOLING + 16) + f64(i32(accepted)) * weight;
  const excess = load<f64>(COOLING + 40) * load<f64>(COOLING + 48);
  const isTooWarm = f64x2.gt(f64x2.splat(rate), f64x2.splat(load<f64>(COOLING + 32) + excess));
  const step = v128.bitselect(f64x2.splat(inverseFactor), v128.load64_splat(COOLING + 8), isTooWarm);
  store<f64>(COOLING, load<f64>(COOLING) * f64x2.extract_lane(step, 0));
  store<f64>(COOLING + 16, rate);
  store<f64>(COOLING + 40, excess);
}

function repeat(family: i32, mode: i32, moves: i32): void {
  inverseFactor = 1 / load<f64>(COOLING + 8);
  for (let move = 0; move < moves; move++) {
    inline.always(drawFrom(PARTS, mixed, family));
    const change = inline.always(price(family));
    let accepted = true;
    if (mode === ANNEAL) {
      accepted = change <= 0 || inline.always(passes(change * load<f64>(COOLING)));
      inline.always(cool(accepted));
    } else if (mode === WANDER) {
      addTo(WANDERING, change <= 0 ? 1 : 0);
      addTo(WANDERING + 8, change !== 0 ? 1 : 0);
      addTo(WANDERING + 16, abs(change));
    } else accepted = change < 0 || (mode === CLIMB_WITH_TIES && change === 0);
    if (accepted) inline.always(accept(family, change));
    else inline.always(reject(family));
  }
}

function repeatOnTour(mode: i32, moves: i32): void {
  inline.always(repeat(TOURS, mode, moves));
}

function repeatOnGraph(mode: i32, moves: i32): void {
  inline.always(repeat(GRAPHS, mode, moves));
}

export function advance(mode: i32, moves: i32): void {
  if (layout <= DIRECTED_TOUR) repeatOnTour(mode, moves);
  else if (layout <= DENSE_GRAPH) repeatOnGraph(mode, moves);
  else inline.always(repeat(OTHERS, mode, moves));
}

/** Makes the run that has begun one of iterated local search, with the kick's parts that have been written. */
export function beginDescents(isRound: bool, mostFailures: i32, partsOfKick: i32, kickMoves: i32): void {
  hasRound = isRound;
  patience = mostFailures;
  kickMixed = partsOfKick;
  movesOfKick = kickMoves;
  failures = 0;
  homeCost = Infinity;
  if (hasRound) startNeighbours();
}

/** Leaves the end of a descent for the start of the next. */
function kick(): void {
  if (standsOnBest) copyPermutation(BEST, PERMUTATION);
  standsOnBest = false;
  if (beyondTolerance(cost - homeCost) <= 0) {
    copyPermutation(HOME, PERMUTATION);
    homeCost = cost;
  } else copyPermutation(PERMUTATION, HOME);
  for (let i = 0; i < movesOfKick; i++) {
    drawFrom(KICK_PARTS, kickMixed, OTHERS);
    if (size === 0) placeSegment();
    else place(size);
  }
  settle();
  noteCost();
}

function descendIn(family: i32, evaluations: i32): void {
  let failed = failures;
  for (; evaluations > 0; evaluations--) {
    if (failed >= patience) {
      kick();
      failed = 0;
      continue;
    }
    if (hasRound) inline.always(nextNeighbour());
    else drawFrom(PARTS, mixed, family);
    const change = inline.always(price(family));
    if (change < 0) inline.always(accept(family, change));
    else inline.always(reject(family));
    failed = change < 0 ? 0 : failed + 1;
  }
  failures = failed;
}

function descendOnTour(evaluations: i32): void {
  inline.always(descendIn(TOURS, evaluations));
}

function descendOnGraph(evaluations: i32): void {
  inline.always(descendIn(GRAPHS, evaluations));
}

export function descend(evaluations: i32): void {
  if (layout <= DIRECTED_TOUR) descendOnTour(evaluations);
  else if (layout <= DENSE_GRAPH) descendOnGraph(evaluations);
  else inline.always(descendIn(OTHERS, evaluations));
}
