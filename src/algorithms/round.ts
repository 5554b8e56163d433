import type { Move } from "../operators/move.js";
import type { Neighbourhood } from "../operators/neighbourhood.js";
import type { Random } from "../random/random.js";
import { ShuffledRing } from "../random/shuffled-ring.js";

/** Distinct neighbours in one shuffled order, which starts again after the last. */
export class Round {
  readonly size: number;
  private readonly order: ShuffledRing;

  constructor(
    private readonly neighbourhood: Neighbourhood,
    random: Pick<Random, "int">,
  ) {
    this.size = neighbourhood.size;
    this.order = new ShuffledRing(Math.max(1, neighbourhood.indices), random);
  }

  /** Sets `move` to the next, of a round that is not empty. */
  next(move: Move): void {
    while (!this.neighbourhood.set(move, this.order.next()));
  }
}
