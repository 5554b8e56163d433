// The answer in words: what to run, and what that gains.
import type { SetUpNames } from "../../algorithms/set-up.js";
import type { Estimate } from "../../stats/estimate.js";
import { groupBy } from "../../support/grouping.js";
import { grouped, listInWords, rounded } from "../../support/words.js";
import type { AnalyzeResult } from "../result.js";
import { leadingCell } from "./lookup.js";
import type { Against, Answer, Choice, Grid, Overall, Standing, Tested } from "./result.js";
import { partsInWords, setUpInWords } from "./sentences.js";

type Cell = Choice & { standings?: readonly (Tested & Partial<Standing>)[] };
/** A set of instances has no one best value, and may have both senses. */
type Answered = Grid<Cell> & Answer & Partial<Pick<AnalyzeResult, "best" | "sense">>;

/** It takes so many set-ups, of so many runs each, to say that many always reach the best. */
const [MANY, RUNS_FOR_ALWAYS] = [4, 4];

const keyOf = ({ algorithm, operator, crossover, kick }: SetUpNames): string =>
  JSON.stringify([algorithm, operator, crossover, kick]);

export const percentInWords = (share: number): string => `${rounded(100 * share, 2)}%`;

/** The parts of the evaluations that speed-ups leave, all in one form. Below ten, "1/n" would be too coarse. */
const partsLeftBy = (speedups: readonly number[]): string[] =>
  speedups.map((speedup) =>
    Math.min(...speedups) >= 10 ? `1/${grouped(Number(speedup.toPrecision(2)))}` : percentInWords(1 / speedup),
  );

/** The best for the longest runs, with every length at which it is the best. */
function whatToRun(overall: readonly Overall[], scope: string): string {
  const own = overall.filter((one) => keyOf(one) === keyOf(overall[overall.length - 1]));
  const lengthsOf = (some: readonly Overall[]): string => listInWords(some.map((one) => grouped(one.evaluations)));
  const unconfirmed = own.filter(({ confirmed }) => !confirmed);
  const doubt = unconfirmed.length > 0 ? ` At ${lengthsOf(unconfirmed)}, no fresh runs confirm that.` : "";
  return `${scope ? `${scope}, use` : "Use"} ${setUpInWords(own[0])} for runs of ${lengthsOf(own)} evaluations.${doubt}`;
}

/** What is simpler than the best set-up for the longest runs, and tied with it in its algorithm's race. */
function simplerSentence(answered: Answered): string | undefined {
  const { simpler, crossovers } = leadingCell(answered) ?? {};
  const ways = [
    ...(simpler === undefined ? [] : [`${simpler} alone`]),
    ...(crossovers?.simpler ? ["no crossover"] : []),
  ];
  return ways.length > 0 ? `It ties with the same algorithm using ${ways.join(", or ")}, which is simpler.` : undefined;
}

/** Names the set-up for each other length. */
function otherLengths(overall: readonly Overall[]): string | undefined {
  const groups = groupBy(overall.toReversed(), keyOf).slice(1);
  const clauses = groups.map(
    (group) =>
      `${listInWords(group.toReversed().map((one) => grouped(one.evaluations)))}, use ${setUpInWords(group[0])}`,
  );
  return clauses.length > 0 ? `For runs of ${clauses.join("; for ")}.` : undefined;
}

/** Where many set-ups end at the best value in every run: the shortest length at which they do, and whether most do so at once. */
function settledSentence({ advice, overall, best }: Answered): { text: string; isEasy: boolean } | undefined {
  if (!best) return undefined;
  const always = ({ values = [], fresh }: Partial<Standing>): boolean =>
    fresh === true &&
    values.length >= RUNS_FOR_ALWAYS &&
    values.every((value) => Math.abs(value - best.value) <= best.tolerance);
  const standingsAt = ({ evaluations }: Overall): Partial<Standing>[] =>
    advice.flatMap((cell) => (cell.evaluations === evaluations ? (cell.standings ?? []) : []));
  const settled = overall.find((one) => standingsAt(one).filter(always).length >= MANY);
  if (!settled) return undefined;
  const [all, longest] = [standingsAt(settled), overall[overall.length - 1]];
  const count = all.filter(always).length;
  const isEasy = settled === overall[0] && 2 * count >= all.length;
  const { finishedBy = Infinity } = longest.standings[0];
  const soon = always(longest.standings[0]) && finishedBy < settled.evaluations;
  const value = `${best.proven ? "the optimum" : "the best value found"}, ${rounded(best.value, 8)}`;
  const text = `${count} set-ups reached ${value}, in every run of ${grouped(settled.evaluations)} evaluations${soon ? `, and this one within ${grouped(finishedBy)}` : ""}.`;
  return { text: isEasy ? `The choice matters little: ${text}` : text, isEasy };
}

const lowOf = ({ interval, value }: Estimate): number => interval?.[0] ?? value ?? NaN;
const highOf = ({ interval, value }: Estimate): number => interval?.[1] ?? value ?? NaN;

/** "the textbook GA (pmx and swap)". */
export function presentInWords(against: Against): string {
  const population = against.population === undefined ? "" : `, population ${grouped(against.population)}`;
  return against.textbook
    ? `the textbook GA (${partsInWords(against)}${population})`
    : `your set-up (${setUpInWords(against)}${population})`;
}

function speedupClause({ speedup, textbook }: Against): string {
  const { value, interval, caveat } = speedup;
  if (value === null || caveat || lowOf(speedup) <= 1) return "";
  const [part, ...ends] = partsLeftBy([value, ...(interval?.toReversed() ?? [])]);
  const range = interval ? ` (${ends.join(" to ")})` : "";
  return `, and reaches ${textbook ? "that GA's" : "your"} result with ${part} of the evaluations${range}`;
}

/** For the longest runs at which the two were compared. */
function gainSentence({ against, overall, sense }: Answered, isSet: boolean): string | undefined {
  const at = against.findLastIndex(({ gain, difference }) => gain.value !== null || difference !== undefined);
  if (at < 0)
    return against.at(0)?.textbook === false
      ? `It was not compared with your set-up, as ${against[0].gain.reason}.`
      : undefined;
  const [compared, { evaluations }] = [against[at], overall[at]];
  const present = presentInWords(compared);
  const opening = `At ${grouped(evaluations)} evaluations`;
  if (compared.gain.method === "exact") return `${opening}, the best is ${present}.`;
  const inShares = compared.gain.value !== null;
  const size = inShares ? compared.gain : (compared.difference ?? compared.gain);
  const inWords = (figure: number): string => (inShares ? percentInWords(figure) : rounded(figure, 3));
  const [better, worse] =
    sense === "min" ? ["lower", "higher"] : sense === "max" ? ["higher", "lower"] : ["better", "worse"];
  const subject = `${opening}, ${keyOf(overall[at]) === keyOf(overall[overall.length - 1]) ? "it" : setUpInWords(overall[at])}`;
  const range = (sign: number): string =>
    size.interval
      ? ` (95% interval ${size.interval
          .map((end) => sign * end)
          .toSorted((a, b) => a - b)
          .map(inWords)
          .join(" to ")})`
      : "";
  const onAverage = isSet ? "on average " : "";
  const value = size.value ?? 0;
  const isSure = size.interval !== undefined || (size.samples ?? 0) >= 2 * RUNS_FOR_ALWAYS;
  if (isSure && lowOf(size) > 0)
    return `${subject} ends ${onAverage}${inWords(value)} ${better}${range(1)} than ${present}${speedupClause(compared)}.`;
  if (isSure && highOf(size) < 0)
    return `But ${opening.replace("At", "at")}, ${present} does better: the advice ends ${onAverage}${inWords(-value)} ${worse}${range(-1)}.`;
  return `${subject} is not shown to end ${better} than ${present}${speedupClause(compared).replace(", and", ", but")}.`;
}

const hasAnyLoser = ({ advice, overall }: Answered): boolean =>
  [...advice, ...overall].some(({ standings = [] }) => standings.some(({ verdict }) => verdict === "behind"));

/** A paragraph that can be quoted. `operators` is the number of candidates. */
export function answerInWords(answered: Answered, operators: number, instances = 1): string {
  const { advice, overall, omittedCells } = answered;
  if (overall.length === 0) return `There is no advice, as ${omittedCells[0].reason}.`;
  const scope = instances > 1 ? `On these ${instances} instances` : "";
  const settled = settledSentence(answered);
  const isAlone = operators === 1 && [...advice, ...overall].every(({ standings = [] }) => standings.length <= 1);
  const doubt = isAlone
    ? "It is the only set-up given, so there is nothing to rank it against."
    : !settled && !hasAnyLoser(answered) && "No set-up is shown to be behind another, so this is only a best guess.";
  const isEasy = settled?.isEasy === true;
  const gain = !(isEasy && answered.against[0].textbook) && gainSentence(answered, instances > 1);
  return [
    whatToRun(overall, scope),
    gain,
    simplerSentence(answered),
    settled?.text,
    doubt,
    !isEasy && otherLengths(overall),
  ]
    .filter(Boolean)
    .join(" ");
}
