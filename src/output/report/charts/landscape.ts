import type { AnalyzeResult, OperatorLandscape } from "../../../analysis/result.js";
import { total } from "../../../stats/summary.js";
import { estimateCell } from "../../tables/estimate.js";
import { percent, significant } from "../../table.js";
import type { Chart, Datum } from "../content.js";
import { bestWords } from "../naming.js";
import { FAINT, HEIGHT, INK, type Palette, WIDTH } from "../theme.js";
import {
  estimateDatum,
  INTERVAL_TIPS,
  logQuantity,
  operatorLines,
  operatorRows,
  operatorsIn,
  quantity,
  withTips,
} from "./parts.js";

/** A sampled chance from fewer moves than this is too noisy to draw. */
const FEWEST_AT_LEVEL = 30;

function byOperator({ ranking, operators }: AnalyzeResult, dataOf: (landscape: OperatorLandscape) => Datum[]): Datum[] {
  return ranking
    .flatMap((operator) => dataOf(operators[operator]).map((datum): Datum => ({ operator, ...datum })))
    .filter(({ value }) => value !== null);
}

function listed({ ranking, operators }: AnalyzeResult, key: keyof OperatorLandscape["figures"]): string {
  const figures = ranking.map((name) => ({ name, figure: operators[name].figures[key] }));
  return figures
    .flatMap(({ name, figure }) => (figure && figure.value !== null ? [`${name} ${estimateCell(figure).text}`] : []))
    .join(", ");
}

export function densityChart(result: AnalyzeResult): Chart {
  const { problem, density, best } = result;
  const { bins, counts, method, mean, sd } = density;
  const all = total(counts);
  const data = counts.map((count, bin) => ({
    from: bins.low + bin * bins.width,
    to: bins.low + (bin + 1) * bins.width,
    count,
    share: count / all,
  }));
  const x = quantity("from", "Objective", { axis: { grid: false } });
  const y = quantity("share", method === "exact" ? "Share of all permutations" : "Share of random permutations", {
    scale: { zero: true },
    axis: { format: "~%" },
  });
  const marker = { data: { values: [{ from: best.value, label: bestWords(result) }] } };
  const onLeft = best.value <= (mean.value ?? 0);
  return {
    name: `density of states ${problem}`,
    title: "Density of states",
    reading: "Bars show how common each objective value is, so the gap to the dashed line is what search has to cross.",
    alternative: `Histogram of the objective, with mean ${estimateCell(mean).text} and standard deviation ${significant(sd, 4).text}. The best is ${significant(best.value).text}.`,
    data,
    spec: {
      width: WIDTH,
      height: HEIGHT,
      layer: [
        withTips(
          { mark: { type: "rect", color: FAINT }, encoding: { x, x2: { field: "to" }, y, y2: { datum: 0 } } },
          { From: "from", To: "to", Count: "count" },
        ),
        { ...marker, mark: { type: "rule", color: INK, strokeDash: [4, 3], aria: false }, encoding: { x } },
        {
          ...marker,
          mark: { type: "text", y: 8, dx: onLeft ? 5 : -5, align: onLeft ? "left" : "right", aria: false },
          encoding: { x, text: { field: "label" } },
        },
      ],
    },
  };
}

export function decayChart(palette: Palette, result: AnalyzeResult): Chart {
  const data = byOperator(result, ({ decay }) =>
    decay.map(({ moves, autocorrelation }) => ({ moves, ...estimateDatum(autocorrelation) })),
  );
  const x = logQuantity(
    "moves",
    "Moves of a random walk",
    data.map(({ moves }) => Number(moves)),
  );
  return {
    name: `autocorrelation ${result.problem}`,
    title: "Autocorrelation along random walks",
    reading:
      "A line that stays high is a smooth landscape, where a random solution's objective still says much about that after so many moves; shading is the 95% interval.",
    alternative: `Line chart of autocorrelation against the number of moves. After one move: ${listed(result, "autocorrelation")}.`,
    data,
    spec: operatorLines(palette, data, {
      x,
      y: quantity("value", "Autocorrelation"),
      bands: true,
      tips: { Moves: "moves", r: "value", ...INTERVAL_TIPS },
    }),
  };
}

export function levelChart(palette: Palette, result: AnalyzeResult, key: "evolvability" | "neutrality"): Chart {
  const data = byOperator(result, ({ levels }) =>
    levels
      .filter((level, i) => (level[key].samples ?? Infinity) >= FEWEST_AT_LEVEL && (levels.length <= 20 || i % 2 === 0))
      .map((level) => ({ objective: level.value, ...estimateDatum(level[key]) })),
  );
  const [verb, reading] =
    key === "evolvability"
      ? ["improves", "An operator whose line stays higher towards the good end keeps finding improvements for longer."]
      : ["ties", "High values mean plateaus, on which a search that rejects ties stalls."];
  const y = quantity("value", `Chance that a move ${verb}`, { scale: { zero: true }, axis: { format: "~%" } });
  return {
    name: `${key} ${result.problem}`,
    title: `Chance that a move ${verb}, by objective level`,
    reading,
    alternative: `Line chart of the chance that a move ${verb}, for ${operatorsIn(data).join(", ")}.`,
    data,
    spec: operatorLines(palette, data, {
      x: quantity("objective", "Objective before the move"),
      y,
      tips: { Objective: "objective", Chance: "value", ...INTERVAL_TIPS },
    }),
  };
}

/** Only exact counts are drawn, since a sampled one mostly reflects how many descents were made. */
export function optimaCountChart(palette: Palette, result: AnalyzeResult): Chart {
  const data = byOperator(result, ({ figures }) =>
    figures.localOptima.method === "exact"
      ? [{ value: figures.localOptima.value, strict: figures.strictOptima.value }]
      : [],
  );
  const { frame, y, color } = operatorRows(palette, data);
  const x = quantity("value", "Local optima", {
    scale: { zero: true },
    axis: { tickMinStep: 1, format: ",d", tickCount: 4 },
  });
  return {
    name: `local optima ${result.problem}`,
    title: "Number of local optima",
    reading: "Shorter bars mean fewer places where search can be trapped; global optima are included.",
    alternative: `Bar chart of the number of local optima: ${data.map(({ operator, value }) => `${operator} ${value}`).join(", ")}.`,
    data,
    spec: {
      ...frame,
      layer: [
        withTips(
          { mark: { type: "bar", height: 16 }, encoding: { x, y, color } },
          { Operator: "operator", "Local optima": "value", Strict: "strict" },
        ),
        {
          mark: { type: "text", align: "left", dx: 4, aria: false },
          encoding: { x, y, text: { field: "value", format: ",d" } },
        },
      ],
    },
  };
}

export function basinChart(palette: Palette, result: AnalyzeResult): Chart {
  const data = byOperator(result, ({ optima, figures }) =>
    optima.map(({ value, count, basin }) => ({
      value,
      optima: figures.localOptima.method === "exact" ? count : null,
      share: basin,
      mean: figures.descentValue.value,
    })),
  );
  const { frame, y, color } = operatorRows(palette, data);
  const x = quantity("value", "Objective at the end of a descent", {
    scale: { zero: false, padding: 16 },
    axis: { tickCount: 4 },
  });
  const size = {
    field: "share",
    type: "quantitative",
    title: "Share of descents",
    scale: { domain: [0, 1], range: [6, 700] },
    legend: { values: [0.01, 0.1, 0.5], format: "~%", symbolFillColor: FAINT },
  };
  const reached = result.ranking.flatMap((name) => {
    const { successRate } = result.operators[name].figures;
    return successRate.value === null ? [] : [`${name} ${estimateCell(successRate, percent).text}`];
  });
  return {
    name: `basins ${result.problem}`,
    title: "Basins: where descents end",
    reading: "A circle's area is the share of descents that end at about that objective, and the tick is their mean.",
    alternative: `Bubble chart of where descents end. The share that reaches the ${bestWords(result)}: ${reached.join(", ")}.`,
    data,
    spec: {
      ...frame,
      layer: [
        withTips(
          { mark: { type: "circle", opacity: 0.7 }, encoding: { x, y, color, size } },
          { Operator: "operator", Objective: "value", Share: "share", Optima: "optima" },
        ),
        {
          transform: [{ aggregate: [{ op: "min", field: "mean", as: "value" }], groupby: ["operator"] }],
          mark: { type: "tick", color: INK, size: 22, thickness: 1.5, opacity: 1, aria: false },
          encoding: { x, y },
        },
      ],
    },
  };
}
