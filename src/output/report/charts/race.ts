import { algorithmOf } from "../../../algorithms/registry.js";
import { leadIn, verdictOn } from "../../../analysis/advice/lookup.js";
import type { Advice } from "../../../analysis/advice/result.js";
import { cellInWords } from "../../../analysis/advice/sentences.js";
import type { AnalyzeResult } from "../../../analysis/result.js";
import { range } from "../../../stats/summary.js";
import { distinct } from "../../../support/grouping.js";
import { inGridOrder, verdictInWords } from "../../tables/advice.js";
import { estimateCell } from "../../tables/estimate.js";
import type { Chart, Datum, Spec } from "../content.js";
import { FAINT, HEIGHT, INK, type Palette } from "../theme.js";
import { panels } from "./panels.js";
import {
  category,
  estimateDatum,
  INTERVAL_TIPS,
  logQuantity,
  objectiveQuantity,
  only,
  operatorLayers,
  quantity,
  withTips,
} from "./parts.js";

const MOST_COLOURED = 6;

/** All candidates, those that the answer is about first: the advised, then those that the longest runs placed best. */
export function byInterest({ advice = [], safest }: AnalyzeResult): { advised: string[]; all: string[] } {
  const longestFirst = advice.toSorted((a, b) => b.evaluations - a.evaluations);
  const advised = distinct([...(safest ? [safest.operator] : []), ...longestFirst.map(({ operator }) => operator)]);
  const longest = longestFirst.filter(({ evaluations }) => evaluations === longestFirst[0].evaluations);
  const placed = longestFirst
    .flatMap(({ evaluations, standings }) => standings.map(({ operator }, place) => ({ operator, evaluations, place })))
    .toSorted((a, b) => b.evaluations - a.evaluations || a.place - b.place);
  const rivals = longest.flatMap((cell) => leadIn(cell)?.over ?? []);
  return { advised, all: distinct([...advised, ...rivals, ...placed.map(({ operator }) => operator)]) };
}

const STANDING_TIPS = { Mean: "value", ...INTERVAL_TIPS, Runs: "runs", Verdict: "verdict" };

const undecidedKey = (drawn: readonly Datum[]): string =>
  drawn.some(({ undecided }) => undecided) ? " ? marks one with too few runs to tell it from the choice." : "";

function undecidedMarks(drawn: readonly Datum[], x: Spec, y: Spec): Spec[] {
  const mark = { type: "text", text: "?", dx: 9, dy: -6, color: INK, aria: false };
  return undecidedKey(drawn) ? [{ transform: only("undecided", true), mark, encoding: { x, y } }] : [];
}

function layersOf(palette: Palette, data: readonly Datum[], title: string, operators: readonly string[]): Spec[] {
  const coloured = data.filter(({ operator }) => operators.includes(String(operator)));
  const means = coloured.map(({ value }) => Number(value));
  const lengths = distinct(data.map(({ evaluations }) => Number(evaluations)));
  const x = quantity("evaluations", "Evaluations", {
    scale: { type: "log", nice: false, padding: 30 },
    axis: { values: lengths, format: ",d", labelFlush: false },
  });
  const plain = objectiveQuantity(title, means);
  // The axis spans the contenders, whose differences the worst operator would otherwise flatten.
  const y = { ...plain, scale: { ...(plain["scale"] as Spec), domain: range(means), nice: false, padding: 24 } };
  const tips = { Evaluations: "evaluations", ...STANDING_TIPS };
  const grey = {
    transform: only("contender", false),
    mark: { type: "line", color: FAINT, strokeWidth: 1, opacity: 0.5, clip: true, aria: false },
    encoding: { x, y, detail: { field: "operator" } },
  };
  return [
    ...(coloured.length < data.length ? [grey] : []),
    {
      transform: only("contender", true),
      layer: [
        ...operatorLayers(palette, operators, { x, y, tips, whiskers: true, legendColumns: 4 }),
        ...undecidedMarks(coloured, x, y),
      ],
    },
  ];
}

const betterEnd = ({ sense }: AnalyzeResult): string => (sense === "min" ? "Lower" : "Higher");

const MOST_ROWS = 16;

/** A single length has no lines to draw, so each candidate gets a row. */
function oneLengthChart(
  palette: Palette,
  result: AnalyzeResult,
  all: readonly Datum[],
  operators: readonly string[],
): Pick<Chart, "reading" | "data" | "spec" | "wide"> {
  const data = all.filter(({ operator }) => operators.includes(String(operator)));
  const x = quantity("value", "Mean best objective");
  const y = category("operator", "Operator", operators);
  const { color } = palette.channels(operators, 0);
  const layers = [
    { mark: { type: "rule", aria: false }, encoding: { x: { ...x, field: "low" }, x2: { field: "high" }, y, color } },
    withTips(
      { mark: { type: "circle", size: 60, opacity: 1 }, encoding: { x, y, color } },
      { Operator: "operator", ...STANDING_TIPS },
    ),
    ...undecidedMarks(data, x, y),
  ];
  return {
    reading: `${betterEnd(result)} is better. Each point is a candidate's mean, with its 95% interval.${undecidedKey(data)}`,
    ...panels(data, 24 * Math.max(3, operators.length), layers),
  };
}

/** The races that the advice rests on. Each point is a cell's own runs. */
export function raceChart(palette: Palette, result: AnalyzeResult, advice: readonly Advice[]): Chart {
  const { advised, all } = byInterest(result);
  const contenders = all.slice(0, Math.max(MOST_COLOURED, advised.length));
  const data = inGridOrder(advice).flatMap((cell) =>
    cell.standings
      .filter(({ mean }) => mean.value !== null)
      // The best are drawn last, and so on top.
      .toReversed()
      .map(({ operator, mean }) => ({
        operator,
        evaluations: cell.evaluations,
        ...estimateDatum(mean),
        runs: mean.samples ?? null,
        verdict: verdictInWords(cell, operator),
        undecided: verdictOn(cell, operator) === "undecided",
        contender: contenders.includes(operator),
        panel: algorithmOf(cell.algorithm).label,
      })),
  );
  const others = data.some(({ contender }) => !contender)
    ? " Grey lines are the other candidates, as far as they come into view."
    : "";
  const winners = advice.map(
    (cell) => `${cell.operator} (${estimateCell(cell.standings[0].mean).text}) for ${cellInWords(cell)}`,
  );
  return {
    name: `race ${result.problem}`,
    title: "Where runs of each length end",
    reading: `${betterEnd(result)} is better. Each point is the mean of runs of that length, with its 95% interval; a line only covers the lengths at which its operator was run.${undecidedKey(data.filter(({ contender }) => contender))}${others}`,
    alternative: `The mean best objective of each candidate, by algorithm and length of run. The choices are ${winners.join("; ")}.`,
    ...(distinct(advice.map(({ evaluations }) => evaluations)).length > 1
      ? panels(data, HEIGHT + 100, layersOf(palette, data, "Mean best objective", contenders))
      : oneLengthChart(palette, result, data, all.slice(0, MOST_ROWS))),
  };
}

/** The runs of a result of 0.1.0, read along the way. */
export function progressChart(palette: Palette, result: AnalyzeResult): Chart {
  const { problem, ranking, race } = result;
  const data = race.entries.flatMap(({ algorithm, operator, curve }) =>
    curve.map((estimate, i) => ({
      operator,
      evaluations: race.readings[i],
      ...estimateDatum(estimate),
      panel: algorithmOf(algorithm).label,
    })),
  );
  const layers = operatorLayers(palette, ranking, {
    x: logQuantity("evaluations", "Evaluations", race.readings),
    y: objectiveQuantity(
      "Mean best objective",
      data.map(({ value }) => Number(value)),
    ),
    bands: true,
    legendColumns: 6,
    tips: { Evaluations: "evaluations", Mean: "value", ...INTERVAL_TIPS },
  });
  return {
    name: `short race ${problem}`,
    title: "Progress during short runs",
    reading: `${betterEnd(result)} is better, and shading is the 95% interval of the mean.`,
    alternative: `Line charts of the mean best objective during short runs. From best to worst: ${ranking.join(", ")}.`,
    ...panels(data, HEIGHT + 40, layers),
  };
}
