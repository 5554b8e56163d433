// Sends optima to the family of a column.

import { offerBreakpoints } from "./breakpoints";
import { offerDisplacements } from "./displacements";
import { offerEdges } from "./edges";
import {
  ACYCLIC_EDGE,
  BLOCK_INTERCHANGE,
  CYCLIC_EDGE,
  CYCLIC_R_TYPE,
  DEVIATION,
  KENDALL_TAU,
  LEE,
  R_TYPE,
  REINSERTION,
  SQUARED_DEVIATION,
} from "./families";
import { offerInversions } from "./inversions";
import { offerReinsertion } from "./reinsertion";
import {
  BLOCK,
  cycleColumns,
  FAMILIES,
  OPTIMUM,
  OPTIMUM_POSITIONS,
  OPTIMUM_REPEATS_DIRECTED_TOUR,
  OPTIMUM_REPEATS_TOUR,
} from "./state";

/** -1 for a column that depends on the cycle type. */
function familyOf(column: i32): i32 {
  return column < cycleColumns ? -1 : load<i32>(usize(column) * 4, FAMILIES);
}

/** Whether a column's rows can be applied later. Those above a base cannot, since the base moves. */
export function canWait(column: i32): bool {
  const family = familyOf(column);
  return family !== DEVIATION && family !== SQUARED_DEVIATION && family !== LEE;
}

/** Whether the column cannot tell an optimum from an earlier one. */
export function isRepeatFor(column: i32, optimum: usize): bool {
  const family = familyOf(column);
  if (family === CYCLIC_EDGE) return load<u8>(optimum, OPTIMUM_REPEATS_TOUR) !== 0;
  return family === CYCLIC_R_TYPE && load<u8>(optimum, OPTIMUM_REPEATS_DIRECTED_TOUR) !== 0;
}

/** Offers the optima from `first` to before `end` to a column that has a family to itself. */
export function offerToColumn(column: i32, first: usize, end: usize, skipsRepeats: bool): void {
  const family = familyOf(column);
  const cyclic = family === CYCLIC_EDGE || family === CYCLIC_R_TYPE;
  const directed = family === R_TYPE || family === CYCLIC_R_TYPE;
  const countsEdges = cyclic || directed || family === ACYCLIC_EDGE;
  for (let optimum = first; optimum < end; optimum += OPTIMUM) {
    if (cyclic && skipsRepeats && isRepeatFor(column, optimum)) continue;
    const relative = i8x16.swizzle(v128.load(optimum, OPTIMUM_POSITIONS), v128.load(BLOCK));
    if (family === REINSERTION) offerReinsertion(column, optimum, relative);
    else if (countsEdges) offerEdges(column, optimum, relative, cyclic, directed);
    else if (family === KENDALL_TAU) offerInversions(column, optimum, relative);
    else if (family === BLOCK_INTERCHANGE) offerBreakpoints(column, optimum, relative);
    else offerDisplacements(column, optimum, relative, family);
  }
}
