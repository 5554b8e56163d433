// The correlation kernel's memory map and settings. Addresses are constants, so they cost nothing.

import { FAMILY_COUNT } from "./families";
import { END_OF_LANE_MAPS, LANES, VECTORS } from "./lanes";

/** A record has room for the rows of this many distances that depend on the cycle type. */
const MOST_CYCLE_COLUMNS: usize = 14;
const MOST_COLUMNS: usize = MOST_CYCLE_COLUMNS + FAMILY_COUNT;
/** The cycle types of every length up to 16. */
export const MOST_TYPES: usize = 1024;
/** The most slots in each hash map. At n = 16 the fullest holds about 30,000 keys. */
export const SLOTS: usize = 65536;

/** The present block: its head, then its tail in ascending order. */
export const BLOCK: usize = END_OF_LANE_MAPS;
export const POSITIONS: usize = BLOCK + 16;
export const PRICED_BLOCK: usize = POSITIONS + 16;
export const SCRATCH: usize = PRICED_BLOCK + 16;

/** The quadratic form, as three 16 by 16 matrices of doubles. */
export const MATRIX_A: usize = SCRATCH + 256;
export const MATRIX_B: usize = MATRIX_A + 2048;
export const MATRIX_LINEAR: usize = MATRIX_B + 2048;
/** A 6 by 6 matrix of doubles: a cost for each tail position and tail element. */
export const LINKS: usize = 288;
/** The links of each head position and element. */
export const LINKS_BY_ELEMENT: usize = MATRIX_LINEAR + 2048;
/** Links, and costs within the head, summed from each head position to the head's end. */
export const LINK_SUMS: usize = LINKS_BY_ELEMENT + 10 * 16 * LINKS;
export const HEAD_SUMS: usize = LINK_SUMS + 11 * LINKS;
/** The term of each two tail positions with each two tail elements. */
export const TAIL_TERMS: usize = HEAD_SUMS + 96;
export const TAIL_COSTS: usize = TAIL_TERMS + 36 * LINKS;
export const PAIR_COSTS: usize = TAIL_COSTS + LANES * 8;
export const COSTS: usize = PAIR_COSTS + 3 * 36 * 16;
/** The same costs in up to three limbs of 16 bits, and the swizzles that spread links over lanes. */
export const TAIL_LIMBS: usize = COSTS + LANES * 8;
export const COST_LIMBS: usize = TAIL_LIMBS + 3 * LANES * 2;
export const LINK_SWIZZLES: usize = COST_LIMBS + 3 * LANES * 2;
/** A schedule's jobs and tables, which shop/state.ts maps. */
export const SHOP: usize = LINK_SWIZZLES + VECTORS * 64;
export const MOST_MACHINES: usize = 200;

/** For each column: the distance of each lane to its nearest optimum, above a base; and a ceiling that none of those exceeds. */
export const NEAREST: usize = SHOP + (MOST_MACHINES + 2) * 4608;
export const CEILINGS: usize = NEAREST + MOST_COLUMNS * LANES;
/** How many vectors have been lowered since the ceiling was last the greatest lane. */
export const UNCHECKED: usize = CEILINGS + MOST_COLUMNS * 4;
/** The base, which is 0 in a family that fits a byte; and the origin, which the sums take from every distance. */
export const BASES: usize = UNCHECKED + MOST_COLUMNS * 4;
export const ORIGINS: usize = BASES + MOST_COLUMNS * 4;
/** The family of each column after those that depend on the cycle type. */
export const FAMILIES: usize = ORIGINS + MOST_COLUMNS * 4;
/** The sums of f and f^2, then of d, d^2 and f d for each column. */
export const SUMS: usize = FAMILIES + MOST_COLUMNS * 4;

/** The type that results from adding a cycle of each length, and each column's distance by type. */
export const TYPE_WITH_CYCLE: usize = SUMS + 16 + MOST_COLUMNS * 24;
export const DISTANCE_OF_TYPE: usize = TYPE_WITH_CYCLE + MOST_TYPES * 32 * 2;
/** 16 bits for each lane of the row that is being built. */
export const WORD_IN_LANE: usize = DISTANCE_OF_TYPE + MOST_CYCLE_COLUMNS * MOST_TYPES;

/** For each tail position, a row of the element that each lane has there. */
export const ELEMENT_ROWS: usize = WORD_IN_LANE + LANES * 2;

/** For each family a hash map from a head's shape to its record; then the records, and a hash set of distinct rows. */
export const SHAPE_SLOTS: usize = ELEMENT_ROWS + 6 * LANES;
export const RECORDS: usize = (SHAPE_SLOTS + (1 + FAMILY_COUNT) * SLOTS * 4 + 63) & ~63;
export const RECORD: usize = 64;
export const ROW_SLOTS: usize = RECORDS + 2 * SLOTS * RECORD;

/** For crowd/: a hash map of groups, a hash set of applied rows, and the offers that wait, by column and least value. */
export const GROUP_SLOTS: usize = ROW_SLOTS + 8 * SLOTS * 4;
export const APPLIED: usize = GROUP_SLOTS + SLOTS * 4;
export const BUCKETS: usize = APPLIED + 4096 * 4;
export const OFFERS: usize = BUCKETS + MOST_COLUMNS * 256 * 4;
export const OFFERS_END: usize = OFFERS + (1 << 19);
/** The rows that were last found for each placing of a head. */
export const NOTES: usize = OFFERS_END;
export const NOTES_BYTES: usize = 1 << 22;

/** For each optimum: its elements, their positions, and what depends on the unit. Groups and rows follow. */
export const OPTIMA: usize = NOTES + NOTES_BYTES;
export const OPTIMUM: usize = 48;
export const OPTIMUM_POSITIONS: usize = 16;
export const OPTIMUM_SORTED_TAIL: usize = 32;
export const OPTIMUM_TAIL_ORDER: usize = 40;
export const OPTIMUM_TAIL_EDGES: usize = 42;
/** Set where an earlier optimum is the same closed tour, in either direction; and in the same direction. */
export const OPTIMUM_REPEATS_TOUR: usize = 43;
export const OPTIMUM_REPEATS_DIRECTED_TOUR: usize = 44;
export const OPTIMUM_TAIL_VALUES: usize = 46;
/** The most that crowd/groups.ts needs for each optimum. */
const GROUPING_BYTES: usize = 22;

export let n: i32 = 0;
export let head: i32 = 0;
export let optimaEnd: usize = 0;
export let rowsStart: usize = 0;
/** Columns that depend on the cycle type come first. They share the first hash map. */
export let cycleColumns: i32 = 0;
export let columns: i32 = 0;
/** A short walk uses only the start of each hash map, since every page that is touched costs a fault. */
export let slotBits: u32 = 0;

export function configure(length: i32, optima: i32, cycles: i32, total: i32, mostShapes: u32): void {
  n = length;
  head = length - 6;
  optimaEnd = OPTIMA + usize(optima) * OPTIMUM;
  rowsStart = (optimaEnd + usize(optima) * GROUPING_BYTES + 63) & ~63;
  cycleColumns = cycles;
  columns = total;
  slotBits = min(ctz(u32(SLOTS)), 33 - clz(mostShapes));
}
