import { describe, expect, it } from "vitest";
import { createCycle, permutationCycles } from "../../src/index.js";
import { Blocks } from "../../src/permutation/blocks.js";
import { classSize, cycleTypes } from "../../src/permutation/cycle-types.js";
import { forEachArrangement } from "../../src/permutation/heap.js";
import { parsePermutation } from "../../src/permutation/parse.js";
import { rank, unrank } from "../../src/permutation/rank.js";
import { AtlasLayout } from "../../src/permutation/atlas-layout.js";
import { permutations, range, sum } from "../support/oracle.js";

describe("the paper's examples", () => {
  it("finds the three permutation cycles of section 2.2", () => {
    expect(permutationCycles(range(10), [2, 3, 0, 5, 6, 7, 8, 9, 4, 1])).toEqual([
      [0, 2],
      [1, 3, 5, 7, 9],
      [4, 6, 8],
    ]);
  });

  it("induces the cycle of the CreateCycle example", () => {
    const p = [2, 6, 0, 5, 3, 8, 7, 9, 4, 1];
    createCycle(p, [3, 7, 1, 4]);
    expect(p).toEqual([2, 3, 0, 9, 5, 8, 7, 6, 4, 1]);
  });
});

describe("enumeration", () => {
  it("visits every arrangement once, each one exchange from the last", () => {
    const p = range(6);
    const seen = [];
    forEachArrangement(p, 6, () => seen.push([...p]));
    expect(new Set(seen.map(String)).size).toBe(720);
    expect(new Set(seen.slice(1).map((q, i) => q.filter((element, at) => element !== seen[i][at]).length))).toEqual(
      new Set([2]),
    );
  });

  it("ranks lexicographically, also past 2^32", () => {
    expect(permutations(5).map((p) => rank(p))).toEqual(range(120));
    expect([...unrank(20_922_789_887_999, new Int32Array(16))]).toEqual(range(16).toReversed());
  });

  it.each([
    [1, 1],
    [4, 24],
    [6, 720],
    [8, 40_320],
  ])("splits the permutations of %i into units without gap or overlap", (n, count) => {
    const blocks = new Blocks(n);
    const ranks = [];
    for (const unit of range(blocks.units)) blocks.forEachInUnit(unit, (p) => ranks.push(rank(p)));
    expect([ranks.length, new Set(ranks).size]).toEqual([count, count]);
  });

  it("finds each permutation again at its index in a table", () => {
    const layout = new AtlasLayout(8);
    expect(range(layout.size).every((index) => layout.indexOf(layout.permutationAt(index)) === index)).toBe(true);
  });

  it("has cycle types that hold all n! permutations", () => {
    expect(cycleTypes(16)).toHaveLength(231);
    expect(sum(cycleTypes(16).map((type) => Number(classSize(type))))).toBe(20_922_789_888_000);
  });
});

describe("a typed permutation", () => {
  it.each(["2 0 1", "3,1,2", "[2, 0, 1]", "(3 1 2)", " {3; 1; 2} "])("reads %s", (text) => {
    expect([...parsePermutation("P", text).elements]).toEqual([2, 0, 1]);
  });

  it.each([
    ["0 1 1", /1 is repeated and 2 is missing/],
    ["1 2 4", /4 is out of range and 3 is missing/],
    ["0 x 1", /"x"/],
    ["(1 2)(3)", /cycle notation/],
    ["[]", /empty/],
  ])("says what is wrong with %s", (text, cause) => {
    expect(() => parsePermutation("P", text)).toThrow(cause);
  });
});
