import { readFileSync } from "node:fs";
import {
  addressSpaceLimit,
  MemoryError,
  memoryRemedy,
  reservesLittle,
  SMALL_RESERVATIONS_FLAG,
} from "../engine/address-space.js";
import { Lanes, TAIL } from "../permutation/blocks.js";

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

export interface LaneMaps {
  ARRANGEMENTS: Constant;
  RELABELLINGS: Constant;
  END_OF_LANE_MAPS: Constant;
  buildLaneMaps(): void;
}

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
  name: "correlation" | "frontier" | "genetic" | "neighbourhood" | "search",
  memory: Memory,
  host = {},
): unknown {
  const module = modules.get(name) ?? new WebAssembly.Module(readFileSync(new URL(`${name}.wasm`, import.meta.url)));
  modules.set(name, module);
  return new WebAssembly.Instance(module, { env: { memory }, host }).exports;
}

let laneMaps: Uint8Array | undefined;

/** Fills the lane maps that `assembly/lanes.ts` describes. They open the memory of every kernel that has them. */
export function writeLaneMaps({ buffer }: Memory, at: LaneMaps): void {
  const bytes = new Uint8Array(buffer);
  if (laneMaps) return bytes.set(laneMaps, at.ARRANGEMENTS.value);
  bytes.set(Lanes.of(TAIL).arrangements, at.RELABELLINGS.value);
  at.buildLaneMaps();
  laneMaps = bytes.slice(at.ARRANGEMENTS.value, at.END_OF_LANE_MAPS.value);
}
