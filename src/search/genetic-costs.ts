// The GA's part of the cost model, in the unit of kernel-costs.ts. Each figure is a mean over a run: parents come to
// resemble each other, which makes most crossovers quicker, and more children are dropped as duplicates.
import type { CrossoverModel, KernelCross } from "../crossovers/model.js";
import { COSTING, type Costing } from "../kernel/genetic-kernel.js";
import { missesOf, type Shape } from "./kernel-costs.js";

type Rates = Readonly<Record<"kernel" | "plain", number>>;

/** Choosing a child's parents, copying it, telling whether it is new, and ranking it. */
const CHILD: Rates = { kernel: 30, plain: 650 };
const ELEMENT_OF_CHILD: Rates = { kernel: 0.6, plain: 4 };

/** For each element of a child. */
const CROSSING: Record<KernelCross, Rates> = {
  NONE: { kernel: 0, plain: 0 },
  OX: { kernel: 2.2, plain: 17 },
  NWOX: { kernel: 1.8, plain: 16 },
  UOBX: { kernel: 2.8, plain: 20 },
  PMX: { kernel: 2.1, plain: 8 },
  UPMX: { kernel: 2.6, plain: 9 },
  CX: { kernel: 1.2, plain: 5 },
  PBX: { kernel: 5, plain: 20 },
  PPX: { kernel: 1.8, plain: 15 },
  UPPX: { kernel: 9.5, plain: 30 },
  ER: { kernel: 21, plain: 105 },
  EER: { kernel: 22, plain: 100 },
};
/** A user's parents are lent, and the children checked. */
const CROSSING_BY_PLUGIN = 60;

type Work = "n" | "misses" | "cells" | "edges" | "allBytes" | "objective";

/** A full evaluation in the kernel, for each unit of work. */
const EVALUATING: Record<Costing, Partial<Record<Work, number>>> = {
  TOUR: { n: 1, misses: 0.3 },
  REAL_TOUR: { n: 1.2, misses: 0.5 },
  LINEAR_ASSIGNMENT: { n: 1, misses: 0.5 },
  ASSIGNMENT: { n: 2, cells: 0.17 },
  WIDE_ASSIGNMENT: { n: 3, cells: 0.38 },
  ORDERING: { n: 4, cells: 0.06 },
  BY_HOST: { objective: 1.8 },
  SPARSE_GRAPH: { edges: 2 },
  DENSE_GRAPH: { n: 3, cells: 0.07 },
  SHORT_FLOW_SHOP: { n: 7, allBytes: 0.07 },
  LONG_FLOW_SHOP: { n: 6, allBytes: 0.12 },
  REAL_FLOW_SHOP: { allBytes: 0.24 },
  SHORT_TARDINESS: { n: 9, allBytes: 0.07 },
  LONG_TARDINESS: { n: 8, allBytes: 0.12 },
  REAL_TARDINESS: { n: 2, allBytes: 0.24 },
  ONE_MACHINE: { n: 1.4 },
};

/** One child, but for its move and its evaluation. */
export function effortOfBreeding({ kernelCross }: CrossoverModel, n: number, tier: keyof Rates): number {
  return CHILD[tier] + n * (ELEMENT_OF_CHILD[tier] + (kernelCross ? CROSSING[kernelCross][tier] : CROSSING_BY_PLUGIN));
}

/** `objective` is the effort of the plain one. It `rounds` unless its sums are exact. */
export function evaluationInKernel(shape: Shape, objective: number, rounds: boolean): number {
  const { name, n, edges = 0, rowBytes = 0 } = shape;
  const costing = COSTING[name] === "WIDE_ASSIGNMENT" && rounds ? "BY_HOST" : COSTING[name];
  const work = { n, misses: n * missesOf(shape), cells: n * n, edges, allBytes: n * rowBytes, objective };
  return Object.entries(EVALUATING[costing]).reduce((sum, [kind, each]) => sum + each * work[kind as Work], 0);
}
