/** Permutations of which no two are equal. A hash only finds those worth comparing. */
export class DistinctPermutations {
  private readonly held: Int32Array[] = [];
  private readonly hashes: number[] = [];
  /** Open addressing: one more than an index into `held`, or 0. */
  private readonly table: Int32Array;

  constructor(most: number) {
    this.table = new Int32Array(2 ** Math.ceil(Math.log2(4 * most)));
  }

  clear(): void {
    this.held.length = this.hashes.length = 0;
    this.table.fill(0);
  }

  /** Holds on to `p`, unless it has its equal. */
  add(p: Int32Array, hash: number): boolean {
    const { held, hashes, table } = this;
    let at = hash >>> (Math.clz32(table.length) + 1);
    for (; table[at] !== 0; at = (at + 1) % table.length) {
      const index = table[at] - 1;
      if (hashes[index] === hash && held[index].every((element, i) => element === p[i])) return false;
    }
    table[at] = held.push(p);
    hashes.push(hash);
    return true;
  }
}

export function hashOf(p: Int32Array): number {
  let hash = 0;
  for (let i = 0; i < p.length; i++) hash = Math.imul(hash ^ (hash >>> 15) ^ p[i], 0x9e3779b1);
  return hash >> 1;
}
