// What the entries of a table of distances mean: which are missing edges, and which look as if they were.
import type { MatrixTourData } from "../../problems/kinds/tour/data.js";
import { firstAsymmetry } from "../../problems/matrix.js";
import { penaliseMissing } from "../../problems/missing-edges.js";
import { grouped, plural } from "../../support/words.js";
import type { Source } from "../text/source.js";

/** Fewer unexplained zeros than this share of the edges are likely to be real. */
const MANY_ZEROS = 0.05;

function offDiagonal(matrix: Float64Array, n: number, visit: (entry: number, from: number, to: number) => void): void {
  for (let from = 0; from < n; from++)
    for (let to = 0; to < n; to++) if (from !== to) visit(matrix[from * n + to], from, to);
}

/** 1 if the upper triangle holds nothing but `value`, -1 if the lower does, and 0 if neither or both do. */
export function triangleOf(value: number, matrix: Float64Array, n: number): number {
  let [upper, lower] = [n > 2, n > 2];
  for (let i = 0; i < n && (upper || lower); i++) {
    for (let j = i + 1; j < n; j++) {
      upper &&= matrix[i * n + j] === value;
      lower &&= matrix[j * n + i] === value;
    }
  }
  return Number(upper) - Number(lower);
}

/** Makes `Infinity` of each edge of the length that the user calls missing. */
export function markMissing(source: Source, matrix: Float64Array, n: number, missing: number | undefined): void {
  if (missing === undefined) return;
  source.heed("missing");
  let count = 0;
  offDiagonal(matrix, n, (entry, from, to) => {
    if (entry !== missing) return;
    matrix[from * n + to] = Infinity;
    count++;
  });
  if (count === 0) source.warn(`--missing=${missing} has no effect, since no distance off the diagonal is ${missing}`);
}

/** Two stops at one address are as far as each other from the rest, which explains the zero between them. */
function unexplainedZeros(matrix: Float64Array, n: number): number {
  const isSamePlace = (one: number, other: number): boolean => {
    for (let step = 0; step < Math.min(n, 16); step++) {
      const third = (one + step) % n;
      if (third !== one && third !== other && matrix[one * n + third] !== matrix[other * n + third]) return false;
    }
    return true;
  };
  let count = 0;
  offDiagonal(matrix, n, (entry, from, to) => {
    if (entry === 0 && !isSamePlace(from, to)) count++;
  });
  return count;
}

/** The negative number that most negative entries share, if it looks like a mark: it is -1, or the only one. */
function negativeMark(matrix: Float64Array, n: number): { mark: number; count: number } | undefined {
  let [first, asFirst, minusOnes, negatives] = [0, 0, 0, 0];
  offDiagonal(matrix, n, (entry) => {
    if (entry >= 0) return;
    if (negatives++ === 0) first = entry;
    if (entry === first) asFirst++;
    if (entry === -1) minusOnes++;
  });
  if (2 * minusOnes > negatives) return { mark: -1, count: minusOnes };
  return negatives > 0 && asFirst === negatives ? { mark: first, count: negatives } : undefined;
}

function warnOfMarks(source: Source, matrix: Float64Array, n: number): void {
  const warn = (mark: number, count: number): void =>
    source.warn(
      `${mark} is read as a distance in ${plural(count, "place")} off the diagonal, so tours seek those edges out; if it means that there is no edge, give --missing=${mark}`,
    );
  const negative = negativeMark(matrix, n);
  if (negative) warn(negative.mark, negative.count);
  const side = triangleOf(0, matrix, n);
  if (side !== 0) {
    source.warn(
      `the ${side > 0 ? "upper" : "lower"} triangle is all zeros, so one direction of every edge is free; if the other triangle stands for both, give --as tsp --missing=0`,
    );
    return;
  }
  const zeros = unexplainedZeros(matrix, n);
  if (zeros > 2 && zeros >= MANY_ZEROS * n * (n - 1)) warn(0, zeros);
}

/** In `matrix`, which it keeps, `Infinity` is a missing edge. */
export function tourOfDistances(source: Source, n: number, matrix: Float64Array): MatrixTourData {
  for (let at = 0; at < matrix.length; at += n + 1) if (matrix[at] === Infinity) matrix[at] = 0;
  warnOfMarks(source, matrix, n);
  const missingEdges = penaliseMissing(matrix, n, !firstAsymmetry(matrix, n));
  if (!missingEdges) return { type: "tour-matrix", n, matrix };
  const { count, penalty } = missingEdges;
  source.warn(
    `${grouped(count)} ${count === 1 ? "edge is missing, and costs" : "edges are missing, and each costs"} a penalty of ${penalty}, more than any tour of real edges. FDC and autocorrelation then describe feasibility, not quality`,
  );
  return { type: "tour-matrix", n, matrix, missingEdges };
}
