import { beforeAll, describe, expect, it } from "vitest";
import { renderReport } from "../../src/index.js";
import { downloads, readChart } from "../support/charts.js";
import { ANALYSIS, CALCULUS, DIAMETER, DISTANCE, EXPERIMENT, FDC } from "../support/made-up-results.js";
import { readTables } from "../support/tables.js";

const among = (...items) => expect.arrayContaining(items);
const ANY = expect.anything();

describe("the report of an analysis without advice, as 0.1.0 saved them", () => {
  let html;
  beforeAll(async () => ({ html } = await renderReport(ANALYSIS)));

  it.each([
    [
      "Density of states",
      {
        x: "Objective",
        y: "Share of all permutations",
        rect: [
          [
            [20, 60],
            [0, 0.75],
          ],
          [
            [60, 100],
            [0, 0.25],
          ],
        ],
        rule: [[95, ANY]],
      },
    ],
    [
      "FDC by operator",
      {
        x: "Fitness-distance correlation",
        y: "Operator",
        reading: expect.stringContaining("to the left"),
        rect: [among([-0.15, 0.15]), [[-0.411, 0], "swap"]],
      },
    ],
    [
      "Sampled FDC by operator",
      {
        x: "FDC among the ends of descents",
        rect: [ANY, [[-0.25, 0], "insertion"]],
        rule: [[[-0.35, -0.12], "insertion"]],
      },
    ],
    [
      "Objective against distance, over all",
      {
        panels: [{ title: "swap, r = -0.41" }],
        x: "Distance to the nearest optimum",
        y: "Objective",
        rect: [
          [
            [-0.5, 0.5],
            [60, 100],
          ],
          [
            [0.5, 1.5],
            [20, 60],
          ],
        ],
        line: [
          [0, 95],
          [1, 44],
        ],
      },
    ],
    [
      "Autocorrelation along",
      {
        x: "Moves of a random walk",
        y: "Autocorrelation",
        symbol: [
          [1, 0.622],
          [4, 0.16],
          [1, 0.51],
          [4, 0.07],
        ],
        area: [
          [4, [0.11, 0.22]],
          [1, [0.48, 0.54]],
          [4, [0.02, 0.12]],
        ],
        tips: among("Operator: insertion; Moves: 4; r: 0.07; 95% from: 0.02; to: 0.12"),
      },
    ],
    [
      "Chance that a move improves",
      {
        x: "Objective before the move",
        y: "Chance that a move improves",
        symbol: [
          [30, 0.85],
          [70, 0.15],
          [30, 0.77],
        ],
      },
    ],
    [
      "Chance that a move ties",
      {
        x: "Objective before the move",
        y: "Chance that a move ties",
        symbol: [
          [30, 0.05],
          [70, 0.21],
          [30, 0.03],
        ],
      },
    ],
    [
      "Number of local optima",
      {
        x: "Local optima",
        y: "Operator",
        rect: [[[0, 1234], "swap"]],
        tips: ["Operator: swap; Local optima: 1,234; Strict: 17"],
      },
    ],
    [
      "Basins",
      {
        x: "Objective at the end of a descent",
        y: "Operator",
        symbol: [
          [81, "swap"],
          [95, "swap"],
          [86, "insertion"],
        ],
        rect: [
          [90.8, "swap"],
          [86.5, "insertion"],
        ],
        tips: among("Operator: swap; Objective: 95; Share: 0.7; Optima: 3"),
      },
    ],
    [
      "Networks of all",
      {
        panels: [{ title: "swap: 4 funnels" }],
        y: "Objective",
        reading: expect.stringMatching(/^Higher is better/),
        symbol: [
          [0.75, 81],
          [0.25, 95],
        ],
        rule: [
          [
            [0.25, 0.75],
            [81, 95],
          ],
        ],
        tips: among("Optimum: 2; Objective: 81; Basin share: 0.3"),
      },
    ],
    [
      "Progress during short runs",
      {
        x: "Evaluations",
        y: "Mean best objective",
        reading: expect.stringMatching(/^Higher is better/),
        panels: [
          {
            title: "(1+1)-EA",
            symbol: [
              [10, 61],
              [300, 84],
              [10, 63],
              [300, 91],
            ],
            area: among([300, [90.5, 91.5]]),
          },
          {
            title: "Annealing",
            symbol: [
              [10, 55],
              [300, 88],
              [10, 57],
              [300, 93],
            ],
          },
        ],
      },
    ],
  ])("draws %s", async (title, expected) => {
    expect(await readChart(html, title)).toMatchObject(expected);
  });

  it("draws a larger basin as a larger circle", async () => {
    const [small, middle, large] = (await readChart(html, "Basins")).sizes;
    expect((middle - small) / (large - small)).toBeCloseTo((0.7 - 0.3) / (1 - 0.3), 9);
  });

  it("offers a chart's data as CSV", () => {
    expect(downloads(html, "csv")).toContain("from,to,count,share\n20,60,540,0.75\n60,100,180,0.25\n");
  });

  it("has each figure under its heading, and no count that only reflects a sample", () => {
    expect(readTables.html(html)).toEqual([
      among(["Operator", "swap", "insertion"], ["Annealing", "~93", "~88"]),
      among(["Ties", "13%", "~8%"]),
      among(["Operator", "swap"], ["Permutations", "1,234"]),
      among(["Mean end", "90.8", "~86.5"]),
    ]);
    expect(html).not.toMatch(/Improves|Optima: 23|~23/);
  });

  it("says what is missing, and why", () => {
    expect(html).toContain("Missing: the network for insertion, as no time.");
  });
});

describe("the report of other commands", () => {
  let html;
  beforeAll(async () => ({ html } = await renderReport([FDC, DIAMETER, ...CALCULUS, ...EXPERIMENT, DISTANCE])));

  it.each([
    ["FDC by operator", { rect: [ANY, [[-0.41236, 0], "swap"], [[0, 0.21], "reversal"], [-0.45, "swap"]] }],
    [
      "True diameters",
      {
        x: "Diameter at n = 4",
        y: "Operator",
        rect: [
          [[0, 3], "swap"],
          [5, "swap"],
        ],
      },
    ],
    [
      "Permutations at each distance",
      {
        x: "Fewest moves from the identity",
        y: "Share of permutations",
        symbol: [
          [0, 0.05],
          [1, 0.3],
          [2, 0.55],
          [3, 0.1],
        ],
      },
    ],
    [
      "Mean change of one move under lee",
      {
        x: "Mean change at n = 6",
        y: "Operator",
        rect: [
          [[0, 2.5], "swap"],
          [[0, 4.4], "scramble"],
          [3.5, "swap"],
        ],
      },
    ],
    [
      "Annealing on toy",
      {
        x: "Evaluations",
        y: "Mean best objective",
        symbol: [
          [1000, 50],
          [1000, 60],
          [1000, 40],
        ],
        area: among([1000, [58, 62]]),
      },
    ],
    ["Normalised distances", { x: "Share of the maximum", y: "Distance", rect: [[[0, 0.25], "lee"]] }],
  ])("draws %s", async (title, expected) => {
    expect(await readChart(html, title)).toMatchObject(expected);
  });

  it("marks which operators beat the baseline, and which lose", () => {
    expect(readTables.html(html)).toContainEqual([
      ["Operator", "swap", "reversal", "scramble"],
      ["1,000", "50", "60", "40"],
      ["p", "", "▲ 0.022", "▼ 0.026"],
    ]);
  });
});

it("compares problems by rank, and by FDC with its sign turned when maximising", async () => {
  const { html } = await renderReport([
    ANALYSIS,
    { ...ANALYSIS, problem: "other", sense: "min", ranking: ["insertion", "swap"] },
  ]);
  expect(readTables.html(html)[0]).toEqual([
    ["Operator", "insertion", "swap"],
    ["toy", "2", "1"],
    ["other", "1", "2"],
  ]);
  const charts = ["Exact FDC", "Sampled FDC", "Autocorrelation<"].map((title) => readChart(html, title));
  expect(await Promise.all(charts)).toMatchObject([
    {
      x: "FDC, negated when maximising",
      symbol: [
        [0.411, "toy"],
        [-0.411, "other"],
      ],
    },
    {
      symbol: [
        [0.25, "toy"],
        [-0.25, "other"],
      ],
    },
    { x: "Autocorrelation after one move", symbol: among([0.51, "~ toy"], [0.622, "other"]) },
  ]);
});

it("says on its axis that a density is sampled", async () => {
  const { html } = await renderReport({ ...ANALYSIS, density: { ...ANALYSIS.density, method: "sampled" } });
  expect((await readChart(html, "Density")).y).toBe("Share of random permutations");
});

it("draws true edit distances beside their stand-ins, and theory over several lengths", async () => {
  const [swap] = CALCULUS;
  const { html } = await renderReport([
    FDC,
    { ...FDC, editDistance: true, fdc: { swap: -0.6, reversal: 0.33 } },
    DIAMETER,
    { ...DIAMETER, n: 7, diameter: 6 },
    swap,
    {
      ...swap,
      n: 12,
      details: { lee: { ...swap.details.lee, value: 5.5, paper: { formula: "n/2", low: 6, high: 6 } } },
    },
  ]);
  const charts = ["FDC by operator", "True diameters", "Mean change of one"].map((title) => readChart(html, title));
  expect(await Promise.all(charts)).toMatchObject([
    {
      symbol: [
        [-0.6, "swap"],
        [0.33, "reversal"],
      ],
    },
    {
      x: "Permutation length n",
      text: [
        [4, "swap"],
        [7, "swap"],
      ],
      labels: [3, 6],
    },
    {
      x: "Permutation length n",
      y: "Mean change",
      line: [
        [6, 3.5],
        [12, 6],
        [6, 2.5],
        [12, 5.5],
      ],
    },
  ]);
});
