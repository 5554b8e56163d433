import { algorithmOf } from "../../algorithms/registry.js";
import type { SetUpNames } from "../../algorithms/set-up.js";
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

/** A bare "none" would read as "nothing is best". */
const crossoverLabel = (crossover: string): string => (crossover === "none" ? "mutation alone" : crossover);

export function pairLabel({ operator, crossover }: Pick<SetUpNames, "operator" | "crossover">): string {
  if (crossover === undefined) return operator;
  return crossover === "none" ? `${operator} without crossover` : `${crossover} with ${operator}`;
}

/** A cell's name among those that it is compared with: the parts in which they differ. */
export function setUpLabel({ operator, crossover, operators, crossovers = [] }: ExperimentResult): string {
  const sharesOperator = operators.length === 1 && crossovers.length > 1;
  return crossover !== undefined && sharesOperator ? crossoverLabel(crossover) : pairLabel({ operator, crossover });
}

export function baselineLabel(cell: ExperimentResult): string {
  return setUpLabel({ ...cell, operator: cell.baseline, crossover: cell.baselineCrossover });
}

/** The heading of a column of such names. */
export function setUpHeading({ operators, crossovers }: ExperimentResult): string {
  if (!crossovers) return "Operator";
  return operators.length === 1 && crossovers.length > 1 ? "Crossover" : "Crossover with mutation";
}

/** The kick that was named for all neighbourhoods, if any differs from it. */
export function kickIn(cells: readonly SetUpNames[]): string | undefined {
  return cells.find(({ kick, operator }) => kick !== undefined && kick !== operator)?.kick;
}

/** What the set-ups share, and their names leave out. */
export function sharedParts(cells: readonly ExperimentResult[]): string {
  const [{ population, operators, crossovers = [] }] = cells;
  const kick = kickIn(cells);
  return [
    population === undefined ? "" : `; population ${grouped(population)}`,
    operators.length === 1 && crossovers.length > 1 ? `; mutation by ${operators[0]}` : "",
    kick === undefined ? "" : `; local search kicks by ${kick}`,
  ].join("");
}

function pairsNotes(cell: ExperimentResult): string[] {
  const { operators, crossovers = [] } = cell;
  if (operators.length < 2 || crossovers.length < 2) return [];
  return [
    `Each crossover ran with each mutation. All ${grouped(operators.length * crossovers.length)} pairs are ranked together, and tested against ${baselineLabel(cell)}.`,
  ];
}

function foundersNotes(cells: readonly ExperimentResult[]): string[] {
  const unbred = cells.filter(({ evaluations, population = 0 }) => evaluations <= population);
  if (unbred.length === 0) return [];
  const longest = Math.max(...unbred.map(({ evaluations }) => evaluations));
  return [
    `At ${plural(longest, "evaluation")} the GA has seen only its random first population, so any difference there is chance.`,
  ];
}

function digestRow(cells: readonly ExperimentResult[]): Cell[] {
  const [winner, ...others] = cells.toSorted((a, b) => a.rank - b.rank);
  const level = others.filter(({ pAgainstBest }) => (pAgainstBest ?? 1) >= SIGNIFICANCE).map(setUpLabel);
  const named = level.length > MOST_NAMED ? plural(level.length, "other") : listInWords(level);
  return [
    algorithmOf(winner.algorithm).label,
    { value: winner.evaluations, text: grouped(winner.evaluations) },
    setUpLabel(winner),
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
    title: `${problemTitle(first)}: ${protocolOf(first, tiesMatter)}${sharedParts(results)}`,
    headers: ["Algorithm", "Evaluations", "Best", "Mean", `p vs ${baselineLabel(first)}`, "Lead is significant"],
    rows: groupBy(results, ({ algorithm, evaluations }) => `${algorithm} ${evaluations}`).map(digestRow),
    notes: [...pairsNotes(first), ...foundersNotes(results)],
  };
}

/** Every set-up's figures, for one problem, algorithm and run length. */
function cellTable(cells: readonly ExperimentResult[]): Table {
  const { problem, algorithm, evaluations } = cells[0];
  return {
    title: `${problem}, ${algorithmOf(algorithm).label}, ${grouped(evaluations)} evaluations, against ${baselineLabel(cells[0])}${sharedParts(cells)}`,
    headers: [setUpHeading(cells[0]), "Mean", "SD", "Median", "95% interval", "p", "Holm p", "Effect"],
    rows: cells
      .toSorted((a, b) => a.rank - b.rank)
      .map((cell) => [
        setUpLabel(cell),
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

const PARTS = ["crossover", "population", "kick"] as const;
type Part = (typeof PARTS)[number];

/** A part has a column only where some result has it. */
function partsIn(results: readonly ExperimentResult[]): Part[] {
  return PARTS.filter((part) => results.some((result) => result[part] !== undefined));
}

function cellRecord(result: ExperimentResult, parts: readonly Part[]): Record<string, Cell> {
  const { problem, n, sense, seed, acceptTies, algorithm, operator, evaluations } = result;
  const more = Object.fromEntries(parts.map((part) => [part, result[part] ?? null]));
  return { problem, n, sense, seed, acceptTies, algorithm, operator, ...more, evaluations };
}

/** One row for each single run. */
export function runsTable(results: readonly ExperimentResult[]): Table {
  const parts = partsIn(results);
  return tableOfRecords(
    results.flatMap((result) =>
      result.values.map((value, run) => ({ ...cellRecord(result, parts), run: run + 1, value })),
    ),
  );
}

/** The cells of each experiment apart, since ranks and adjusted p-values hold only within one. The GA's stand alone. */
export function experimentsIn(results: readonly ExperimentResult[]): ExperimentResult[][] {
  const settingsOf = (result: ExperimentResult): unknown => [
    problemTitle(result),
    protocolOf(result),
    result.baseline,
    result.operators,
    result.crossovers,
    result.population,
  ];
  return groupIntoRuns(results, settingsOf, ({ algorithm, evaluations, operator, crossover }) => [
    algorithm,
    evaluations,
    operator,
    crossover,
  ]);
}

/** With `everyCell`, each cell's figures follow the digest. */
export function experimentView(results: readonly ExperimentResult[], everyCell = false): View {
  const digests = experimentsIn(results).map(digestTable);
  const notes = [
    everyCell
      ? `${TEST_NOTE} Effect is the chance that a run beats one of the baseline's.`
      : `${TEST_NOTE} --details shows every ${results.some(({ crossover }) => crossover) ? "set-up" : "operator"}.`,
  ];
  const cells = everyCell
    ? experimentsIn(results)
        .flatMap((own) => groupBy(own, ({ algorithm, evaluations }) => `${algorithm} ${evaluations}`))
        .map(cellTable)
    : [];
  const withParts = partsIn(results);
  const records = results.map((result) => {
    const { runs, mean, sd, median, interval, baseline, p, pHolm, effect, rank, pAgainstBest } = result;
    return {
      ...cellRecord(result, withParts),
      runs,
      mean,
      sd,
      median,
      low: interval?.[0],
      high: interval?.[1],
      baseline,
      ...(withParts.includes("crossover") && { baselineCrossover: result.baselineCrossover }),
      p,
      pHolm,
      effect,
      rank,
      pAgainstBest,
      ...(result.endedEarly !== undefined && { endedEarly: result.endedEarly }),
    };
  });
  return {
    tables: [
      ...digests.map((table, i) =>
        i === digests.length - 1 ? { ...table, notes: [...(table.notes ?? []), ...notes] } : table,
      ),
      ...cells,
    ],
    data: tableOfRecords(records),
  };
}
