// Words that say which way is better must follow the problem's sense.
import { expect, it } from "vitest";
import { renderReport } from "../../src/index.js";
import { ANALYSIS } from "../support/made-up-results.js";

it.each([
  ["min", "minimise"],
  ["max", "maximise"],
])("a report of sense %s says to %s", async (sense, verb) => {
  const { html } = await renderReport({ ...ANALYSIS, sense });
  expect(new Set(html.match(/n = 6, to \w+/g))).toEqual(new Set([`n = 6, to ${verb}`]));
});
