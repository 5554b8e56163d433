// The answer as tables: the best set-up for each length, and one line for each algorithm.
import { algorithmOf } from "../../algorithms/registry.js";
import type { SetUpNames } from "../../algorithms/set-up.js";
import { percentInWords, presentInWords } from "../../analysis/advice/answer.js";
import type { Against, Answer, Choice, Finalist, Grid, Overall } from "../../analysis/advice/result.js";
import { partsInWords } from "../../analysis/advice/sentences.js";
import type { Estimate } from "../../stats/estimate.js";
import { groupBy } from "../../support/grouping.js";
import { grouped, listInWords, rounded } from "../../support/words.js";
import { type Cell, type Figure, probability, significant, type Table, withoutEmptyColumns } from "../table.js";
import { omissionNotes, VERDICT_WORDS } from "./advice.js";
import { estimateCell, estimateRecord, intervalCell } from "./estimate.js";
import { kickIn } from "./experiment.js";

type Answered = Grid<Choice> & Answer;

export const LENGTHS_NOTE =
  "Lengths count evaluations, not time: they leave out each algorithm's own work, and that a move can often be priced faster than a whole solution.";

const lengthCell = (evaluations: number): Figure => ({ value: evaluations, text: grouped(evaluations) });
const lengthsInWords = (some: readonly { evaluations: number }[]): string =>
  listInWords(some.map(({ evaluations }) => grouped(evaluations)));
const labelOf = ({ algorithm }: SetUpNames): string => algorithmOf(algorithm).label;
const resultCell = (mean?: Estimate): Figure | null => (mean ? estimateCell(mean) : null);

/** A dash's reason is in a note. */
function rangedCell(estimate: Estimate, inWords: (value: number) => string, withInterval: boolean): Figure {
  const { value, text } = estimateCell(estimate, (figure) => ({ value: figure, text: inWords(figure) }));
  const { interval } = estimate;
  return { value, text: interval && withInterval ? `${text} (${interval.map(inWords).join(" to ")})` : text };
}

function doubtNotes(against: readonly Against[]): string[] {
  return (["gain", "speedup"] as const).flatMap((key) => {
    const doubtOf = (one: Against): string | undefined => one[key].reason ?? one[key].caveat;
    const isSaid = (one: Against): boolean =>
      key === "speedup" && doubtOf(one) === (one.gain.reason ?? one.gain.caveat);
    const doubted = against.filter((one) => doubtOf(one) !== undefined && !isSaid(one));
    return groupBy(doubted, doubtOf).map(
      (group) =>
        `${key === "gain" ? "Gain" : "Speed-up"} at ${lengthsInWords(group)}${group[0][key].value === null ? " is not given" : ""}: ${doubtOf(group[0])}.`,
    );
  });
}

/** Without its interval, a gain within its error would pass for a finding. */
function chanceNote(against: readonly Against[]): string[] {
  const unsure = against.filter(({ gain: { interval } }) => interval && interval[0] < 0 && interval[1] > 0);
  return unsure.length > 0 ? [`Gain at ${lengthsInWords(unsure)}: it may be chance, as its 95% interval holds 0.`] : [];
}

function keyNote(present: Against, hasSpeedup: boolean, withIntervals: boolean): string {
  const intervals = withIntervals ? ", with 95% intervals" : "";
  return hasSpeedup
    ? `Gain and speed-up are over ${presentInWords(present)}${intervals}. A speed-up of 4 reaches its result with 1/4 of the evaluations.`
    : `Gain is over ${presentInWords(present)}${intervals}.`;
}

export function overallTable(title: string, { advice, overall, against }: Answered, withIntervals: boolean): Table {
  const rivalsIn = ({ standings }: Overall, wanted: Finalist["verdict"]): Cell =>
    standings.flatMap((rival) => (rival.verdict === wanted ? labelOf(rival) : [])).join(", ") || null;
  const hasSpeedup = against.some(({ speedup }) => speedup.value !== null);
  const speedupCell = ({ speedup }: Against): Cell =>
    hasSpeedup ? rangedCell(speedup, (value) => rounded(value, 2), withIntervals) : null;
  const kick = kickIn(advice);
  return withoutEmptyColumns({
    title,
    headers: ["Evaluations", "Use", "Ties with", "Too few runs to tell", "Mean result", "Gain", "Speed-up"],
    rows: overall.map((best, i) => [
      lengthCell(best.evaluations),
      `${labelOf(best)}: ${partsInWords(best)}`,
      rivalsIn(best, "tie"),
      rivalsIn(best, "undecided"),
      resultCell(best.standings[0].mean),
      rangedCell(against[i].gain, percentInWords, withIntervals),
      speedupCell(against[i]),
    ]),
    notes: [
      ...(kick === undefined ? [] : [`Iterated local search kicks by ${kick}.`]),
      ...against.slice(0, 1).map((present) => keyNote(present, hasSpeedup, withIntervals)),
      ...doubtNotes(against),
      ...(withIntervals ? [] : chanceNote(against)),
      ...overall.flatMap(({ evaluations, confirmed }) =>
        confirmed ? [] : `The runs that chose the set-up for ${grouped(evaluations)} may flatter it.`,
      ),
    ],
  });
}

export function simplerNote(advice: readonly Choice[]): string[] {
  const simpler = advice.flatMap((cell) =>
    [cell.crossovers?.simpler && "no crossover", cell.simpler].flatMap((name) => (name ? [{ name, cell }] : [])),
  );
  const clauses = groupBy(simpler, ({ name, cell }) => `${cell.algorithm} ${name}`).map(
    (group) => `${group[0].name} (${labelOf(group[0].cell)} at ${lengthsInWords(group.map(({ cell }) => cell))})`,
  );
  return clauses.length > 0 ? [`Simpler, and tied: ${clauses.join("; ")}.`] : [];
}

/** Why an algorithm's line has blanks that no lack of budget explains. */
function unracedNote(cells: readonly Choice[], { overall, omittedCells }: Answered): string[] {
  const { race, words } = algorithmOf(cells[0].algorithm);
  const known = [...cells, ...omittedCells.filter(({ algorithm }) => algorithm === cells[0].algorithm)];
  const blank = overall.filter(({ evaluations }) => known.every((cell) => cell.evaluations !== evaluations));
  const short = blank.filter(({ evaluations }) => evaluations <= (race?.warmUp?.(cells[0]) ?? 0));
  const long = blank.filter((one) => !short.includes(one) && one.evaluations > (race?.longest ?? Infinity));
  const clauses = [
    ...(short.length > 0 ? [`at ${lengthsInWords(short)} ${words} has only its random first population`] : []),
    ...(long.length > 0 ? [`${words} is raced at ${lengthsInWords(long)} only if you give --evaluations`] : []),
  ];
  return clauses.length > 0 ? [`Blank: ${clauses.join("; ")}.`] : [];
}

export function algorithmsTable(answered: Answered): Table {
  const { advice, overall, omittedCells } = answered;
  const cellAt = (cells: readonly Choice[], { evaluations, standings }: Overall): Cell => {
    const cell = cells.find((one) => one.evaluations === evaluations);
    const result = resultCell(standings.find(({ algorithm }) => algorithm === cell?.algorithm)?.mean);
    return cell ? [partsInWords(cell), result?.text ?? []].flat().join(" ") : null;
  };
  const rows = groupBy(advice, ({ algorithm }) => algorithm);
  return {
    title: "If you are bound to an algorithm",
    headers: ["Algorithm", ...overall.map(({ evaluations }) => `At ${grouped(evaluations)}`)],
    // One algorithm's line would only repeat the best set-ups.
    rows:
      rows.length > 1 ? rows.map((cells) => [labelOf(cells[0]), ...overall.map((best) => cellAt(cells, best))]) : [],
    notes: [
      ...rows.flatMap((cells) => unracedNote(cells, answered)),
      ...simplerNote(advice),
      ...omissionNotes(omittedCells),
    ],
  };
}

/** Every finalist's fresh runs, and those of the present set-up. */
export function finalsTable({ overall, against }: Answered): Table {
  const style = (value: number): Figure => significant(value, 5);
  const rowOf = (evaluations: number, one: SetUpNames & Partial<Finalist>, verdict: string): Cell[] => [
    lengthCell(evaluations),
    labelOf(one),
    partsInWords(one),
    resultCell(one.mean),
    intervalCell(one.mean?.interval, style),
    one.mean?.samples ?? null,
    typeof one.p === "number" ? probability(one.p) : null,
    one.fresh === false ? `${verdict}, by the runs of its own race` : verdict,
  ];
  return withoutEmptyColumns({
    title: "The finals: each algorithm's choice, on fresh runs",
    headers: ["Evaluations", "Algorithm", "With", "Mean result", "95% interval", "Runs", "Adjusted p", "Verdict"],
    rows: overall.flatMap(({ evaluations, standings }, i) => [
      ...standings.map((finalist) => rowOf(evaluations, finalist, VERDICT_WORDS[finalist.verdict])),
      ...(against[i].mean
        ? [rowOf(evaluations, against[i], against[i].textbook ? "the textbook GA" : "your set-up")]
        : []),
    ]),
  });
}

/** Rows of tidy data for the finals, and for what their winners gain. */
export function answerRecords({ overall = [], against = [] }: Partial<Answer>): Record<string, Cell | undefined>[] {
  const namesIn = ({ algorithm, operator, crossover, kick }: SetUpNames) => ({ algorithm, operator, crossover, kick });
  return [
    ...overall.flatMap(({ evaluations, standings }) =>
      standings.map(({ mean, p, verdict, ...names }, i) => ({
        ...namesIn(names),
        rank: i + 1,
        measure: "overall",
        ...(mean && estimateRecord(mean)),
        evaluations,
        p,
        verdict,
      })),
    ),
    ...against.flatMap(({ evaluations, mean, gain, speedup, ...names }) =>
      Object.entries({ ...(mean && { presentMeanEnd: mean }), gain, speedup }).map(([measure, estimate]) => ({
        ...namesIn(names),
        measure,
        ...estimateRecord(estimate),
        evaluations,
      })),
    ),
  ];
}
