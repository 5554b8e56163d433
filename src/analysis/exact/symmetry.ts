// The symmetries that shorten a pass over the cost atlas. Each is checked on the data, and none is taken on trust.
import type { DistinctMove } from "../../operators/move-set.js";
import type { AtlasLayout } from "../../permutation/atlas-layout.js";
import { type Motion, type Motions, orbitOf } from "../../permutation/orbits.js";
import { identity } from "../../permutation/permutation.js";
import { rank } from "../../permutation/rank.js";

function destinationsOf(motion: Motion, n: number): Int32Array {
  return identity(n).map((position) => (motion === "rotation" ? (position + 1) % n : n - 1 - position));
}

/** Those of the motions that keep every cost. With fractions, the tolerance for ties may run through an orbit. */
export function motionsOfCosts(layout: AtlasLayout, costs: Float64Array, motions: Motions): Motions {
  const { n, units, blocksPerUnit, lanes } = layout;
  return motions.filter((motion) => {
    for (let unit = 0, index = 0; unit < units; unit++) {
      const moved = layout.moveUnit(unit, destinationsOf(motion, n));
      const relabelled = lanes.relabelling(moved.lanesBy);
      for (let head = 0; head < blocksPerUnit; head++) {
        const target = (moved.unit * blocksPerUnit + moved.heads[head]) * lanes.count;
        for (let lane = 0; lane < lanes.count; lane++)
          if (costs[index++] !== costs[target + relabelled[lane]]) return false;
      }
    }
    return true;
  });
}

/** Those of the motions that turn each move into an equally likely one. */
export function motionsOfMoves(moves: readonly DistinctMove[], n: number, motions: Motions): Motions {
  if (motions.length === 0) return motions;
  const chances = new Map(moves.map(({ destinations, probability }) => [rank(destinations), probability]));
  const turned = new Int32Array(n);
  return motions.filter((motion) => {
    const to = destinationsOf(motion, n);
    return moves.every(({ destinations, probability }) => {
      for (let i = 0; i < n; i++) turned[to[i]] = to[destinations[i]];
      return chances.get(rank(turned)) === probability;
    });
  });
}

/** Motions carry whole blocks onto each other. For each of a unit's: the size of its orbit if it is the first of that, or else 0. */
export function blockWeights(layout: AtlasLayout, unit: number, motions: Motions): number[] {
  const { n, blocksPerUnit } = layout;
  const images = orbitOf(identity(n), motions).map((destinations) => layout.moveUnit(unit, destinations));
  return Array.from({ length: blocksPerUnit }, (_, head) => {
    const orbit = new Set(images.map((moved) => moved.unit * blocksPerUnit + moved.heads[head]));
    return Math.min(...orbit) === unit * blocksPerUnit + head ? orbit.size : 0;
  });
}
