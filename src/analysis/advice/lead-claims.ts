// Why the choice for the longest runs beats its nearest rival, or that the measures cannot say.
import { listInWords, rounded } from "../../support/words.js";
import type { Estimate } from "../../stats/estimate.js";
import type { Feature, Inheritance } from "../result.js";
import { type Claim, high, inPercent, joined, landscapeOf, low, measuredParts, type Reasons } from "./claim.js";
import { ABOUT_AS_GENTLE, notableFeatures } from "./feature-claims.js";
import { escapeClause, gainClause } from "./gain-claims.js";
import { crossoversIn, leadingCell, nearestRival, standingOf, tiesIn, verdictOn } from "./lookup.js";
import type { Advice } from "./result.js";
import { cellInWords } from "./sentences.js";

/** A rival is serious if it gets all but this share of the way from a random permutation to the choice's result. */
const SERIOUS = 0.1;
const MOST_TIES_NAMED = 2;

function isSerious({ gainLevels }: Reasons, cell: Advice, rival: string): boolean {
  const [choice, own] = [cell.operator, rival].map((name) => standingOf(cell, name)?.mean?.value ?? NaN);
  const random = gainLevels?.[0].objective.value ?? NaN;
  return !(Math.abs(own - choice) > SERIOUS * Math.abs(random - choice));
}

function tiesInWords(cell: Advice): string {
  const [ties, { simpler }] = [tiesIn(cell), cell];
  if (ties.length <= MOST_TIES_NAMED) return listInWords(ties);
  return simpler === undefined ? `${ties.length} others` : `${simpler} and ${ties.length - 1} others`;
}

/** Says that one disturbs the objective's main feature less than the other, if that is sure. */
function gentlerClause(
  reasons: Reasons,
  [subject, object]: readonly string[],
  [ours, theirs]: readonly (Record<Feature, Estimate> | undefined)[],
): string | undefined {
  const [feature] = notableFeatures(reasons);
  if (!feature || !ours || !theirs || !(ABOUT_AS_GENTLE * high(ours[feature]) < low(theirs[feature]))) return undefined;
  return `${subject} disturbs ${feature} less than ${object} does (${inPercent(ours[feature])} against ${inPercent(theirs[feature])})`;
}

function accountOf(reasons: Reasons, cell: Advice, rival: string): Claim[] {
  const [parts, stuck] = [measuredParts(reasons, cell.operator), measuredParts(reasons, rival)];
  const newcomers = parts.filter((part) => !stuck.includes(part));
  const clauses = [
    gainClause(reasons, newcomers.length > 0 ? newcomers : parts, rival, cell.evaluations),
    // An optimum of one part of a mix need not stop the mix.
    stuck.length === 1 ? escapeClause(reasons, newcomers, stuck[0]) : undefined,
  ].filter((clause) => clause !== undefined);
  const operators = [cell.simpler ?? cell.operator, rival];
  const steps = operators.map((name) => landscapeOf(reasons, name).disturbs);
  const text = gentlerClause(reasons, operators, steps);
  return clauses.length === 0 && text ? [{ text, operators }] : clauses;
}

/** For a set, says on how many of its instances the measures fit. What follows is the first one's account. */
function fitsIn(accounted: number, instances: readonly Reasons[]): string {
  return `That fits the measures${instances.length > 1 ? ` on ${accounted} of the ${instances.length} instances. On the first of those` : ""}`;
}

/** `instances` have the measures, where `reasons` is the advice for a set. */
export function longestSentence(reasons: Reasons, instances: readonly Reasons[] = [reasons]): Claim | undefined {
  const cell = leadingCell(reasons);
  if (!cell) return undefined;
  const opening = `For ${cellInWords(cell)}, ${cell.operator}`;
  const [rival, ties] = [nearestRival(reasons, cell), tiesInWords(cell)];
  if (rival === undefined || (ties && !isSerious(reasons, cell, rival)))
    return {
      text: ties
        ? `${opening} ties with ${ties}, so there is no lead to explain.`
        : `${opening} is not shown to be ahead of any rival, so there is no lead to explain.`,
    };
  const outcome = `${opening} ${ties ? `ties with ${ties}, and ` : ""}beats ${rival}`;
  const accounts = instances.map((own) => accountOf(own, cell, rival)).filter(({ length }) => length > 0);
  const [clauses = []] = accounts;
  if (clauses.length === 0)
    return { text: `${outcome}; the measures do not show why.`, operators: [cell.operator, rival] };
  return joined(
    `${outcome}. ${fitsIn(accounts.length, instances)}: ${clauses.map(({ text }) => text).join(", and ")}.`,
    clauses,
  );
}

function inheritanceClause(
  reasons: Reasons,
  names: readonly string[],
  [ours, theirs]: readonly Inheritance[],
): string | undefined {
  const figures = [ours, theirs].map(({ heritability }) => rounded(heritability.value ?? 0, 2)).join(" against ");
  return low(ours.heritability) > high(theirs.heritability)
    ? `its children's values follow their parents' more closely (heritability ${figures})`
    : gentlerClause(reasons, ["it", names[1]], [ours.disturbs, theirs.disturbs]);
}

/** For the GA's longest runs. A copy inherits everything, so `none` is only held against the others by its results. */
export function crossoverSentence(reasons: Reasons, instances: readonly Reasons[] = [reasons]): Claim | undefined {
  const [{ advice }, { crossovers = {} }] = [reasons, instances[0]];
  const cell = advice.map(crossoversIn).findLast(Boolean);
  if (!cell || cell.standings.length < 2) return undefined;
  const isBlank = (name: string): boolean => crossovers[name].copies.method === "exact";
  const [where, choice] = [`For ${cellInWords(cell)}`, cell.operator];
  if (isBlank(choice)) return { text: `${where}, the best choice is to leave crossover out.` };
  if (tiesIn(cell).some(isBlank))
    return {
      text: `${where}, the best crossover, ${choice}, ties with leaving crossover out.`,
    };
  const behind = cell.standings.map(({ operator }) => operator).filter((name) => verdictOn(cell, name) === "behind");
  const rival = behind.find((name) => !isBlank(name));
  const opening = `${where}, the crossover ${choice}`;
  if (rival === undefined)
    return {
      text: `${opening} ${behind.length > 0 ? "beats leaving crossover out, but " : ""}is not shown to be ahead of another.`,
    };
  const ties = tiesInWords(cell);
  const outcome = `${opening} ${ties ? `ties with ${ties}, and ` : ""}beats ${rival}`;
  const names = [choice, rival];
  const clauses = instances.flatMap(
    (own) =>
      inheritanceClause(
        own,
        names,
        names.flatMap((name) => own.crossovers?.[name] ?? []),
      ) ?? [],
  );
  const [clause] = clauses;
  return {
    text: clause
      ? `${outcome}. ${fitsIn(clauses.length, instances)}: ${clause}.`
      : `${outcome}; heritability does not show why.`,
  };
}
