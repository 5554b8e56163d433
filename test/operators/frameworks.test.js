import { describe, expect, it } from "vitest";
import { crossoverNames, getCrossover, getOperator, operatorNames } from "../../src/index.js";
import { catalogue } from "../../src/inspection/catalogue.js";
import { frameworkNamesOf, frameworkNamesOfCrossover } from "../../src/operators/framework-names.js";
import { FRAMEWORKS } from "../../src/operators/frameworks.js";
import { listView } from "../../src/output/tables/list.js";
import { textOf } from "../support/manual.js";

const rowsOf = (page) =>
  Array.from(textOf(page).matchAll(/^\| (`.*)\|$/gm), ([, row]) =>
    row.split("|").map((cell) => cell.replaceAll("`", "").trim()),
  );
const rows = rowsOf("docs/operators.md");
const withLetter = (name) => name.replace(/:\d+$/, ":K").replace(/:0\.\d+$/, ":A");

describe("the manual's page of operators", () => {
  it("defines every operator, and names its distance", () => {
    const defined = rows.filter(({ length }) => length === 3).map(([name, , distance]) => `${name} ${distance}`);
    const builtIn = operatorNames.map((name) => `${withLetter(name)} ${withLetter(getOperator(name).distance)}`);
    expect(new Set(defined)).toEqual(new Set(builtIn));
  });
});

describe("the manual's page of crossovers", () => {
  it("says of the frameworks just what the data say", () => {
    const data = FRAMEWORKS.flatMap(({ framework, crossovers = {} }) =>
      Object.entries(crossovers).map(
        ([ours, { name, differs, namesake }]) =>
          `${framework}: ${name} ${namesake ? "≠" : differs ? "≈" : "="} ${ours}`,
      ),
    );
    const shown = [...textOf("docs/crossovers.md").matchAll(/^- (.*?): (.*(?:\n .*)*)/gm)].flatMap(
      ([, framework, names]) => names.split(",").map((entry) => `${framework}: ${entry.replaceAll("`", "").trim()}`),
    );
    expect(new Set(shown)).toEqual(new Set(data));
  });
});

describe("a name from another framework", () => {
  it.each(["inversion", "InversionMutation"])("leads from %s to reversal, and not to insertion", (name) => {
    expect(() => getOperator(name)).toThrow(/Did you mean reversal \(InversionMutation in pymoo, close to /);
  });

  it("leads to each crossover that it may mean", () => {
    expect(() => getCrossover("OrderCrossover")).toThrow(
      "Did you mean ox (close to OrderCrossover in Chips-n-Salsa) or nwox (OrderCrossover in pymoo)?",
    );
  });

  it("leaves a slip of the pen to the nearest spelling", () => {
    expect(() => getOperator("insertoin")).toThrow("Did you mean insertion?");
  });
});

describe("a crossover's names", () => {
  it("warn that pymoo's OrderCrossover is nwox and not ox", () => {
    const inPymoo = (name) => frameworkNamesOfCrossover(name).find(({ framework }) => framework === "pymoo");
    expect(inPymoo("nwox")).toStrictEqual({ framework: "pymoo", name: "OrderCrossover" });
    expect(inPymoo("ox").differs).toMatch(/^Another operator: it is nwox/);
    const table = listView([catalogue()]).tables.find(({ title }) => title.startsWith("Crossovers"));
    expect(table.rows.map(([name]) => name)).toEqual(crossoverNames);
    expect(table.notes[0]).toContain("OrderCrossover in pymoo is not ox");
    expect(table.notes[0]).not.toContain("cxOrdered");
  });

  it.each(["none", "swap", "constructor"])("are none for %s", (name) => {
    expect(frameworkNamesOfCrossover(name)).toEqual([]);
  });
});

describe("frameworkNamesOf", () => {
  it.each([
    [["cycle:4"], "CycleMutation(4)"],
    [["cycle-alpha:0.25"], "CycleAlphaMutation(0.25)"],
    [["cycle:3", "swap"], "HybridMutation"],
    [["mine.mjs", "swap"], "HybridMutation"],
  ])("calls %s %s", (operator, name) => {
    expect(frameworkNamesOf(operator)).toStrictEqual([{ framework: "Chips-n-Salsa", name }]);
  });

  it("gives the differences", () => {
    expect(frameworkNamesOf(["reversal"]).slice(1, 3)).toStrictEqual([
      { framework: "DEAP", name: "mutInversion", differs: expect.stringContaining("final position") },
      { framework: "pymoo", name: "InversionMutation" },
    ]);
  });

  it.each(["or-opt", "mine", "cycle", "swap:2", "c++/mine.mjs", "cycle:3+swap", "A+B", "constructor"])(
    "knows none for %s",
    (name) => {
      expect(frameworkNamesOf([name])).toEqual([]);
    },
  );
});
