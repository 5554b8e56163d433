// How --range and --columns are checked, spelled and passed on. What they pick is tested with the tables.
import { execFileSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { evaluate, loadResults } from "../../src/index.js";
import { commandsFor } from "../../src/output/report/commands.js";
import { withIdleOptions } from "../../src/readers/idle-options.js";
import { namedColumns } from "../../src/readers/named-columns.js";
import { checkedReadingOptions } from "../../src/readers/options.js";
import { resolveProblem } from "../../src/readers/resolve.js";
import { itOnUnix, workspace } from "../support/cli.js";

const { write, run } = workspace();
const AWKWARD = "it's $(echo a), `b` = c";

describe("columns", () => {
  it("splits only before a role", () => {
    expect(namedColumns("Time = Mill, speed=2 ,time=a,b, due=k=3")).toEqual([
      { role: "time", name: "Mill, speed=2" },
      { role: "time", name: "a,b" },
      { role: "due", name: "k=3" },
    ]);
    expect(namedColumns(undefined)).toEqual([]);
  });

  it("has one spelling, which keeps the order of the machines", () => {
    for (const columns of ["due=4, time=M2,time=M1,LABEL=A", { due: 4, time: ["M2", "M1"], label: "A", x: undefined }])
      expect(checkedReadingOptions({ columns })).toEqual({ columns: "label=A,time=M2,time=M1,due=4" });
    expect(checkedReadingOptions({ columns: {} })).toEqual({});
  });

  it.each([
    ["lat=a,long=b", /Did you mean lon\?/],
    [{ latitude: "a" }, /Did you mean lat\?/],
    ["colour=a", /no role "colour". The roles are label, x/],
    ["Breite", /with no role/],
    ["x=,y=b", /no column for x/],
    ["x=a,x=b", /x twice/],
    [{ x: ["a", "b"] }, /x twice/],
    ["time=a,time=a", /by their letters/],
    ["x=a,lat=b", /x, which is for flat coordinates, and lat/],
    ["from=a,due=b", /from, which is for legs, and due/],
    [{ x: 0 }, /number from 1/],
    [{ x: "a,y=b" }, /two roles/],
    [["x=a"], /an object such as/],
  ])("refuses %j", (columns, cause) => {
    expect(() => checkedReadingOptions({ columns })).toThrow(cause);
  });

  it("may be repeated on the command line, each time with a role", () => {
    const given = (second) => run(["eval", "paper:qap", "--json", "--columns", "y=b", "--columns", second]);
    expect(given("x=a").stdout).toContain('"columns": "x=a,y=b"');
    expect(given("a").stderr).toContain("with no role");
  });
});

describe("range", () => {
  it("has one spelling", () => {
    expect(checkedReadingOptions({ range: "$b$3:i10, 2:5" })).toEqual({ range: "B3:I10,2:5" });
  });

  it.each(["B3", "B3-I10", "", "A1:B2,", "A:B,A:B,A:B", 3])("refuses %j", (range) => {
    expect(() => checkedReadingOptions({ range })).toThrow(/as in B3:I10/);
  });

  it("takes two blocks only for two files", async () => {
    await expect(evaluate("a.csv", { range: "A:B,C:D" })).rejects.toThrow(/two blocks/);
  });
});

describe("both", () => {
  const options = { range: "B3:I10", columns: { x: AWKWARD } };

  it("get a warning where no reader heeds them, and are named as used only where one does", async () => {
    const idle = await resolveProblem("paper:qap", options);
    expect(idle.warnings).toEqual([expect.stringContaining("--range B3:I10 is"), expect.stringContaining("--columns")]);
    expect(idle.pickedWith).toBeUndefined();
    const said = { range: "B3:I10", columns: "x=a b" };
    const used = withIdleOptions(await resolveProblem("paper:qap"), said, new Set(["range", "columns"]));
    expect(used).toMatchObject({
      warnings: [],
      pickedWith: expect.stringMatching(/^--range B3:I10 --columns ['"]x=a b['"]$/),
    });
  });

  itOnUnix("are stored, and reach a shell as the text that they are", async () => {
    const printed = run(["eval", "paper:qap", "--json", "--range=b3:i10", `--columns=x=${AWKWARD}`]).stdout;
    const [command] = commandsFor(await loadResults(write("result.json", printed)));
    const words = execFileSync("sh", ["-c", command.replace("permscape", "printf '%s\\n'")], { encoding: "utf8" });
    expect(words.split("\n").slice(-5, -1)).toEqual(["--range", "B3:I10", "--columns", `x=${AWKWARD}`]);
  });
});
