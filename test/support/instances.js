import { commonSubgraph, createRandom, euclideanTsp, flowShop, linearOrdering, qap, tsp } from "../../src/index.js";
import { range } from "./oracle.js";

export function matrix(rows, columns, entry) {
  return range(rows).map((i) => range(columns).map((j) => entry(i, j)));
}

function graph(vertices, density, random) {
  return {
    vertices,
    edges: range(vertices).flatMap((v) => range(v).flatMap((u) => (random.float() < density ? [[u, v]] : []))),
  };
}

function symmetric(rows) {
  return rows.map((row, i) => row.map((entry, j) => (i < j ? entry : rows[j][i])));
}

/** Seeded instances of every kind, with the traits that fast paths get wrong: signs, diagonals, fractions, size. */
export const KINDS = {
  tsp: (n, random) => tsp(symmetric(matrix(n, n, () => random.int(100)))),
  atsp: (n, random) => tsp(matrix(n, n, () => random.int(100) - 20)),
  points: (n, random) => euclideanTsp(matrix(n, 2, () => random.float())),
  qap: (n, random) =>
    qap(
      matrix(n, n, () => random.int(20) - 5),
      matrix(n, n, () => random.int(30) - 9),
    ),
  "wide qap": (n, random) =>
    qap(
      matrix(n, n, () => random.int(90_000)),
      matrix(n, n, () => random.int(90_000)),
    ),
  "real qap": (n, random) =>
    qap(
      matrix(n - 1, n - 1, () => random.float()),
      matrix(n, n, () => random.float() - 0.3),
    ),
  "sparse lcs": (n, random) => commonSubgraph(graph(n - 1, Math.min(0.5, 2.5 / n), random), graph(n, 0.4, random)),
  "dense lcs": (n, random) => commonSubgraph(graph(n, 0.6, random), graph(n, 0.5, random)),
  flowshop: (n, random) => flowShop(matrix(n, 3, () => random.int(50))),
  lop: (n, random) => linearOrdering(matrix(n, n, () => random.int(40) - 5)),
};

export const instance = (kind, n, seed = 1) => KINDS[kind](n, createRandom(seed, kind));

/** Property tests are seeded, so that a failure can be repeated. */
export const seeded = (numRuns) => ({ seed: 2022, numRuns });
