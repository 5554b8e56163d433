import { InputError, shown, wholeNumber } from "../support/errors.js";
import { paddedAssignment } from "./kinds/assignment/objective.js";
import { graphPair } from "./generators.js";
import { simpleGraph } from "./kinds/subgraph/graph.js";
import { LARGEST_ENTRY, LARGEST_MATRIX, LONGEST_PROBLEM } from "./limits.js";
import type { Graph, Problem, ProblemData } from "./model.js";
import { modelOfData, problemOfModel } from "./registry.js";

/** Rows of numbers, all of one length. */
export type Matrix = readonly ArrayLike<number>[];

function flattened(
  name: string,
  rows: Matrix,
  mostRows: number,
  columns?: number,
  least = -LARGEST_ENTRY,
): Float64Array {
  const height = wholeNumber(
    `The number of rows of ${name}`,
    Array.isArray(rows) ? rows.length : undefined,
    1,
    mostRows,
  );
  const width = columns ?? height;
  const uneven = rows.findIndex((row) => row?.length !== width);
  if (uneven >= 0)
    throw new InputError(`Row ${uneven} of ${name} does not have ${width} entries. Give rows of that length.`);
  return new Float64Array(height * width).map((_, at) => {
    const [row, column] = [Math.floor(at / width), at % width];
    const entry = rows[row][column];
    if (typeof entry === "number" && entry >= least && entry <= LARGEST_ENTRY) return entry;
    throw new InputError(
      `${name}[${row}][${column}] is ${shown(entry)}. Give a number from ${least} to ${LARGEST_ENTRY}.`,
    );
  });
}

function checkedGraph(name: string, graph: Graph): Graph {
  const vertices = wholeNumber(`${name}.vertices`, graph?.vertices, 1, LARGEST_MATRIX);
  if (!Array.isArray(graph.edges))
    throw new InputError(`${name}.edges is ${shown(graph.edges)}. Give an array of pairs.`);
  for (const edge of graph.edges as Graph["edges"])
    for (const end of [0, 1]) wholeNumber(`A vertex of ${name}`, edge?.[end], 0, vertices - 1);
  return simpleGraph(graph);
}

function problemOf(name: string, data: ProblemData): Problem {
  return problemOfModel(modelOfData(data, { name }));
}

/** The shortest closed tour under a matrix of distances, symmetric or not. Its diagonal is not used. */
export function tsp(distances: Matrix, name = "tsp"): Problem {
  const matrix = flattened("distances", distances, LARGEST_MATRIX);
  return problemOf(name, { type: "tour-matrix", n: distances.length, matrix });
}

/** The shortest closed tour of points in two or three dimensions, with unrounded distances. */
export function euclideanTsp(points: Matrix, name = "tsp"): Problem {
  const dimensions = points?.[0]?.length === 3 ? 3 : 2;
  const coordinates = flattened("points", points, LONGEST_PROBLEM, dimensions);
  return problemOf(name, {
    type: "tour-points",
    n: points.length,
    points: { dimensions, coordinates },
    metric: "UNROUNDED",
  });
}

/**
 * Quadratic assignment: facility i goes to location p[i], and the sum of flows[i][j] * distances[p[i]][p[j]]
 * is minimised. There may be more locations than facilities.
 */
export function qap(flows: Matrix, distances: Matrix, name = "qap"): Problem {
  const [a, b] = [flattened("flows", flows, LARGEST_MATRIX), flattened("distances", distances, LARGEST_MATRIX)];
  if (a.length > b.length)
    throw new InputError("There are more facilities than locations. Give the smaller matrix first.");
  return problemOf(name, paddedAssignment(a, b));
}

/** Vertex i of the smaller graph goes to vertex p[i] of the larger, and the edges that match are maximised. */
export function commonSubgraph(first: Graph, second: Graph, name = "lcs"): Problem {
  return problemOf(name, graphPair(checkedGraph("first", first), checkedGraph("second", second)));
}

/** The least makespan of a permutation flow shop. `times[job][machine]` is a processing time. */
export function flowShop(times: Matrix, name = "flowshop"): Problem {
  const machines = wholeNumber("The number of machines", times?.[0]?.length, 1);
  return problemOf(name, {
    type: "flowshop",
    n: times.length,
    machines,
    timesByJob: flattened("times", times, LONGEST_PROBLEM, machines, 0),
  });
}

/** Linear ordering: the sum of weights[p[i]][p[j]] over i < j is maximised. */
export function linearOrdering(weights: Matrix, name = "lop"): Problem {
  const matrix = flattened("weights", weights, LARGEST_MATRIX);
  return problemOf(name, { type: "lop", n: weights.length, matrix });
}
