// The advice in words.
import { algorithmOf } from "../../algorithms/registry.js";
import type { SetUpNames } from "../../algorithms/set-up.js";
import { distinct } from "../../support/grouping.js";
import { grouped, listInWords, plural, rounded } from "../../support/words.js";
import { hasLoser, undecidedIn } from "./lookup.js";
import { isOfThePaper } from "./purses.js";
import type { AdviceCell, Choice, Grid, Margin, SetAdvice } from "./result.js";

export function cellInWords({ algorithm, evaluations }: AdviceCell): string {
  return `${algorithmOf(algorithm).words} at ${grouped(evaluations)} evaluations`;
}

/** What fills a set-up's slots: "er and reversal". */
export function partsInWords({ operator, crossover }: Pick<SetUpNames, "operator" | "crossover">): string {
  return crossover === undefined
    ? operator
    : crossover === "none"
      ? `${operator} and no crossover`
      : `${crossover} and ${operator}`;
}

export function setUpInWords(setUp: SetUpNames): string {
  const kick = setUp.kick !== undefined && setUp.kick !== setUp.operator ? ` and ${setUp.kick} kicks` : "";
  return `${algorithmOf(setUp.algorithm).words} with ${partsInWords(setUp)}${kick}`;
}

/** A margin's figure and the ends of its interval: as shares where those have a meaning, or else in the objective's units. */
export function marginInWords({ share, difference }: Margin): { size: string; ends?: string[] } {
  const { value, interval } = share ?? difference ?? {};
  const inWords = (figure: number): string => (share ? `${rounded(100 * figure, 2)}%` : rounded(figure, 3));
  return { size: inWords(value ?? 0), ends: interval?.map(inWords) };
}

/** The range of a loss. Undefined where it has no size, as over a set whose objectives come near zero. */
export function lossInWords(loss: Margin): string | undefined {
  const { value = null, interval } = loss.share ?? loss.difference ?? {};
  if (value === null) return undefined;
  const [least, most] = interval ?? [value, value];
  const { size, ends: [from, to] = [size, size] } = marginInWords(loss);
  if (most <= 0) return "nothing";
  if (least <= 0) return `at most ${to}`;
  return from === to ? `about ${size}` : `${from} to ${to}`;
}

const ofThePaper = <Cell extends AdviceCell>(cells: readonly Cell[]): Cell[] =>
  cells.filter(({ algorithm }) => isOfThePaper(algorithm));

/** Says how far the advice reaches, where the longest runs could not be paid for. */
function reachOf({ advice, omittedCells }: Grid<Choice>): string {
  const longest = Math.max(...advice.map(({ evaluations }) => evaluations));
  const isCut = omittedCells.some(({ evaluations }) => evaluations > longest);
  return isCut ? ` in runs of up to ${grouped(longest)} evaluations` : "";
}

/** One sentence with the safest single choice for the (1+1)-EA and annealing, and what it gives up at worst. */
export function safestSentence(all: Grid<Choice>, candidates: number, instances = 1): string {
  const [advice, omittedCells] = [ofThePaper(all.advice), ofThePaper(all.omittedCells)];
  const [grid, { safest }] = [{ ...all, advice, omittedCells }, all];
  const last = advice.at(-1);
  if (!last) return "The budget pays for no race, so there is no advice. Raise --budget.";
  if (candidates === 1) return `${last.operator} is the only operator given, so there is nothing to rank it against.`;
  const scope = instances > 1 ? ` for these ${instances} instances` : "";
  if (!advice.some(hasLoser)) {
    const doubt = advice.some((cell) => undecidedIn(cell).length > 0) ? "; some had too few runs to tell" : "";
    return `No operator is shown to be behind another${scope}${reachOf(grid)}, so none is advised above the rest${doubt}.`;
  }
  if (!safest)
    return `No operator could be run in every cell, so none is known to be safe throughout; ${last.operator} is the choice${scope} for ${cellInWords(last)}.`;
  const { operator, worst } = safest;
  const algorithms = distinct(advice.map(({ algorithm }) => algorithmOf(algorithm).words));
  const among = advice.length < all.advice.length ? ` with ${listInWords(algorithms, "or")}` : "";
  const opening = `The safest single choice${among}${scope}${reachOf(grid)} is ${operator}`;
  const overAll = instances > 1 ? " on average" : "";
  if (!worst) {
    const orAsWell = advice.every((cell) => cell.operator === operator) ? "" : `, or did as well${overAll},`;
    return `${opening}: it is the advice${orAsWell} for every ${among ? "" : "algorithm and "}length of run that was tried.`;
  }
  const loss = lossInWords(worst);
  const place = `against ${worst.to} for ${cellInWords(worst)}`;
  const doubt = worst.fresh ? "" : "; the runs that chose it may flatter it";
  if (!loss) return `${opening}: it does worst ${place}${doubt}.`;
  const unit = loss === "nothing" || worst.share ? overAll : " in the objective";
  const sureness = (worst.share ?? worst.difference)?.interval ? " (95% interval)" : "";
  return `${opening}: it gives up ${loss}${unit}${sureness} where it does worst, ${place}${doubt}.`;
}

const MOST_NAMED = 5;

export function disagreementSentence(advice: readonly SetAdvice[], instances: number): string {
  const names = distinct(advice.flatMap(({ disagree }) => disagree.map(({ problem }) => problem)));
  if (names.length === 0)
    return `On none of the ${instances} instances is another choice shown to do better, for any algorithm or length of run.`;
  const named = names.length > MOST_NAMED ? plural(names.length, "instance") : listInWords(names);
  return `For some algorithm and length of run, another choice does significantly better on ${named}.`;
}
