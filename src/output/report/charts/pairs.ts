// The GA's race at one length: crossover by mutation, with each crossover's heritability beside it.
import type { Advice } from "../../../analysis/advice/result.js";
import { partsInWords } from "../../../analysis/advice/sentences.js";
import type { AnalyzeResult } from "../../../analysis/result.js";
import { costSign } from "../../../problems/sense.js";
import { distinct } from "../../../support/grouping.js";
import { plural } from "../../../support/words.js";
import { fixed, significant } from "../../table.js";
import { VERDICT_WORDS } from "../../tables/advice.js";
import type { Chart, Datum } from "../content.js";
import { betterEnd } from "../naming.js";
import type { Spec } from "../spec.js";
import { ACCENT, FAINT, GRID, INK, WIDTH } from "../theme.js";
import { BARE, category, estimateDatum, INTERVAL_TIPS, only, quantity, withTips } from "./parts.js";

const [ROW_HEIGHT, DIGIT_WIDTH, BARS_WIDTH] = [26, 6.4, 110];
/** With more, the figures would be too small to read. */
const MOST_COLUMNS = 16;
const [MEAN, HERITABILITY] = ["mean result", "heritability"];

function heritabilityBars(y: Spec, height: number): Spec {
  const x = quantity("value", "Heritability", {
    scale: { domain: { unionWith: [0, 1] }, nice: false },
    axis: { tickCount: 2 },
  });
  const layer = [
    withTips(
      { mark: { type: "bar", color: FAINT, opacity: 0.45, height: 16 }, encoding: { x, y } },
      { Crossover: "crossover", Heritability: "value", ...INTERVAL_TIPS },
    ),
    {
      mark: { type: "rule", color: INK, aria: false },
      encoding: { x: { ...x, field: "low" }, x2: { field: "high" }, y },
    },
    {
      mark: { type: "text", x: BARS_WIDTH + 28, align: "right", fontSize: 11, aria: false },
      encoding: { y, text: { field: "text" } },
    },
  ];
  return { transform: only("measure", HERITABILITY), width: BARS_WIDTH, height, layer };
}

function matrix(
  pairs: readonly Datum[],
  operators: readonly string[],
  y: Spec,
  height: number,
  isAlone: boolean,
): Spec {
  const lines = { grid: true, tickBand: "extent" };
  const x = {
    ...category("operator", "Mutation", operators),
    axis: {
      ...BARE,
      ...lines,
      orient: "top",
      labelAngle: -40,
      labelAlign: "left",
      labelBaseline: "middle",
      labelLimit: 200,
    },
  };
  const rows = { ...y, axis: { ...BARE, ...lines, ...(!isAlone && { title: null, labels: false }) } };
  const opacity = {
    field: "place",
    type: "quantitative",
    scale: { domain: [1, Math.max(2, pairs.length)], range: [0.62, 0.06] },
    legend: null,
  };
  const text = (verdicts: Spec, style: Spec): Spec => ({
    transform: [{ filter: verdicts }],
    mark: { type: "text", fontSize: 11, aria: false, ...style },
    encoding: { x, y: rows, text: { field: "text" } },
  });
  const leads = { field: "verdict", oneOf: [VERDICT_WORDS.choice, VERDICT_WORDS.tie] };
  const fresh = { field: "fresh", equal: true };
  const cellWidth = 8 + DIGIT_WIDTH * Math.max(5, ...pairs.map((pair) => String(pair["text"]).length));
  return {
    transform: only("drawn", true),
    width: Math.round(operators.length * cellWidth),
    height,
    view: { stroke: GRID },
    layer: [
      withTips(
        { mark: { type: "rect", color: ACCENT }, encoding: { x, y: rows, opacity } },
        {
          Crossover: "crossover",
          Mutation: "operator",
          Mean: "value",
          ...INTERVAL_TIPS,
          Runs: "runs",
          Verdict: "verdict",
        },
      ),
      {
        transform: only("verdict", VERDICT_WORDS.choice),
        mark: { type: "rect", filled: false, stroke: INK, strokeWidth: 2, aria: false },
        encoding: { x, y: rows },
      },
      text({ and: [fresh, leads] }, { fontWeight: "bold" }),
      text({ and: [fresh, { not: leads }] }, {}),
      text({ not: fresh }, { fontStyle: "italic" }),
    ],
  };
}

export const PAIRS_KEY = [
  "The choice is framed, and pairs that tie with it are bold. ? marks too few runs to tell. Italics are screening runs, which can flatter.",
  "Heritability is how much of two random parents' advantage their child keeps. A copy keeps all of it, so higher is not always better.",
];

/** Only the crossovers that were raced at this length have a row. */
export function pairsChart(result: AnalyzeResult, cell: Advice): Chart {
  const { evaluations } = cell;
  const costOf = ({ mean }: Advice["standings"][number]): number => costSign(result.sense) * (mean.value ?? 0);
  const bestFirst = cell.standings.filter(({ mean }) => mean.value !== null).toSorted((a, b) => costOf(a) - costOf(b));
  const pairs = bestFirst.map((standing) => {
    const { crossover = "", operator, mean, fresh, verdict = "undecided" } = standing;
    return {
      measure: MEAN,
      crossover,
      operator,
      evaluations,
      ...estimateDatum(mean),
      runs: mean.samples ?? null,
      fresh,
      verdict: VERDICT_WORDS[verdict],
      place: 1 + bestFirst.findIndex((other) => costOf(other) === costOf(standing)),
      text: `${significant(mean.value ?? 0, 4).text}${fresh && verdict === "undecided" ? "?" : ""}`,
    };
  });
  const crossovers = distinct([cell.crossover ?? "", ...pairs.map(({ crossover }) => crossover)]);
  const inherited = Object.entries(result.crossovers ?? {}).flatMap(([crossover, { heritability }]) =>
    heritability.value === null || !crossovers.includes(crossover)
      ? []
      : [{ measure: HERITABILITY, crossover, ...estimateDatum(heritability), text: fixed(heritability.value, 2).text }],
  );
  const all = distinct([cell.operator, ...pairs.map(({ operator }) => operator)]);
  // One with which the crossovers were compared fills a column, wherever it stands.
  const fillsColumn = (name: string): boolean =>
    pairs.filter(({ operator }) => operator === name).length > Math.max(2, crossovers.length / 2);
  const operators = all.filter((name, i) => i < MOST_COLUMNS || fillsColumn(name));
  const rest = all.length - operators.length;
  const drawn = pairs.map((pair) => ({ ...pair, drawn: operators.includes(pair.operator) }));
  const y = { ...category("crossover", "Crossover", crossovers), axis: BARE };
  const height = crossovers.length * ROW_HEIGHT;
  const means = matrix(drawn, operators, y, height, inherited.length === 0);
  return {
    name: `crossover by mutation ${evaluations} ${result.problem}`,
    title: `Mean result in the GA's race of ${plural(evaluations, "evaluation")}`,
    reading: `${betterEnd(result)} is better, and has the stronger colour. A blank pair was not tried.${rest > 0 ? ` The CSV also has ${plural(rest, "more mutation")}.` : ""}`,
    alternative: `Matrix of the GA's mean result by crossover and mutation. The choice is ${partsInWords(cell)}.`,
    data: [...drawn, ...inherited],
    wide: Number(means["width"]) > WIDTH - BARS_WIDTH,
    spec: { hconcat: [...(inherited.length > 0 ? [heritabilityBars(y, height)] : []), means], spacing: 10 },
  };
}
