import { expect, it } from "vitest";
import { analyze } from "../../src/index.js";
import { bestPartOf, buildNetwork } from "../../src/analysis/shapes/network.js";
import { editDistances, mean, permutations, range, sum } from "../support/oracle.js";

it.each(["min", "max"])("gives the mean objective at each distance from the %s", async (sense) => {
  const evaluate = (p) => sum(p.map((element, i) => element * i));
  const options = { operators: ["swap"], runs: 2, evaluations: 10, descents: 2, threads: 1 };
  const { columns } = (await analyze({ n: 5, sense, evaluate }, options)).operators.swap.joint;
  // By the rearrangement inequality, the only optimum is the identity or its reverse.
  const distances = editDistances("swap", [sense === "max" ? range(5) : range(5).toReversed()]);
  const valuesAt = (distance) =>
    permutations(5)
      .filter((p) => distances.get(p.join()) === distance)
      .map(evaluate);
  expect(columns.map((column) => [column.distance, sum(column.counts), column.mean])).toEqual(
    // The counts are Stirling's numbers of the first kind.
    [1, 10, 35, 50, 24].map((count, distance) => [distance, count, expect.closeTo(mean(valuesAt(distance)), 9)]),
  );
});

it("draws a node's three likeliest escapes to other nodes", () => {
  const { network } = buildNetwork("exact", {
    nodes: range(6).map((cost) => ({ cost, value: cost, basin: 1 / 6, solution: [] })),
    edges: [0.4, 0.05, 0.2, 0.02, 0.23, 0.1].map((weight, to) => ({ from: 0, to, weight })),
  });
  expect(bestPartOf(network).edges).toEqual([
    { from: 0, to: 4, weight: 0.23 },
    { from: 0, to: 2, weight: 0.2 },
    { from: 0, to: 5, weight: 0.1 },
  ]);
});
