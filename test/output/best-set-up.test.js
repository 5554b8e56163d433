// The parts of a report that give the best set-up: its curves, its code and the GA's pairs.
import { parse } from "vega";
import { compile } from "vega-lite";
import { beforeAll, describe, expect, it } from "vitest";
import { codeFor } from "../../src/code/module.js";
import { renderReport } from "../../src/index.js";
import { commandsFor } from "../../src/output/report/commands.js";
import { ALL_SAMPLES_EQUAL } from "../../src/stats/intervals.js";
import { downloads, readChart } from "../support/charts.js";
import { about, advised, cell, disturbing, exactly } from "../support/made-up-advice.js";
import { HOSTILE } from "../support/results.js";
import { readTables } from "../support/tables.js";

const among = (...items) => expect.arrayContaining(items);
const headings = (html) => Array.from(html.matchAll(/<h2>(.*?)<\/h2>/g), ([, heading]) => heading);
const htmlOf = async (results) => (await renderReport(results)).html;

const EA = { algorithm: "ea", operator: "reversal" };
const ANNEALING = { algorithm: "sa", operator: "or-opt" };
const GA = { algorithm: "ga", operator: "insertion", crossover: "er", population: 40 };
const TEXTBOOK = { algorithm: "ga", operator: "swap", crossover: "pmx" };

/** Each point is its evaluations, its mean and the share of targets reached. */
const curve = (setUp, ...points) => ({
  ...setUp,
  evaluations: points.at(-1)[0],
  points: points.map(([evaluations, mean, reached]) => ({ evaluations, mean: about(mean, 10), reached })),
});

const pair = (crossover, operator, mean, verdict, fresh = true) => ({
  crossover,
  operator,
  mean: about(mean, 5),
  fresh,
  p: null,
  verdict,
});

const final = (evaluations, ...finalists) => ({
  ...finalists[0][0],
  evaluations,
  confirmed: true,
  standings: finalists.map(([setUp, mean], i) => ({
    ...setUp,
    mean: about(mean, 10),
    p: i === 0 ? null : 0.001,
    verdict: i === 0 ? "choice" : "behind",
  })),
});

/** The EA leads runs of 100, and annealing those of 1,000. */
function answered() {
  const result = advised();
  const choice = (setUp, evaluations) => ({ ...cell(evaluations, [setUp.operator], ["swap"]), ...setUp });
  const inheritance = (slope) => ({ heritability: about(slope, 0.05), copies: exactly(0), disturbs: disturbing(0.1) });
  return {
    ...result,
    summary: ["Use annealing.", "It is a tour."],
    best: { ...result.best, value: 700, proven: false },
    advice: [
      ...[100, 1000].flatMap((length) => [choice(EA, length), choice(ANNEALING, length)]),
      {
        ...choice(GA, 1000),
        crossovers: { leaders: ["er"], lead: null, untried: [] },
        standings: [
          pair("er", "insertion", 900, "choice"),
          pair("er", "swap", 880, "undecided"),
          pair("ox", "insertion", 1100, "behind"),
          pair("cx", "swap", 1300, "undecided", false),
        ],
      },
    ],
    overall: [final(100, [EA, 1500], [ANNEALING, 1900]), final(1000, [ANNEALING, 750], [EA, 800], [GA, 910])],
    against: [100, 1000].map((evaluations) => ({
      ...TEXTBOOK,
      evaluations,
      textbook: true,
      gain: about(0.5, 0.02),
      speedup: about(evaluations / 50, 1),
    })),
    crossovers: { er: inheritance(0.9), ox: inheritance(0.7), cx: inheritance(0.4) },
    convergence: {
      targets: [2000, 1000, 700],
      curves: [
        curve(EA, [1, 3500, 0], [100, 1500, 0.3]),
        curve(ANNEALING, [100, 1900, 0.2]),
        curve(ANNEALING, [1000, 750, 0.8]),
        curve(EA, [1, 3600, 0], [100, 1550, 0.25], [1000, 800, 0.7]),
        curve(GA, [1, 3400, 0], [1000, 910, 0.6]),
        curve({ ...TEXTBOOK, present: true }, [1, 3450, 0], [1000, 1500, 0.35]),
      ],
    },
  };
}

describe("the report of a best set-up", () => {
  let html;
  beforeAll(async () => (html = await htmlOf(answered())));

  it("goes from the answer through its curves and its code to the reason", () => {
    expect(headings(html).slice(0, 7)).toEqual([
      "The answer",
      "Convergence",
      "If you are bound to an algorithm",
      "The code",
      "Time to target",
      "Crossover by mutation",
      "Why: in short",
    ]);
  });

  it("starts with a link to every section, and folds just the reference", () => {
    const [contents] = /<nav[^]*<\/nav>\n<main>/.exec(html);
    const targets = Array.from(contents.matchAll(/href="#(.*?)"/g), ([, id]) => id);
    expect(targets.filter((id) => html.includes(` id="${id}"`))).toHaveLength(headings(html).length);
    expect(Array.from(html.matchAll(/<summary><h2>(.*?)</g), ([, heading]) => heading)).toEqual(
      headings(html).filter((heading) => heading.startsWith("Reference")),
    );
  });

  it("gives the gain with its interval, and marks the advice among the algorithms", () => {
    const [best, algorithms] = readTables.html(html);
    expect(best.flat().join()).toMatch(/Annealing: or-opt.*50% \(48% to 52%\).*20 \(19 to 21\)/);
    expect(algorithms.slice(1).map((column) => column.findIndex((text) => text.startsWith("<mark>")))).toEqual([1, 2]);
  });

  it("draws each algorithm's longest runs and the baseline as lines, and annealing as points", async () => {
    const chart = await readChart(html, "Best so far");
    expect(chart.line.join(" ")).toBe("1,3600 100,1550 1000,800 1,3400 1000,910 1,3450 1000,1500");
    expect(chart).toMatchObject({
      x: "Evaluations (log scale)",
      area: among([100, [1540, 1560]]),
      symbol: among([100, 1900], [1000, 750]),
      rule: among([1000, [740, 760]]),
      labels: ["best found, 700"],
      tips: among(expect.stringMatching(/^Set-up: Textbook GA: pmx and swap;.* Mean: 1,500/)),
    });
  });

  it("magnifies the ends, and names what that leaves out", async () => {
    expect(await readChart(html, "Close to the best")).toMatchObject({
      reading: expect.stringContaining("never this close: Textbook GA: pmx and swap."),
      symbol: [800, 750, 910].map((mean) => [1000, mean]),
    });
  });

  it("draws the share of targets reached", async () => {
    const chart = await readChart(html, "Targets reached");
    expect(chart.line.join(" ")).toBe("1,0 100,0.25 1000,0.7 1,0 1000,0.6 1,0 1000,0.35");
    expect(chart).toMatchObject({
      reading: expect.stringContaining("3 targets go from 2000 to 700"),
      symbol: among([100, 0.2], [1000, 0.8]),
    });
  });

  it("fills only the pairs that were tried, beside each crossover's heritability", async () => {
    const { text, labels, rect } = await readChart(html, "Mean result in the GA");
    expect(text.slice(3).map((place, i) => [...place, labels[3 + i]].join(" "))).toEqual([
      "insertion er 900",
      "swap er 880?",
      "insertion ox 1100",
      "swap cx 1300",
    ]);
    expect(rect).toEqual(among([[0, 0.9], "er"], [[0, 0.7], "ox"], [[0, 0.4], "cx"]));
  });

  it("offers each chart's data with one row for each figure", () => {
    expect(downloads(html, "csv")).toEqual(
      among(
        expect.stringContaining("\nAnnealing: or-opt,sa,or-opt,,false,1000,1000,24,750,740,760,"),
        expect.stringContaining("\nGA: er and insertion,ga,insertion,er,false,1000,1000,24,0.6,"),
        expect.stringMatching(
          /\nmean result,cx,swap,1000,1300,1295,1305,sampled,24,false,[^]*\nheritability,ox,,,0.7,/,
        ),
      ),
    );
  });

  it("has the code of the best set-up for the longest runs, and the GA's for each framework", () => {
    expect(downloads(html, "py")).toEqual(
      [
        [ANNEALING, "python"],
        [GA, "deap"],
        [GA, "pymoo"],
      ].map(([setUp, target]) => codeFor({ ...setUp, evaluations: 1000 }, target, [answered()])),
    );
    expect(html).toContain("permscape code --algorithm ga --crossover er --operator insertion --population 40");
  });
});

it("says that a plug-in has no code, and keeps the rest", async () => {
  const result = answered();
  result.advice.at(-1).crossover = "mine";
  const html = await htmlOf(result);
  expect([downloads(html, "py").length, html.match(/no code for it, as it holds a plug-in/g).length]).toEqual([1, 2]);
});

it("keeps the names of plug-ins as text in the curves and the matrix", async () => {
  const names = { insertion: HOSTILE[0], er: HOSTILE[1], reversal: HOSTILE[1], ox: HOSTILE[2] };
  const renamed = JSON.stringify(answered()).replace(/"(insertion|er|reversal|ox)"/g, (_, name) =>
    JSON.stringify(names[name]),
  );
  const html = await htmlOf(JSON.parse(renamed));
  const code = downloads(html, "json").flatMap((spec) =>
    JSON.stringify(parse(compile(JSON.parse(spec)).spec)).match(/"code":"(\\.|[^"])*"/g),
  );
  expect([html.includes("<img"), code.filter((text) => /warn|onerror/.test(text))]).toEqual([false, []]);
  expect((await readChart(html, "Mean result in the GA")).text).toContainEqual([HOSTILE[0], HOSTILE[2]]);
});

it("asks for the module of a plug-in in the present set-up", () => {
  const settings = { against: "ga,mine+swap,ox" };
  expect(commandsFor([{ ...answered(), mixes: { "mine+swap": ["mine", "swap"] }, settings }])[0]).toContain(
    "ga,<the module of mine>+swap,ox",
  );
});

it("draws the sixteen best mutations and any on which the crossovers were compared", async () => {
  const result = answered();
  const others = Array.from({ length: 20 }, (_, i) => `cycle:${i + 3}`);
  result.advice.at(-1).standings = [
    pair("er", "insertion", 900, "choice"),
    ...others.flatMap((name, i) => ["er", "ox"].map((crossover) => pair(crossover, name, 1000 + i, "behind"))),
    ...["er", "ox", "cx"].map((crossover) => pair(crossover, "swap", 2000, "behind")),
  ];
  const { text, reading } = await readChart(await htmlOf(result), "Mean result in the GA");
  expect(new Set(text.slice(3).map(([name]) => name))).toEqual(new Set(["insertion", ...others.slice(0, 15), "swap"]));
  expect(reading).toContain("5 more mutations");
});

it("puts the highest mean first when maximising", async () => {
  const [csv] = downloads(await htmlOf({ ...answered(), sense: "max" }), "csv").filter((text) =>
    text.startsWith("measure"),
  );
  expect(csv.split("\n")[1]).toMatch(/^mean result,cx,swap,.*,1,1300,true$/);
});

it.each([{ samples: 3 }, { caveat: ALL_SAMPLES_EQUAL }])("draws no band for runs with %o", async (change) => {
  const result = answered();
  Object.assign(result.convergence.curves[3].points[2].mean, change);
  const { area } = await readChart(await htmlOf(result), "Best so far");
  expect(area.filter(([evaluations]) => evaluations === 1000).map(([, [low]]) => low)).toEqual([900, 1490]);
});

it("draws no curves where only the baseline had fresh runs", async () => {
  const result = answered();
  result.convergence.curves.splice(0, 5);
  expect(headings(await htmlOf(result)).filter((heading) => /Convergence|target/.test(heading))).toEqual([]);
});

it("advises nothing on a flat objective", async () => {
  const result = answered();
  for (const landscape of Object.values(result.operators))
    landscape.figures = { ...landscape.figures, neutrality: exactly(1) };
  Object.assign(result.density, { bins: { ...result.density.bins, count: 1 }, counts: [720], mean: exactly(700) });
  expect(headings(await htmlOf(result))[1]).toMatch(/^Why: what matters/);
});

it("gives a set the same answer and code, and folds its instances", async () => {
  const analyses = ["first", "second"].map((problem) => ({ ...answered(), problem, instance: {} }));
  const [{ overall, against, advice, mixes }] = analyses;
  const verdict = {
    command: "verdict",
    problems: ["first", "second"],
    seed: 9,
    summary: ["Use annealing on both."],
    warnings: [],
    advice: advice.map((one) => ({ ...one, disagree: [] })),
    omittedCells: [],
    safest: null,
    overall,
    against,
    mixes,
  };
  const html = await htmlOf([...analyses, verdict]);
  expect(headings(html).slice(0, 3)).toEqual([
    "The answer for 2 instances together",
    "If you are bound to an algorithm",
    "The code",
  ]);
  expect(downloads(html, "py")[0]).toContain("a set of 2 instances");
  expect(html).toMatch(/<summary><h2>Instance: second<[^]*id="chart-convergence-second"/);
  expect(readTables.html(html)).toContainEqual(among(["At 1,000", "annealing with or-opt", "annealing with or-opt"]));
});
