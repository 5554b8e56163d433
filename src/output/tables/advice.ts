import { algorithmOf } from "../../algorithms/registry.js";
import {
  crossoversIn,
  leadIn,
  partsIn,
  standingOf,
  tiesIn,
  undecidedIn,
  verdictOn,
} from "../../analysis/advice/lookup.js";
import type {
  Advice,
  AdviceCell,
  Choice,
  Grid,
  OmittedCell,
  Tested,
  Verdict,
  VerdictResult,
} from "../../analysis/advice/result.js";
import { cellInWords, lossInWords, marginInWords, partsInWords } from "../../analysis/advice/sentences.js";
import type { AnalyzeResult } from "../../analysis/result.js";
import { type FrameworkName, frameworkNamesOf, frameworkNamesOfCrossover } from "../../operators/framework-names.js";
import { distinct, groupBy } from "../../support/grouping.js";
import { grouped, listInWords, plural } from "../../support/words.js";
import { type Cell, probability, significant, type Table, withoutEmptyColumns } from "../table.js";
import { estimateCell, estimateRecord, intervalCell } from "./estimate.js";
import { problemRecord, problemTitle } from "./problem.js";

const MOST_NAMED = 3;

export const VERDICT_WORDS: Record<Verdict, string> = {
  choice: "the choice",
  tie: "ties",
  undecided: "too few runs to tell",
  behind: "behind",
};

export function verdictInWords(cell: Advice, name: string): string | null {
  const verdict = verdictOn(cell, name);
  return verdict ? VERDICT_WORDS[verdict] : null;
}

/** Algorithm by algorithm, and the short lengths first. */
export function inGridOrder<Entry extends AdviceCell>(cells: readonly Entry[]): Entry[] {
  return groupBy(cells, ({ algorithm }) => algorithm).flat();
}

export function someNames(names: readonly string[], most = MOST_NAMED): string {
  return names.length > most + 1
    ? `${names.slice(0, most).join(", ")} and ${names.length - most} more`
    : names.join(", ");
}

function leadInWords(choice: Choice): string | null {
  const lead = leadIn(choice);
  return lead && `~${marginInWords(lead).size} over ${lead.over}`;
}

const cellColumns = ({ algorithm, evaluations }: AdviceCell): Cell[] => [
  algorithmOf(algorithm).label,
  { value: evaluations, text: grouped(evaluations) },
];

export function omissionNotes(omitted: readonly OmittedCell[] = []): string[] {
  return groupBy(omitted, ({ reason }) => reason).map(
    (cells) =>
      `No advice for ${listInWords(
        cells.map(({ algorithm }) => algorithmOf(algorithm).words),
        "or",
      )} at ${grouped(cells[0].evaluations)} evaluations: ${cells[0].reason}.`,
  );
}

/** The runs behind the loss that the summary quotes. */
export function safestNotes({ safest }: Partial<Grid<Choice>>): string[] {
  const worst = safest?.worst;
  if (!worst?.mean) return [];
  const runs = plural(worst.mean.samples ?? 0, "run");
  return [
    `For ${cellInWords(worst)}, its worst cell, ${safest?.operator} ends at ${estimateCell(worst.mean).text} on average over ${worst.fresh ? `${runs} made after it was chosen` : runs}.`,
  ];
}

/** Short of the full list, several are only counted, which keeps the table narrow. */
function undecidedCell(names: readonly string[], most: number): Cell {
  return names.length > most ? `${names.length} others` : names.join(", ") || null;
}

function gridTable<Entry extends Choice>(
  title: string,
  { advice = [], omittedCells, safest }: Partial<Grid<Entry>>,
  most: number,
  more: [header: string, cell: (choice: Entry) => Cell],
): Table {
  if (advice.length === 0) {
    const rows = inGridOrder(omittedCells ?? []).map((cell) => [...cellColumns(cell), cell.reason]);
    return { title, headers: ["Algorithm", "Evaluations", "Why there is none"], rows };
  }
  return withoutEmptyColumns({
    title,
    headers: ["Algorithm", "Evaluations", "Use", "Ties with", "Too few runs to tell", "Lead", more[0]],
    rows: inGridOrder(advice).map((choice) => [
      ...cellColumns(choice),
      partsInWords(choice),
      someNames(tiesIn(choice), most) || null,
      undecidedCell(undecidedIn(choice), most),
      leadInWords(choice),
      more[1](choice),
    ]),
    notes: [...omissionNotes(omittedCells), ...(most === Infinity ? safestNotes({ safest }) : [])],
  });
}

/** `inFull` names every leader. */
export function adviceTable(result: AnalyzeResult, inFull: boolean): Table {
  const mean = ({ standings }: Advice): Cell => estimateCell(standings[0].mean);
  return gridTable(`Advice for ${problemTitle(result)}`, result, inFull ? Infinity : 1, ["Mean end", mean]);
}

export function verdictTable(verdict: VerdictResult, inFull: boolean): Table {
  return gridTable(
    `Advice for ${plural(verdict.problems.length, "instance")} together`,
    verdict,
    inFull ? Infinity : 1,
    [
      "Instances that disagree",
      ({ disagree }) =>
        someNames(
          disagree.map(({ problem, ...own }) => `${problem}: ${partsInWords(own)}`),
          inFull ? Infinity : 2,
        ) || null,
    ],
  );
}

/** Each instance's own safest choice. */
export function instancesTable(results: readonly AnalyzeResult[]): Table {
  return withoutEmptyColumns({
    title: "Each instance alone",
    notes: results.some(({ safest }) => safest?.worst && !safest.worst.fresh)
      ? ["The runs that chose a safest operator may flatter it."]
      : [],
    headers: ["Instance", "Safest choice", "Gives up at worst (95% interval)", "Best found"],
    rows: results.map((result) => [
      problemTitle(result),
      result.safest?.operator ?? null,
      result.safest ? (result.safest.worst ? (lossInWords(result.safest.worst) ?? null) : "nothing") : null,
      significant(result.best.value, 8),
    ]),
  });
}

export function standingsTable(advice: Advice): Table {
  const style = (value: number): ReturnType<typeof significant> => significant(value, 5);
  return withoutEmptyColumns({
    title: `The race for ${cellInWords(advice)}`,
    headers: ["Crossover", "Operator", "Mean end", "95% interval", "Runs", "Fresh", "Adjusted p", "Verdict"],
    rows: advice.standings.map(({ crossover = null, operator, mean, fresh, p, verdict }) => [
      crossover,
      operator,
      estimateCell(mean, style),
      intervalCell(mean.interval, style),
      mean.samples ?? null,
      fresh ? "yes" : null,
      p === null ? null : probability(p),
      verdict ? VERDICT_WORDS[verdict] : verdictInWords(advice, operator),
    ]),
    notes: groupBy([...(crossoversIn(advice)?.untried ?? []), ...advice.untried], ({ reason }) => reason).map(
      (group) => `Not run, as ${group[0].reason}: ${listInWords(group.map(({ operator }) => operator))}.`,
    ),
  });
}

/** What the advised operators and their parts are called elsewhere. A plug-in that borrows a name has no such names. */
export function frameworksTable(result: Partial<Grid<Choice>> & { warnings: string[] }): Table {
  const { advice = [], safest, warnings } = result;
  const advised = distinct([...(safest ? [safest.operator] : []), ...advice.map(({ operator }) => operator)]);
  const isBuiltIn = (name: string): boolean =>
    !warnings.some((warning) => warning.startsWith(`"${name}" in these results`));
  const parts = distinct(advised.flatMap((name) => partsIn(result, name))).filter(isBuiltIn);
  const crossovers = distinct(advice.flatMap(({ crossover }) => crossover ?? [])).filter(isBuiltIn);
  const mix = advised.find((name) => partsIn(result, name).length > 1);
  const unnamed = parts.filter((name) => frameworkNamesOf([name]).length === 0);
  const rowsOf = (label: string, names: readonly FrameworkName[]): Cell[][] =>
    names.map(({ framework, name, differs }) => [label, framework, name, differs ?? null]);
  return withoutEmptyColumns({
    title: "In your framework",
    headers: ["Operator", "Framework", "Its name there", "How it differs"],
    rows: [
      ...parts.flatMap((name) => rowsOf(name, frameworkNamesOf([name]))),
      ...(mix ? rowsOf("A mix", frameworkNamesOf(partsIn(result, mix))) : []),
      ...crossovers.flatMap((name) => rowsOf(name, frameworkNamesOfCrossover(name))),
    ],
    notes: [
      ...(mix
        ? ["A mix makes one move of one of its parts, each with equal chance; a repeated part counts as often."]
        : []),
      ...(unnamed.length > 0
        ? [
            `None of these frameworks has ${listInWords(unnamed, "or")}; "permscape code" prints Python for any built-in operator.`,
          ]
        : []),
    ],
  });
}

/** The pairs that cannot be told from the choice. Only those that differ from it in one slot are tested. */
function leadersOf({ operator, crossover, leaders, crossovers }: Choice): Pick<Tested, "operator" | "crossover">[] {
  return [
    ...leaders.map((name) => ({ operator: name, crossover })),
    ...(crossovers?.leaders.slice(1) ?? []).map((name) => ({ operator, crossover: name })),
  ];
}

/** One row of tidy data for each candidate in each cell. */
export function adviceRecords(result: AnalyzeResult): Record<string, Cell | undefined>[] {
  return (result.advice ?? []).flatMap((cell) =>
    cell.standings.map(({ operator, crossover, mean, p, verdict = verdictOn(cell, operator) }, i) => ({
      ...problemRecord(result),
      operator,
      rank: i + 1,
      measure: "meanEnd",
      ...estimateRecord(mean),
      algorithm: cell.algorithm,
      evaluations: cell.evaluations,
      leader: leadersOf(cell).some((one) => one.operator === operator && one.crossover === crossover),
      p,
      verdict,
      ...(crossover !== undefined && { crossover }),
    })),
  );
}

export function verdictRecords({ advice }: VerdictResult): Record<string, Cell | undefined>[] {
  return advice.flatMap((cell) =>
    leadersOf(cell).map(({ operator, crossover }, i) => ({
      operator,
      rank: i + 1,
      measure: "verdict",
      algorithm: cell.algorithm,
      evaluations: cell.evaluations,
      leader: true,
      verdict:
        crossover === cell.crossover
          ? verdictOn(cell, operator)
          : (standingOf({ ...cell, crossover }, operator)?.verdict ?? "undecided"),
      ...(crossover !== undefined && { crossover }),
    })),
  );
}
