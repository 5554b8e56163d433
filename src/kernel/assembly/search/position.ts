// Where a run stands, on any layout: what a move would cost, and making it or taking it back.

import { assignmentChange, assignmentSegmentChange, link, linkSegment, startAssignment } from "./assignment";
import { addToCost, beyondTolerance, cost, recompute } from "./cost";
import { draw } from "./draws";
import { acceptSchedule, makespanChange, measureMakespan, startFlowShop } from "./flow-shop";
import {
  SYMMETRIC_TOUR,
  SPARSE_GRAPH,
  DENSE_GRAPH,
  ASSIGNMENT,
  ORDERING,
  SHORT_FLOW_SHOP,
  LONG_FLOW_SHOP,
  REAL_FLOW_SHOP,
  REAL_SYMMETRIC_TOUR,
  REAL_DIRECTED_TOUR,
  REAL_ORDERING,
  ONE_MACHINE,
  LINEAR_ASSIGNMENT,
  SHORT_TARDINESS,
  LONG_TARDINESS,
  REAL_TARDINESS,
} from "./layouts";
import { linearChange } from "./linear-assignment";
import { end, kind, LISTED, listSegment, place, placeSegment, size, start, takeBack, writeMutant } from "./move";
import { oneMachineChange, refreshOneMachine, startOneMachine } from "./one-machine";
import { orderingChange, realOrderingChange } from "./ordering";
import { below } from "./random";
import { placeInRealAssignment } from "./real-assignment";
import { buildExchanges } from "./sample";
import { BEST, BYTES_AFTER, BYTES_BEFORE, get, IDENTITY, PERMUTATION, PLACED, POSITIONS, put } from "./state";
import { copyBytes, countMatches, countMatchesOfMutant, denseGraphGain, placeInSparseGraph } from "./subgraph";
import { acceptTardiness, startTardiness, tardinessChange } from "./tardiness";
import { realTourChange, tourChange } from "./tour";

// The loop is compiled once for each family of layouts, so that the quickest pay nothing for the others.
export const TOURS = 0;
export const GRAPHS = 1;
export const OTHERS = 2;

/** A shorter segment of an assignment is quicker to price as a list. */
const LONG_SEGMENT = 5;

let n = 0;
/** The cities of a tour. A route has one more than n, which stays at position n. */
let cities = 0;
export let layout = 0;
let degree = 0;
let edges = 0;
let rowBytes = 0;
/** In a sparse graph, the edges that the permutation matches. */
let matches = 0;
/** The number of parts of a mix, or 0 for a single operator. */
export let mixed = 0;

let bestCost: f64 = 0;
let standsOnBest = true;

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
  buildExchanges();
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
export function settle(): void {
  if (layout === DENSE_GRAPH)
    for (let position = 0; position < n; position++)
      store<u8>(BYTES_BEFORE + usize(position), u8(get(PERMUTATION, position)));
  if (layout === ASSIGNMENT) startAssignment(n);
  if (layout === DENSE_GRAPH) copyBytes(BYTES_AFTER, BYTES_BEFORE, n);
  if (layout === SPARSE_GRAPH) matches = countMatches(n, degree, edges);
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
      return matches - countMatchesOfMutant(n, degree, edges);
    }
    listSegment();
  }
  if (layout === SPARSE_GRAPH && 3 * size * degree < 2 * edges)
    return -inline.always(placeInSparseGraph(size, n, degree));
  place(size);
  return layout === SPARSE_GRAPH ? matches - countMatches(n, degree, edges) : -denseGraphGain(size, n);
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

export function drawFrom(parts: usize, partsOfMix: i32, family: i32): void {
  const part = partsOfMix === 0 ? 0 : 2 * below(partsOfMix);
  inline.always(draw(get(parts, part), get(parts, part + 1), n, family === OTHERS));
}

/** What the move adds to the cost. Afterwards a move with a list is in place, and others are not. */
export function price(family: i32): f64 {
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

export function copyPermutation(target: usize, source: usize): void {
  for (let at: usize = 0; at < 4 * usize(n); at += 16) v128.store(target + at, v128.load(source + at));
}

export function noteCost(): void {
  if (cost >= bestCost) return;
  bestCost = cost;
  standsOnBest = true;
}

export function accept(family: i32, change: f64): void {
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

export function reject(family: i32): void {
  takeBack(PERMUTATION, size);
  if (family === GRAPHS && layout === DENSE_GRAPH) copyBytes(BYTES_AFTER, BYTES_BEFORE, n);
}

/** To be called before the permutation is replaced as a whole. */
export function leaveBest(): void {
  if (standsOnBest) copyPermutation(BEST, PERMUTATION);
  standsOnBest = false;
}
