import { describe, expect, it } from "vitest";
import { experiment, getProblem, onePlusOneEa, simulatedAnnealing } from "../../src/index.js";
import { lamRate, phasesAfter, tune, tuningMoves } from "../../src/algorithms/self-tuning-lam.js";
import { instance } from "../support/instances.js";
import { mean, permutations } from "../support/oracle.js";

describe.each(Object.entries({ onePlusOneEa, simulatedAnnealing }))("%s", (_, search) => {
  it.each(["atsp", "lop", "points"])("returns the optimum of a small %s, whatever its sense", async (kind) => {
    const problem = instance(kind, 6);
    const { solution, value } = await search(problem, { operator: "cycle-alpha:0.75", evaluations: 20_000 });
    const optimum = (problem.sense === "min" ? Math.min : Math.max)(...permutations(6).map((p) => problem.evaluate(p)));
    expect([problem.evaluate(solution), value]).toEqual([value, expect.closeTo(optimum, 12)]);
  });

  it("returns the best that it saw, and tries as many mutants as it is told", async () => {
    const [problem, seen] = [getProblem("random:qap", { n: 12 }), []];
    let mutants = 0;
    const operator = { mutate: (p, random) => p.push(...p.splice(random.int(11), (mutants++, 1))) };
    const watched = { n: 12, sense: "min", tolerance: 0, evaluate: (p) => seen[seen.push(problem.evaluate(p)) - 1] };
    await search(watched, { operator, evaluations: 100 });
    const forShortRun = mutants;
    [mutants, seen.length] = [0, 0];
    const { value } = await search(watched, { operator, evaluations: 600 });
    // Both runs try the operator out first, and two values are the check that the objective repeats.
    expect([mutants - forShortRun, value]).toEqual([500, Math.min(...seen.slice(2))]);
  });
});

describe("the Self-Tuning Lam schedule", () => {
  it("has Lam's target rates", () => {
    expect([0, 0.15, 0.5, 1].map(lamRate)).toEqual([1, 0.441, 0.44, 0.001].map((rate) => expect.closeTo(rate, 12)));
    expect([99, 100, 9999, 10_000].map(tuningMoves)).toEqual([0, 1, 99, 10]);
  });

  it("starts where a typical worse move is accepted often enough to meet the target", () => {
    const { temperature } = tune({ noWorse: 4, changed: 8, totalChange: 80 }, 10, 1000);
    expect(0.4 + 0.6 * Math.exp(-10 / temperature)).toBeCloseTo(lamRate(0.01), 12);
  });

  it("follows the target from move to move", () => {
    const targets = [];
    for (const [moves, { floor, excess, decay }] of phasesAfter({ noWorse: 1, changed: 1, totalChange: 1 }, 1000))
      targets.push(...Array.from({ length: moves }, (_, i) => floor + excess * decay ** (i + 1)));
    expect(targets).toEqual(Array.from({ length: 990 }, (_, i) => expect.closeTo(lamRate((i + 11) / 1000), 12)));
  });
});

describe("an experiment", () => {
  const options = { n: 20, runs: 12, evaluations: 2500, operators: ["swap", "reversal", "scramble"] };

  it("reads each power of ten and the last length, and tests against the baseline", async () => {
    const cells = await experiment("random:tsp", options);
    expect([cells.length, ...new Set(cells.map(({ evaluations }) => evaluations))]).toEqual([18, 100, 1000, 2500]);
    const [swap, reversal, scramble] = cells.slice(-3);
    expect(swap).toMatchObject({
      p: null,
      rank: 2,
      acceptTies: false,
      instancePerRun: true,
      mean: expect.closeTo(mean(swap.values), 9),
    });
    expect([reversal.rank, reversal.effect > 0.7, scramble.effect < 0.3, reversal.pHolm >= reversal.p]).toEqual([
      1,
      true,
      true,
      true,
    ]);
  });

  it("fixes every run by the seed, whatever runs with it and on however many threads", async () => {
    const runsOf = async (changes) =>
      (await experiment("random:lcs-random", { ...options, ...changes })).find(
        (cell) => cell.operator === "reversal" && cell.algorithm === "sa" && cell.evaluations === 1000,
      ).values;
    const runs = await runsOf({ threads: 1 });
    expect(
      await runsOf({
        threads: 3,
        operators: ["cycle:3", "reversal"],
        algorithms: ["sa"],
        evaluations: 1000,
        plain: true,
      }),
    ).toEqual(runs);
    expect(await runsOf({ seed: 2 })).not.toEqual(runs);
  });

  it("ranks the highest mean first when maximising", async () => {
    const cells = (
      await experiment("random:lop", { ...options, algorithms: ["ea"], operators: ["insertion", "scramble"] })
    ).slice(-3);
    const best = cells.find(({ rank }) => rank === 1);
    expect([best.operator, best.mean, best.effect > 0.5]).toEqual([
      "insertion",
      Math.max(...cells.map((cell) => cell.mean)),
      true,
    ]);
  });

  it("ties runs by the problem's own tolerance, wherever the objective's zero is", async () => {
    const problem = instance("lop", 12);
    const testsAt = async (offset) => {
      const shifted = { ...problem, tolerance: 0.01, evaluate: (p) => problem.evaluate(p) / 8 + offset };
      return (
        await experiment(shifted, {
          operators: ["insertion", "reversal"],
          algorithms: ["ea"],
          runs: 10,
          evaluations: 300,
        })
      ).map(({ rank, p }) => [rank, p]);
    };
    expect(await testsAt(-120)).toEqual(await testsAt(1e6));
  });

  it("finds no difference in the rounding error of an optimum of zero", async () => {
    const imbalance = {
      n: 8,
      sense: "min",
      evaluate: (p) => Math.abs(p.reduce((sum, element, i) => sum + (i < 4 ? 0.1 : -0.1) * (element + 1), 0)),
    };
    const cells = (
      await experiment(imbalance, { operators: ["swap", "cycle:4"], algorithms: ["sa"], runs: 20, evaluations: 1000 })
    ).slice(-2);
    expect([new Set(cells.flatMap(({ values }) => values)).size > 1, cells[1].p, cells[1].rank]).toEqual([true, 1, 1]);
  });

  it("escapes the Petersen graphs' plateaus only when it accepts ties", async () => {
    const meanWith = async (acceptTies) =>
      (
        await experiment("random:lcs-petersen", {
          operators: ["swap"],
          algorithms: ["ea"],
          runs: 10,
          evaluations: 1e5,
          acceptTies,
        })
      ).at(-1).mean;
    expect((await meanWith(false)) - (await meanWith(true))).toBeGreaterThan(8);
  });
});
