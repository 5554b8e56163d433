// What a square matrix means, whichever format it came in.
import { firstAsymmetry } from "../../problems/matrix.js";
import type { ProblemData } from "../../problems/model.js";
import { quoted } from "../../support/errors.js";
import type { ReadingOptions } from "../options.js";
import type { Source } from "../text/source.js";
import type { MatrixKind, Reading } from "../reading.js";

const DATA_OF_MATRIX: Record<MatrixKind, (n: number, matrix: Float64Array) => ProblemData> = {
  tsp: (n, matrix) => ({ type: "tour-matrix", n, matrix }),
  atsp: (n, matrix) => ({ type: "tour-matrix", n, matrix }),
  lop: (n, matrix) => ({ type: "lop", n, matrix }),
};

export function matrixReading(source: Source, n: number, matrix: Float64Array, { as }: ReadingOptions): Reading {
  if (!as) {
    const coordinates = n <= 3 ? "; for coordinates, add a header such as x,y" : "";
    throw source.fault(
      undefined,
      `a ${n} by ${n} matrix could be distances or an ordering problem`,
      `Say which with --as tsp, --as atsp or --as lop${coordinates}`,
    );
  }
  const uneven = as === "tsp" && firstAsymmetry(matrix, n);
  if (uneven) {
    const [i, j] = uneven;
    const cause = `row ${i + 1}, column ${j + 1} holds ${quoted(String(matrix[i * n + j]))} but its mirror holds ${quoted(String(matrix[j * n + i]))}`;
    throw source.fault(
      undefined,
      cause,
      "Make the matrix symmetric, or leave one triangle blank; if the direction matters, give --as atsp",
    );
  }
  source.assume("The diagonal is not part of the objective");
  return { format: "bare matrix", as, content: DATA_OF_MATRIX[as](n, matrix) };
}
