// Whatever is in the registry is tried here, so a new kind needs only a family to be covered.
import { describe, expect, it } from "vitest";
import { createRandom, operatorNames, problemNames, randomPermutation } from "../../src/index.js";
import { Move } from "../../src/operators/move.js";
import { operatorModel } from "../../src/operators/registry.js";
import { KINDS, PROBLEM_KINDS } from "../../src/problems/kinds/registry.js";
import { trackerOf } from "../../src/problems/trackers/full.js";
import { builtInModel } from "../../src/readers/built-in.js";

it("no two kinds share a data type, and no two built-in problems a name", () => {
  expect(new Set(KINDS.map(({ type }) => type)).size).toBe(KINDS.length);
  expect(new Set(problemNames).size).toBe(problemNames.length);
});

it("every kind that stored results state is still known", () => {
  expect(PROBLEM_KINDS).toEqual(expect.arrayContaining(["tsp", "atsp", "qap", "lcs", "flowshop", "lop", "own"]));
});

describe.each(KINDS.flatMap(({ families, names }) => families.map(({ name }) => [name, names])))(
  "%s",
  (name, names) => {
    const n = 8;
    const model = builtInModel(name, { n });

    it("states a kind that its definition names, and has data that can cross to a worker", () => {
      expect(names).toHaveProperty(model.kind);
      expect(structuredClone(model.data)).toEqual(model.data);
    });

    it("prices every operator's moves as a full evaluation does", () => {
      const random = createRandom(1);
      const tracker = trackerOf(model);
      const move = new Move(n);
      for (const operator of operatorNames) {
        const mutation = operatorModel(operator);
        tracker.p.set(randomPermutation(n, random));
        let value = tracker.reset();
        for (let i = 0; i < 50; i++) {
          mutation.draw(move, tracker.p, random);
          value += tracker.change(move);
          tracker.apply(move);
          expect(value, operator).toBeCloseTo(model.value(tracker.p), 6);
        }
      }
    });

    it.runIf(model.symmetry)("gives equivalent permutations one value and one canonical form", () => {
      const { canonical, equivalents, mostEquivalents } = model.symmetry;
      const p = randomPermutation(n, createRandom(1));
      const all = equivalents(p);
      expect(all).toContainEqual(p);
      expect(all).toContainEqual(canonical(p));
      expect(all.length).toBeLessThanOrEqual(mostEquivalents);
      for (const same of all) {
        expect(model.value(same)).toBeCloseTo(model.value(p), 6);
        expect(canonical(same)).toEqual(canonical(p));
      }
    });
  },
);
