import { describe, expect, it } from "vitest";
import { Monitor } from "../../src/algorithms/monitor.js";
import { Position } from "../../src/algorithms/position.js";
import { ALGORITHMS } from "../../src/algorithms/registry.js";
import { Run } from "../../src/algorithms/run.js";
import { keyOfSetUp, setUpOf } from "../../src/algorithms/set-up.js";
import { crossoverModel } from "../../src/crossovers/registry.js";
import { withRunner } from "../../src/engine/runner.js";
import { operatorModel } from "../../src/operators/registry.js";
import { problemModel } from "../../src/problems/registry.js";
import { createXoshiro } from "../../src/random/random.js";
import { mostCallsOfRun } from "../../src/search/cost-model.js";
import { answer } from "../../src/search/interleaving.js";
import { makeRuns } from "../../src/search/runs.js";
import { instance } from "../support/instances.js";

const [swap, reversal] = ["swap", "reversal"].map(operatorModel);
const made = (orders, threads = 1) => withRunner({ threads }, (runner) => makeRuns(runner, "runs", orders));

describe.each(ALGORITHMS)("runs of %s made to order", (algorithm) => {
  const setUp = setUpOf(algorithm, { operator: swap, crossover: crossoverModel("ox") });
  // A start that is evaluated before the count begins. The GA has none.
  const start = algorithm === "ga" ? 0 : 1;

  it.each([[[1]], [[1, 2, 7, 50]], [[10, 2048, 2049, 9000]]])(
    "read the best so far at %j for no call",
    async (readings) => {
      const [{ evaluate }, seen] = [instance("points", 14), []];
      const problem = problemModel({
        n: 14,
        sense: "min",
        tolerance: 0,
        evaluate: (p) => seen[seen.push(evaluate(p)) - 1],
      });
      seen.length = 0;
      const [end] = await made([{ setUp, instance: { problem, seed: 1 }, readings, stream: [], keepsSolutions: true }]);
      expect(end.values).toEqual(readings.map((reading) => Math.min(...seen.slice(0, reading + start))));
      expect(end.solutions.map((p) => evaluate([...p]))).toEqual(end.values);
      expect(end.calls).toBe(seen.length + 1 - start);
      expect(end.calls).toBeLessThanOrEqual(mostCallsOfRun(setUp, readings.at(-1)));
    },
  );

  it("give exact values, and end the same however they are read and whatever runs with them", async () => {
    const [points, qap] = [instance("points", 30), instance("qap", 12)];
    const order = { setUp, instance: { problem: problemModel(points), seed: 1 }, readings: [60_000], stream: ["a", 1] };
    const [alone] = await made([order]);
    const [, read, other] = await made(
      [
        { ...order, setUp: { ...setUp, operator: reversal }, instance: { problem: problemModel(qap), seed: 1 } },
        { ...order, readings: [3, 77, 5000, 60_000] },
        { ...order, stream: ["a", 2] },
      ],
      2,
    );
    expect([read.solutions, read.values[3]]).toEqual([alone.solutions, points.evaluate([...alone.solutions[0]])]);
    expect(other.solutions).not.toEqual(alone.solutions);
  });
});

it("makes no runs of no orders", async () => {
  expect(await made([])).toEqual([]);
});

it("tells set-ups apart only by what changes their runs", () => {
  const setUps = ["ea", "sa"].flatMap((algorithm) =>
    [swap, reversal].flatMap((operator) =>
      [undefined, false, true].map((acceptTies) => ({ algorithm, operator, acceptTies })),
    ),
  );
  expect(new Set(setUps.map(keyOfSetUp)).size).toBe(6);
});

it.each([false, true])("lets an algorithm restart and ask for whole generations, in batches: %s", (inBatches) => {
  const alone = problemModel({ n: 3, sense: "max", tolerance: 0, evaluate: (p) => 10 * p[0] + p[1] });
  const sizes = [];
  const values = (rows) => {
    sizes.push(rows.length / 3);
    return Array.from({ length: rows.length / 3 }, (_, i) => alone.value(rows.subarray(3 * i, 3 * i + 3)));
  };
  const objective = inBatches ? { ...alone, values } : alone;
  const monitor = new Monitor([1, 2, 3, 4], () => run.best());
  const run = new Run(objective, new Position(alone), createXoshiro(1), monitor);
  const [start, restart, ...generation] = ["102", "012", "021", "201", "120", "210"].map((p) => Int32Array.from(p));
  function* search() {
    yield* run.startAt(start);
    yield* run.startAt(restart);
    return yield* run.costsOf(generation);
  }
  expect(answer([{ objective, asking: search() }])).toEqual([[-2, -20, -12]]);
  expect(monitor.results().map(({ solution, value }) => `${solution.join("")} ${value}`)).toEqual([
    "102 10",
    "102 10",
    "201 20",
    "201 20",
  ]);
  expect(sizes).toEqual(inBatches ? [3] : []);
});
