import { expect, it } from "vitest";
import { fdc } from "../../src/index.js";
import { workspace } from "../support/cli.js";

const { refusal, run, write } = workspace();
const PROBLEM = '{ n: 5, sense: "max", evaluate: (p) => p[0] * p[1] }';

it.each([
  ["named.cjs", `module.exports = { problem: ${PROBLEM} };`],
  ["compiled.cjs", `exports.__esModule = true; exports.default = ${PROBLEM};`],
  ["own-key.cjs", `module.exports = { ...${PROBLEM}, problem: { size: 1 } };`],
])("loads %s", async (name, source) => {
  expect((await fdc(write(name, source), { operators: ["swap"] })).optimum).toBe(12);
});

it("says how to name a module that is written for the other system", () => {
  write("old/package.json", '{ "type": "commonjs" }');
  write("old/new.js", `export default ${PROBLEM};`);
  // Node prints a warning of its own first.
  expect(run(["eval", "old/new.js"])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/new\.js failed to load.*name in \.mjs/),
  });
  write("old.mjs", `module.exports = ${PROBLEM};`);
  expect(refusal("eval", "old.mjs")).toMatch(/End its name in \.cjs/);
});

it.each([
  ["throws", '{ throw new Error("boom"); }', "!isMainThread", 2],
  ["ends-worker", "process.exit(0);", "!isMainThread", 1],
  ["ends-process", "process.exit(0);", "isMainThread", 1],
])("keeps the prints of a plug-in that %s, and names it", (name, failure, where, status) => {
  write(
    `${name}.mjs`,
    `import { isMainThread } from "node:worker_threads";
     export default { n: 9, sense: "min", evaluate(p) {
       if (${where}) { for (let i = 0; i < 2000; i++) console.log("clue", i, "-".repeat(100)); ${failure} }
       return p[0];
     } };`,
  );
  const ended = run(["fdc", `${name}.mjs`, "--threads", 1]);
  expect([ended.status, ended.stdout, ended.stderr.match(/^clue/gm)?.length]).toEqual([status, "", 2000]);
  expect(ended.stderr.trimEnd().split("\n").at(-1)).toContain(`${name}.mjs`);
});
