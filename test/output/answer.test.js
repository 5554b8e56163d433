// The parts of a report that give the advice, its reason and the instance.
import { beforeAll, describe, expect, it } from "vitest";
import { renderReport } from "../../src/index.js";
import { instanceCharts } from "../../src/output/report/charts/instance.js";
import { filledRows } from "../../src/output/report/content.js";
import { readChart } from "../support/charts.js";
import { advised, cell, exactly } from "../support/made-up-advice.js";
import { readTables } from "../support/tables.js";

const among = (...items) => expect.arrayContaining(items);
const headings = (html) => Array.from(html.matchAll(/<h2>(.*?)<\/h2>/g), ([, heading]) => heading);

/** The rows of the first grid of advice, each cell as its lines. */
function readGrid(html) {
  const rows = /<table class="advice">[^]*?<\/table>/.exec(html)[0].match(/<tr>.*?<\/tr>/g);
  return rows.map((row) =>
    row.match(/<t[hd][ >].*?<\/t[hd]>/g).map((text) =>
      text
        .replaceAll("<wbr>", "")
        .split(/<[^>]*>/)
        .filter(Boolean),
    ),
  );
}

const LABELS = ["Ash", "Bow", "Cue", "Dale", "Elm", "Fen"];

describe("the report of advice without a best set-up of all, as 0.2.0 gave it", () => {
  let html;
  beforeAll(async () => {
    const result = advised();
    result.advice.push({ ...cell(1000, ["or-opt", "reversal"], ["swap"]), algorithm: "sa" });
    result.omittedCells = [{ algorithm: "sa", evaluations: 100_000, reason: "it costs too much" }];
    result.operators["or-opt"].escapedBy.swap = { ...exactly(0.2), caveat: "it is luck" };
    result.best = { ...result.best, proven: false, solution: [2, 0, 1, 5, 4, 3] };
    result.instance = {
      title: "Six jobs",
      labels: LABELS,
      machineLabels: ["Saw", "Mill"],
      matrices: [],
      schedule: {
        block: 1,
        starts: [
          [0, 2, 3, 8, 9, 12],
          [2, 6, 9, 10, 14, 17],
        ],
        ends: [
          [2, 3, 8, 9, 12, 13],
          [6, 9, 10, 14, 17, 20],
        ],
      },
    };
    ({ html } = await renderReport(result));
  });

  it("goes from the answer through the reason and the instance to the reference", () => {
    expect(
      headings(html)
        .slice(0, 7)
        .map((heading) => heading.split(":")[0]),
    ).toEqual(["The answer", "The race", "Why", "Why", "Why", "The instance and its best solution", "Reference"]);
  });

  it("has a grid of algorithm by length, with leads, peers and what was left out", () => {
    const lead = (over) => `4.1% ahead of ${over} (3.1% to 5.1%)`;
    expect(readGrid(html)).toEqual([
      [["Algorithm"], ["1,000 evaluations"], ["100,000 evaluations"]],
      [["(1+1)-EA"], ["reversal", lead("or-opt")], ["reversal+or-opt", lead("reversal")]],
      [["Annealing"], ["or-opt", "Ties with reversal", lead("swap")], ["No advice: it costs too much."]],
    ]);
  });

  it("names the advised operators in other frameworks", () => {
    expect(readTables.html(html)[0]).toEqual([
      ["Operator", "reversal", "A mix"],
      among(expect.stringContaining("DEAP: mutInversion")),
    ]);
  });

  it("marks the leaders among the means", () => {
    expect(readTables.html(html)).toContainEqual(
      among(
        ["Operator", "reversal+or-opt", "reversal", "or-opt", "swap"],
        ["Annealing, 1,000", "", "<mark>~750</mark>", "<mark>~720</mark>", "~780"],
      ),
    );
  });

  it("marks who may gain most at each level, and puts a caveat with the operator that leaves", () => {
    expect(readTables.html(html)).toContainEqual([
      ["Operator", "swap", "reversal", "or-opt"],
      ["At 3,600", "<mark>~20</mark>", "<mark>~18</mark>", "<mark>~19</mark>"],
      ["At 2,100", "~4", "<mark>~9</mark>", "~6"],
      ["At 760", "~0.01", "~0.02", "<mark>~0.07</mark>"],
    ]);
    expect(html).toContain("* With swap, it is luck.");
  });

  it.each([
    [
      "Where the longest runs end",
      {
        reading: expect.stringMatching(/^Lower is better.* 100,000 evaluations/),
        panels: [
          {
            title: "(1+1)-EA",
            tips: among("Operator: reversal; Mean: 750; 95% from: 744; to: 756; Runs: 24; Verdict: behind"),
            symbol: among([720, "reversal+or-opt"], [810, "swap"]),
            rule: among([[744, 756], "reversal"]),
          },
        ],
      },
    ],
    [
      "What the objective responds to",
      {
        rect: among(["adjacency", [0, 0.8]], ["direction", [0, 0.15]]),
        rule: among(["adjacency", [0.75, 0.85]]),
        labels: ["2%", "80%", "15%", "3%", "0%"],
      },
    ],
    [
      "How much of each feature",
      {
        text: among(["adjacency", "reversal"]),
        labels: ["4%", "6%", "8%"].flatMap((adjacency) => ["30%", adjacency, "20%", "10%"]),
      },
    ],
    ["Expected gain", { symbol: among(["3,600|random", 20], ["2,100|(100)", 9], ["760|(1,000)", 0.07]) }],
    ["Chance that a move improves<", { symbol: among(["3,600|random", 0.2], ["760|(1,000)", 0.0007]) }],
    [
      "Who can go on",
      {
        x: "With a better move of",
        y: "Descents of",
        text: [
          ["reversal", "swap"],
          ["or-opt", "swap"],
          ["swap", "reversal"],
          ["or-opt", "reversal"],
          ["swap", "or-opt"],
          ["reversal", "or-opt"],
        ],
        labels: ["~97%", "~90%", "~10%", "~93%", "20%*", "~60%"],
      },
    ],
    [
      "The best schedule found, which ends at 20",
      {
        rect: among([[3, 8], "Saw"], [[17, 20], "Mill"]),
        tips: among("Job: Bow; Machine: Saw; Start: 3; End: 8"),
        labels: among(...LABELS),
      },
    ],
  ])("draws %s", async (title, expected) => {
    expect(await readChart(html, title)).toMatchObject(expected);
  });

  it("calls the instance and its solution by their names, and the best only found", () => {
    expect(html).toContain("<h1>Landscape report: Six jobs</h1>");
    expect(Array.from(html.matchAll(/<bdi>(.*?)</g), ([, label]) => label)).toEqual([
      "Cue",
      "Ash",
      "Bow",
      "Fen",
      "Elm",
      "Dale",
    ]);
    expect(html).not.toMatch(/best known|optimal schedule/);
  });
});

it("opens with a set's verdict, and names the instance that disagrees", async () => {
  const analyses = ["first", "second"].map((title, i) => ({ ...advised(), problem: `${i}.tsp`, instance: { title } }));
  const { html } = await renderReport([
    ...analyses,
    {
      command: "verdict",
      problems: ["0.tsp", "1.tsp"],
      seed: 9,
      summary: ["Use swap."],
      warnings: [],
      advice: [{ ...cell(1000, ["swap"], []), disagree: [{ index: 1, problem: "1.tsp", operator: "reversal" }] }],
      omittedCells: [],
      safest: null,
    },
  ]);
  expect([headings(html)[0], readGrid(html)[1]]).toEqual([
    "The answer for 2 instances together",
    [["(1+1)-EA"], ["swap", "Another does better on second (reversal)"]],
  ]);
});

it("labels a tour's cities, and keeps a matrix's namesakes apart", () => {
  const dataOf = (instance) => instanceCharts({ ...advised(), instance })[0].data;
  const points = LABELS.map((_, i) => [i, i * i]);
  expect(dataOf({ labels: LABELS, points })[1]).toMatchObject({ city: "Elm", x: 4, y: 16 });
  const matrix = {
    name: "M",
    rowName: "R",
    columnName: "C",
    block: 1,
    rows: [[7], [9]],
    rowLabels: ["Ash", "Ash"],
    used: [[1, 0]],
  };
  expect(dataOf({ matrices: [matrix] })).toEqual([
    { row: "1. Ash", column: 1, value: 7, used: false },
    { row: "2. Ash", column: 1, value: 9, used: true },
  ]);
});

it("widens only a chart that would stand beside a gap", () => {
  const [half, whole] = [false, true].map((wide) => ({ data: [{}], spec: { width: 390 }, wide }));
  const { charts } = filledRows([half, whole, half, half, { ...half, data: [] }, half]);
  expect(charts.map(({ wide }) => wide)).toEqual([true, true, false, false, true]);
});
