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
import type { FigureColumn } from "../../analysis/measures/model.js";
import { MEASURES } from "../../analysis/measures/registry.js";
import type { AnalyzeResult, DescentRule, OperatorLandscape } from "../../analysis/result.js";
import { algorithmOf, DEFAULT_ALGORITHMS } from "../../algorithms/registry.js";
import type { Estimate } from "../../stats/estimate.js";
import { grouped, listInWords, plural } from "../../support/words.js";
import { estimateCell, estimateRecord, type NumberStyle, intervalCell } from "./estimate.js";
import { distinct, groupBy } from "../../support/grouping.js";
import { problemRecord, problemTitle } from "./problem.js";
import {
  type Figure,
  fixed,
  percent,
  significant,
  type Table,
  tableOfRecords,
  type View,
  withoutEmptyColumns,
} from "../table.js";

type Column = [key: keyof OperatorLandscape["figures"], header: string, style: NumberStyle];

const count = (value: number): Figure => ({ value, text: grouped(value) });
const digits =
  (shown: number): NumberStyle =>
  (value) =>
    significant(value, shown);
const STYLES = { correlation: (value: number): Figure => fixed(value, 3), percent, count };

function columnsOf(wanted: FigureColumn["table"]): Column[] {
  return MEASURES.flatMap(({ columns = [] }) => columns)
    .filter(({ table }) => table === wanted)
    .map(({ key, heading, style }) => [key, heading, typeof style === "number" ? digits(style) : STYLES[style]]);
}

const RULES: Record<DescentRule, string> = { best: "best move", first: "first better", random: "random, cut off" };

/** One note for each reason, naming the columns and the operators that it concerns. */
function omissions({ ranking, operators }: AnalyzeResult, columns: readonly Column[]): string[] {
  const gaps = columns.flatMap(([key, header]) =>
    ranking.flatMap((name) =>
      operators[name].figures[key]?.reason ? [{ header, name, reason: operators[name].figures[key].reason }] : [],
    ),
  );
  return groupBy(gaps, ({ reason }) => reason).map((group) => {
    const names = distinct(group.map(({ name }) => name));
    return `No ${listInWords(distinct(group.map(({ header }) => `"${header}"`)), "or")}${names.length < ranking.length ? ` for ${listInWords(names)}` : ""}: ${group[0].reason}.`;
  });
}

function figureTable(result: AnalyzeResult, title: string, columns: readonly Column[], withIntervals: boolean): Table {
  const shown = columns.filter(([key]) =>
    Object.values(result.operators).some(({ figures }) => (figures[key]?.value ?? null) !== null),
  );
  const cells = (estimate: Estimate | undefined, style: NumberStyle): Table["rows"][number] => [
    estimate ? estimateCell(estimate, style) : null,
    withIntervals ? intervalCell(estimate?.interval, style) : null,
  ];
  return withoutEmptyColumns({
    title,
    headers: ["Operator", ...shown.flatMap(([, header]) => [header, "95% interval"])],
    rows: result.ranking.map((name) => [
      name,
      ...shown.flatMap(([key, , style]) => cells(result.operators[name].figures[key], style)),
    ]),
    notes: omissions(result, columns),
  });
}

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

function bestSentence({ best, density }: AnalyzeResult): string {
  const tours = best.distinctTours === null ? "" : `, or ${plural(best.distinctTours, "distinct tour")}`;
  const value = significant(best.value, 12).text;
  const top = best.proven
    ? `The optimum is ${value} (${plural(best.count ?? 0, "permutation")}${tours}).`
    : `The best known is ${value}, which is not proven optimal.`;
  return `${top} A random permutation has ${estimateCell(density.mean, digits(5)).text} on average, with a standard deviation of ${density.method === "sampled" ? "~" : ""}${significant(density.sd, 4).text}.`;
}

/** The tables of what one move does, of the local optima, and of the descents. */
export function measureTables(
  result: AnalyzeResult,
  withIntervals: boolean,
): [steps: Table, optima: Table, descents: Table] {
  const landscapes = result.ranking.map((name) => result.operators[name]);
  const isSampled = (key: Column[0]): boolean =>
    landscapes.some(({ figures }) => figures[key]?.method === "sampled" && figures[key].value !== null);
  const noted = (table: Table, applies: boolean, note: string): Table =>
    applies ? { ...table, notes: [note, ...(table.notes ?? [])] } : table;
  const target = result.settings.solution === undefined ? "the best found" : "the given solution";
  const descents = figureTable(result, "Descents from random starts", columnsOf("descents"), withIntervals);
  return [
    noted(
      figureTable(result, "What one move does", columnsOf("move"), withIntervals),
      isSampled("fdc"),
      `A sampled FDC is over the ends of descents, against ${target}.`,
    ),
    noted(
      figureTable(result, "Local optima", columnsOf("optima"), withIntervals),
      isSampled("localOptima") || isSampled("funnels"),
      "A sampled count is only of those that were found, so it depends on the number of descents.",
    ),
    {
      ...descents,
      headers: [...descents.headers, "Descents", "Rule"],
      rows: descents.rows.map((row, i) => {
        const { samples } = landscapes[i].figures.descentValue;
        return [
          ...row,
          samples === undefined ? { value: null, text: "all" } : count(samples),
          RULES[landscapes[i].descentRule],
        ];
      }),
    },
  ];
}

function tablesOf(result: AnalyzeResult, details: boolean): Table[] {
  const { advice } = result;
  if (!advice) return [rankingTable(result), ...measureTables(result, details)];
  const grid = adviceTable(result, details);
  const more = details ? [frameworksTable(result), ...inGridOrder(advice).map(standingsTable)] : [];
  return [
    { ...grid, notes: [...(grid.notes ?? []), bestSentence(result)] },
    ...more,
    ...measureTables(result, details),
  ];
}

/** A set's verdict comes first, and stands for its analyses unless `withIntervals` asks for details. */
export function analyzeView(all: readonly (AnalyzeResult | VerdictResult)[], withIntervals = false): View {
  const [results, verdicts] = [resultsOf("analyze", all), resultsOf("verdict", all)];
  const ofSet = verdicts.flatMap((verdict) => [
    verdictTable(verdict, withIntervals),
    ...(withIntervals ? [frameworksTable(verdict)] : []),
    instancesTable(results),
  ]);
  const shown = verdicts.length > 0 && !withIntervals ? [] : results;
  const tables = [...ofSet, ...shown.flatMap((result) => tablesOf(result, withIntervals))].filter(
    ({ rows, notes }) => rows.length > 0 || notes?.length,
  );
  const key = `~ marks a sampled figure; all others are exact.${withIntervals ? "" : " --details adds their 95% intervals."}`;
  const records = results.flatMap((result) =>
    result.ranking.flatMap((operator, i) =>
      Object.entries<Estimate>({ ...result.operators[operator].figures }).map(([measure, estimate]) => ({
        ...problemRecord(result),
        operator,
        rank: i + 1,
        measure,
        ...estimateRecord(estimate),
      })),
    ),
  );
  return {
    lead: (verdicts.length > 0 ? verdicts : results).map(({ summary }) => summary.join(" ")),
    tables: tables.map((table, i) =>
      i === tables.length - 1 && shown.length > 0 ? { ...table, notes: [...(table.notes ?? []), key] } : table,
    ),
    data: tableOfRecords([...records, ...results.flatMap(adviceRecords), ...verdicts.flatMap(verdictRecords)]),
  };
}
