// The distance from each permutation of the present block to its nearest optimum, in every column.

import { groupOptima } from "./crowd/groups";
import { measureCrowd } from "./crowd/measure";
import { offerCycles } from "./cycles";
import { laneOf, LANES } from "./lanes";
import { canWait, offerToColumn } from "./offers";
import { UNREACHED } from "./rows";
import {
  BLOCK,
  CEILINGS,
  columns,
  cycleColumns,
  head,
  n,
  NEAREST,
  OPTIMA,
  optimaEnd,
  OPTIMUM,
  OPTIMUM_POSITIONS,
  OPTIMUM_SORTED_TAIL,
  OPTIMUM_TAIL_EDGES,
  OPTIMUM_TAIL_ORDER,
  OPTIMUM_TAIL_VALUES,
  POSITIONS,
} from "./state";

/** Whether the present unit is measured by groups of optima. */
let isCrowded = false;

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
  isCrowded = groupOptima();
}

export function measureBlock(): void {
  for (let i = 0; i < n; i++) store<u8>(usize(load<u8>(usize(i), BLOCK)), i, POSITIONS);
  if (isCrowded) memory.fill(NEAREST, 255, usize(columns) * LANES);
  for (let column = 0; column < columns; column++) store<i32>(usize(column) * 4, UNREACHED, CEILINGS);
  if (isCrowded) measureCrowd();
  else if (cycleColumns > 0) for (let optimum = OPTIMA; optimum < optimaEnd; optimum += OPTIMUM) offerCycles(optimum);
  for (let column = cycleColumns; column < columns; column++)
    if (!isCrowded || !canWait(column)) offerToColumn(column, OPTIMA, optimaEnd, true);
}
