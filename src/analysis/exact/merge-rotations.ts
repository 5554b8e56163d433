import { zeros } from "../../stats/bins.js";
import { joinedGroups } from "../shapes/network.js";
import type { OptimaNetwork } from "../result.js";

/**
 * Makes one node of the permutations that are one tour. The funnels were found before this, because a
 * move may lead out of one rotation of a tour and not out of another. `tours` numbers each node's tour, in
 * order of appearance.
 */
export function mergeRotations(network: OptimaNetwork, tours: Int32Array): { network: OptimaNetwork; funnels: number } {
  // Sinks that hold the same tour are copies of one funnel.
  const funnelOfTour = new Map<number, number>();
  const copies = network.nodes.flatMap(({ sink, funnel }, node) => {
    if (sink && !funnelOfTour.has(tours[node])) funnelOfTour.set(tours[node], funnel);
    return sink ? [{ from: funnel, to: funnelOfTour.get(tours[node]) ?? funnel }] : [];
  });
  const originals = joinedGroups(new Set(copies.map(({ from }) => from)).size, copies);
  const numbers = new Map([...new Set(originals)].map((original, number) => [original, number]));

  const nodes: OptimaNetwork["nodes"] = [];
  const members = zeros(tours.length);
  for (const [node, tour] of tours.entries()) {
    const { basin, funnel } = network.nodes[node];
    nodes[tour] ??= {
      ...network.nodes[node],
      basin: 0,
      sink: funnelOfTour.has(tour),
      funnel: numbers.get(originals[funnelOfTour.get(tour) ?? funnel]) ?? 0,
    };
    nodes[tour].basin += basin;
    members[tour]++;
  }
  const weights = nodes.map(() => new Map<number, number>());
  for (const { from, to, weight } of network.edges) {
    const targets = weights[tours[from]];
    targets.set(tours[to], (targets.get(tours[to]) ?? 0) + weight / members[tours[from]]);
  }
  const edges = weights.flatMap((targets, from) =>
    Array.from(targets, ([to, weight]) => ({ from, to, weight })).toSorted(
      (a, b) => b.weight - a.weight || a.to - b.to,
    ),
  );
  return {
    network: { method: network.method, nodeCount: nodes.length, edgeCount: edges.length, nodes, edges },
    funnels: numbers.size,
  };
}
