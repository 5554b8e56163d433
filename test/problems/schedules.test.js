import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createRandom, fdc, flowTime, operatorNames, randomPermutation, tardiness } from "../../src/index.js";
import { Move } from "../../src/operators/move.js";
import { operatorModel } from "../../src/operators/registry.js";
import { problemModel } from "../../src/problems/registry.js";
import { resolveProblem } from "../../src/readers/resolve.js";
import { matrix, seeded } from "../support/instances.js";
import { permutations, range } from "../support/oracle.js";

const TIMES = [
  [3, 2],
  [1, 4],
  [2, 1],
];

/** By the recurrence itself. */
function delays(times, due, weights, p) {
  const leaves = (i, machine) =>
    i < 0 || machine < 0 ? 0 : Math.max(leaves(i - 1, machine), leaves(i, machine - 1)) + times[p[i]][machine];
  return p.reduce((sum, job, i) => sum + weights[job] * Math.max(0, leaves(i, times[0].length - 1) - due[job]), 0);
}

describe("flow time and tardiness", () => {
  it("give the values worked by hand", () => {
    // In this order the jobs leave at 5, 9 and 10; in the reverse, at 3, 7 and 9.
    expect(
      [
        [0, 1, 2],
        [2, 1, 0],
      ].map(flowTime(TIMES).evaluate),
    ).toEqual([24, 19]);
    expect(tardiness(TIMES, [4, 10, 3]).evaluate([0, 1, 2])).toBe(1 + 0 + 7);
    expect(tardiness(TIMES, [4, 10, 3], [2, 1, 3]).evaluate([2, 1, 0])).toBe(2 * 5);
    expect(tardiness([3, 1, 2], [2, 9, -1], [5, 1, 2]).evaluate([0, 1, 2])).toBe(5 + 0 + 14);
  });

  it.each([1, 3])("have the optima of brute force on %d machines, in tenths too", async (machines) => {
    const random = createRandom(machines);
    const times = matrix(6, machines, () => 1 + random.int(4));
    const [due, weights] = [16, 3].map((most) => range(6).map(() => random.int(most)));
    const tenths = times.map((row) => row.map((time) => time / 10));
    const cases = [
      [tardiness(times, due, weights), 1, due, weights],
      [
        tardiness(
          tenths,
          due.map((date) => date / 10),
          weights,
        ),
        10,
        due,
        weights,
      ],
      [flowTime(tenths), 10, range(6).fill(0), range(6).fill(1)],
    ];
    for (const [problem, scale, ...terms] of cases) {
      const values = [...permutations(6)].map((p) => delays(times, ...terms, [...p]));
      const least = Math.min(...values);
      const { optimum, optima } = await fdc(problem, { threads: 1 });
      expect(optimum * scale).toBeCloseTo(least, 9);
      expect(optima).toBe(values.filter((value) => value === least).length);
    }
  });

  it("tie where only rounding makes a job late", () => {
    const { value, tolerance } = problemModel(tardiness([0.1, 0.2, 0.3], [0.6, 0.6, 0.6]));
    const [late, punctual] = [
      [0, 1, 2],
      [2, 1, 0],
    ].map((p) => value(Int32Array.from(p)));
    expect([late > 0, punctual, late <= tolerance(0)]).toEqual([true, 0, true]);
    expect(problemModel(tardiness([0.1, 0.2], [0.1, 1e30])).tolerance(1)).toBeLessThan(1e-14);
  });

  it("price kept and dropped moves as a full evaluation does", () => {
    const sizes = [fc.integer({ min: 5, max: 25 }), fc.integer({ min: 1, max: 4 }), fc.constantFrom(1, 10), fc.nat()];
    const property = fc.property(...sizes, (n, machines, scale, seed) => {
      const random = createRandom(seed);
      const below = (most) => range(n).map(() => random.int(most) / scale);
      const model = problemModel(
        tardiness(
          matrix(n, machines, () => random.int(20) / scale),
          below(12 * n),
          below(9),
        ),
      );
      const [tracker, move] = [model.tracker(), new Move(n)];
      tracker.p.set(randomPermutation(n, random));
      const errors = [tracker.reset() - model.value(tracker.p)];
      for (const name of [...operatorNames, ...operatorNames]) {
        operatorModel(name).draw(move, tracker.p, random);
        const mutant = tracker.p.slice();
        move.apply(mutant);
        errors.push(tracker.change(move) - (model.value(mutant) - model.value(tracker.p)));
        if (random.int(2)) tracker.apply(move);
      }
      expect(Math.max(...errors.map(Math.abs))).toBeLessThanOrEqual(scale === 1 ? 0 : 1e-10);
    });
    fc.assert(property, seeded(60));
  });

  it.each([
    [() => tardiness(TIMES, [1, 2]), /dueDates does not have 3 entries/],
    [() => tardiness(TIMES), /dueDates does not have 3 entries/],
    [() => tardiness(TIMES, [1, 2, 3], [1, -1, 1]), /weights\[1\] is -1/],
    [() => flowTime([[1, -1]]), /is -1/],
  ])("refuse bad arrays (%#)", (make, message) => expect(make).toThrow(message));

  it("generate due dates within the stated share of one machine's work", async () => {
    const { timesByJob, dueDates } = (await resolveProblem("random:one-machine", { n: 500 })).data;
    const work = timesByJob.reduce((sum, time) => sum + time);
    expect(Math.min(...dueDates) / work).toBeCloseTo(0.1, 1);
    expect(Math.max(...dueDates) / work).toBeCloseTo(0.7, 1);
  });

  it("are asked of a generated shop by an option", async () => {
    const [plain, varied] = await Promise.all(
      [undefined, "flow-time"].map((objective) => resolveProblem("random:flowshop", { objective })),
    );
    expect([varied.kind, varied.data.timesByJob]).toEqual(["flow-time", plain.data.timesByJob]);
    expect((await resolveProblem("random:tardiness", { objective: "makespan" })).reading).toBe(
      "20 jobs on 10 machines, minimising the makespan, and ignoring the due dates and weights",
    );
    await expect(resolveProblem("random:flowshop", { objective: "tardiness" })).rejects.toThrow(/needs due dates/);
  });
});
