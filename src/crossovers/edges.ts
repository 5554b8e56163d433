// Crossovers that build a tour from the parents' edges.
import type { Random } from "../random/random.js";
import type { CrossoverModel } from "./model.js";

const MOST_NEIGHBOURS = 4;
const NOBODY = -1;

/** Who is beside whom in either parent, read as rings, and what a child has left of that. */
class EdgeTable {
  readonly n: number;
  /** Those of element e start at 4e, in the order: before it in `a`, after it in `a`, and the same in `b`. */
  private readonly neighbours: Int32Array;
  private readonly degree: Int32Array;
  /** A neighbour in both parents, where an element has one. */
  private readonly shared: Int32Array;
  private readonly unusedDegree: Int32Array;
  /** The unused elements come first. The last of them takes the slot of one that is used. */
  private readonly pool: Int32Array;
  private readonly slotOf: Int32Array;
  private readonly tied: Int32Array;
  private unused = 0;

  constructor(n: number) {
    this.n = n;
    this.neighbours = new Int32Array(MOST_NEIGHBOURS * n);
    [this.degree, this.shared, this.unusedDegree, this.pool, this.slotOf, this.tied] = Array.from(
      { length: 6 },
      () => new Int32Array(n),
    );
  }

  read(a: Int32Array, b: Int32Array): void {
    this.degree.fill(0);
    this.addRing(a);
    this.addRing(b);
  }

  private addRing(parent: Int32Array): void {
    const { n } = this;
    for (let k = 0; k < n; k++) {
      this.link(parent[k], parent[(k + n - 1) % n]);
      this.link(parent[k], parent[(k + 1) % n]);
    }
  }

  private link(element: number, neighbour: number): void {
    const { neighbours, degree } = this;
    const start = MOST_NEIGHBOURS * element;
    let i = 0;
    while (i < degree[element] && neighbours[start + i] !== neighbour) i++;
    if (i < degree[element]) this.shared[element] = neighbour;
    else neighbours[start + degree[element]++] = neighbour;
  }

  /** Fills `child` from `start`, asking `next` for each further element. */
  walk(child: Int32Array, start: number, next: Step, random: Random): void {
    this.unusedDegree.set(this.degree);
    this.unused = this.n;
    for (let element = 0; element < this.n; element++) this.pool[element] = this.slotOf[element] = element;
    child[0] = start;
    for (let k = 1; k < this.n; k++) {
      this.use(child[k - 1]);
      child[k] = next(this, child[k - 1], random);
    }
  }

  private use(element: number): void {
    const { pool, slotOf } = this;
    const last = pool[--this.unused];
    pool[slotOf[element]] = last;
    slotOf[last] = slotOf[element];
    slotOf[element] = NOBODY;
    for (let i = 0; i < this.degree[element]; i++) this.unusedDegree[this.neighbours[MOST_NEIGHBOURS * element + i]]--;
  }

  /** Of the unused among some `candidates`, one with the fewest unused neighbours. Only a tie costs a draw. */
  private loneliest(candidates: Int32Array, start: number, count: number, random: Random): number | undefined {
    const { unusedDegree, tied } = this;
    let fewest = MOST_NEIGHBOURS;
    let ties = 0;
    for (let i = start; i < start + count; i++) {
      const element = candidates[i];
      if (this.slotOf[element] === NOBODY || unusedDegree[element] > fewest) continue;
      if (unusedDegree[element] < fewest) ties = 0;
      fewest = unusedDegree[element];
      tied[ties++] = element;
    }
    return ties === 0 ? undefined : anyOf(tied, ties, random);
  }

  loneliestNeighbour(element: number, random: Random): number | undefined {
    return this.loneliest(this.neighbours, MOST_NEIGHBOURS * element, this.degree[element], random);
  }

  loneliestUnused(random: Random): number {
    return this.loneliest(this.pool, 0, this.unused, random) ?? NOBODY;
  }

  anyUnused(random: Random): number {
    return anyOf(this.pool, this.unused, random);
  }

  /** Of three neighbours in all, the one that both parents share, if it is unused. */
  sharedNeighbour(element: number): number | undefined {
    const shared = this.shared[element];
    return this.degree[element] === 3 && this.slotOf[shared] !== NOBODY ? shared : undefined;
  }
}

type Step = (table: EdgeTable, from: number, random: Random) => number;

function anyOf(elements: Int32Array, count: number, random: Random): number {
  return elements[count > 1 ? random.int(count) : 0];
}

let lastTable = new EdgeTable(0);

function tableOf(a: Int32Array, b: Int32Array): EdgeTable {
  if (lastTable.n !== a.length) lastTable = new EdgeTable(a.length);
  lastTable.read(a, b);
  return lastTable;
}

const plainStep: Step = (table, from, random) => table.loneliestNeighbour(from, random) ?? table.anyUnused(random);

const enhancedStep: Step = (table, from, random) =>
  table.sharedNeighbour(from) ?? table.loneliestNeighbour(from, random) ?? table.loneliestUnused(random);

/**
 * Edge recombination (Whitley, Starkweather and Fuquay, 1989), as pymoo's `EdgeRecombinationCrossover`. Start at a
 * uniform element. Go to the unused neighbour that has the fewest unused neighbours, with ties at random, and at a dead
 * end to any unused element. The two children are made independently.
 */
export const er: CrossoverModel = {
  name: "er",
  description: "Edge recombination: builds a tour from the edges of both parents",
  kernelCross: "ER",
  python: { piece: "er" },
  mate(a, b, first, second, random) {
    const table = tableOf(a, b);
    table.walk(first, random.int(a.length), plainStep, random);
    table.walk(second, random.int(a.length), plainStep, random);
  },
};

/**
 * Enhanced edge recombination (Starkweather and others, 1991), as Chips-n-Salsa's `EnhancedEdgeRecombination`. As `er`,
 * but the children start at `a[0]` and `b[0]`; an element with three neighbours goes first to the one that both parents
 * share; and a dead end goes to an unused element with the fewest unused neighbours.
 */
export const eer: CrossoverModel = {
  name: "eer",
  description: "Enhanced edge recombination: the same, and prefers an edge that the parents share",
  kernelCross: "EER",
  python: { piece: "eer" },
  mate(a, b, first, second, random) {
    const table = tableOf(a, b);
    table.walk(first, a[0], enhancedStep, random);
    table.walk(second, b[0], enhancedStep, random);
  },
};
