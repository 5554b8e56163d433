// Why the races ended as they did: features, gain by level, and escapes.
import { landscapeOf } from "../../../analysis/advice/claim.js";
import { levelObjectives } from "../../../analysis/advice/gain-claims.js";
import type { AnalyzeResult, Feature, Gain } from "../../../analysis/result.js";
import { FEATURES, SHARES } from "../../../analysis/shapes/feature-columns.js";
import type { Estimate } from "../../../stats/estimate.js";
import { range, total } from "../../../stats/summary.js";
import { distinct } from "../../../support/grouping.js";
import { grouped, rounded } from "../../../support/words.js";
import { withDisturbs } from "../../tables/reasons.js";
import type { Chart, Datum } from "../content.js";
import type { Spec } from "../spec.js";
import { ACCENT, FULL_WIDTH, HEIGHT, INK, type Palette, WIDTH } from "../theme.js";
import {
  BARE,
  category,
  estimateDatum,
  INTERVAL_TIPS,
  operatorLayers,
  operatorsIn,
  quantity,
  withTips,
} from "./parts.js";

const ROW_HEIGHT = 26;

/** Rounding never turns some into none or all. */
function shareText(share: number): string {
  if (share > 0 && share < 0.001) return "<0.1%";
  return share >= 0.995 && share < 1 ? ">99%" : `${rounded(100 * share, share < 0.01 ? 1 : 2)}%`;
}

function shareData(estimate: Estimate | undefined, more: Datum): Datum[] {
  return typeof estimate?.value === "number"
    ? [{ ...more, ...estimateDatum(estimate), text: shareText(estimate.value) }]
    : [];
}

const inWords = (data: readonly Datum[], ...fields: string[]): string =>
  data.map((datum) => fields.map((field) => datum[field]).join(" ")).join(", ");

/** Shares in a grid, each written in its cell. The shade is light enough for text in either colour scheme. */
function shareGrid(x: Spec, y: Spec, tips: Record<string, string>, shade = "value"): Spec[] {
  const opacity = {
    field: shade,
    type: "quantitative",
    scale: { domain: [0, 1], range: [0.04, 0.62], clamp: true },
    legend: null,
  };
  return [
    withTips(
      { mark: { type: "rect", color: ACCENT }, encoding: { x, y, opacity } },
      { ...tips, Share: "value", ...INTERVAL_TIPS },
    ),
    { mark: { type: "text", aria: false }, encoding: { x, y, text: { field: "text" } } },
  ];
}

const heightFor = (result: AnalyzeResult): number => Math.max(5, withDisturbs(result).length) * ROW_HEIGHT;

export function featuresChart(result: AnalyzeResult): Chart {
  const data = SHARES.flatMap((feature) => shareData(result.features?.[feature], { feature }));
  const x = { ...category("feature", "Feature", SHARES), axis: { labelAngle: 0, ...BARE } };
  const y = quantity("value", "Share of the changes under moves", {
    scale: { domain: [0, 1] },
    axis: { format: "~%" },
  });
  return {
    name: `features ${result.problem}`,
    title: "What the objective responds to",
    reading:
      "The shares add up to 100%, and lines are 95% intervals. They describe random permutations; among good ones the balance can differ.",
    alternative: `Bar chart of each feature's share of the objective's changes under moves: ${inWords(data, "feature", "text")}.`,
    data,
    spec: {
      width: WIDTH + 20,
      height: heightFor(result),
      layer: [
        withTips(
          { mark: { type: "bar", color: ACCENT, width: 44 }, encoding: { x, y } },
          { Feature: "feature", Share: "value", ...INTERVAL_TIPS },
        ),
        {
          mark: { type: "rule", color: INK, aria: false },
          encoding: { x, y: { ...y, field: "low" }, y2: { field: "high" } },
        },
        {
          transform: [{ calculate: "max(datum.value, datum.high)", as: "top" }],
          mark: { type: "text", dy: -9, aria: false },
          encoding: { x, y: { ...y, field: "top" }, text: { field: "text" } },
        },
      ],
    },
  };
}

/** The operators that disturb least of what the objective responds to come first. */
export function disturbsChart(result: AnalyzeResult): Chart {
  const { problem, features } = result;
  const shareOf = (feature: Feature): number => features?.[feature].value ?? 0;
  const [main] = FEATURES.toSorted((a, b) => shareOf(b) - shareOf(a));
  const weight = (operator: string): number =>
    total(FEATURES.map((feature) => shareOf(feature) * (landscapeOf(result, operator).disturbs?.[feature].value ?? 1)));
  const data = withDisturbs(result)
    .toSorted((a, b) => weight(a) - weight(b))
    .flatMap((operator) =>
      FEATURES.flatMap((feature) =>
        shareData(landscapeOf(result, operator).disturbs?.[feature], { operator, feature }),
      ),
    );
  const x = { ...category("feature", "Feature", FEATURES), axis: { labelAngle: 0, ...BARE } };
  const y = { ...category("operator", "Operator", operatorsIn(data)), axis: BARE };
  const ofMainOnly = data.filter(({ feature }) => feature === main);
  return {
    name: `disturbs ${problem}`,
    title: "How much of each feature one move disturbs",
    reading: `100% is as much as starting afresh. An operator that disturbs little of what matters takes small steps${shareOf(main) > 0 ? "; those come first, with each feature weighed by its share" : ""}. A step can be too small as well as too large.`,
    alternative: `Grid of how much each operator disturbs each feature. Of ${main}: ${inWords(ofMainOnly, "operator", "text")}.`,
    data,
    spec: {
      width: WIDTH - 60,
      height: heightFor(result),
      layer: shareGrid(x, y, { Operator: "operator", Feature: "feature" }),
    },
  };
}

const GAIN_WORDS: Record<keyof Gain, { title: string; axis: string; format: string; reading: string }> = {
  expected: {
    title: "Expected gain per evaluation",
    axis: "Expected gain (log scale)",
    format: "~g",
    reading:
      "The highest line gains most at that level, which need not decide a whole run. The table beneath marks those whose intervals reach the best.",
  },
  chance: {
    title: "Chance that a move improves",
    axis: "Chance (log scale)",
    format: "~p",
    reading: "A point is missing where no sampled move improved, or none was sampled.",
  },
};

function powersOfTen(least: number, greatest: number): number[] {
  const [first, last] = [Math.ceil(Math.log10(least)), Math.floor(Math.log10(greatest))];
  return Array.from({ length: last - first + 1 }, (_, i) => Number(`1e${first + i}`));
}

/** Levels stand evenly apart, since by objective those of long runs would fall on one another. */
export function gainChart(palette: Palette, result: AnalyzeResult, key: keyof Gain): Chart {
  const { problem, ranking, operators, gainLevels = [] } = result;
  const values = gainLevels.map(({ objective }) => objective.value ?? 0);
  const objectives = levelObjectives(result);
  const levels = gainLevels.map(
    ({ evaluations }, i) =>
      `${objectives[i]}|${evaluations === 0 ? "random" : `(${evaluations < 1e6 ? grouped(evaluations) : `${rounded(evaluations / 1e6, 3)}M`})`}`,
  );
  const data = ranking.flatMap((operator) =>
    gainLevels.flatMap(({ evaluations }, i) => {
      const gain = operators[operator].gains?.[i]?.[key];
      // A log scale has no place for zero.
      return gain?.value
        ? [{ operator, level: levels[i], objective: values[i], evaluations, ...estimateDatum(gain) }]
        : [];
    }),
  );
  const { title, axis, format, reading } = GAIN_WORDS[key];
  const [least, greatest] = range(data.map(({ value }) => Number(value)));
  const x = {
    field: "level",
    type: "ordinal",
    title: "Objective reached (after so many evaluations)",
    scale: { domain: levels, type: "point", padding: 0.3 },
    axis: { labelAngle: 0, labelExpr: "split(datum.label, '|')", labelFontSize: 10 },
  };
  const y = quantity("value", axis, {
    scale: { type: "log", nice: false, padding: 10 },
    axis: { format, labelOverlap: true, ...(greatest / least > 30 && { values: powersOfTen(least, greatest) }) },
  });
  const tips = { Objective: "objective", [key === "chance" ? "Chance" : "Gain"]: "value", ...INTERVAL_TIPS };
  return {
    name: `gain ${key} ${problem}`,
    title,
    reading,
    alternative: `Line chart of the ${title.toLowerCase()}, for ${operatorsIn(data).join(", ")}, at objectives of ${values.map((value) => rounded(value, 4)).join("; ")}.`,
    data,
    spec: {
      width: WIDTH + 30,
      height: HEIGHT + 120,
      layer: operatorLayers(palette, operatorsIn(data), { x, y, tips }),
    },
  };
}

export function escapesChart({ problem, ranking, operators }: AnalyzeResult): Chart {
  const data = ranking.flatMap((operator) =>
    Object.entries(operators[operator].escapedBy ?? {}).flatMap(([by, share]) =>
      shareData(share, { operator, by }).map((datum): Datum => ({
        ...datum,
        text: `${share.method === "sampled" ? "~" : ""}${datum["text"]}${share.caveat ? "*" : ""}`,
        // A share that misleads should not catch the eye.
        shade: share.caveat ? 0 : share.value,
      })),
    ),
  );
  const columns = distinct([...ranking, ...data.map(({ by }) => String(by))]).filter((name) =>
    data.some(({ by }) => by === name),
  );
  const width = Math.min(FULL_WIDTH - 90, 130 * columns.length);
  const isCrowded = columns.some(({ length }) => 6 * length > width / columns.length);
  const x = {
    ...category("by", "With a better move of", columns),
    axis: { orient: "top", ...BARE, ...(isCrowded ? { labelAngle: -25, labelAlign: "left" } : { labelAngle: 0 }) },
  };
  const y = { ...category("operator", "Descents of", operatorsIn(data)), axis: BARE };
  return {
    name: `escapes ${problem}`,
    title: "Who can go on where whose descents end",
    reading: `Each cell is the share of the row's descents that end where the column has a better neighbour. Read along your operator's row: a strong colour marks a partner to try, and the race says whether the mix pays. ~ marks a sampled share, and a blank cell is not known.`,
    alternative: `Grid of the share of each operator's descents that end where each other has a better move, for ${operatorsIn(data).join(", ")}.`,
    data,
    wide: width > WIDTH - 60,
    spec: {
      width,
      height: operatorsIn(data).length * ROW_HEIGHT,
      layer: shareGrid(x, y, { "Descents of": "operator", "Better move of": "by" }, "shade"),
    },
  };
}
