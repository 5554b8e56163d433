import { describe, expect, it } from "vitest";
import { distanceModel } from "../../src/distances/registry.js";
import { fdc, qap, tsp } from "../../src/index.js";
import { instance, KINDS, matrix } from "../support/instances.js";
import { editDistances, pearson, permutations } from "../support/oracle.js";

function bruteForce(problem) {
  const all = permutations(problem.n);
  const values = all.map((p) => problem.evaluate(p));
  const optimum = (problem.sense === "min" ? Math.min : Math.max)(...values);
  const optima = all.filter((_, i) => Math.abs(values[i] - optimum) < 1e-11);
  return { optimum, optima, correlate: (distanceOf) => expect.closeTo(pearson(values, all.map(distanceOf)), 10) };
}

const close = (figures) =>
  Object.fromEntries(Object.entries(figures).map(([name, r]) => [name, r === null ? null : expect.closeTo(r, 11)]));

describe("the paper's table", () => {
  it("agrees in all 24 values", async () => {
    const results = await Promise.all(["paper:tsp", "paper:qap", "paper:lcs"].map((name) => fdc(name)));
    expect(results.flatMap(({ details }) => Object.values(details).filter(({ agrees }) => agrees))).toHaveLength(24);
    expect(results.map(({ optimum, optima }) => [optimum, optima])).toEqual([
      [60, 20],
      [125_580, 1],
      [15, 120],
    ]);
    expect(results.map(({ details }) => details.swap.reading)).toEqual([
      "straightforward",
      "straightforward",
      "straightforward",
    ]);
  });

  it("changes with the true reversal distance, and without rounding", async () => {
    expect((await fdc("paper:tsp", { operators: ["reversal"], editDistance: true })).fdc.reversal).toBeCloseTo(
      0.6678,
      4,
    );
    expect((await fdc("paper:circle", { operators: ["reversal"] })).fdc.reversal).toBeCloseTo(0.8332, 4);
  });
});

describe.each(Object.keys(KINDS))("on %s", (kind) => {
  it("equals brute force", async () => {
    const problem = instance(kind, 7);
    const { optimum, optima, correlate } = bruteForce(problem);
    const distances = ["interchange", "reinsertion", "scramble", "lee"];
    const targets = optima.map((q) => Int32Array.from(q));
    const nearest = (name) => {
      const between = distanceModel(name).meter(7);
      return (p) => Math.min(...targets.map((q) => between(p, q)));
    };
    const expected = Object.fromEntries(distances.map((name) => [name, correlate(nearest(name))]));
    expect(await fdc(problem, { distances })).toMatchObject({
      optimum: expect.closeTo(optimum, 10),
      optima: optima.length,
      solution: optima[0],
      fdc: expected,
    });
  });

  it("is the same on the plain path", async () => {
    const [fast, plain] = await Promise.all(
      [false, true].map((bypass) => fdc(instance(kind, 7, 2), { plain: bypass, threads: 1 })),
    );
    expect(fast).toMatchObject({ optima: plain.optima, fdc: close(plain.fdc) });
  });
});

it.each(["reversal", "cycle:5", "block-move", "prefix-reversal"])(
  "finds the true edit distances of %s",
  async (operator) => {
    const problem = instance("qap", operator === "cycle:5" ? 6 : 7);
    const { optima, correlate } = bruteForce(problem);
    const fewest = editDistances(operator, optima);
    expect((await fdc(problem, { operators: [operator], editDistance: true })).fdc).toEqual({
      [operator]: correlate((p) => fewest.get(p.join())),
    });
  },
);

it("gives the same bits on any number of threads", async () => {
  const [one, three] = await Promise.all([1, 3].map((threads) => fdc("paper:circle", { threads })));
  expect(three).toEqual(one);
});

it("loses nothing when every objective is near 10^11", async () => {
  const [a, b] = [
    matrix(8, 8, (i, j) => (i === j ? 0 : (i * 7 + j * 3) % 5)),
    matrix(8, 8, (i, j) => (i === j ? 0 : (i * i + j) % 7)),
  ];
  const lifted = (rows, diagonal) => rows.map((row, i) => row.with(i, diagonal));
  const [small, large] = [await fdc(qap(a, b)), await fdc(qap(lifted(a, 125_000), lifted(b, 100_000)))];
  expect(large).toMatchObject({ optimum: small.optimum + 1e11, optima: small.optima, fdc: close(small.fdc) });
  const closure = { n: 8, sense: "min", evaluate: (p) => qap(a, b).evaluate(p) + 1e11 };
  expect((await fdc(closure, { operators: ["swap"] })).fdc.swap).toBeCloseTo(small.fdc.swap, 11);
});

describe("awkward landscapes", () => {
  it("says at once why r is undefined on a flat one", async () => {
    const flat = await fdc(tsp(matrix(16, 16, () => 0.1)));
    expect(flat).toMatchObject({
      optima: 20_922_789_888_000,
      fdc: { swap: null },
      details: { swap: { reason: expect.stringMatching(/same objective/) } },
    });
  });

  it.each([1, 2, 3])("handles n = %i without NaN", async (n) => {
    const result = await fdc({ n, sense: "max", evaluate: (p) => p[0] });
    expect(Object.values(result.fdc).filter(Number.isNaN)).toEqual([]);
    expect(result.optimum).toBe(n - 1);
  });

  it("takes another route to the same values when there are thousands of optima", async () => {
    const problem = { n: 8, sense: "min", evaluate: (p) => Math.abs(p[0] - 3) };
    // Any of the first element's seven wrong values is one swap, and one insertion, from an optimum.
    const values = [3, 2, 1, 0, 1, 2, 3, 4];
    const r = pearson(values, values.map(Math.sign));
    expect(await fdc(problem, { operators: ["swap", "insertion", "cycle:4", "scramble"] })).toMatchObject({
      optima: 5040,
      fdc: close({ swap: r, insertion: r, "cycle:4": r, scramble: r }),
    });
  });

  it("refuses n above 16", async () => {
    await expect(fdc("random:tsp", { n: 17 })).rejects.toThrow(/n = 17.*analyze/);
  });
});
