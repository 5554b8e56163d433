// Words that say which way is better must follow the problem's sense.
import { expect, it } from "vitest";
import { renderReport } from "../../src/index.js";
import { summarise } from "../../src/analysis/advice/finding.js";
import { ANALYSIS } from "../support/made-up-results.js";

it.each([
  ["min", "minimise"],
  ["max", "maximise"],
])("a report of sense %s says to %s", async (sense, verb) => {
  const { html } = await renderReport({ ...ANALYSIS, sense });
  expect(new Set(html.match(/n = 6, to \w+/g))).toEqual(new Set([`n = 6, to ${verb}`]));
});

// Swap wins the race. Its descents end at 90.8, and those of insertion at 86.5.
it.each([
  ["max", true],
  ["min", false],
])("a summary of sense %s praises the higher descents: %s", (sense, praised) => {
  const { swap, insertion } = ANALYSIS.operators;
  const operators = { swap, insertion: { ...insertion, descentRule: swap.descentRule } };
  const [, explanation] = summarise({ ...ANALYSIS, sense, operators });
  expect(explanation.includes("its descents end best (at 90.8 on average)")).toBe(praised);
});
