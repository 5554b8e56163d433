import { range } from "../../stats/summary.js";
import type { OptimaNetwork } from "../result.js";
import { strongComponents } from "./strong-components.js";

/** A network as it is gathered: the nodes in any order, and each one's escapes with their chances. */
export interface Escapes {
  /** `metFrom` marks a node from which no escape was tried. It is no sink, and joins the funnel of that node. */
  readonly nodes: readonly { cost: number; value: number; basin: number; solution: number[]; metFrom?: number }[];
  readonly edges: OptimaNetwork["edges"];
}

const NODES_KEPT = 40;
const NODES_KEPT_PER_VALUE = 12;
const EDGES_KEPT_PER_NODE = 3;

/** For each of `count` items, the first of all those that `links` join it to, in either direction. */
export function joinedGroups(count: number, links: readonly { from: number; to: number }[]): number[] {
  const leader = Array.from({ length: count }, (_, item) => item);
  const find = (item: number): number => {
    let at = item;
    while (leader[at] !== at) at = leader[at] = leader[leader[at]];
    return at;
  };
  for (const { from, to } of links) {
    const [a, b] = [find(from), find(to)];
    leader[Math.max(a, b)] = Math.min(a, b);
  }
  return leader.map((_, item) => find(item));
}

/** The edges from each place, between places, the strongest first. */
function edgesByNode(edges: Escapes["edges"], placeOf: Int32Array): Escapes["edges"][] {
  const leaving = Array.from(placeOf, (): Escapes["edges"] => []);
  edges.forEach(({ from, to, weight }) =>
    leaving[placeOf[from]].push({ from: placeOf[from], to: placeOf[to], weight }),
  );
  return leaving.map((own) => own.toSorted((a, b) => b.weight - a.weight || a.to - b.to));
}

/** Sorts the nodes and finds the funnels: one for each set of equal optima that all lead to each other, and to nothing else as good. */
export function buildNetwork(
  method: OptimaNetwork["method"],
  escapes: Escapes,
): { network: OptimaNetwork; funnels: number } {
  const order = escapes.nodes.map((_, node) => node).toSorted((a, b) => escapes.nodes[a].cost - escapes.nodes[b].cost);
  const placeOf = new Int32Array(order.length);
  for (const [place, node] of order.entries()) placeOf[node] = place;
  const costs = order.map((node) => escapes.nodes[node].cost);
  const leaving = edgesByNode(escapes.edges, placeOf);
  const edges = leaving.flat();

  const isTried = (place: number): boolean => escapes.nodes[order[place]].metFrom === undefined;
  const noWorse = leaving.map((own) =>
    own.filter(({ from, to }) => costs[to] <= costs[from] && isTried(to)).map(({ to }) => to),
  );

  // A sink is named by its first node. What a plateau leads to is settled before the plateau itself.
  const bestSinks = costs.map(() => Infinity);
  const sinkPlaces = new Set<number>();
  for (const plateau of strongComponents(noWorse).filter(([place]) => isTried(place))) {
    const [below] = range(plateau.flatMap((place) => noWorse[place].map((to) => bestSinks[to])));
    const [first] = range(plateau);
    for (const place of plateau) {
      bestSinks[place] = below === Infinity ? first : below;
      if (below === Infinity) sinkPlaces.add(place);
    }
  }
  const sinks = new Map(
    [...costs.keys()].filter((place) => bestSinks[place] === place).map((sink, funnel) => [sink, funnel]),
  );
  const nodes = order.map((node, place) => {
    const { value, basin, solution, metFrom = node } = escapes.nodes[node];
    return { value, basin, sink: sinkPlaces.has(place), funnel: sinks.get(bestSinks[placeOf[metFrom]]) ?? 0, solution };
  });
  return { network: { method, nodeCount: nodes.length, edgeCount: edges.length, nodes, edges }, funnels: sinks.size };
}

/** The best nodes, without letting one plateau crowd out the rest, and their strongest escapes: enough to draw. */
export function bestPartOf(network: OptimaNetwork): OptimaNetwork {
  const { nodes } = network;
  const kept = [...nodes.keys()]
    .filter((node) => nodes[node - NODES_KEPT_PER_VALUE]?.value !== nodes[node].value)
    .slice(0, NODES_KEPT);
  const numbers = new Map(kept.map((node, number) => [node, number]));
  const among = network.edges.filter(({ from, to }) => from !== to && numbers.has(from) && numbers.has(to));
  return {
    ...network,
    nodes: kept.map((node) => nodes[node]).map(({ value, basin, sink, funnel }) => ({ value, basin, sink, funnel })),
    edges: among
      .filter(({ from }, i) => among[i - EDGES_KEPT_PER_NODE]?.from !== from)
      .map(({ from, to, weight }) => ({ from: numbers.get(from) ?? 0, to: numbers.get(to) ?? 0, weight })),
  };
}
