// Why the races ended as they did. Only a choice, a tie or a loss is evidence: too few runs to tell are none.
import { algorithmOf } from "../../algorithms/registry.js";
import { groupBy } from "../../support/grouping.js";
import { grouped, listInWords } from "../../support/words.js";
import { type Claim, joined, measuredParts, type Reasons } from "./claim.js";
import { featureSentence, gentlest, notableFeatures, singleOperators } from "./feature-claims.js";
import { escapeClause, gainClause } from "./gain-claims.js";
import { hasLoser, leadIn, partsIn, tiesIn, verdictOn } from "./lookup.js";
import type { Advice } from "./result.js";
import { cellInWords } from "./sentences.js";

const capitalised = (clause: string): string => clause.replace(/^from\b/, "From");
const isMeasured = ({ operators }: Reasons, name: string): boolean => Object.hasOwn(operators, name);
const isAtTop = (cell: Advice, name: string): boolean => name === cell.operator || tiesIn(cell).includes(name);
const isOrAre = (names: readonly string[]): string => (names.length > 1 ? "are" : "is");
const disturb = (names: readonly string[]): string => `${listInWords(names)} disturb${names.length > 1 ? "" : "s"}`;

/** To be among the leaders says nothing where most candidates are. */
const isSelective = ({ leaders, standings, untried }: Advice): boolean =>
  2 * leaders.length <= standings.length + untried.length;

/** The cells of the shortest length that says something of these operators. */
function tellingCells({ advice }: Reasons, names: readonly string[]): Advice[] {
  const telling = advice.filter(
    (cell) => hasLoser(cell) && (isSelective(cell) || !names.some((name) => cell.leaders.includes(name))),
  );
  const least = Math.min(...telling.map(({ evaluations }) => evaluations));
  return telling.filter(({ evaluations }) => evaluations === least);
}

/** For cells of one length. */
function where({ advice }: Reasons, cells: readonly Advice[]): string {
  const { evaluations } = cells[0];
  const isAll = cells.length === advice.filter((cell) => cell.evaluations === evaluations).length;
  const algorithms = listInWords(cells.map(({ algorithm }) => algorithmOf(algorithm).words));
  return `at ${grouped(evaluations)} evaluations${isAll ? "" : ` with ${algorithms}`}`;
}

const behindIn = (cells: readonly Advice[], names: readonly string[]): string[] =>
  names.filter((name) => cells.every((cell) => verdictOn(cell, name) === "behind"));

/** Says that one of the gentle operators leads, or is part of the choice. Undefined where neither holds. */
function supportFor(reasons: Reasons, gentle: readonly string[]): string | undefined {
  const cells = tellingCells(reasons, gentle);
  const ledBy = (name: string): Advice[] => cells.filter((cell) => isAtTop(cell, name));
  const [best] = gentle.toSorted((a, b) => ledBy(b).length - ledBy(a).length);
  const led = ledBy(best);
  if (led.length > 0) {
    const verb = led.every(({ leaders }) => leaders.length === 1) ? "leads" : "is among the leaders";
    const lost = behindIn(led, gentle);
    const others = lost.length > 0 ? `, where ${listInWords(lost)} ${isOrAre(lost)} behind` : "";
    return `${gentle.length > 1 ? best : "it"} ${verb} ${where(reasons, led)}${others}`;
  }
  const mix = cells.find(({ operator }) => partsIn(reasons, operator).some((part) => gentle.includes(part)));
  if (!mix) return undefined;
  const chosenIn = cells.filter(({ operator }) => operator === mix.operator);
  const held = gentle.filter((name) => partsIn(reasons, mix.operator).includes(name));
  return `the choice ${where(reasons, chosenIn)}, ${mix.operator}, includes ${listInWords(held)}`;
}

/** How the operators that disturb least did, in the shortest runs that can tell. */
function gentleSentence(reasons: Reasons, subject: string, gentle: readonly string[]): Claim {
  const opening: Claim = { text: subject, operators: gentle };
  const ending = (words: string, ...more: Claim[]): Claim => joined(`${subject}, ${words}.`, [opening, ...more]);
  const cells = tellingCells(reasons, gentle);
  if (cells.length === 0) return ending("but the races tell too few operators apart to show whether that matters");
  const support = supportFor(reasons, gentle);
  if (support) return ending(`and ${support}`);
  const lostIn = cells.filter((cell) => behindIn([cell], gentle).length === gentle.length);
  if (lostIn.length === 0)
    return ending(`but the runs ${where(reasons, cells)} are too few to tell whether that matters`);
  const { operator, evaluations } = lostIn[0];
  const chosenIn = lostIn.filter((cell) => cell.operator === operator);
  const choice = `yet the choice ${where(reasons, chosenIn)} is ${operator}`;
  const gain = gentle
    .map((name) => gainClause(reasons, measuredParts(reasons, operator), name, evaluations))
    .find((found) => found !== undefined);
  return gain ? ending(`${choice}: ${gain.text}`, gain) : ending(`${choice}, which these measures do not account for`);
}

/** The gentlest operators, and the next gentlest where those have more to say. */
function earlySentences(reasons: Reasons): Claim[] {
  const singles = singleOperators(reasons);
  const gentle = gentlest(reasons, singles);
  if (gentle.length === 0) return [];
  const isOne = notableFeatures(reasons).length === 1;
  const subject = `Of ${singles.length} single operators, ${disturb(gentle)} ${isOne ? "that least" : "these least, weighed by their shares"}`;
  const cells = tellingCells(reasons, gentle);
  const rest = singles.filter((name) => !gentle.includes(name));
  const next = gentlest(reasons, rest);
  const goesOn =
    cells.length > 0 &&
    next.length > 0 &&
    !supportFor(reasons, gentle) &&
    (supportFor(reasons, next) !== undefined || !gentle.some((name) => isMeasured(reasons, name)));
  if (!goesOn) return [gentleSentence(reasons, subject, gentle)];
  const lostIn = cells.filter((cell) => behindIn([cell], gentle).length === gentle.length);
  const first =
    lostIn.length > 0
      ? {
          text: `${subject}, but ${isOrAre(gentle)} behind ${where(reasons, lostIn)}: a step can also be too small.`,
          operators: gentle,
        }
      : gentleSentence(reasons, subject, gentle);
  return [first, gentleSentence(reasons, `Of the rest, ${disturb(next)} ${isOne ? "it" : "them"} least`, next)];
}

/** Why the choice of a cell beats a rival that ran there and lost. Undefined if the figures do not show it. */
function accountOf(reasons: Reasons, cell: Advice, rival: string): Claim | undefined {
  const [parts, stuck] = [measuredParts(reasons, cell.operator), measuredParts(reasons, rival)];
  const newcomers = parts.filter((part) => !stuck.includes(part));
  const clauses = [
    gainClause(reasons, newcomers.length > 0 ? newcomers : parts, rival, cell.evaluations),
    // An optimum of one part of a mix need not stop the mix.
    stuck.length === 1 ? escapeClause(reasons, newcomers, stuck[0]) : undefined,
  ].filter((clause) => clause !== undefined);
  if (clauses.length === 0) return undefined;
  const because = capitalised(clauses.map(({ text }) => text).join(", and "));
  return joined(`${because}, which fits the finding that ${outcomeOf(cell, rival)}.`, clauses);
}

const outcomeOf = (cell: Advice, rival: string): string => `${cell.operator} beats ${rival} for ${cellInWords(cell)}`;

/**
 * Why the longest runs prefer what they do: to the choice for short runs, to the measured one that disturbs least, or to a
 * part of either choice. Failing those, to the best of the rest.
 */
function lateSentence(reasons: Reasons): Claim | undefined {
  const rows = groupBy(reasons.advice, ({ algorithm }) => algorithm).map((row) => ({
    early: row[0].operator,
    late: row[row.length - 1],
  }));
  const beaten = (rivalsOf: (row: (typeof rows)[number]) => string[]): { late: Advice; rival: string }[] =>
    rows.flatMap((row) =>
      rivalsOf(row)
        .filter((rival) => verdictOn(row.late, rival) === "behind")
        .map((rival) => ({ late: row.late, rival })),
    );
  const surprises = [
    ...beaten(({ early }) => [early]),
    ...beaten(() =>
      gentlest(
        reasons,
        singleOperators(reasons).filter((name) => isMeasured(reasons, name)),
      ),
    ),
    ...beaten(({ early, late }) => [late.operator, early].flatMap((name) => measuredParts(reasons, name))),
  ];
  const account = [...surprises, ...beaten(({ late }) => [leadIn(late)?.over ?? []].flat())]
    .map(({ late, rival }) => accountOf(reasons, late, rival))
    .find((found) => found !== undefined);
  const [first] = surprises;
  return account ?? (first && { text: `These measures do not show why ${outcomeOf(first.late, first.rival)}.` });
}

/** Up to four sentences. */
export function explain(reasons: Reasons): Claim[] {
  const { advice, operators } = reasons;
  const opening = { text: featureSentence(reasons) };
  if (Object.keys(operators).length === 1)
    return [opening, { text: "Name more operators to compare their landscapes." }];
  if (!advice.some(hasLoser)) return [opening, { text: "There is no lead for the landscape to explain." }];
  const story = [...earlySentences(reasons), lateSentence(reasons)].filter((sentence) => sentence !== undefined);
  return [opening, ...(story.length > 0 ? story : [{ text: "These measures do not account for the race." }])];
}
