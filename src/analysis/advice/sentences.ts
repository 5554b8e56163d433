// The advice in words.
import { algorithmOf } from "../../algorithms/registry.js";
import { distinct } from "../../support/grouping.js";
import { grouped, listInWords, plural, rounded } from "../../support/words.js";
import type { AdviceCell, Choice, Grid, Margin, SetAdvice } from "./result.js";

export function cellInWords({ algorithm, evaluations }: AdviceCell): string {
  return `${algorithmOf(algorithm).words} at ${grouped(evaluations)} evaluations`;
}

/**
 * As a share where that has a meaning, and otherwise in the objective's units. Undefined where neither has, and where
 * the means do not bear out a lead in ranks.
 */
export function marginInWords({ share, difference }: Margin): string | undefined {
  const value = (share ?? difference)?.value ?? 0;
  if (value <= 0) return undefined;
  return share ? `${rounded(100 * value, 2)}%` : rounded(value, 3);
}

/** Says how far the advice reaches, where the longest runs could not be paid for. */
function reachOf({ advice, omittedCells }: Grid<Choice>): string {
  const longest = Math.max(...advice.map(({ evaluations }) => evaluations));
  const isCut = omittedCells.some(({ evaluations }) => evaluations > longest);
  return isCut ? ` in runs of up to ${grouped(longest)} evaluations` : "";
}

/** One sentence with the safest single choice, and what it gives up at worst. */
export function safestSentence(grid: Grid<Choice>, candidates: number, instances = 1): string {
  const { advice, safest } = grid;
  const last = advice.at(-1);
  if (!last) return "The budget pays for no race, so there is no advice. Raise --budget.";
  if (candidates === 1) return `${last.operator} is the only operator given, so there is nothing to rank it against.`;
  const scope = instances > 1 ? ` for these ${instances} instances` : "";
  if (advice.every(({ lead }) => !lead))
    return `No operator can be told from another${scope}${reachOf(grid)}, so none is advised above the rest.`;
  if (!safest)
    return `No operator could be run in every cell, so none is known to be safe throughout; ${last.operator} is the choice${scope} for ${cellInWords(last)}.`;
  const { operator, worst } = safest;
  const opening = `The safest single choice${scope}${reachOf(grid)} is ${operator}`;
  const overAll = instances > 1 ? " on average" : "";
  if (!worst)
    return `${opening}: it is the advice, or did as well${overAll}, for every algorithm and length of run that was tried.`;
  const size = marginInWords(worst);
  const loss = size ? `about ${size}${worst.share ? overAll : " in the objective"}` : "its lead";
  // The runs behind this loss may have been made after the cell's tests, and may show what those could not.
  const mayBeNone = ((worst.share ?? worst.difference)?.interval?.[0] ?? 0) <= 0;
  const isNoise = mayBeNone && advice.every(({ leaders }) => leaders.includes(operator));
  return `${opening}: at worst it gives up ${loss} to ${worst.to}, for ${cellInWords(worst)}${isNoise ? ", which is not significant" : ""}.`;
}

const MOST_NAMED = 5;

export function disagreementSentence(advice: readonly SetAdvice[], instances: number): string {
  const names = distinct(advice.flatMap(({ disagree }) => disagree.map(({ problem }) => problem)));
  if (names.length === 0)
    return `None of the ${instances} instances significantly prefers another operator in any cell.`;
  const named = names.length > MOST_NAMED ? plural(names.length, "instance") : listInWords(names);
  return `In at least one cell, another operator does significantly better on ${named}.`;
}
