// Exact FDC under each built-in distance, against the default run on the same instance.
import { distanceNames } from "../dist/index.js";
import { measure, show, showCommand } from "./measure.js";

/** @param {{ name: string, args: import("./measure.js").Args }} problem @param {number} defaultSeconds */
export async function exactDistances({ name, args }, defaultSeconds) {
  for (const distance of distanceNames) {
    const { seconds } = await measure(["fdc", ...args, "--distance", distance]);
    show(`  --distance ${distance}, over the default run`, seconds / defaultSeconds, "x", 5);
  }
  const all = distanceNames.flatMap((distance) => ["--distance", distance]);
  await showCommand(`${name} with all ${distanceNames.length} distances`, ["fdc", ...args, ...all], { megabytes: 250 });
}
