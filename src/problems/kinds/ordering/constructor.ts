import { flattened, type Matrix } from "../../given-matrix.js";
import { LARGEST_MATRIX } from "../../limits.js";
import type { Problem } from "../../model.js";
import { problemOfData } from "../../registry.js";

/** Linear ordering: the sum of weights[p[i]][p[j]] over i < j is maximised. */
export function linearOrdering(weights: Matrix, name = "lop"): Problem {
  const matrix = flattened("weights", weights, LARGEST_MATRIX);
  return problemOfData(name, { type: "lop", n: weights.length, matrix });
}
