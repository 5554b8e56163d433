// Prices the blocks of a schedule: jobs that pass all machines in one order, judged by the makespan or by their delays.

import { LANES } from "../lanes";
import { addMoments } from "../moments";
import { BLOCK, COSTS, head } from "../state";
import { fillDelays, tabulateFigures } from "./delays";
import { fillMakespans, makespanBound, tabulateRemaining } from "./makespan";
import { fillInverseCosts, fillRealCosts, tabulatePairs } from "./reals";
import { figureOf, FREE_AT, laneBytes, later, machines, setShop, sumsDelays } from "./state";
import { addWholeMoments, leastWholeCost, widenWholeCosts } from "./whole-costs";

let ofInverses = false;
/** No tail of the present unit adds less in delays, whatever the order of the head. */
let leastTailDelays: f64 = 0;

/** The host has filled JOBS. Inverses need lanes of doubles. */
export function configureShop(machineCount: i32, delays: bool, bytes: i32, inverses: bool): void {
  setShop(machineCount, delays, bytes);
  ofInverses = inverses;
  if (bytes === 8) tabulatePairs();
}

/** Fills FREE_AT, and returns the head's own delays. Each step of Heap's algorithm changes the start, so all is redone. */
function scheduleHead(): f64 {
  let cost: f64 = 0;
  for (let i: usize = 0; i < usize(head); i++) {
    const job = usize(load<u8>(i, BLOCK));
    let finished: f64 = 0;
    for (let machine: usize = 0; machine < machines; machine++) {
      if (i > 0) finished = later(finished, load<f64>(machine * 8, FREE_AT));
      finished += figureOf(job, machine);
      store<f64>(machine * 8, finished, FREE_AT);
    }
    cost += figureOf(job, machines + 1) * later(finished - figureOf(job, machines), 0);
  }
  return cost;
}

/** Fills FREE_AT with times that no order of the head can beat: the machine's own work, after the quickest arrival. */
function scheduleIdealHead(): void {
  for (let machine: usize = 0; machine < machines; machine++) {
    let work: f64 = 0;
    let arrival = Infinity;
    for (let i: usize = 0; i < usize(head); i++) {
      const job = usize(load<u8>(i, BLOCK));
      let before: f64 = 0;
      for (let earlier: usize = 0; earlier < machine; earlier++) before += figureOf(job, earlier);
      arrival = min(arrival, before);
      work += figureOf(job, machine);
    }
    store<f64>(machine * 8, arrival + work, FREE_AT);
  }
}

/** Fills COSTS where the lanes are doubles, and otherwise WHOLE_COSTS. */
function fillLanes(headCost: f64): void {
  if (ofInverses) fillInverseCosts();
  else if (laneBytes === 8) fillRealCosts(headCost);
  else if (sumsDelays) fillDelays(i32(headCost));
  else if (laneBytes === 2) fillMakespans<i16>();
  else fillMakespans<i32>();
}

function leastOfLanes(): f64 {
  if (laneBytes < 8) return leastWholeCost();
  let least = v128.load(COSTS);
  for (let at: usize = 0; at < LANES * 8; at += 32)
    least = f64x2.pmin(least, f64x2.pmin(v128.load(at, COSTS), v128.load(at, COSTS + 16)));
  return min(f64x2.extract_lane(least, 0), f64x2.extract_lane(least, 1));
}

/** Computes what all blocks of the present unit share. */
export function priceShopUnit(): void {
  if (ofInverses) return;
  if (!sumsDelays) {
    tabulateRemaining();
    return;
  }
  if (laneBytes < 8) tabulateFigures();
  scheduleIdealHead();
  fillLanes(0);
  leastTailDelays = leastOfLanes();
}

/** The block's least cost, or infinity if a bound exceeds `cutoff`. COSTS is filled if that least is within `cutoff`. */
export function leastShopCost(cutoff: f64): f64 {
  const headCost = scheduleHead();
  if (!ofInverses && (sumsDelays ? headCost + leastTailDelays : makespanBound()) > cutoff) return Infinity;
  fillLanes(headCost);
  const least = leastOfLanes();
  if (laneBytes < 8 && least <= cutoff) widenWholeCosts();
  return least;
}

/** Prices the block and adds its moments. */
export function addShopMoments(shift: f64, limbs: i32): void {
  fillLanes(scheduleHead());
  if (laneBytes < 8) {
    addWholeMoments(shift, limbs);
    return;
  }
  const centre = f64x2.splat(shift);
  for (let at = COSTS; at < COSTS + LANES * 8; at += 16) v128.store(at, f64x2.sub(v128.load(at), centre));
  addMoments();
}
