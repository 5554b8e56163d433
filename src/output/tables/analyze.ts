import { landscapeOf } from "../../analysis/advice/claim.js";
import { summaryToShow } from "../../analysis/advice/finding.js";
import type { VerdictResult } from "../../analysis/advice/result.js";
import { resultsOf } from "../../results/result.js";
import {
  adviceRecords,
  adviceTable,
  frameworksTable,
  inGridOrder,
  instancesTable,
  standingsTable,
  verdictRecords,
  verdictTable,
} from "./advice.js";
import type { AnalyzeResult } from "../../analysis/result.js";
import { algorithmOf, DEFAULT_ALGORITHMS } from "../../algorithms/registry.js";
import type { Estimate } from "../../stats/estimate.js";
import { plural } from "../../support/words.js";
import { type Cell, significant, type Table, tableOfRecords, type View, withoutEmptyTables } from "../table.js";
import { crossoverRecords, crossoverTable } from "./crossovers.js";
import { estimateCell, estimateRecord, intervalCell } from "./estimate.js";
import { digits, measureTables } from "./measures.js";
import { problemRecord, problemTitle } from "./problem.js";
import { evidenceTable, reasonTables, withDisturbs } from "./reasons.js";
import { solutionInWords } from "./solution.js";

/** The one race of a result of 0.1.0, which has no advice. */
export function rankingTable(result: AnalyzeResult): Table {
  const { ranking, race } = result;
  const finalOf = (name: string, algorithm: string): Estimate[] =>
    race.entries
      .filter((entry) => entry.operator === name && entry.algorithm === algorithm)
      .flatMap(({ curve }) => curve.slice(-1));
  return {
    title: `Ranking for ${problemTitle(result)}: mean best objective in the race`,
    headers: [
      "Operator",
      "Rank",
      ...DEFAULT_ALGORITHMS.flatMap((algorithm) => [algorithmOf(algorithm).label, "95% interval"]),
      "Leader",
    ],
    rows: ranking.map((name, i) => [
      name,
      i + 1,
      ...DEFAULT_ALGORITHMS.flatMap((algorithm) => finalOf(name, algorithm)).flatMap((final) => [
        estimateCell(final),
        intervalCell(final.interval, digits(4)),
      ]),
      race.leaders.includes(name) ? "yes" : null,
    ]),
    notes: [bestSentence(result)],
  };
}

function bestSentence({ best, density, settings, instance }: AnalyzeResult): string {
  const tours =
    best.distinctTours === null
      ? ""
      : `, or ${plural(best.distinctTours, instance.route ? "distinct route" : "distinct tour")}`;
  const value = significant(best.value, 12).text;
  const top = best.proven
    ? `The optimum is ${value} (${plural(best.count ?? 0, "permutation")}${tours}).`
    : `The best found${settings.solution === undefined ? "" : " or given"} is ${value}, which is not proven optimal.`;
  return `${top} A random permutation has ${estimateCell(density.mean, digits(5)).text} on average, with a standard deviation of ${density.method === "sampled" ? "~" : ""}${significant(density.sd, 4).text}.`;
}

function solutionLines({ best: { labelled } }: AnalyzeResult): string[] {
  return labelled ? [`Best solution: ${solutionInWords(labelled)}`] : [];
}

function tablesOf(result: AnalyzeResult, details: boolean): Table[] {
  const { advice } = result;
  if (!advice) return [rankingTable(result), ...measureTables(result, details)];
  const grid = adviceTable(result, details);
  const answer = { ...grid, notes: [...(grid.notes ?? []), bestSentence(result), ...solutionLines(result)] };
  if (!details) return [answer, evidenceTable(result)];
  return [
    answer,
    frameworksTable(result),
    ...inGridOrder(advice).map(standingsTable),
    ...reasonTables(result),
    crossoverTable(result),
    ...measureTables(result, true),
  ];
}

type Row = Record<string, Cell | undefined>;

function figureRecords(result: AnalyzeResult): Row[] {
  return result.ranking.flatMap((operator, i) =>
    Object.entries<Estimate>({ ...result.operators[operator].figures }).map(([measure, estimate]) => ({
      ...problemRecord(result),
      operator,
      rank: i + 1,
      measure,
      ...estimateRecord(estimate),
    })),
  );
}

function reasonRecords(result: AnalyzeResult): Row[] {
  const { features = {}, featureFit, gainLevels = [] } = result;
  const row = (measure: string, estimate: Estimate, more?: Row): Row => ({
    ...problemRecord(result),
    measure,
    ...estimateRecord(estimate),
    ...more,
  });
  return [
    ...Object.entries<Estimate>(features).map(([feature, share]) => row("featureShare", share, { feature })),
    ...(featureFit ? [row("featureFit", featureFit)] : []),
    ...gainLevels.map(({ objective, evaluations }) => row("levelObjective", objective, { evaluations })),
    ...withDisturbs(result).flatMap((operator) => {
      const { disturbs = {}, gains = [], escapedBy = {} } = landscapeOf(result, operator);
      return [
        ...Object.entries<Estimate>(disturbs).map(([feature, share]) => row("disturbs", share, { operator, feature })),
        ...gains.flatMap(({ chance, expected }, level) => {
          const at = { operator, evaluations: gainLevels[level].evaluations };
          return [row("gainChance", chance, at), row("expectedGain", expected, at)];
        }),
        ...Object.entries(escapedBy).map(([by, share]) => row("escapedBy", share, { operator, by })),
      ];
    }),
  ];
}

/** A set's verdict comes first, and stands for its analyses unless `details` are asked for. */
export function analyzeView(all: readonly (AnalyzeResult | VerdictResult)[], details = false): View {
  const [results, verdicts] = [resultsOf("analyze", all), resultsOf("verdict", all)];
  const ofSet = verdicts.flatMap((verdict) => [
    verdictTable(verdict, details),
    ...(details ? [frameworksTable(verdict)] : []),
    instancesTable(results),
  ]);
  const shown = verdicts.length > 0 && !details ? [] : results;
  const tables = withoutEmptyTables([...ofSet, ...shown.flatMap((result) => tablesOf(result, details))]);
  const key = `~ marks a sampled figure; all others are exact.${details ? "" : " --details has the intervals and every measure."}`;
  return {
    lead: (verdicts.length > 0 ? verdicts : results)
      .map(summaryToShow)
      .flatMap(([answer, ...reason]) => (reason.length > 0 ? [answer, reason.join(" ")] : [answer])),
    tables: tables.map((table, i) =>
      i === tables.length - 1 && shown.length > 0 ? { ...table, notes: [...(table.notes ?? []), key] } : table,
    ),
    data: tableOfRecords([
      ...results.flatMap(figureRecords),
      ...results.flatMap(adviceRecords),
      ...results.flatMap(reasonRecords),
      ...results.flatMap(crossoverRecords),
      ...verdicts.flatMap(verdictRecords),
    ]),
  };
}
