import { createRequire } from "node:module";
import type { MathJsInstance } from "mathjs";

let loaded: MathJsInstance | undefined;

/** Loaded on first use, and as the single-file build, which loads in a sixth of the time. */
export function mathjs(): MathJsInstance {
  return (loaded ??= createRequire(import.meta.url)("mathjs/lib/browser/math.js") as MathJsInstance);
}
