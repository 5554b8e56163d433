// The loop of iterated local search. A descent ends after `patience` failures in a row.

import { beyondTolerance, cost } from "./cost";
import { DIRECTED_TOUR, DENSE_GRAPH } from "./layouts";
import { place, placeSegment, size } from "./move";
import { nextNeighbour, startNeighbours } from "./neighbours";
import {
  accept,
  copyPermutation,
  drawFrom,
  GRAPHS,
  layout,
  leaveBest,
  mixed,
  noteCost,
  OTHERS,
  price,
  reject,
  settle,
  TOURS,
} from "./position";
import { HOME, KICK_PARTS, PARTS, PERMUTATION } from "./state";

let hasRound = false;
let patience = 0;
let failures = 0;
let homeCost: f64 = 0;
let kickMixed = 0;
let movesOfKick = 0;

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
  leaveBest();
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
