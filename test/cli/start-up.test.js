import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { filesIn } from "../../scripts/digest.js";
import { ROOT, workspace } from "../support/cli.js";

const { path, write, run, output } = workspace();
mkdirSync(path("node_modules"));
symlinkSync(ROOT, path("node_modules/permscape"), "junction");

/** The addresses of the scripts that a command loads, on any thread. V8's coverage lists them. */
function loadedBy(...args) {
  const folder = path(`coverage-${args[0]}-${args.length}`);
  expect(run(args, { NODE_V8_COVERAGE: folder }).status).toBe(0);
  return filesIn(folder)
    .flatMap((file) => JSON.parse(readFileSync(file, "utf8")).result.map(({ url }) => url))
    .filter((url) => url.startsWith("file:"));
}

describe("the bundle", () => {
  it("runs a small job from few files, and loads no package for it", () => {
    const loaded = loadedBy("fdc", "paper:circle", "--n", 6);
    expect(loaded.length).toBeLessThan(20);
    expect(loaded.filter((url) => url.includes("/node_modules/"))).toEqual([]);
  });

  it("gives a plug-in the command's own classes, by either entry", () => {
    write(
      "own.mjs",
      `import * as all from "permscape";
      import * as core from "permscape/core";
      import * as errors from "./node_modules/permscape/dist/support/errors.js";
      import { loadedModules } from "./node_modules/permscape/dist/readers/modules.js";
      const isOne = (name) => all[name] === errors[name] && core[name] === errors[name];
      // Only the copy that the command or its worker runs has noted this module.
      if (!loadedModules.has("own.mjs") || !isOne("InputError") || !isOne("PluginError")) throw new Error("Two copies");
      export default { n: 7, sense: "max", evaluate: (p) => p[0] };`,
    );
    expect(JSON.parse(output("fdc", "own.mjs", "--json")).results).toMatchObject([{ optimum: 6, optima: 720 }]);
  });

  it("maps a stack trace to the line of the source", () => {
    write("trace.mjs", 'import { getOperator } from "permscape"; getOperator("no such operator");');
    const { stderr } = spawnSync(process.execPath, ["--enable-source-maps", path("trace.mjs")], { encoding: "utf8" });
    const [, line] = /src.operators.registry\.ts:(\d+)/.exec(stderr);
    expect(readFileSync(join(ROOT, "src/operators/registry.ts"), "utf8").split("\n")[line - 1]).toContain("Error(");
  });
});
