// Results that no code computed. Their figures all differ, so one that lands in the wrong place shows.

const exact = (value) => ({ value, method: "exact" });
const sampled = (value, low, high, samples = 500) => ({ value, method: "sampled", interval: [low, high], samples });
const lacking = { value: null, method: "sampled", reason: "it needs enumeration" };
const PROBLEM = { problem: "toy", kind: "own", n: 6, sense: "max", seed: 9, warnings: [] };

function landscape(figures, rest) {
  const { fdc, autocorrelation, localOptima } = figures;
  return { fdc: fdc.value, autocorrelation: autocorrelation.value, localOptima: localOptima.value, figures, ...rest };
}

export const NETWORK = {
  method: "exact",
  nodeCount: 2,
  edgeCount: 1,
  nodes: [
    { value: 95, basin: 0.7, sink: true, funnel: 0, solution: [2, 0, 1] },
    { value: 81, basin: 0.3, sink: false, funnel: 1 },
  ],
  edges: [{ from: 1, to: 0, weight: 0.45 }],
};

const swap = landscape(
  {
    fdc: exact(-0.411),
    autocorrelation: exact(0.622),
    correlationLength: exact(2.11),
    neutrality: exact(0.13),
    evolvability: exact(0.435),
    meanChange: exact(7.125),
    localOptima: exact(1234),
    strictOptima: exact(17),
    distinctTours: exact(14),
    meanOptimum: exact(83.25),
    descentValue: exact(90.8),
    descentLength: exact(3.75),
    successRate: exact(0.7),
    largestBasin: exact(0.56),
    funnels: exact(4),
  },
  {
    distance: "interchange",
    descentRule: "best",
    levels: [
      { value: 30, neutrality: exact(0.05), evolvability: exact(0.85) },
      { value: 70, neutrality: exact(0.21), evolvability: exact(0.15) },
    ],
    decay: [
      { moves: 1, autocorrelation: exact(0.622) },
      { moves: 4, autocorrelation: sampled(0.16, 0.11, 0.22) },
    ],
    joint: {
      method: "exact",
      bins: { low: 20, width: 40, count: 2 },
      step: 1,
      columns: [
        { distance: 0, mean: 95, counts: [0, 3] },
        { distance: 1, mean: 44, counts: [8, 0] },
      ],
    },
    optima: [
      { value: 81, count: 1231, basin: 0.3 },
      { value: 95, count: 3, basin: 0.7 },
    ],
    network: NETWORK,
    omitted: {},
  },
);

const insertion = landscape(
  {
    fdc: sampled(-0.25, -0.35, -0.12),
    autocorrelation: sampled(0.51, 0.48, 0.54),
    correlationLength: sampled(1.49, 1.36, 1.62),
    neutrality: sampled(0.08, 0.06, 0.1),
    evolvability: sampled(0.46, 0.42, 0.49),
    meanChange: sampled(9.5, 9.1, 9.9),
    localOptima: { value: 23, method: "sampled", samples: 60 },
    strictOptima: lacking,
    meanOptimum: lacking,
    descentValue: sampled(86.5, 85.5, 87.5, 60),
    descentLength: sampled(5.25, 4.9, 5.6, 60),
    successRate: sampled(0.35, 0.24, 0.47, 60),
    largestBasin: lacking,
    funnels: { value: 5, method: "sampled", samples: 12 },
  },
  {
    distance: "reinsertion",
    descentRule: "first",
    levels: [
      { value: 30, neutrality: sampled(0.03, 0.01, 0.07), evolvability: sampled(0.77, 0.71, 0.82) },
      // Too few samples to draw.
      { value: 70, neutrality: sampled(0.4, 0.1, 0.8, 5), evolvability: sampled(0.2, 0.04, 0.6, 5) },
    ],
    decay: [
      { moves: 1, autocorrelation: sampled(0.51, 0.48, 0.54) },
      { moves: 4, autocorrelation: sampled(0.07, 0.02, 0.12) },
    ],
    joint: null,
    optima: [{ value: 86, count: 23, basin: 1 }],
    network: null,
    omitted: { joint: "no room", network: "no time" },
  },
);

const entry = (algorithm, operator, ...means) => ({
  algorithm,
  operator,
  curve: means.map((mean) => sampled(mean, mean - 0.5, mean + 0.5, 20)),
  score: 0.5,
});

/** The operators and the entries are not in the order of the ranking. */
export const ANALYSIS = {
  command: "analyze",
  ...PROBLEM,
  settings: {},
  ranking: ["swap", "insertion"],
  summary: ["One.", "Two."],
  best: { value: 95, tolerance: 0, solution: [5, 4, 3, 2, 1, 0], proven: true, count: 3, distinctTours: null },
  density: {
    method: "exact",
    bins: { low: 20, width: 40, count: 2 },
    counts: [540, 180],
    mean: exact(50.5),
    sd: 12.25,
  },
  operators: { insertion, swap },
  race: {
    evaluations: 300,
    runs: 20,
    acceptTies: false,
    readings: [10, 300],
    entries: [
      entry("ea", "insertion", 61, 84),
      entry("ea", "swap", 63, 91),
      entry("sa", "insertion", 55, 88),
      entry("sa", "swap", 57, 93),
    ],
    leaders: ["swap"],
    dissent: null,
  },
  instance: {},
};

const cell = (operator, rank, mean, sd, median, p, pHolm, effect, pAgainstBest) => ({
  command: "experiment",
  ...PROBLEM,
  instancePerRun: false,
  acceptTies: false,
  baseline: "swap",
  operators: ["swap", "reversal", "scramble"],
  algorithm: "sa",
  evaluations: 1000,
  runs: 7,
  operator,
  rank,
  mean,
  sd,
  median,
  interval: [mean - 2, mean + 2],
  p,
  pHolm,
  effect,
  pAgainstBest,
  values: [],
});

export const EXPERIMENT = [
  cell("swap", 2, 50, 3.1, 51, null, null, null, 0.06),
  cell("reversal", 1, 60, 3.2, 61, 0.011, 0.022, 0.91, null),
  cell("scramble", 3, 40, 3.3, 41, 0.013, 0.026, 0.12, 0.004),
];

export const FDC = {
  command: "fdc",
  ...PROBLEM,
  editDistance: false,
  optimum: 95,
  optima: 3,
  solution: [5, 4, 3, 2, 1, 0],
  tolerance: 0,
  fdc: { swap: -0.41236, reversal: 0.21 },
  details: {
    swap: { distance: "interchange", reading: "straightforward", published: -0.45, agrees: false },
    reversal: { distance: "cyclic-edge", reading: "deceptive" },
  },
};

const change = (operator, detail, objective) => ({
  command: "calculus",
  operator,
  n: 6,
  seed: 9,
  change: { lee: detail.value },
  details: { lee: detail },
  objective: { ...PROBLEM, change: objective },
});

export const CALCULUS = [
  change(
    "swap",
    { ...exact(2.5), fraction: "5/2", paper: { formula: "n/2", low: 3, high: 4 }, bounded: true },
    exact(7.125),
  ),
  change("scramble", { ...sampled(4.4, 4.2, 4.6), bounded: false }, sampled(9.5, 9.1, 9.9)),
];

export const DIAMETER = {
  command: "diameter",
  operator: "swap",
  n: 4,
  diameter: 3,
  counts: [1, 6, 11, 2],
  farthest: [1, 2, 3, 0],
  unreachable: 0,
  paper: { formula: "n + 1", value: 5, verdict: "fails", from: 2, difference: -2 },
  distances: {
    lee: {
      equalsEditDistance: false,
      counterexample: { permutation: [2, 1, 0], distance: 7, editDistance: 1 },
      triangle: { holds: true, n: 4, violation: null },
    },
  },
};

export const DISTANCE = {
  command: "distance",
  n: 4,
  p: [0, 1, 2, 3],
  q: [1, 0, 2, 3],
  distances: { lee: 2 },
  max: { lee: 8 },
  normalized: { lee: 0.25 },
  warnings: [],
};

export const EVALUATION = {
  command: "eval",
  ...PROBLEM,
  solution: [5, 4, 3, 2, 1, 0],
  solutionFile: "best.txt",
  value: 95,
  stated: 94,
  assumptions: [],
};
