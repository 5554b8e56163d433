import type { AnalyzeResult } from "../../../analysis/result.js";
import { DEFAULT_ALGORITHMS } from "../../../algorithms/registry.js";
import { rankingTable } from "../../tables/analyze.js";
import { descentsTable, moveTable, optimaTable } from "../../tables/measures.js";
import { distinct, groupBy } from "../../../support/grouping.js";
import { KIND_NAMES } from "../../../problems/kinds/registry.js";
import { grouped, listInWords, plural } from "../../../support/words.js";
import { fdcChart, jointChart } from "../charts/fdc.js";
import { instanceCharts } from "../charts/instance.js";
import { basinChart, decayChart, densityChart, levelChart, optimaCountChart } from "../charts/landscape.js";
import { networkChart } from "../charts/network.js";
import { estimateDatum } from "../charts/parts.js";
import { raceChart } from "../charts/search.js";
import { type Block, type Chart, chartBlock, type Section } from "../content.js";
import type { Palette } from "../theme.js";

/** Below this, a chart of ties would show only noise. */
const NOTABLE_NEUTRALITY = 0.02;

const FDC_SCOPES = {
  exact: "Exact FDC is taken over all permutations, against the nearest optimum.",
  sampled:
    "Sampled FDC, drawn with intervals, is taken over the solutions at which descents end, against the best known.",
};

const SAMPLED_KEY = "In the tables, ~ marks a sampled figure; all others are exact.";

/** A chart for each of the first `most` operators that has one, and a word on the rest. */
function gallery(
  result: AnalyzeResult,
  part: "joint" | "network",
  most: number,
  first: readonly Chart[],
  chartOf: (operator: string) => Chart | null,
): Block[] {
  const { ranking, operators } = result;
  const charts = ranking.flatMap((name) => chartOf(name) ?? []);
  const lacking = groupBy(
    ranking.filter((name) => !operators[name][part]),
    (name) => operators[name].omitted[part],
  );
  return [
    chartBlock([...first, ...charts.slice(0, most)]),
    ...(charts.length > most
      ? [{ paragraph: `${plural(charts.length - most, "lower-ranked operator")} left out, to keep this page small.` }]
      : []),
    ...lacking.map((names) => ({ paragraph: `None for ${listInWords(names)}: ${operators[names[0]].omitted[part]}.` })),
  ];
}

function findingBlocks(result: AnalyzeResult): Block[] {
  return [
    { paragraph: result.summary.join(" "), prominent: true },
    ...(result.warnings.length > 0 ? [{ points: result.warnings.map((warning) => `Warning: ${warning}`) }] : []),
    { table: rankingTable(result) },
  ];
}

function fdcOf(palette: Palette, { problem, sense, ranking, operators }: AnalyzeResult): Chart {
  return fdcChart(
    palette,
    problem,
    sense,
    ranking.map((operator) => ({ operator, ...estimateDatum(operators[operator].figures.fdc) })),
  );
}

export function describeProblem({ kind, n, sense }: AnalyzeResult): string {
  return `${KIND_NAMES[kind]}, n = ${grouped(n)}, to ${sense === "min" ? "minimise" : "maximise"}`;
}

/** `galleries` limits the charts that are drawn once for each operator. */
export function analysisSections(palette: Palette, result: AnalyzeResult, galleries: number): Section[] {
  const { operators, race } = result;
  const [steps, optima, descents] = [moveTable(result, false), optimaTable(result), descentsTable(result, false)];
  const methods = distinct(
    Object.values(operators).flatMap(({ figures, joint }) =>
      figures.fdc.value === null && !joint ? [] : [figures.fdc.method],
    ),
  );
  const hasPlateaus = Object.values(operators).some(
    ({ figures }) => (figures.neutrality.value ?? 0) >= NOTABLE_NEUTRALITY,
  );
  const scopes = methods.map((method) => FDC_SCOPES[method]);
  return [
    { title: "The finding", blocks: findingBlocks(result) },
    { title: "The instance", blocks: [chartBlock([...instanceCharts(result), densityChart(result)])] },
    {
      title: "Objective and distance",
      blocks: [
        {
          paragraph: `Fitness-distance correlation (FDC) asks whether better solutions lie closer to the best, by each operator's own distance. ${scopes.join(" ")}`,
        },
        ...gallery(
          result,
          "joint",
          galleries,
          [fdcOf(palette, result)],
          (name) => operators[name].joint && jointChart(palette, result, name, operators[name].joint),
        ),
      ],
    },
    {
      title: "Ruggedness and neutrality",
      blocks: [
        { paragraph: `These measures start from a uniformly random permutation. ${SAMPLED_KEY}` },
        { table: steps },
        chartBlock([
          decayChart(palette, result),
          levelChart(palette, result, "evolvability"),
          ...(hasPlateaus ? [levelChart(palette, result, "neutrality")] : []),
        ]),
      ],
    },
    {
      title: "Local optima and basins",
      blocks: [
        {
          paragraph:
            "A local optimum has no better neighbour, and its basin is every start from which descent ends there.",
        },
        chartBlock([optimaCountChart(palette, result), basinChart(palette, result)]),
        { table: optima },
        { table: descents },
      ],
    },
    {
      title: "Local optima networks",
      blocks: [
        {
          paragraph:
            "An escape is two random moves and a new descent. With one funnel, escaping again and again leads to the best; with several, it can end in the wrong one. Of a large network, only the best optima are drawn.",
        },
        ...gallery(
          result,
          "network",
          galleries,
          [],
          (name) => operators[name].network && networkChart(palette, result, name, operators[name].network),
        ),
      ],
    },
    {
      title: "The race",
      blocks: [
        {
          paragraph: `The ranking rests on these ${plural(race.runs, "run")} of each algorithm with each operator. Annealing is one run of ${grouped(race.evaluations)} evaluations, read along the way, so it starts hot. The EA ${race.acceptTies ? "accepts" : "rejects"} ties.`,
        },
        chartBlock(DEFAULT_ALGORITHMS.map((algorithm) => raceChart(palette, result, algorithm))),
      ],
    },
  ];
}

/** One problem among several. Without `withCharts` it is only the finding. */
export function briefSection(palette: Palette, result: AnalyzeResult, withCharts: boolean): Section {
  const charts = [
    ...DEFAULT_ALGORITHMS.map((algorithm) => raceChart(palette, result, algorithm)),
    fdcOf(palette, result),
    basinChart(palette, result),
  ];
  return {
    title: result.problem,
    blocks: [
      { paragraph: `${describeProblem(result)}. ${SAMPLED_KEY}` },
      ...findingBlocks(result),
      ...(withCharts ? [chartBlock(charts)] : []),
      { table: moveTable(result, false) },
    ],
  };
}
