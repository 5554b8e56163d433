import type { CalculusResult, ChangeDetail } from "../../theory/calculus/calculus.js";
import { estimateCell, estimateRecord, intervalCell } from "./estimate.js";
import { distinct, groupIntoRuns } from "../../support/grouping.js";
import { problemTitle } from "./problem.js";
import {
  type Cell,
  type Figure,
  significant,
  type Table,
  tableOfRecords,
  type View,
  withoutEmptyColumns,
} from "../table.js";

const LONGEST_FRACTION = 24;

const fiveDigits = (value: number): Figure => significant(value, 5);

function changeRow(operator: string, detail: ChangeDetail): Cell[] {
  const { fraction, method, interval, paper, bounded } = detail;
  return [
    operator,
    estimateCell(detail, fiveDigits),
    method === "sampled"
      ? null
      : {
          value: detail.value,
          text: fraction !== undefined && fraction.length <= LONGEST_FRACTION ? fraction : "(long)",
        },
    intervalCell(interval, fiveDigits),
    paper?.formula ?? null,
    paper
      ? paper.low === paper.high
        ? fiveDigits(paper.low)
        : intervalCell([paper.low, paper.high], fiveDigits)
      : null,
    bounded ?? "not known",
  ];
}

function tablesAtLength(results: readonly CalculusResult[]): Table[] {
  const tables: Table[] = distinct(results.flatMap(({ details }) => Object.keys(details))).map((distance) => ({
    title: `Mean change of one move under ${distance}, n = ${results[0].n}`,
    headers: ["Operator", "Mean", "Exactly", "95% interval", "Paper's form", "Its value", "Bounded"],
    rows: results.flatMap(({ operator, details }) =>
      Object.hasOwn(details, distance) ? [changeRow(operator, details[distance])] : [],
    ),
  }));
  const { objective } = results[0];
  if (objective) {
    tables.push({
      title: `Mean absolute change of the objective: ${problemTitle(objective)}`,
      headers: ["Operator", "Mean", "95% interval", "Method"],
      rows: results.flatMap(({ operator, objective: { change } = objective }) => [
        [operator, estimateCell(change, fiveDigits), intervalCell(change.interval, fiveDigits), change.method],
      ]),
    });
  }
  return tables.map(withoutEmptyColumns);
}

/** The results of each call apart: one length, seed and instance. */
export function calculationsIn(results: readonly CalculusResult[]): CalculusResult[][] {
  const settingsOf = ({ n, seed, sample, details, objective }: CalculusResult): unknown => [
    n,
    seed,
    sample,
    Object.keys(details),
    objective && problemTitle(objective),
  ];
  return groupIntoRuns(results, settingsOf, ({ operator }) => operator);
}

export function calculusView(results: readonly CalculusResult[]): View {
  const tables = calculationsIn(results).flatMap(tablesAtLength);
  const details = results.flatMap((result) => Object.values(result.details));
  const notes = [
    ...(details.some(({ paper }) => paper) ? ["Most of the paper's forms are limits for large n."] : []),
    ...(results.some((result) =>
      [...Object.values(result.details), result.objective?.change].some((figure) => figure?.method === "sampled"),
    )
      ? [`~ marks an estimate, from seed ${distinct(results.map(({ seed }) => seed)).join(" or ")}.`]
      : []),
  ];
  const records = results.flatMap(({ operator, n, details: byDistance, objective }) => [
    ...Object.entries(byDistance).map(([distance, detail]) => {
      const { fraction, paper, bounded } = detail;
      return {
        operator,
        n,
        distance,
        ...estimateRecord(detail),
        fraction,
        formula: paper?.formula,
        formulaLow: paper?.low,
        formulaHigh: paper?.high,
        bounded,
      };
    }),
    ...(objective ? [{ operator, n, problem: objective.problem, ...estimateRecord(objective.change) }] : []),
  ]);
  return {
    tables: tables.map((table, i) => (i === tables.length - 1 ? { ...table, notes } : table)),
    data: tableOfRecords(records),
  };
}
