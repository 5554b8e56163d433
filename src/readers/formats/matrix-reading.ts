// What a square matrix means, whichever format it came in.
import { firstAsymmetry } from "../../problems/matrix.js";
import { quoted } from "../../support/errors.js";
import type { ReadingOptions } from "../options.js";
import type { Source } from "../text/source.js";
import type { Reading } from "../reading.js";
import { assignmentReading } from "./assignment-reading.js";
import { markMissing, tourOfDistances, triangleOf } from "./tour-distances.js";

function requireSymmetry(source: Source, n: number, matrix: Float64Array): void {
  const side = triangleOf(Infinity, matrix, n);
  if (side !== 0) {
    source.assume("The missing triangle mirrors the other");
    for (let i = 0; i < n; i++)
      for (let j = 0; j < n; j++) if (side * (j - i) > 0) matrix[i * n + j] = matrix[j * n + i];
  }
  const uneven = firstAsymmetry(matrix, n);
  if (!uneven) return;
  const [i, j] = uneven;
  const held = (entry: number): string => (entry === Infinity ? "no edge" : quoted(String(entry)));
  throw source.fault(
    undefined,
    `row ${i + 1}, column ${j + 1} holds ${held(matrix[i * n + j])} but its mirror holds ${held(matrix[j * n + i])}`,
    triangleOf(0, matrix, n) === 0
      ? "Make the matrix symmetric, or leave one triangle blank; if the direction matters, give --as atsp"
      : "One triangle is all zeros: add --missing=0 to mirror the other; if the direction matters, give --as atsp",
  );
}

function orderingOf(source: Source, n: number, matrix: Float64Array): Reading["content"] {
  for (let at = matrix.indexOf(Infinity); at >= 0; at = matrix.indexOf(Infinity, at)) {
    if (at % (n + 1) === 0) matrix[at] = 0;
    else {
      const cause = `row ${Math.floor(at / n) + 1}, column ${(at % n) + 1} is empty or holds no number`;
      throw source.fault(undefined, cause, "Fill in the whole matrix, since only a tour can have missing edges");
    }
  }
  return { type: "lop", n, matrix };
}

/** In `matrix`, which it keeps, `Infinity` is a missing entry. */
export function matrixReading(
  source: Source,
  n: number,
  matrix: Float64Array,
  { as, missing, sense }: ReadingOptions,
): Reading {
  if (as === "assignment") return assignmentReading(source, n, matrix, { missing, sense });
  if (as !== "tsp" && as !== "atsp" && as !== "lop") {
    const coordinates = n <= 3 ? "; for coordinates, add a header such as x,y" : "";
    throw source.fault(
      undefined,
      `a ${n} by ${n} matrix ${as ? `in this form cannot be read --as ${as}, but ` : ""}could be distances or an ordering problem, workers by tasks, or jobs by machines`,
      `Say which with --as tsp, --as atsp, --as lop, --as assignment, or --as flowshop and --rows${coordinates}`,
    );
  }
  if (as !== "lop") markMissing(source, matrix, n, missing);
  if (as === "tsp") requireSymmetry(source, n, matrix);
  source.assume("The diagonal is not part of the objective");
  return { format: "bare matrix", as, content: (as === "lop" ? orderingOf : tourOfDistances)(source, n, matrix) };
}
