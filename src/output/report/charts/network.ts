import { bestPartOf } from "../../../analysis/shapes/network.js";
import type { AnalyzeResult, OptimaNetwork } from "../../../analysis/result.js";
import { groupBy } from "../../../support/grouping.js";
import { plural } from "../../../support/words.js";
import type { Chart, Datum } from "../content.js";
import type { Spec } from "../spec.js";
import { FAINT, INK, type Palette } from "../theme.js";
import { panels } from "./panels.js";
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

function networkData(panel: string, whole: OptimaNetwork): Datum[] {
  const network = bestPartOf(whole);
  const { nodes, edges } = network;
  const places = placesOf(network);
  const at = (node: number): Datum => ({ panel, node: node + 1, place: places[node], objective: nodes[node].value });
  return [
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
}

/** The networks of these operators, all found by `method`. A sample's counts only reflect its size, so they are not given. */
export function networkChart(
  palette: Palette,
  { problem, sense, operators }: AnalyzeResult,
  names: readonly string[],
  method: OptimaNetwork["method"],
): Chart {
  const isExact = method === "exact";
  const drawn = names.filter((name) => operators[name].network?.nodes.length);
  const data = drawn.flatMap((operator) => {
    const { network, figures } = operators[operator];
    const panel = isExact ? `${operator}: ${plural(figures.funnels.value ?? 0, "funnel")}` : operator;
    return network ? networkData(panel, network) : [];
  });
  const nodes = data
    .filter(({ part }) => part === "optimum")
    .map(({ objective, basin }) => ({ value: Number(objective), basin: Number(basin) }));
  const x = quantity("place", isExact ? "Optima, by funnel" : "Optima, by where they led", {
    scale: { domain: [0, 1] },
    axis: { labels: false, ticks: false, grid: false },
  });
  const isLevel = nodes.length > 0 && nodes.every(({ value }) => value === nodes[0].value);
  const y = quantity("objective", "Objective", {
    scale: isLevel ? { domain: [-1, 1].map((side) => nodes[0].value + side) } : { zero: false, padding: 16 },
    axis: { grid: false, tickCount: 4 },
  });
  const size = {
    field: "basin",
    type: "quantitative",
    scale: { domain: [0, Math.max(0.02, ...nodes.map(({ basin }) => basin))], range: [14, 260] },
    legend: null,
  };
  const fill = palette.channels(names, 0).color;
  const optima = (sink: boolean, look: object): Spec =>
    withTips(
      {
        transform: only("sink", sink),
        mark: { type: "point", opacity: 0.9, ...look },
        encoding: { x, y, size, fill },
      },
      { Optimum: "node", Objective: "objective", "Basin share": "basin" },
    );
  const scope = isExact
    ? "With one funnel, escaping again and again leads to the best; with several, it can end in the wrong one."
    : "Each strip is where some chains of escapes led, so the number of strips reflects the sample, and not the landscape.";
  return {
    name: `network ${method} ${problem}`,
    title: isExact ? "Networks of all local optima" : "Sampled networks",
    reading: `${sense === "min" ? "Lower" : "Higher"} is better. Lines are the likeliest escapes, a circle's area is the share of descents that end there, and diamonds are sinks, from which no escape ${isExact ? "leads" : "led"} to anything better. ${scope}`,
    alternative: `Local optima networks, with a panel each for ${names.join(", ")}.`,
    ...panels(
      data,
      170,
      [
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
        optima(true, { shape: "diamond", stroke: INK, strokeWidth: 1.2 }),
      ],
      (i) => ({ operator: drawn[i] }),
    ),
  };
}
