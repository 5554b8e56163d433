import { writeSync } from "node:fs";

const WAIT_MILLISECONDS = 2;

/** The open descriptor that a path such as /dev/stdout or /dev/fd/3 stands for. */
export function descriptorNamed(path: string): number | undefined {
  const standard = ["/dev/stdin", "/dev/stdout", "/dev/stderr"].indexOf(path);
  if (standard >= 0) return standard;
  const number = new RegExp(`^/(?:dev|proc/self|proc/${process.pid})/fd/(\\d+)$`).exec(path)?.[1];
  return number === undefined ? undefined : Number(number);
}

/** Returns once all is written, even to a pipe that is full and does not block. */
export function writeFully(descriptor: number, bytes: Uint8Array): void {
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, WAIT_MILLISECONDS);
    }
  }
}

const STANDARD_ERROR = 2;

export function writeToStandardError(text: string | Uint8Array): void {
  try {
    writeFully(STANDARD_ERROR, typeof text === "string" ? Buffer.from(text) : text);
  } catch {
    // A closed standard error is no reason to stop the work.
  }
}
