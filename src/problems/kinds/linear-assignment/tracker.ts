import type { Move } from "../../../operators/move.js";
import type { Objective } from "../../objective.js";
import { StatelessTracker } from "../../trackers/stateless.js";

/** A changed position costs two look-ups. */
export class LinearTracker extends StatelessTracker {
  constructor(
    objective: Objective,
    private readonly cost: (position: number, element: number) => number,
  ) {
    super(objective);
  }

  change(move: Move): number {
    move.list();
    const { size, positions, sources } = move;
    const { p, cost } = this;
    let change = 0;
    for (let i = 0; i < size; i++) change += cost(positions[i], p[sources[i]]) - cost(positions[i], p[positions[i]]);
    return change;
  }

  effort(move: Move): number {
    move.list();
    return 6 * move.size;
  }
}
