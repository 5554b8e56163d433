import { describe, expect, it } from "vitest";
import { summarise } from "../../src/analysis/advice/finding.js";
import { safestSentence } from "../../src/analysis/advice/sentences.js";
import { about, advised, cell, disturbing } from "../support/made-up-advice.js";

function summaryAfter(change) {
  const result = advised();
  change(result);
  return summarise(result);
}

it("gives the advice, the reason for the longest runs, the features and who disturbs them least", () => {
  expect(summarise(advised())).toEqual([
    "The safest single choice is reversal+or-opt: it is the advice, or did as well, for every algorithm and length of run that was tried.",
    "For the (1+1)-EA at 100,000 evaluations, reversal+or-opt beats reversal. That fits the measures: from solutions of about 760, or-opt gains more per evaluation than reversal, and or-opt has a better move at the end of 93% of reversal's descents.",
    "The objective responds mostly to which elements are neighbours (80% of its changes under moves), and partly to which element directly follows which (15%).",
    "Of 3 single operators, reversal disturbs these least, weighed by their shares, and the choice for the (1+1)-EA at 100,000 evaluations includes reversal.",
  ]);
});

it("says 'mostly' and names a feature only beyond the error", () => {
  const [, , features] = summaryAfter((result) =>
    Object.assign(result.features, { adjacency: about(0.6, 0.15), direction: about(0.15, 0.12) }),
  );
  expect(features).toBe(
    "The objective responds partly to which elements are neighbours (60% of its changes under moves).",
  );
});

it("says when the objective is unstructured", () => {
  expect(summaryAfter((result) => (result.features.unstructured = about(0.9, 0.1)))[2]).toMatch(
    /unstructured \(90% of its changes/,
  );
});

it("claims no gain whose interval overlaps the rival's, and no escapes that may be few", () => {
  const reason = summaryAfter(({ operators }) => {
    operators["or-opt"].gains[2].expected = about(0.07, 0.06);
    operators.reversal.escapedBy["or-opt"] = about(0.5, 0.3);
    operators["or-opt"].escapedBy.reversal = about(0.1, 0.1);
    operators.reversal.gains[1].expected = about(6, 1);
  })[1];
  expect(reason).toBe(
    "For the (1+1)-EA at 100,000 evaluations, reversal+or-opt beats reversal; the measures do not show why.",
  );
});

it("claims no overtaking that is undone at a later level", () => {
  const reason = summaryAfter(({ operators }) => {
    operators["or-opt"].gains[1].expected = about(20, 1);
    operators["or-opt"].gains[2].expected = about(0.001, 0.001);
  })[1];
  expect(reason).toMatch(/measures: or-opt has a better move at the end of 93%/);
});

it("explains no change of lead that is not significant", () => {
  const summary = summaryAfter(({ advice }) => (advice[1] = cell(1e5, ["or-opt", "reversal"], ["swap"])));
  expect(summary.join(" ").match(/beats \w+/g)).toEqual(["beats swap"]);
});

it("says when the features do not account for the race", () => {
  const summary = summaryAfter((result) => (result.advice = [cell(1000, ["swap"], ["reversal", "or-opt"])]));
  expect(summary[3]).toMatch(/reversal disturbs these least.* yet the choice .* is swap, .* do not account for/);
});

it("explains no lead where there is none", () => {
  const summary = summaryAfter((result) => (result.advice = [cell(1000, ["swap", "reversal", "or-opt"], [])]));
  expect(summary[1]).toMatch(/swap ties with reversal and or-opt, so there is no lead to explain\.$/);
});

it("rests on no figure that carries a caveat", () => {
  const summary = summaryAfter(({ features, operators }) => {
    features.unstructured.caveat = "a penalty carries the variance";
    operators.reversal.escapedBy["or-opt"].caveat = "all are neighbours";
  }).join(" ");
  expect(summary).toMatch(/no safe account of the objective, since a penalty carries/);
  expect(summary).not.toMatch(/disturbs|better move/);
});

it("takes no place among the leaders as support where most candidates have one", () => {
  const crowded = cell(100, ["swap", "reversal", "or-opt"], ["scramble"]);
  expect(summaryAfter((result) => (result.advice = [crowded]))[3]).toMatch(/tell too few operators apart/);
  expect(summaryAfter(({ advice }) => advice.splice(1, 1, { ...crowded, evaluations: 1e5 }))[3]).toMatch(
    /it leads for .* at 1,000 evaluations/,
  );
});

it("says that an operator leads only where no other is level with it", () => {
  const shared = cell(1000, ["reversal", "or-opt"], ["swap", "scramble"]);
  expect(summaryAfter((result) => (result.advice = [shared]))[3]).toMatch(/it is among the leaders for .* at 1,000/);
});

it("counts no operator as a leader, or as beaten, in a cell where it did not run", () => {
  const leaveOut = (choice) => {
    choice.standings = choice.standings.filter(({ operator }) => operator !== "reversal");
    choice.untried = [{ operator: "reversal", reason: "the budget did not reach it" }];
    choice.undecided = choice.leaders.filter((name) => name === "reversal");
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
  expect(unproven[3]).not.toMatch(/among the leaders/);
});

it("does not explain a long run by the gains of its first moves", () => {
  const reason = summaryAfter(({ operators }) => {
    operators["or-opt"].gains = [about(90, 1), about(9, 1), about(0.02, 0.01)].map((expected) => ({ expected }));
  })[1];
  expect(reason).toMatch(/measures: or-opt has a better move at the end of 93%/);
});

describe("the lead that is explained", () => {
  const longest = (leaders, behind, change = () => {}) =>
    summaryAfter((result) => change((result.advice[1] = cell(1e5, leaders, behind))))[1];

  it("is that over the nearest single operator, even if a farther one could be explained", () => {
    expect(longest(["or-opt"], ["reversal+or-opt", "reversal", "swap"])).toMatch(/or-opt beats reversal\. That fits/);
    expect(longest(["or-opt"], ["scramble", "reversal"])).toMatch(/beats scramble; the measures do not show why/);
  });

  it("is not one over a hopeless operator, where the near ones tie", () => {
    const hopeless = ({ standings }) => (standings.at(-1).mean = about(1e4, 1));
    expect(longest(["or-opt", "reversal"], ["swap"], hopeless)).toMatch(/ties with reversal, so there is no lead/);
    expect(longest(["or-opt"], ["swap"], hopeless)).toMatch(/beats swap/);
  });
});

describe("an operator that was raced but not measured", () => {
  const withGentler = (adjacency, first) =>
    summaryAfter((result) => {
      result.otherDisturbs = { "adjacent-swap": disturbing(adjacency) };
      result.advice = [first];
    });
  const lost = cell(1000, ["reversal"], ["or-opt", "swap", "adjacent-swap"]);

  it("is named where it disturbs least and lost", () => {
    expect(withGentler(0.01, lost).slice(3, 5)).toEqual([
      "Of 4 single operators, adjacent-swap disturbs these least, weighed by their shares, but is behind for the (1+1)-EA at 1,000 evaluations: a step can also be too small.",
      "Of the rest, reversal disturbs them least, and it leads for the (1+1)-EA at 1,000 evaluations.",
    ]);
  });

  it("is named where it disturbs as little as the winner", () => {
    expect(withGentler(0.04, lost)[3]).toMatch(
      /reversal and adjacent-swap disturb .* reversal leads for .* at 1,000 evaluations, where adjacent-swap is behind\.$/,
    );
  });

  it("is not said to have lost on too few runs", () => {
    const open = cell(1000, ["reversal", "adjacent-swap"], ["or-opt", "swap"], ["adjacent-swap"]);
    expect(withGentler(0.01, open)[3]).toMatch(
      /adjacent-swap disturbs .* too few operators apart to show whether that matters\.$/,
    );
  });
});

it("takes a tie as support, and too few runs as none", () => {
  const about1000 = (undecided) =>
    summaryAfter(
      (result) => (result.advice = [cell(1000, ["swap", "reversal"], ["or-opt", "scramble"], undecided)]),
    )[3];
  expect(about1000([])).toMatch(/it is among the leaders/);
  expect(about1000(["reversal"])).toMatch(/tell too few operators apart/);
});

it("asks the standings who is behind, since a lead may be too unsure to give", () => {
  expect(summaryAfter(({ advice }) => advice.forEach((choice) => (choice.lead = null)))).toEqual(summarise(advised()));
});

it("takes a mix's parts from the result, and not from its name", () => {
  const renamed = JSON.parse(JSON.stringify(advised()).replaceAll("reversal+or-opt", "blend"));
  expect(summarise(renamed)[1]).toMatch(/blend beats reversal.* or-opt has a better move/);
});

describe("the first sentence", () => {
  const loss = {
    fresh: true,
    algorithm: "ea",
    evaluations: 1000,
    to: "swap",
    difference: about(3, 4),
    share: about(0.02, 0.03),
  };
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

  it.each([
    [{ share: about(0.295, 0.115) }, "18% to 41% (95% interval)"],
    [{ share: about(0.01, 0.02) }, "at most 3% (95% interval)"],
    [{ share: about(-0.01, 0.04) }, "at most 3% (95% interval)"],
    [{ share: about(-0.05, 0.04) }, "nothing (95% interval)"],
    [{ share: null, difference: about(30, 4) }, "26 to 34 in the objective (95% interval)"],
    [{ share: { value: 0.2, method: "sampled" } }, "about 20%"],
  ])("gives the range of the worst loss, for %j", (worst, words) => {
    expect(safestSentence(gridWith(worst), 3)).toBe(
      `The safest single choice is reversal: it gives up ${words} where it does worst, against swap for the (1+1)-EA at 1,000 evaluations.`,
    );
  });

  it("warns where the loss is from the runs that chose the operator", () => {
    expect(safestSentence(gridWith({ fresh: false }), 3)).toMatch(/; the runs that chose it may flatter it\.$/);
  });

  it("says that a set's loss is a mean", () => {
    expect(safestSentence(gridWith({ difference: null }), 3, 5)).toMatch(/5 instances .* at most 5% on average/);
  });

  it("says where nobody is behind only for want of runs", () => {
    const withUndecided = (names) =>
      safestSentence({ ...gridWith(), advice: [cell(1000, ["swap", "reversal"], [], names)] }, 3);
    expect(withUndecided(["reversal"])).toMatch(/too few runs to tell/);
    expect(withUndecided([])).not.toMatch(/too few/);
  });

  it("names no operator where none can be told from another", () => {
    const advice = [cell(1000, ["swap", "reversal"], [])];
    expect(safestSentence({ ...gridWith(), advice }, 3)).not.toMatch(/swap|reversal/);
  });
});
