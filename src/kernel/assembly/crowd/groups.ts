// Optima that hold the head's elements in the same places differ only by a relabelling of the tail's. In every block of
// the unit they have one shape, so a group is measured once, by its first member.

import { canWait, isRepeatFor } from "../offers";
import {
  BLOCK,
  columns,
  GROUP_SLOTS,
  head,
  OPTIMA,
  optimaEnd,
  OPTIMUM,
  OPTIMUM_POSITIONS,
  OPTIMUM_TAIL_ORDER,
} from "../state";

/** A group: its first optimum, where its members start and end, and the set of columns that it bears on. */
export const GROUP: usize = 16;
export const GROUP_START: usize = 4;
export const GROUP_END: usize = 8;
export const GROUP_COLUMNS: usize = 12;

/** With fewer optima, or with more than three groups for every four, it is quicker to offer each as it comes. */
const SMALLEST_CROWD: usize = 128;
const MOST_BYTES_EACH: usize = (3 * GROUP) / 4;

/** The groups follow the optima. Then come each optimum's group, and the members as the lanes of their tails' orders. */
export let groupsEnd: usize = 0;

/** Where an optimum holds each element of the head, in four bits each. Never 0. */
export function placesOfHead(optimum: usize): u64 {
  const lanes = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  const places = i8x16.swizzle(v128.load(optimum, OPTIMUM_POSITIONS), v128.load(BLOCK));
  const ofHead = v128.and(places, i8x16.lt_s(lanes, i8x16.splat(i8(head))));
  return u64(i64x2.extract_lane(ofHead, 0) | (i64x2.extract_lane(ofHead, 1) << 4)) | (u64(1) << 63);
}

export function hashOf(places: u64): u32 {
  return u32((places * 0x9e3779b97f4a7c15) >> 32);
}

/** A slot remembers one group only. A group that is forgotten goes on as a second, which costs time and no more. */
function groupOf(optimum: usize): usize {
  const places = placesOfHead(optimum);
  const slot = GROUP_SLOTS + usize(hashOf(places) >> 16) * 4;
  const known = load<usize>(slot);
  const isOfUnit = known !== 0 && known < groupsEnd;
  if (isOfUnit && places === placesOfHead(load<usize>(known))) return known;
  const group = groupsEnd;
  groupsEnd += GROUP;
  store<usize>(slot, group);
  store<usize>(group, optimum);
  store<usize>(group, 0, GROUP_END);
  store<u32>(group, 0, GROUP_COLUMNS);
  return group;
}

/** Sorts the optima into the present unit's groups, and says whether that pays. Their tails have been located. */
export function groupOptima(): bool {
  const count = (optimaEnd - OPTIMA) / OPTIMUM;
  if (count < SMALLEST_CROWD) return false;
  const groupOfEach = optimaEnd + count * GROUP;
  groupsEnd = optimaEnd;
  for (let i: usize = 0; i < count; i++) {
    const optimum = OPTIMA + i * OPTIMUM;
    const group = groupOf(optimum);
    store<usize>(groupOfEach + i * 4, group);
    store<usize>(group, load<usize>(group, GROUP_END) + 2, GROUP_END);
    let wanted = load<u32>(group, GROUP_COLUMNS);
    for (let column = 0; column < columns; column++)
      wanted |= u32(canWait(column) && !isRepeatFor(column, optimum)) << column;
    store<u32>(group, wanted, GROUP_COLUMNS);
  }
  if (groupsEnd - optimaEnd > count * MOST_BYTES_EACH) return false;
  // GROUP_END holds each group's size so far, and from here on where its next member belongs.
  for (let group = optimaEnd, start = groupOfEach + count * 4; group < groupsEnd; group += GROUP) {
    const size = load<usize>(group, GROUP_END);
    store<usize>(group, start, GROUP_START);
    store<usize>(group, start, GROUP_END);
    start += size;
  }
  for (let i: usize = 0; i < count; i++) {
    const group = load<usize>(groupOfEach + i * 4);
    const member = load<usize>(group, GROUP_END);
    store<u16>(member, load<u16>(OPTIMA + i * OPTIMUM, OPTIMUM_TAIL_ORDER));
    store<usize>(group, member + 2, GROUP_END);
  }
  return true;
}
