// A section for the results of each command other than analyze.
import { algorithmOf } from "../../../algorithms/registry.js";
import type { CalculusResult } from "../../../theory/calculus/calculus.js";
import type { DiameterResult } from "../../../theory/diameter/diameter.js";
import type { FdcResult } from "../../../enumeration/result.js";
import { type Result, resultsOf } from "../../../results/result.js";
import type { ExperimentResult } from "../../../experiment/result.js";
import { SIGNIFICANCE } from "../../../stats/rank-sum.js";
import {
  baselineLabel,
  digestTable,
  experimentsIn,
  setUpHeading,
  setUpLabel,
  TEST_NOTE,
} from "../../tables/experiment.js";
import { distinct, groupBy } from "../../../support/grouping.js";
import { namerFor, problemTitle } from "../../tables/problem.js";
import { viewOf } from "../../tables/result.js";
import { type Cell, fixed, probability, significant, type Table, withoutEmptyColumns } from "../../table.js";
import { grouped } from "../../../support/words.js";
import { fdcChart } from "../charts/fdc.js";
import { experimentChart } from "../charts/search.js";
import { calculusChart, diameterChart, distanceChart, distributionChart } from "../charts/theory.js";
import { type Block, chartBlock, type Section, tableBlocks } from "../content.js";
import type { Palette } from "../theme.js";

const figureOf = (result: FdcResult | undefined, name: string): number | null =>
  result && Object.hasOwn(result.fdc, name) ? result.fdc[name] : null;

/** Each problem's results by stand-in distances, with those by true edit distances where there are both. */
export function pairedFdc(results: readonly FdcResult[]): { result: FdcResult; edit?: FdcResult }[] {
  return groupBy(results, problemTitle).flatMap((group) => {
    const [standIns, edits] = [false, true].map((wanted) =>
      group.filter(({ editDistance }) => editDistance === wanted),
    );
    const pairs =
      standIns.length === 1 &&
      edits.length === 1 &&
      Object.keys(edits[0].fdc).every((name) => Object.hasOwn(standIns[0].fdc, name));
    return pairs ? [{ result: standIns[0], edit: edits[0] }] : group.map((result) => ({ result }));
  });
}

function fdcSection(palette: Palette, results: readonly FdcResult[]): Section {
  const pairs = pairedFdc(results);
  const nameOf = namerFor(results);
  const label = (result: FdcResult): string => `${nameOf(result)}${result.editDistance ? ", true edit distance" : ""}`;
  const charts = pairs.map(({ result, edit }) =>
    fdcChart(
      palette,
      label(result),
      result.sense,
      Object.entries(result.details).map(([operator, { published }]) => ({
        operator,
        value: result.fdc[operator],
        published: published ?? null,
        editDistance: figureOf(edit, operator),
      })),
    ),
  );
  const cell = (value: number | null | undefined): Cell =>
    value === null || value === undefined ? null : fixed(value, 4);
  const { tables } = viewOf(pairs.map(({ result }) => result));
  const withEdits = withoutEmptyColumns({
    title: "Exact fitness-distance correlation",
    headers: ["Operator", ...pairs.flatMap(({ result }) => [label(result), "In paper", "True edit"])],
    rows: distinct(results.flatMap(({ fdc }) => Object.keys(fdc))).map((name) => [
      name,
      ...pairs.flatMap(({ result, edit }) =>
        [figureOf(result, name), result.details[name]?.published, figureOf(edit, name)].map(cell),
      ),
    ]),
    notes: tables[0].notes,
  });
  return {
    title: "Fitness-distance correlation",
    blocks: [
      {
        paragraph:
          "Pearson's r between the objective and the distance to the nearest global optimum, over all n! permutations.",
      },
      { table: results.some(({ editDistance }) => editDistance) && results.length > 1 ? withEdits : tables[0] },
      chartBlock(charts),
      ...tableBlocks(tables.slice(1)),
    ],
  };
}

function diameterSection(palette: Palette, results: readonly DiameterResult[]): Section {
  const longest = Math.max(...results.map(({ n }) => n));
  const [diameters, ...rest] = viewOf(results).tables;
  return {
    title: "Diameters",
    blocks: [
      { table: diameters },
      chartBlock([
        diameterChart(palette, results),
        distributionChart(
          palette,
          results.filter(({ n }) => n === longest),
        ),
      ]),
      ...tableBlocks(rest),
    ],
  };
}

/** With many lengths, the charts show them all and the tables two of them. */
function calculusSection(palette: Palette, results: readonly CalculusResult[]): Section {
  const lengths = distinct(results.map(({ n }) => n)).toSorted((a, b) => a - b);
  const tabulated = results.filter(
    ({ n, objective }) => lengths.length <= 3 || objective !== undefined || n === lengths[2] || n === lengths.at(-1),
  );
  const charts = distinct(results.flatMap(({ details }) => Object.keys(details))).map((distance) =>
    calculusChart(palette, results, distance),
  );
  return { title: "Search landscape calculus", blocks: [chartBlock(charts), ...tableBlocks(viewOf(tabulated).tables)] };
}

/** The cells of one problem and algorithm: each set-up's mean and adjusted p at each run length. */
function significanceTable(cells: readonly ExperimentResult[]): Table {
  const [{ algorithm }, baseline] = [cells[0], baselineLabel(cells[0])];
  const lengths = distinct(cells.map(({ evaluations }) => evaluations));
  const figures = (cell: ExperimentResult | undefined): Cell[] => {
    if (!cell) return [null, null];
    const { mean, pHolm, effect } = cell;
    const verdict = pHolm === null || pHolm >= SIGNIFICANCE ? "" : (effect ?? 0) > 0.5 ? "▲ " : "▼ ";
    return [
      significant(mean, 4),
      pHolm === null ? null : { value: pHolm, text: `${verdict}${probability(pHolm).text}` },
    ];
  };
  return {
    title: `${algorithmOf(algorithm).label}: mean at each run length, and p against ${baseline}`,
    headers: [setUpHeading(cells[0]), ...lengths.flatMap((length) => [grouped(length), "p"])],
    rows: groupBy(cells, setUpLabel).map((row) => [
      setUpLabel(row[0]),
      ...lengths.flatMap((length) => figures(row.find(({ evaluations }) => evaluations === length))),
    ]),
    notes: [`▲ is significantly better than ${baseline}, and ▼ worse. ${TEST_NOTE}`],
  };
}

function experimentSections(palette: Palette, results: readonly ExperimentResult[]): Section[] {
  return experimentsIn(results).map((cells) => {
    const byAlgorithm = groupBy(cells, ({ algorithm }) => algorithm);
    const blocks: Block[] = [
      chartBlock(byAlgorithm.map((group) => experimentChart(palette, group))),
      ...tableBlocks([digestTable(cells), ...byAlgorithm.map(significanceTable)]),
    ];
    const [{ problem, algorithm, acceptTies, crossovers }] = cells;
    const manner = crossovers ? ` with ${algorithmOf(algorithm).words}` : acceptTies ? ", ties accepted" : "";
    return { title: `Experiments on ${problem}${manner}`, blocks };
  });
}

export function studySections(palette: Palette, results: readonly Result[]): Section[] {
  const when = <Some>(some: Some[], section: (some: Some[]) => Section): Section[] =>
    some.length > 0 ? [section(some)] : [];
  return [
    ...when(resultsOf("fdc", results), (some) => fdcSection(palette, some)),
    ...when(resultsOf("diameter", results), (some) => diameterSection(palette, some)),
    ...when(resultsOf("calculus", results), (some) => calculusSection(palette, some)),
    ...experimentSections(palette, resultsOf("experiment", results)),
    ...when(resultsOf("distance", results), (some) => ({
      title: "Distances",
      blocks: [chartBlock(some.map(distanceChart)), ...tableBlocks(viewOf(some).tables)],
    })),
    ...when(resultsOf("eval", results), (some) => ({
      title: "Problems as read",
      blocks: tableBlocks(viewOf(some).tables),
    })),
    ...when(resultsOf("list", results), (some) => ({
      title: "What is built in",
      blocks: tableBlocks(viewOf(some).tables),
    })),
  ];
}
