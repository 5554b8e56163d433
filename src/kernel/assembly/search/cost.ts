// The running cost, as algorithms/position.ts keeps it. Whole-number layouts need no checks.

import { fullCost, toleranceAt } from "./host";

const MOVES_BETWEEN_CHECKS = 256;
const MOST_SHRINKAGE: f64 = 16;

export let cost: f64 = 0;
let tolerance: f64 = 0;
let magnitude: f64 = 0;
let movesUnchecked = 0;

export function recompute(): void {
  cost = fullCost();
  tolerance = toleranceAt(cost);
  magnitude = abs(cost);
  movesUnchecked = 0;
}

/** A tie is exactly zero. */
export function beyondTolerance(change: f64): f64 {
  return abs(change) <= tolerance ? 0 : change;
}

/** The move has been made. */
export function addToCost(change: f64, isReal: bool): void {
  cost += change;
  if (!isReal) return;
  const now = abs(cost);
  if (tolerance === 0 && now <= f64.MAX_SAFE_INTEGER && trunc(now) === now) return;
  const drifted = now * MOST_SHRINKAGE < magnitude || now > magnitude * MOST_SHRINKAGE;
  if (drifted || ++movesUnchecked >= MOVES_BETWEEN_CHECKS) recompute();
}
