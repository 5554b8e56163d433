import { describe, expect, it } from "vitest";
import { fdc, formatResults } from "../../src/index.js";
import { disagreements } from "../../src/output/tables/fdc.js";
import { shortName } from "../../src/output/tables/problem.js";
import { percent, significant } from "../../src/output/table.js";

const named = (name) => fdc({ name, n: 3, sense: "max", evaluate: (p) => -p[0] }, { operators: ["swap"] });

describe("a user's text stays text", () => {
  it.each([
    ["csv", '=HYPERLINK("x"),1', `"'=HYPERLINK(""x""),1",3,max`],
    ["latex", "50% of $a_b$ & \\input{x}", "50\\% of \\$a\\_b\\$ \\& \\textbackslash{}input\\{x\\}"],
    ["markdown", "<b>|[x](y)*", "\\<b\\>\\|\\[x\\](y)\\*"],
    ["table", "red\u001b[31m\nline", "red [31m line"],
  ])("in %s", async (format, name, written) => {
    expect(formatResults(await named(name), format)).toContain(written);
  });

  it("while a negative number stays a number, in full", async () => {
    const result = await named("plain");
    expect(formatResults(result, "csv")).toContain(`,${result.fdc.swap},straightforward`);
    expect(result.fdc.swap).toBeLessThan(0);
  });
});

it("never rounds a figure into something that it is not", () => {
  expect(
    [percent(0.9995), significant(1_234_567_890_123_456, 4), significant(1.23456e-7, 3)].map(({ text }) => text),
  ).toEqual([">99.9%", "1234567890123456", "1.23e-7"]);
});

it("reports a value that differs from the paper's", () => {
  expect(
    disagreements([{ problem: "p", fdc: { swap: 0.3 }, details: { swap: { published: 0.3318, agrees: false } } }]),
  ).toEqual(["p, swap: computed 0.300000, but the paper has 0.3318."]);
});

it("shortens names to their files", () => {
  expect(["../a/b.tsp", "lcs:x/a.col,y/b.col", "paper:tsp"].map(shortName)).toEqual([
    "b.tsp",
    "lcs:a.col,b.col",
    "paper:tsp",
  ]);
});
