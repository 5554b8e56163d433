// The measures that the explanation rests on: features, gain by level, and escapes.
import { type Claim, landscapeOf, measuredParts } from "../../analysis/advice/claim.js";
import { explain } from "../../analysis/advice/explanation.js";
import { notableFeatures } from "../../analysis/advice/feature-claims.js";
import { levelObjectives } from "../../analysis/advice/gain-claims.js";
import { leadIn } from "../../analysis/advice/lookup.js";
import type { AnalyzeResult, Feature, Gain } from "../../analysis/result.js";
import { FEATURES, SHARE_WORDS, SHARES } from "../../analysis/shapes/feature-columns.js";
import { distinct, groupBy } from "../../support/grouping.js";
import { grouped, listInWords } from "../../support/words.js";
import { type Figure, significant, type Table, withoutEmptyColumns } from "../table.js";
import { estimateCell, intervalCell } from "./estimate.js";
import { type Column, columnsOf, digits, figureTable } from "./measures.js";

const MOST_ROWS = 6;

const share = (value: number): Figure => ({
  value,
  text: value >= 0.995 && value < 1 ? ">99%" : `${significant(100 * value, 2).text}%`,
});

const disturbs = (feature: Feature, heading: string): Column => ({
  heading,
  style: share,
  of: (landscape) => landscape.disturbs?.[feature],
});

const gainAt = (level: number, heading: string, key: keyof Gain): Column => ({
  heading,
  style: key === "chance" ? share : digits(2),
  of: ({ gains }) => gains?.[level]?.[key],
});

const objectiveAt = (result: AnalyzeResult, level: number): string =>
  result.gainLevels?.[level].evaluations === 0 ? "random" : `~${levelObjectives(result)[level]}`;

/** The measured operators, and then the other single ones that were raced. */
export const withDisturbs = ({ ranking, otherDisturbs = {} }: AnalyzeResult): string[] => [
  ...ranking,
  ...Object.keys(otherDisturbs),
];

/**
 * The safest choice and the operators that the explanation names, then those of which the advice is made, then the
 * rivals that they beat, then the best of the ranking.
 */
function mostTelling(result: AnalyzeResult, claims: readonly Claim[]): string[] {
  const { advice = [], safest, ranking } = result;
  const measured = (names: readonly (string | undefined)[]): string[] =>
    names
      .flatMap((name) => (name === undefined ? [] : [name, ...measuredParts(result, name)]))
      .filter((name) => ranking.includes(name));
  const named = claims.flatMap(({ operators = [] }) => operators);
  const needed = distinct([
    ...measured([safest?.operator, ...named]),
    ...named.filter((name) => withDisturbs(result).includes(name)),
  ]);
  const others = [...advice.map(({ operator }) => operator), ...advice.map((cell) => leadIn(cell)?.over), ...ranking];
  return distinct([...needed, ...measured(others)]).slice(0, Math.max(MOST_ROWS, needed.length));
}

/** An escape that carries a caveat would mislead without it, and is left to the whole matrix. */
function escapesFrom({ operators }: AnalyzeResult, stuck: string): Column {
  return {
    heading: `Escapes ${stuck}`,
    style: share,
    of(landscape) {
      const left = Object.entries(operators[stuck].escapedBy ?? {}).find(([by]) => operators[by] === landscape)?.[1];
      return left?.value === null || left?.caveat ? undefined : left;
    },
  };
}

/** The one table of evidence that goes with the explanation. It holds every figure that this rests on. */
export function evidenceTable(result: AnalyzeResult): Table {
  const { gainLevels = [], advice = [] } = result;
  const claims = explain({ ...result, advice });
  const names = mostTelling(result, claims);
  const stillGains = (level: number): boolean =>
    names.some((name) => (landscapeOf(result, name).gains?.[level]?.expected.interval?.[0] ?? 0) > 0);
  const cited = distinct(claims.flatMap(({ level }) => level ?? [])).filter((level) => level > 0);
  const later = cited.length > 0 ? cited : [gainLevels.findLastIndex((_, level) => stillGains(level))];
  const levels = distinct([0, ...later.toSorted((a, b) => a - b)]).filter((level) => gainLevels[level]);
  const features = notableFeatures(result).map((feature) => disturbs(feature, `Disturbs ${feature}`));
  const gains = levels.map((level) => gainAt(level, `Gain at ${objectiveAt(result, level)}`, "expected"));
  const firstMeasured = names.find((name) => result.ranking.includes(name)) ?? result.ranking[0];
  const escapes = escapesFrom(result, claims.find(({ stuck }) => stuck)?.stuck ?? firstMeasured);
  const table = figureTable(result, {
    title: "The evidence",
    names,
    withIntervals: false,
    columns: [...features, ...gains, escapes, ...columnsOf("fdc", "exact")],
  });
  const keyTo = (columns: readonly Column[], words: string): string[] =>
    columns.some(({ heading }) => table.headers.includes(heading)) ? [words] : [];
  const key = [
    ...keyTo(features, "Disturbs: what one move changes on average, where 100% is starting afresh."),
    ...keyTo(gains, "Gain: the expected improvement per evaluation, from solutions of that objective."),
    ...keyTo([escapes], "Escapes: the share of that operator's descents that end where the row has a better move."),
    ...keyTo([...gains, escapes], "A blank was not measured, or says little."),
  ];
  return { ...table, notes: table.rows.length > 0 ? (key.length > 0 ? [key.join(" ")] : []) : table.notes };
}

function featuresTable({ features, featureFit }: AnalyzeResult): Table {
  const known = features?.unstructured.value === null ? undefined : features;
  return withoutEmptyColumns({
    title: "What the objective responds to",
    headers: ["Feature", "Share of changes under moves", "95% interval", "Meaning"],
    rows: SHARES.flatMap((name) =>
      known
        ? [[name, estimateCell(known[name], share), intervalCell(known[name].interval, share), SHARE_WORDS[name]]]
        : [],
    ),
    notes: [
      ...(features?.unstructured.reason ? [`No features: ${features.unstructured.reason}.`] : []),
      ...(known && featureFit
        ? [`Their weights add up to ${estimateCell(featureFit, digits(3)).text}, which is near 1 where the model fits.`]
        : []),
    ],
  });
}

function gainTable(result: AnalyzeResult, title: string, key: keyof Gain): Table {
  const { gainLevels = [] } = result;
  const origins = gainLevels.map(({ evaluations }) => grouped(evaluations)).join("; ");
  return figureTable(result, {
    title,
    columns: gainLevels.map((_, level) => gainAt(level, `At ${objectiveAt(result, level)}`, key)),
    withIntervals: false,
    note: `The levels are what runs held after ${origins} evaluations, where 0 is a random start. JSON and CSV have the intervals.`,
  });
}

function escapesTable(result: AnalyzeResult): Table {
  const { ranking, operators } = result;
  const doubted = ranking
    .flatMap((name) => Object.entries(operators[name].escapedBy ?? {}))
    .flatMap(([by, { caveat }]) => (caveat ? [{ by, caveat }] : []));
  const caveats = groupBy(doubted, ({ caveat }) => caveat).map(
    (group) => `With ${listInWords(distinct(group.map(({ by }) => by)))}, ${group[0].caveat}.`,
  );
  return figureTable(result, {
    title: "Escapes: the share of each row's descents that end where the column has a better move",
    columns: ranking.map((by) => ({ heading: by, style: share, of: ({ escapedBy }) => escapedBy?.[by] })),
    withIntervals: false,
    note: caveats.join(" "),
    allColumns: ranking.length > 2 ? "escapes" : undefined,
  });
}

/** Every figure of the three measures. */
export function reasonTables(result: AnalyzeResult): Table[] {
  return [
    featuresTable(result),
    figureTable(result, {
      title: "How much of each feature one move disturbs, where 100% is starting afresh",
      names: withDisturbs(result),
      columns: FEATURES.map((feature) => disturbs(feature, feature)),
      withIntervals: false,
    }),
    gainTable(result, "Expected gain per evaluation, by the objective reached", "expected"),
    gainTable(result, "Chance that a move improves, by the objective reached", "chance"),
    escapesTable(result),
  ];
}
