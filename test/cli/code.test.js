import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { codeFor } from "../../src/index.js";
import { ROOT, workspace } from "../support/cli.js";
import { blocks } from "../support/manual.js";

const { output, path, refusal, write } = workspace();
write("old.json", readFileSync(join(ROOT, "test/fixtures/version-1/results.json")));

it("prints the module of its flags, and saves it too", () => {
  const flags = "--for deap --operator or-opt --crossover pmx --population 20 --sense max --out new/advised.py";
  const code = codeFor({ operator: "or-opt", crossover: "pmx", population: 20, sense: "max" }, "deap");
  expect([output("code", ...flags.split(" ")), readFileSync(path("new/advised.py"), "utf8")]).toEqual([code, code]);
});

it("prints the module of a result", () => {
  expect(output("code", "old.json", "--algorithm", "sa")).toContain(
    '# Problem: "seven.dat"\n# Advised for: 50 evaluations\n# Algorithm: Annealing\n# Operator: swap\n',
  );
});

it("prints what the manual shows", () => {
  expect(output("code", "--operator", "reversal+reversal+swap")).toContain(blocks("docs/code.md", "python")[0]);
});

it.each([
  ["", /No set-up is named/],
  ["old.json --for deap", /no advice for the GA/],
  ["old.json --operator swap", /--operator would change the set-up/],
  ["old.json --out old.json", /input/],
  ["--operator swap --evaluations 100", /no result is named/],
])("refuses code %s", (words, message) => {
  expect(refusal("code", ...words.split(" ").filter(Boolean))).toMatch(message);
});
