import type { MoveListing, OperatorModel } from "../operators/model.js";
import type { Move } from "../operators/move.js";
import type { Random } from "../random/random.js";
import type { Position } from "./position.js";

// Each descent leaves `position` where it ends, and returns the number of moves that it made.

function comesBefore(p: Int32Array, q: Int32Array): boolean {
  const differing = p.findIndex((element, i) => element !== q[i]);
  return differing >= 0 && p[differing] < q[differing];
}

/** Takes the best neighbour each time; of equally good ones, the lexicographically first. */
export function bestImprovement(position: Position, listing: MoveListing, move: Move): number {
  const { p, objective } = position;
  const [best, candidate] = [p.slice(), p.slice()];
  const sweep = (visit: () => void): void => listing.forEach(p.length, move, visit);
  for (let moves = 0; ; moves++) {
    const { cost } = position;
    const tolerance = objective.tolerance(cost);
    let bestChange = 0;
    position.forEachChange(move, sweep, (change, copyMutant) => {
      if (change >= 0 || change > bestChange + tolerance) return;
      copyMutant(candidate);
      if (bestChange < 0 && change >= bestChange - tolerance && !comesBefore(candidate, best)) return;
      bestChange = change;
      best.set(candidate);
    });
    if (bestChange === 0) return moves;
    position.startAt(best);
    // Only rounding can have made that look better, and going on might never end.
    if (position.cost >= cost) return moves;
  }
}

/** Sweeps through the moves and takes each improvement at once, until a whole sweep finds none. */
export function firstImprovement(position: Position, listing: MoveListing, move: Move): number {
  let moves = 0;
  for (let before = Infinity; position.cost < before; position.recompute()) {
    before = position.cost;
    listing.forEach(position.p.length, move, () => {
      const change = position.change(move);
      if (change >= 0) return;
      position.take(move, change);
      moves++;
    });
  }
  return moves;
}

/** Tries random moves, for neighbourhoods too large to list. It stops early once a quarter of its tries fail in a row. */
export function randomImprovement(
  position: Position,
  operator: OperatorModel,
  move: Move,
  tries: number,
  random: Random,
): number {
  let moves = 0;
  for (let tried = 0, lastSuccess = 0; tried < tries && tried - lastSuccess < tries / 4; tried++) {
    operator.draw(move, position.p, random);
    const change = position.change(move);
    if (change >= 0) continue;
    position.take(move, change);
    lastSuccess = tried;
    moves++;
  }
  return moves;
}
