// Tours and routes, walked by their symmetry.
import { instance, measureOnce, show, showCommand } from "./measure.js";

export async function symmetricTours() {
  /** @type {[string, import("./measure.js").Args][]} */
  const jobs = [
    ["a tour of 12 cities", ["random:tsp", "--n", 12]],
    ["an open route of 12 cities", ["random:tsp", "--n", 12, "--open"]],
  ];
  for (const [name, args] of jobs) {
    const short = await showCommand(name, ["fdc", ...args]);
    const full = await showCommand("  with --no-shortcuts", ["fdc", ...args, "--no-shortcuts"]);
    show("  the full walk over the short one", full / short, "x");
  }
  const { name, args } = instance("tsplib/burma14.tsp", "random:tsp", 14);
  await showCommand(name, ["fdc", ...args], { seconds: 45, megabytes: 250 });
  const { stdout } = await measureOnce(["fdc", ...args, "--dry-run", "--json"]);
  show("  as --dry-run forecast it", JSON.parse(stdout).results[0].seconds, "s");
}

/** The optima are found once, so only the shard's time is scaled up. Shard 1 of 99 has just over 1% of the units. */
export async function longestTour(shards = 99) {
  const { name, args } = instance("tsplib/ulysses16.tsp", "random:tsp", 16);
  const job = ["fdc", ...args, "--checkpoint", "tour.checkpoint"];
  const share = ["--shard", `1/${shards}`];
  /** @param {import("./measure.js").Args} flags */
  const forecastOf = async (...flags) =>
    JSON.parse((await measureOnce([...job, ...flags, "--dry-run", "--json"])).stdout).results[0];
  const search = await measureOnce([...job, "--optima-only"]);
  const [whole, part] = [await forecastOf(), await forecastOf(...share)];
  const shard = await measureOnce([...job, ...share, "--out", "tour-shard.json"]);
  show(`${name}, its optima`, search.seconds, "s");
  show(`  ${part.units} of the ${whole.units} units that remain`, shard.seconds, "s");
  show("  projected for the whole", (search.seconds + (shard.seconds * whole.units) / part.units) / 3600, "h", 4);
  show("  as --dry-run forecast it", (search.seconds + whole.seconds) / 3600, "h");
  show("  peak memory", Math.max(search.megabytes, shard.megabytes), "MB", 250);
}
