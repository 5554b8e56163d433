import { expect, it } from "vitest";
import { summarise } from "../../src/analysis/advice/finding.js";
import { range } from "../support/oracle.js";

function summaryOf(smoothness, race = {}, fdcs = { a: 0, b: 0 }) {
  const landscape = ([name, [value, half]]) => [
    name,
    {
      fdc: fdcs[name],
      figures: {
        fdc: { value: fdcs[name] },
        autocorrelation: { value, interval: [value - half, value + half] },
        descentValue: { value: 9 },
        neutrality: { value: 0 },
      },
    },
  ];
  return summarise({
    ranking: ["a", "b"],
    sense: "min",
    best: { value: 5, solution: range(9) },
    race: { runs: 20, evaluations: 1000, leaders: ["a"], dissent: null, entries: [], ...race },
    operators: Object.fromEntries(Object.entries(smoothness).map(landscape)),
  });
}

const CLEAR = { a: [0.9, 0.01], b: [0.5, 0.01] };

it("explains a significant lead by a figure that is clearly ahead", () => {
  expect(summaryOf(CLEAR)[1]).toBe("The landscape explains why: its landscape is the smoothest (autocorrelation 0.9).");
});

it("allows for the rival's own error", () => {
  expect(summaryOf({ a: [0.9, 0.01], b: [0.8, 0.15] })[1]).toBe("No single measure explains it.");
});

it("explains no lead that is not significant", () => {
  expect(summaryOf(CLEAR, { leaders: ["a", "b"] })).toEqual([
    expect.stringMatching(/cannot be told apart from b/),
    "There is no lead for the landscape to explain, though a has the smoothest landscape.",
  ]);
});

it("says when the algorithms disagree, when FDC points elsewhere and when the EA has stalled", () => {
  const entries = Object.entries({ a: [10, 10], b: [14, 11] }).map(([operator, values]) => ({
    algorithm: "ea",
    operator,
    curve: values.map((value) => ({ value })),
  }));
  expect(summaryOf(CLEAR, { entries, dissent: { algorithm: "sa", operator: "b" } }, { a: 0.1, b: 0.6 })[2]).toMatch(
    /disagree, as b .* annealing.*FDC points the other way, to b.*stalled with a but not with b/,
  );
});
