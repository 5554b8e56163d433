import { describe, expect, it } from "vitest";
import { summarise } from "../../src/analysis/advice/finding.js";
import { safestSentence } from "../../src/analysis/advice/sentences.js";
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
    "Of the operators measured, reversal disturbs these least, weighed by their shares, and it leads at 1,000 evaluations.",
    "From solutions of about 760, or-opt gains more per evaluation than reversal, and or-opt can leave 93% of the local optima that stop reversal, which fits the finding that reversal+or-opt beats reversal for the (1+1)-EA at 100,000 evaluations.",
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
  expect(last).toBe(
    "These measures do not show why reversal+or-opt beats reversal for the (1+1)-EA at 100,000 evaluations.",
  );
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
  expect(summary.join(" ").match(/beats \S+/g)).toEqual(["beats swap"]);
});

it("says when the features do not account for the race", () => {
  const summary = summaryAfter((result) => (result.advice = [cell(1000, ["swap"], ["reversal", "or-opt"])]));
  expect(summary[2]).toMatch(/reversal disturbs these least.* yet the choice .* is swap, .* do not account for/);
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

it("takes no place among the leaders as support where most candidates have one", () => {
  const crowded = cell(100, ["swap", "reversal", "or-opt"], ["scramble"]);
  expect(summaryAfter((result) => (result.advice = [crowded]))[2]).toMatch(/tell too few operators apart/);
  expect(summaryAfter(({ advice }) => advice.unshift(crowded))[2]).toMatch(/it leads at 1,000 evaluations/);
});

it("says that an operator leads only where no other is level with it", () => {
  const shared = cell(1000, ["reversal", "or-opt"], ["swap", "scramble"]);
  expect(summaryAfter((result) => (result.advice = [shared]))[2]).toMatch(/it is among the leaders at 1,000/);
});

it("counts no operator as a leader, or as beaten, in a cell where it did not run", () => {
  const leaveOut = (choice) => {
    choice.standings = choice.standings.filter(({ operator }) => operator !== "reversal");
    choice.untried = [{ operator: "reversal", reason: "the budget did not reach it" }];
  };
  const unbeaten = summaryAfter(({ advice }) => {
    advice[1] = cell(1e5, ["reversal+or-opt"], ["swap", "reversal"]);
    leaveOut(advice[1]);
  });
  expect(unbeaten.join(" ")).not.toMatch(/beats reversal/);
  const unproven = summaryAfter(({ advice }) => {
    advice[0] = cell(1000, ["or-opt", "reversal"], ["swap", "scramble"]);
    leaveOut(advice[0]);
  });
  expect(unproven[2]).not.toMatch(/among the leaders/);
});

it("does not explain a long run by the gains of its first moves", () => {
  const last = summaryAfter(({ operators }) => {
    operators["or-opt"].gains = [about(90, 1), about(9, 1), about(0.02, 0.01)].map((expected) => ({ expected }));
  }).at(-1);
  expect(last).toMatch(/^or-opt can leave 93%/);
});

it("explains why the operator that disturbs least loses long runs, though it was never the choice", () => {
  const last = summaryAfter((result) => {
    result.advice = [cell(1000, ["or-opt"], ["swap", "reversal"]), cell(1e5, ["or-opt"], ["swap", "reversal"])];
  }).at(-1);
  expect(last).toMatch(/optima that stop reversal, which fits the finding that or-opt beats reversal/);
});

describe("the first sentence", () => {
  const loss = { algorithm: "ea", evaluations: 1000, to: "swap", difference: about(3, 4), share: about(0.02, 0.03) };
  const gridWith = (worst) => ({
    advice: [cell(1000, ["swap", "reversal"], ["or-opt"])],
    omittedCells: [],
    safest: { operator: "reversal", worst: { ...loss, ...worst } },
  });

  it("says how far it reaches where longer runs were not paid for", () => {
    const omittedCells = [{ algorithm: "ea", evaluations: 1e6, reason: "too dear" }];
    expect(safestSentence({ ...gridWith(), omittedCells }, 3)).toMatch(/choice in runs of up to 1,000 evaluations is/);
    expect(safestSentence(gridWith(), 3)).toMatch(/^The safest single choice is/);
  });

  it("calls no loss insignificant whose own interval lies above zero", () => {
    expect(safestSentence(gridWith(), 3)).toMatch(/not significant/);
    expect(safestSentence(gridWith({ share: about(0.2, 0.03) }), 3)).toMatch(/20% to swap.* evaluations\.$/);
  });

  it("says what a loss is measured in, and that a set's is a mean", () => {
    expect(safestSentence(gridWith({ share: null }), 3)).toMatch(/about 3 in the objective to swap/);
    expect(safestSentence(gridWith({ difference: null }), 3, 5)).toMatch(/5 instances .* about 2% on average to swap/);
  });

  it("names no operator where none can be told from another", () => {
    const advice = [cell(1000, ["swap", "reversal"], [])];
    expect(safestSentence({ ...gridWith(), advice }, 3)).not.toMatch(/swap|reversal/);
  });
});
