import { levelObjectives } from "../../../analysis/advice/gain-claims.js";
import type { AnalyzeResult } from "../../../analysis/result.js";
import { FEATURES, SHARE_WORDS } from "../../../analysis/shapes/feature-columns.js";
import type { Estimate } from "../../../stats/estimate.js";
import { distinct, groupBy } from "../../../support/grouping.js";
import { listInWords, rounded } from "../../../support/words.js";
import { type Cell, significant } from "../../table.js";
import { estimateCell } from "../../tables/estimate.js";
import { disturbsChart, escapesChart, featuresChart, gainChart } from "../charts/reason.js";
import { type Block, type Chart, filledRows, type Section } from "../content.js";
import type { Palette } from "../theme.js";

/** Why figures are missing, and what is doubted of those that are there: each said once, with the operators concerned. */
export function remarksOn(
  { operators }: AnalyzeResult,
  names: readonly string[],
  what: string,
  figuresOf: (landscape: AnalyzeResult["operators"][string]) => readonly Pick<Estimate, "reason" | "caveat">[],
): Block[] {
  return (["reason", "caveat"] as const).flatMap((key) => {
    const remarks = names.flatMap((name) =>
      distinct(figuresOf(operators[name]).flatMap((figure) => figure[key] ?? [])).map((text) => ({ name, text })),
    );
    return groupBy(remarks, ({ text }) => text).map((group) => {
      const concerned = group.length < names.length ? ` for ${listInWords(group.map(({ name }) => name))}` : "";
      return { note: `${key === "reason" ? "Missing" : "Read with care"}: ${what}${concerned}, as ${group[0].text}.` };
    });
  });
}

/** An introduction is only given to charts that are there. */
function part(paragraph: string, charts: readonly Chart[]): Block[] {
  return charts.some(({ data }) => data.length > 0) ? [{ paragraph }, filledRows(charts)] : [];
}

function featureNotes({ features, featureFit }: AnalyzeResult): Block[] {
  const { reason, caveat } = features?.unstructured ?? {};
  if (reason) return [{ note: `What the objective responds to is not known, as ${reason}.` }];
  if (typeof featureFit?.value !== "number") return [];
  const ends = featureFit.interval?.map((end) => rounded(end, 3)).join(" to ");
  const fit = `Before they were made shares, the features' weights added up to ${rounded(featureFit.value, 3)}${ends ? ` (${ends})` : ""}; near 1, their model fits.`;
  return [{ note: `${caveat ? `The shares are only a rough guide, as ${caveat}. ` : ""}${fit}` }];
}

/** The lines of the chart run close together, so this says who leads at each level. */
function gainTable(result: AnalyzeResult): Block[] {
  const { ranking, operators } = result;
  const objectives = levelObjectives(result);
  const gainOf = (name: string, level: number): Estimate | undefined => operators[name].gains?.[level]?.expected;
  const names = ranking.filter((name) => objectives.some((_, level) => gainOf(name, level)?.value));
  const mayLead = (name: string, level: number): boolean => {
    const { value, interval } = gainOf(name, level) ?? {};
    return (
      Boolean(value) &&
      names.every((other) => (gainOf(other, level)?.interval?.[0] ?? 0) <= (interval?.[1] ?? Infinity))
    );
  };
  const cell = (gain?: Estimate): Cell => (gain ? estimateCell(gain, (value) => significant(value, 3)) : null);
  const table = {
    headers: ["Operator", ...objectives.map((objective) => `At ${objective}`)],
    rows: names.map((name) => [name, ...objectives.map((_, level) => cell(gainOf(name, level)))]),
    notes: [
      "Expected gain per evaluation. Bold on green: no other operator's 95% interval lies wholly above this one's.",
    ],
  };
  const marked = names.map((name) => [false, ...objectives.map((_, level) => mayLead(name, level))]);
  return names.length > 0 ? [{ summary: "Who gains most, by the objective reached", folded: [{ table, marked }] }] : [];
}

/** A caveat is about the operator that leaves, and a gap about the one that descends. */
function escapeNotes(result: AnalyzeResult): Block[] {
  const { ranking, operators } = result;
  const doubted = ranking
    .flatMap((name) => Object.entries(operators[name].escapedBy ?? {}))
    .flatMap(([by, { caveat }]) => (caveat ? [{ by, caveat }] : []));
  return [
    ...groupBy(doubted, ({ caveat }) => caveat).map((group) => ({
      note: `* With ${listInWords(distinct(group.map(({ by }) => by)))}, ${group[0].caveat}.`,
    })),
    ...remarksOn(result, ranking, "some escapes", ({ escapedBy = {} }) =>
      Object.values(escapedBy).map(({ reason }) => ({ reason })),
    ),
  ];
}

export function reasonSections(palette: Palette, result: AnalyzeResult): Section[] {
  const { ranking } = result;
  return [
    {
      group: "Why",
      title: "what matters, and what a move disturbs",
      blocks: [
        ...part(
          `A permutation can be judged by ${listInWords(
            FEATURES.map((feature) => `${feature} (${SHARE_WORDS[feature]})`),
            "or",
          )}. The unstructured rest is ${SHARE_WORDS.unstructured}. These are shares of how the objective changes under random moves, not of its variance, and were measured from its values alone.`,
          [featuresChart(result), disturbsChart(result)],
        ),
        ...featureNotes(result),
      ],
    },
    {
      group: "Why",
      title: "gain by level",
      blocks: [
        ...part(
          "Every operator was tried on the same solutions: random ones, and those that runs held after so many evaluations. A search passes through these levels from left to right.",
          [gainChart(palette, result, "expected"), gainChart(palette, result, "chance")],
        ),
        ...gainTable(result),
        ...remarksOn(result, ranking, "gains", ({ gains = [] }) => gains.map(({ expected }) => expected)),
      ],
    },
    {
      group: "Why",
      title: "escapes",
      blocks: [
        ...part(
          "A mix is only stuck where all of its parts are, so it can go on wherever one part stops and another has a better move.",
          [escapesChart(result)],
        ),
        ...escapeNotes(result),
      ],
    },
  ];
}
