// A made-up tour on which reversal leads short runs, and its mix with or-opt long ones.
import { ANALYSIS } from "./made-up-results.js";

export const about = (value, half) => ({
  value,
  method: "sampled",
  interval: [value - half, value + half],
  samples: 24,
});
export const exactly = (value) => ({ value, method: "exact" });

/** `undecided` are those of the leaders that had too few runs. */
export function cell(evaluations, leaders, behind, undecided = []) {
  const verdictOn = (name) => (behind.includes(name) ? "behind" : undecided.includes(name) ? "undecided" : "tie");
  return {
    algorithm: "ea",
    evaluations,
    operator: leaders[0],
    leaders,
    undecided,
    lead: behind.length > 0 ? { over: behind[0], difference: about(30, 9), share: about(0.041, 0.01) } : null,
    untried: [],
    standings: [...leaders, ...behind].map((operator, i) => ({
      operator,
      mean: about(720 + 30 * i, 6),
      fresh: true,
      p: i === 0 ? null : behind.includes(operator) ? 0.004 : 0.4,
      verdict: i === 0 ? "choice" : verdictOn(operator),
    })),
  };
}

export const disturbing = (adjacency) => ({
  position: exactly(0.3),
  adjacency: exactly(adjacency),
  direction: exactly(0.2),
  order: exactly(0.1),
});

/** As 0.2.0 would have stored it. */
export function older(result) {
  const newer = new Set(["mixes", "undecided", "verdict", "otherDisturbs"]);
  return JSON.parse(JSON.stringify(result, (key, value) => (newer.has(key) ? undefined : value)));
}

const operator = (adjacency, gains, escapedBy) => ({
  ...ANALYSIS.operators.insertion,
  disturbs: disturbing(adjacency),
  gains: gains.map((gain) => ({ chance: about(gain / 100, gain / 1000), expected: about(gain, gain / 10) })),
  escapedBy,
});

/** A fresh copy, for a test to change. */
export const advised = () => ({
  ...structuredClone(ANALYSIS),
  sense: "min",
  ranking: ["swap", "reversal", "or-opt"],
  advice: [
    cell(1000, ["reversal"], ["or-opt", "swap"]),
    cell(100_000, ["reversal+or-opt"], ["reversal", "or-opt", "swap"]),
  ],
  omittedCells: [],
  mixes: { "reversal+or-opt": ["reversal", "or-opt"] },
  safest: { operator: "reversal+or-opt", worst: null },
  features: {
    position: about(0.02, 0.02),
    adjacency: about(0.8, 0.05),
    direction: about(0.15, 0.05),
    order: about(0.03, 0.03),
    unstructured: about(0, 0),
  },
  featureFit: about(1.02, 0.05),
  gainLevels: [
    { evaluations: 0, objective: about(3600, 20) },
    { evaluations: 100, objective: about(2100, 20) },
    { evaluations: 1000, objective: about(760, 9) },
  ],
  operators: {
    swap: operator(0.08, [20, 4, 0.01], { reversal: about(0.97, 0.02), "or-opt": about(0.9, 0.05) }),
    reversal: operator(0.04, [18, 9, 0.02], { swap: about(0.1, 0.05), "or-opt": about(0.93, 0.04) }),
    "or-opt": operator(0.06, [19, 6, 0.07], { swap: about(0.2, 0.05), reversal: about(0.6, 0.1) }),
  },
});
