// Each measure against a closed form or brute force. A sampled one may be about four standard errors off.
import { beforeAll, describe, expect, it } from "vitest";
import { analyze, calculus, euclideanTsp, experiment } from "../../src/index.js";
import { bruteForce } from "../support/landscape.js";
import { mean, range, sum } from "../support/oracle.js";

const QUICK = { operators: ["swap"], runs: 2, evaluations: 10, descents: 2, threads: 1 };

function within(margin, truth) {
  const text = `within ${margin} of ${truth}`;
  return expect.toSatisfy((value) => typeof value === "number" && Math.abs(value - truth) <= margin, text);
}

/** The share of so many independent trials. */
const shareOf = (trials, chance) => within(4 * Math.sqrt(Math.abs(chance * (1 - chance)) / trials) + 1e-9, chance);

function exchange(p, random) {
  const i = random.int(p.length);
  const j = (i + 1 + random.int(p.length - 1)) % p.length;
  [p[i], p[j]] = [p[j], p[i]];
}

/** It only ever exchanges the first two elements. */
const FRONT = { name: "front", mutate: (p) => p.unshift(...p.splice(1, 1)) };

const linear = (n, sense = "min") => ({ n, sense, evaluate: (p) => sum(p.map((element, i) => element * i)) });

const inversions = (p) => sum(p.map((element, i) => p.slice(0, i).filter((earlier) => earlier > element).length));

/** Few values, so that each has a bin of its own, and several local optima in either sense. */
const rugged = (sense) => ({
  n: 5,
  sense,
  evaluate: (p) => sum(p.map((element, i) => ((element + 1) * (p[(i + 1) % 5] + i + 2)) % 4)),
});

describe.each(["min", "max"])("with sense %s", (sense) => {
  const [SAMPLE, DESCENTS] = [30_000, 2000];
  const truth = bruteForce(rugged(sense), "swap");
  const centre = mean(truth.values);
  const sd = Math.sqrt(mean(truth.values.map((value) => (value - centre) ** 2)));
  const optimum = Math[sense](...truth.values);
  const ends = truth.levels.filter(({ optima }) => optima > 0);
  const histogramOf = ({ bins, counts }) =>
    counts.flatMap((count, bin) => (count > 0 ? [[bins.low + (bin + 0.5) * bins.width, count / sum(counts)]] : []));
  let exact;
  let sampled;
  beforeAll(async () => {
    exact = await analyze(rugged(sense), QUICK);
    sampled = await analyze(rugged(sense), { ...QUICK, sample: SAMPLE, descents: DESCENTS, wholeNetworks: true });
  });

  it("enumeration gives the density, the levels and the basins of brute force", () => {
    const close = (value) => expect.closeTo(value, 9);
    expect(exact.density).toMatchObject({ method: "exact", mean: { value: close(centre) }, sd: close(sd) });
    expect(histogramOf(exact.density)).toEqual(truth.levels.map(({ value, share }) => [value, close(share)]));
    expect(exact.best).toMatchObject({
      value: optimum,
      proven: true,
      count: truth.values.filter((value) => value === optimum).length,
    });
    expect(exact.operators.swap).toMatchObject({
      levels: truth.levels.map(({ value, neutrality, evolvability }) => ({
        value,
        neutrality: { value: close(neutrality) },
        evolvability: { value: close(evolvability) },
      })),
      optima: ends.map(({ value, optima, basin }) => ({ value, count: optima, basin: close(basin) })),
    });
  });

  it("sampling finds the density of states", () => {
    expect(sampled.density).toMatchObject({
      method: "sampled",
      mean: { value: within((4 * sd) / Math.sqrt(SAMPLE), centre), samples: SAMPLE },
      sd: within(0.02 * sd, sd),
    });
    expect(histogramOf(sampled.density)).toEqual(
      truth.levels.map(({ value, share }) => [value, shareOf(SAMPLE, share)]),
    );
  });

  it("sampling finds what one move does", () => {
    const { autocorrelation, neutrality, evolvability, meanChange } = truth.figures;
    const figure = (value) => ({ value, method: "sampled", samples: SAMPLE });
    expect(sampled.operators.swap.figures).toMatchObject({
      autocorrelation: figure(within(0.025, autocorrelation)),
      neutrality: figure(shareOf(SAMPLE, neutrality)),
      evolvability: figure(shareOf(SAMPLE, evolvability)),
      meanChange: figure(within(0.02 * meanChange, meanChange)),
    });
  });

  it("sampling finds the chances at each level", () => {
    expect(sampled.operators.swap.levels).toMatchObject(
      truth.levels.map(({ value, share, neutrality, evolvability }) => ({
        value,
        neutrality: { value: shareOf(share * SAMPLE, neutrality) },
        evolvability: { value: shareOf(share * SAMPLE, evolvability) },
      })),
    );
  });

  it("sampling finds where descents end", () => {
    const { localOptima, descentValue, descentLength, successRate } = truth.figures;
    expect(ends.length).toBeGreaterThan(1);
    expect(sampled.best).toMatchObject({ value: optimum, proven: false });
    expect(rugged(sense).evaluate(sampled.best.solution)).toBe(optimum);
    expect(sampled.operators.swap).toMatchObject({
      descentRule: "best",
      localOptima,
      figures: {
        localOptima: { value: localOptima, method: "sampled" },
        descentValue: { value: within(0.12, descentValue), samples: DESCENTS },
        descentLength: { value: within(0.07, descentLength) },
        successRate: { value: shareOf(DESCENTS, successRate) },
      },
      optima: ends.map(({ value, optima, basin }) => ({ value, count: optima, basin: shareOf(DESCENTS, basin) })),
    });
  });

  it("sampling finds the chances of escape from the best optimum", () => {
    const { nodes, edges } = sampled.operators.swap.network;
    const leaving = edges.filter(({ from }) => from === 0);
    expect([nodes[0].value, sum(leaving.map(({ weight }) => weight))]).toEqual([optimum, expect.closeTo(1, 9)]);
    expect(leaving.map(({ weight }) => weight)).toEqual(
      leaving.map(({ to }) => shareOf(200, truth.escape(nodes[0].solution, nodes[to].solution))),
    );
  });

  it("sampling finds the basin of each node, and the likely escapes from the best", () => {
    const { nodes, edges } = sampled.operators.swap.network;
    expect(nodes.map(({ basin }) => basin)).toEqual(
      nodes.map(({ solution }) => shareOf(DESCENTS, truth.basinOf(solution))),
    );
    // Chains spend most of their time at the best optima, so they find every likely escape from them.
    const likely = nodes.flatMap(({ solution }, to) => (truth.escape(nodes[0].solution, solution) > 0.03 ? [to] : []));
    expect(edges.filter(({ from }) => from === 0).map(({ to }) => to)).toEqual(expect.arrayContaining(likely));
  });

  it("the calculus finds the mean change of the objective", async () => {
    const { meanChange } = truth.figures;
    const changeWith = async (sample) =>
      (await calculus({ problem: rugged(sense), operators: ["swap"], sample, threads: 1 }))[0].objective.change;
    expect([await changeWith(undefined), await changeWith(10_000)]).toMatchObject([
      { value: expect.closeTo(meanChange, 9), method: "exact" },
      { value: within(0.035 * meanChange, meanChange), method: "sampled", samples: 10_000 },
    ]);
  });
});

// Any sum of costs for an element at a position has the autocorrelation (1 - 2 / (n - 1))^k after k swaps.
describe("a linear assignment under swap", () => {
  it("has the exact correlation length of the closed form", async () => {
    const { figures } = (await analyze(linear(6), QUICK)).operators.swap;
    expect([figures.autocorrelation.value, figures.correlationLength.value]).toEqual([
      expect.closeTo(0.6, 12),
      expect.closeTo(1.9576151889712, 10),
    ]);
  });

  it("has its sampled length, and its decay at each lag", async () => {
    const { figures, decay } = (await analyze(linear(11), { ...QUICK, sample: 20_000 })).operators.swap;
    const length = 4.4814;
    expect(figures.correlationLength).toMatchObject({
      value: within(0.3, length),
      interval: [within(0.5, length), within(0.5, length)],
    });
    expect(decay.map(({ moves, autocorrelation }) => [moves, autocorrelation.value])).toEqual(
      [1, 2, 4, 8, 16].map((moves) => [moves, within(0.09 * (1 - 0.64 ** moves), 0.8 ** moves)]),
    );
  });
});

// Each improving swap mends two places, and of the n / 2 even places, half start with an odd element.
it.each([
  ["best", 12, "swap"],
  ["first", 64, "swap"],
  ["random", 12, { name: "exchange", mutate: exchange }],
])("counts the moves of descents under the %s rule", async (descentRule, n, operator) => {
  const parity = { n, sense: "min", evaluate: (p) => p.reduce((wrong, element, i) => wrong + ((element + i) % 2), 0) };
  const { operators } = await analyze(parity, { ...QUICK, operators: [operator], sample: 100, descents: 40 });
  expect(Object.values(operators)[0]).toMatchObject({
    descentRule,
    figures: {
      descentLength: { value: within(Math.sqrt(n / 40), n / 4) },
      descentValue: { value: 0 },
      successRate: { value: 1 },
    },
  });
});

it("samples values within the tolerance as ties", async () => {
  const problem = { n: 5, sense: "min", tolerance: 1e-6, evaluate: (p) => p[0] + 1e-9 * p[1] };
  const { figures } = (await analyze(problem, { ...QUICK, sample: 4000, descents: 50 })).operators.swap;
  // Of the 10 swaps, 6 leave the first place alone.
  expect([figures.neutrality.value, figures.successRate.value]).toEqual([shareOf(4000, 0.6), 1]);
});

it("gives no correlation length where every swap turns the objective over", async () => {
  const { figures } = (await analyze({ n: 4, sense: "min", evaluate: (p) => (inversions(p) % 2) + p[0] / 8 }, QUICK))
    .operators.swap;
  expect(figures.autocorrelation.value).toBeLessThan(0);
  expect(figures.correlationLength).toMatchObject({ value: null, reason: expect.stringMatching(/not positive/) });
});

describe("a chain of escapes", () => {
  const networkOf = async (problem) =>
    (await analyze(problem, { ...QUICK, sample: 100, wholeNetworks: true })).operators.swap.network;

  it("makes two swaps at a time, which keep a permutation's parity where no descent follows", async () => {
    const { nodes, edges } = await networkOf({ n: 5, sense: "min", evaluate: () => 0 });
    const parities = edges.map(
      ({ from, to }) => (inversions(nodes[from].solution) + inversions(nodes[to].solution)) % 2,
    );
    expect(new Set(parities)).toEqual(new Set([0]));
  });

  it("goes on from an optimum only if it is no worse", async () => {
    const { nodes, edges } = await networkOf(rugged("min"));
    const reached = new Set(range(nodes.length).filter((node) => nodes[node].basin > 0));
    for (const node of reached)
      for (const { from, to } of edges) if (from === node && nodes[to].value <= nodes[from].value) reached.add(to);
    expect(reached.size).toBeLessThan(nodes.length);
    expect(new Set(edges.map(({ from }) => from))).toEqual(reached);
  });
});

it("samples the 12 ways to write the one optimal tour of a hexagon", async () => {
  const hexagon = euclideanTsp(range(6).map((i) => [Math.cos, Math.sin].map((of) => 100 * of((i * Math.PI) / 3))));
  const { figures } = (await analyze(hexagon, { ...QUICK, operators: ["reversal"], sample: 100, descents: 300 }))
    .operators.reversal;
  expect([figures.localOptima.value, figures.distinctTours.value]).toEqual([12, 1]);
});

it("takes a given solution as the best where no search finds it", async () => {
  const problem = { n: 12, sense: "max", evaluate: (p) => (p.every((element, i) => element === i) ? 99 : p[0]) };
  const { best, operators } = await analyze(problem, { ...QUICK, sample: 100, solution: range(12) });
  expect([best.value, best.solution, operators.swap.figures.successRate.value]).toEqual([99, range(12), 0]);
});

it("bins a real objective so that each value lies in the bin that counts it", async () => {
  const problem = { n: 4, sense: "min", evaluate: (p) => sum(p.map((element, i) => Math.sqrt(element + Math.PI * i))) };
  const { values } = bruteForce(problem, "swap");
  const { bins, counts } = (await analyze(problem, QUICK)).density;
  const upTo = (bin) => values.filter((value) => value <= bins.low + (bin + 1) * bins.width + 1e-8).length;
  expect(counts.map((_, bin) => sum(counts.slice(0, bin + 1)))).toEqual(counts.map((_, bin) => upTo(bin)));
});

it("summarises an experiment's runs, and adjusts its tests against the best", async () => {
  const options = { operators: ["swap", FRONT, { ...FRONT, name: "twin" }], evaluations: 1000, runs: 7, threads: 1 };
  const cells = await experiment(linear(8), options);
  expect(cells.map(({ median }) => median)).toEqual(cells.map(({ values }) => values.toSorted((a, b) => a - b)[3]));
  // Swap is both the baseline and the best, and Holm doubles the lesser of two p.
  const rivals = cells.filter(({ algorithm, operator }) => algorithm === "ea" && operator !== "swap");
  expect(Math.min(...rivals.map(({ pAgainstBest }) => pAgainstBest))).toBe(3 * Math.min(...rivals.map(({ p }) => p)));
});

describe("the race", () => {
  const finalsOf = ({ entries }) =>
    Object.fromEntries(
      entries.map(({ algorithm, operator, curve }) => [`${algorithm} ${operator}`, curve.at(-1).value]),
    );

  // The sum of i p(i) runs from 56 to 140 at n = 8, and under swap it has no other local optimum.
  it.each([
    ["min", 56],
    ["max", 140],
  ])("ranks first the operator that reaches the %s", async (sense, optimum) => {
    const options = { ...QUICK, operators: [FRONT, "swap"], sample: 100, runs: 8, evaluations: 1000 };
    const { ranking, race } = await analyze(linear(8, sense), options);
    expect([ranking, race.leaders, race.dissent]).toEqual([["swap", "front"], ["swap"], null]);
    expect(finalsOf(race)).toMatchObject({ "ea swap": optimum, "sa swap": optimum, "ea front": within(25, 98) });
    // Swap's runs take the places 0 to 7 of 0 to 15.
    expect(race.entries.map(({ operator, score }) => [operator, score])).toEqual(
      race.entries.map(({ operator }) => [operator, expect.closeTo((operator === "swap" ? 3.5 : 11.5) / 15, 12)]),
    );
  });

  it("ranks by the end of the runs, not by an early lead", async () => {
    // One move sorts all but the last place, which it can never mend.
    const sprint = { name: "sprint", mutate: (p) => p.unshift(...p.splice(0, 11).toSorted((a, b) => a - b)) };
    const options = { ...QUICK, operators: [sprint, "swap"], sample: 100, runs: 8, evaluations: 2000 };
    const { ranking, race } = await analyze(linear(12, "max"), options);
    const early = (name) => race.entries.find(({ operator }) => operator === name).curve[0].value;
    expect([early("sprint") > early("swap"), ranking]).toEqual([true, ["swap", "sprint"]]);
  });

  it("reads random search as the best of so many draws", async () => {
    const fresh = { name: "fresh", mutate: (p, random) => p.push(...p.splice(0, random.int(p.length))) };
    const needle = { n: 30, sense: "max", evaluate: (p) => Number(p[0] === 0) };
    const { race } = await analyze(needle, { ...QUICK, operators: [fresh], sample: 100, runs: 400, evaluations: 80 });
    expect([race.readings[0], race.readings.at(-1)]).toEqual([10, 80]);
    for (const { curve } of race.entries)
      expect(curve.map(({ value }) => value)).toEqual(
        race.readings.map((draws) => shareOf(400, 1 - (29 / 30) ** draws)),
      );
  });

  // Of the 24 starts, 2 are on the needle and 10 are one swap from it. The others have only ties around them.
  it.each([
    [false, 12 / 24],
    [true, 1],
  ])("crosses a plateau by annealing, and by the EA if acceptTies is set (%s)", async (acceptTies, share) => {
    const needle = { n: 4, sense: "max", evaluate: (p) => Number(p[0] === 0 && p[1] === 1) };
    const { race } = await analyze(needle, { ...QUICK, runs: 100, evaluations: 300, acceptTies });
    expect(finalsOf(race)).toEqual({ "ea swap": shareOf(100, share), "sa swap": 1 });
  });
});

describe("the sampled calculus", () => {
  const OPTIONS = { n: 9, sample: 4000, threads: 1 };

  // Of the 36 segments, 9 - d have d + 1 elements. Reversal moves all but a middle one, and insertion all.
  it("finds how many elements a move displaces", async () => {
    const results = await calculus({
      ...OPTIONS,
      operators: ["swap", "reversal", "insertion"],
      distances: ["exact-match"],
    });
    const overSegments = (moved) =>
      sum(
        range(9)
          .slice(1)
          .map((d) => ((9 - d) / 36) * moved(d + 1)),
      );
    const truths = [2, overSegments((size) => size - (size % 2)), overSegments((size) => size)];
    expect(results).toMatchObject(
      truths.map((truth) => ({
        change: { "exact-match": within(0.13, truth) },
        details: { "exact-match": { value: within(0.13, truth), method: "sampled", samples: 4000 } },
      })),
    );
  });

  // Two different elements of 0 to 8 are 10 / 3 apart on average, but 1 apart at the front of the identity.
  it("starts from random permutations where the start matters", async () => {
    const gap = { name: "gap", between: (p, q) => Math.abs(p[0] - q[0]) };
    const [{ change }] = await calculus({ ...OPTIONS, operators: [FRONT], distances: [gap] });
    expect(change).toEqual({ gap: within(0.13, 10 / 3) });
  });
});
