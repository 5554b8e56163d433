// The race of each algorithm at each length, on which the answer rests.
import { algorithmOf } from "../../../algorithms/registry.js";
import { isOlderAdvice, leadIn, standingOf, tiesIn, undecidedIn, verdictOn } from "../../../analysis/advice/lookup.js";
import type { Advice, AdviceCell, Answer, Choice, Grid } from "../../../analysis/advice/result.js";
import { marginInWords, partsInWords } from "../../../analysis/advice/sentences.js";
import type { AnalyzeResult } from "../../../analysis/result.js";
import { distinct } from "../../../support/grouping.js";
import { grouped, plural } from "../../../support/words.js";
import { significant } from "../../table.js";
import { inGridOrder, safestNotes, someNames, standingsTable } from "../../tables/advice.js";
import { finalsTable } from "../../tables/answer.js";
import { estimateCell } from "../../tables/estimate.js";
import { candidatesIn, progressChart, raceChart } from "../charts/race.js";
import { type Block, type Chart, filledRows, type GridCell, tableBlocks } from "../content.js";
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

/** Algorithm by length. `more` adds lines to a cell. */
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
      ...namesLine("Its crossover ties with", choice.crossovers ? tiesIn({ ...choice, ...choice.crossovers }) : []),
    ];
    return { answer: partsInWords(choice), lines: [...told, ...leadLine(choice), ...more(choice)] };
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

/** These operators' means in every cell. */
function meansBlock(advice: readonly Advice[], title: string, names: readonly string[], more: string[] = []): Block {
  const cells = inGridOrder(advice);
  const rows = names.map((name) => [
    name,
    ...cells.map((cell) => {
      const mean = standingOf(cell, name)?.mean;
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

/** What stands in for the curves that results before 0.3.0 lack. */
export function olderRaceChart(palette: Palette, result: AnalyzeResult): Chart {
  return result.advice ? raceChart(palette, result, result.advice) : progressChart(palette, result);
}

/** The one race of a result of 0.1.0. */
function rankingParagraph({ race: { runs, evaluations, acceptTies } }: AnalyzeResult): Block {
  return {
    paragraph: `The ranking rests on these ${plural(runs, "run")} of each algorithm with each measured operator. Annealing is one run of ${grouped(evaluations)} evaluations, read along the way, so it starts hot. The EA ${acceptTies ? "accepts" : "rejects"} ties.`,
  };
}

function methodParagraph(result: AnalyzeResult, advice: readonly Advice[]): Block {
  const method = isOlderAdvice(result)
    ? "Those far behind got fewer runs, the finalists were run afresh, and the rank tests are adjusted for their number."
    : "Screening runs picked the choice. Each other candidate was then tested against it on fresh runs alone, by a one-sided exact rank-sum test with Holm's adjustment.";
  const heedsTies = advice.some(({ algorithm }) => algorithmOf(algorithm).heeds.includes("acceptTies"));
  const ties = heedsTies ? ` The EA ${result.race.acceptTies ? "accepts" : "rejects"} ties.` : "";
  return {
    paragraph: `Each cell of the advice was decided by runs of that algorithm at that length, from random starts, among ${plural(candidatesIn(advice).length, "operator")} in all. ${method}${ties}`,
  };
}

const cellsInFull = (advice: readonly Advice[]): Block => ({
  summary: "Each cell in full: intervals, numbers of runs and p-values",
  folded: tableBlocks(inGridOrder(advice).map(standingsTable)),
});

export function raceBlocks(result: AnalyzeResult, answer: Grid<Choice> & Answer): Block[] {
  const { advice = [] } = result;
  return [methodParagraph(result, advice), ...adviceGrid(result), cellsInFull(advice), { table: finalsTable(answer) }];
}

export function olderRaceBlocks(palette: Palette, result: AnalyzeResult): Block[] {
  const { advice } = result;
  if (advice?.length === 0) return [];
  const chart = filledRows([olderRaceChart(palette, result)]);
  if (!advice) return [rankingParagraph(result), chart];
  const candidates = candidatesIn(advice);
  const shown = candidates.length > MOST_ROWS + 2 ? candidates.slice(0, MOST_ROWS) : candidates;
  const rest = candidates.slice(shown.length);
  const others = {
    summary: `The other ${rest.length} candidates`,
    folded: [meansBlock(advice, "Their mean best objective", rest)],
  };
  return [
    methodParagraph(result, advice),
    chart,
    meansBlock(advice, "Mean best objective, by algorithm and evaluations", shown, safestNotes(result)),
    ...(rest.length > 0 ? [others] : []),
    cellsInFull(advice),
  ];
}
