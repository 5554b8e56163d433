// The default view of an analysis, where the advice or its evidence is unusual.
import { describe, expect, it } from "vitest";
import { formatResults, renderReport } from "../../src/index.js";
import { about, advised, cell, disturbing, older } from "../support/made-up-advice.js";
import { readChart } from "../support/charts.js";
import { readTables } from "../support/tables.js";

function changed(change) {
  const result = advised();
  change(result);
  return result;
}
const columnsOf = (result, details = false) => readTables.markdown(formatResults(result, "markdown", { details }));

it.each(["table", "markdown", "latex"])("says as %s why there is no advice, where no cell was paid for", (format) => {
  const omittedCells = [{ algorithm: "ea", evaluations: 1000, reason: "too dear" }];
  const text = formatResults({ ...advised(), advice: [], omittedCells, safest: null }, format);
  expect(text).toMatch(/Why there is none[^]*1,000\W+too dear/);
});

describe.each([
  ["today's result", (result) => result],
  ["a result of 0.2.0", older],
])("in %s", (_, stored) => {
  const result = stored(
    changed(({ advice }) => {
      advice[0] = cell(1000, ["swap", "or-opt", "reversal"], ["scramble"], ["reversal"]);
      advice[0].standings[1].mean.samples = 8;
      advice[0].standings[2].mean.samples = 7;
      Object.assign(advice[1].lead, { difference: about(30, 31), share: about(0.041, 0.042) });
    }),
  );

  it("tables show too few runs apart from a tie, and no lead whose interval spans zero", () => {
    expect(columnsOf(result)[0].slice(3, 6)).toEqual([
      ["Ties with", "or-opt", ""],
      ["Too few runs to tell", "reversal", ""],
      ["Lead", "~4.1% over scramble", ""],
    ]);
    expect(columnsOf(result, true)[2].at(-1)).toEqual([
      "Verdict",
      "the choice",
      "ties",
      "too few runs to tell",
      "behind",
    ]);
    expect(formatResults(result, "csv")).toMatch(/,reversal,3,meanEnd,.*,undecided/);
  });

  it("so do the report and its chart", async () => {
    const { html } = await renderReport(result);
    const text = html.replaceAll("<wbr>", "");
    for (const words of ["Ties with or-opt", "Too few runs to tell: reversal"]) expect(text).toContain(words);
    expect(text).not.toContain("ahead of reversal");
    expect(readTables.html(html).flat()).toContainEqual([
      "(1+1)-EA, 1,000",
      "",
      "~780 ?",
      "<mark>~750</mark>",
      "<mark>~720</mark>",
      "~810",
    ]);
    const shortRuns = await renderReport({ ...result, advice: result.advice.slice(0, 1) });
    expect((await readChart(shortRuns.html, "Where the longest")).tips).toContainEqual(
      expect.stringContaining("Runs: 7; Verdict: too few runs to tell"),
    );
  });
});

it("words the summary of 0.2.0 afresh, and finds the parts of its mixes", () => {
  const text = formatResults(older({ ...advised(), summary: ["80% of its variation"] }), "markdown");
  expect(text).toMatch(/or-opt has a better move.*80% of its changes under moves/);
  expect(text).not.toContain("variation");
});

it("shows what an unmeasured operator disturbs, where the explanation names it", () => {
  const result = changed((made) => {
    made.otherDisturbs = { "adjacent-swap": disturbing(0.01) };
    made.advice[0] = cell(1000, ["reversal"], ["or-opt", "swap", "adjacent-swap"]);
  });
  const [names, adjacency] = columnsOf(result)[1];
  expect(adjacency[names.indexOf("adjacent-swap")]).toBe("1%");
  expect(formatResults(result, "csv")).toMatch(/,adjacent-swap,,disturbs,0\.01,/);
});

it("holds the level and the escapes that the explanation quotes", () => {
  const result = changed((made) => {
    made.safest.operator = "swap";
    made.gainLevels.push({ evaluations: 1e5, objective: about(700, 5) });
    for (const { gains } of Object.values(made.operators)) gains.push({ ...gains[2], expected: about(0.01, 0.005) });
  });
  expect(columnsOf(result)[1].slice(-2)).toEqual([
    ["Gain at ~760", "~0.01", "~0.07", "~0.02"],
    ["Escapes reversal", "~10%", "~93%", ""],
  ]);
});

it("tells close levels apart", () => {
  const result = changed(({ gainLevels }) => (gainLevels[1].objective = about(760.4, 1)));
  expect(formatResults(result, "markdown", { details: true })).toMatch(/At \\~760\.4 \| At \\~760 \|/);
});

it("shows an escape that needs a caveat only beside it", () => {
  const result = changed(({ operators }) => (operators.reversal.escapedBy.swap.caveat = "all are neighbours"));
  expect(columnsOf(result)[1].at(-1)).toEqual(["Escapes reversal", "", "~93%", ""]);
  expect(formatResults(result, "markdown", { details: true })).toContain("With swap, all are neighbours.");
});

it("says once that an operator has no escapes, without listing every column", () => {
  const none = { value: null, method: "sampled", reason: "its descents stop short" };
  const result = changed(({ operators }) => (operators.swap.escapedBy = { reversal: none, "or-opt": none }));
  expect(formatResults(result, "markdown", { details: true })).toContain("No escapes for swap: its descents stop");
});
