import { join } from "node:path";
import { defineConfig } from "vitest/config";

// Tests import the build, because worker threads need plain JavaScript. Node loads it, as it would for a user.
const shared = { testTimeout: 120_000, hookTimeout: 300_000, server: { deps: { external: [/\/dist\//] } } };

/** These need more than Node, so each has a script of its own. */
const SYSTEM_SUITES = ["browser", "slurm", "latex", "install"];

export default defineConfig({
  root: join(import.meta.dirname, ".."),
  test: {
    maxWorkers: 2,
    projects: [
      {
        test: { ...shared, name: "unit", include: ["test/**/*.test.js"], exclude: ["test/system/**"], isolate: false },
      },
      ...SYSTEM_SUITES.map((name) => ({ test: { ...shared, name, include: [`test/system/${name}.test.js`] } })),
    ],
  },
});
