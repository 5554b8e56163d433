// The classic landscape measures, which follow the answer and its reason.
import type { AnalyzeResult } from "../../../analysis/result.js";
import type { Estimate } from "../../../stats/estimate.js";
import { distinct, groupBy } from "../../../support/grouping.js";
import { listInWords, plural } from "../../../support/words.js";
import { type Table, textOf } from "../../table.js";
import { descentsTable, moveTable, optimaTable } from "../../tables/measures.js";
import { fdcChart } from "../charts/fdc.js";
import { jointChart } from "../charts/joint.js";
import { basinChart, decayChart, levelChart, optimaCountChart } from "../charts/landscape.js";
import { networkChart } from "../charts/network.js";
import { estimateDatum } from "../charts/parts.js";
import { type Block, filledRows, REFERENCE, type Section } from "../content.js";
import type { Palette } from "../theme.js";
import { remarksOn } from "./reason.js";

type Method = Estimate["method"];
const METHODS: readonly Method[] = ["exact", "sampled"];

/** Below this, a chart of ties would show only noise. */
const NOTABLE_NEUTRALITY = 0.05;

/** A column that is the same for all operators becomes a note, and a table without rows leaves only its notes. */
function measureBlocks(table: Table): Block[] {
  const { headers, rows, notes = [] } = table;
  if (rows.length === 0) return notes.map((note) => ({ note }));
  const varies = (_: unknown, column: number): boolean =>
    column === 0 || rows.length === 1 || distinct(rows.map((row) => textOf(row[column]))).length > 1;
  if (headers.filter(varies).length === 1) return [{ table }];
  const same = headers.flatMap((header, column) =>
    varies(header, column) ? [] : [`${header}: ${textOf(rows[0][column])}`],
  );
  const shared = same.length > 0 ? [`The same for every operator. ${same.join("; ")}.`] : [];
  return [
    {
      table: {
        ...table,
        headers: headers.filter(varies),
        rows: rows.map((row) => row.filter(varies)),
        notes: [...shared, ...notes],
      },
    },
  ];
}

function leftOut(names: readonly string[], most: number): Block[] {
  return names.length > most
    ? [{ note: `${plural(names.length - most, "lower-ranked operator")} left out, to keep this page small.` }]
    : [];
}

function fdcSection(palette: Palette, result: AnalyzeResult, method: Method, most: number): Section {
  const { problem, sense, ranking, operators, settings } = result;
  const names = ranking.filter((name) => operators[name].figures.fdc.method === method);
  const drawn = names.filter((name) => operators[name].joint);
  const data = names.map((operator) => ({ operator, ...estimateDatum(operators[operator].figures.fdc) }));
  const bars = fdcChart(palette, problem, sense, data, method);
  const scope =
    method === "exact"
      ? "It is taken over all permutations, against the nearest optimum."
      : `Here it is sampled among the solutions at which descents end, against ${settings.solution === undefined ? "the best found" : "the given solution"}. That is another quantity than FDC over all permutations, so do not compare the two.`;
  const distances = groupBy(
    names.filter((name) => operators[name].distance !== null),
    (name) => operators[name].distance,
  ).map((group) => `${operators[group[0]].distance} for ${listInWords(group)}`);
  const figures: Block[] = [
    {
      paragraph: `Fitness-distance correlation (FDC) asks whether better solutions lie closer to the best, by each operator's own distance. ${scope}`,
    },
    filledRows([bars, jointChart(result, drawn.slice(0, most), method)]),
    ...leftOut(drawn, most),
    { note: `The distances are ${distances.join("; ")}.` },
  ];
  return {
    ...REFERENCE,
    title: `${method} FDC`,
    blocks: [
      ...(bars.data.length + drawn.length > 0 ? figures : []),
      ...remarksOn(result, names, "FDC", (landscape) => [landscape.figures.fdc]),
    ],
  };
}

function ruggednessSection(palette: Palette, result: AnalyzeResult): Section {
  const hasPlateaus = Object.values(result.operators).some(
    ({ figures }) => (figures.neutrality.value ?? 0) >= NOTABLE_NEUTRALITY,
  );
  return {
    ...REFERENCE,
    title: "ruggedness and neutrality",
    blocks: [
      {
        paragraph:
          "These measures start from a uniformly random permutation. In the tables, ~ marks a sampled figure; all others are exact.",
      },
      filledRows([
        decayChart(palette, result),
        // Gain by level says the same, and goes on down to good solutions.
        ...(result.gainLevels?.length ? [] : [levelChart(palette, result, "evolvability")]),
        ...(hasPlateaus ? [levelChart(palette, result, "neutrality")] : []),
      ]),
      ...measureBlocks(moveTable(result, false)),
    ],
  };
}

function optimaSection(palette: Palette, result: AnalyzeResult): Section {
  return {
    ...REFERENCE,
    title: "local optima and basins",
    blocks: [
      {
        paragraph:
          "A local optimum has no better neighbour, and its basin is every start from which descent ends there. Optima are only counted where all were found, since a sample's count reflects its size.",
      },
      filledRows([optimaCountChart(palette, result), basinChart(palette, result)]),
      ...[optimaTable(result), descentsTable(result, false)].flatMap(measureBlocks),
    ],
  };
}

function networkSection(result: AnalyzeResult, palette: Palette, most: number): Section {
  const { ranking, operators } = result;
  const drawn = ranking.filter((name) => operators[name].network);
  const charts = METHODS.map((method) =>
    networkChart(
      palette,
      result,
      drawn.slice(0, most).filter((name) => operators[name].network?.method === method),
      method,
    ),
  );
  const paragraph =
    "Local optima are joined where two random moves and a new descent lead from one to another. Of a large network, only the best optima are drawn.";
  return {
    ...REFERENCE,
    title: "local optima networks",
    blocks: [
      ...(drawn.length > 0 ? [{ paragraph }, filledRows(charts), ...leftOut(drawn, most)] : []),
      ...remarksOn(result, ranking, "the network", ({ omitted }) => [{ reason: omitted.network }]),
    ],
  };
}

/** `most` limits the panels that are drawn once for each operator. */
export function referenceSections(palette: Palette, result: AnalyzeResult, most: number): Section[] {
  return [
    ...METHODS.map((method) => fdcSection(palette, result, method, most)),
    ruggednessSection(palette, result),
    optimaSection(palette, result),
    networkSection(result, palette, most),
  ];
}
