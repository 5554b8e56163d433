import type { Move } from "../../../operators/move.js";
import type { NeighbourLists } from "./graph.js";
import type { Objective } from "../../objective.js";
import { StatelessTracker } from "../../trackers/stateless.js";

/** A changed position costs the edges at its vertex. */
export class SubgraphTracker extends StatelessTracker {
  constructor(
    objective: Objective,
    private readonly smaller: NeighbourLists,
    private readonly adjacentInLarger: Uint8Array,
    private readonly perMatch: number,
  ) {
    super(objective);
  }

  change(move: Move): number {
    return this.perMatch * this.changeInSteps(move, this);
  }

  added(position: number, element: number): number {
    const { p, adjacentInLarger } = this;
    const { starts, neighbours } = this.smaller;
    const gained = element * p.length;
    const lost = p[position] * p.length;
    let matches = 0;
    for (let i = starts[position]; i < starts[position + 1]; i++) {
      const other = p[neighbours[i]];
      matches += adjacentInLarger[gained + other] - adjacentInLarger[lost + other];
    }
    return matches;
  }

  effort(move: Move): number {
    move.list();
    return move.size * (10 + (2.5 * this.smaller.neighbours.length) / this.p.length);
  }
}
