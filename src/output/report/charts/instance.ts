import type { AnalyzeResult, InstancePicture } from "../../../analysis/result.js";
import type { Graph } from "../../../problems/model.js";
import { range } from "../../../stats/summary.js";
import { significant } from "../../table.js";
import type { Chart, Datum, Spec } from "../content.js";
import { FAINT, INK, WIDTH } from "../theme.js";
import { only, quantity, wholeQuantity, withTips } from "./parts.js";

const ACCENT = "#0f8a7a";
const MOST_MARKED_CITIES = 1200;

function tourChart(
  { problem, best, n }: AnalyzeResult,
  points: readonly [number, number][],
  geographic: boolean,
): Chart {
  const data = [...best.solution, best.solution[0]].map((city, step) => ({
    step,
    city: city + 1,
    x: points[city][0],
    y: points[city][1],
  }));
  const extents = [0, 1].map((axis) => range(points.map((point) => point[axis])));
  const longer = Math.max(...extents.map(([low, high]) => high - low)) || 1;
  // Both axes have one scale, so that the tour keeps its shape.
  const spans = extents.map(([low, high]) => 1.08 * Math.max(high - low, 0.4 * longer));
  const [x, y] = extents.map(([low, high], axis) => {
    const domain = [-1, 1].map((side) => (low + high + side * spans[axis]) / 2);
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
  const title = `The ${best.proven ? "optimal" : "best known"} tour, of length ${significant(best.value, 7).text}`;
  return {
    name: `tour ${problem}`,
    title,
    reading: "The line visits every city once, and returns to where it started.",
    alternative: `${title}, drawn through ${n} cities.`,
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
      ],
    },
  };
}

function matrixChart(
  { problem }: AnalyzeResult,
  { name, rowName, columnName, block, rows }: NonNullable<InstancePicture["matrices"]>[number],
): Chart {
  const data = rows.flatMap((row, i) => row.map((value, j) => ({ row: i * block, column: j * block, value })));
  const [least, greatest] = range(rows.flat());
  const side = (field: string, title: string, cells: number): Spec => {
    const every = cells > 16 ? 5 : 1;
    return {
      field,
      type: "ordinal",
      title,
      axis: { labelAngle: 0, values: Array.from({ length: Math.ceil(cells / every) }, (_, i) => i * every * block) },
    };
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
  const encoding = { x: side("column", columnTitle, rows[0].length), y: side("row", rowTitle, rows.length), color };
  return {
    name: `${name} ${problem}`,
    title: name,
    reading: `Brighter cells hold larger entries${block > 1 ? `, averaged over blocks of ${block} by ${block}` : ""}; rows and columns count from 0.`,
    alternative: `Heat map of the ${name.toLowerCase()}, with cells from ${significant(least, 4).text} to ${significant(greatest, 4).text}.`,
    data,
    spec: withTips(
      { width: 320, height: 320, mark: "rect", encoding },
      { Row: "row", Column: "column", Entry: "value" },
    ),
  };
}

/** Edges as cells of the adjacency matrix, which has honest axes and never tangles. */
function graphChart(
  { problem, best }: AnalyzeResult,
  title: string,
  { vertices, edges }: Graph,
  isMatched: (u: number, v: number) => boolean,
): Chart {
  const data: Datum[] = edges.flatMap(([u, v]) =>
    [
      [u, v],
      [v, u],
    ].map(([from, to]) => ({ from, to, matched: isMatched(u, v) })),
  );
  const scale = { domain: [-0.5, vertices - 0.5], nice: false, zero: false };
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
      { From: "from", To: "to", Matched: "matched" },
    );
  const matches = edges.filter(([u, v]) => isMatched(u, v)).length;
  return {
    name: `${title} ${problem}`,
    title: `${title}: ${matches} of ${edges.length} edges matched`,
    reading: `Each square is an edge, filled if the ${best.proven ? "optimal" : "best known"} solution matches it with one of the other graph.`,
    alternative: `Adjacency matrix of ${vertices} vertices and ${edges.length} edges, of which ${matches} are matched.`,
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
    graphChart(result, "The graph of positions", smaller, (u, v) => inLarger.has(key(p[u], p[v]))),
    graphChart(result, "The graph of elements", larger, (u, v) => images.has(key(u, v))),
  ];
}

/** A user's own objective has nothing to draw but its best solution. */
function solutionChart({ problem, best, n }: AnalyzeResult): Chart {
  const every = Math.ceil(n / 500);
  const title = `The ${best.proven ? "optimal" : "best known"} solution, at ${significant(best.value, 7).text}`;
  const encoding = { x: wholeQuantity("position", "Position"), y: wholeQuantity("element", "Element") };
  return {
    name: `solution ${problem}`,
    title,
    reading: `Each dot is the element at one position${every > 1 ? `, for one position in ${every}` : ""}, so the identity would be a diagonal.`,
    alternative: `${title}. It begins ${best.solution.slice(0, 20).join(" ")}.`,
    data: best.solution.flatMap((element, position) => (position % every === 0 ? [{ position, element }] : [])),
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
  const { points, geographic = false, graphs, matrices } = result.instance;
  if (points) return [tourChart(result, points, geographic)];
  if (graphs) return graphCharts(result, graphs);
  return matrices ? matrices.map((matrix) => matrixChart(result, matrix)) : [solutionChart(result)];
}
