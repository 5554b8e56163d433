import { algorithmOf } from "../../algorithms/registry.js";
import type { ExperimentResult } from "../../experiment/result.js";
import { SIGNIFICANCE } from "../../stats/rank-sum.js";
import { grouped, listInWords, plural } from "../../support/words.js";
import { intervalCell } from "./estimate.js";
import { groupBy, groupIntoRuns } from "../../support/grouping.js";
import { problemTitle } from "./problem.js";
import {
  type Cell,
  type Figure,
  fixed,
  probability,
  significant,
  type Table,
  tableOfRecords,
  type View,
} from "../table.js";

const MOST_NAMED = 3;

const fiveDigits = (value: number): Figure => significant(value, 5);

function digestRow(cells: readonly ExperimentResult[]): Cell[] {
  const [winner, ...others] = cells.toSorted((a, b) => a.rank - b.rank);
  const level = others
    .filter(({ pAgainstBest }) => (pAgainstBest ?? 1) >= SIGNIFICANCE)
    .map(({ operator }) => operator);
  const named = level.length > MOST_NAMED ? plural(level.length, "other") : listInWords(level);
  return [
    algorithmOf(winner.algorithm).label,
    { value: winner.evaluations, text: grouped(winner.evaluations) },
    winner.operator,
    fiveDigits(winner.mean),
    winner.pHolm === null ? null : probability(winner.pHolm),
    others.length === 0 ? null : level.length === 0 ? "yes" : `not over ${named}`,
  ];
}

function protocolOf({ runs, instancePerRun, acceptTies }: ExperimentResult, withTies = true): string {
  const ties = withTies ? `; the EA ${acceptTies ? "accepts" : "rejects"} ties` : "";
  return `${plural(runs, "run")}${instancePerRun ? ", each on its own instance" : ""}${ties}`;
}

export function digestTable(results: readonly ExperimentResult[]): Table {
  const [first] = results;
  const tiesMatter = results.some(({ algorithm }) => algorithmOf(algorithm).heeds.includes("acceptTies"));
  return {
    title: `${problemTitle(first)}: ${protocolOf(first, tiesMatter)}`,
    headers: ["Algorithm", "Evaluations", "Best", "Mean", `p vs ${first.baseline}`, "Lead is significant"],
    rows: groupBy(results, ({ algorithm, evaluations }) => `${algorithm} ${evaluations}`).map(digestRow),
  };
}

/** Every operator's figures, for one problem, algorithm and run length. */
function cellTable(cells: readonly ExperimentResult[]): Table {
  const { problem, algorithm, evaluations, baseline } = cells[0];
  return {
    title: `${problem}, ${algorithmOf(algorithm).label}, ${grouped(evaluations)} evaluations, against ${baseline}`,
    headers: ["Operator", "Mean", "SD", "Median", "95% interval", "p", "Holm p", "Effect"],
    rows: cells
      .toSorted((a, b) => a.rank - b.rank)
      .map((cell) => [
        cell.operator,
        fiveDigits(cell.mean),
        cell.sd === null ? null : significant(cell.sd, 3),
        fiveDigits(cell.median),
        intervalCell(cell.interval, fiveDigits),
        ...[cell.p, cell.pHolm].map((p) => (p === null ? null : probability(p))),
        fixed(cell.effect, 2, ""),
      ]),
  };
}

export const TEST_NOTE = `Tests are two-sided rank-sum tests at the ${SIGNIFICANCE} level, adjusted by Holm's method.`;

function cellRecord({
  problem,
  n,
  sense,
  seed,
  acceptTies,
  algorithm,
  operator,
  evaluations,
}: ExperimentResult): Record<string, Cell> {
  return { problem, n, sense, seed, acceptTies, algorithm, operator, evaluations };
}

/** One row for each single run. */
export function runsTable(results: readonly ExperimentResult[]): Table {
  return tableOfRecords(
    results.flatMap((result) => result.values.map((value, run) => ({ ...cellRecord(result), run: run + 1, value }))),
  );
}

/** The cells of each experiment apart, since ranks and adjusted p-values hold only within one. */
export function experimentsIn(results: readonly ExperimentResult[]): ExperimentResult[][] {
  const settingsOf = (result: ExperimentResult): unknown => [
    problemTitle(result),
    protocolOf(result),
    result.baseline,
    result.operators,
  ];
  return groupIntoRuns(results, settingsOf, ({ algorithm, evaluations, operator }) => [
    algorithm,
    evaluations,
    operator,
  ]);
}

/** With `everyCell`, each cell's figures follow the digest. */
export function experimentView(results: readonly ExperimentResult[], everyCell = false): View {
  const digests = experimentsIn(results).map(digestTable);
  const notes = [
    everyCell
      ? `${TEST_NOTE} Effect is the chance that a run beats one of the baseline's.`
      : `${TEST_NOTE} --details shows every operator.`,
  ];
  const cells = everyCell
    ? experimentsIn(results)
        .flatMap((own) => groupBy(own, ({ algorithm, evaluations }) => `${algorithm} ${evaluations}`))
        .map(cellTable)
    : [];
  const records = results.map((result) => {
    const { runs, mean, sd, median, interval, baseline, p, pHolm, effect, rank, pAgainstBest } = result;
    return {
      ...cellRecord(result),
      runs,
      mean,
      sd,
      median,
      low: interval?.[0],
      high: interval?.[1],
      baseline,
      p,
      pHolm,
      effect,
      rank,
      pAgainstBest,
    };
  });
  return {
    tables: [...digests.map((table, i) => (i === digests.length - 1 ? { ...table, notes } : table)), ...cells],
    data: tableOfRecords(records),
  };
}
