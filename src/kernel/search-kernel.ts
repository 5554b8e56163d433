import type { KernelDraw, OperatorModel } from "../operators/model.js";
import type { ProblemModel } from "../problems/model.js";
import { randomPermutation, type Xoshiro } from "../random/random.js";
import type { Cooling, Run, Wandering } from "../algorithms/run.js";
import type { LayoutName, SearchLayout } from "../problems/search-layout.js";
import { type Constant, createMemory, instantiate } from "./wasm.js";

type Addresses = "COOLING" | "INSTANCE" | "LENGTH_CHANCES" | "PERMUTATION" | "RANDOM_STATE" | "WANDERING";
type Mode = "CLIMB" | "CLIMB_WITH_TIES" | "WANDER" | "ANNEAL";

interface Exports extends Record<Addresses | KernelDraw | Mode | LayoutName, Constant> {
  start(n: number, layout: number, degree: number, edges: number, operator: number, kmax: number): void;
  advance(mode: number, moves: number): void;
  bestAddress(): number;
}

const FIXED_BYTES = 1 << 17;
const COOLING_FIELDS = ["coldness", "factor", "rate", "weight", "floor", "excess", "decay"] as const;

/** A call that is under way never switches to optimised code, so long runs are made of short calls. */
const MOVES_PER_CALL = 4096;

/** Whole runs of the paper's operators on whole-number tours, assignments and graphs. */
export class SearchKernel implements Run {
  private readonly wasm: Exports;
  private readonly buffer: ArrayBufferLike;

  /** Null where the kernel cannot hold the problem. */
  static of(problem: ProblemModel): SearchKernel | null {
    const layout = problem.searchLayout?.();
    return layout ? new SearchKernel(problem.n, layout) : null;
  }

  private constructor(
    private readonly n: number,
    private readonly layout: SearchLayout,
  ) {
    const memory = createMemory(
      layout.parts.reduce((sum, part) => sum + part.byteLength, FIXED_BYTES),
      false,
    );
    this.buffer = memory.buffer;
    this.wasm = instantiate("search", memory) as Exports;
    let at = this.wasm.INSTANCE.value;
    for (const { buffer, byteOffset, byteLength } of layout.parts) {
      new Uint8Array(this.buffer, at).set(new Uint8Array(buffer, byteOffset, byteLength));
      at += byteLength;
    }
  }

  /** Begins a run and carries on `random`'s stream; or returns false, with nothing drawn, for an operator that it lacks. */
  start(operator: OperatorModel, random: Xoshiro): boolean {
    const draw = operator.kernelDraw;
    if (!draw) return false;
    const { wasm, buffer, n, layout } = this;
    const { kmax = 2, alpha } = operator.cycleLength ?? {};
    if (alpha !== undefined) {
      const mass = (lengths: number): number => Math.expm1(lengths * Math.log(alpha));
      const chances = this.doubles("LENGTH_CHANCES", n + 8);
      for (let i = 0; i < chances.length; i++) chances[i] = i < n - 2 ? mass(i + 1) / mass(n - 1) : Infinity;
    }
    new Int32Array(buffer, wasm.PERMUTATION.value).set(randomPermutation(n, random));
    new Int32Array(buffer, wasm.RANDOM_STATE.value).set(random.state);
    wasm.start(n, wasm[layout.name].value, layout.degree ?? 0, layout.edges ?? 0, wasm[draw].value, Math.min(kmax, n));
    return true;
  }

  climb(moves: number, acceptTies: boolean): void {
    this.advance(acceptTies ? "CLIMB_WITH_TIES" : "CLIMB", moves);
  }

  wander(moves: number): Wandering {
    const seen = this.doubles("WANDERING", 3).fill(0);
    this.advance("WANDER", moves);
    return { noWorse: seen[0], changed: seen[1], totalChange: seen[2] };
  }

  anneal(moves: number, cooling: Cooling): void {
    const fields = this.doubles("COOLING", COOLING_FIELDS.length);
    fields.set(COOLING_FIELDS.map((field) => cooling[field]));
    this.advance("ANNEAL", moves);
    for (const [i, field] of COOLING_FIELDS.entries()) cooling[field] = fields[i];
  }

  best(): Int32Array {
    return new Int32Array(this.buffer, this.wasm.bestAddress(), this.n).slice();
  }

  private doubles(at: Addresses, length: number): Float64Array {
    return new Float64Array(this.buffer, this.wasm[at].value, length);
  }

  private advance(mode: Mode, moves: number): void {
    const { value } = this.wasm[mode];
    for (let left = moves; left > 0; left -= MOVES_PER_CALL) this.wasm.advance(value, Math.min(left, MOVES_PER_CALL));
  }
}
