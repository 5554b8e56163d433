import type { DistanceDefinition, DistanceFamily } from "../distances/model.js";
import { type Blocks, LANES } from "../permutation/blocks.js";
import { factorial } from "../permutation/counting.js";
import { cycleTypes, representative } from "../permutation/cycle-types.js";
import { inverse } from "../permutation/permutation.js";
import { rank, unrank } from "../permutation/rank.js";
import { canonicalTour } from "../permutation/tours.js";
import type { Listing } from "../problems/batches.js";
import type { QuadraticForm } from "../problems/model.js";
import { extentOf } from "../problems/rounding.js";
import { type BlockSchedule, type ShopExports, ShopPricer } from "./shop-pricer.js";
import { type Constant, createMemory, instantiate, type LaneMaps, writeLaneMaps } from "./wasm.js";

type Addresses =
  | "BASES"
  | "BLOCK"
  | "COSTS"
  | "FAMILIES"
  | "MATRIX_A"
  | "MATRIX_B"
  | "MATRIX_LINEAR"
  | "NEAREST"
  | "ORIGINS"
  | "SUMS"
  | "DISTANCE_OF_TYPE"
  | "TYPE_WITH_CYCLE";
type OptimumFields =
  "OPTIMA" | "OPTIMUM" | "OPTIMUM_POSITIONS" | "OPTIMUM_REPEATS_TOUR" | "OPTIMUM_REPEATS_DIRECTED_TOUR";

/** The constant of `assembly/families.ts` for each family that serves one column. */
const FAMILY_CONSTANTS = {
  reinsertion: "REINSERTION",
  "cyclic-edge": "CYCLIC_EDGE",
  "acyclic-edge": "ACYCLIC_EDGE",
  "cyclic-r-type": "CYCLIC_R_TYPE",
  "r-type": "R_TYPE",
  "kendall-tau": "KENDALL_TAU",
  "block-interchange": "BLOCK_INTERCHANGE",
  deviation: "DEVIATION",
  "squared-deviation": "SQUARED_DEVIATION",
  lee: "LEE",
} as const satisfies Record<Exclude<DistanceFamily, "cycle-type">, string>;
type Families = (typeof FAMILY_CONSTANTS)[keyof typeof FAMILY_CONSTANTS];

interface Exports extends LaneMaps, ShopExports, Record<Addresses | OptimumFields | Families | "MOST_TYPES", Constant> {
  configure(n: number, optima: number, cycleColumns: number, columns: number, mostShapes: number): void;
  buildElementRows(): void;
  buildLinkSwizzles(): void;
  priceUnit(limbs: number): void;
  locateTail(): void;
  leastCost(constant: number, cutoff: number): number;
  measureBlock(): void;
  addMoments(): void;
  addQuadraticMoments(constant: number, limbs: number): void;
}

/** How many distances that depend on the cycle type one kernel measures, beside one of each other family. */
export const MOST_CYCLE_COLUMNS = 14;

/** Upper bounds, at n = 16, on the fixed regions and on the rows that one column can need. */
const FIXED_BYTES = 20 << 20;
/** The regions before SHAPE_SLOTS, which are all that a kernel without distances uses. */
const PRICING_BYTES = 2 << 20;
const ROW_BYTES_PER_COLUMN = 26 << 20;
/** `ROW` of assembly/rows.ts. */
const BYTES_PER_ROW = 768;
export const BYTES_PER_OPTIMUM = 70;

/** A record keeps the least value of a row in five bits. */
const GREATEST_BY_TYPE = 31;

/** The cost to minimise: a quadratic form or a schedule where there is one, else a function. */
export interface Cost {
  readonly form?: QuadraticForm;
  readonly schedule?: BlockSchedule;
  readonly of: (p: Int32Array) => number;
  /** Set where the objective gains by batches. It gives `take` each listed permutation's cost, in order. */
  readonly ofEach?: (list: Listing, take: (cost: number, p: Int32Array) => void) => void;
}

/** A column has no more shapes than there are blocks, but for the 64 of block-interchange distance. */
function mostShapes({ n }: Blocks): number {
  return Math.min(2 ** 16, factorial(n) / LANES + 65);
}

/** Reserved memory sets off the garbage collector even if it is never written, which a short walk would notice. */
function rowBytesFor(blocks: Blocks): number {
  return Math.min(ROW_BYTES_PER_COLUMN, mostShapes(blocks) * BYTES_PER_ROW);
}

/** How many 12-bit limbs hold a tail's cost and each of its links, or 0 if they need doubles. */
function limbsFor({ a, b, linear }: QuadraticForm, { n, head }: Blocks): number {
  const [ofB, ofLinear] = [extentOf(b), extentOf(linear ?? new Float64Array())];
  if (!ofB.integral || !extentOf(a).integral || !ofLinear.integral) return 0;
  let tailWeight = 0;
  const linkWeights = new Float64Array(n);
  for (const [cell, entry] of a.entries()) {
    const [low, high] = [Math.floor(cell / n), cell % n].toSorted((x, y) => x - y);
    if (low >= head) tailWeight += Math.abs(entry);
    else if (high >= head) linkWeights[high] += Math.abs(entry);
  }
  const entry = Math.max(ofB.greatest, -ofB.least);
  const linearTail = (n - head) * Math.max(ofLinear.greatest, -ofLinear.least);
  if (linearTail + entry * linkWeights.reduce((sum, weight) => sum + weight, tailWeight) < 2 ** 15) return 1;
  const term = linearTail + entry * Math.max(tailWeight, ...linkWeights);
  return term < 2 ** 24 ? 2 : term < 2 ** 31 ? 3 : 0;
}

/** Prices and measures the permutations of length 7 to 16, one block of 720 at a time. */
export class BlockKernel {
  /** The present block: its head, then its tail in ascending order. */
  readonly block: Uint8Array;
  /** The cost of each lane, once `leastCost` has returned a number within its cutoff. */
  readonly costs: Float64Array;
  /** Each column's distances to the nearest optimum, above its base. */
  readonly nearest: Uint8Array;
  private readonly bases: Int32Array;
  private readonly origins: Int32Array;
  private readonly sums: Float64Array;
  private readonly wasm: Exports;
  private readonly limbs: number;
  private readonly shop?: ShopPricer;
  private readonly permutation: Int32Array;
  /** The kernel's column for each of the distances. */
  private readonly columnOf: number[];

  /** Without `distances`, there is one column, which the caller fills. */
  constructor(
    private readonly blocks: Blocks,
    private readonly cost: Cost,
    optima: ArrayLike<number> = [],
    distances: readonly DistanceDefinition[] = [],
  ) {
    const { n } = blocks;
    const distinct = [...new Set(distances)];
    const byCycleType = distinct.filter(({ family }) => family === "cycle-type");
    if (byCycleType.length > MOST_CYCLE_COLUMNS) throw new Error("One kernel cannot measure so many distances.");
    const columns = [...byCycleType, ...distinct.filter(({ family }) => family !== "cycle-type")];
    const columnCount = Math.max(1, columns.length);
    const memory = createMemory(
      columns.length + optima.length === 0
        ? PRICING_BYTES
        : FIXED_BYTES + optima.length * BYTES_PER_OPTIMUM + columns.length * rowBytesFor(blocks),
      false,
    );
    const { buffer } = memory;
    const wasm = (this.wasm = instantiate("correlation", memory) as Exports);
    this.block = new Uint8Array(buffer, wasm.BLOCK.value, n);
    this.costs = new Float64Array(buffer, wasm.COSTS.value, LANES);
    this.nearest = new Uint8Array(buffer, wasm.NEAREST.value, columnCount * LANES);
    this.bases = new Int32Array(buffer, wasm.BASES.value, columnCount);
    this.origins = new Int32Array(buffer, wasm.ORIGINS.value, columnCount);
    this.sums = new Float64Array(buffer, wasm.SUMS.value, 2 + 3 * columnCount);
    this.columnOf = columns.length > 0 ? distances.map((distance) => columns.indexOf(distance)) : [0];
    this.permutation = new Int32Array(n);
    this.limbs = cost.form ? limbsFor(cost.form, blocks) : 0;

    const families = new Int32Array(buffer, wasm.FAMILIES.value, columnCount);
    for (const [column, { name, family }] of columns.entries()) {
      if (!family) throw new Error(`${name} has no family, so the kernel cannot measure it.`);
      if (family !== "cycle-type") families[column] = wasm[FAMILY_CONSTANTS[family]].value;
    }
    wasm.configure(n, optima.length, byCycleType.length, columnCount, mostShapes(blocks));
    writeLaneMaps(memory, wasm);
    wasm.buildElementRows();
    wasm.buildLinkSwizzles();
    if (cost.form) this.writeForm(cost.form);
    else if (cost.schedule) this.shop = new ShopPricer(wasm, memory, cost.schedule, n);
    if (byCycleType.length > 0) this.writeCycleTypes(byCycleType);
    this.writeOptima(optima);
  }

  /** Walks a unit's heads with Heap's algorithm. Each is the present block while `visit` runs. */
  forEachBlock(unit: number, visit: () => void): void {
    this.block.set(this.blocks.first(unit));
    this.sums.fill(0);
    if (this.cost.form) this.wasm.priceUnit(this.limbs);
    this.shop?.priceUnit();
    this.wasm.locateTail();
    this.blocks.forEachHead(this.block, visit);
  }

  /** The block's least cost. It may be infinity, with no costs filled, if that is above `cutoff`. */
  leastCost(cutoff: number): number {
    if (this.shop) return this.shop.leastCost(cutoff);
    return this.cost.form ? this.wasm.leastCost(this.cost.form.constant, cutoff) : this.evaluateLanes(0);
  }

  /** Fills `nearest`. */
  measure(): void {
    this.wasm.measureBlock();
  }

  /** One of the distances in one lane, after `measure`. */
  distanceIn(lane: number, distance: number): number {
    const column = this.columnOf[distance];
    return this.bases[column] + this.nearest[column * LANES + lane];
  }

  /** From now on, the sums take each of these distances from that of the first permutation, as the plain tier's do. */
  sumFromFirst(distances: readonly number[]): void {
    this.block.set(this.blocks.first(0));
    this.wasm.locateTail();
    this.measure();
    for (const distance of distances) this.origins[this.columnOf[distance]] = this.distanceIn(0, distance);
  }

  /** Adds the block to the unit's sums, with `shift` taken from every cost. */
  addMoments(shift: number): void {
    if (this.shop) return this.shop.addMoments(shift);
    if (this.cost.form) return this.wasm.addQuadraticMoments(this.cost.form.constant - shift, this.limbs);
    this.evaluateLanes(shift);
    this.wasm.addMoments();
  }

  /**
   * The unit's sums of f and f^2, then of d, d^2 and f d for each distance. The first two are not to be
   * used for a quadratic form, whose mean and variance have a closed form.
   */
  unitSums(): number[] {
    return [
      this.sums[0],
      this.sums[1],
      ...this.columnOf.flatMap((at) => [...this.sums.subarray(2 + 3 * at, 5 + 3 * at)]),
    ];
  }

  private evaluateLanes(shift: number): number {
    const { blocks, block, costs, permutation } = this;
    const { of, ofEach } = this.cost;
    if (ofEach) {
      let taken = 0;
      const list: Listing = (add) => {
        for (let lane = 0; lane < LANES; lane++) add(blocks.inLane(block, lane, permutation));
      };
      ofEach(list, (cost) => (costs[taken++] = cost - shift));
    } else for (let lane = 0; lane < LANES; lane++) costs[lane] = of(blocks.inLane(block, lane, permutation)) - shift;
    let least = Infinity;
    for (let lane = 0; lane < LANES; lane++) if (costs[lane] < least) least = costs[lane];
    return least;
  }

  private writeForm({ a, b, linear }: QuadraticForm): void {
    const { n } = this.blocks;
    const doubles = new Float64Array(this.block.buffer);
    for (let row = 0; row < n; row++) {
      doubles.set(a.subarray(row * n, (row + 1) * n), this.wasm.MATRIX_A.value / 8 + 16 * row);
      doubles.set(b.subarray(row * n, (row + 1) * n), this.wasm.MATRIX_B.value / 8 + 16 * row);
      if (linear) doubles.set(linear.subarray(row * n, (row + 1) * n), this.wasm.MATRIX_LINEAR.value / 8 + 16 * row);
    }
  }

  /** Numbers the cycle types of every length up to n. The plain definitions give the distances. */
  private writeCycleTypes(distances: readonly DistanceDefinition[]): void {
    const { n } = this.blocks;
    const { DISTANCE_OF_TYPE, MOST_TYPES, TYPE_WITH_CYCLE } = this.wasm;
    const bytes = new Uint8Array(this.block.buffer);
    const words = new Uint16Array(this.block.buffer);
    const types = Array.from({ length: n + 1 }, (_, length) => cycleTypes(length)).flat();
    const numbers = new Map(types.map((type, number) => [type.join(), number]));
    const scratch = new Int32Array(n + 1);
    for (const [number, type] of types.entries()) {
      for (const [i, length] of type.entries()) {
        const without = numbers.get(type.toSpliced(i, 1).join()) ?? 0;
        words[TYPE_WITH_CYCLE.value / 2 + 32 * without + length] = number;
      }
      const example = representative(type);
      if (example.length < n) continue;
      for (const [column, distance] of distances.entries()) {
        const value = distance.ofRelative(example, scratch);
        if (!Number.isInteger(value) || value < 0 || value > GREATEST_BY_TYPE) {
          throw new Error(
            `${distance.name} gives ${value}, and the kernel holds whole numbers from 0 to ${GREATEST_BY_TYPE}. Remove its family.`,
          );
        }
        bytes[DISTANCE_OF_TYPE.value + column * MOST_TYPES.value + number] = value;
      }
    }
  }

  private writeOptima(ranks: ArrayLike<number>): void {
    const { OPTIMA, OPTIMUM, OPTIMUM_POSITIONS, OPTIMUM_REPEATS_TOUR, OPTIMUM_REPEATS_DIRECTED_TOUR } = this.wasm;
    const bytes = new Uint8Array(this.block.buffer);
    const [tours, directedTours] = [new Set<number>(), new Set<number>()];
    for (let i = 0; i < ranks.length; i++) {
      const optimum = unrank(ranks[i], this.permutation);
      const at = OPTIMA.value + i * OPTIMUM.value;
      const tour = rank(canonicalTour(optimum, true));
      const directedTour = rank(canonicalTour(optimum, false));
      bytes.set(optimum, at);
      bytes.set(inverse(optimum), at + OPTIMUM_POSITIONS.value);
      bytes[at + OPTIMUM_REPEATS_TOUR.value] = +tours.has(tour);
      bytes[at + OPTIMUM_REPEATS_DIRECTED_TOUR.value] = +directedTours.has(directedTour);
      tours.add(tour);
      directedTours.add(directedTour);
    }
  }
}
