// What an analysis does once it holds every value of a small problem.
import { describe, expect, it } from "vitest";
import { buildCostAtlas } from "../../src/analysis/exact/cost-atlas.js";
import { withRunner } from "../../src/engine/runner.js";
import { analyze } from "../../src/index.js";
import { pluginProblemModel } from "../../src/problems/plugin/objective.js";
import { problemModel } from "../../src/problems/registry.js";
import { tabled } from "../../src/problems/tabled.js";
import { instance, KINDS } from "../support/instances.js";
import { permutations, sum } from "../support/oracle.js";

const evaluate = (p) => sum(p.map((element, i) => Math.abs(element - p.at(i - 1)) * (i + 1) + element / (i + 3)));

async function expectSameValues(problem) {
  const { values } = await withRunner({}, (runner) => buildCostAtlas(problem, runner), "here");
  const all = permutations(problem.n).map((p) => Int32Array.from(p));
  expect(all.map(tabled(problem, values).value)).toEqual(all.map((p) => problem.value(p)));
}

describe("the table of values", () => {
  it.each(Object.keys(KINDS))("gives the objective of %s to the last bit", async (kind) => {
    await expect(expectSameValues(problemModel(instance(kind, 7)))).resolves.toBeUndefined();
  });

  it("keeps values apart that a wide tolerance ties", async () => {
    const problem = pluginProblemModel({ n: 5, sense: "max", evaluate, tolerance: 2 });
    await expect(expectSameValues(problem)).resolves.toBeUndefined();
  });

  it("spares the objective all further calls, so that a budget does not shorten the races", async () => {
    let calls = 0;
    const problem = { n: 7, sense: "min", evaluate: (p) => (calls++, evaluate(p)) };
    const options = { operators: ["swap", "insertion"], evaluations: 1e4 };
    const limited = await analyze(problem, { ...options, budget: 20_000 });
    expect(calls).toBeGreaterThanOrEqual(5040);
    expect(calls).toBeLessThan(5040 + 2500);
    expect(limited.best).toMatchObject({ proven: true, value: Math.min(...permutations(7).map(evaluate)) });
    expect({ ...limited, settings: {} }).toEqual({ ...(await analyze(problem, options)), settings: {} });
  });

  it.each([
    ["some poor permutations", (p) => p[0] === 2 && p[1] > 3],
    ["a few good ones", (p, value) => value > 56 && value < 60],
  ])("refuses an objective that is noisy only at %s", async (_, isNoisy) => {
    let calls = 0;
    const noisy = (p) => {
      const value = sum(p.map((element, i) => (i + 1) * element));
      return value + (isNoisy(p, value) ? ++calls / 1e4 : 0);
    };
    await expect(analyze({ n: 7, sense: "min", evaluate: noisy }, { evaluations: 10, runs: 2 })).rejects.toThrow(
      "Make it depend on p alone",
    );
  });
});

describe("a small problem, whose measures go on beside its races", () => {
  it("gets the result that one stage after another gives", async () => {
    const options = { n: 6, algorithms: ["ea", "ga"] };
    // Any size that is given keeps the stages in turn, and this one is the default.
    const inTurn = await analyze("random:qap", { ...options, runs: 24 });
    for (const threads of [1, 2])
      expect(await analyze("random:qap", { ...options, threads })).toEqual({ ...inTurn, settings: expect.anything() });
  });

  it("stops with the signal's reason", async () => {
    const controller = new AbortController();
    const options = { n: 8, signal: controller.signal, onAdvice: () => controller.abort(new Error("enough")) };
    await expect(analyze("random:qap", options)).rejects.toThrow("enough");
    await expect(analyze("random:qap", options)).rejects.toThrow("enough");
  });

  it.each([5, 30])("stops both when the report of progress number %d fails", async (failing) => {
    let reports = 0;
    const onProgress = () => {
      if (++reports === failing) throw new Error("enough");
    };
    await expect(analyze("random:qap", { n: 8, onProgress })).rejects.toThrow("enough");
    await new Promise((resolve) => setTimeout(resolve, 200));
    // The other side may be in the middle of a turn.
    expect(reports).toBeLessThan(failing + 5);
  });
});
