/** The groups of items that share a key, in order of first appearance. */
export function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Item[][] {
  const groups = new Map<unknown, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return [...groups.values()];
}

/** Like `groupBy`, but an item whose `cellOf` repeats within a group belongs to another run, and starts another group. */
export function groupIntoRuns<Item>(
  items: readonly Item[],
  keyOf: (item: Item) => unknown,
  cellOf: (item: Item) => unknown,
): Item[][] {
  const repeats = new Map<string, number>();
  return groupBy(items, (item) => {
    const cell = JSON.stringify([keyOf(item), cellOf(item)]);
    repeats.set(cell, (repeats.get(cell) ?? 0) + 1);
    return JSON.stringify([keyOf(item), repeats.get(cell)]);
  });
}

export function distinct<Item>(items: readonly Item[]): Item[] {
  return [...new Set(items)];
}
