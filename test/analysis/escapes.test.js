// Escapes against descents from every start, made by brute force.
import { beforeAll, describe, expect, it } from "vitest";
import { buildCostAtlas } from "../../src/analysis/exact/cost-atlas.js";
import { Enumeration } from "../../src/analysis/exact/enumeration.js";
import { drawEnds, leavesByMoves, shareLeft } from "../../src/analysis/exact/escapes.js";
import { withRunner } from "../../src/engine/runner.js";
import { analyze, createRandom } from "../../src/index.js";
import { operatorModel } from "../../src/operators/registry.js";
import { AtlasLayout } from "../../src/permutation/atlas-layout.js";
import { pluginProblemModel } from "../../src/problems/plugin/objective.js";
import { instance } from "../support/instances.js";
import { applied, mean, movesOf, permutations, sum } from "../support/oracle.js";

const QUICK = { runs: 2, evaluations: 10, threads: 1 };
const NAMES = ["swap", "adjacent-swap", "reversal", "block-move", "scramble"];

/** `shares[a][b]`. Of equally good neighbours, a descent takes the lexicographically first. */
function bruteForce({ n, sense, evaluate }, names) {
  const starts = permutations(n).map((p) => p.join(""));
  const costs = new Map(starts.map((key) => [key, (sense === "min" ? 1 : -1) * evaluate(Array.from(key, Number))]));
  const stepsOf = (name) => {
    const moves = movesOf(name, n);
    const step = (key) =>
      moves
        .map(([move]) => applied(key, move).join(""))
        .filter((other) => costs.get(other) < costs.get(key))
        .toSorted((a, b) => costs.get(a) - costs.get(b) || a - b)[0];
    return new Map(starts.map((key) => [key, step(key)]));
  };
  const steps = Object.fromEntries(names.map((name) => [name, stepsOf(name)]));
  const end = (name, key) => (steps[name].get(key) ? end(name, steps[name].get(key)) : key);
  const share = (a, b) => mean(starts.map((key) => +Boolean(steps[b].get(end(a, key)))));
  return Object.fromEntries(names.map((a) => [a, Object.fromEntries(names.map((b) => [b, share(a, b)]))]));
}

const pairsOf = (names) => names.flatMap((a) => names.filter((b) => b !== a).map((b) => [a, b]));

describe.each(["min", "max"])("with ties and sense %s", (sense) => {
  const evaluate = (p) => sum(p.map((element, i) => ((element + 2) * (p[(i + 1) % 5] + 3 * i + 1)) % 7));
  const problem = { n: 5, sense, evaluate };
  let truth;
  beforeAll(() => void (truth = bruteForce(problem, NAMES)));

  it("escapes are exact over all starts", async () => {
    const { operators } = await analyze(problem, { ...QUICK, operators: NAMES });
    expect(Object.keys(operators.swap.escapedBy)).toEqual(NAMES.slice(1));
    for (const [a, b] of pairsOf(NAMES))
      expect(operators[a].escapedBy[b]).toMatchObject({ value: expect.closeTo(truth[a][b], 12), method: "exact" });
    expect(operators.swap.escapedBy.scramble.caveat).toMatch(/one move away/);
  });

  it("sampled escapes agree with them", async () => {
    const { operators } = await analyze(problem, { ...QUICK, operators: NAMES, sample: 10, descents: 300 });
    for (const [a, b] of pairsOf(NAMES)) {
      const { value, samples } = operators[a].escapedBy[b];
      const error = Math.sqrt((truth[a][b] * (1 - truth[a][b])) / samples);
      expect(Math.abs(value - truth[a][b]), `${a} by ${b}`).toBeLessThanOrEqual(4 * error);
    }
  });

  it("moves that are tried at the optima alone give the same share", async () => {
    const model = pluginProblemModel(problem);
    const { atlas, ends } = await withRunner({ threads: 1 }, async (runner) => {
      const enumeration = new Enumeration(model, await buildCostAtlas(model, runner), false, runner);
      return { atlas: enumeration.atlas, ...(await enumeration.enumerate(operatorModel("adjacent-swap"))) };
    });
    const leaves = leavesByMoves(atlas, operatorModel("reversal"), ends.sizes.length, false);
    expect(shareLeft(atlas, ends, leaves)).toBeCloseTo(truth["adjacent-swap"].reversal, 12);
    const layout = new AtlasLayout(5);
    const drawn = drawEnds(atlas, ends, 4000, createRandom(1)).map((end) => +leaves(atlas.places[layout.indexOf(end)]));
    expect(Math.abs(mean(drawn) - truth["adjacent-swap"].reversal)).toBeLessThan(0.03);
  });
});

describe("where not every move can be tried", () => {
  let operators;
  beforeAll(async () => {
    const names = ["swap", "adjacent-swap", "cycle:5", "scramble"];
    ({ operators } = await analyze(instance("tsp", 24), {
      ...QUICK,
      evaluations: 10_000,
      operators: names,
      sample: 10,
      descents: 6,
    }));
  });

  it("a better neighbour at every end still settles the share", () => {
    expect(operators["adjacent-swap"].escapedBy["cycle:5"]).toMatchObject({ value: 1, samples: 6 });
    expect(operators["adjacent-swap"].escapedBy.scramble).toMatchObject({ value: 1, samples: 6 });
  });

  it("descents that are not proven optima give none", () => {
    expect(operators.scramble.escapedBy.swap).toMatchObject({ value: null, reason: expect.stringMatching(/proven/) });
  });

  it("finding nothing is not taken for a share of 0", async () => {
    // Swap always sorts this, so nothing can be left; but only moves that are listed can show that.
    const evaluate = (p) => sum(p.map((element, i) => (element - i) ** 2));
    const unlisted = { name: "unlisted", mutate: (p, random) => p.push(...p.splice(random.int(p.length - 1), 1)) };
    for (const [n, sample] of [[5], [8, 10]]) {
      const options = { ...QUICK, operators: ["swap", "reversal", unlisted], descents: 4, sample };
      const { escapedBy } = (await analyze({ n, sense: "min", evaluate }, options)).operators.swap;
      expect(escapedBy.reversal.value).toBe(0);
      expect(escapedBy.unlisted).toMatchObject({ value: null, reason: expect.stringMatching(/could be tried/) });
    }
  });
});
