import { join } from "node:path";
import { defineConfig } from "vitest/config";
import { sourceWithBuild } from "./support/source-with-build.js";

const root = join(import.meta.dirname, "..");

// Vite handles only the source and the tests. Node itself loads the rest, such as plug-ins, as it would for a user.
const literal = (path) => path.replaceAll("\\", "/").replace(/[.*+?^${}()|[\]]/g, "\\$&");
const external = [new RegExp(`^(?!.*${literal(root)}/(src|test)/)`)];

const project = (name, options) => ({
  plugins: [sourceWithBuild(root)],
  test: {
    name,
    testTimeout: 120_000,
    chaiConfig: { truncateThreshold: 500 },
    hookTimeout: 300_000,
    server: { deps: { external } },
    deps: { interopDefault: false },
    ...options,
  },
});

/** These need more than Node, so each has a script of its own. */
const SYSTEM_SUITES = ["browser", "slurm", "latex", "libreoffice", "programs", "python", "install", "wine"];

/** These mostly wait for processes and threads that they start, so they would take `npm test` past two minutes. */
const PROCESS_TESTS = [
  "test/{docs,tutorial}.test.js",
  "test/analysis/analyze.test.js",
  "test/{cli,engine}/*.test.js",
  "test/jobs/{long-runs,shortcuts,slurm-script,version-1}.test.js",
  "test/operators/mixes.test.js",
  "test/output/report.test.js",
  "test/programs/**/*.test.js",
];

export default defineConfig({
  root,
  test: {
    maxWorkers: 2,
    globalSetup: "test/support/fresh-build.js",
    // Tests do not import the kernels' source, so no import tells which of them an edit concerns.
    watchTriggerPatterns: [{ pattern: /src\/kernel\/assembly\//, testsToRun: () => "test/kernel/kernels.test.js" }],
    coverage: { include: ["src/**/*.ts"], exclude: ["src/kernel/assembly/**"], reporter: ["text-summary", "html"] },
    projects: [
      project("unit", {
        include: ["test/**/*.test.js"],
        exclude: ["test/system/**", ...PROCESS_TESTS],
        isolate: false,
      }),
      project("processes", { include: PROCESS_TESTS, isolate: false }),
      ...SYSTEM_SUITES.map((name) => project(name, { include: [`test/system/${name}{,-*}.test.js`] })),
    ],
  },
});
