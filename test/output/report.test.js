import { readdirSync, readFileSync } from "node:fs";
import { View, parse } from "vega";
import { compile } from "vega-lite";
import { beforeAll, describe, expect, it } from "vitest";
import {
  analyze,
  calculus,
  experiment,
  fdc,
  formatResults,
  loadResults,
  renderReport,
  searchAlgorithms,
} from "../../src/index.js";
import { downloads } from "../support/charts.js";
import { workspace } from "../support/cli.js";
import { HOSTILE_SHOP } from "../support/made-up-instances.js";
import { hostileAnalysis } from "../support/results.js";

const { output, path, refusal, write } = workspace();
const OPTIONS = { n: 6, operators: ["swap", "reversal", "cycle:3"], runs: 4, evaluations: 1000 };

let result;
let report;
beforeAll(async () => {
  result = await analyze("random:qap", OPTIONS);
  report = await renderReport(result);
});

describe("a problem's report", () => {
  it("opens with the finding, and ends with how to reproduce it", () => {
    const [finding, chart] = [result.summary[0], "<svg"].map((part) => report.html.indexOf(part));
    expect([finding > 0, finding < chart]).toEqual([true, true]);
    expect(report.html).toContain(
      "permscape report random:qap --operator swap --operator reversal --operator cycle:3 --algorithm ea --algorithm sa --evaluations 1000 --runs 4 --n 6 --seed 1",
    );
  });

  it("gives every chart a title, two axis titles, a text alternative and three downloads", () => {
    const figures = report.html.match(/<figure[^]*?<\/figure>/g);
    expect(figures).toHaveLength(report.figures.length);
    for (const figure of figures) {
      expect(figure).toMatch(/<h3>.+<\/h3>[^]*<svg[^>]* role="img" aria-label="[^"]{20}/);
      expect([
        figure.match(/<g class="[^"]*role-axis-title/g).length >= 2,
        figure.match(/<a download/g).length,
        /NaN|undefined/.test(figure),
      ]).toEqual([true, 3, false]);
    }
  });

  it("says how to read each chart, and once for the two matrices", () => {
    const captions = Array.from(report.html.matchAll(/<figcaption><h3>(.*?)<\/h3>(<p>.+?\.<\/p>)?/g));
    expect(captions.filter(([, , reading]) => !reading).map(([, title]) => title)).toEqual(["Second matrix"]);
  });

  it("offers specifications that draw on their own", async () => {
    const spec = JSON.parse(downloads(report.html, "json")[0]);
    expect(await new View(parse(compile(spec).spec), { renderer: "none" }).toSVG()).toContain(
      "Best so far, by evaluations",
    );
  });

  it("has the same bytes from the problem, from saved results and from the library", () => {
    write("saved.json", formatResults(result, "json"));
    output("report", "saved.json", "--figures", "figures");
    output(
      "report",
      "random:qap",
      "--n",
      6,
      "--evaluations",
      1000,
      "--runs",
      4,
      ...OPTIONS.operators.flatMap((name) => ["--operator", name]),
      ...["ea", "sa"].flatMap((name) => ["--algorithm", name]),
      "--out",
      "direct.html",
    );
    expect(
      ["reports/saved.html", "direct.html"].map((name) => readFileSync(path(name), "utf8") === report.html),
    ).toEqual([true, true]);
    expect(readdirSync(path("figures"))).toEqual(report.figures.map(({ name }) => name).toSorted());
  });
});

it.each([
  ["the library's default", OPTIONS],
  [
    "all algorithms and their parts",
    {
      ...OPTIONS,
      algorithms: searchAlgorithms,
      crossovers: ["ox", "cx"],
      population: 12,
      kick: "scramble",
      against: "ga,insertion,er",
      acceptTies: true,
    },
  ],
])("prints a command that repeats an analysis of %s", async (_, options) => {
  const analysis = await analyze("random:qap", options);
  const [, command] = /<footer[^]*<pre>permscape (.*)<\/pre>/.exec((await renderReport(analysis)).html);
  const [repeated] = JSON.parse(output(...command.split(" "), "--json", "--out", "again.html")).results;
  const [first] = JSON.parse(formatResults(analysis, "json")).results;
  expect(repeated).toEqual({ ...first, settings: { algorithms: ["ea", "sa"], ...first.settings } });
  expect(command.includes("--algorithm")).toBe(!options.algorithms);
});

it("compares several problems side by side", async () => {
  const { html } = await renderReport([result, { ...result, problem: "random:lop" }]);
  expect(html).toMatch(/Side by side[^]*For the longest runs, use .* on random:qap .*; .* on random:lop/);
});

it("keeps separate runs apart", async () => {
  const compared = (operator) => experiment("paper:qap", { operators: [operator], evaluations: 100, runs: 5 });
  const changes = (seed) => calculus({ problem: "random:qap", n: 5, operators: ["swap"], seed });
  const correlations = [1, 2].map((seed) => fdc("random:qap", { n: 5, seed }));
  const { html } = await renderReport(
    (await Promise.all([compared("reversal"), compared("cycle:3"), changes(1), changes(2), ...correlations])).flat(),
  );
  expect(
    [
      /<h2>Experiments on/g,
      /<h3>Mean absolute change/g,
      /<h3>FDC by operator: random:qap \(n = 5, seed \d/g,
      /^permscape calculus/gm,
    ].map((part) => html.match(part).length),
  ).toEqual([2, 2, 2, 2]);
});

it("keeps users' names as text", async () => {
  const hostile = await hostileAnalysis();
  const { html, figures } = await renderReport({ ...hostile, instance: HOSTILE_SHOP });
  // A title is the one place where a name meets an expression, as a string that Vega quotes itself.
  const specs = downloads(html + (await renderReport([hostile, hostile])).html, "json").map((spec) =>
    JSON.stringify(parse(compile({ ...JSON.parse(spec), title: undefined }).spec)),
  );
  expect(
    specs.flatMap((spec) => spec.match(/"code":"(\\.|[^"])*"/g)).filter((code) => /warn|onerror/.test(code)),
  ).toEqual([]);
  for (const text of [html, ...figures.map(({ svg }) => svg)]) expect(text).not.toContain("<img");
  expect([html.match(/<\/script>/g).length, figures.every(({ name }) => /^[\w-]+\.svg$/.test(name))]).toEqual([
    1,
    true,
  ]);
  const cells = downloads(html, "csv").flatMap((csv) => csv.split(/[\n,]/));
  expect([cells.some((cell) => cell.startsWith("'=1+1")), cells.some((cell) => /^"?=/.test(cell))]).toEqual([
    true,
    false,
  ]);
});

describe("a saved result", () => {
  const altered = (change) => {
    const saved = JSON.parse(formatResults(result, "json"));
    change(saved, saved.results[0]);
    return write("altered.json", JSON.stringify(saved));
  };

  it.each([
    [
      "an expression in place of a name",
      (_, first) => (first.ranking[0] = { signal: "warn(1)" }),
      /damaged at results\.0\.ranking\.0/,
    ],
    ["a missing part", (_, first) => delete first.race, /damaged at results\.0\.race/],
    ["too few labels", (_, first) => (first.instance.labels = ["one"]), /labels are not one for each/],
    [
      "a schedule of other jobs",
      (_, first) => (first.instance.schedule = { block: 1, starts: [[0]], ends: [[1]] }),
      /schedule does not fit/,
    ],
    ["a newer format", (saved) => (saved.schemaVersion = 4), /newer format/],
  ])("is refused with %s", async (_, change, cause) => {
    await expect(loadResults(altered(change))).rejects.toThrow(cause);
  });

  it("is refused when it is cut short, or is other JSON", () => {
    expect(refusal("report", write("cut.json", formatResults(result, "json").slice(0, 900)))).toMatch(/cut short/);
    expect(refusal("report", write("other.json", "[1]"))).toMatch(/not a result/);
  });
});
