import { describe, expect, it } from "vitest";
import { distanceModel } from "../../src/distances/registry.js";
import { calculus, diameter, getDistance, operatorNames } from "../../src/index.js";
import { listedChange } from "../../src/theory/calculus/listed.js";
import { summedChange } from "../../src/theory/calculus/summed.js";
import { operatorModel } from "../../src/operators/registry.js";
import { ratioToNumber } from "../../src/stats/ratio.js";
import { instance } from "../support/instances.js";
import { applied, editDistances, mean, movesOf, permutations, range, sum } from "../support/oracle.js";

const OPERATORS = [...operatorNames, "swap+swap+insertion", "cycle:3+swap", "prefix-reversal+or-opt"];

describe("diameter", () => {
  it.each(OPERATORS)("counts what plain breadth-first search counts under %s", async (operator) => {
    for (const { n, counts, farthest, diameter: found } of await diameter({ n: [2, 3, 4, 6], operators: [operator] })) {
      const fewest = editDistances(operator, [range(n)]);
      expect(counts).toEqual(
        range(found + 1).map((level) => [...fewest.values()].filter((moves) => moves === level).length),
      );
      expect([sum(counts), fewest.get(farthest.join())]).toEqual([fewest.size, found]);
    }
  });

  it("gives exact Cycle(k) diameters where the paper approximates", async () => {
    const results = await diameter({ n: range(11).map((i) => i + 2), operators: ["cycle:5", "cycle:6"] });
    expect(results.map((result) => result.diameter).join("")).toBe(["11222233444", "11222223334"].join(""));
    expect(results[10].paper).toMatchObject({
      formula: "2 n / kmax",
      verdict: "approximate",
      difference: expect.closeTo(0.8, 12),
    });
    expect(results[0].paper.verdict).toBe("outside range");
    expect(sum((await diameter({ n: 16, operators: ["cycle:6"] }))[0].counts)).toBe(20_922_789_888_000);
  });

  it("finds Gollan's two permutations, on any number of threads", async () => {
    const [one, two] = await Promise.all(
      [1, 2].map((threads) => diameter({ n: 10, operators: ["reversal"], threads })),
    );
    expect(one).toMatchObject([{ diameter: 9, paper: { verdict: "holds" } }]);
    expect([one[0].counts.at(-1), two]).toEqual([2, one]);
  });

  it("finds real violations of the triangle inequality, from k = 5", async () => {
    const results = await diameter({ n: 8, operators: ["cycle:4", "cycle:5", "cycle-alpha:0.5"] });
    const checks = Object.assign({}, ...results.map(({ distances }) => distances));
    expect(
      Object.keys(checks).filter((name) => checks[name].equalsEditDistance && checks[name].triangle.holds),
    ).toEqual(["k-cycle:4", "cycle-edit"]);
    for (const name of ["k-cycle:5", "cycle"]) {
      const { p, q, r } = checks[name].triangle.violation;
      const { between } = getDistance(name);
      expect(between(p, r)).toBeGreaterThan(between(p, q) + between(q, r));
      expect(checks[name].counterexample).toEqual({ permutation: [1, 0, 3, 2, 5, 4], distance: 3, editDistance: 2 });
    }
  });

  it("says what an operator cannot reach", async () => {
    const rotation = {
      name: "rotation",
      mutate: (p) => p.push(p.shift()),
      moves: (n) => [range(n).map((i) => (i + 1) % n)],
    };
    expect(await diameter({ n: 7, operators: [rotation] })).toMatchObject([
      { diameter: 6, unreachable: 5033, paper: null },
    ]);
  });

  it("takes an operator that has no move on two elements", async () => {
    const triples = {
      name: "triples",
      distance: "interchange",
      mutate(p, random) {
        if (p.length < 3) return;
        const i = random.int(p.length - 2);
        p.splice(i, 3, p[i + 1], p[i + 2], p[i]);
      },
      moves: (n) => range(Math.max(0, n - 2)).map((i) => range(n).toSpliced(i, 3, i + 1, i + 2, i)),
    };
    expect(await diameter({ n: [2, 6], operators: [triples] })).toMatchObject([
      { unreachable: 1 },
      { unreachable: 360 },
    ]);
  });

  it("refuses up front what cannot fit", async () => {
    await expect(diameter({ n: 13, operators: ["cycle:3", "reversal"] })).rejects.toThrow(
      /reversal at n = 13 needs .* 6.2 GB/,
    );
  });
});

describe("calculus", () => {
  it.each(OPERATORS)("weights each move of %s by its probability", async (operator) => {
    const distances = ["exact-match", "cyclic-edge", "kendall-tau", "k-cycle:3"];
    const expected = distances.map((name) => [
      name,
      expect.closeTo(
        sum(movesOf(operator, 6).map(([move, chance]) => chance * getDistance(name).between(range(6), move))),
        12,
      ),
    ]);
    expect((await calculus({ n: 6, operators: [operator], distances }))[0].change).toEqual(
      Object.fromEntries(expected),
    );
  });

  const summable = operatorNames
    .map(operatorModel)
    .filter((known) => known.cycleLength ?? known.segmentAction ?? known.blockAction);

  it.each(summable.map(({ name }) => name))("has sums for %s that equal its listing", (name) => {
    for (const n of [5, 7, 8]) {
      for (const distance of ["exact-match", "cyclic-edge"].map(distanceModel)) {
        const summed = summedChange(operatorModel(name), distance.definition, n);
        expect(Number(summed)).toBeCloseTo(ratioToNumber(listedChange(operatorModel(name), distance, n)), 13);
      }
    }
  });

  it.each(["or-opt", "three-opt"])("sums %s over long blocks as brute force does", async (name) => {
    for (const n of [9, 14, 17]) {
      const [{ change }] = await calculus({ n, operators: [name] });
      for (const [distance, value] of Object.entries(change)) {
        const { between } = getDistance(distance);
        expect(value).toBeCloseTo(sum(movesOf(name, n).map(([move, chance]) => chance * between(range(n), move))), 10);
      }
    }
  });

  it("is exact for a mix wherever it is for the parts, and bounded if they all are", async () => {
    const operators = ["swap+swap+insertion", "scramble+swap", "or-opt+three-opt"];
    const [weighted, inDoubles, blocks] = await calculus({ n: 5000, operators });
    // Swap moves 2 elements, insertion (n + 4) / 3, and scramble hardly more than (n + 1) / 3.
    expect(weighted.details["exact-match"]).toMatchObject({ fraction: "1672/3", bounded: false });
    expect(inDoubles.details["exact-match"]).toMatchObject({ method: "exact", value: expect.closeTo(834.5, 2) });
    // Or-opt replaces three edges, and three-opt two in three of its seven ways and three in the others.
    const edges = expect.closeTo((3 + 18 / 7) / 2, 2);
    expect(blocks.details["cyclic-edge"]).toMatchObject({ method: "exact", value: edges, bounded: true });
  });

  it("gives fractions, beside the paper's limits", async () => {
    const [swap, insertion] = await calculus({ n: 8, operators: ["swap", "insertion"] });
    expect(swap.details["cyclic-edge"]).toMatchObject({
      fraction: "20/7",
      method: "exact",
      bounded: true,
      paper: { formula: "4", low: 4 },
    });
    expect(insertion.details["exact-match"]).toMatchObject({
      fraction: "4",
      bounded: false,
      paper: { formula: "(n + 4) / 3" },
    });
  });

  it("reaches the paper's forms at large n", async () => {
    for (const { details } of await calculus({ n: 100_000 })) {
      for (const { value, paper, method } of Object.values(details))
        expect([method, value > paper.low * 0.999, value < paper.high * 1.001]).toEqual(["exact", true, true]);
    }
  });

  it("estimates what it cannot list or sum, and tells whether that grows", async () => {
    const [{ details }] = await calculus({ n: 2000, operators: ["swap"], distances: ["deviation", "r-type"] });
    const [low, high] = details.deviation.interval;
    expect([low < 1334, 1334 < high, details.deviation.bounded, details["r-type"].bounded]).toEqual([
      true,
      true,
      false,
      true,
    ]);
  });

  it("gives the mean absolute change of a real objective", async () => {
    const problem = instance("flowshop", 5);
    const truth = mean(
      permutations(5).map((p) =>
        sum(
          movesOf("scramble", 5).map(
            ([move, chance]) => chance * Math.abs(problem.evaluate(applied(p, move)) - problem.evaluate(p)),
          ),
        ),
      ),
    );
    const change = async (sample) => (await calculus({ problem, operators: ["scramble"], sample }))[0].objective.change;
    expect(await change()).toEqual({ value: expect.closeTo(truth, 10), method: "exact" });
    expect(Math.abs((await change(20_000)).value / truth - 1)).toBeLessThan(0.03);
  });
});
