// Why the races ended as they did. Each claim rests on figures beyond their error, never on the kind of problem.
import type { Estimate } from "../../stats/estimate.js";
import { mean, total } from "../../stats/summary.js";
import { distinct, groupBy } from "../../support/grouping.js";
import { grouped, listInWords, rounded } from "../../support/words.js";
import { algorithmOf } from "../../algorithms/registry.js";
import type { AnalyzeResult, Feature } from "../result.js";
import type { Advice } from "./result.js";
import { cellInWords } from "./sentences.js";

export type Reasons = Pick<AnalyzeResult, "operators" | "features" | "featureFit" | "gainLevels"> & {
  advice: readonly Advice[];
};

export const FEATURE_WORDS: Record<Feature, string> = {
  position: "which element stands where",
  adjacency: "which elements are neighbours",
  direction: "which element directly follows which",
  order: "which elements come earlier",
};
const FEATURES = Object.keys(FEATURE_WORDS) as Feature[];

/** A feature is named if its share is surely above this. */
const NOTABLE = 0.05;
/** The features' weights add up to about 1 where their model fits. */
const FITTING = [0.5, 2];
/** A difference of a few per cent explains nothing, even where it is exact. */
const ABOUT_AS_GENTLE = 1.05;
const MOST_GENTLEST = 4;
/** Escapes account for a lead if surely more than this share of optima can be left. */
const MANY_ESCAPES = 0.25;
/** What happens within so small a first share of a run does not account for its end. */
const EARLIEST_THAT_COUNTS = 0.01;

/** Without a figure, or an interval for a sampled one, these are NaN, which wins no comparison. */
function endOf(estimate: Estimate | undefined, end: 0 | 1): number {
  return estimate?.interval?.[end] ?? (estimate?.method === "exact" ? (estimate.value ?? NaN) : NaN);
}
const low = (estimate?: Estimate): number => endOf(estimate, 0);
const high = (estimate?: Estimate): number => endOf(estimate, 1);

function inPercent({ value }: Estimate): string {
  const share = value ?? 0;
  return `${share >= 0.995 && share < 1 ? "over 99" : rounded(100 * share, 2)}%`;
}

/** A plug-in's name may hold a plus sign, so a measured name is never split. */
export function partNames({ operators }: Pick<Reasons, "operators">, name: string): string[] {
  const parts = name.split("+");
  return Object.hasOwn(operators, name) && !parts.every((part) => Object.hasOwn(operators, part))
    ? [name]
    : distinct(parts);
}

function measured({ operators }: Reasons, name: string): Reasons["operators"][string] | undefined {
  return Object.hasOwn(operators, name) ? operators[name] : undefined;
}

/** The features that surely matter, the largest first. None where their model does not fit. */
export function notableFeatures({ features, featureFit }: Pick<Reasons, "features" | "featureFit">): Feature[] {
  const fit = featureFit?.value ?? NaN;
  if (
    !features ||
    features.unstructured.caveat ||
    !(fit >= FITTING[0] && fit <= FITTING[1]) ||
    low(features.unstructured) > 0.5
  )
    return [];
  return FEATURES.filter((feature) => low(features[feature]) > NOTABLE).toSorted(
    (a, b) => (features[b].value ?? 0) - (features[a].value ?? 0),
  );
}

function featureSentence(reasons: Reasons): string {
  const { features } = reasons;
  if (!features || features.unstructured.value === null)
    return `What the objective responds to is not known, as ${features?.unstructured.reason ?? "it was not measured"}.`;
  if (low(features.unstructured) > 0.5)
    return `Most of the objective's variation (${inPercent(features.unstructured)}) is unstructured: any move changes it about as much as starting afresh.`;
  if (features.unstructured.caveat)
    return `The features give no safe account of the objective, since ${features.unstructured.caveat}.`;
  const notable = notableFeatures(reasons);
  if (notable.length === 0) return "The samples do not show what the objective responds to.";
  const [first, ...rest] = notable.map(
    (feature, i) =>
      `on ${FEATURE_WORDS[feature]} (${inPercent(features[feature])}${i === 0 ? " of its variation" : ""})`,
  );
  if (low(features[notable[0]]) > 0.5)
    return `The objective depends mostly ${first}${rest.length > 0 ? `, and partly ${listInWords(rest)}` : ""}.`;
  return `The objective depends ${rest.length > 0 ? "" : "partly "}${listInWords([first, ...rest])}.`;
}

/** Those that no other surely beats at leaving alone what the objective responds to. None if that rules out too few. */
function gentlest(reasons: Reasons): string[] {
  const notable = notableFeatures(reasons);
  const weighed = Object.entries(reasons.operators).flatMap(([name, { disturbs }]) => {
    if (!disturbs || partNames(reasons, name).length > 1) return [];
    const sum = (end: typeof low): number =>
      total(notable.map((feature) => (reasons.features?.[feature].value ?? 0) * end(disturbs[feature])));
    return sum(low) >= 0 ? [{ name, least: sum(low), most: sum(high) }] : [];
  });
  const bar = Math.min(...weighed.map(({ most }) => most));
  const names = weighed.filter(({ least }) => least <= bar * ABOUT_AS_GENTLE).map(({ name }) => name);
  return notable.length > 0 && names.length < weighed.length && names.length <= MOST_GENTLEST ? names : [];
}

/** Words, and the figures that they rest on. */
export interface Claim {
  readonly text: string;
  readonly operators?: readonly string[];
  /** The level whose gains are compared. */
  readonly level?: number;
  /** The operator whose optima can be left. */
  readonly stuck?: string;
}

function joined(text: string, claims: readonly Claim[]): Claim {
  return Object.assign({}, ...claims, { text, operators: claims.flatMap(({ operators = [] }) => operators) }) as Claim;
}

/**
 * The last level at which `a` surely gains more than `b`, of those where runs of this length spend their time. None if
 * `b` surely gains more later on. Where the runs ended, `b` may: that says nothing of how they got there.
 */
function levelAhead(reasons: Reasons, a: string, b: string, length: number): number {
  const levels = reasons.gainLevels ?? [];
  const gain = (name: string, level: number, end: typeof low): number =>
    mean(partNames(reasons, name).map((part) => end(measured(reasons, part)?.gains?.[level]?.expected)));
  const isAhead = (x: string, y: string, level: number): boolean => gain(x, level, low) > gain(y, level, high);
  const lastBehind = levels.findLastIndex(({ evaluations }, level) => evaluations < length && isAhead(b, a, level));
  const isLivedIn = (evaluations: number): boolean =>
    evaluations <= length && Math.max(1, evaluations) >= EARLIEST_THAT_COUNTS * length;
  return levels.findLastIndex(
    ({ evaluations }, level) => level > lastBehind && isLivedIn(evaluations) && isAhead(a, b, level),
  );
}

/** Says where one of `names` gains more than `other`, if the figures show it. */
function gainClause(reasons: Reasons, names: readonly string[], other: string, length: number): Claim | undefined {
  const [found] = names
    .map((name) => ({ name, level: levelAhead(reasons, name, other, length) }))
    .filter(({ level }) => level >= 0)
    .toSorted((a, b) => b.level - a.level);
  const level = found && reasons.gainLevels?.[found.level];
  if (!level) return undefined;
  const where =
    level.evaluations === 0
      ? "from random solutions"
      : `from solutions of about ${levelObjectives(reasons)[found.level]}`;
  return {
    text: `${where}, ${found.name} gains more per evaluation than ${other}`,
    operators: [found.name, other],
    level: found.level,
  };
}

/** Each level's objective, with as many digits as tell them apart. */
export function levelObjectives({ gainLevels = [] }: Pick<Reasons, "gainLevels">): string[] {
  const values = gainLevels.map(({ objective }) => objective.value ?? 0);
  const to = (digits: number): string[] => values.map((value) => rounded(value, digits));
  return to([3, 4, 5, 6, 9, 12].find((digits) => distinct(to(digits)).length === distinct(values).length) ?? 15);
}

/** Says which of `names` leaves most of the optima of `stuck`, if any leaves many. */
function escapeClause(reasons: Reasons, names: readonly string[], stuck: string): Claim | undefined {
  const [found] = names
    .map((by) => ({ by, share: measured(reasons, stuck)?.escapedBy?.[by] }))
    .filter(({ by, share }) => by !== stuck && !share?.caveat && low(share) > MANY_ESCAPES)
    .toSorted((a, b) => low(b.share) - low(a.share));
  if (!found?.share) return undefined;
  const text = `${found.by} can leave ${inPercent(found.share)} of the local optima that stop ${stuck}`;
  return { text, operators: [found.by, stuck], stuck };
}

const capitalised = (clause: string): string => clause.replace(/^from\b/, "From");

/** To be among the leaders says nothing where most candidates are. */
const isSelective = ({ leaders, standings, untried }: Advice): boolean =>
  2 * leaders.length <= standings.length + untried.length;

/** Whether the operator that disturbs least also leads, in the shortest runs that can tell. */
function earlySentence(reasons: Reasons): Claim | undefined {
  const gentle = gentlest(reasons);
  if (gentle.length === 0) return undefined;
  const what = notableFeatures(reasons).length > 1 ? "these least, weighed by their shares" : "that least";
  const subject = `Of the operators measured, ${listInWords(gentle)} ${gentle.length > 1 ? "disturb" : "disturbs"} ${what}`;
  const opening: Claim = { text: subject, operators: gentle };
  const telling = reasons.advice.filter(
    (cell) => cell.lead && (isSelective(cell) || !gentle.some((name) => cell.leaders.includes(name))),
  );
  if (telling.length === 0)
    return joined(`${subject}, but the races tell too few operators apart to show whether that matters.`, [opening]);

  const least = Math.min(...telling.map(({ evaluations }) => evaluations));
  const shortest = telling.filter(({ evaluations }) => evaluations === least);
  const where = (cells: readonly Advice[]): string => {
    const isAll = cells.length === reasons.advice.filter(({ evaluations }) => evaluations === least).length;
    const algorithms = listInWords(cells.map(({ algorithm }) => algorithmOf(algorithm).words));
    return `at ${grouped(least)} evaluations${isAll ? "" : ` with ${algorithms}`}`;
  };
  // A leader that the budget never reached has shown nothing.
  const ledBy = (name: string): Advice[] => shortest.filter((cell) => cell.leaders.includes(name) && ranIn(name, cell));
  const [best] = gentle.toSorted((a, b) => ledBy(b).length - ledBy(a).length);
  const led = ledBy(best);
  if (led.length > 0) {
    const verb = led.every(({ leaders }) => leaders.length === 1) ? "leads" : "is among the leaders";
    return joined(`${subject}, and ${gentle.length > 1 ? best : "it"} ${verb} ${where(led)}.`, [opening]);
  }
  const mix = shortest.find(({ operator }) => partNames(reasons, operator).some((part) => gentle.includes(part)));
  const { operator } = mix ?? shortest[0];
  const choice = `the choice ${where(shortest.filter((cell) => cell.operator === operator))}`;
  if (mix) return joined(`${subject}, and ${choice}, ${operator}, builds on that.`, [opening]);
  const gain = gainClause(reasons, partNames(reasons, operator), gentle[0], least);
  return gain
    ? joined(`${subject}, yet ${choice} is ${operator}: ${gain.text}.`, [opening, gain])
    : joined(`${subject}, yet ${choice} is ${operator}, which these measures do not account for.`, [opening]);
}

const ranIn = (name: string, { standings }: Advice): boolean => standings.some(({ operator }) => operator === name);

/** Why the choice of a cell beats a rival that ran there and lost. Undefined if the figures do not show it. */
function accountOf(reasons: Reasons, cell: Advice, rival: string): Claim | undefined {
  const [parts, stuck] = [partNames(reasons, cell.operator), partNames(reasons, rival)];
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
 * Why the longest runs prefer what they do: to the choice for short runs, to the operator that disturbs least, or to a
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
        .filter((rival) => ranIn(rival, row.late) && !row.late.leaders.includes(rival))
        .map((rival) => ({ late: row.late, rival })),
    );
  const surprises = [
    ...beaten(({ early }) => [early]),
    ...beaten(() => gentlest(reasons)),
    ...beaten(({ early, late }) => [late.operator, early].flatMap((name) => partNames(reasons, name))),
  ];
  const account = [...surprises, ...beaten(({ late }) => (late.lead ? [late.lead.over] : []))]
    .map(({ late, rival }) => accountOf(reasons, late, rival))
    .find((found) => found !== undefined);
  const [first] = surprises;
  return account ?? (first && { text: `These measures do not show why ${outcomeOf(first.late, first.rival)}.` });
}

/** Two or three sentences. */
export function explain(reasons: Reasons): Claim[] {
  const { advice, operators } = reasons;
  const opening = { text: featureSentence(reasons) };
  if (Object.keys(operators).length === 1)
    return [opening, { text: "Name more operators to compare their landscapes." }];
  if (advice.every(({ lead }) => !lead)) return [opening, { text: "There is no lead for the landscape to explain." }];
  const story = [earlySentence(reasons), lateSentence(reasons)].filter((sentence) => sentence !== undefined);
  return [opening, ...(story.length > 0 ? story : [{ text: "These measures do not account for the race." }])];
}
