// What to use, and the races that say so.
import { algorithmOf } from "../../../algorithms/registry.js";
import { summaryToShow } from "../../../analysis/advice/finding.js";
import { isOlderAdvice, leadIn, tiesIn, undecidedIn, verdictOn } from "../../../analysis/advice/lookup.js";
import type { Advice, AdviceCell, Choice, Grid, VerdictResult } from "../../../analysis/advice/result.js";
import { marginInWords } from "../../../analysis/advice/sentences.js";
import type { AnalyzeResult } from "../../../analysis/result.js";
import { distinct, groupBy } from "../../../support/grouping.js";
import { grouped, plural } from "../../../support/words.js";
import { significant, textOf } from "../../table.js";
import { frameworksTable, inGridOrder, safestNotes, someNames, standingsTable } from "../../tables/advice.js";
import { rankingTable } from "../../tables/analyze.js";
import { estimateCell } from "../../tables/estimate.js";
import { byInterest, raceChart, progressChart } from "../charts/race.js";
import { type Block, filledRows, type GridCell, type Section, tableBlocks } from "../content.js";
import type { Palette } from "../theme.js";

const MOST_ROWS = 10;

function leadLine(choice: Choice): string[] {
  const lead = leadIn(choice);
  if (!lead) return [];
  const { size, ends } = marginInWords(lead);
  return [`${size} ahead of ${lead.over}${ends ? ` (${ends.join(" to ")})` : ""}`];
}

const namesLine = (opening: string, names: readonly string[]): string[] =>
  names.length > 0 ? [`${opening} ${someNames(names, 2)}`] : [];

/** SearchAlgorithm by length. `more` adds lines to a cell. */
export function adviceGrid<Entry extends Choice>(
  { advice = [], omittedCells = [] }: Partial<Grid<Entry>>,
  more: (choice: Entry) => string[] = () => [],
): Block[] {
  const all = [...advice, ...omittedCells];
  const lengths = distinct(all.map(({ evaluations }) => evaluations)).toSorted((a, b) => a - b);
  const cellAt = (at: AdviceCell): GridCell => {
    const isHere = ({ algorithm, evaluations }: AdviceCell): boolean =>
      algorithm === at.algorithm && evaluations === at.evaluations;
    const choice = advice.find(isHere);
    if (!choice)
      return { answer: null, lines: [`No advice: ${omittedCells.find(isHere)?.reason ?? "it was not run"}.`] };
    const told = [
      ...namesLine("Ties with", tiesIn(choice)),
      ...namesLine("Too few runs to tell:", undecidedIn(choice)),
    ];
    return { answer: choice.operator, lines: [...told, ...leadLine(choice), ...more(choice)] };
  };
  const rows = distinct(all.map(({ algorithm }) => algorithm)).map((algorithm) => ({
    heading: algorithmOf(algorithm).label,
    cells: lengths.map((evaluations) => cellAt({ algorithm, evaluations })),
  }));
  const note =
    "Find your algorithm and the length nearest to your runs. A tie had enough runs and a test of ranks did not put it behind, which does not prove it equal. A lead is the gap in means to the best candidate that is clearly behind; in brackets is its 95% interval.";
  const columns = lengths.map((length) => `${grouped(length)} evaluations`);
  return rows.length === 0 ? [] : [{ grid: { corner: "Algorithm", columns, rows, note } }];
}

export function openingBlocks(result: AnalyzeResult | VerdictResult): Block[] {
  const { warnings } = result;
  const [answer, ...reason] = summaryToShow(result);
  return [
    ...(answer ? [{ paragraph: answer, prominent: true }] : []),
    ...(reason.length > 0 ? [{ paragraph: reason.join(" ") }] : []),
    ...(warnings.length > 0 ? [{ points: warnings.map((warning) => `Warning: ${warning}`) }] : []),
  ];
}

export function frameworkBlocks(result: Parameters<typeof frameworksTable>[0]): Block[] {
  const table = frameworksTable(result);
  if (table.rows.length === 0) return [];
  const rows = groupBy(table.rows, ([operator]) => operator).map((group) => [
    group[0][0],
    group
      .map(([, framework, name, differs]) => `${textOf(framework)}: ${textOf(name)}${differs ? "†" : ""}`)
      .join("; "),
  ]);
  const differing = table.rows.filter(([, , , differs]) => differs);
  const details = { table: { headers: table.headers, rows: differing } };
  return [
    { table: { ...table, headers: ["Operator", "Its names"], rows } },
    ...(differing.length > 0
      ? [{ summary: "† How these differ from the operator that was raced", folded: [details] }]
      : []),
  ];
}

/** Results of 0.1.0 have no grid, only a ranking. */
export function answerBlocks(result: AnalyzeResult): Block[] {
  return [...openingBlocks(result), ...(result.advice ? adviceGrid(result) : [{ table: rankingTable(result) }])];
}

/** These candidates' means in every cell, those that did best in the longest runs first. */
function meansBlock(advice: readonly Advice[], title: string, chosen: readonly string[], more: string[] = []): Block {
  const cells = inGridOrder(advice);
  const longestFirst = advice.toSorted((a, b) => b.evaluations - a.evaluations);
  const inOrder = distinct(longestFirst.flatMap(({ standings }) => standings.map(({ operator }) => operator)));
  const names = inOrder.filter((name) => chosen.includes(name));
  const rows = names.map((name) => [
    name,
    ...cells.map((cell) => {
      const mean = cell.standings.find(({ operator }) => operator === name)?.mean;
      if (!mean) return null;
      const { value, text } = estimateCell(mean, (figure) => significant(figure, 5));
      return { value, text: verdictOn(cell, name) === "undecided" ? `${text} ?` : text };
    }),
  ]);
  return {
    table: {
      title,
      headers: [
        "Operator",
        ...cells.map(({ algorithm, evaluations }) => `${algorithmOf(algorithm).label}, ${grouped(evaluations)}`),
      ],
      rows,
      notes: [
        "Bold on green: the choice, and those that tie with it. ? marks one with too few runs to tell. The choice need not have the best mean of these runs. ~ marks a sampled figure, and an empty cell took no part in that race.",
        ...more,
      ],
    },
    marked: names.map((name) => [false, ...cells.map((cell) => name === cell.operator || tiesIn(cell).includes(name))]),
  };
}

/** The one race of a result of 0.1.0. */
function rankingRaceBlocks(palette: Palette, result: AnalyzeResult): Block[] {
  const { runs, evaluations, acceptTies } = result.race;
  return [
    {
      paragraph: `The ranking rests on these ${plural(runs, "run")} of each algorithm with each measured operator. Annealing is one run of ${grouped(evaluations)} evaluations, read along the way, so it starts hot. The EA ${acceptTies ? "accepts" : "rejects"} ties.`,
    },
    filledRows([progressChart(palette, result)]),
  ];
}

function raceBlocks(palette: Palette, result: AnalyzeResult, advice: readonly Advice[]): Block[] {
  if (advice.length === 0) return [];
  const { all: candidates } = byInterest(result);
  const shown = candidates.length > MOST_ROWS + 2 ? candidates.slice(0, MOST_ROWS) : candidates;
  const rest = candidates.slice(shown.length);
  const method = isOlderAdvice(result)
    ? "Those far behind got fewer runs, the finalists were run afresh, and the rank tests are adjusted for their number."
    : "Screening runs picked the choice. Each other candidate was then tested against it on fresh runs alone, by a one-sided exact rank-sum test with Holm's adjustment.";
  return [
    {
      paragraph: `Each cell of the advice was decided by runs of that algorithm at that length, from random starts, among ${plural(candidates.length, "candidate")} in all. ${method} The EA ${result.race.acceptTies ? "accepts" : "rejects"} ties.`,
    },
    filledRows([raceChart(palette, result, advice)]),
    meansBlock(advice, "Mean best objective, by algorithm and evaluations", shown, safestNotes(result)),
    ...(rest.length > 0
      ? [
          {
            summary: `The other ${rest.length} candidates`,
            folded: [meansBlock(advice, "Their mean best objective", rest)],
          },
        ]
      : []),
    {
      summary: "Each cell in full: intervals, numbers of runs and p-values",
      folded: tableBlocks(inGridOrder(advice).map(standingsTable)),
    },
  ];
}

export function answerSections(palette: Palette, result: AnalyzeResult): Section[] {
  const { advice } = result;
  return [
    { title: "The answer", blocks: [...answerBlocks(result), ...frameworkBlocks(result)] },
    { title: "The race", blocks: advice ? raceBlocks(palette, result, advice) : rankingRaceBlocks(palette, result) },
  ];
}
