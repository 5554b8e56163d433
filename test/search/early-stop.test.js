import { describe, expect, it } from "vitest";
import { operatorModel } from "../../src/operators/registry.js";
import { problemModel } from "../../src/problems/registry.js";
import { createXoshiro } from "../../src/random/random.js";
import { Searcher } from "../../src/search/searcher.js";
import { instance } from "../support/instances.js";
import { permutations, range } from "../support/oracle.js";
import { runAlone } from "../support/runs.js";

const READINGS = [100, 3000, 9000];
const LENGTH = READINGS.at(-1);

/** Runs that may stop early, each beside its plain twin that never does. Gives how many stopped. */
function earlyStops(problem, { algorithm = "ea", operator, acceptTies = false, goal }) {
  const model = problemModel(problem);
  const [quick, plain] = [new Searcher(model, "kernel", goal), new Searcher(model, "plain")];
  return range(3).filter((seed) => {
    const [found, expected] = [quick, plain].map((searcher) =>
      runAlone(searcher, { algorithm, operator: operatorModel(operator), acceptTies }, READINGS, createXoshiro(seed)),
    );
    expect([found.values, expected.evaluations]).toEqual([expected.values, LENGTH]);
    return found.evaluations < LENGTH;
  }).length;
}

describe("a run that stops early ends as the whole run does", () => {
  it.each([
    ["tsp", "reversal"],
    ["atsp", "or-opt"],
    ["qap", "swap"],
    ["flowshop", "insertion"],
    ["lop", "swap+block-move"],
    ["sparse lcs", "cycle:3"],
  ])("at a local optimum of %s under %s", (kind, operator) => {
    expect(earlyStops(instance(kind, 9), { operator })).toBe(3);
  });

  it("but goes on while a seldom drawn move still improves", () => {
    // Only one swap helps, and the mix draws it about once in 4,000 moves.
    const problem = { n: 20, sense: "max", evaluate: (p) => Number(p[0] === 0) };
    const rare = [...Array(20).fill("adjacent-swap"), "swap"].join("+");
    expect(earlyStops(problem, { operator: rare })).toBeGreaterThan(0);
  });

  it("but goes on where ties or worse moves lead out of a local optimum", () => {
    const problem = instance("sparse lcs", 9);
    expect(earlyStops(problem, { operator: "swap", acceptTies: true })).toBe(0);
    expect(earlyStops(problem, { operator: "swap", algorithm: "sa" })).toBe(0);
  });

  it.each(["qap", "lop"])("at the known optimum of %s", (kind) => {
    const problem = instance(kind, 6);
    const goal = Math.min(...permutations(6).map((p) => (problem.sense === "min" ? 1 : -1) * problem.evaluate(p)));
    expect(earlyStops(problem, { operator: "insertion", algorithm: "sa", goal })).toBe(3);
    expect(earlyStops(problem, { operator: "insertion", algorithm: "sa", goal: goal - 1 })).toBe(0);
  });
});
