// The distance from each permutation of the present block to its nearest optimum, in every column.

import { offerBreakpoints } from "./breakpoints";
import { offerCycles } from "./cycles";
import { offerDisplacements } from "./displacements";
import { offerEdges } from "./edges";
import {
  ACYCLIC_EDGE,
  BLOCK_INTERCHANGE,
  CYCLIC_EDGE,
  CYCLIC_R_TYPE,
  KENDALL_TAU,
  R_TYPE,
  REINSERTION,
} from "./families";
import { offerInversions } from "./inversions";
import { laneOf, LANES } from "./lanes";
import { offerReinsertion } from "./reinsertion";
import {
  BLOCK,
  CEILINGS,
  columns,
  cycleColumns,
  FAMILIES,
  head,
  n,
  NEAREST,
  OPTIMA,
  optimaEnd,
  OPTIMUM,
  OPTIMUM_POSITIONS,
  OPTIMUM_REPEATS_DIRECTED_TOUR,
  OPTIMUM_REPEATS_TOUR,
  OPTIMUM_SORTED_TAIL,
  OPTIMUM_TAIL_EDGES,
  OPTIMUM_TAIL_ORDER,
  OPTIMUM_TAIL_VALUES,
  POSITIONS,
} from "./state";

function tailValue(optimum: usize, index: i32): i32 {
  return load<u8>(optimum + usize(load<u8>(usize(head + index), BLOCK)), OPTIMUM_POSITIONS);
}

/** Notes, once for a unit, where each optimum holds the tail's elements. */
export function locateTail(): void {
  for (let optimum = OPTIMA; optimum < optimaEnd; optimum += OPTIMUM) {
    let values = 0;
    for (let i = 0; i < 6; i++) values |= 1 << tailValue(optimum, i);
    let order: u64 = 0;
    let joinedToNext = 0;
    for (let i = 0; i < 6; i++) {
      const value = tailValue(optimum, i);
      const place = popcnt(values & ((1 << value) - 1));
      order |= u64(place) << u64(8 * i);
      joinedToNext |= ((values >> (value + 1 === n ? 0 : value + 1)) & 1) << place;
      store<u8>(optimum + usize(place), value, OPTIMUM_SORTED_TAIL);
    }
    store<u16>(optimum, u16(laneOf(order)), OPTIMUM_TAIL_ORDER);
    store<u8>(optimum, joinedToNext, OPTIMUM_TAIL_EDGES);
    store<u16>(optimum, values, OPTIMUM_TAIL_VALUES);
  }
}

/** Offers every optimum to a column that has a family to itself. */
function measureColumn(column: i32): void {
  const family = load<i32>(usize(column) * 4, FAMILIES);
  const cyclic = family === CYCLIC_EDGE || family === CYCLIC_R_TYPE;
  const directed = family === R_TYPE || family === CYCLIC_R_TYPE;
  const countsEdges = cyclic || directed || family === ACYCLIC_EDGE;
  const repeats = directed ? OPTIMUM_REPEATS_DIRECTED_TOUR : OPTIMUM_REPEATS_TOUR;
  for (let optimum = OPTIMA; optimum < optimaEnd; optimum += OPTIMUM) {
    if (cyclic && load<u8>(optimum + repeats) !== 0) continue;
    const relative = i8x16.swizzle(v128.load(optimum, OPTIMUM_POSITIONS), v128.load(BLOCK));
    if (family === REINSERTION) offerReinsertion(column, optimum, relative);
    else if (countsEdges) offerEdges(column, optimum, relative, cyclic, directed);
    else if (family === KENDALL_TAU) offerInversions(column, optimum, relative);
    else if (family === BLOCK_INTERCHANGE) offerBreakpoints(column, optimum, relative);
    else offerDisplacements(column, optimum, relative, family);
  }
}

export function measureBlock(): void {
  for (let i = 0; i < n; i++) store<u8>(usize(load<u8>(usize(i), BLOCK)), i, POSITIONS);
  memory.fill(NEAREST, 255, usize(columns) * LANES);
  for (let column = 0; column < columns; column++) store<i32>(usize(column) * 4, 255, CEILINGS);
  if (cycleColumns > 0) for (let optimum = OPTIMA; optimum < optimaEnd; optimum += OPTIMUM) offerCycles(optimum);
  for (let column = cycleColumns; column < columns; column++) measureColumn(column);
}
