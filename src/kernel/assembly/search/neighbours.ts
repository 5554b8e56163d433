// Reads the neighbours of local search as neighbour-feed.ts writes them: records of 16-bit integers, one after another.
//
//   LISTED, k, and then k positions: a cycle, of which a swap is the shortest
//   REVERSED or BLOCKS, turns, start, firstEnd, secondStart, end
//   NO_MORE: the host says where to go on

import { moreNeighbours } from "./host";
import { BLOCKS, list, REVERSED, setBlocks, setListed, setReversal } from "./move";

export const NO_MORE = -1;

let record: usize = 0;

function field(at: usize, index: i32): i32 {
  return i32(load<i16>(at + 2 * usize(index)));
}

export function startNeighbours(): void {
  record = moreNeighbours();
}

export function nextNeighbour(): void {
  let at = record;
  if (field(at, 0) === NO_MORE) at = moreNeighbours();
  const form = field(at, 0);
  record = at + 12;
  if (form === REVERSED) setReversal(field(at, 2), field(at, 5));
  else if (form === BLOCKS) setBlocks(field(at, 2), field(at, 3), field(at, 4), field(at, 5), field(at, 1));
  else {
    const k = field(at, 1);
    for (let i = 0; i < k; i++) list(i, field(at, 2 + i), field(at, select<i32>(2, 3 + i, i === k - 1)));
    setListed(k);
    record = at + 4 + 2 * usize(k);
  }
}
