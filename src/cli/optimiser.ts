import { setFlagsFromString } from "node:v8";

/** In bytes of bytecode that a function has run: under a millisecond's worth, and nine times V8's own figure. */
const WARM_UP = 600_000;

/**
 * Node 20 optimises functions so soon that, on few cores, a short job spends longer compiling than it saves. Later
 * versions have no such flag. Node's own modules load slowly once a flag has changed, so this comes after the imports.
 */
export function optimiseLater(): void {
  if (process.versions.v8.startsWith("11.3.")) setFlagsFromString(`--interrupt-budget=${WARM_UP}`);
}
