import type { Tier } from "../engine/tier.js";
import type { Cost } from "../kernel/block-kernel.js";
import { MOST_MACHINES } from "../kernel/shop-pricer.js";
import { type Blocks, TAIL } from "../permutation/blocks.js";
import { factorial } from "../permutation/counting.js";
import { inverse } from "../permutation/permutation.js";
import { forEachValue } from "../problems/batches.js";
import { transposed } from "../problems/matrix.js";
import { costSign, type ProblemModel } from "../problems/model.js";

/** The greatest n whose permutations are all walked. */
export const LONGEST_WALK = 16;

function scheduleOf({ scheduleForm }: ProblemModel): Cost["schedule"] {
  return scheduleForm && scheduleForm.machines <= MOST_MACHINES ? scheduleForm : undefined;
}

/** Whether the kernel prices a whole block at once, and not by one call of the objective for each lane. */
export function isPricedInBlocks(problem: ProblemModel): boolean {
  return kernelFits(problem.n) && (problem.quadraticForm ?? scheduleOf(problem)) !== undefined;
}

/** The problem as a cost to minimise. */
export function costOf(problem: ProblemModel): Cost {
  const sign = costSign(problem.sense);
  const form = problem.quadraticForm?.();
  const { value } = problem;
  const signed = (entry: number): number => sign * entry;
  return {
    form: form && {
      a: form.a.map(signed),
      b: form.b,
      constant: signed(form.constant),
      linear: form.linear?.map(signed),
    },
    schedule: scheduleOf(problem),
    of: sign === 1 ? value : (p) => -value(p),
    ofEach: problem.values && ((list, take) => forEachValue(problem, list, (found, p) => take(sign * found, p))),
  };
}

/** Gives `take` the cost of each permutation of a unit, in order. */
export function forEachCost(
  blocks: Blocks,
  unit: number,
  { of, ofEach }: Cost,
  take: (cost: number, p: Int32Array) => void,
): void {
  if (ofEach) ofEach((add) => blocks.forEachInUnit(unit, add), take);
  else blocks.forEachInUnit(unit, (p) => take(of(p), p));
}

/** The cost of each permutation's inverse, which is how atlases are laid out. */
export function costOfInverse({ form, schedule, of, ofEach }: Cost, n: number): Cost {
  const [inverted, restored] = [new Int32Array(n), new Int32Array(n)];
  return {
    form: form && { a: form.b, b: form.a, constant: form.constant, linear: form.linear && transposed(form.linear, n) },
    schedule: schedule && { ...schedule, ofInverses: !schedule.ofInverses },
    of: (p) => of(inverse(p, inverted)),
    ofEach:
      ofEach &&
      ((list, take) =>
        ofEach(
          (add) => list((p) => add(inverse(p, inverted))),
          (cost, q) => take(cost, inverse(q, restored)),
        )),
  };
}

/** The kernel needs a head of at least one position. */
export function kernelFits(n: number): boolean {
  return n > TAIL;
}

const BRIEF_NANOSECONDS = 2e7;
const SHORT_NANOSECONDS = 4e8;

/** How one walk compares with starting a thread. Only a built-in problem's can be foreseen. */
export function walkLength(problem: ProblemModel, tier: Tier, passesPerBlock = 1): { brief: boolean; short: boolean } {
  if (!problem.data) return { brief: false, short: false };
  const inBlocks = tier === "kernel" && isPricedInBlocks(problem);
  const nanoseconds = factorial(problem.n) * passesPerBlock * (inBlocks ? 1 : 100);
  return { brief: nanoseconds < BRIEF_NANOSECONDS, short: inBlocks && nanoseconds < SHORT_NANOSECONDS };
}
