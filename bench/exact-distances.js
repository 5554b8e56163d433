// Exact FDC under each built-in distance, against the default run on the same instance.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { createRandom, distanceNames } from "../dist/index.js";
import { measure, scratch, show, showCommand } from "./measure.js";

/** @param {{ name: string, args: import("./measure.js").Args }} problem @param {number} defaultSeconds */
export async function exactDistances({ name, args }, defaultSeconds) {
  for (const distance of distanceNames) {
    const { seconds } = await measure(["fdc", ...args, "--distance", distance]);
    show(`  --distance ${distance}, over the default run`, seconds / defaultSeconds, "x", 5);
  }
  const all = distanceNames.flatMap((distance) => ["--distance", distance]);
  await showCommand(`${name} with all ${distanceNames.length} distances`, ["fdc", ...args, ...all], { megabytes: 250 });
}

/** An assignment to n places on a ring, which has 2n optima or more. @param {number} n */
function ringAssignment(n) {
  const [places, random] = [[...Array(n).keys()], createRandom(n)];
  const ring = places.map((i) => places.map((j) => Math.min(Math.abs(i - j), n - Math.abs(i - j))));
  const flows = places.map((i) => places.map((j) => (i === j ? 0 : random.int(100))));
  const path = join(scratch, `ring${n}.dat`);
  writeFileSync(path, [[n], ...ring, ...flows].map((row) => `${row.join(" ")}\n`).join(""));
  return path;
}

/** Below n = 12, a few optima send this distance by way of an atlas. */
export async function blockInterchange() {
  const flags = ["--operator", "block-interchange"];
  const twelve = await showCommand("block-interchange, on a ring of 12", ["fdc", ringAssignment(12), ...flags]);
  const eleven = await showCommand("  on a ring of 11", ["fdc", ringAssignment(11), ...flags]);
  show("  11 over 12", eleven / twelve, "x", 1);
}
