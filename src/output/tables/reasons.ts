// The measures that the explanation rests on: features, gain by level, and escapes.
import { FEATURE_WORDS, notableFeatures, partNames } from "../../analysis/advice/explanation.js";
import type { AnalyzeResult, Feature, Gain, GainLevel } from "../../analysis/result.js";
import { distinct } from "../../support/grouping.js";
import { grouped, rounded } from "../../support/words.js";
import { type Figure, significant, type Table, withoutEmptyColumns } from "../table.js";
import { estimateCell, intervalCell } from "./estimate.js";
import { type Column, columnsOf, digits, figureTable } from "./measures.js";

const FEATURES = Object.keys(FEATURE_WORDS) as Feature[];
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

const objectiveAt = ({ objective, evaluations }: GainLevel): string =>
  evaluations === 0 ? "random" : `~${rounded(objective.value ?? 0, 3)}`;

/** The operators of which the advice is made, then the rivals that they beat, then the best of the short race. */
function mostTelling(result: AnalyzeResult): string[] {
  const { advice = [], safest, ranking } = result;
  const named = [safest?.operator, ...advice.map(({ operator }) => operator), ...advice.map(({ lead }) => lead?.over)];
  const parts = named.flatMap((name) => (name === undefined ? [] : [name, ...partNames(result, name)]));
  return distinct([...parts, ...ranking])
    .filter((name) => ranking.includes(name))
    .slice(0, MOST_ROWS);
}

/** The one table of evidence that goes with the explanation. */
export function evidenceTable(result: AnalyzeResult): Table {
  const { gainLevels = [], operators } = result;
  const names = mostTelling(result);
  const stillGains = (level: number): boolean =>
    names.some((name) => (operators[name].gains?.[level]?.expected.interval?.[0] ?? 0) > 0);
  const deepest = gainLevels.findLastIndex((_, level) => stillGains(level));
  const levels = distinct([0, deepest]).filter((level) => gainLevels[level]);
  const features = notableFeatures(result).slice(0, 2);
  const [first] = names;
  const table = figureTable(result, {
    title: "The evidence",
    names,
    withIntervals: false,
    columns: [
      ...features.map((feature) => disturbs(feature, `Disturbs ${feature}`)),
      ...levels.map((level) => gainAt(level, `Gain at ${objectiveAt(gainLevels[level])}`, "expected")),
      {
        heading: `Leaves optima of ${first}`,
        style: share,
        of: (landscape) => operators[first].escapedBy?.[names.find((name) => operators[name] === landscape) ?? ""],
      },
      ...columnsOf("fdc", "exact"),
    ],
  });
  const key = [
    ...(features.length > 0 ? ["Disturbs: what one move changes, where 100% is starting afresh."] : []),
    ...(levels.length > 0 ? ["Gain: the expected improvement per evaluation, from solutions of that objective."] : []),
  ];
  return { ...table, notes: table.rows.length > 0 ? (key.length > 0 ? [key.join(" ")] : []) : table.notes };
}

function featuresTable({ features, featureFit }: AnalyzeResult): Table {
  const meanings = { ...FEATURE_WORDS, unstructured: "any move changes it as much as starting afresh" };
  const known = features?.unstructured.value === null ? undefined : features;
  return withoutEmptyColumns({
    title: "What the objective responds to",
    headers: ["Feature", "Share of variation", "95% interval", "Meaning"],
    rows: [...FEATURES, "unstructured" as const].flatMap((name) =>
      known
        ? [[name, estimateCell(known[name], share), intervalCell(known[name].interval, share), meanings[name]]]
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
    columns: gainLevels.map((at, level) => gainAt(level, `At ${objectiveAt(at)}`, key)),
    withIntervals: false,
    note: `The levels are what runs held after ${origins} evaluations. JSON and CSV have the intervals.`,
  });
}

/** Every figure of the three measures. */
export function reasonTables(result: AnalyzeResult): Table[] {
  return [
    featuresTable(result),
    figureTable(result, {
      title: "How much of each feature one move disturbs, where 100% is starting afresh",
      columns: FEATURES.map((feature) => disturbs(feature, feature)),
      withIntervals: false,
    }),
    gainTable(result, "Expected gain per evaluation, by the objective reached", "expected"),
    gainTable(result, "Chance that a move improves, by the objective reached", "chance"),
    figureTable(result, {
      title: "Escapes: the share of each row's local optima that the column can leave",
      columns: result.ranking.map((by) => ({ heading: by, style: share, of: ({ escapedBy }) => escapedBy?.[by] })),
      withIntervals: false,
    }),
  ];
}
