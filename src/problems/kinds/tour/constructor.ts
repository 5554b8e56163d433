import { flattened, type Matrix } from "../../given-matrix.js";
import { LARGEST_MATRIX, LONGEST_PROBLEM } from "../../limits.js";
import type { Problem } from "../../model.js";
import { problemOfData } from "../../registry.js";

/** The shortest closed tour under a matrix of distances, symmetric or not. Its diagonal is not used. */
export function tsp(distances: Matrix, name = "tsp"): Problem {
  const matrix = flattened("distances", distances, LARGEST_MATRIX);
  return problemOfData(name, { type: "tour-matrix", n: distances.length, matrix });
}

/** The shortest closed tour of points in two or three dimensions, with unrounded distances. */
export function euclideanTsp(points: Matrix, name = "tsp"): Problem {
  const dimensions = points?.[0]?.length === 3 ? 3 : 2;
  const coordinates = flattened("points", points, LONGEST_PROBLEM, dimensions);
  return problemOfData(name, {
    type: "tour-points",
    n: points.length,
    points: { dimensions, coordinates },
    metric: "UNROUNDED",
  });
}
