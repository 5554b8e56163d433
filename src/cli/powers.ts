import { setFlagsFromString } from "node:v8";

/** Keeps a newer Node's own `**`. */
export const NATIVE_POWERS_FLAG = "--use-std-math-pow";

/** Powers that a C library rounds to the nearest number, and V8's older routine to the one below. */
const TELLING_POWERS = [
  [5, -4, 0.0016],
  [10, -4, 0.0001],
  [10, -5, 0.00001],
];

function hasNativePowers(): boolean {
  return TELLING_POWERS.every(([base, exponent, nearest]) => base ** exponent === nearest);
}

/**
 * Newer versions of Node take `**` from the C library, which rounds otherwise than Node 20 and 22 do. A plug-in that
 * uses it would be another job there, with other figures, so the command has V8 use the older routine on every thread.
 * Returns whether that changed anything.
 */
export function usePowersOfNode20(): boolean {
  if (!hasNativePowers() || process.execArgv.includes(NATIVE_POWERS_FLAG)) return false;
  setFlagsFromString("--no-use-std-math-pow");
  return !hasNativePowers();
}
