// Measures a block against many optima. A group's rows depend only on where it holds the head's elements, which other
// groups repeat in other blocks, so they are remembered.

import { offerCycles } from "../cycles";
import { ARRANGEMENTS, composed } from "../lanes";
import { canWait, offerToColumn } from "../offers";
import { noteRowsAt } from "../rows";
import { columns, cycleColumns, NOTES, NOTES_BYTES, optimaEnd, OPTIMUM, OPTIMUM_TAIL_ORDER } from "../state";
import { GROUP, groupsEnd, hashOf, placesOfHead } from "./groups";
import { applyOffers, enqueue } from "./queue";

/** Notes each column's row, with the relabelling that it would have if the optimum held the tail in ascending order. */
function takeNotes(optimum: usize, notes: usize): void {
  noteRowsAt(notes);
  if (cycleColumns > 0) offerCycles(optimum);
  for (let column = cycleColumns; column < columns; column++)
    if (canWait(column)) offerToColumn(column, optimum, optimum + OPTIMUM, false);
  noteRowsAt(0);
  const undoOrder = usize(load<u16>(usize(load<u16>(optimum, OPTIMUM_TAIL_ORDER)) * 8 + 6, ARRANGEMENTS));
  for (let note = notes; note < notes + usize(columns) * 8; note += 8)
    store<u16>(note, composed(load<u16>(note, 4), undoOrder), 4);
}

/** Fills the columns whose rows can wait. */
export function measureCrowd(): void {
  // A slot holds the places of a head, and then a note for each column. A newcomer takes it over.
  const slotBytes = usize(columns + 1) * 8;
  const slots = u64(NOTES_BYTES / slotBytes);
  for (let group = optimaEnd; group < groupsEnd; group += GROUP) {
    const optimum = load<usize>(group);
    const places = placesOfHead(optimum);
    const slot = NOTES + usize((u64(hashOf(places)) * slots) >> 32) * slotBytes;
    if (load<u64>(slot) !== places) {
      store<u64>(slot, places);
      takeNotes(optimum, slot + 8);
    }
    enqueue(group, slot + 8);
  }
  applyOffers();
}
