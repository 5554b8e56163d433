import { expect, it } from "vitest";
import { summarise } from "../../src/analysis/advice/finding.js";
import { about, advised, cell } from "../support/made-up-advice.js";

function summaryAfter(change) {
  const result = advised();
  change(result);
  return summarise(result);
}

it("gives the advice, the features, the early lead and why it changes hands", () => {
  expect(summarise(advised())).toEqual([
    "The safest single choice is reversal+or-opt: it is the advice, or did as well, for every algorithm and length of run that was tried.",
    "The objective depends mostly on which elements are neighbours (80% of its variation), and partly on which element directly follows which (15%).",
    "Of the operators measured, reversal disturbs that least, and it leads at 1,000 evaluations.",
    "Once solutions reach about 760, or-opt gains more per evaluation than reversal, and or-opt can leave 93% of the local optima that stop reversal, which fits the finding that reversal+or-opt beats reversal in long runs of the (1+1)-EA.",
  ]);
});

it("says 'mostly' and names a feature only beyond the error", () => {
  const [, features] = summaryAfter((result) =>
    Object.assign(result.features, { adjacency: about(0.6, 0.15), direction: about(0.15, 0.12) }),
  );
  expect(features).toBe("The objective depends partly on which elements are neighbours (60% of its variation).");
});

it("draws nothing from features whose model does not fit", () => {
  const summary = summaryAfter((result) => (result.featureFit = about(0.2, 0.05))).join(" ");
  expect(summary).toMatch(/do not show what the objective responds to/);
  expect(summary).not.toMatch(/neighbours|disturbs/);
});

it("says when the objective is unstructured", () => {
  expect(summaryAfter((result) => (result.features.unstructured = about(0.9, 0.1)))[1]).toMatch(/90%.* unstructured/);
});

it("claims no gain whose interval overlaps the rival's, and no escapes that may be few", () => {
  const last = summaryAfter(({ operators }) => {
    operators["or-opt"].gains[2].expected = about(0.07, 0.06);
    operators.reversal.escapedBy["or-opt"] = about(0.5, 0.3);
    operators["or-opt"].escapedBy.reversal = about(0.1, 0.1);
    operators.reversal.gains[1].expected = about(6, 1);
  }).at(-1);
  expect(last).toBe("These measures do not show why reversal+or-opt beats reversal in long runs of the (1+1)-EA.");
});

it("claims no overtaking that is undone at a later level", () => {
  const last = summaryAfter(({ operators }) => {
    operators["or-opt"].gains[1].expected = about(20, 1);
    operators["or-opt"].gains[2].expected = about(0.001, 0.001);
  }).at(-1);
  expect(last).toMatch(/^or-opt can leave 93%/);
});

it("explains no change of lead that is not significant", () => {
  const summary = summaryAfter(({ advice }) => (advice[1] = cell(1e5, ["or-opt", "reversal"], ["swap"])));
  expect(summary).toHaveLength(3);
  expect(summary.join(" ")).not.toMatch(/beats/);
});

it("says when the features do not account for the race", () => {
  const summary = summaryAfter((result) => (result.advice = [cell(1000, ["swap"], ["reversal", "or-opt"])]));
  expect(summary[2]).toMatch(/reversal disturbs that least, yet swap leads .* do not account for/);
});

it("explains no lead where there is none", () => {
  const summary = summaryAfter((result) => (result.advice = [cell(1000, ["swap", "reversal", "or-opt"], [])]));
  expect(summary.at(-1)).toBe("There is no lead for the landscape to explain.");
});

it("rests on no figure that carries a caveat", () => {
  const summary = summaryAfter(({ features, operators }) => {
    features.unstructured.caveat = "a penalty carries the variance";
    operators.reversal.escapedBy["or-opt"].caveat = "all are neighbours";
  }).join(" ");
  expect(summary).toMatch(/no safe account of the objective, since a penalty carries/);
  expect(summary).not.toMatch(/disturbs|can leave/);
});
