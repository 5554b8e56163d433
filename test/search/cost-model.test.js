import { describe, expect, it } from "vitest";
import { operatorNames } from "../../src/index.js";
import { mixOf } from "../../src/operators/mix.js";
import { operatorModel } from "../../src/operators/registry.js";
import { problemModel } from "../../src/problems/registry.js";
import { Move } from "../../src/operators/move.js";
import { createXoshiro } from "../../src/random/random.js";
import { effortPerEvaluation } from "../../src/search/cost-model.js";
import { workOf } from "../../src/search/kernel-costs.js";
import { mean, range } from "../support/oracle.js";
import { instance, KINDS } from "../support/instances.js";

const effortOf = (problem, operator) => effortPerEvaluation(problem, { algorithm: "sa", operator });

describe("the work in a move", () => {
  it.each([
    ["swap", "listed", 2],
    // Two distinct positions of n lie (n + 1) / 3 apart, and three cuts make blocks whose product is about n^2 / 20.
    ["reversal", "reversed", 1 + 61 / 3],
    ["insertion", "pairs", 61 / 3],
    ["block-move", "pairs", (62 * 63) / 20],
  ])("gives %s its mean of %s", (name, figure, expected) => {
    const [p, move, random] = [range(60), new Move(60), createXoshiro(1)];
    const figures = range(20_000).map(() => {
      operatorModel(name).draw(move, p, random);
      return workOf(move, { n: 60, bytes: 1 })[figure];
    });
    expect(mean(figures) / expected).toBeCloseTo(1, 1);
  });
});

describe("the effort of an evaluation", () => {
  it.each(Object.keys(KINDS))("is positive, and the same for every copy of a %s instance", (kind) => {
    for (const n of [2, 30]) {
      const [one, other] = [0, 1].map(() => {
        const problem = problemModel(instance(kind, n));
        return operatorNames.map((name) => effortOf(problem, operatorModel(name)));
      });
      expect(one.every((effort) => effort > 0 && effort < Infinity)).toBe(true);
      expect(other).toEqual(one);
    }
  });

  it("grows with the random numbers that a move draws", () => {
    const problem = problemModel(instance("tsp", 30));
    const [one, two] = ["adjacent-swap", "swap"].map((name) => effortOf(problem, operatorModel(name)));
    expect(two - one).toBeCloseTo(13, 9);
  });

  it("lays an instance out only once", () => {
    const model = problemModel(instance("tsp", 20));
    let layouts = 0;
    const problem = { ...model, searchLayout: () => (layouts++, model.searchLayout()) };
    for (const name of operatorNames) effortOf(problem, operatorModel(name));
    expect(layouts).toBe(1);
  });

  it("counts a mix with a plug-in as outside the kernel", () => {
    const problem = problemModel(instance("qap", 30));
    const [scramble, plugin] = ["scramble", { mutate: (p) => void p.push(p.shift()) }].map(operatorModel);
    const [quick, slow] = [scramble, plugin].map((part) => effortOf(problem, part));
    expect(effortOf(problem, mixOf([scramble, plugin]))).toBeGreaterThan((1.5 * quick + slow) / 2);
  });
});
