import { InputError } from "../../../support/errors.js";
import { flattened, type Matrix } from "../../given-matrix.js";
import { LARGEST_MATRIX } from "../../limits.js";
import type { Problem } from "../../model.js";
import { problemOfData } from "../../registry.js";
import { paddedAssignment } from "./objective.js";

/**
 * Quadratic assignment: facility i goes to location p[i], and the sum of flows[i][j] * distances[p[i]][p[j]]
 * is minimised. There may be more locations than facilities.
 */
export function qap(flows: Matrix, distances: Matrix, name = "qap"): Problem {
  const [a, b] = [flattened("flows", flows, LARGEST_MATRIX), flattened("distances", distances, LARGEST_MATRIX)];
  if (a.length > b.length)
    throw new InputError("There are more facilities than locations. Give the smaller matrix first.");
  return problemOfData(name, paddedAssignment(a, b));
}
