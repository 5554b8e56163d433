import * as fc from "fast-check";
import { expect, it } from "vitest";
import { buildNetwork } from "../../src/analysis/shapes/network.js";
import { seeded } from "../support/instances.js";
import { range } from "../support/oracle.js";

const networkOf = (costs, edges) =>
  buildNetwork("exact", {
    nodes: costs.map((cost) => ({ cost, value: cost, basin: 0, solution: [] })),
    edges: edges.map(([from, to]) => ({ from, to, weight: 1 })),
  });

it("finds a trap on a plateau whose edges lead into it and not back", () => {
  const { network, funnels } = networkOf(
    [1, 3, 3, 3],
    [
      [1, 0],
      [1, 2],
      [2, 3],
      [3, 2],
      [0, 3],
    ],
  );
  expect([funnels, network.nodes.map(({ funnel }) => funnel), network.nodes.map(({ sink }) => sink)]).toEqual([
    2,
    [0, 0, 1, 1],
    [true, false, true, true],
  ]);
});

it("calls a node a sink just if all that it can reach without getting worse leads back to it", () => {
  const graphs = [
    fc.array(fc.nat(2), { minLength: 8, maxLength: 8 }),
    fc.array(fc.tuple(fc.nat(7), fc.nat(7)), { maxLength: 30, size: "max" }),
  ];
  fc.assert(
    fc.property(...graphs, (drawn, edges) => {
      const costs = drawn.toSorted((a, b) => a - b);
      const reach = range(8).map((start) => {
        const seen = new Set([start]);
        for (const node of seen)
          for (const [from, to] of edges) if (from === node && costs[to] <= costs[from]) seen.add(to);
        return [...seen];
      });
      const sinks = range(8).map((node) => reach[node].every((other) => reach[other].includes(node)));
      const firsts = range(8).filter((node) => sinks[node] && Math.min(...reach[node]) === node);
      const { network, funnels } = networkOf(costs, edges);
      expect(funnels).toBe(firsts.length);
      expect(network.nodes).toMatchObject(
        range(8).map((node) => ({
          sink: sinks[node],
          funnel: firsts.findIndex((first) => reach[node].includes(first)),
        })),
      );
    }),
    seeded(200),
  );
});
