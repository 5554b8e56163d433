// Why the races ended as they did. Each claim rests on figures beyond their error, never on the kind of problem.
import type { Estimate } from "../../stats/estimate.js";
import { mean, total } from "../../stats/summary.js";
import { distinct, groupBy } from "../../support/grouping.js";
import { grouped, listInWords, rounded } from "../../support/words.js";
import { algorithmOf } from "../../algorithms/registry.js";
import type { AnalyzeResult, Feature } from "../result.js";
import type { Advice } from "./result.js";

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

/** The first level at which `a` surely gains more than `b`, and after which `b` never surely gains more. */
function overtakingLevel(reasons: Reasons, a: string, b: string): number {
  const levels = (reasons.gainLevels ?? []).map((_, level) => level);
  const gain = (name: string, level: number, end: typeof low): number =>
    mean(partNames(reasons, name).map((part) => end(measured(reasons, part)?.gains?.[level]?.expected)));
  const isAhead = (x: string, y: string, level: number): boolean => gain(x, level, low) > gain(y, level, high);
  const lastBehind = levels.findLastIndex((level) => isAhead(b, a, level));
  return levels.findIndex((level) => level > lastBehind && isAhead(a, b, level));
}

/** Says where one of `names` overtakes `other`, if the figures show it. */
function gainClause(reasons: Reasons, names: readonly string[], other: string): string | undefined {
  const [found] = names
    .map((name) => ({ name, level: overtakingLevel(reasons, name, other) }))
    .filter(({ level }) => level >= 0)
    .toSorted((a, b) => a.level - b.level);
  const level = found && reasons.gainLevels?.[found.level];
  if (!level) return undefined;
  const where =
    level.evaluations === 0
      ? "from random solutions"
      : `once solutions reach about ${rounded(level.objective.value ?? 0, 3)}`;
  return `${where}, ${found.name} gains more per evaluation than ${other}`;
}

/** Says which of `names` leaves most of the optima of one of `stuck`, if any leaves many. */
function escapeClause(reasons: Reasons, names: readonly string[], stuck: readonly string[]): string | undefined {
  const [found] = stuck
    .flatMap((from) => names.map((by) => ({ from, by, share: measured(reasons, from)?.escapedBy?.[by] })))
    .filter(({ from, by, share }) => from !== by && !share?.caveat && low(share) > MANY_ESCAPES)
    .toSorted((a, b) => low(b.share) - low(a.share));
  return found?.share && `${found.by} can leave ${inPercent(found.share)} of the local optima that stop ${found.from}`;
}

const capitalised = (clause: string): string =>
  clause.replace(/^(from|once)\b/, (word) => word[0].toUpperCase() + word.slice(1));

/** Whether the operator that disturbs least also leads the shortest runs. */
function earlySentence(reasons: Reasons, shortest: readonly Advice[]): string | undefined {
  const gentle = gentlest(reasons);
  if (gentle.length === 0) return undefined;
  const subject = `Of the operators measured, ${listInWords(gentle)} ${gentle.length > 1 ? "disturb" : "disturbs"} that least`;
  const length = `${grouped(shortest[0].evaluations)} evaluations`;
  const alone = gentle.find((name) => shortest.some(({ leaders }) => leaders.includes(name)));
  if (alone) {
    const cells = shortest.filter(({ leaders }) => leaders.includes(alone));
    const verb = cells.every(({ operator }) => operator === alone) ? "leads" : "is among the leaders";
    const scope =
      cells.length < shortest.length
        ? ` with ${listInWords(cells.map(({ algorithm }) => algorithmOf(algorithm).words))}`
        : "";
    return `${subject}, and ${gentle.length > 1 ? alone : "it"} ${verb} at ${length}${scope}.`;
  }
  const mix = shortest.find(({ operator }) => partNames(reasons, operator).some((part) => gentle.includes(part)));
  if (mix) return `${subject}, and the choice at ${length}, ${mix.operator}, builds on that.`;
  const winner = shortest[0].operator;
  const gain = gainClause(reasons, partNames(reasons, winner), gentle[0]);
  return gain
    ? `${subject}, yet ${winner} leads at ${length}: ${gain}.`
    : `${subject}, yet ${winner} leads at ${length}, which these measures do not account for.`;
}

const isBehind = (name: string, { leaders, standings, untried }: Advice): boolean =>
  !leaders.includes(name) && [...standings, ...untried].some(({ operator }) => operator === name);

/** Why the longest runs prefer what they do: to the choice for short runs, or else to a part of either. */
function lateSentence(reasons: Reasons): string | undefined {
  const rows = groupBy(reasons.advice, ({ algorithm }) => algorithm).map((row) => ({
    early: row[0].operator,
    late: row[row.length - 1],
  }));
  const beaten = [
    ...rows.map(({ early, late }) => ({ late, rival: early })),
    ...rows.flatMap(({ early, late }) =>
      [late.operator, early].flatMap((name) => partNames(reasons, name)).map((rival) => ({ late, rival })),
    ),
  ].filter(({ late, rival }) => isBehind(rival, late));
  const accounts = beaten.map(({ late, rival }) => {
    const stuck = partNames(reasons, rival);
    const newcomers = partNames(reasons, late.operator).filter((part) => !stuck.includes(part));
    const gain = gainClause(reasons, newcomers, rival);
    // An optimum of one part of a mix need not stop the mix.
    const escape = stuck.length === 1 ? escapeClause(reasons, newcomers, stuck) : undefined;
    const outcome = `${late.operator} beats ${rival} in long runs of ${algorithmOf(late.algorithm).words}`;
    return { outcome, clauses: [gain, escape].filter((clause) => clause !== undefined) };
  });
  const account = accounts.find(({ clauses }) => clauses.length > 0) ?? accounts.at(0);
  if (!account) return undefined;
  return account.clauses.length > 0
    ? `${capitalised(account.clauses.join(", and "))}, which fits the finding that ${account.outcome}.`
    : `These measures do not show why ${account.outcome}.`;
}

/** Two to four sentences. */
export function explain(reasons: Reasons): string[] {
  const { advice, operators } = reasons;
  const opening = featureSentence(reasons);
  if (Object.keys(operators).length === 1) return [opening, "Name more operators to compare their landscapes."];
  if (advice.every(({ lead }) => !lead)) return [opening, "There is no lead for the landscape to explain."];
  const least = Math.min(...advice.map(({ evaluations }) => evaluations));
  const shortest = advice.filter(({ evaluations }) => evaluations === least);
  const story = [earlySentence(reasons, shortest), lateSentence(reasons)].filter((sentence) => sentence !== undefined);
  return [opening, ...(story.length > 0 ? story : [unexplainedSentence(reasons, advice[advice.length - 1])])];
}

/** Where the features single out no operator and the lead never changes, only gains can speak for the winner. */
function unexplainedSentence(reasons: Reasons, { operator, lead }: Advice): string {
  const gain = lead && gainClause(reasons, partNames(reasons, operator), lead.over);
  return gain ? `${capitalised(gain)}, which fits its lead.` : "These measures do not account for the race.";
}
