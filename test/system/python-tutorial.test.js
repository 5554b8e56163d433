// The tutorial's pymoo script, with the module that its answer names. SCIENTIFIC_PYTHON has pymoo.
import { execFileSync } from "node:child_process";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { codeFor, evaluate } from "../../src/index.js";
import { ROOT, workspace } from "../support/cli.js";
import { blocks, textOf } from "../support/manual.js";

const PAGE = "docs/tutorial.md";
const { folder, path, write } = workspace();

it("the tutorial's script has our objective, and ends where the advice does", async () => {
  cpSync(join(ROOT, "analyses"), path("analyses"), { recursive: true });
  const [, crossover, operator] = /Use the GA with (\S+) and (\S+)/.exec(textOf(PAGE));
  write("advised.py", codeFor({ algorithm: "ga", crossover, operator }, "pymoo"));
  const script = write("run.py", `${blocks(PAGE, "python")[0]}print(tardiness(range(30)))`);
  const printed = execFileSync(process.env.SCIENTIFIC_PYTHON ?? "python3", [script], { cwd: folder, encoding: "utf8" });
  const [end, inOrder] = printed.trim().split("\n").slice(-2).map(Number);
  expect(inOrder).toBe((await evaluate(path("analyses/orders.csv"), { objective: "tardiness" })).value);
  // The advice's runs end near 3,300, with a standard deviation of under 100.
  expect(Math.abs(end - 3300)).toBeLessThan(350);
});
