import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createRandom, distanceNames, getDistance, randomPermutation } from "../../src/index.js";
import { seeded } from "../support/instances.js";
import { editDistances, permutations, range, sum } from "../support/oracle.js";

const between = (name, p, q) => getDistance(name).between(p, q);

describe.each([...distanceNames, "k-cycle:2", "k-cycle:9"])("%s", (name) => {
  const distance = getDistance(name);

  it("is symmetric, zero from itself, and blind to the elements' names", () => {
    const property = fc.property(fc.integer({ min: 1, max: 30 }), fc.nat(), (n, seed) => {
      const random = createRandom(seed);
      const [p, q, names] = range(3).map(() => [...randomPermutation(n, random)]);
      const renamed = (r) => r.map((element) => names[element]);
      const d = distance.between(p, q);
      expect([distance.between(q, p), distance.between(renamed(p), renamed(q)), distance.between(p, p)]).toEqual([
        d,
        d,
        0,
      ]);
      expect(distance.normalized(p, q)).toBe(d / (distance.max(n) || 1));
    });
    fc.assert(property, seeded(40));
  });

  it("has the maximum that brute force finds", () => {
    for (const n of [1, 2, 3, 4, 5, 6, 7])
      expect(distance.max(n), `n = ${n}`).toBe(Math.max(...permutations(n).map((p) => distance.between(p, range(n)))));
  });
});

describe("edit distances", () => {
  const operators = {
    interchange: "swap",
    reinsertion: "insertion",
    "kendall-tau": "adjacent-swap",
    "block-interchange": "block-interchange",
    "cycle-edit": "cycle-alpha:0.5",
    "k-cycle:3": "cycle:3",
    "k-cycle:4": "cycle:4",
    scramble: "scramble",
  };
  it.each(Object.entries(operators))("%s counts the fewest moves of %s", (name, operator) => {
    const fewest = editDistances(operator, [range(6)]);
    expect(permutations(6).map((p) => between(name, p, range(6)))).toEqual(
      permutations(6).map((p) => fewest.get(p.join())),
    );
  });
});

describe("the other distances", () => {
  const edges = (p, cyclic, directed) =>
    p
      .slice(cyclic ? 0 : 1)
      .map((_, i) => [p[i], p[(i + 1) % p.length]])
      .map((edge) => String(directed ? edge : edge.toSorted((a, b) => a - b)));
  const lost = (cyclic, directed) => (p, q) =>
    edges(p, cyclic, directed).filter((edge) => !edges(q, cyclic, directed).includes(edge)).length;
  const displaced = (cost) => (p, q) => sum(p.map((element, i) => cost(Math.abs(q.indexOf(element) - i))));
  const definitions = {
    "cyclic-edge": lost(true, false),
    "acyclic-edge": lost(false, false),
    "cyclic-r-type": lost(true, true),
    "r-type": lost(false, true),
    "exact-match": displaced((shift) => Math.sign(shift)),
    deviation: displaced((shift) => shift),
    "squared-deviation": displaced((shift) => shift ** 2),
    lee: displaced((shift) => Math.min(shift, 5 - shift)),
  };
  it.each(Object.entries(definitions))("%s follows its definition", (name, definition) => {
    const q = [3, 0, 4, 1, 2];
    expect(permutations(5).map((p) => between(name, p, q))).toEqual(permutations(5).map((p) => definition(p, q)));
  });
});

describe("the paper's examples", () => {
  it("has cycle distance break the triangle inequality, and cycle edit distance keep it", () => {
    const [p1, p2, p3] = [range(10), [1, 0, 3, 2, 5, 4, 7, 6, 9, 8], [0, 3, 2, 5, 4, 7, 6, 9, 8, 1]];
    expect([
      between("cycle", p1, p2),
      between("cycle", p1, p3),
      between("cycle", p3, p2),
      between("cycle-edit", p1, p2),
    ]).toEqual([5, 1, 1, 2]);
  });

  it("undoes a 7-cycle and a 3-cycle in four steps at k = 3", () => {
    const steps = [
      [2, 3, 1, 5, 6, 7, 8, 9, 4, 0],
      [2, 3, 1, 5, 4, 7, 6, 9, 8, 0],
      [2, 7, 1, 3, 4, 5, 6, 9, 8, 0],
      [2, 0, 1, 3, 4, 5, 6, 7, 8, 9],
      range(10),
    ];
    expect(steps.map((p) => between("k-cycle:3", range(10), p))).toEqual([4, 3, 2, 1, 0]);
  });

  it.each([
    ["k-cycle:6", [0, 3, 2, 5, 4, 1]],
    ["k-cycle:5", [0, 3, 2, 5, 1, 4]],
  ])("has %s break the triangle inequality", (name, p3) => {
    const p2 = [1, 0, 3, 2, 5, 4];
    expect([between(name, range(6), p2), between(name, range(6), p3), between(name, p3, p2)]).toEqual([3, 1, 1]);
  });
});

it("measures a million elements", () => {
  const n = 1_000_000;
  const [p, reversed] = [Int32Array.from(range(n)), Int32Array.from(range(n)).toReversed()];
  const expected = {
    "kendall-tau": (n * (n - 1)) / 2,
    reinsertion: n - 1,
    interchange: n / 2,
    "block-interchange": n / 2,
    "cyclic-edge": 0,
    "squared-deviation": 333_333_333_333_000_000,
  };
  expect(Object.fromEntries(Object.keys(expected).map((name) => [name, between(name, p, reversed)]))).toEqual(expected);
});

it("refuses what is not a permutation, and suggests the nearest name", () => {
  expect(() => between("lee", [0, 0], [0, 1])).toThrow(/0 is repeated and 1 is missing/);
  expect(() => between("lee", [0, 1], [0])).toThrow(/1 elements where 2/);
  expect(() => getDistance("kendal")).toThrow(/Did you mean kendall-tau/);
});
