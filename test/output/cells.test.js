import { parse } from "csv-parse/sync";
import { describe, expect, it } from "vitest";
import { formatResults, toGraphMl } from "../../src/index.js";
import { runsTable } from "../../src/output/tables/experiment.js";
import {
  ANALYSIS,
  CALCULUS,
  DIAMETER,
  DISTANCE,
  EVALUATION,
  EXPERIMENT,
  FDC,
  NETWORK,
} from "../support/made-up-results.js";
import { advised } from "../support/made-up-advice.js";
import { readTables } from "../support/tables.js";

describe.each(["table", "markdown"])("as %s, each figure stands under its heading", (format) => {
  const tablesOf = (results, details = true) => readTables[format](formatResults(results, format, { details }));

  it("in an analysis", () => {
    const operators = ["Operator", "swap", "insertion"];
    const interval = (text) => ["95% interval", "", text];
    expect(tablesOf(ANALYSIS)).toEqual([
      [
        operators,
        ["Rank", "1", "2"],
        ["(1+1)-EA", "~91", "~84"],
        ["95% interval", "90.5 to 91.5", "83.5 to 84.5"],
        ["Annealing", "~93", "~88"],
        ["95% interval", "92.5 to 93.5", "87.5 to 88.5"],
        ["Leader", "yes", ""],
      ],
      [
        ["Operator", "swap"],
        ["FDC", "-0.411"],
      ],
      [
        ["Operator", "insertion"],
        ["Sampled FDC", "~-0.250"],
        ["95% interval", "-0.350 to -0.120"],
      ],
      [
        operators,
        ["Autocorrelation", "0.622", "~0.510"],
        interval("0.480 to 0.540"),
        ["Correlation length", "2.11", "~1.49"],
        interval("1.36 to 1.62"),
        ["Ties", "13%", "~8%"],
        interval("6% to 10%"),
        ["Mean absolute change", "7.125", "~9.5"],
        interval("9.1 to 9.9"),
      ],
      [
        ["Operator", "swap"],
        ["Permutations", "1,234"],
        ["Strict", "17"],
        ["Tours", "14"],
        ["Their mean", "83.25"],
        ["Largest basin", "56%"],
        ["Funnels", "4"],
      ],
      [
        operators,
        ["Mean end", "90.8", "~86.5"],
        interval("85.5 to 87.5"),
        ["Moves", "3.75", "~5.25"],
        interval("4.9 to 5.6"),
        ["Reach the best", "70%", "~35%"],
        interval("24% to 47%"),
        ["Descents", "all", "60"],
        ["Rule", "best move", "first better"],
      ],
    ]);
  });

  it("in the advice and its evidence, which are all that is shown by default", () => {
    expect(tablesOf(advised(), false)).toEqual([
      [
        ["Algorithm", "(1+1)-EA", "(1+1)-EA"],
        ["Evaluations", "1,000", "100,000"],
        ["Use", "reversal", "reversal+or-opt"],
        ["Lead", "~4.1% over or-opt", "~4.1% over reversal"],
        ["Mean end", "~720", "~720"],
      ],
      [
        ["Operator", "reversal", "or-opt", "swap"],
        ["Disturbs adjacency", "4%", "6%", "8%"],
        ["Disturbs direction", "20%", "20%", "20%"],
        ["Gain at random", "~18", "~19", "~20"],
        ["Gain at ~760", "~0.02", "~0.07", "~0.01"],
        ["Escapes reversal", "", "~93%", "~10%"],
      ],
    ]);
  });

  it("in the matrix of escapes, whose rows are left by its columns", () => {
    expect(tablesOf(advised())).toContainEqual([
      ["Operator", "swap", "reversal", "or-opt"],
      ["swap", "", "~10%", "~20%"],
      ["reversal", "~97%", "", "~60%"],
      ["or-opt", "~90%", "~93%", ""],
    ]);
  });

  it("in an experiment", () => {
    expect(tablesOf(EXPERIMENT)).toEqual([
      [
        ["Algorithm", "Annealing"],
        ["Evaluations", "1,000"],
        ["Best", "reversal"],
        ["Mean", "60"],
        ["p vs swap", "0.022"],
        ["Lead is significant", "not over swap"],
      ],
      [
        ["Operator", "reversal", "swap", "scramble"],
        ["Mean", "60", "50", "40"],
        ["SD", "3.2", "3.1", "3.3"],
        ["Median", "61", "51", "41"],
        ["95% interval", "58 to 62", "48 to 52", "38 to 42"],
        ["p", "0.011", "", "0.013"],
        ["Holm p", "0.022", "", "0.026"],
        ["Effect", "0.91", "", "0.12"],
      ],
    ]);
  });

  it("in the FDC of one problem", () => {
    expect(tablesOf(FDC)).toEqual([
      [
        ["Operator", "swap", "reversal"],
        ["Distance", "interchange", "cyclic-edge"],
        ["r", "-0.4124", "0.2100"],
        ["In paper", "-0.4500", ""],
        ["Reading", "straightforward", "deceptive"],
      ],
      [
        ["Problem", "toy"],
        ["n", "6"],
        ["Sense", "max"],
        ["Optimum", "95"],
        ["Optima", "3"],
        ["First of them, from 0", "5 4 3 2 1 0"],
      ],
    ]);
  });

  it("in the FDC of two", () => {
    const other = {
      ...FDC,
      problem: "other",
      fdc: { reversal: 0.05 },
      details: { reversal: { reading: "difficult" } },
    };
    const operators = ["Operator", "swap", "reversal"];
    expect(tablesOf([FDC, other]).slice(0, 2)).toEqual([
      [operators, ["toy", "-0.4124", "0.2100"], ["In paper", "-0.4500", ""], ["other", "", "0.0500"]],
      [operators, ["toy", "straightforward", "deceptive"], ["other", "", "difficult"]],
    ]);
  });

  it("in the calculus", () => {
    const operators = ["Operator", "swap", "scramble"];
    expect(tablesOf(CALCULUS)).toEqual([
      [
        operators,
        ["Mean", "2.5", "~4.4"],
        ["Exactly", "5/2", ""],
        ["95% interval", "", "4.2 to 4.6"],
        ["Paper's form", "n/2", ""],
        ["Its value", "3 to 4", ""],
        ["Bounded", "yes", "no"],
      ],
      [operators, ["Mean", "7.125", "~9.5"], ["95% interval", "", "9.1 to 9.9"], ["Method", "exact", "sampled"]],
    ]);
  });

  it("in diameters", () => {
    const operator = ["Operator", "swap"];
    expect(tablesOf(DIAMETER)).toEqual([
      [operator, ["n = 4", "3"], ["Paper's formula", "n + 1"], ["Verdict", "fails at n = 4"]],
      [operator, ["n", "4"], ["One farthest", "1 2 3 0"], ["Counts at 0, 1, 2, ...", "1 6 11 2"]],
      [operator, ["n", "4"], ["Distance", "lee"], ["Equal", "no, first at n = 3"], ["Triangle inequality", "holds"]],
    ]);
  });

  it("in distances and evaluations", () => {
    expect([...tablesOf(DISTANCE), ...tablesOf(EVALUATION)]).toEqual([
      [
        ["Distance", "lee"],
        ["Value", "2"],
        ["Maximum", "8"],
        ["Normalised", "0.2500"],
      ],
      [
        ["Problem", "Kind", "n", "Solution", "Objective"],
        ["toy", "Your own objective, to maximise", "6", "best.txt", "95"],
      ],
    ]);
  });
});

it.each([
  ["toy (n = 6, seed 9, maximise)", ANALYSIS],
  [
    "The optimum is 95 (3 permutations). A random permutation has 50.5 on average, with a standard deviation of 12.25.",
    ANALYSIS,
  ],
  ["Distances are to the best found. This is another quantity", ANALYSIS],
  ["The best found is 95, which is not proven optimal.", { ...ANALYSIS, best: { ...ANALYSIS.best, proven: false } }],
  ["approximate: off by +0.5", { ...DIAMETER, paper: { ...DIAMETER.paper, verdict: "approximate", difference: 0.5 } }],
  [" 4.2e-4 ", [{ ...EXPERIMENT[1], pHolm: 0.00042 }]],
  ["7 runs; the EA rejects ties", [...EXPERIMENT, ...EXPERIMENT.map((cell) => ({ ...cell, algorithm: "ea" }))]],
  ["0 of 1 published values agree", FDC],
  ["lee puts [2 1 0] at 7 from the identity, but swap needs 1.", DIAMETER],
])("says %s", (words, results) => {
  expect(formatResults(results).replaceAll("\n", " ")).toContain(words);
});

it("says nothing of the EA's ties where only annealing ran", () => {
  expect(formatResults(EXPERIMENT)).toMatch(/: 7 runs$/m);
});

it("aligns figures to the right and text to the left", () => {
  expect(formatResults(DISTANCE, "markdown")).toContain("\n| --- | ---: | ---: | ---: |\n");
  expect(formatResults(DISTANCE)).toContain("\nlee           2        8      0.2500\n");
});

describe("CSV has each figure in its column", () => {
  const recordsOf = (results) => parse(formatResults(results, "csv"), { columns: true, cast: true });
  const problem = { problem: "toy", n: 6, sense: "max", seed: 9 };

  it("for an analysis", () => {
    expect(recordsOf(ANALYSIS)).toMatchObject(
      ["swap", "insertion"].flatMap((operator, i) =>
        Object.entries(ANALYSIS.operators[operator].figures).map(([measure, figure]) => {
          const { value, method, interval: [low, high] = ["", ""], samples = "", reason = "" } = figure;
          return { ...problem, operator, rank: i + 1, measure, value: value ?? "", method, low, high, samples, reason };
        }),
      ),
    );
  });

  it.each([
    [
      "experiment",
      EXPERIMENT,
      2,
      {
        ...problem,
        algorithm: "sa",
        operator: "scramble",
        evaluations: 1000,
        runs: 7,
        mean: 40,
        sd: 3.3,
        median: 41,
        low: 38,
        high: 42,
        baseline: "swap",
        p: 0.013,
        pHolm: 0.026,
        effect: 0.12,
        rank: 3,
        pAgainstBest: 0.004,
      },
    ],
    [
      "fdc",
      FDC,
      0,
      {
        ...problem,
        optimum: 95,
        optima: 3,
        operator: "swap",
        distance: "interchange",
        fdc: -0.41236,
        reading: "straightforward",
        published: -0.45,
      },
    ],
    [
      "calculus",
      CALCULUS,
      0,
      {
        operator: "swap",
        n: 6,
        distance: "lee",
        value: 2.5,
        fraction: "5/2",
        formula: "n/2",
        formulaLow: 3,
        formulaHigh: 4,
        bounded: "true",
      },
    ],
    [
      "calculus of an objective",
      CALCULUS,
      3,
      { operator: "scramble", problem: "toy", value: 9.5, method: "sampled", low: 9.1, high: 9.9, samples: 500 },
    ],
    [
      "diameter",
      DIAMETER,
      2,
      {
        operator: "swap",
        n: 4,
        diameter: 3,
        formula: "n + 1",
        formulaValue: 5,
        verdict: "fails",
        distance: 2,
        permutations: 11,
      },
    ],
    ["distance", DISTANCE, 0, { distance: "lee", n: 4, value: 2, max: 8, normalized: 0.25 }],
    ["eval", EVALUATION, 0, { ...problem, kind: "own", solutionFile: "best.txt", value: 95, stated: 94 }],
  ])("for %s", (_, results, row, record) => {
    expect(recordsOf(results)[row]).toMatchObject(record);
  });
});

it("writes a network's nodes, and its edges from source to target, as GraphML", () => {
  const text = toGraphMl(NETWORK, "toy");
  const elements = Array.from(text.matchAll(/<(graph|node|edge) (.*?)>(.*)/g), ([, tag, attributes, body]) => [
    `${tag} ${attributes}`,
    Object.fromEntries(Array.from(body.matchAll(/<data key="(\w+)">(.*?)</g), (match) => match.slice(1))),
  ]);
  expect(elements).toEqual([
    ['graph edgedefault="directed"', { name: "toy", method: "exact" }],
    ['node id="n0"', { value: "95", basin: "0.7", sink: "true", funnel: "0", solution: "2 0 1" }],
    ['node id="n1"', { value: "81", basin: "0.3", sink: "false", funnel: "1" }],
    ['edge source="n1" target="n0"', { weight: "0.45" }],
  ]);
  expect(
    Array.from(text.matchAll(/<key id="(\w+)" for="(\w+)" attr.name="\1" attr.type="(\w+)"/g), (match) =>
      match.slice(1).join(" "),
    ),
  ).toEqual([
    "name graph string",
    "method graph string",
    "value node double",
    "basin node double",
    "sink node boolean",
    "funnel node int",
    "solution node string",
    "weight edge double",
  ]);
});

it("lists an experiment's single runs, counted from 1", () => {
  const { headers, rows } = runsTable([{ ...EXPERIMENT[0], values: [48, 53] }]);
  expect(rows.map((row) => ["operator", "run", "value"].map((name) => row[headers.indexOf(name)]))).toEqual([
    ["swap", 1, 48],
    ["swap", 2, 53],
  ]);
});
