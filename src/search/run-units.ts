/** Units go through the operators, then the algorithms, then the runs, so that neighbours share an instance. */
export function unitOf(
  shape: { operators: readonly unknown[]; algorithms: readonly unknown[] },
  run: number,
  algorithm: number,
  operator: number,
): number {
  return (run * shape.algorithms.length + algorithm) * shape.operators.length + operator;
}
