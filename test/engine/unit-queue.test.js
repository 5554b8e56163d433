import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { usableCores } from "../../src/engine/cpu-quota.js";
import { withRunner } from "../../src/engine/runner.js";
import { workspace } from "../support/cli.js";
import { range } from "../support/oracle.js";

const { write } = workspace();
const url = pathToFileURL(
  write(
    "counting.mjs",
    `import { threadId } from "node:worker_threads";
     export const counting = {
       url: import.meta.url,
       name: "counting",
       prepare: async ({ runs, failing, gate, milliseconds = 0 }) => (unit) => {
         Atomics.add(runs, unit, 1);
         if (unit === failing) throw new Error("unit " + unit);
         if (gate) Atomics.wait(gate, 0, 0);
         for (const until = performance.now() + milliseconds; performance.now() < until; );
         return { unit, threadId };
       },
     };`,
  ),
).href;
const { counting } = await import(url);
const { threadId: here } = await import("node:worker_threads");

function stageOf(units, input = {}, more = {}) {
  const runs = new Int32Array(new SharedArrayBuffer(4 * units));
  return { label: "", task: counting, input: { runs, ...input }, units, workPerUnit: 1, noun: "units", ...more };
}

const threadsOf = (results) => new Set(results.map(({ threadId }) => threadId));

describe("a stage's queue", () => {
  it.each([{}, { short: true }, { brief: true }, { together: 7 }])("runs each unit once, with %o", async (more) => {
    const stages = range(20).map((i) => stageOf(1 + 150 * i, {}, more));
    const all = await withRunner({ threads: 3 }, (runner) => Promise.all(stages.map((stage) => runner.run(stage))));
    for (const [i, { units, input }] of stages.entries()) {
      expect(all[i].map(({ unit }) => unit)).toEqual(range(units));
      expect(input.runs.every((count) => count === 1)).toBe(true);
    }
  });

  it("runs only the units that are wanted", async () => {
    const stage = stageOf(6);
    await withRunner({ threads: 2 }, (runner) => runner.run(stage, { only: [4, 1] }));
    expect([...stage.input.runs]).toEqual([0, 1, 0, 0, 1, 0]);
  });

  it("is given up by every thread once a unit fails", async () => {
    const gate = new Int32Array(new SharedArrayBuffer(4));
    const stage = stageOf(50, { failing: 0, gate });
    await withRunner({ threads: 2 }, async (runner) => {
      await expect(runner.run(stage)).rejects.toThrow("unit 0");
      Atomics.store(gate, 0, 1);
      Atomics.notify(gate, 0);
      // The workers answer in order, so they have left the first stage by now.
      await runner.run(stageOf(2));
    });
    expect(stage.input.runs.subarray(2).some(Boolean)).toBe(false);
  });
});

describe("two runners of one job", () => {
  it("keep to this thread, and to the workers that fit beside it", async () => {
    const stage = () => stageOf(300, { milliseconds: 1 });
    expect(threadsOf(await withRunner({ threads: 2 }, (runner) => runner.run(stage()), "here"))).toEqual(
      new Set([here]),
    );
    if (usableCores() < 2) return;
    const beside = threadsOf(await withRunner({ threads: 2 }, (runner) => runner.run(stage()), "beside"));
    expect([beside.size, beside.has(here)]).toEqual([1, false]);
  });
});
