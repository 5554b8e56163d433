import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { advisedSetUp } from "../../src/code/advised.js";
import { assembled, piecesOf } from "../../src/code/pieces.js";
import { checkCrossover } from "../../src/crossovers/checks.js";
import { crossoverModel } from "../../src/crossovers/registry.js";
import { codeFor, crossoverNames, hasCode, InputError, loadResults, operatorNames } from "../../src/index.js";
import { namesakeWarnings } from "../../src/operators/checks.js";
import { operatorModel } from "../../src/operators/registry.js";
import { ROOT } from "../support/cli.js";
import { ANALYSIS } from "../support/made-up-results.js";

const definedIn = (code) => Array.from(code.matchAll(/^(?:def|class) (\w+)/gm), ([, name]) => name);
const GA = { algorithm: "ga", operator: "swap", crossover: "ox" };

describe("a module", () => {
  it("has the pieces that its code uses, and not those that a comment, a string or an attribute names", () => {
    const pieces = piecesOf(`import math
import random
from typing import Any, cast
from .other import far

# Why.
LIMIT = [
    1,
]

def unused():
    return cast(random)

def helper(
    x: Any,
):
    """Not unused."""

    return x.random(LIMIT, "unused")  # unused

def main():
    return helper(math.pi)
`);
    expect(assembled(pieces, ["main"])).toBe(`from __future__ import annotations

import math
from typing import Any

# Why.
LIMIT = [
    1,
]


def helper(
    x: Any,
):
    """Not unused."""

    return x.random(LIMIT, "unused")  # unused


def main():
    return helper(math.pi)
`);
  });

  it.each([
    [{ operator: "swap" }, "python", "swap mutate"],
    [{ operator: "or-opt+cycle:4+or-opt" }, "python", "or_opt induce_cycle cycle_kmax mutate"],
    [{ operator: "swap", crossover: "cx" }, "python", "swap mutate cx cross"],
    [
      { operator: "swap", algorithm: "ea" },
      "python",
      "swap mutate random_permutation mutant_of search example_objective",
    ],
    [
      { operator: "swap", crossover: "cx" },
      "pymoo",
      "swap mutate cx cross rng_of AdvisedMutation AdvisedCrossover advised_ga example_objective",
    ],
  ])("for %j and %s defines only what it needs", (setUp, target, names) => {
    expect(definedIn(codeFor(setUp, target)).join(" ")).toBe(names);
  });

  it("defines the function of every built-in operator and crossover", () => {
    for (const operator of operatorNames)
      expect(definedIn(codeFor({ operator }, "python"))).toContain(operatorModel(operator).python.piece);
    for (const crossover of crossoverNames)
      expect(definedIn(codeFor({ ...GA, crossover }, "deap"))).toContain(crossoverModel(crossover).python.piece);
  });

  it("takes the sense and the rule for ties from the analysis", () => {
    const constants = (...args) => codeFor(...args).match(/^[A-Z_]+ = \S+/gm);
    const ea = { algorithm: "ea", operator: "swap" };
    const raced = { ...ANALYSIS, sense: "max", race: { ...ANALYSIS.race, acceptTies: true } };
    expect(constants(ea, "python")).toEqual(["SIGN = 1", "ACCEPT_TIES = False"]);
    expect(constants(ea, "python", [raced])).toEqual(["SIGN = -1", "ACCEPT_TIES = True"]);
    expect(constants({ ...GA, population: 30, sense: "min" }, "python", [raced])).toEqual([
      "POPULATION = 30",
      "SIGN = 1",
    ]);
  });

  it.each(["a\nimport os\r\u2028\f", "\0\u202e\ud800", "coding: rot13", "# type: int", "\\".repeat(500)])(
    "keeps the name %j on one line of comment, below those that can name an encoding",
    (problem) => {
      const [lines, usual] = [problem, "x"].map((name) =>
        codeFor({ operator: "swap" }, "python", [{ ...ANALYSIS, problem: name }]).split("\n"),
      );
      expect(lines[2]).toMatch(/^# Problem: [ -"$-~]{1,100}$/);
      expect(lines.with(2, "")).toEqual(usual.with(2, ""));
    },
  );
});

describe("a refusal", () => {
  const warned = (warnings) => [{ ...ANALYSIS, warnings }];
  const ownSwap = warned(namesakeWarnings(operatorModel({ name: "swap", mutate() {} })));
  const ownOx = warned(checkCrossover(crossoverModel({ name: "ox", cross: (a, b) => [[...b], [...a]] }), 3));

  it.each([
    [{ operator: "swap+./mine.js" }, "python", [], /operator "swap\+.\/mine.js" is or holds a plug-in/],
    [{ operator: "rotate" }, "python", [ANALYSIS], /"rotate" is or holds a plug-in/],
    [{ operator: "reversal+swap" }, "python", ownSwap, /plug-in/],
    [{ algorithm: "ils", operator: "reversal", kick: "swap" }, "python", ownSwap, /kick "swap" .* plug-in/],
    [GA, "deap", ownOx, /crossover "ox" .* plug-in/],
    [{ operator: { mutate() {} } }, "python", [], /plug-in has no Python/],
    [{ operator: "swop" }, "python", [], /Did you mean swap/],
    [{ operator: "swap" }, "java", [], /python, deap or pymoo/],
    [{ operator: "swap" }, "deap", [], /Give --crossover ox, .* or none/],
    [{ algorithm: "sa", operator: "swap" }, "pymoo", [], /runs the GA, not annealing. Give --for python/],
    [{ ...GA, algorithm: "sa" }, "python", [], /--crossover means nothing to annealing/],
    [{ operator: "swap", kick: "swap" }, "python", [], /--kick means nothing without an algorithm/],
    [{ ...GA, population: 1 }, "python", [], /at least 2/],
    [GA, "python", ["min", "max"].map((sense) => ({ ...ANALYSIS, sense })), /Give --sense/],
  ])("of %j for %s gives the cause", (setUp, target, analyses, message) => {
    expect(() => codeFor(setUp, target, analyses)).toThrow(message);
    expect(() => codeFor(setUp, target, analyses)).toThrow(InputError);
    expect(hasCode(setUp, target, analyses)).toBe(false);
  });

  it("spares a built-in operator that was raced beside a plug-in", () => {
    expect(hasCode({ operator: "reversal" }, "python", ownSwap)).toBe(true);
  });
});

describe("the set-up of a result", () => {
  const cell = (algorithm, evaluations, operator, value) => ({
    algorithm,
    evaluations,
    operator,
    standings: [{ operator, mean: { value } }],
  });
  const advice = [
    cell("ea", 100, "swap", 5),
    cell("ea", 1000, "insertion", 4),
    cell("sa", 100, "reversal", 6),
    cell("sa", 1000, "or-opt", 3),
  ];
  const second = { ...ANALYSIS, sense: "min", advice, overall: undefined };
  const overall = [cell("sa", 100, "block-move"), cell("ils", 1000, "three-opt")];
  const verdict = { command: "verdict", advice };
  const picked = (results, wish = {}) => advisedSetUp("r.json", results, wish).operator;

  it.each([
    [[{ ...second, overall }], {}, "three-opt"],
    [[{ ...second, overall }], { evaluations: 100 }, "block-move"],
    [[{ ...second, overall }], { algorithm: "ea" }, "insertion"],
    [[second], {}, "or-opt"],
    [[second], { evaluations: 100 }, "swap"],
    [[{ ...second, sense: "max" }], {}, "insertion"],
    [[second, second, { ...verdict, overall }], {}, "three-opt"],
    [[second, second, verdict], { algorithm: "sa", evaluations: 100 }, "reversal"],
  ])("is the one that it advises (%#)", (results, wish, operator) => {
    expect(picked(results, wish)).toBe(operator);
  });

  it("is the first of the ranking in one of 0.1.0, under the algorithm that ended better", async () => {
    const results = await loadResults(join(ROOT, "test/fixtures/version-1/results.json"));
    expect(advisedSetUp("r.json", results, {})).toMatchObject({ algorithm: "ea", operator: "swap", evaluations: 50 });
  });

  it.each([
    [[{ command: "fdc" }], {}, /holds no analysis/],
    [[second, second], {}, /2 analyses, and no one verdict/],
    [[second, second, verdict], {}, /Give --algorithm ea or sa/],
    [[second], { algorithm: "ga" }, /no advice for the GA. Analyse the problem again with --algorithm ga/],
    [[second], { evaluations: 500 }, /Give --evaluations 100 or 1000/],
  ])("is not guessed (%#)", (results, wish, message) => {
    expect(() => picked(results, wish)).toThrow(message);
  });
});
