import { bestPartOf } from "../../../analysis/shapes/network.js";
import type { AnalyzeResult, OptimaNetwork } from "../../../analysis/result.js";
import { groupBy } from "../../../support/grouping.js";
import { plural } from "../../../support/words.js";
import type { Chart, Datum } from "../content.js";
import { FAINT, HEIGHT, INK, type Palette, WIDTH } from "../theme.js";
import { only, quantity, withTips } from "./parts.js";

const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** Each funnel gets a strip, with its sink in the middle and worse optima fanning out. */
function placesOf({ nodes }: OptimaNetwork): number[] {
  const places: number[] = [];
  let left = 0;
  for (const funnel of groupBy([...nodes.keys()], (node) => nodes[node].funnel)) {
    const width = Math.sqrt(funnel.length);
    for (const [i, node] of funnel.entries()) {
      const across = ((0.5 + i * GOLDEN) % 1) - 0.5;
      places[node] = left + width * (0.5 + 0.95 * across * Math.sqrt((i + 1) / funnel.length));
    }
    left += width;
  }
  return places.map((place) => Number((place / left).toFixed(3)));
}

export function networkChart(
  palette: Palette,
  { problem, sense, operators }: AnalyzeResult,
  operator: string,
  whole: OptimaNetwork,
): Chart {
  const network = bestPartOf(whole);
  const { nodes, edges, nodeCount, method } = network;
  const places = placesOf(network);
  const blank = {
    part: "",
    node: null,
    place: null,
    objective: null,
    basin: null,
    sink: null,
    to: null,
    toPlace: null,
    toObjective: null,
    chance: null,
  };
  const at = (node: number): Datum => ({ ...blank, node: node + 1, place: places[node], objective: nodes[node].value });
  const data: Datum[] = [
    ...nodes.map(({ basin, sink }, node) => ({
      ...at(node),
      part: "optimum",
      basin: Number(basin.toPrecision(4)),
      sink,
    })),
    ...edges.map(({ from, to, weight }) => ({
      ...at(from),
      part: "escape",
      to: to + 1,
      toPlace: places[to],
      toObjective: nodes[to].value,
      chance: Number(weight.toPrecision(4)),
    })),
  ];
  const x = quantity("place", "Local optima, grouped by funnel", {
    scale: { domain: [0, 1] },
    axis: { labels: false, ticks: false, grid: false },
  });
  const isLevel = nodes.length > 0 && nodes.every(({ value }) => value === nodes[0].value);
  const y = quantity("objective", `Objective (${sense === "min" ? "lower" : "higher"} is better)`, {
    scale: isLevel ? { domain: [-1, 1].map((side) => nodes[0].value + side) } : { zero: false, padding: 16 },
    axis: { grid: false },
  });
  const size = {
    field: "basin",
    type: "quantitative",
    scale: { domain: [0, Math.max(0.02, ...nodes.map(({ basin }) => basin))], range: [30, 420] },
    legend: null,
  };
  const colour = palette.colourOf(operator);
  const optima = (sink: boolean, look: object): object =>
    withTips(
      {
        transform: only("sink", sink),
        mark: { type: "point", fill: colour, opacity: 0.9, ...look },
        encoding: { x, y, size },
      },
      { Optimum: "node", Objective: "objective", "Basin share": "basin" },
    );
  const extent = `${nodes.length < nodeCount ? `${nodes.length} of ` : ""}${plural(nodeCount, "optimum", "optima")}`;
  const funnels = plural(operators[operator].figures.funnels.value ?? 0, "funnel");
  return {
    name: `network ${problem} ${operator}`,
    title: `${operator}: ${extent}, ${funnels} (${method})`,
    reading:
      "Lines are the likeliest escapes, a circle's area is its basin, and outlined diamonds are sinks, from which no escape leads to anything better.",
    alternative: `Local optima network of ${operator}, showing ${extent} in ${funnels}.`,
    data,
    spec: {
      width: WIDTH,
      height: HEIGHT - 20,
      layer: [
        {
          transform: only("part", "escape"),
          mark: { type: "rule", color: FAINT, opacity: 0.7, aria: false },
          encoding: {
            x,
            y,
            x2: { field: "toPlace" },
            y2: { field: "toObjective" },
            strokeWidth: {
              field: "chance",
              type: "quantitative",
              scale: { domain: [0, 1], range: [0.7, 3] },
              legend: null,
            },
          },
        },
        optima(false, { strokeWidth: 0 }),
        optima(true, { shape: "diamond", stroke: INK, strokeWidth: 1.5 }),
      ],
    },
  };
}
