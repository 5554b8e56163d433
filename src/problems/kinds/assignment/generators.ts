import { inverse } from "../../../permutation/permutation.js";
import { type Random, randomPermutation } from "../../../random/random.js";
import { matrixOf, randomMatrix } from "../../matrix.js";
import type { AssignmentData } from "./data.js";

export function randomAssignment(n: number, random: Random): AssignmentData {
  return { type: "qap", n, a: randomMatrix(n, 50, random), b: randomMatrix(n, 50, random) };
}

/** Under `optimum`, the largest cost meets the smallest distance, the next the next, and so on. */
export function plantAssignment(costs: Float64Array, optimum: ArrayLike<number>): AssignmentData {
  const n = optimum.length;
  const facilityAt = inverse(optimum);
  const b = matrixOf(n, (x, y) => (x === y ? 0 : n * (n - 1) + 1 - costs[facilityAt[x] * n + facilityAt[y]]));
  return { type: "qap", n, a: costs, b };
}

/** The paper's QAP with a known optimum (section 3.3.2), at any size. */
export function plantedAssignment(n: number, random: Random): AssignmentData {
  const shuffled = randomPermutation(n * (n - 1), random);
  let used = 0;
  return plantAssignment(
    matrixOf(n, (i, j) => (i === j ? 0 : 1 + shuffled[used++])),
    randomPermutation(n, random),
  );
}
