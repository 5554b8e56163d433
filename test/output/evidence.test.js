// The default view of an analysis, where the advice or its evidence is unusual.
import { expect, it } from "vitest";
import { formatResults, renderReport } from "../../src/index.js";
import { about, advised } from "../support/made-up-advice.js";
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

it("shows no negative lead where the ranks and the means disagree", async () => {
  const result = changed(({ advice }) =>
    Object.assign(advice[0].lead, { difference: about(-30, 90), share: about(-0.041, 0.1) }),
  );
  expect(columnsOf(result)[0]).toContainEqual(["Lead over the rest", "ranks above or-opt", "4.1% over reversal"]);
  expect((await renderReport(result)).html).toContain("Ranks above or-opt");
});

it("holds the level and the escapes that the explanation quotes", () => {
  const result = changed((made) => {
    made.safest.operator = "swap";
    made.gainLevels.push({ evaluations: 1e5, objective: about(700, 5) });
    for (const { gains } of Object.values(made.operators)) gains.push({ ...gains[2], expected: about(0.01, 0.005) });
  });
  expect(columnsOf(result)[1].slice(-2)).toEqual([
    ["Gain at ~760", "~0.01", "~0.02", "~0.07"],
    ["Leaves optima of reversal", "~10%", "", "~93%"],
  ]);
});

it("tells close levels apart", () => {
  const result = changed(({ gainLevels }) => (gainLevels[1].objective = about(760.4, 1)));
  expect(formatResults(result, "markdown", { details: true })).toMatch(/At \\~760\.4 \| At \\~760 \|/);
});

it("shows an escape that needs a caveat only beside it", () => {
  const result = changed(({ operators }) => (operators.reversal.escapedBy.swap.caveat = "all are neighbours"));
  expect(columnsOf(result)[1].at(-1)).toEqual(["Leaves optima of reversal", "", "~93%", ""]);
  expect(formatResults(result, "markdown", { details: true })).toContain("With swap, all are neighbours.");
});

it("says once that an operator has no escapes, without listing every column", () => {
  const none = { value: null, method: "sampled", reason: "its descents stop short" };
  const result = changed(({ operators }) => (operators.swap.escapedBy = { reversal: none, "or-opt": none }));
  expect(formatResults(result, "markdown", { details: true })).toContain("No escapes for swap: its descents stop");
});
