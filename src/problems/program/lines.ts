// The text that a program reads and writes.

const [SPACE, NEW_LINE, ZERO] = [32, 10, 48];
const NUMBER = /^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i;

/** Writes permutations of one length as lines. */
export class LineWriter {
  /** Every permutation has the same digits, and so the same length. */
  private readonly lineLength: number;

  constructor(private readonly n: number) {
    this.lineLength = 2 * n;
    for (let power = 10; power < n; power *= 10) this.lineLength += n - power;
  }

  /** `rows` holds the permutations one after another. */
  write(rows: Int32Array): Uint8Array {
    const { n, lineLength } = this;
    const bytes = new Uint8Array((rows.length / n) * lineLength);
    // Backwards, which is the order in which digits come.
    for (let i = rows.length, at = bytes.length; i > 0;) {
      for (let left = n; left > 0; left--) {
        bytes[--at] = left === n ? NEW_LINE : SPACE;
        let element = rows[--i];
        do bytes[--at] = ZERO + (element % 10);
        while ((element = (element / 10) | 0) > 0);
      }
    }
    return bytes;
  }
}

/** NaN unless the line is one decimal number. `Number` alone would take an empty line for 0. */
export function numberIn(line: string): number {
  return line.length < 1000 && NUMBER.test(line) ? Number(line) : NaN;
}
