import { readFileSync } from "node:fs";
import {
  addressSpaceLimit,
  MemoryError,
  memoryRemedy,
  reservesLittle,
  SMALL_RESERVATIONS_FLAG,
} from "../engine/address-space.js";
import { LANES, Lanes, TAIL, VECTOR } from "../permutation/blocks.js";
import { inverse } from "../permutation/permutation.js";

// Node's type declarations leave WebAssembly to the DOM library, which this project does not load.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: unknown };
  Memory: new (limits: { initial: number; maximum: number; shared: boolean }) => Memory;
};

export interface Memory {
  readonly buffer: ArrayBufferLike;
}

/** An exported constant: an address or a size. */
export interface Constant {
  readonly value: number;
}

export type LaneMaps = Record<"ARRANGEMENTS" | "LANE_OF_DIGITS" | "RELABELLINGS" | "SWIZZLES", Constant>;

const PAGE = 65536;

/** Pages count towards the process's memory only once they are written. */
export function createMemory(bytes: number, shared: boolean): Memory {
  const pages = Math.ceil(bytes / PAGE);
  try {
    return new WebAssembly.Memory({ initial: pages, maximum: pages, shared });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    const remedy =
      addressSpaceLimit() < Infinity && !reservesLittle()
        ? `Under "ulimit -v", start Node with ${SMALL_RESERVATIONS_FLAG}, or put that in NODE_OPTIONS.`
        : memoryRemedy();
    throw new MemoryError(`There is no room for ${Math.ceil(bytes / 1e6)} MB of WebAssembly memory. ${remedy}`, {
      cause: error,
    });
  }
}

const modules = new Map<string, object>();

export function instantiate(
  name: "correlation" | "frontier" | "genetic" | "search",
  memory: Memory,
  host = {},
): unknown {
  const module = modules.get(name) ?? new WebAssembly.Module(readFileSync(new URL(`${name}.wasm`, import.meta.url)));
  modules.set(name, module);
  return new WebAssembly.Instance(module, { env: { memory }, host }).exports;
}

let relabellings: Uint16Array | undefined;

function buildRelabellings(lanes: Lanes): Uint16Array {
  const steps = new Uint16Array((2 * LANES * LANES) / VECTOR);
  const scratch = new Int32Array(TAIL);
  let filled = 0;
  for (let by = 0; by < LANES; by++) {
    for (let first = 0; first < LANES; first += VECTOR) {
      const lane = lanes.relabelled(by, first, scratch);
      steps[filled++] = lane - (lane % VECTOR);
      steps[filled++] = (lane % VECTOR) * VECTOR;
    }
  }
  return steps;
}

/** Fills the lane maps that `assembly/lanes.ts` describes. */
export function writeLaneMaps({ buffer }: Memory, at: LaneMaps): void {
  const lanes = Lanes.of(TAIL);
  const bytes = new Uint8Array(buffer);
  const words = new Uint16Array(buffer);
  for (let lane = 0; lane < LANES; lane++) {
    const arrangement = lanes.arrangements.subarray(lane * TAIL, (lane + 1) * TAIL);
    bytes.set(arrangement, at.ARRANGEMENTS.value + 8 * lane);
    words[(at.ARRANGEMENTS.value + 8 * lane + TAIL) / 2] = lanes.laneOf(inverse(arrangement));
    words[at.LANE_OF_DIGITS.value / 2 + arrangement.subarray(0, 5).reduceRight((sum, digit) => sum * 6 + digit, 0)] =
      lane;
  }
  words.set((relabellings ??= buildRelabellings(lanes)), at.RELABELLINGS.value / 2);
  const scratch = new Int32Array(TAIL);
  for (let entry = 0; entry < VECTOR * VECTOR; entry++) {
    bytes[at.SWIZZLES.value + entry] = lanes.relabelled(Math.floor(entry / VECTOR), entry % VECTOR, scratch);
  }
}
