import type { KernelPopulation, Parts } from "../algorithms/model.js";
import type { Best } from "../algorithms/monitor.js";
import type { KernelCross } from "../crossovers/model.js";
import type { KernelDraw, OperatorModel } from "../operators/model.js";
import { costSign, type ProblemModel } from "../problems/model.js";
import type { LayoutName, SearchLayout } from "../problems/search-layout.js";
import type { Xoshiro } from "../random/random.js";
import { bytesOf, hasKernelDraw, writeLayout, writeOperators } from "./search-memory.js";
import { type Constant, createMemory, instantiate, type Memory } from "./wasm.js";

/** How `assembly/genetic/costs.ts` evaluates a whole permutation in each layout. */
export const COSTING = {
  SYMMETRIC_TOUR: "TOUR",
  DIRECTED_TOUR: "TOUR",
  REAL_SYMMETRIC_TOUR: "REAL_TOUR",
  REAL_DIRECTED_TOUR: "REAL_TOUR",
  ASSIGNMENT: "ASSIGNMENT",
  REAL_ASSIGNMENT: "WIDE_ASSIGNMENT",
  LINEAR_ASSIGNMENT: "LINEAR_ASSIGNMENT",
  ORDERING: "ORDERING",
  REAL_ORDERING: "BY_HOST",
  SPARSE_GRAPH: "SPARSE_GRAPH",
  DENSE_GRAPH: "DENSE_GRAPH",
  SHORT_FLOW_SHOP: "SHORT_FLOW_SHOP",
  LONG_FLOW_SHOP: "LONG_FLOW_SHOP",
  REAL_FLOW_SHOP: "REAL_FLOW_SHOP",
  SHORT_TARDINESS: "SHORT_TARDINESS",
  LONG_TARDINESS: "LONG_TARDINESS",
  REAL_TARDINESS: "REAL_TARDINESS",
  ONE_MACHINE: "ONE_MACHINE",
} as const satisfies Record<LayoutName, string>;

export type Costing = (typeof COSTING)[LayoutName];
type Addresses = "BEST" | "INSTANCE" | "LENGTH_CHANCES" | "PARTS" | "PERMUTATION" | "RANDOM_STATE";

interface Exports extends Record<Addresses | Costing | KernelCross | KernelDraw, Constant> {
  prepareCosts(
    n: number,
    costing: number,
    degree: number,
    edges: number,
    rowBytes: number,
    cities: number,
    tables: number,
  ): void;
  begin(n: number, members: number, crossover: number, partsOfMix: number, population: number): void;
  found(): void;
  breed(wanted: number, tries: number): number;
  evaluate(count: number): void;
  survive(): number;
}

const FIXED_BYTES = 1 << 19;
const CACHE_LINE = 64;

function aligned(bytes: number): number {
  return CACHE_LINE * Math.ceil(bytes / CACHE_LINE);
}

/** Whether the kernel has the crossover and the mutation. */
export function breedsInKernel({ operator, crossover }: Parts): boolean {
  return crossover?.kernelCross !== undefined && hasKernelDraw(operator);
}

/** Whole runs of the GA with built-in parts, on any problem that has a search layout. */
export class GeneticKernel {
  private readonly wasm: Exports;
  private readonly memory: Memory;
  private readonly populationAt: number;
  /** The one that the memory holds. */
  private operator?: OperatorModel;
  readonly n: number;

  /** Null where the kernel cannot hold the problem. */
  static of(problem: ProblemModel, mostMembers: number): GeneticKernel | null {
    const layout = problem.searchLayout?.();
    return layout ? new GeneticKernel(problem, layout, mostMembers) : null;
  }

  private constructor(
    problem: ProblemModel,
    layout: SearchLayout,
    readonly mostMembers: number,
  ) {
    const { n } = problem;
    const { name, degree = 0, edges = 0, rowBytes = 0, cities = n } = layout;
    const tablesAt = aligned(FIXED_BYTES + bytesOf(layout));
    const sign = costSign(problem.sense);
    this.n = n;
    // The tables are at most two padded matrices of 16 bits, or a shop's timetable.
    this.populationAt = aligned(tablesAt + 4 * (n + 16) ** 2 + (n + 1) * rowBytes);
    this.memory = createMemory(this.populationAt + mostMembers * (8 * n + 320), false);
    this.wasm = instantiate("genetic", this.memory, { fullCost: () => sign * problem.value(permutation) }) as Exports;
    const permutation = new Int32Array(this.memory.buffer, this.wasm.PERMUTATION.value, n);
    writeLayout(this.memory.buffer, this.wasm.INSTANCE.value, layout);
    this.wasm.prepareCosts(n, this.wasm[COSTING[name]].value, degree, edges, rowBytes, cities, tablesAt);
  }

  /** Begins a run that carries on `random`'s stream. It lasts until the next begins. */
  start({ operator, crossover }: Parts, members: number, random: Xoshiro): KernelPopulation {
    const { wasm, n } = this;
    const { buffer } = this.memory;
    if (!crossover?.kernelCross || members > this.mostMembers) throw new Error("The GA's kernel cannot hold this run.");
    if (operator !== this.operator) writeOperators(buffer, wasm, n, [[operator, wasm.PARTS]]);
    this.operator = operator;
    new Int32Array(buffer, wasm.RANDOM_STATE.value).set(random.state);
    wasm.begin(n, members, wasm[crossover.kernelCross].value, operator.parts?.length ?? 0, this.populationAt);
    return wasm;
  }

  best(): Best {
    return { solution: new Int32Array(this.memory.buffer, this.wasm.BEST.value, this.n).slice() };
  }
}
