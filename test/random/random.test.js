import { describe, expect, it } from "vitest";
import {
  createRandom,
  insertionSample,
  poolSample,
  randomPermutation,
  reservoirSample,
  sample,
} from "../../src/index.js";
import { Xoshiro } from "../../src/random/random.js";
import { fitsDistribution, permutations, range } from "../support/oracle.js";

const equally = (outcomes) => new Map(outcomes.map((outcome) => [outcome, 1 / outcomes.length]));
const draws = (count, draw) => range(count).map(draw);

describe("the generator", () => {
  it("follows the recurrence of xoshiro128**", () => {
    const generator = new Xoshiro([1, 2, 3, 4]);
    expect(draws(4, () => generator.bits() >>> 0)).toEqual([11_520, 0, 5_927_040, 70_819_200]);
  });

  it("repeats for one seed and labels, and differs for any other", () => {
    const streams = [[1], [1], [2], [1, "a"], [1, "a", 1], [1, "a1"]].map((key) =>
      randomPermutation(30, createRandom(...key)).join(),
    );
    expect(streams[0]).toBe(streams[1]);
    expect(new Set(streams).size).toBe(5);
  });

  it("is not biased for a bound near 2^31", () => {
    const random = createRandom(3);
    expect(
      fitsDistribution(
        draws(30_000, () => random.int(3 * 2 ** 29) % 3),
        equally([0, 1, 2]),
      ),
    ).toBe(true);
  });

  it("shuffles uniformly", () => {
    const random = createRandom(4);
    expect(
      fitsDistribution(
        draws(12_000, () => randomPermutation(4, random).join()),
        equally(permutations(4).map(String)),
      ),
    ).toBe(true);
  });

  it("would be caught if it were biased", () => {
    const random = createRandom(5);
    expect(
      fitsDistribution(
        draws(30_000, () => random.int(31) % 3),
        equally([0, 1, 2]),
      ),
    ).toBe(false);
  });
});

describe.each(Object.entries({ reservoirSample, poolSample, insertionSample, sample }))("%s", (_, sampler) => {
  it.each([2, 3, 5])("draws every subset of %i among 7 equally often", (k) => {
    const random = createRandom(k);
    const subsets = range(128)
      .map((bits) => range(7).filter((i) => bits & (1 << i)))
      .filter((subset) => subset.length === k);
    expect(
      fitsDistribution(
        draws(14_000, () => sampler(7, k, random).toSorted().join()),
        equally(subsets.map(String)),
      ),
    ).toBe(true);
  });

  it("refuses more than there are", () => {
    expect(() => sampler(3, 4, createRandom(1))).toThrow(/k is 4/);
  });
});
