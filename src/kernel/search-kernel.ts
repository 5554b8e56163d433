import type { KernelDraw, OperatorModel } from "../operators/model.js";
import { costSign, type ProblemModel } from "../problems/model.js";
import { type Random, randomPermutation, type Xoshiro } from "../random/random.js";
import type { Cooling, Descents, KernelLoops, Wandering } from "../algorithms/model.js";
import type { Best } from "../algorithms/monitor.js";
import type { LayoutName, SearchLayout } from "../problems/search-layout.js";
import { feedBytes, NeighbourFeed, type RecordForm } from "./neighbour-feed.js";
import { bytesOf, hasKernelDraw, writeLayout, writeOperators } from "./search-memory.js";
import { type Constant, createMemory, instantiate } from "./wasm.js";

type Addresses =
  | "COOLING"
  | "INSTANCE"
  | "KICK_PARTS"
  | "LENGTH_CHANCES"
  | "LOGARITHMS"
  | "PARTS"
  | "PERMUTATION"
  | "RANDOM_STATE"
  | "WANDERING";
type Mode = "CLIMB" | "CLIMB_WITH_TIES" | "WANDER" | "ANNEAL";

interface Exports extends Record<Addresses | KernelDraw | Mode | LayoutName | RecordForm, Constant> {
  begin(
    n: number,
    layout: number,
    degree: number,
    edges: number,
    rowBytes: number,
    cities: number,
    partsOfMix: number,
  ): void;
  advance(mode: number, moves: number): void;
  beginDescents(hasRound: boolean, patience: number, partsOfKick: number, movesOfKick: number): void;
  descend(evaluations: number): void;
  below(bound: number): number;
  bestAddress(): number;
}

const FIXED_BYTES = 1 << 18;
const LOGARITHMS = Float64Array.from({ length: 513 }, (_, i) => -Math.log(i / 512));
const COOLING_FIELDS = ["coldness", "factor", "rate", "weight", "floor", "excess", "decay"] as const;
const WANDERING_FIELDS = ["noWorse", "changed", "totalChange"] as const;

/** Whole runs of the built-in operators and their mixes, on any problem that has a search layout. */
export class SearchKernel implements KernelLoops {
  private readonly wasm: Exports;
  private readonly buffer: ArrayBufferLike;
  private readonly n: number;
  private readonly shape: [layout: number, degree: number, edges: number, rowBytes: number, cities: number];
  private readonly records: Int16Array;
  private feed?: NeighbourFeed;
  /** Those that the memory holds. Runs of one set-up mostly follow each other. */
  private operator?: OperatorModel;
  private kick?: OperatorModel;

  /** Null where the kernel cannot hold the problem. */
  static of(problem: ProblemModel): SearchKernel | null {
    const layout = problem.searchLayout?.();
    return layout ? new SearchKernel(problem, layout) : null;
  }

  private constructor(problem: ProblemModel, layout: SearchLayout) {
    const { name, workingBytes = 0, degree = 0, edges = 0, rowBytes = 0, cities = problem.n } = layout;
    const bytes = FIXED_BYTES + bytesOf(layout) + workingBytes;
    const feedAt = bytes + (bytes % 2);
    const memory = createMemory(feedAt + feedBytes(problem.n), false);
    const sign = costSign(problem.sense);
    this.n = problem.n;
    this.buffer = memory.buffer;
    this.records = new Int16Array(this.buffer, feedAt, feedBytes(problem.n) / 2);
    this.wasm = instantiate("search", memory, {
      exp: Math.exp,
      fullCost: () => sign * problem.value(permutation),
      moreNeighbours: () => this.feed?.more() ?? 0,
      toleranceAt: (cost: number) => problem.tolerance(sign * cost),
    }) as Exports;
    const permutation = new Int32Array(this.buffer, this.wasm.PERMUTATION.value, problem.n);
    this.shape = [this.wasm[name].value, degree, edges, rowBytes, cities];
    new Float64Array(this.buffer, this.wasm.LOGARITHMS.value).set(LOGARITHMS);
    writeLayout(this.buffer, this.wasm.INSTANCE.value, layout);
  }

  /** Begins a run and carries on `random`'s stream; or returns false, with nothing drawn, for an operator that it lacks. */
  start(operator: OperatorModel, random: Xoshiro, kick = operator): boolean {
    if (!hasKernelDraw(operator, kick)) return false;
    const { wasm, buffer, n } = this;
    if (operator !== this.operator || kick !== this.kick) {
      writeOperators(buffer, wasm, n, [
        [operator, wasm.PARTS],
        [kick, wasm.KICK_PARTS],
      ]);
      this.operator = operator;
      this.kick = kick;
    }
    new Int32Array(buffer, wasm.PERMUTATION.value).set(randomPermutation(n, random));
    new Int32Array(buffer, wasm.RANDOM_STATE.value).set(random.state);
    wasm.begin(n, ...this.shape, operator.parts?.length ?? 0);
    return true;
  }

  climb(moves: number, acceptTies: boolean): void {
    this.wasm.advance(this.wasm[acceptTies ? "CLIMB_WITH_TIES" : "CLIMB"].value, moves);
  }

  wander(moves: number, seen: Wandering): void {
    this.advanceWith("WANDER", moves, "WANDERING", WANDERING_FIELDS, seen);
  }

  anneal(moves: number, cooling: Cooling): void {
    this.advanceWith("ANNEAL", moves, "COOLING", COOLING_FIELDS, cooling);
  }

  beginDescents(plan: (n: number, random: Pick<Random, "int">) => Descents): void {
    const { wasm, n } = this;
    const { round, patience, movesOfKick } = plan(n, { int: (bound) => wasm.below(bound) });
    const forms = {
      LISTED: wasm.LISTED.value,
      REVERSED: wasm.REVERSED.value,
      BLOCKS: wasm.BLOCKS.value,
      NO_MORE: wasm.NO_MORE.value,
    };
    this.feed = round && new NeighbourFeed(round, n, this.records, forms);
    wasm.beginDescents(round !== undefined, patience, this.kick?.parts?.length ?? 0, movesOfKick);
  }

  descend(evaluations: number): void {
    this.wasm.descend(evaluations);
  }

  best(): Best {
    return { solution: new Int32Array(this.buffer, this.wasm.bestAddress(), this.n).slice() };
  }

  /** Lends the loop a state, whose fields lie at that address in this order. */
  private advanceWith<Field extends string>(
    mode: Mode,
    moves: number,
    at: Addresses,
    fields: readonly Field[],
    state: Record<Field, number>,
  ): void {
    const doubles = new Float64Array(this.buffer, this.wasm[at].value, fields.length);
    doubles.set(fields.map((field) => state[field]));
    this.wasm.advance(this.wasm[mode].value, moves);
    for (const [i, field] of fields.entries()) state[field] = doubles[i];
  }
}
