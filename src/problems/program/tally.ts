import { randomUUID } from "node:crypto";
import { closeSync, openSync, readSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { resolve } from "node:path";
import { InputError, messageOf } from "../../support/errors.js";

/** A Python host's count of its evaluations. It answers in bulk, so only this tells which one crashed or hangs. */
export class Tally {
  readonly path = resolve(tmpdir(), `permscape-${randomUUID()}`);
  private readonly count = new Float64Array(1);
  private readonly descriptor: number;

  constructor() {
    try {
      this.descriptor = openSync(this.path, "wx+", 0o600);
      writeSync(this.descriptor, this.count);
    } catch (error) {
      throw new InputError(
        `Cannot make a file in ${tmpdir()}: ${messageOf(error)}. Set TMPDIR, or TEMP on Windows, to a folder that you can write.`,
      );
    }
  }

  read(): number {
    readSync(this.descriptor, this.count, 0, this.count.byteLength, 0);
    return this.count[0];
  }

  /** Gives the last count. The keeper removes the file. */
  close(): number {
    const last = this.read();
    closeSync(this.descriptor);
    return last;
  }
}
