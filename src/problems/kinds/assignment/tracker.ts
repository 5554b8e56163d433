import type { Move } from "../../../operators/move.js";
import { matrixOf } from "../../matrix.js";
import type { Objective } from "../../objective.js";
import { StatelessTracker } from "../../trackers/stateless.js";

/** A changed position costs one row and one column of each matrix. */
export class AssignmentTracker extends StatelessTracker {
  private readonly aColumns: Float64Array;
  private readonly bColumns: Float64Array;

  constructor(
    objective: Objective,
    private readonly a: Float64Array,
    private readonly b: Float64Array,
  ) {
    super(objective);
    const { n } = objective;
    this.aColumns = matrixOf(n, (i, j) => a[j * n + i]);
    this.bColumns = matrixOf(n, (i, j) => b[j * n + i]);
  }

  change(move: Move): number {
    return this.changeInSteps(move, this);
  }

  added(position: number, element: number): number {
    const { p, a, b, aColumns, bColumns } = this;
    const n = p.length;
    const row = position * n;
    const gained = element * n;
    const lost = p[position] * n;
    let sum = a[row + position] * (b[gained + element] - b[lost + p[position]]);
    for (let j = 0; j < n; j++) {
      if (j === position) continue;
      const other = p[j];
      sum +=
        a[row + j] * (b[gained + other] - b[lost + other]) +
        aColumns[row + j] * (bColumns[gained + other] - bColumns[lost + other]);
    }
    return sum;
  }

  effort(move: Move): number {
    move.list();
    return 4 * move.size * this.p.length;
  }
}
