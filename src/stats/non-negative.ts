// Least squares with no negative coefficient, for a few columns.

/** The weighted sums that a fit needs: X'X by rows, each followed by its entry of X'y. Those of samples add up. */
export type NormalEquations = Float64Array;

export function emptyEquations(columns: number): NormalEquations {
  return new Float64Array(columns * (columns + 1));
}

/** `row` holds the columns and then y. */
export function addRow(equations: NormalEquations, row: Float64Array, weight: number): void {
  const width = row.length;
  for (let i = 0; i < width - 1; i++) {
    const weighted = weight * row[i];
    for (let j = 0; j < width; j++) equations[i * width + j] += weighted * row[j];
  }
}

/** Equations in which some columns cannot be used, given that no column has a negative entry. */
export function withoutColumns(equations: NormalEquations, dropped: readonly boolean[]): NormalEquations {
  const width = dropped.length + 1;
  return equations.map((sum, at) => (at % width === width - 1 && dropped[Math.floor(at / width)] ? 0 : sum));
}

/** What must be added to the equations for `solution` to fit them exactly. */
export function shiftTowards(equations: NormalEquations, solution: readonly number[]): NormalEquations {
  const width = solution.length + 1;
  const shift = new Float64Array(equations.length);
  for (let at = width - 1; at < width * solution.length; at += width)
    shift[at] = solution.reduce((sum, value, j) => sum + value * equations[at - width + 1 + j], -equations[at]);
  return shift;
}

/** A column is left at zero when the others explain all of it but this share. */
const DEPENDENT = 1e-10;
const MOST_STEPS = 200;

/** The plain solution with all but the `free` columns at zero. */
function solveFor(equations: NormalEquations, columns: number, free: readonly number[]): number[] {
  const width = columns + 1;
  const rows = free.map((i) => [...free, columns].map((j) => equations[i * width + j]));
  const solution = Array.from({ length: columns }, () => 0);
  const isPivot = free.map((column, k) => {
    if (!(rows[k][k] > DEPENDENT * equations[column * width + column])) return false;
    for (const row of rows) {
      if (row === rows[k]) continue;
      const factor = row[k] / rows[k][k];
      for (let j = k; j < row.length; j++) row[j] -= factor * rows[k][j];
    }
    return true;
  });
  for (const [k, column] of free.entries()) if (isPivot[k]) solution[column] = rows[k][free.length] / rows[k][k];
  return solution;
}

/** The active-set method of Lawson and Hanson. */
export function solveNonNegative(equations: NormalEquations, columns: number): number[] {
  const width = columns + 1;
  let solution = solveFor(equations, columns, []);
  const pullOn = (i: number): number => {
    const target = equations[i * width + columns];
    const rest = solution.reduce((left, value, j) => left - value * equations[i * width + j], target);
    return solution[i] === 0 && rest > DEPENDENT * Math.abs(target) ? rest / Math.sqrt(equations[i * width + i]) : 0;
  };
  for (let step = 0; step < MOST_STEPS; step++) {
    const pulls = solution.map((_, i) => pullOn(i));
    const entering = pulls.indexOf(Math.max(...pulls));
    if (!(pulls[entering] > 0)) break;
    let free = [...solution.keys()].filter((i) => solution[i] > 0).concat(entering);
    let wanted = solveFor(equations, columns, free);
    if (!(wanted[entering] > 0)) break;
    // Goes towards the plain solution until a coefficient reaches zero, and drops that one.
    while (free.some((i) => wanted[i] < 0)) {
      const [from, to] = [solution, wanted];
      const reaches = from.map((value, i) => (to[i] < 0 ? value / (value - to[i]) : Infinity));
      const reach = Math.min(...reaches);
      solution = from.map((value, i) => Math.max(0, value + reach * (to[i] - value)));
      free = free.filter((i) => reaches[i] > reach);
      wanted = solveFor(equations, columns, free);
    }
    solution = wanted;
  }
  return solution;
}
