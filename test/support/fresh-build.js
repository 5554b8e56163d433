import { spawnSync } from "node:child_process";
import { join } from "node:path";

const build = () =>
  spawnSync(process.execPath, [join(import.meta.dirname, "../../scripts/build.js"), "--no-check"], { stdio: "inherit" })
    .status === 0;

/** Threads, kernels and the command line run from dist/, so it is brought up to date before every run. */
export default function setup(project) {
  if (!build()) throw new Error("The build failed.");
  // A throw here would end the watch. A failed build leaves no dist/, so the tests that need it fail.
  project.onTestsRerun(() => void build());
}
