import { describe, expect, it } from "vitest";
import { createRandom, crossoverNames, getCrossover } from "../../src/core.js";
import { checkCrossover } from "../../src/crossovers/checks.js";
import { crossoverModel } from "../../src/crossovers/registry.js";
import { randomPermutation } from "../../src/random/random.js";
import { FROM_ONE_DRAW, outcomesOf } from "../support/crossover-oracle.js";
import { blocks, textOf } from "../support/manual.js";
import { fitsDistribution, range } from "../support/oracle.js";

const digits = (text) => Array.from(text.match(/\d/g) ?? [], Number);
const keyOf = (first, second) => `${first.join("")} ${second.join("")}`;

function chancesOf(outcomes, key) {
  const chances = new Map();
  for (const [first, second, chance] of outcomes)
    chances.set(key(first, second), (chances.get(key(first, second)) ?? 0) + chance);
  return chances;
}

function sampled(name, a, b, count, key = keyOf) {
  const [{ cross }, random] = [getCrossover(name), createRandom(1, name)];
  return range(count).map(() => key(...cross(a, b, random)));
}

/** Where there is one outcome, there is no distribution to test. */
const fits = (draws, chances) =>
  chances.size === 1 ? draws.every((draw) => chances.has(draw)) : fitsDistribution(draws, chances);

describe.each(crossoverNames)("%s", (name) => {
  it.each([
    ["01", "10"],
    ["201", "021"],
    ["3102", "3102"],
    ["20413", "12340"],
    ["41302", "43120"],
  ])("makes the pairs of children of its definition from %s and %s", (...parents) => {
    const [a, b] = parents.map(digits);
    expect(fits(sampled(name, a, b, 20_000), chancesOf(outcomesOf(name, a, b), keyOf))).toBe(true);
  });

  it("makes two new permutations at any length, from its seed alone, and leaves the parents", () => {
    for (const n of [0, 1, 2, 3, 15, 16, 17, 33, 100, 5]) {
      const [a, b] = [1, 2].map((seed) => Object.freeze(Array.from(randomPermutation(n, createRandom(seed, n)))));
      const [children, again] = range(2).map(() => getCrossover(name).cross(a, b, createRandom(n)));
      expect(children.map((child) => child.toSorted((x, y) => x - y))).toEqual([range(n), range(n)]);
      expect(new Set([a, b, ...children]).size).toBe(4);
      expect(again).toEqual(children);
    }
  });
});

it.each([
  ["er", "9108723645"],
  ["eer", "0867925413"],
])("%s leaves a dead end as its definition says", (name, other) => {
  const [a, b] = [range(10), digits(other)];
  const outcomes = outcomesOf(name, a, b);
  const first = (child) => child.join("");
  const isEdge = (x, y) => [a, b].some((p) => [1, 9].includes(Math.abs(p.indexOf(x) - p.indexOf(y))));
  expect(outcomes.some(([child]) => child.slice(1).some((element, k) => !isEdge(child[k], element)))).toBe(true);
  expect(fits(sampled(name, a, b, 20_000, first), chancesOf(outcomes, first))).toBe(true);
});

it.each([
  ["uobx", 1 / 2, (child, k) => child[k] === k],
  ["upmx", 1 / 3, (child, k) => child[k] === (k + 1) % 40],
])("%s chooses the late positions of long parents as often as the early ones", (name, chance, isChosen) => {
  const [a, b] = [range(40), range(40).map((k) => (name === "upmx" ? (k + 1) % 40 : 39 - k))];
  const children = sampled(name, a, b, 4000, (first) => first);
  for (const k of [0, 15, 16, 31, 32, 38])
    expect(Math.abs(children.filter((child) => isChosen(child, k)).length / 4000 - chance), k).toBeLessThan(0.05);
});

describe("the manual's worked examples", () => {
  const page = textOf("docs/crossovers.md");
  const [a, b] = /a = `(.*?)` and b = `(.*?)`/.exec(page).slice(1).map(digits);
  const rows = Array.from(page.matchAll(/^\| `(\w+)` \|[^|]*\|([^|]*)\| `(\d+)` `(\d+)` \|$/gm), (row) => row.slice(1));

  it("cover every crossover", () => {
    expect(rows.map(([name]) => name)).toEqual(crossoverNames);
  });

  it.each(rows)("show children that %s makes", (name, _, first, second) => {
    expect(sampled(name, a, b, 20_000)).toContain(keyOf(digits(first), digits(second)));
  });

  it.each(rows.filter(([name]) => name in FROM_ONE_DRAW))("name the draw of %s", (name, draw, ...children) => {
    const [, childOf] = FROM_ONE_DRAW[name];
    expect([childOf(a, b, digits(draw)), childOf(b, a, digits(draw))]).toEqual(children.map(digits));
  });
});

describe("getCrossover", () => {
  it("suggests a name", () => {
    expect(() => getCrossover("pmxx")).toThrow(/Unknown crossover "pmxx"\. .*pmx.*permscape list/);
  });

  it("refuses parents that are no permutations of one length", () => {
    const { cross } = getCrossover("ox");
    expect(() => cross([0, 0, 1], [0, 1, 2], createRandom(1))).toThrow(/The first parent/);
    expect(() => cross([0, 1, 2], [0, 1], createRandom(1))).toThrow(/The second parent/);
  });
});

const check = (cross, name = "mine", n = 6) => checkCrossover(crossoverModel({ name, cross }), n);
const reversed = (a, b) => [a.toReversed(), b.toReversed()];

describe("a user's crossover", () => {
  it("passes if it is sound, with arrays or typed arrays", () => {
    expect(check(reversed)).toEqual([]);
    expect(
      check((a, b, random) =>
        getCrossover("pmx")
          .cross(a, b, random)
          .map((p) => Int32Array.from(p)),
      ),
    ).toEqual([]);
  });

  it("can be the manual's", async () => {
    const code = blocks("docs/plugins.md", "js").find((block) => block.includes("cross("));
    const { default: recipe } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
    expect(check(recipe.cross)).toEqual([]);
    expect(recipe.cross(range(4), digits("3120"), { int: () => 1 })).toEqual([digits("0132"), digits("3102")]);
  });

  it.each([
    ["has no cross", undefined, /mine.*\{ name, cross\(a, b, random\) \}/],
    ["throws", () => JSON.parse("{"), /mine: cross\(.*JSON/],
    ["returns nothing", () => {}, /mine: cross\(.*returned undefined.*two children/],
    ["returns one child", (a) => a.toReversed(), /two children, as in \[first, second\]/],
    ["returns null for a child", (a) => [a, null], /mine: cross\(.*no permutation/],
    ["is async", async (a, b) => reversed(a, b), /returned a promise\. Remove async/],
    ["repeats an element", (a, b) => [a, b.map(() => 0)], /no permutation.*every element once/],
    ["makes a short child", (a, b) => [a.slice(1), b], /no permutation/],
    ["changes a parent", (a, b) => [b.fill(0), a], /mine: cross\(.*changed/],
  ])("is refused if it %s", (_, cross, message) => {
    expect(() => check(cross)).toThrow(message);
  });

  it("gets a warning if it ignores the seed, only copies, or takes a built-in name", () => {
    const own = createRandom(1);
    expect(check((a, b) => getCrossover("ox").cross(a, b, own))).toEqual([expect.stringContaining("same seed")]);
    expect(check((a, b) => [b, a])).toEqual([expect.stringContaining("copies of the parents")]);
    expect(check((a, b) => [b, a], "mine", 3)).toEqual([]);
    expect(check(reversed, "ox")).toEqual([expect.stringContaining("not the built-in one")]);
  });
});
