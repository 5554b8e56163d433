import { range, sum } from "./oracle.js";

/** Weighted least squares on some columns, by Gauss and Jordan. The others stay at zero. */
function fitOn(columns, x, y, weights) {
  const product = (i, other) => sum(x.map((row, k) => weights[k] * row[i] * other(k)));
  const rows = columns.map((i) => [...columns.map((j) => product(i, (k) => x[k][j])), product(i, (k) => y[k])]);
  for (const pivot of rows.keys()) {
    const unit = rows[pivot].map((entry) => entry / rows[pivot][pivot]);
    for (const [i, row] of rows.entries())
      rows[i] = i === pivot ? unit : row.map((entry, j) => entry - row[pivot] * unit[j]);
  }
  return x[0].map((_, column) => rows[columns.indexOf(column)]?.at(-1) ?? 0);
}

/** Tries every set of columns, and keeps the closest fit that has no negative coefficient. */
export function nonNegativeFit(x, y, weights) {
  const columns = range(x[0].length);
  const errorOf = (fit) =>
    sum(x.map((row, k) => weights[k] * (y[k] - sum(row.map((value, i) => value * fit[i]))) ** 2));
  return range(2 ** columns.length)
    .map((set) =>
      fitOn(
        columns.filter((column) => (set >> column) & 1),
        x,
        y,
        weights,
      ),
    )
    .filter((fit) => fit.every((coefficient) => coefficient >= 0))
    .map((fit) => ({ fit, error: errorOf(fit) }))
    .toSorted((a, b) => a.error - b.error)[0].fit;
}
