import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { tabulated } from "../../src/distances/cycle-based.js";
import { distanceModel, distanceNames } from "../../src/distances/registry.js";
import { searchCycleTypes } from "../../src/enumeration/edit-distance/cycle-type-search.js";
import { createRandom, euclideanTsp, fdc, formatResults, getProblem, randomPermutation, tsp } from "../../src/index.js";
import { unitsOf } from "../../src/jobs/run.js";
import { blocksUnder } from "../../src/permutation/orbits.js";
import { matrix, seeded } from "../support/instances.js";
import { permutations, range, sum } from "../support/oracle.js";

const [ROTATION, REFLECTION, BOTH] = [["rotation"], ["reflection"], ["rotation", "reflection"]];

function orbit(p, motions) {
  const turned = motions.includes("rotation") ? p.map((_, i) => [...p.slice(i), ...p.slice(0, i)]) : [p];
  return motions.includes("reflection") ? [...turned, ...turned.map((q) => q.toReversed())] : turned;
}

function headsOf(blocks, unit) {
  const [block, heads] = [blocks.first(unit), []];
  blocks.forEachHead(block, () => heads.push(block.subarray(0, blocks.head).join()));
  return heads;
}

function table(n, isSymmetric, entry) {
  const rows = matrix(n, n, entry);
  return isSymmetric ? matrix(n, n, (i, j) => rows[Math.min(i, j)][Math.max(i, j)]) : rows;
}

/** Holds the result against a walk of every permutation, and gives it. */
async function checked(problem, options, twin = { noShortcuts: true }) {
  const [short, full] = [await fdc(problem, options), await fdc(problem, { ...options, ...twin })];
  expect(full.shortcuts).toEqual([]);
  expect(short).toMatchObject({ ...full, shortcuts: expect.anything(), fdc: expect.anything() });
  for (const [name, r] of Object.entries(full.fdc)) expect(short.fdc[name] ?? 2, name).toBeCloseTo(r ?? 2, 12);
  return short;
}

const shortcutsOf = ({ details }) => Object.values(details).map(({ shortcuts }) => shortcuts);

describe("a distance's declared motions", () => {
  const definitions = (n) => [
    ...distanceNames.map((name) => distanceModel(name).definition),
    tabulated(searchCycleTypes(n, (type) => type[0] === 2 && type[1] === 1)),
  ];

  // No distance depends on the elements' names, so the identity's orbit stands for any other.
  it.each([6, 7])("are just those that keep the distance to the nearest of an orbit, at n = %i", (n) => {
    const [all, scratch] = [permutations(n), new Int32Array(n + 1)];
    const places = new Map(all.map((p, i) => [p.join(), i]));
    const kept = ({ ofRelative }, targets, images) => {
      const nearest = all.map((p) =>
        Math.min(...targets.map((positions) => ofRelative(new Int32Array(p.map((e) => positions[e])), scratch))),
      );
      return images.every((image, i) => nearest[image] === nearest[i]);
    };
    const imagesBy = (motions) => all.map((p) => places.get(orbit(p, motions)[1].join()));
    const checks = [ROTATION, REFLECTION].map((motions) => [motions, orbit(range(n), motions), imagesBy(motions)]);
    for (const definition of definitions(n)) {
      const found = checks.flatMap(([motions, ...rest]) => (kept(definition, ...rest) ? motions : []));
      expect(definition.invariantUnder, definition.name).toEqual(found);
    }
  });
});

describe("the blocks of a shortened walk", () => {
  it.each([
    [7, ROTATION],
    [12, ROTATION],
    [9, BOTH],
    [12, BOTH],
    [12, REFLECTION],
    [13, REFLECTION],
  ])("hold one member of each orbit at n = %i under %j", (n, motions) => {
    const [blocks, random] = [blocksUnder(motions, n), createRandom(n)];
    const visits = (p) => {
      const unit = blocks.tailSets.indexOf(sum(p.slice(-6).map((element) => 2 ** element)));
      return unit < 0 ? 0 : headsOf(blocks, unit).filter((head) => head === p.slice(0, -6).join()).length;
    };
    for (let i = 0; i < 40; i++) expect(sum(orbit([...randomPermutation(n, random)], motions).map(visits))).toBe(1);
  });

  it.each([[ROTATION], [BOTH], [REFLECTION]])("give shards even shares under %j", (motions) => {
    const blocks = blocksUnder(motions, 13);
    const block = new Int32Array(13);
    const shares = range(40).map((i) => {
      let count = 0;
      for (const unit of unitsOf({ index: i + 1, count: 40 }, blocks.units)) {
        block.set(blocks.first(unit));
        blocks.forEachHead(block, () => count++);
      }
      return count;
    });
    expect(sum(shares) * 720 * orbit(range(13), motions).length).toBe(6_227_020_800);
    expect(Math.max(...shares) / Math.min(...shares)).toBeLessThan(1.06);
  });
});

describe("FDC by symmetry", () => {
  it("equals the full walk on tours with ties, fractions and one-way edges", async () => {
    const shapes = [fc.integer({ min: 7, max: 9 }), fc.boolean(), fc.constantFrom(4, 1000), fc.constantFrom(1, 0.1)];
    const property = fc.asyncProperty(fc.nat(), ...shapes, async (seed, n, isSymmetric, values, unit) => {
      const random = createRandom(seed);
      const problem = tsp(table(n, isSymmetric, () => unit * random.int(values)));
      const { shortcuts } = await checked(problem, { distances: distanceNames, threads: 1 });
      expect(shortcuts).toEqual(isSymmetric && n === 9 ? BOTH : ROTATION);
    });
    await fc.assert(property, seeded(8));
  });

  it("equals the plain tier, and gives each column the symmetry that it allows", async () => {
    const random = createRandom(1);
    const own = { name: "own", between: (p, q) => +(p[0] !== q[0]) };
    const options = { operators: ["cycle:3", "reversal"], distances: ["lee", "r-type", own], editDistance: true };
    const result = await checked(tsp(table(7, true, () => random.int(9))), options, { plain: true });
    expect(shortcutsOf(result)).toEqual([ROTATION, undefined, ROTATION, undefined, undefined]);
    expect(formatResults(result, "markdown")).toMatch(/rotation for the optima, cycle:3 and lee/);
  });

  it("halves a symmetric route, unless just one end is fixed", async () => {
    const random = createRandom(2);
    const options = { distances: ["cyclic-edge"] };
    const free = await checked(
      tsp(
        table(12, true, () => random.int(1000)),
        { open: true },
      ),
      options,
    );
    expect([free.shortcuts, ...shortcutsOf(free)]).toEqual([REFLECTION, REFLECTION]);
    const fixed = tsp(
      table(13, true, () => random.int(1000)),
      { open: true, start: 0 },
    );
    expect((await fdc(fixed, { distances: ["scramble"] })).shortcuts).toEqual([]);
  });

  it("finds the full walk's optima where the tolerance runs through an orbit", async () => {
    const random = createRandom(3);
    const rows = table(7, false, () => 10 + random.float());
    for (const i of range(7)) rows[i][(i + 1) % 7] = rows[(i + 1) % 7][i] = random.float();
    const { tolerance } = await fdc(tsp(rows), { operators: ["swap"] });
    const [first, counts] = [rows[0][1], new Set()];
    for (let step = 88; step <= 112; step += 3) {
      rows[0][1] = first + (tolerance * step) / 100;
      const result = await checked(tsp(rows), { operators: ["swap"] });
      expect(shortcutsOf(result)).toEqual([result.optima % 7 === 0 ? ROTATION : undefined]);
      counts.add(result.optima);
    }
    expect([...counts]).toEqual(expect.arrayContaining([7, 14]));
    expect(counts.size).toBeGreaterThan(2);
  });

  it("takes no shortcut on a plug-in, or on the paper's tour under any name", async () => {
    const options = { operators: ["reversal"] };
    const wrapped = { ...getProblem("random:tsp", { n: 7 }) };
    const { evaluate } = getProblem("paper:tsp");
    const angles = range(10).map((i) => (2 * Math.PI * i) / 10);
    const lengths = matrix(10, 10, (i, j) => Math.round(20 * Math.abs(Math.sin((angles[i] - angles[j]) / 2))));
    expect(tsp(lengths).evaluate(range(10))).toBe(evaluate(range(10)));
    for (const problem of [wrapped, "paper:tsp", tsp(lengths, "mine")])
      expect((await fdc(problem, options)).shortcuts).toEqual([]);
    const circle = euclideanTsp(angles.map((angle) => [Math.cos(angle), Math.sin(angle)]));
    expect(await checked(circle, options)).toMatchObject({ shortcuts: BOTH, optima: 20, solution: range(10) });
  });
});
