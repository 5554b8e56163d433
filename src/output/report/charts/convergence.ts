// How each algorithm's best set-up, and the present one, got to their results.
import { ALGORITHMS, algorithmOf } from "../../../algorithms/registry.js";
import type { Curve } from "../../../analysis/advice/result.js";
import { partsInWords } from "../../../analysis/advice/sentences.js";
import type { AnalyzeResult } from "../../../analysis/result.js";
import type { Estimate } from "../../../stats/estimate.js";
import { ALL_SAMPLES_EQUAL } from "../../../stats/intervals.js";
import { range } from "../../../stats/summary.js";
import { distinct, groupBy } from "../../../support/grouping.js";
import { grouped, listInWords, plural } from "../../../support/words.js";
import { percent, significant } from "../../table.js";
import type { Chart, Datum } from "../content.js";
import { bestWords, betterEnd } from "../naming.js";
import type { Spec } from "../spec.js";
import { CURVE_LOOKS, FAINT, HEIGHT, INK, WIDTH } from "../theme.js";
import { estimateDatum, INTERVAL_TIPS, logQuantity, objectiveQuantity, only, quantity, withTips } from "./parts.js";

/** One entry of the legend: one curve, or one point for each length where runs depend on their length. */
interface Series {
  readonly name: string;
  readonly look: (typeof CURVE_LOOKS)[number];
  readonly curves: readonly Curve[];
  readonly isLine: boolean;
}

function seriesIn({ convergence, against = [] }: AnalyzeResult): Series[] {
  const { curves: drawn = [] } = convergence ?? {};
  if (drawn.every(({ present }) => present)) return [];
  const shortFirst = drawn.toSorted((a, b) => a.evaluations - b.evaluations);
  const placeOf = ({ algorithm, present }: Curve): number =>
    present ? ALGORITHMS.length : ALGORITHMS.indexOf(algorithm);
  return groupBy(shortFirst, placeOf)
    .toSorted(([a], [b]) => placeOf(a) - placeOf(b))
    .map((all) => {
      const [{ algorithm, present }] = all;
      const { label, dependsOnLength } = algorithmOf(algorithm);
      const curves = dependsOnLength ? all : all.slice(-1);
      const parts = distinct(curves.map(partsInWords));
      const owner = present ? (against.at(0)?.textbook ? `Textbook ${label}` : `Yours (${label})`) : label;
      return {
        name: `${owner}: ${parts.length > 1 ? "the choice at each length" : parts[0]}`,
        look: CURVE_LOOKS[present ? CURVE_LOOKS.length - 1 : placeOf(all[0]) % (CURVE_LOOKS.length - 1)],
        curves,
        isLine: !dependsOnLength,
      };
    });
}

function rowsOf(series: readonly Series[], figuresOf: (point: Curve["points"][number]) => Datum): Datum[] {
  return series.flatMap(({ name, curves, isLine }) =>
    curves.flatMap(({ algorithm, operator, crossover = null, present = false, evaluations: length, points }) =>
      points.map((point) => ({
        series: name,
        algorithm,
        operator,
        crossover,
        present,
        length,
        evaluations: point.evaluations,
        runs: point.mean.samples ?? null,
        ...figuresOf(point),
        joined: isLine,
      })),
    ),
  );
}

const columnOf = (data: readonly Datum[], ...fields: string[]): number[] =>
  data.flatMap((datum) => fields.flatMap((field) => (typeof datum[field] === "number" ? [datum[field]] : [])));

/** Lines with a marker at their ends. `behind` draws with the colours of the series. */
function plot(
  series: readonly Series[],
  data: readonly Datum[],
  y: Spec,
  {
    line = {},
    tips,
    behind = () => [],
  }: { line?: Spec; tips: Record<string, string>; behind?: (x: Spec, color: Spec) => Spec[] },
): Spec {
  const x = logQuantity("evaluations", "Evaluations (log scale)", columnOf(data, "evaluations"));
  const legend = {
    values: { expr: "domain('color')" },
    direction: "vertical",
    labelLimit: WIDTH,
    symbolOpacity: 1,
  };
  const [color, shape, strokeDash] = (["color", "shape", "strokeDash"] as const).map((channel) => ({
    field: "series",
    type: "nominal",
    title: null,
    scale: { domain: series.map(({ name }) => name), range: series.map(({ look }) => look[channel]) },
    legend: channel === "strokeDash" ? null : legend,
  }));
  // A point without a line is the largest, so that it shows behind the end of another's.
  const condition = [
    { test: "!datum.joined", value: 170 },
    { test: "datum.evaluations == datum.length", value: 70 },
  ];
  const size = { condition, value: 9 };
  const markers = {
    mark: { type: "point", filled: true, opacity: 1, clip: true },
    encoding: { x, y, color, shape, size },
  };
  return {
    width: WIDTH + 20,
    height: HEIGHT + 50,
    layer: [
      ...behind(x, color),
      {
        transform: only("joined", true),
        mark: { type: "line", strokeWidth: 1.8, clip: true, aria: false, ...line },
        encoding: { x, y, color, strokeDash },
      },
      withTips(markers, {
        "Set-up": "series",
        Operator: "operator",
        Evaluations: "evaluations",
        ...tips,
        Runs: "runs",
      }),
    ],
  };
}

function pointsKey(series: readonly Series[]): string {
  const [pointed] = series.filter(({ isLine }) => !isLine);
  return pointed
    ? ` ${algorithmOf(pointed.curves[0].algorithm).label} plans for the length of its run, so it has one point for each length.`
    : "";
}

const endsInWords = (series: readonly Series[], inWords: (end: Curve["points"][number]) => string): string =>
  series
    .flatMap(({ name, curves }) =>
      curves
        .flatMap(({ points }) => points)
        .slice(-1)
        .map((end) => `${name}, ${inWords(end)} after ${grouped(end.evaluations)}`),
    )
    .join("; ");

function objectivePlot(result: AnalyzeResult, series: readonly Series[], data: readonly Datum[], y: Spec): Spec {
  const interval = (joined: boolean, mark: Spec, x: Spec, color: Spec): Spec => ({
    transform: only("joined", joined),
    mark: { ...mark, clip: true, aria: false },
    encoding: { x, y: { ...y, field: "low" }, y2: { field: "high" }, color },
  });
  const best = { data: { values: [{ value: result.best.value }] }, encoding: { y } };
  const label = `${bestWords(result)}, ${significant(result.best.value, 6).text}`;
  const behind = (x: Spec, color: Spec): Spec[] => [
    { ...best, mark: { type: "rule", color: FAINT, aria: false } },
    {
      ...best,
      mark: {
        type: "text",
        text: label,
        x: 4,
        dy: result.sense === "min" ? 8 : -7,
        align: "left",
        fontSize: 11,
        color: INK,
        aria: false,
      },
    },
    interval(true, { type: "area", opacity: 0.18 }, x, color),
    interval(false, { type: "rule", strokeWidth: 1.5 }, x, color),
  ];
  return plot(series, data, y, { tips: { Mean: "value", ...INTERVAL_TIPS }, behind });
}

const FEWEST_RUNS_FOR_A_BAND = 4;

/** The interval of fewer runs, or of equal ones, would fill the panel and show nothing of their spread. */
const hasBand = ({ samples = 0, caveat }: Estimate): boolean =>
  samples >= FEWEST_RUNS_FOR_A_BAND && caveat !== ALL_SAMPLES_EQUAL;

const AXIS = "Mean best objective so far";

/** It spans these values, whatever the bands do, and leaves room for the label of the best. */
function objectiveAxis(values: readonly number[]): Spec {
  const y = objectiveQuantity(AXIS, values);
  return { ...y, scale: { ...(y["scale"] as Spec), nice: false, padding: 18, domain: range(values) } };
}

/** The whole runs, and a close-up of their ends where those would otherwise lie on one another. */
export function convergenceCharts(result: AnalyzeResult): Chart[] {
  const series = seriesIn(result);
  const data = rowsOf(series, ({ mean }) => estimateDatum(hasBand(mean) ? mean : { ...mean, interval: undefined }));
  if (data.length === 0) return [];
  const values = [result.best.value, ...columnOf(data, "value")];
  const ends = endsInWords(series, ({ mean }) => significant(mean.value ?? 0, 4).text);
  const bandless = data.some(({ low }) => low === null)
    ? ` Equal runs, or fewer than ${FEWEST_RUNS_FOR_A_BAND}, have none.`
    : "";
  const whole: Chart = {
    name: `convergence ${result.problem}`,
    title: "Best so far, by evaluations",
    reading: `${betterEnd(result)} is better. A line is an algorithm's choice for its longest runs: the mean of fresh runs, with a 95% band.${bandless}${pointsKey(series)}`,
    alternative: `Convergence curves, which end as follows. ${ends}.`,
    data,
    spec: objectivePlot(result, series, data, objectiveAxis(values)),
  };
  return [whole, ...closeUp(result, series, whole)];
}

/** The close-up magnifies the objective by a factor between these, or is not drawn. */
const [LEAST_MAGNIFICATION, MOST_MAGNIFICATION] = [2.5, 12];

/** From the best value to a little beyond where the worst algorithm's choice ends. */
function closeUp(result: AnalyzeResult, series: readonly Series[], { data }: Chart): Chart[] {
  const best = result.best.value;
  const gapOf = ({ value }: Datum): number => Math.abs(Number(value) - best);
  const widest = Math.max(...data.map(gapOf));
  const ends = groupBy(
    data.filter(({ present }) => !present),
    (datum) => datum["series"],
  ).flatMap((rows) => rows.slice(-1));
  const span = Math.max(widest / MOST_MAGNIFICATION, 1.25 * Math.max(...ends.map(gapOf)));
  if (ends.length < 2 || widest <= result.best.tolerance || LEAST_MAGNIFICATION * span > widest) return [];
  const inView = data.filter((datum) => gapOf(datum) <= span);
  const shown = series.filter(({ name }) => inView.some((datum) => datum["series"] === name));
  // The lines enter from the reading before.
  const first = Math.min(...columnOf(inView, "evaluations")) / 1.5;
  const rows = data.filter(
    (datum) => Number(datum["evaluations"]) >= first && shown.some(({ name }) => name === datum["series"]),
  );
  const hidden = series.filter((one) => !shown.includes(one)).map(({ name }) => name);
  const domain = result.sense === "min" ? [best, best + span] : [best - span, best];
  return [
    {
      name: `convergence close-up ${result.problem}`,
      title: "Close to the best",
      reading: `The same curves, magnified where they end.${hidden.length > 0 ? ` Left out, as never this close: ${hidden.join("; ")}.` : ""}`,
      alternative: `A close-up of the convergence curves of ${listInWords(shown.map(({ name }) => name))}.`,
      data: rows,
      spec: objectivePlot(result, shown, rows, objectiveAxis(domain)),
    },
  ];
}

/** The empirical distribution of the evaluations that a run takes to reach a target, over all runs and targets. */
export function targetsChart(result: AnalyzeResult): Chart {
  const targets = result.convergence?.targets ?? [];
  const series = seriesIn(result);
  const data = rowsOf(series, ({ reached }) => ({ reached }));
  const y = quantity("reached", "Share of runs and targets reached", {
    scale: { domain: [0, 1], nice: false, padding: 8 },
    axis: { format: "~%" },
  });
  const [easiest, hardest] = [targets.at(0), targets.at(-1)].map((target = 0) => significant(target, 5).text);
  return {
    name: `time to target ${result.problem}`,
    title: "Targets reached, by evaluations",
    reading: `Higher and further left is better. Each line is the share of all pairs of a run and a target in which the run had reached the target. The ${plural(targets.length, "target")} go from ${easiest} to ${hardest}, the best that a run reached, and lie ever closer together.${pointsKey(series)}`,
    alternative: `Empirical distributions of the time to target, which end as follows. ${endsInWords(series, ({ reached }) => percent(reached).text)}.`,
    data,
    spec: plot(series, data, y, { line: { interpolate: "step-after" }, tips: { Share: "reached" } }),
  };
}
