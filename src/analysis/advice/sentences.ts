// The advice in words.
import { algorithmOf } from "../../algorithms/registry.js";
import { distinct } from "../../support/grouping.js";
import { grouped, listInWords, plural, rounded } from "../../support/words.js";
import type { AdviceCell, Choice, Grid, Margin, SetAdvice } from "./result.js";

export function cellInWords({ algorithm, evaluations }: AdviceCell): string {
  return `${algorithmOf(algorithm).words} at ${grouped(evaluations)} evaluations`;
}

/** As a share where that has a meaning, and otherwise in the objective's units. Undefined where neither has. */
export function marginInWords({ share, difference }: Margin): string | undefined {
  if (typeof share?.value === "number") return `${rounded(100 * share.value, 2)}%`;
  return typeof difference?.value === "number" ? rounded(difference.value, 3) : undefined;
}

/** One sentence with the safest single choice, and what it gives up at worst. `scope` says for what. */
export function safestSentence({ advice, safest }: Grid<Choice>, candidates: number, scope = ""): string {
  const last = advice.at(-1);
  if (!last) return "The budget pays for no race, so there is no advice. Raise --budget.";
  if (candidates === 1) return `${last.operator} is the only operator given, so there is nothing to rank it against.`;
  if (!safest)
    return `No operator could be run in every cell, so none is known to be safe throughout; ${last.operator} is the choice${scope} for ${cellInWords(last)}.`;
  const { operator, worst } = safest;
  const opening = `The safest single choice${scope} is ${operator}`;
  if (advice.every(({ lead }) => !lead))
    return `${operator} comes first${scope}, but the runs cannot tell any of the operators apart.`;
  if (!worst)
    return `${opening}: it is the advice, or did as well, for every algorithm and length of run that was tried.`;
  const size = marginInWords(worst);
  const isNoise = advice.every(({ leaders }) => leaders.includes(operator));
  return `${opening}: at worst it gives up ${size ? `about ${size}` : "its lead"} to ${worst.to}, for ${cellInWords(worst)}${isNoise ? ", which is not significant" : ""}.`;
}

const MOST_NAMED = 5;

export function disagreementSentence(advice: readonly SetAdvice[], instances: number): string {
  const names = distinct(advice.flatMap(({ disagree }) => disagree.map(({ problem }) => problem)));
  if (names.length === 0)
    return `None of the ${instances} instances significantly prefers another operator in any cell.`;
  const named = names.length > MOST_NAMED ? plural(names.length, "instance") : listInWords(names);
  return `In at least one cell, another operator does significantly better on ${named}.`;
}
