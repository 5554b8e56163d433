// Why the races ended as they did. Only a choice, a tie or a loss is evidence: too few runs to tell are none.
import { groupBy } from "../../support/grouping.js";
import { listInWords } from "../../support/words.js";
import { SHARE_WORDS } from "../shapes/feature-columns.js";
import { type Claim, joined, measuredParts, type Reasons } from "./claim.js";
import { featureSentence, gentlest, notableFeatures, singleOperators } from "./feature-claims.js";
import { gainClause } from "./gain-claims.js";
import { crossoverSentence, longestSentence } from "./lead-claims.js";
import { hasLoser, leadingCell, partsIn, tiesIn, verdictOn } from "./lookup.js";
import type { Advice, Grid, SetAdvice } from "./result.js";
import { cellInWords } from "./sentences.js";

const isMeasured = ({ operators }: Reasons, name: string): boolean => Object.hasOwn(operators, name);
const isAtTop = (cell: Advice, name: string): boolean => name === cell.operator || tiesIn(cell).includes(name);
const isOrAre = (names: readonly string[]): string => (names.length > 1 ? "are" : "is");
const disturb = (names: readonly string[]): string => `${listInWords(names)} disturb${names.length > 1 ? "" : "s"}`;

/** To be among the leaders says nothing where most candidates are. */
const isSelective = ({ leaders, standings, untried }: Advice): boolean =>
  2 * leaders.length <= new Set(standings.map(({ operator }) => operator)).size + untried.length;

/** The leading algorithm's cells that say something of these operators, the longest first. */
function tellingCells(reasons: Reasons, names: readonly string[]): Advice[] {
  const { algorithm } = leadingCell(reasons) ?? {};
  return reasons.advice
    .filter((cell) => cell.algorithm === algorithm && hasLoser(cell))
    .filter((cell) => isSelective(cell) || !names.some((name) => cell.leaders.includes(name)))
    .toReversed();
}

const behindIn = (cell: Advice, names: readonly string[]): string[] =>
  names.filter((name) => verdictOn(cell, name) === "behind");

/** The longest runs in which all of them lose. */
const lossOf = (reasons: Reasons, names: readonly string[]): Advice | undefined =>
  tellingCells(reasons, names).find((cell) => behindIn(cell, names).length === names.length);

/** Says that one of the gentle operators leads, or is part of the choice. Undefined where neither holds. */
function supportFor(reasons: Reasons, gentle: readonly string[]): string | undefined {
  for (const cell of tellingCells(reasons, gentle)) {
    const best = cell.leaders.find((name) => gentle.includes(name) && isAtTop(cell, name));
    const [lost, held] = [
      behindIn(cell, gentle),
      gentle.filter((name) => partsIn(reasons, cell.operator).includes(name)),
    ];
    const verb = cell.leaders.length === 1 ? "leads" : "is among the leaders";
    const others = lost.length > 0 ? `, where ${listInWords(lost)} ${isOrAre(lost)} behind` : "";
    if (best) return `${gentle.length > 1 ? best : "it"} ${verb} for ${cellInWords(cell)}${others}`;
    if (held.length > 0) return `the choice for ${cellInWords(cell)} includes ${listInWords(held)}`;
  }
  return undefined;
}

/** How the operators that disturb least did. */
function gentleSentence(reasons: Reasons, subject: string, gentle: readonly string[]): Claim {
  const opening: Claim = { text: subject, operators: gentle };
  const ending = (words: string, ...more: Claim[]): Claim => joined(`${subject}, ${words}.`, [opening, ...more]);
  const [support, lost] = [supportFor(reasons, gentle), lossOf(reasons, gentle)];
  if (support) return ending(`and ${support}`);
  if (!lost) return ending("but the races tell too few operators apart to show whether that matters");
  const choice = `yet the choice for ${cellInWords(lost)} is ${lost.operator}`;
  const gain = gentle
    .map((name) => gainClause(reasons, measuredParts(reasons, lost.operator), name, lost.evaluations))
    .find((found) => found !== undefined);
  return gain ? ending(`${choice}: ${gain.text}`, gain) : ending(`${choice}, which these measures do not account for`);
}

/** The gentlest operators, and the next gentlest where those have more to say. */
function gentleSentences(reasons: Reasons): Claim[] {
  const singles = singleOperators(reasons);
  const gentle = gentlest(reasons, singles);
  if (gentle.length === 0) return [];
  const isOne = notableFeatures(reasons).length === 1;
  const subject = `Of ${singles.length} single operators, ${disturb(gentle)} ${isOne ? "that least" : "these least, weighed by their shares"}`;
  const rest = singles.filter((name) => !gentle.includes(name));
  const next = gentlest(reasons, rest);
  const goesOn =
    tellingCells(reasons, gentle).length > 0 &&
    next.length > 0 &&
    !supportFor(reasons, gentle) &&
    (supportFor(reasons, next) !== undefined || !gentle.some((name) => isMeasured(reasons, name)));
  if (!goesOn) return [gentleSentence(reasons, subject, gentle)];
  const lost = lossOf(reasons, gentle);
  const first = lost
    ? {
        text: `${subject}, but ${isOrAre(gentle)} behind for ${cellInWords(lost)}: a step can also be too small.`,
        operators: gentle,
      }
    : gentleSentence(reasons, subject, gentle);
  return [first, gentleSentence(reasons, `Of the rest, ${disturb(next)} ${isOne ? "it" : "them"} least`, next)];
}

/** The longest runs first, and then the crossover, what the objective responds to, and who disturbs that least. */
export function explain(reasons: Reasons): Claim[] {
  const { advice, operators } = reasons;
  const [features, crossover] = [{ text: featureSentence(reasons) }, crossoverSentence(reasons)];
  const sentences =
    Object.keys(operators).length === 1
      ? [crossover, features, { text: "Name more operators to compare their landscapes." }]
      : [longestSentence(reasons), crossover, features, ...(advice.some(hasLoser) ? gentleSentences(reasons) : [])];
  return sentences.filter((sentence) => sentence !== undefined);
}

/** The main feature of most instances. */
function setFeatureSentence(instances: readonly Reasons[]): string {
  const mains = groupBy(
    instances.flatMap((own) => notableFeatures(own).slice(0, 1)),
    (feature) => feature,
  );
  const [most] = mains.toSorted((a, b) => b.length - a.length);
  return most
    ? `On ${most.length} of the ${instances.length} instances, the objective responds most to ${SHARE_WORDS[most[0]]}.`
    : "The samples do not show what the objectives respond to.";
}

/** The same for a set, from the measures of its instances. */
export function explainSet({ advice, overall, mixes }: Grid<SetAdvice>, instances: readonly Reasons[]): string[] {
  // A set's standings have their verdicts but no means, which only decide whether a rival is serious.
  const reasons = { operators: {}, advice: advice as unknown as Advice[], overall, mixes };
  const hasRivals = Object.keys(instances[0].operators).length > 1;
  const claims = [hasRivals ? longestSentence(reasons, instances) : undefined, crossoverSentence(reasons, instances)];
  return [...claims.flatMap((claim) => claim?.text ?? []), setFeatureSentence(instances)];
}
