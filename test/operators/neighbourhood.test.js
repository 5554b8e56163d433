import { isDeepStrictEqual } from "node:util";
import { describe, expect, it } from "vitest";
import { Round } from "../../src/algorithms/round.js";
import { createRandom, operatorNames } from "../../src/index.js";
import { mixOf } from "../../src/operators/mix.js";
import { Move } from "../../src/operators/move.js";
import { neighbourhoodOf } from "../../src/operators/neighbourhood.js";
import { operatorModel } from "../../src/operators/registry.js";
import { ShuffledRing } from "../../src/random/shuffled-ring.js";
import { range } from "../support/oracle.js";

const LISTING = operatorNames.filter((name) => operatorModel(name).patterns);

/** Every move that can be drawn, with repeats and the identity taken out. */
function bruteForce({ listing }, n) {
  const [move, all] = [new Move(n), new Set()];
  listing.forEach(n, move, () => all.add(move.toArrangement(n).join()));
  all.delete(range(n).join());
  return [...all].toSorted((a, b) => (a < b ? -1 : 1));
}

function roundsOf(operator, n, rounds, seed = 1) {
  const [round, move] = [new Round(neighbourhoodOf(operator, n), createRandom(seed)), new Move(n)];
  return range(rounds).map(() => range(round.size).map(() => (round.next(move), move.toArrangement(n).join())));
}

function isListedOnce(operator, n) {
  const [first, second] = roundsOf(operator, n, 2);
  return isDeepStrictEqual(first, second) && isDeepStrictEqual(first.toSorted(), bruteForce(operator, n));
}

const pluginOf = (name) => ({
  mutate() {},
  moves: (n) => [
    range(n),
    ...[0, 1].flatMap(() => bruteForce(operatorModel(name), n).map((p) => JSON.parse(`[${p}]`))),
  ],
});

describe("a round of neighbours", () => {
  it("is made for every operator whose neighbours do not grow like n!", () => {
    const wanted =
      "swap adjacent-swap insertion reversal prefix-reversal cycle:5 block-move block-interchange or-opt three-opt";
    expect(LISTING).toEqual(expect.arrayContaining(wanted.split(" ")));
  });

  it.each(LISTING)("has each of %s once, alone and in every pair, and then repeats", (name) => {
    const sizes = [2, 3, 4, 5, 6, 7, 9, 12];
    expect(sizes.filter((n) => !isListedOnce(operatorModel(name), n))).toEqual([]);
    const mixes = LISTING.filter((other) => other >= name).map((other) => operatorModel(`${name}+${other}`));
    expect(mixes.filter((mix) => ![3, 9].every((n) => isListedOnce(mix, n))).map((mix) => mix.name)).toEqual([]);
  });

  it("leaves out the segment moves that are long cycles", () => {
    expect(isListedOnce(operatorModel("three-opt+cycle:40+block-interchange"), 7)).toBe(true);
  });

  it.each(LISTING)("has each once where a plug-in repeats moves of %s", (name) => {
    const plugin = operatorModel(pluginOf("three-opt+block-interchange+cycle:4"));
    expect(isListedOnce(mixOf([plugin, operatorModel(name)]), 8)).toBe(true);
  });

  it("has the counts that are known for long permutations", () => {
    const sizeOf = (name) => neighbourhoodOf(operatorModel(name), 1000).size;
    expect(sizeOf("insertion")).toBe(999 ** 2);
    expect(sizeOf("swap+reversal")).toBe(1000 * 999 - 999 - 998);
    expect(sizeOf("block-move")).toBe((1001 * 1000 * 999) / 6);
  });

  it("is not made of what cannot be listed, or is too many", () => {
    const unlisted = ["scramble", "swap+cycle-alpha:0.5", "block-interchange", "cycle:4", "cycle:900", { mutate() {} }];
    expect(unlisted.filter((given) => neighbourhoodOf(operatorModel(given), 1000))).toEqual([]);
  });
});

describe("a shuffled ring", () => {
  it.each([1, 2, 3, 10, 1326, 70_001])("visits each of %d numbers once", (size) => {
    const ring = new ShuffledRing(size, createRandom(size));
    const seen = new Set(range(size).map(() => ring.next()));
    expect(range(size).every((number) => seen.has(number))).toBe(true);
  });

  it("begins with any two numbers about equally often", () => {
    const [size, random, counts] = [45, createRandom(1), new Map()];
    const [pairs, each] = [size * (size - 1), 20];
    for (let i = 0; i < each * pairs; i++) {
      const ring = new ShuffledRing(size, random);
      const pair = ring.next() * size + ring.next();
      counts.set(pair, (counts.get(pair) ?? 0) + 1);
    }
    const chiSquared = [...counts.values()].reduce((sum, count) => sum + (count - each) ** 2 / each, 0);
    expect(counts.size).toBe(pairs);
    expect(chiSquared / pairs).toBeLessThan(1.2);
  });
});
