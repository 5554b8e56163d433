import { describe, expect, it } from "vitest";
import { getOperator, operatorNames } from "../../src/index.js";
import { frameworkNamesOf, FRAMEWORKS } from "../../src/operators/frameworks.js";
import { textOf } from "../support/manual.js";

const rows = Array.from(textOf("docs/operators.md").matchAll(/^\| (`.*)\|$/gm), ([, row]) =>
  row.split("|").map((cell) => cell.replaceAll("`", "").trim()),
);
const withLetter = (name) => name.replace(/:\d+$/, ":K").replace(/:0\.\d+$/, ":A");

describe("the manual's page of operators", () => {
  it("defines every operator, and names its distance", () => {
    const defined = rows.filter(({ length }) => length === 3).map(([name, , distance]) => `${name} ${distance}`);
    const builtIn = operatorNames.map((name) => `${withLetter(name)} ${withLetter(getOperator(name).distance)}`);
    expect(new Set(defined)).toEqual(new Set(builtIn));
  });

  it("says of the frameworks just what the data say", () => {
    const data = FRAMEWORKS.flatMap(({ framework, repository, operators }) =>
      Object.entries(operators).map(([operator, { name, commit, differs = "" }]) =>
        [operator, framework, name, `[${commit}](https://github.com/${repository}/tree/${commit})`, differs].join("|"),
      ),
    );
    expect(new Set(rows.filter(({ length }) => length === 5).map((row) => row.join("|")))).toEqual(new Set(data));
  });
});

describe("frameworkNamesOf", () => {
  it.each([
    ["cycle:4", "CycleMutation(4)"],
    ["cycle-alpha:0.25", "CycleAlphaMutation(0.25)"],
    ["cycle:3+swap", "HybridMutation"],
    ["mine.mjs+swap", "HybridMutation"],
  ])("calls %s %s", (operator, name) => {
    expect(frameworkNamesOf(operator)).toStrictEqual([{ framework: "Chips-n-Salsa", name }]);
  });

  it("gives the differences", () => {
    expect(frameworkNamesOf("reversal").slice(1, 3)).toStrictEqual([
      { framework: "DEAP", name: "mutInversion", differs: expect.stringContaining("final position") },
      { framework: "pymoo", name: "InversionMutation" },
    ]);
  });

  it.each(["or-opt", "mine", "cycle", "swap:2", "c++/mine.mjs", "constructor"])("knows none for %s", (name) => {
    expect(frameworkNamesOf(name)).toEqual([]);
  });
});
