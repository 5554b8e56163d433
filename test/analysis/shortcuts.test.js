// The quick ways of the exact measures, each against the plain one.
import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Budget } from "../../src/analysis/budget.js";
import { buildCostAtlas, tiesFrom, tiesTo } from "../../src/analysis/exact/cost-atlas.js";
import { Enumeration } from "../../src/analysis/exact/enumeration.js";
import { exactFdc } from "../../src/analysis/exact/fdc.js";
import { atlasMoves } from "../../src/analysis/exact/neighbours.js";
import { emptyDescents, exactOneMove } from "../../src/analysis/exact/one-move.js";
import { motionsOfCosts, motionsOfMoves } from "../../src/analysis/exact/symmetry.js";
import { sampleDescents } from "../../src/analysis/sampled/optima.js";
import { Runner } from "../../src/engine/runner.js";
import { fdc } from "../../src/index.js";
import { operatorModel } from "../../src/operators/registry.js";
import { AtlasLayout } from "../../src/permutation/atlas-layout.js";
import { BOTH_MOTIONS } from "../../src/permutation/orbits.js";
import { rank } from "../../src/permutation/rank.js";
import { pluginProblemModel } from "../../src/problems/plugin/objective.js";
import { problemModel } from "../../src/problems/registry.js";
import { instance, KINDS, seeded } from "../support/instances.js";

/** Runs every stage on this thread, and notes its label. */
class LocalRunner extends Runner {
  labels = [];

  run(stage, selection) {
    this.labels.push(stage.label);
    return super.run({ ...stage, brief: true, short: false }, selection);
  }
}

const runner = new LocalRunner({ threads: 1 });
const bytesOf = (array) => Buffer.from(array.buffer);

const near = (value) => expect.toSatisfy((got) => Math.abs(got - value) <= 1e-11 * Math.abs(value));

/** Sums that are taken in another order may differ in their last digits. */
function butForRounding(value) {
  if (typeof value === "number") return near(value);
  if (Array.isArray(value)) return value.map(butForRounding);
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, butForRounding(part)]));
}

async function expectPlainScan(kind, n, seed, name) {
  await expectPlainScanOf(problemModel(instance(kind, n, seed)), name);
}

/** Gives whether the costs were scanned in 16 bits. */
async function expectPlainScanOf(problem, name) {
  const { n } = problem;
  const [atlas, moves] = [await buildCostAtlas(problem, runner), atlasMoves(operatorModel(name), n)];
  const [quick, plain] = [emptyDescents(atlas.costs.length), emptyDescents(atlas.costs.length)];
  const found = await exactOneMove(problem, name, moves, atlas, quick, runner);
  const truth = await exactOneMove(problem, name, moves, { ...atlas, motions: [] }, plain, runner, "plain");
  expect(found).toEqual(butForRounding(truth));
  expect(bytesOf(quick.next).equals(bytesOf(plain.next))).toBe(true);
  expect(bytesOf(quick.strict).equals(bytesOf(plain.strict))).toBe(true);
  return atlas.isNarrow;
}

describe("a scan of every move", () => {
  const names = ["swap", "insertion", "reversal", "prefix-reversal", "or-opt", "cycle:4", "swap+swap+block-move"];

  it.each(Object.keys(KINDS))("is the plain tier's full one on %s", async (kind) => {
    const property = fc.asyncProperty(
      fc.integer({ min: 6, max: 7 }),
      fc.nat(1000),
      fc.constantFrom(...names),
      (n, seed, name) => expectPlainScan(kind, n, seed, name),
    );
    await fc.assert(property, seeded(4));
  });

  it.each([
    [0, 32_767, true],
    [-20_000, 32_767, true],
    [2 ** 49 + 60_000, 32_767, true],
    [0, 32_768, false],
    [2 ** 52, 100, false],
    [0.5, 100, false],
  ])("is the plain tier's where costs from %d span %d", async (least, span, isNarrow) => {
    // Only the two ends occur, and scramble leads to most of a block, so the sums are as large as they can be.
    const evaluate = (p) => least + span * (((rank(p) * 7919) % 13) % 2);
    const problem = pluginProblemModel({ n: 6, sense: "min", evaluate, tolerance: 0 });
    for (const name of ["scramble", "cycle-alpha:0.5"]) expect(await expectPlainScanOf(problem, name)).toBe(isNarrow);
  });

  it.each([
    ["tsp", 9, "swap"],
    ["tsp", 8, "insertion"],
    ["tsp", 7, "reversal"],
    ["tsp", 7, "prefix-reversal"],
    ["atsp", 8, "cycle:3"],
  ])("takes the right motions on %s of %d under %s", async (kind, n, name) => {
    await expect(expectPlainScan(kind, n, 1, name)).resolves.toBeUndefined();
  });
});

describe("the motions that are used", () => {
  it.each([
    ["swap", ["rotation", "reflection"]],
    ["cycle:4", ["rotation", "reflection"]],
    ["insertion", ["reflection"]],
    ["prefix-reversal", []],
  ])("keep the moves of %s", (name, motions) => {
    expect(motionsOfMoves(atlasMoves(operatorModel(name), 7), 7, BOTH_MOTIONS)).toEqual(motions);
  });

  it("keep every single cost", async () => {
    const [layout, { costs }] = [new AtlasLayout(7), await buildCostAtlas(problemModel(instance("atsp", 7)), runner)];
    expect(motionsOfCosts(layout, costs, BOTH_MOTIONS)).toEqual(["rotation"]);
    costs[4000] += 1e-9;
    expect(motionsOfCosts(layout, costs, BOTH_MOTIONS)).toEqual([]);
  });
});

it("FDC and its histogram are the full walk's, though one permutation of each orbit is measured", async () => {
  const names = ["swap", "insertion", "reversal", "adjacent-swap"];
  const property = async (kind, n, seed) => {
    const [given, noting] = [instance(kind, n, seed), new LocalRunner({ threads: 1 })];
    const problem = problemModel(given);
    const atlas = await buildCostAtlas(problem, runner);
    const measure = (motions, by) =>
      exactFdc(problem, names.map(operatorModel), { ...atlas, motions }, () => "usual", by);
    const [short, full] = [await measure(atlas.motions, noting), await measure([], runner)];
    const truth = await fdc(given, { operators: names, noShortcuts: true, threads: 1 });
    for (const name of names) {
      expect(short.get(name).joint).toEqual(butForRounding(full.get(name).joint));
      expect(short.get(name).fdc.value).toBeCloseTo(truth.fdc[name], 12);
    }
    for (const purpose of ["correlating", "distances to the optima"])
      expect(noting.labels.join()).toContain(`${purpose}, by rotation`);
  };
  const kinds = fc.constantFrom("tsp", "atsp", "points");
  const examples = [["tsp", 9, 1]];
  await fc.assert(fc.asyncProperty(kinds, fc.integer({ min: 7, max: 8 }), fc.nat(1000), property), {
    ...seeded(5),
    examples,
  });
});

it.each([
  ["sparse lcs", "enumerate", "cycle-alpha:0.5"],
  ["qap", "probe", "cycle:4"],
  ["flowshop", "probe", "cycle-alpha:0.25"],
])("descents that are read from the basins of %s, by %s, are those that are made", async (kind, method, name) => {
  const [problem, operator] = [problemModel(instance(kind, 7)), operatorModel(name)];
  const plan = { ...new Budget(problem).descents(operator, 12), rule: "best", chains: 2, escapes: 5 };
  const enumeration = new Enumeration(problem, await buildCostAtlas(problem, runner), method === "probe", runner);
  const { descents } = await (method === "probe"
    ? enumeration.probe(operator, { plan, seed: 3 })
    : enumeration.enumerate(operator, "usual", { plan, seed: 3 }));
  expect(descents).toEqual(await sampleDescents(problem, operator, plan, 3, runner));
});

it.each([256, 257, 65_536, 65_537])("an atlas tells %d different costs apart", async (levels) => {
  const n = levels < 720 ? 6 : 9;
  const atlas = await buildCostAtlas(
    pluginProblemModel({ n, sense: "min", evaluate: (p) => Math.min(rank(p), levels - 1) }),
    runner,
  );
  const isRight = (cost, index) =>
    tiesFrom(atlas, index) === cost && tiesTo(atlas, index) === (cost < levels - 1 ? cost + 1 : atlas.costs.length);
  expect(atlas.costs.every(isRight)).toBe(true);
});
