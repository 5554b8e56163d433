import { landscapeOf } from "../../analysis/advice/claim.js";
import { isFlat, summaryToShow } from "../../analysis/advice/finding.js";
import type { VerdictResult } from "../../analysis/advice/result.js";
import { safestSentence } from "../../analysis/advice/sentences.js";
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
import { algorithmsTable, answerRecords, finalsTable, LENGTHS_NOTE, overallTable, simplerNote } from "./answer.js";
import { codeLines } from "./code-command.js";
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

function bestSentence({ best, density, settings, instance }: AnalyzeResult, withRandom = true): string {
  const tours =
    best.distinctTours === null
      ? ""
      : `, or ${plural(best.distinctTours, instance.route ? "distinct route" : "distinct tour")}`;
  const value = significant(best.value, 12).text;
  const top = best.proven
    ? `The optimum is ${value} (${plural(best.count ?? 0, "permutation")}${tours}).`
    : `The best found${settings.solution === undefined ? "" : " or given"} is ${value}, which is not proven optimal.`;
  if (!withRandom) return top;
  return `${top} A random permutation has ${estimateCell(density.mean, digits(5)).text} on average, with a standard deviation of ${density.method === "sampled" ? "~" : ""}${significant(density.sd, 4).text}.`;
}

function solutionLines({ best: { labelled } }: AnalyzeResult): string[] {
  return labelled ? [`Best solution: ${solutionInWords(labelled)}`] : [];
}

const withNotes = (table: Table, notes: readonly string[]): Table => ({
  ...table,
  notes: [...(table.notes ?? []), ...notes],
});

/** `grid` stands in where a result has no `overall`, and follows it in the details. */
function answerTables(title: string, result: AnalyzeResult | VerdictResult, grid: Table, details: boolean): Table[] {
  const { advice = [], overall = [], against = [], omittedCells = [], safest = null } = result;
  if (overall.length === 0) return [grid];
  const answered = { ...result, advice, overall, against, omittedCells, safest };
  const best = overallTable(`What to run on ${title}`, answered, details);
  if (!details) {
    const each = algorithmsTable(answered);
    const means = overall[0].standings[0].mean ? ", and its mean result" : "";
    return [best, { ...each, title: `${each.title}: its best set-up${means}` }];
  }
  const instances = result.command === "verdict" ? result.problems.length : 1;
  const safestOne = safest ? [safestSentence(answered, Infinity, instances)] : [];
  return [
    best,
    finalsTable(answered),
    { ...grid, notes: [...safestOne, ...simplerNote(advice), ...(grid.notes ?? [])] },
  ];
}

function tablesOf(result: AnalyzeResult, details: boolean): Table[] {
  const { advice } = result;
  if (!advice) return [rankingTable(result), ...measureTables(result, details)];
  const [first, ...more] = answerTables(problemTitle(result), result, adviceTable(result, details), details);
  const best = bestSentence(result, details || !result.overall);
  const answer = [withNotes(first, [best, ...solutionLines(result)]), ...more];
  if (!details) return result.overall ? answer : [...answer, evidenceTable(result)];
  return [
    ...answer,
    frameworksTable(result),
    ...inGridOrder(advice).map(standingsTable),
    evidenceTable(result),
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
  const hasAnswer = verdicts.length > 0 || !results.every(({ overall, ...result }) => overall && isFlat(result));
  const ofSet = verdicts.flatMap((verdict) => [
    ...answerTables(
      `${plural(verdict.problems.length, "instance")} together`,
      verdict,
      verdictTable(verdict, details),
      details,
    ),
    ...(details ? [frameworksTable(verdict)] : []),
    ...(details || !verdict.overall ? [instancesTable(results)] : []),
  ]);
  const shown = (verdicts.length > 0 || !hasAnswer) && !details ? [] : results;
  const tables = withoutEmptyTables([...ofSet, ...shown.flatMap((result) => tablesOf(result, details))]);
  const answers = verdicts.length > 0 ? verdicts : results;
  const summaries = answers.map(summaryToShow);
  const key = [
    ...(hasAnswer && answers.some(({ overall }) => overall?.length) ? [LENGTHS_NOTE] : []),
    ...(shown.length > 0 ? ["~ marks a sampled figure."] : []),
    ...(details ? [] : ["--details has every race and measure."]),
  ];
  return {
    lead: summaries.map(([answer]) => answer),
    tables,
    closing: [...summaries.map(([, ...reason]) => reason.join(" ")), key.join(" ")].filter(Boolean),
    commands: hasAnswer && answers.length === 1 && results.length > 0 ? codeLines(answers[0], results) : [],
    data: tableOfRecords([
      ...results.flatMap(figureRecords),
      ...results.flatMap(adviceRecords),
      ...results.flatMap(reasonRecords),
      ...results.flatMap(crossoverRecords),
      ...verdicts.flatMap(verdictRecords),
      ...results.flatMap((result) => answerRecords(result).map((record) => ({ ...problemRecord(result), ...record }))),
      ...verdicts.flatMap(answerRecords),
    ]),
  };
}
