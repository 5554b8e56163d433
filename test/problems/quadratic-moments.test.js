import * as fc from "fast-check";
import { expect, it } from "vitest";
import { createRandom } from "../../src/index.js";
import { quadraticMoments } from "../../src/problems/quadratic-moments.js";
import { seeded } from "../support/instances.js";
import { permutations, range, sum } from "../support/oracle.js";

it("the moments of a quadratic form are exactly those of all its values", () => {
  const property = fc.property(fc.integer({ min: 1, max: 6 }), fc.nat(), (n, seed) => {
    const random = createRandom(seed);
    const [a, b] = [0, 1].map(() => Float64Array.from(range(n * n), () => random.int(19) - 6));
    const values = permutations(n).map(
      (p) => 5 + sum(range(n * n).map((at) => a[at] * b[p[Math.floor(at / n)] * n + p[at % n]])),
    );
    const [count, total, squares] = [values.length, sum(values), sum(values.map((value) => value ** 2))].map(BigInt);
    const { mean, variance } = quadraticMoments({ a, b, constant: 5 }, n);
    expect(mean.numerator * count).toBe(total * mean.denominator);
    expect(variance.numerator * count * count).toBe((squares * count - total * total) * variance.denominator);
  });
  fc.assert(property, seeded(30));
});
