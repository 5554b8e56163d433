import type { Random } from "./random.js";

/** Two steps of the network for each. With fewer, successive numbers are measurably related. */
const KEY_PAIRS = 3;

/** Adds to `value`, modulo `bound`, a hash of `other`. Bounds are at most 2^15. */
function stepped(value: number, other: number, key: number, bound: number): number {
  const once = Math.imul(other ^ key, 0x9e3779b1);
  const sum = value + (Math.imul(Math.imul(once ^ (once >>> 15), 0x85ebca6b) >>> 16, bound) >>> 16) - bound;
  return sum + (bound & (sum >> 31));
}

/**
 * The numbers below `size`, which is from 1 to 2^30, round and round in one shuffled order that is not stored.
 * They are laid out in a rectangle, whose cells a keyed Feistel network permutes.
 */
export class ShuffledRing {
  private readonly rows: number;
  private readonly columns: number;
  private readonly keys: Int32Array;
  private row = 0;
  private column = 0;

  constructor(
    private readonly size: number,
    random: Pick<Random, "int">,
  ) {
    this.columns = Math.ceil(Math.sqrt(size));
    this.rows = Math.ceil(size / this.columns);
    this.keys = Int32Array.from({ length: 2 * KEY_PAIRS }, () => random.int(2 ** 30));
  }

  next(): number {
    const { rows, columns, keys } = this;
    for (;;) {
      let { row, column } = this;
      if (++this.column === columns) {
        this.column = 0;
        this.row = (row + 1) % rows;
      }
      for (let i = 0; i < 2 * KEY_PAIRS; i += 2) {
        row = stepped(row, column, keys[i], rows);
        column = stepped(column, row, keys[i + 1], columns);
      }
      if (row * columns + column < this.size) return row * columns + column;
    }
  }
}
