// An entry is one vector: a cost, and then the address of its permutation.

export const ENTRY: usize = 16;

export function costAt(entry: usize): f64 {
  return load<f64>(entry);
}

export function permutationAt(entry: usize): usize {
  return load<usize>(entry, 8);
}

/** Brings those below `bar` to the front, in their order, and returns where they end. */
export function sift(first: usize, beyond: usize, bar: f64): usize {
  for (let at = first; at < beyond; at += ENTRY) {
    const entry = v128.load(at);
    v128.store(at, v128.load(first));
    v128.store(first, entry);
    first += ENTRY * usize(f64x2.extract_lane(entry, 0) < bar);
  }
  return first;
}

/** Merges two adjacent runs in place, the earlier first on ties. It sets the later aside, and fills from the end. */
export function merge(first: usize, middle: usize, beyond: usize, spare: usize): void {
  let later = spare - ENTRY;
  for (let at = middle; at < beyond; at += ENTRY) v128.store((later += ENTRY), v128.load(at));
  let earlier = middle - ENTRY;
  while (later >= spare && earlier >= first) {
    const step = ENTRY * usize(costAt(later) < costAt(earlier));
    v128.store((beyond -= ENTRY), v128.load(select<usize>(earlier, later, step)));
    earlier -= step;
    later -= ENTRY - step;
  }
  for (; later >= spare; later -= ENTRY) v128.store((beyond -= ENTRY), v128.load(later));
}

/** Ties keep their order. */
export function sort(first: usize, beyond: usize, spare: usize): void {
  for (let run = ENTRY; first + run < beyond; run *= 2)
    for (let at = first; at + run < beyond; at += 2 * run) merge(at, at + run, min(at + 2 * run, beyond), spare);
}
