import { describe, expect, it } from "vitest";
import { gainOn, speedupOn } from "../../src/analysis/advice/against.js";
import { answerInWords } from "../../src/analysis/advice/answer.js";
import { Candidate } from "../../src/analysis/advice/candidate.js";
import { overturn } from "../../src/analysis/advice/final.js";
import { crossoverSentence } from "../../src/analysis/advice/lead-claims.js";
import { analyze, analyzeSet, createRandom, formatResults, searchAlgorithms } from "../../src/index.js";
import { FEW_MEASURES, placing, tour } from "../support/advice.js";
import { instance } from "../support/instances.js";
import { about, advised } from "../support/made-up-advice.js";
import { range } from "../support/oracle.js";

const covers = ({ interval }, truth) => interval[0] <= truth && truth <= interval[1];
const exactly = { problem: { tolerance: () => 0 }, randomCost: 1000 };

describe("gain and speed-up, on runs whose truth is known", () => {
  const random = createRandom(3, "answer");
  const noise = () => range(12).reduce((sum) => sum + random.int(1001) / 1000, -6);
  const runs = (count, centre, spread) => range(count).map(() => centre + spread * noise());

  it("the gain's interval covers it in about 95% of samples", () => {
    const found = range(600).map(() => gainOn(exactly, runs(8, 640, 20), runs(5, 1000, 60)));
    const share = found.filter((gain) => covers(gain, 0.36)).length / 600;
    expect([share > 0.925, share < 0.995]).toEqual([true, true]);
  });

  it("the speed-up's interval covers it in about 95% of samples", () => {
    // The mean falls by 100 for each tenfold, and so passes 250 at 10^2.5 of 10^4 evaluations.
    const found = range(600).map(() => {
      const offsets = runs(8, 0, 15);
      const readings = range(5).map((k) => ({ evaluations: 10 ** k, costs: offsets.map((by) => 500 - 100 * k + by) }));
      return speedupOn(exactly, readings, runs(8, 250, 15));
    });
    const share = found.filter((speedup) => covers(speedup, 10 ** 1.5)).length / 600;
    expect([share > 0.925, share < 0.995]).toEqual([true, true]);
  });

  it("a gain is a share of the present result, for a maximum too, and none where that is near zero", () => {
    expect(gainOn({ ...exactly, randomCost: -50 }, [-150, -150], [-100, -100]).value).toBeCloseTo(0.5, 12);
    expect(gainOn(exactly, [0, 0], [40, 42, 41]).value).toBeCloseTo(1, 12);
    expect(gainOn(exactly, [0, 9], [40, 42, 41]).interval[1]).toBe(1);
    expect(gainOn(exactly, [-5, -6], [3, 4, 3]).reason).toMatch(/near zero/);
  });

  it("there is no speed-up where the result is not reached", () => {
    const readings = [10, 100].map((evaluations) => ({ evaluations, costs: [9, 8] }));
    expect(speedupOn(exactly, readings, [5, 6])).toMatchObject({
      value: null,
      reason: expect.stringMatching(/not reach/),
    });
  });
});

describe("the answer", () => {
  const options = { ...FEW_MEASURES, operators: ["swap"], algorithms: ["ea"], evaluations: 900, runs: 200 };
  /** Each move is a new permutation. */
  const afresh = {
    name: "afresh",
    mutate: (p, random) => p.forEach((_, i, __, j = random.int(i + 1)) => ([p[i], p[j]] = [p[j], p[i]])),
  };
  /** Swap replaces the first element with chance 2/n, and always by another. */
  const first = (sense, sign) => ({ n: 40, sense, evaluate: (p) => 100 + sign * p[0] });

  it.each([
    ["min", 1],
    ["max", -1],
  ])("gives the gain and speed-up that the chances give, for a %s", async (sense, sign) => {
    const given = { ...options, operators: [afresh], against: "ea,swap", evaluations: 80 };
    const { against, summary } = await analyze(first(sense, sign), given);
    // The mean of the least is the sum over k of the chance that it is still at least k.
    const least = (t, misses) => range(39).reduce((sum, i) => sum + (1 - (i + 1) / 40) * misses(i + 1) ** t, 0);
    const [ours, theirs] = [(t) => least(t, (k) => 1 - k / 40), least(80, (k) => 1 - (2 / 40) * (k / 39))];
    const needed = range(8000).find((i) => ours(i / 100) <= theirs) / 100;
    const [{ gain, speedup, textbook }] = against;
    expect([covers(gain, (theirs - ours(80)) / (100 + sign * theirs)), covers(speedup, 80 / needed)]).toEqual([
      true,
      true,
    ]);
    expect([textbook, speedup.interval[1] / speedup.interval[0] < 2]).toEqual([false, true]);
    expect(summary[0]).toMatch(sign > 0 ? /% lower .* your set-up/ : /% higher .* your set-up/);
  });

  it("says so where the present set-up is the best, or better than all that were raced", async () => {
    const same = await analyze(tour(12), { ...options, runs: 8, against: "ea,swap" });
    expect([same.against[0].gain, same.summary[0]]).toEqual([
      { value: 0, method: "exact" },
      expect.stringContaining("the best is your set-up"),
    ]);
    const better = await analyze(tour(20), { ...options, runs: 12, against: "ea,reversal" });
    expect([better.against[0].speedup.value, better.summary[0]]).toEqual([
      null,
      expect.stringMatching(/But .* does better/),
    ]);
  });

  it.each([
    ["operator", { operators: [{ ...afresh, name: "swap" }], crossovers: ["pmx"] }],
    ["crossover", { crossovers: [{ name: "pmx", cross: (a) => [range(a.length), range(a.length)] }] }],
  ])("does not take a user's %s for its namesake in the textbook GA", async (_, own) => {
    const given = { ...options, algorithms: ["ga"], population: 10, runs: 8 };
    const [{ against }, plain] = [
      await analyze(tour(20), { ...given, ...own }),
      await analyze(tour(20), { ...given, crossovers: ["pmx"] }),
    ];
    expect(against[0].mean).toEqual(plain.against[0].mean);
    expect(against[0].gain.interval[1]).toBeLessThan(0);
  });

  it.each([
    ["operator", { against: { algorithm: "ea", operator: { ...afresh, name: "swap" } } }],
    [
      "crossover",
      {
        algorithms: ["ga"],
        against: { algorithm: "ga", operator: "swap", crossover: { name: "ox", cross: (a, b) => [b, a] } },
      },
    ],
  ])("refuses a present %s that has the name of another candidate", async (part, given) => {
    await expect(analyze(tour(8), { ...options, ...given })).rejects.toThrow(`Two ${part}s are named`);
  });

  it("gives no speed-up where both set-ups have long since ended alike", async () => {
    const given = { ...options, runs: 8 };
    for (const problem of [placing(3), placing(4)]) {
      const result = await analyze(problem, { ...given, against: { algorithm: "ea", operator: afresh } });
      expect(result.against.at(-1)).toMatchObject({ gain: { value: 0 }, speedup: { value: null } });
      expect(formatResults([result], "table")).toMatch(
        /Gain\n[^]*is not given: the other set-up is not shown to end worse/,
      );
    }
  });

  it("names the kick and the population that were given, and says why the GA has a blank", async () => {
    const given = { ...options, algorithms: ["ga", "ils"], crossovers: ["ox"], evaluations: 1000, runs: 8 };
    const result = await analyze(tour(20), { ...given, kick: "block-move", population: 120 });
    const text = formatResults([result], "table").replaceAll(/\s+/g, " ");
    expect(text).toContain("Iterated local search kicks by block-move.");
    expect(text).toContain("the textbook GA (pmx and swap, population 120)");
    expect(text).toContain("at 100 the GA has only its random first population");
    expect(text).toContain("permscape code --for pymoo --crossover ox --operator swap --population 120");
  });

  it("gives one command for the code where the GA is the best, and marks a gain within its error", async () => {
    const result = await analyze(tour(20), { ...options, algorithms: ["ga"], crossovers: ["ox"], runs: 8 });
    const textWith = (gain) => formatResults([{ ...result, against: [{ ...result.against[0], gain }] }], "table");
    expect(textWith(about(0.01, 0.02))).toMatch(/may be chance[^]*--crossover ox --operator swap\n.*add --for pymoo/);
    expect(textWith(about(0.03, 0.02))).not.toMatch(/may be chance|permscape code[^]*permscape code/);
  });

  it("times annealing by shorter runs of its own", async () => {
    const given = { ...options, algorithms: ["sa"], runs: 12, against: { algorithm: "ea", operator: afresh } };
    const { against, convergence } = await analyze(placing(20), given);
    const annealed = convergence.curves.find(({ algorithm }) => algorithm === "sa");
    expect([annealed.points.length, against[0].speedup.value > 2]).toEqual([1, true]);
  });

  it("is the best algorithm for each length, on runs that chose nothing", async () => {
    const all = { ...options, algorithms: searchAlgorithms, crossovers: ["pmx"], evaluations: 2000, runs: 10 };
    const { overall, advice, convergence, against } = await analyze(tour(25), { ...all, operators: ["reversal"] });
    expect(overall.map(({ evaluations, confirmed }) => [evaluations, confirmed])).toEqual([
      [200, true],
      [2000, true],
    ]);
    const [best, ...rest] = overall[1].standings;
    expect([best.algorithm, rest.at(-1)]).toMatchObject([
      expect.stringMatching(/^(ea|ils)$/),
      { algorithm: "ga", verdict: "behind" },
    ]);
    const own = advice.findLast(({ algorithm }) => algorithm === best.algorithm);
    expect(best.values).not.toEqual(own.standings[0].values);
    expect(against[1]).toMatchObject({ algorithm: "ga", operator: "swap", crossover: "pmx", textbook: true });
    const { points } = convergence.curves.find((one) => one.evaluations === 2000 && one.algorithm === best.algorithm);
    const reached = best.values.flatMap((value) => convergence.targets.map((target) => Number(value <= target)));
    expect(points.at(-1)).toMatchObject({
      mean: best.mean,
      reached: expect.closeTo(reached.filter(Boolean).length / reached.length, 12),
    });
  });

  it("stops racing once the optimum is reached in every run, and says how soon", async () => {
    const result = await analyze(instance("qap", 5), { algorithms: ["ils"], threads: 1 });
    expect(result.advice.map(({ standings }) => standings.length > 1)).toEqual([true, false, false]);
    expect(result.summary[0]).toMatch(/matters little: \d+ set-ups reached the optimum, .* within [\d,]{1,5}\.$/);
  });

  it("is given for a set, whose gain is the mean of its instances'", async () => {
    const given = { ...options, operators: ["reversal"], runs: 12, against: "ea,adjacent-swap" };
    const { analyses, verdict } = await analyzeSet(
      range(3).map((seed) => tour(16, seed)),
      given,
    );
    const gains = analyses.map(({ against }) => against[0].gain.value);
    expect(verdict.against[0].gain.value).toBeCloseTo((gains[0] + gains[1] + gains[2]) / 3, 12);
    expect(formatResults([...analyses, verdict], "table")).toMatch(
      /^On these 3 instances, use the \(1\+1\)-EA with reversal/,
    );
  });

  it("names a rival that had too few runs to tell", async () => {
    const result = await analyze(tour(12), { ...options, algorithms: ["ea", "sa"], runs: 2 });
    expect(formatResults(result, "table")).toMatch(
      /Use +Too few runs to tell +Mean result[^]*900 .*swap +(Annealing|\(1\+1\)-EA) /,
    );
  });

  it("is not given where every permutation has one value", async () => {
    const flat = await analyze({ n: 5, sense: "min", evaluate: () => 1 }, { ...options, runs: 2, sample: undefined });
    expect(formatResults(flat, "table")).toMatch(
      /^Every permutation has the same[^]*as you meant it\.\n\n--details.*\n$/,
    );
  });

  it("is explained for a set by its instances' measures", async () => {
    const given = { ...options, operators: ["reversal", "swap"], runs: 12, sample: 2000, descents: 20 };
    const { verdict } = await analyzeSet([tour(20, 1), tour(20, 2), tour(20, 3)], given);
    expect(verdict.summary.slice(1, 3)).toEqual([
      expect.stringMatching(/reversal beats swap\. That fits the measures on 3 of the 3 instances\. On the first/),
      "On 3 of the 3 instances, the objective responds most to which elements are neighbours.",
    ]);
  });

  it.each([
    ["tabu,swap", /algorithm "tabu"/],
    ["ga,swap", /names no crossover/],
    ["sa,swap,pmx", /annealing has none/],
    ["ea", /names no operator/],
    ["ga,pmx,swap", /Unknown operator "pmx"/],
  ])("refuses --against %s", async (against, cause) => {
    await expect(analyze(tour(5), { against })).rejects.toMatchObject({
      name: "InputError",
      message: expect.stringMatching(cause),
    });
  });
});

it("a finalist that its fresh runs put behind another gives way to it", () => {
  const on = { problem: { tolerance: () => 0 } };
  const finalist = (name, costs) => {
    const fresh = new Candidate({ name }, 10, "final");
    for (const cost of costs) fresh.record(on, { purpose: "fresh", curve: [cost], cost });
    return { fresh };
  };
  const after = (costs) => {
    const final = {
      instances: [on],
      finalists: [finalist("a", [5, 6, 7, 8]), finalist("b", costs)],
      isOverturned: false,
    };
    overturn(final);
    return [final.finalists[0].fresh.setUp.name, final.isOverturned];
  };
  // All four below has the chance 1/70, and with 6.5 among them 4/70.
  expect([after([1, 2, 3, 4]), after([1, 2, 3, 6.5])]).toEqual([
    ["b", true],
    ["a", false],
  ]);
});

describe("the answer in words", () => {
  const [local, annealing] = [
    { algorithm: "ils", operator: "reversal" },
    { algorithm: "sa", operator: "swap" },
  ];
  const standings = [{ verdict: "choice" }, { verdict: "behind" }];
  const words = (gain, speedup, confirmed = true, advice = []) =>
    answerInWords(
      {
        sense: "min",
        advice,
        overall: [
          { ...annealing, evaluations: 100, confirmed: true, standings },
          { ...local, evaluations: 1000, confirmed, standings },
        ],
        against: [100, 1000].map((evaluations) => ({
          algorithm: "ga",
          operator: "swap",
          crossover: "pmx",
          evaluations,
          textbook: true,
          gain,
          speedup,
        })),
      },
      5,
    );

  it("has the longest runs first, with what they gain", () => {
    expect(words(about(0.36, 0.02), about(15, 2))).toBe(
      "Use iterated local search with reversal for runs of 1,000 evaluations. At 1,000 evaluations, it ends 36% lower (95% interval 34% to 38%) than the textbook GA (pmx and swap), and reaches that GA's result with 1/15 of the evaluations (1/17 to 1/13). For runs of 100, use annealing with swap.",
    );
  });

  it("claims no gain or speed-up within its error, nor one with a caveat", () => {
    expect(words(about(0.01, 0.02), about(1.5, 0.6))).toMatch(
      /is not shown to end lower than the textbook GA \(pmx and swap\)\. /,
    );
    expect(words(about(0.3, 0.02), { ...about(15, 2), caveat: "it stalled" })).not.toMatch(/reaches/);
  });

  it("gives a small speed-up and its interval alike, as percentages", () => {
    expect(words(about(0.3, 0.02), about(3.5, 1.5))).toContain("with 29% of the evaluations (20% to 50%)");
  });

  it("names what is simpler and ties", () => {
    const advice = [{ ...local, evaluations: 1000, simpler: "swap", crossovers: { simpler: "none" } }];
    expect(words(about(0.3, 0.02), about(15, 2), true, advice)).toMatch(
      /using swap alone, or no crossover, which is simpler/,
    );
  });

  it("says where no fresh runs confirm it", () => {
    expect(words(about(0.3, 0.02), about(15, 2), false)).toMatch(/no fresh runs confirm/);
  });
});

describe("the reason for a crossover", () => {
  const inheriting = (heritability, adjacency, copies = about(0.1, 0.01)) => ({
    heritability,
    copies,
    disturbs: { adjacency },
  });
  const reason = (verdicts, ofOx = inheriting(about(0.5, 0.05), about(0.1, 0.01))) => {
    const standings = Object.entries(verdicts).map(([crossover, verdict]) => ({
      operator: "swap",
      crossover,
      verdict,
    }));
    const leaders = Object.keys(verdicts).filter((name) => verdicts[name] !== "behind");
    const cell = { algorithm: "ga", evaluations: 1000, operator: "swap", crossover: leaders[0], standings };
    const crossovers = {
      er: inheriting(about(0.9, 0.05), about(0.04, 0.01)),
      ox: ofOx,
      none: inheriting(about(1, 0), about(0, 0), { value: 1, method: "exact" }),
    };
    const advice = [{ ...cell, crossovers: { leaders, undecided: [], untried: [] } }];
    return crossoverSentence({ ...advised(), advice, crossovers }).text;
  };
  const clear = { er: "choice", none: "behind", ox: "behind" };

  it("is its heritability, or else what it disturbs, or else that the measures cannot say", () => {
    expect(reason(clear)).toMatch(/er beats ox\. .*heritability 0\.9 against 0\.5/);
    expect(reason(clear, inheriting(about(0.85, 0.05), about(0.1, 0.01)))).toMatch(/disturbs adjacency less than ox/);
    expect(reason(clear, inheriting(about(0.95, 0.05), about(0.04, 0.01)))).toMatch(/beats ox; .* not show why/);
  });

  it("is not given where leaving crossover out does as well", () => {
    expect(reason({ er: "choice", none: "tie", ox: "behind" })).toMatch(/ties with leaving crossover out\.$/);
    expect(reason({ none: "choice", er: "behind" })).toMatch(/to leave crossover out\.$/);
  });
});
