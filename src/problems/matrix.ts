import type { Random } from "../random/random.js";

/** An n by n matrix, by rows. */
export function matrixOf(n: number, entry: (row: number, column: number) => number): Float64Array {
  const matrix = new Float64Array(n * n);
  for (let row = 0; row < n; row++)
    for (let column = 0; column < n; column++) matrix[row * n + column] = entry(row, column);
  return matrix;
}

export function transposed(matrix: Float64Array, n: number): Float64Array {
  return matrixOf(n, (row, column) => matrix[column * n + row]);
}

/** The first pair whose two directions differ, if any. */
export function firstAsymmetry(matrix: Float64Array, n: number): [number, number] | undefined {
  for (let i = 0; i < n; i++)
    for (let j = i + 1; j < n; j++) if (matrix[i * n + j] !== matrix[j * n + i]) return [i, j];
  return undefined;
}

/** A copy with zeros on the diagonal, for problems that never use it. */
export function withoutDiagonal(matrix: Float64Array, n: number): Float64Array {
  const copy = matrix.slice();
  for (let i = 0; i < n; i++) copy[i * n + i] = 0;
  return copy;
}

/** Uniform whole numbers from 1 to `greatest`, with a zero diagonal. */
export function randomMatrix(n: number, greatest: number, random: Random): Float64Array {
  return matrixOf(n, (i, j) => (i === j ? 0 : 1 + random.int(greatest)));
}
