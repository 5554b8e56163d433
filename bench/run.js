// Usage: npm run bench [-- GROUP...]. INSTANCES names a folder that holds qaplib/, tsplib/, lop/, flowshop/ and tardiness/.
import { availableParallelism, cpus } from "node:os";
import { analysis, fdc, files, long, theory } from "./commands.js";
import { genetic } from "./genetic.js";
import { annealing, operators } from "./inner-loops.js";
import { localSearch } from "./local-search.js";
import { programs } from "./programs.js";
import { release } from "./release.js";

/** @type {Record<string, () => void | Promise<void>>} */
const GROUPS = {
  release,
  fdc,
  operators,
  theory,
  files,
  annealing,
  genetic,
  "local-search": localSearch,
  analysis,
  programs,
  long,
};
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(GROUPS);
const unknown = chosen.find((name) => !Object.hasOwn(GROUPS, name));
if (unknown) throw new Error(`There is no group ${unknown}. Choose from ${Object.keys(GROUPS).join(", ")}.`);

console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}`);
for (const name of chosen) {
  console.log(`\n${name}`);
  await GROUPS[name]();
}
