import { setFlagsFromString } from "node:v8";

/** Keeps Node 24's own `**`. */
export const NATIVE_POWERS_FLAG = "--use-std-math-pow";

/**
 * Node 24 takes `**` from the C library, which rounds otherwise than Node 20 and 22 do. A plug-in that uses it
 * would be another job there, with other figures, so the command has V8 use the older routine on every thread.
 * Returns whether that changed anything.
 */
export function usePowersOfNode20(): boolean {
  if (!process.versions.node.startsWith("24.") || process.execArgv.includes(NATIVE_POWERS_FLAG)) return false;
  setFlagsFromString("--no-use-std-math-pow");
  return true;
}
