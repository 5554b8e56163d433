import type { AnalyzeResult, InstancePicture } from "../../../analysis/result.js";
import type { Graph } from "../../../problems/model.js";
import { range } from "../../../stats/summary.js";
import { significant } from "../../table.js";
import { stopNames } from "../../tables/solution.js";
import type { Chart, Datum } from "../content.js";
import type { Spec } from "../spec.js";
import { axisLabels, bestWords, firstNumber, labeller } from "../naming.js";
import { ACCENT, FAINT, INK, WIDTH } from "../theme.js";
import { category, only, quantity, wholeQuantity, withTips } from "./parts.js";
import { scheduleChart } from "./schedule.js";

const MOST_NAMED_CITIES = 150;
const NAME = { size: 10, longest: 90 };

/** Which names have room, taken in turn, at these places in pixels. */
function withRoom(names: readonly { text: string; x: number; y: number }[]): number[] {
  const halfWidth = (i: number): number => Math.min(NAME.longest, 0.6 * NAME.size * names[i].text.length) / 2;
  const kept: number[] = [];
  for (const [i, { x, y }] of names.entries()) {
    const isClear = (j: number): boolean =>
      Math.abs(x - names[j].x) > halfWidth(i) + halfWidth(j) + 2 || Math.abs(y - names[j].y) > NAME.size;
    if (kept.every(isClear)) kept.push(i);
  }
  return kept;
}
const MOST_MARKED_CITIES = 1200;

/** Degrees east, past 180 where that keeps places on both sides of the date line together. */
function acrossDateLine(points: readonly [number, number][]): readonly [number, number][] {
  const shifted = points.map(([x, y]): [number, number] => [x < 0 ? x + 360 : x, y]);
  const [width, shiftedWidth] = [points, shifted]
    .map((all) => range(all.map(([x]) => x)))
    .map(([low, high]) => high - low);
  return shiftedWidth < Math.min(width - 1, 180) ? shifted : points;
}

function tourChart(result: AnalyzeResult, given: readonly [number, number][], geographic: boolean): Chart {
  const { problem, best, instance } = result;
  const points = geographic ? acrossDateLine(given) : given;
  const n = points.length;
  const label = labeller(instance.labels);
  const stops = best.labelled?.numbers.map((number) => number - 1) ?? best.solution;
  const stopLabels = best.labelled ? stopNames(best.labelled, "") : stops.map(label);
  const data = (instance.route ? stops : [...stops, stops[0]]).map((city, step) => ({
    step,
    city: stopLabels[step % stops.length],
    x: points[city][0],
    y: points[city][1],
  }));
  const extents = [0, 1].map((axis) => range(points.map((point) => point[axis])));
  // Both axes have one scale, so that the tour keeps its shape. On a map, a degree east is shorter than one north.
  const middle = ((extents[1][0] + extents[1][1]) / 2) * (Math.PI / 180);
  const units = [geographic ? Math.max(0.1, Number(Math.cos(middle).toFixed(3))) : 1, 1];
  const lengths = extents.map(([low, high], axis) => (high - low) * units[axis]);
  const longer = Math.max(...lengths) || 1;
  const spans = lengths.map((length) => 1.08 * Math.max(length, 0.4 * longer));
  const [x, y] = extents.map(([low, high], axis) => {
    const domain = [-1, 1].map((side) => (low + high + (side * spans[axis]) / units[axis]) / 2);
    return quantity("xy"[axis], (geographic ? ["Longitude", "Latitude"] : ["x", "y"])[axis], {
      scale: { domain, nice: false, zero: false },
      axis: { grid: false },
    });
  });
  const [width, height] = spans.map((span) => Math.round((WIDTH * span) / (1.08 * longer)));
  const cities = withTips(
    { mark: { type: "circle", color: INK, opacity: 1, size: n > 200 ? 5 : 28 }, encoding: { x, y } },
    { City: "city", x: "x", y: "y" },
  );
  const pixels = WIDTH / (1.08 * longer);
  const nameable = n <= MOST_NAMED_CITIES ? data.slice(0, n) : [];
  const named = withRoom(
    nameable.map((city) => ({ text: city.city, x: city.x * units[0] * pixels, y: city.y * pixels })),
  );
  const names = {
    transform: [{ filter: { field: "step", oneOf: named } }],
    mark: { type: "text", dy: -9, fontSize: NAME.size, limit: NAME.longest, aria: false },
    encoding: { x, y, text: { field: "city" } },
  };
  const title = `The ${bestWords(result, instance.route ? "route" : "tour")}, of length ${significant(best.value, 7).text}`;
  return {
    name: `tour ${problem}`,
    title,
    reading: `The line visits every city once, ${data.length > n ? "and returns to where it started" : `from ${stopLabels[0]} to ${stopLabels[n - 1]}`}.${named.length > 0 && named.length < n ? " Cities are named where there is room." : ""}`,
    alternative: `${title}, drawn through ${n} cities.`,
    rigid: true,
    data,
    spec: {
      width,
      height,
      layer: [
        {
          mark: { type: "line", color: ACCENT, strokeWidth: n > 200 ? 1 : 1.8, aria: false },
          encoding: { x, y, order: { field: "step" } },
        },
        ...(n <= MOST_MARKED_CITIES ? [cities] : []),
        ...(named.length > 0 ? [names] : []),
      ],
    },
  };
}

function matrixChart(result: AnalyzeResult, matrix: NonNullable<InstancePicture["matrices"]>[number]): Chart {
  const { name, rowName, columnName, block, rows, rowLabels, columnLabels, used = [] } = matrix;
  const placesOf = (labels: string[] | undefined, count: number): (string | number)[] =>
    labels ? axisLabels(labels, count) : Array.from({ length: count }, (_, i) => i * block + 1);
  const [down, across] = [placesOf(rowLabels, rows.length), placesOf(columnLabels, rows[0].length)];
  const marked = new Set(used.map(String));
  const data = rows.flatMap((row, i) =>
    row.map((value, j) => ({
      row: down[i],
      column: across[j],
      value,
      ...(used.length > 0 && { used: marked.has(`${i},${j}`) }),
    })),
  );
  const [least, greatest] = range(rows.flat());
  const side = (field: string, title: string, places: (string | number)[]): Spec =>
    typeof places[0] === "string"
      ? {
          ...category(field, title, places.map(String)),
          axis: { labelLimit: 80, labelFontSize: places.length > 20 ? 9 : 12 },
        }
      : {
          field,
          type: "ordinal",
          title,
          axis: { labelAngle: 0, values: places.filter((_, i) => places.length <= 16 || i % 5 === 0) },
        };
  // These titles come from the result, so only letters and spaces go into the specification.
  const [rowTitle, columnTitle] = [rowName, columnName].map((title) => title.replace(/[^\p{L} ]/gu, ""));
  const color = {
    field: "value",
    type: "quantitative",
    title: block > 1 ? "Mean entry" : "Entry",
    scale: { scheme: "viridis" },
    legend: { gradientLength: 220 },
  };
  const encoding = { x: side("column", columnTitle, across), y: side("row", rowTitle, down) };
  const cells = withTips(
    { mark: "rect", encoding: { ...encoding, color } },
    { Row: "row", Column: "column", Entry: "value" },
  );
  const dots = {
    transform: only("used", true),
    mark: {
      type: "point",
      fill: "#ffffff",
      stroke: "#000000",
      strokeWidth: 1,
      size: rows.length > 16 ? 28 : 70,
      opacity: 1,
      aria: false,
    },
    encoding,
  };
  const remarks = [
    `Brighter cells hold larger entries${block > 1 ? `, averaged over blocks of ${block} by ${block}` : ""}`,
    ...(used.length > 0 ? [`dots mark those that the ${bestWords(result, "solution")} adds up`] : []),
  ];
  return {
    name: `${name} ${result.problem}`,
    title: name,
    reading: `${remarks.join("; ")}.`,
    alternative: `Heat map of the ${name.toLowerCase()}, with cells from ${significant(least, 4).text} to ${significant(greatest, 4).text}.`,
    data,
    rigid: true,
    spec: { width: 320, height: 320, layer: [cells, ...(used.length > 0 ? [dots] : [])] },
  };
}

/** Edges as cells of the adjacency matrix, which has honest axes and never tangles. */
function graphChart(
  result: AnalyzeResult,
  title: string,
  labels: readonly string[] | undefined,
  { vertices, edges }: Graph,
  isMatched: (u: number, v: number) => boolean,
): Chart {
  const label = labeller(labels);
  const data: Datum[] = edges.flatMap(([u, v]) =>
    [
      [u, v],
      [v, u],
    ].map(([from, to]) => ({
      from: from + 1,
      to: to + 1,
      fromLabel: label(from),
      toLabel: label(to),
      matched: isMatched(u, v),
    })),
  );
  const scale = { domain: [0.5, vertices + 0.5], nice: false, zero: false };
  const encoding = {
    x: wholeQuantity("to", "Vertex", { scale }),
    y: wholeQuantity("from", "Vertex", { scale: { ...scale, reverse: true } }),
  };
  const size = Math.round((260 / vertices) ** 2);
  const squares = (matched: boolean, look: Spec): Spec =>
    withTips(
      {
        transform: only("matched", matched),
        mark: { type: "point", shape: "square", size, opacity: 1, ...look },
        encoding,
      },
      { From: "fromLabel", To: "toLabel", Matched: "matched" },
    );
  const matches = edges.filter(([u, v]) => isMatched(u, v)).length;
  return {
    name: `${title} ${result.problem}`,
    title: `${title}: ${matches} of ${edges.length} edges matched`,
    reading: `Each square is an edge, filled if the ${bestWords(result, "solution")} matches it with one of the other graph.`,
    alternative: `Adjacency matrix of ${vertices} vertices and ${edges.length} edges, of which ${matches} are matched.`,
    rigid: true,
    data,
    spec: {
      width: 320,
      height: 320,
      layer: [squares(true, { filled: true, color: ACCENT }), squares(false, { color: FAINT, strokeWidth: 1.2 })],
    },
  };
}

function graphCharts(result: AnalyzeResult, [smaller, larger]: [Graph, Graph]): Chart[] {
  const p = result.best.solution;
  const key = (u: number, v: number): string => `${Math.min(u, v)} ${Math.max(u, v)}`;
  const inLarger = new Set(larger.edges.map(([u, v]) => key(u, v)));
  const images = new Set(smaller.edges.map(([u, v]) => key(p[u], p[v])));
  return [
    graphChart(result, "The graph of positions", result.instance.positionLabels, smaller, (u, v) =>
      inLarger.has(key(p[u], p[v])),
    ),
    graphChart(result, "The graph of elements", result.instance.labels, larger, (u, v) => images.has(key(u, v))),
  ];
}

/** A user's own objective has nothing to draw but its best solution. */
function solutionChart(result: AnalyzeResult): Chart {
  const { problem, best, n } = result;
  const first = firstNumber(result);
  const every = Math.ceil(n / 500);
  const title = `The ${bestWords(result, "solution")}, at ${significant(best.value, 7).text}`;
  const encoding = { x: wholeQuantity("position", "Position"), y: wholeQuantity("element", "Element") };
  return {
    name: `solution ${problem}`,
    title,
    reading: `Each dot is the element at one position${every > 1 ? `, for one position in ${every}` : ""}, so the identity would be a diagonal.`,
    alternative: `${title}. It begins ${best.solution
      .slice(0, 20)
      .map((element) => element + first)
      .join(" ")}.`,
    data: best.solution.flatMap((element, position) =>
      position % every === 0 ? [{ position: position + first, element: element + first }] : [],
    ),
    spec: withTips(
      {
        width: 320,
        height: 320,
        mark: { type: "circle", color: ACCENT, opacity: 1, size: n > 100 ? 12 : 60 },
        encoding,
      },
      { Position: "position", Element: "element" },
    ),
  };
}

export function instanceCharts(result: AnalyzeResult): Chart[] {
  const { points, geographic = false, graphs, matrices, schedule } = result.instance;
  if (points) return [tourChart(result, points, geographic)];
  if (graphs) return graphCharts(result, graphs);
  if (!matrices) return [solutionChart(result)];
  return [
    ...(schedule ? [scheduleChart(result, schedule)] : []),
    ...matrices.map((matrix) => matrixChart(result, matrix)),
  ];
}
