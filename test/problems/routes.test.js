import { describe, expect, it } from "vitest";
import {
  createRandom,
  euclideanTsp,
  fdc,
  geographicTsp,
  loadProblem,
  operatorNames,
  randomPermutation,
  tsp,
} from "../../src/index.js";
import { Move } from "../../src/operators/move.js";
import { operatorModel } from "../../src/operators/registry.js";
import { penaliseMissing } from "../../src/problems/missing-edges.js";
import { problemModel } from "../../src/problems/registry.js";
import { Searcher } from "../../src/search/searcher.js";
import { runAlone } from "../support/runs.js";
import { createXoshiro } from "../../src/random/random.js";
import { matrix } from "../support/instances.js";
import { range } from "../support/oracle.js";

const orders = (items) =>
  items.length < 2 ? [items] : items.flatMap((item, i) => orders(items.toSpliced(i, 1)).map((rest) => [item, ...rest]));
const pathLength = (rows, stops) => stops.slice(1).reduce((sum, city, i) => sum + rows[stops[i]][city], 0);
const mirrored = (rows) => rows.map((row, i) => row.map((_, j) => rows[Math.min(i, j)][Math.max(i, j)]));

const ENDS = [{ open: true }, { open: true, start: 2 }, { end: 0 }, { start: 3, end: 1 }, { start: 1, end: 1 }];
const TABLES = {
  symmetric: (n, random) => mirrored(matrix(n, n, () => 1 + random.int(30))),
  "one-way": (n, random) => matrix(n, n, () => random.int(30) - 3),
  "symmetric, in tenths": (n, random) => mirrored(matrix(n, n, () => (1 + random.int(9)) / 10)),
  "one-way, with huge entries": (n, random) => matrix(n, n, () => (random.int(5) ? random.float() : 1e15)),
};

describe.each(Object.keys(TABLES).flatMap((table) => ENDS.map((ends) => [table, ends])))(
  "a route, %s, %o",
  (table, ends) => {
    const { start, end } = ends;
    const free = (count) => range(count).filter((city) => city !== start && city !== end);
    const whole = (cities) => [start, ...cities, end].filter((city) => city !== undefined);

    it("has the optima that trying every path finds", async () => {
      // Seven elements are the fewest that the walk's kernel takes.
      const count = 7 + 7 - free(7).length;
      const rows = TABLES[table](count, createRandom(1));
      const lengths = orders(free(count)).map((cities) => pathLength(rows, whole(cities)));
      const least = Math.min(...lengths);
      const labels = range(count).map(String);
      const result = await fdc(tsp(rows, { ...ends, labels }), { operators: ["swap"], threads: 1 });
      expect(result.optimum).toBeCloseTo(least, 10);
      expect(result.optima).toBe(lengths.filter((length) => length < least + 1e-9).length);
      expect(pathLength(rows, result.labelled.labels.map(Number))).toBeCloseTo(least, 10);
    });

    it("has a quadratic form and a symmetry that keep its value", () => {
      const { n, value, quadraticForm, symmetry } = problemModel(tsp(TABLES[table](8, createRandom(2)), ends));
      const p = randomPermutation(n, createRandom(3));
      expect(symmetry?.equivalents(p)).toEqual(
        table.startsWith("sym") && start === end ? [p, p.toReversed()] : undefined,
      );
      if (table.includes("huge")) return;
      const { a, b } = quadraticForm();
      expect(a.reduce((sum, weight, at) => sum + weight * b[p[Math.floor(at / n)] * n + p[at % n]], 0)).toBeCloseTo(
        value(p),
        10,
      );
    });

    it.skipIf(table.includes("huge"))("prices every operator's moves as the length of the path does", () => {
      const random = createRandom(4);
      for (const count of [4, 5, 11]) {
        const rows = TABLES[table](count, random);
        const model = problemModel(tsp(rows, ends));
        const [tracker, move, cities] = [model.tracker(), new Move(model.n), free(count)];
        let worst = 0;
        for (const operator of operatorNames.map(operatorModel)) {
          tracker.p.set(randomPermutation(model.n, random));
          let value = tracker.reset();
          for (let i = 0; i < 20; i++) {
            operator.draw(move, tracker.p, random);
            value += tracker.change(move);
            tracker.apply(move);
            worst = Math.max(worst, Math.abs(value - pathLength(rows, whole(Array.from(tracker.p, (e) => cities[e])))));
          }
        }
        expect(worst).toBeLessThan(1e-9);
      }
    });

    it("anneals in the kernel as on the incremental tier", () => {
      for (const count of [4, 19]) {
        const model = problemModel(tsp(TABLES[table](count, createRandom(5)), ends));
        expect(model.searchLayout().cities).toBe(model.n + 1);
        const [fast, plain] = ["kernel", "incremental"].map((tier) => {
          const searcher = new Searcher(model, tier);
          return operatorNames.map((name) =>
            runAlone(searcher, { algorithm: "sa", operator: operatorModel(name) }, [30, 200], createXoshiro(1)),
          );
        });
        expect(fast).toEqual(plain);
      }
    });
  },
);

describe("a route's ends", () => {
  const line = [0, 1, 3, 7].map((x) => [x, 0]);
  const from = (start, labels) => euclideanTsp(line, { open: true, start, labels }).evaluate([0, 1, 2]);

  it("are labels, indexes from 0, or numbers from 1 in a string", () => {
    const names = ["a", "b", "c", "d"];
    expect([from(2), from("3"), from("city:3", names), from("C", names), from("0", ["5", "6", "0", "1"])]).toEqual(
      Array(5).fill(10),
    );
  });

  it.each([
    ["0", undefined, /no city.*from 1 to 4/],
    ["x", ["x", "y", "x", "z"], /could be 2 cities.*city:1.*city:3/],
    ["1", ["a", "b", "1", "d"], /could be 2 cities.*city:3.*city:1/],
    ["Kil", ["Ulm", "Kiel", "Jena", "Bonn"], /Did you mean Kiel/],
    [4, undefined, /index from 0 to 3/],
  ])("refuse %s among %s", (start, labels, message) => {
    expect(() => from(start, labels)).toThrow(message);
  });

  it("say whether the route returns", () => {
    expect(() => euclideanTsp(line, { start: 0 })).toThrow(/Add --open/);
    expect(() => euclideanTsp(line, { open: true, start: 0, end: 0 })).toThrow(/not open/);
  });

  it("apply to generated tours, and to no other kind", async () => {
    const [closed, depot] = await Promise.all(
      [{}, { start: 0, end: 0 }].map((ends) => loadProblem("random:atsp", { n: 5, ...ends })),
    );
    expect(depot.evaluate([2, 0, 3, 1])).toBe(closed.evaluate([0, 3, 1, 4, 2]));
    expect((await loadProblem("random:route", { n: 5, start: "2" })).n).toBe(4);
    await expect(loadProblem("paper:qap", { open: true })).rejects.toThrow(/--open does not apply/);
  });
});

describe("great circles", () => {
  const between = (one, other) => geographicTsp([one, other], { open: true }).evaluate([0, 1]);
  const DEGREE = (6371.0088 * Math.PI) / 180;

  it("have the lengths that geometry gives", () => {
    expect(between([0, 179], [0, -179])).toBeCloseTo(2 * DEGREE, 9);
    expect(between([89, 10], [89, -170])).toBeCloseTo(2 * DEGREE, 9);
    expect(between([30, 40], [-30, 220])).toBeCloseTo(180 * DEGREE, 9);
    expect(between([45, 0], [45, 90])).toBeCloseTo(60 * DEGREE, 9);
    expect(between([12.5, 7], [12.5, 7])).toBe(0);
  });

  it("agree with the haversine formula", () => {
    const random = createRandom(1);
    for (let i = 0; i < 300; i++) {
      const places = range(2).map(() => [180 * random.float() - 90, 360 * random.float() - 180]);
      const [[a, b], [c, d]] = places.map((place) => place.map((degrees) => (degrees * Math.PI) / 180));
      const haversine = Math.sin((c - a) / 2) ** 2 + Math.cos(a) * Math.cos(c) * Math.sin((d - b) / 2) ** 2;
      expect(between(...places)).toBeCloseTo(2 * 6371.0088 * Math.asin(Math.sqrt(haversine)), 8);
    }
  });

  it("refuse a longitude in the latitude's place", () => {
    expect(() => geographicTsp([[120, 30]])).toThrow(/places\[0\]\[0\] is 120/);
  });
});

it("a penalty's threshold parts the tours and routes that use a missing edge from those that do not", () => {
  const random = createRandom(1);
  for (let trial = 0; trial < 30; trial++) {
    const rows = matrix(5, 5, (i, j) => (i === j ? 0 : random.int(4) ? random.int(20) - (trial % 2) * 15 : Infinity));
    rows[0][1] = Infinity;
    const flat = Float64Array.from(rows.flat());
    const { threshold } = penaliseMissing(flat, 5, false);
    const priced = range(5).map((i) => flat.subarray(5 * i, 5 * i + 5));
    const paths = orders(range(5)).flatMap((p) => [p, [...p, p[0]]]);
    expect(paths.filter((p) => pathLength(priced, p) > threshold !== (pathLength(rows, p) === Infinity))).toEqual([]);
  }
});
