import type { Random } from "./random.js";

/** Two steps of the network for each. With fewer, successive numbers are measurably related. */
const KEY_PAIRS = 3;

/** Adds to each value, modulo `bound`, a hash of the other beside it. Bounds are at most 2^15. */
function step(values: Int32Array, others: Int32Array, key: number, bound: number): void {
  for (let i = 0; i < values.length; i++) {
    const once = Math.imul(others[i] ^ key, 0x9e3779b1);
    const sum = values[i] + (Math.imul(Math.imul(once ^ (once >>> 15), 0x85ebca6b) >>> 16, bound) >> 16) - bound;
    values[i] = sum + (bound & (sum >> 31));
  }
}

/**
 * The numbers below `size`, which is from 1 to 2^30, round and round in one shuffled order that is not stored.
 * They are laid out in a rectangle, whose cells a keyed Feistel network permutes.
 */
export class ShuffledRing {
  private readonly rows: number;
  private readonly keys: Int32Array;
  /** Where the cells of one row go. They are worked out together, so that the processor overlaps their steps. */
  private readonly toRows: Int32Array;
  private readonly toColumns: Int32Array;
  private row = -1;
  private column: number;

  constructor(
    private readonly size: number,
    random: Pick<Random, "int">,
  ) {
    const columns = (this.column = Math.ceil(Math.sqrt(size)));
    this.rows = Math.ceil(size / columns);
    this.keys = Int32Array.from({ length: 2 * KEY_PAIRS }, () => random.int(2 ** 30));
    [this.toRows, this.toColumns] = [new Int32Array(columns), new Int32Array(columns)];
  }

  next(): number {
    const { toRows, toColumns } = this;
    for (;;) {
      if (this.column === toRows.length) this.takeNextRow();
      const number = toRows[this.column] * toRows.length + toColumns[this.column++];
      if (number < this.size) return number;
    }
  }

  private takeNextRow(): void {
    const { rows, keys, toRows, toColumns } = this;
    const columns = toRows.length;
    this.row = (this.row + 1) % rows;
    this.column = 0;
    toRows.fill(this.row);
    for (let i = 0; i < columns; i++) toColumns[i] = i;
    for (let key = 0; key < keys.length; key += 2) {
      step(toRows, toColumns, keys[key], rows);
      step(toColumns, toRows, keys[key + 1], columns);
    }
  }
}
