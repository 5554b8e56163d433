// The landscape measures of an analysis, one row for each operator.
import { landscapeOf } from "../../analysis/advice/claim.js";
import { CUT_OFF } from "../../analysis/measures/local-optima.js";
import type { FigureColumn } from "../../analysis/measures/model.js";
import { MEASURES } from "../../analysis/measures/registry.js";
import type { AnalyzeResult, DescentRule, OperatorLandscape } from "../../analysis/result.js";
import type { Estimate } from "../../stats/estimate.js";
import { distinct, groupBy } from "../../support/grouping.js";
import { grouped, listInWords } from "../../support/words.js";
import { type Cell, type Figure, fixed, percent, significant, type Table, withoutEmptyColumns } from "../table.js";
import { estimateCell, intervalCell, type NumberStyle } from "./estimate.js";

/** What a column holds for each operator. Undefined is an empty cell. */
export interface Column {
  readonly heading: string;
  readonly style: NumberStyle;
  readonly of: (landscape: Partial<OperatorLandscape>) => Estimate | undefined;
}

const count = (value: number): Figure => ({ value, text: grouped(value) });
export const digits =
  (shown: number): NumberStyle =>
  (value) =>
    significant(value, shown);
const STYLES = { correlation: (value: number): Figure => fixed(value, 3), percent, count };

const RULES: Record<DescentRule, string> = { best: "best move", first: "first better", random: "random, cut off" };

/** `method` leaves out the figures that were obtained the other way. */
export function columnsOf(wanted: FigureColumn["table"], method?: Estimate["method"]): Column[] {
  return MEASURES.flatMap(({ columns = [] }): readonly FigureColumn[] => columns)
    .filter(({ table }) => table === wanted)
    .map(({ key, heading, style }) => ({
      heading,
      style: typeof style === "number" ? digits(style) : STYLES[style],
      of: ({ figures }) => (method === undefined || figures?.[key]?.method === method ? figures?.[key] : undefined),
    }));
}

/** One note for each reason, naming the columns and the operators that it concerns. */
function omissions(result: AnalyzeResult, names: readonly string[], { columns, allColumns }: FigureLayout): string[] {
  const gaps = columns.flatMap(({ heading, of }) =>
    names.flatMap((name) => {
      const reason = of(landscapeOf(result, name))?.reason;
      return reason ? [{ heading, name, reason }] : [];
    }),
  );
  return groupBy(gaps, ({ reason }) => reason).map((group) => {
    const concerned = distinct(group.map(({ name }) => name));
    const lacking = distinct(group.map(({ heading }) => `"${heading}"`));
    const headings = allColumns && lacking.length >= columns.length - 1 ? allColumns : listInWords(lacking, "or");
    return `No ${headings}${concerned.length < names.length ? ` for ${listInWords(concerned)}` : ""}: ${group[0].reason}.`;
  });
}

export interface FigureLayout {
  readonly title: string;
  readonly columns: readonly Column[];
  readonly withIntervals: boolean;
  /** It says how to read the figures, so it is left out where there are none. */
  readonly note?: string;
  /** What a note calls the figures, where nearly every column lacks some. */
  readonly allColumns?: string;
  /** By default all that were measured. */
  readonly names?: readonly string[];
}

/** Columns and rows that would hold no figure are left out, and the notes say why. */
export function figureTable(result: AnalyzeResult, layout: FigureLayout): Table {
  const { title, columns, withIntervals, note, names = result.ranking } = layout;
  const has = (name: string, { of }: Column): boolean => (of(landscapeOf(result, name))?.value ?? null) !== null;
  const shown = columns.filter((column) => names.some((name) => has(name, column)));
  const cells = (name: string, { of, style }: Column): Cell[] => {
    const estimate = of(landscapeOf(result, name));
    return [
      estimate ? estimateCell(estimate, style) : null,
      withIntervals ? intervalCell(estimate?.interval, style) : null,
    ];
  };
  return withoutEmptyColumns({
    title,
    headers: ["Operator", ...shown.flatMap(({ heading }) => [heading, "95% interval"])],
    rows: names
      .filter((name) => shown.some((column) => has(name, column)))
      .map((name) => [name, ...shown.flatMap((column) => cells(name, column))]),
    notes: [...(note && shown.length > 0 ? [note] : []), ...omissions(result, names, layout)],
  });
}

export function exactFdcTable(result: AnalyzeResult): Table {
  const title = "Fitness-distance correlation over all permutations";
  return figureTable(result, { title, columns: columnsOf("fdc", "exact"), withIntervals: false });
}

export function sampledFdcTable(result: AnalyzeResult, withIntervals: boolean): Table {
  const target = result.settings.solution === undefined ? "the best found" : "the given solution";
  return figureTable(result, {
    title: "Sampled FDC, among the ends of descents",
    columns: columnsOf("fdc", "sampled").map((column) => ({ ...column, heading: "Sampled FDC" })),
    withIntervals,
    note: `Distances are to ${target}. This is another quantity than FDC over all permutations, so do not compare the two.`,
  });
}

export function moveTable(result: AnalyzeResult, withIntervals: boolean): Table {
  const title = "What one move does to a random permutation";
  return figureTable(result, { title, columns: columnsOf("move"), withIntervals });
}

/** A sampled count of optima or funnels only reflects the size of the sample, so it is not shown. */
export function optimaTable(result: AnalyzeResult): Table {
  return figureTable(result, {
    title: "All local optima",
    columns: columnsOf("optima", "exact"),
    withIntervals: false,
  });
}

export function descentsTable(result: AnalyzeResult, withIntervals: boolean): Table {
  const title = "Descents from random starts";
  const table = figureTable(result, { title, columns: columnsOf("descents"), withIntervals });
  if (table.rows.length === 0) return table;
  const cutOff = table.rows
    .map(([name]) => name as string)
    .filter((name) => result.operators[name].descentRule === "random");
  return {
    ...table,
    notes: [...(table.notes ?? []), ...(cutOff.length > 0 ? [`Descents by ${listInWords(cutOff)} ${CUT_OFF}.`] : [])],
    headers: [...table.headers, "Descents", "Rule"],
    rows: table.rows.map((row) => {
      const { figures, descentRule } = result.operators[row[0] as string];
      const { samples } = figures.descentValue;
      return [...row, samples === undefined ? { value: null, text: "all" } : count(samples), RULES[descentRule]];
    }),
  };
}

/** Some of them may have no rows. */
export function measureTables(result: AnalyzeResult, withIntervals: boolean): Table[] {
  return [
    exactFdcTable(result),
    sampledFdcTable(result, withIntervals),
    moveTable(result, withIntervals),
    optimaTable(result),
    descentsTable(result, withIntervals),
  ];
}
