// The host's side of assembly/shop.
import type { ScheduleForm } from "../problems/model.js";
import { extentOf } from "../problems/rounding.js";
import type { Constant, Memory } from "./wasm.js";

export interface ShopExports {
  JOBS: Constant;
  MOST_MACHINES: Constant;
  configureShop(machines: number, sumsDelays: boolean, laneBytes: number, ofInverses: boolean): void;
  priceShopUnit(): void;
  leastShopCost(cutoff: number): number;
  addShopMoments(shift: number, limbs: number): void;
}

/** As many as the kernel's tables hold. */
export const MOST_MACHINES = 200;

/** A bound adds in another order than a cost does. This share of the greatest cost is far beyond what that can change. */
const ROUNDING_MARGIN = 1e-12;

export interface BlockSchedule extends ScheduleForm {
  /** Whether each lane is priced as its inverse. */
  readonly ofInverses?: boolean;
}

/** No job finishes later: a critical path passes n + machines - 1 of the times. */
function horizonOf({ machines, timesByJob }: ScheduleForm, n: number): number {
  return extentOf(timesByJob.toSorted().subarray(-(n + machines - 1))).absoluteSum;
}

/** Prices a schedule's blocks in the narrowest lanes that hold it exactly. */
export class ShopPricer {
  readonly laneBytes: 2 | 4 | 8;
  private readonly limbs: number;
  private readonly margin: number;

  constructor(
    private readonly wasm: ShopExports,
    memory: Memory,
    schedule: BlockSchedule,
    n: number,
  ) {
    const { machines, timesByJob, delays, ofInverses = false } = schedule;
    if (machines > wasm.MOST_MACHINES.value) throw new Error(`The kernel cannot hold ${machines} machines.`);
    const { dueDates = new Float64Array(n), weights = new Float64Array(n) } = delays ?? {};
    const horizon = horizonOf(schedule, n);
    const [ofTimes, ofDates, ofWeights] = [timesByJob, dueDates, weights].map(extentOf);
    const greatestCost = delays ? ofWeights.absoluteSum * (horizon - ofDates.least) : horizon;
    const isWhole =
      !ofInverses &&
      greatestCost < 2 ** 31 &&
      [ofTimes, ofDates, ofWeights].every(({ integral, least }) => integral && least === 0);
    const isShort = horizon < 2 ** 15 && ofWeights.greatest < 2 ** 15;
    this.laneBytes = isWhole && isShort ? 2 : isWhole && !delays ? 4 : 8;
    this.limbs = greatestCost < 2 ** 15 ? 1 : greatestCost < 2 ** 27 ? 2 : 3;
    this.margin = isWhole ? 0 : ROUNDING_MARGIN * greatestCost;

    const jobs = new Float64Array(memory.buffer, wasm.JOBS.value, n * (machines + 2));
    for (let job = 0; job < n; job++) {
      // A date beyond the horizon is never missed, and might not fit a lane.
      const due = isWhole ? Math.min(dueDates[job], horizon) : dueDates[job];
      jobs.set([...timesByJob.subarray(job * machines, (job + 1) * machines), due, weights[job]], job * (machines + 2));
    }
    wasm.configureShop(machines, delays !== undefined, this.laneBytes, ofInverses);
  }

  priceUnit(): void {
    this.wasm.priceShopUnit();
  }

  leastCost(cutoff: number): number {
    return this.wasm.leastShopCost(cutoff + this.margin);
  }

  addMoments(shift: number): void {
    this.wasm.addShopMoments(shift, this.limbs);
  }
}
