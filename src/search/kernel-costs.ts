// The kernel's part of the cost model: least-squares fits to the times of annealing, scaled so that swap on st70 takes 50.
import {
  EXCHANGED,
  FIRST_REVERSED,
  LISTED,
  type Move,
  REVERSAL,
  SECOND_REVERSED,
  TURNED_BLOCKS,
} from "../operators/move.js";
import type { LayoutName, SearchLayout } from "../problems/search-layout.js";

const CACHE_BYTES = 2 ** 19;
/** Recounting at a position visits each of its edges about this often. */
const VISITS_PER_EDGE = 1.5;

export type Shape = Omit<SearchLayout, "parts"> & { readonly n: number; readonly bytes: number };

/** The positions in reversed blocks, and the pairs whose order a segment move turns round. */
function turnedBy({ kind, start, firstEnd, secondStart, end, turns }: Move): { reversed: number; pairs: number } {
  if (kind === LISTED) return { reversed: 0, pairs: 0 };
  if (kind === REVERSAL) return { reversed: end - start, pairs: (end - start) ** 2 / 2 };
  const [first, gap, second] = [firstEnd - start, secondStart - firstEnd, end - secondStart];
  const passing = first * (gap + second) + gap * second;
  if (kind !== TURNED_BLOCKS) return { reversed: 0, pairs: passing };
  const [one, other] = [turns & FIRST_REVERSED ? first : 0, turns & SECOND_REVERSED ? second : 0];
  return { reversed: one + other, pairs: (one ** 2 + other ** 2) / 2 + (turns & EXCHANGED ? passing : 0) };
}

/** The kinds of work in a move. It either lists its positions or rearranges a segment, and spans first to last. */
type Work = OfPositions | OfTables | OfMemory;
type OfPositions = "move" | "n" | "listed" | "segment" | "segmentMove" | "span" | "reversed" | "pairs";
type OfTables = "listedCells" | "segmentCells" | "listedPairs" | "passed" | "spanBytes" | "allBytes";
type OfMemory = "misses" | "listedMisses" | "visits" | "visitMisses";

/** Misses grow with the times that the instance's size doubles that of the cache. */
export function missesOf({ bytes }: Shape): number {
  return Math.max(0, Math.log(bytes / CACHE_BYTES) / Math.LN2);
}

export function workOf(move: Move, shape: Shape): Record<Work, number> {
  const { n, degree = 0, edges = 0, rowBytes = 0 } = shape;
  move.enclose();
  const span = move.end - move.start;
  const [listed, segment] = move.kind === LISTED ? [move.size, 0] : [0, span];
  const misses = missesOf(shape);
  const visits = Math.min(VISITS_PER_EDGE * (listed + segment) * degree, edges);
  const { reversed, pairs } = turnedBy(move);
  const [listedCells, segmentCells, listedPairs, passed] = [listed * n, segment * n, listed ** 2, listed * span];
  const [spanBytes, allBytes, listedMisses, visitMisses] = [
    span * rowBytes,
    n * rowBytes,
    listed * misses,
    visits * misses,
  ];
  // prettier-ignore
  return {
    move: 1, n, listed, segment, segmentMove: Math.sign(segment), span, reversed, pairs,
    listedCells, segmentCells, listedPairs, passed, spanBytes, allBytes,
    misses, listedMisses, visits, visitMisses,
  };
}

const TOUR = { segment: 0.2, misses: 20, listedMisses: 3 };
const REAL_TOUR = { move: 8, listed: 1, segment: 0.3, misses: 38, listedMisses: 9 };

/** The nanoseconds for each unit of work. */
const COSTS: Record<LayoutName, Partial<Record<Work, number>>> = {
  SYMMETRIC_TOUR: TOUR,
  DIRECTED_TOUR: { ...TOUR, move: 5, reversed: 2 },
  REAL_SYMMETRIC_TOUR: REAL_TOUR,
  REAL_DIRECTED_TOUR: { ...REAL_TOUR, move: 13, reversed: 6 },
  ASSIGNMENT: {
    move: 10,
    listed: 3,
    listedCells: 0.57,
    listedPairs: 0.45,
    segmentMove: 30,
    segment: 12,
    segmentCells: 0.48,
  },
  REAL_ASSIGNMENT: { listed: 3, listedCells: 2.1, segment: 3, segmentCells: 2.1 },
  DENSE_GRAPH: { listed: 2, listedCells: 0.235, segment: 6.5, segmentCells: 0.235 },
  SPARSE_GRAPH: { move: 4, segment: 3, visits: 1.2, visitMisses: 0.5 },
  ORDERING: { move: 15, listed: 5, passed: 1.45, segment: 0.3, pairs: 0.84 },
  REAL_ORDERING: { move: 20, passed: 1.5, segment: 1, pairs: 1.25 },
  SHORT_FLOW_SHOP: { move: 15, span: 5.5, spanBytes: 0.024, n: 1.7, allBytes: 0.005 },
  LONG_FLOW_SHOP: { move: 35, span: 2.4, spanBytes: 0.062, allBytes: 0.029 },
  REAL_FLOW_SHOP: { move: 25, spanBytes: 0.23, allBytes: 0.1 },
  SHORT_TARDINESS: { move: 25, span: 4.7, spanBytes: 0.012, n: 4.7, allBytes: 0.012 },
  LONG_TARDINESS: { move: 35, span: 3, spanBytes: 0.045, n: 3, allBytes: 0.045 },
  REAL_TARDINESS: { move: 25, span: 1, spanBytes: 0.14, n: 1, allBytes: 0.14 },
  LINEAR_ASSIGNMENT: { move: 8, listed: 3, segment: 1.5, misses: 20, listedMisses: 5 },
  ONE_MACHINE: { move: 15, span: 2.5 },
};

export function pricingInKernel(shape: Shape): (move: Move) => number {
  const costs = Object.entries(COSTS[shape.name]) as [Work, number][];
  return (move) => {
    const work = workOf(move, shape);
    let sum = 0;
    for (let i = 0; i < costs.length; i++) sum += costs[i][1] * work[costs[i][0]];
    return sum;
  };
}
