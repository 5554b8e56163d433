// Clusters often limit a process's address space (ulimit -v), of which Node reserves far more than it uses.
import { systemFile } from "./system-file.js";

/** Without it, each WebAssembly memory reserves 10 GB. Node only takes it as it starts. */
export const SMALL_RESERVATIONS_FLAG = "--disable-wasm-trap-handler";

/** V8 ends the whole process if a new thread finds no room for its code, so it is given a modest range. */
export const CODE_RANGE_MB = 64;

/** A worker's code, stack, allocator arena and heap, and its kernel's lane maps. */
const BYTES_PER_WORKER = 500e6;
const ADVISED_KIB = 4_000_000;

/** The machine has too little memory or address space for the job. */
export class MemoryError extends Error {
  override name = "MemoryError";
}

/** In bytes, and infinite if there is no limit. */
export function addressSpaceLimit(): number {
  return Number(/^Max address space +(\d+)/m.exec(systemFile("/proc/self/limits"))?.[1] ?? Infinity);
}

export function reservesLittle(): boolean {
  return [...process.execArgv, ...(process.env["NODE_OPTIONS"] ?? "").split(/\s+/)].includes(SMALL_RESERVATIONS_FLAG);
}

/** What to change when memory could not be had. */
export function memoryRemedy(): string {
  const kib = addressSpaceLimit() / 1024;
  if (kib === Infinity) return "Use fewer threads, a smaller problem or a machine with more memory.";
  const advice = kib < ADVISED_KIB ? `Raise it to ${ADVISED_KIB} or more` : "Raise it, or use fewer threads";
  return `The address space is limited by "ulimit -v ${kib}". ${advice}.`;
}

/** How many more workers the address space has room for. Refuses if there is room for none. */
export function workersThatFit(): number {
  const used = 1024 * Number(/^VmSize:\s*(\d+)/m.exec(systemFile("/proc/self/status"))?.[1] ?? 0);
  const count = Math.floor((addressSpaceLimit() - used) / BYTES_PER_WORKER);
  if (count < 1) throw new MemoryError(`There is no room to start a worker thread. ${memoryRemedy()}`);
  return count;
}
