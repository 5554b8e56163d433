import type { CycleTypeAtlas } from "../../distances/cycle-based.js";
import { classSize, type CycleType, cycleTypes } from "../../permutation/cycle-types.js";

/** Counts of permutations are exact in doubles up to 18!. */
export const LONGEST_TYPE_SEARCH = 18;

/** The characters of the symmetric group, by the Murnaghan-Nakayama rule on an abacus of beads. */
function charactersOf(types: readonly CycleType[]): bigint[][] {
  const known = new Map<string, number>();
  const character = (beads: number[], cycles: CycleType): number => {
    if (cycles.length === 0) return 1;
    const key = `${beads.join()}|${cycles.join()}`;
    let sum = known.get(key);
    if (sum !== undefined) return sum;
    sum = 0;
    for (const [i, bead] of beads.entries()) {
      const landing = bead - cycles[0];
      if (landing < 0 || beads.includes(landing)) continue;
      const jumped = beads.filter((other) => other > landing && other < bead).length;
      sum +=
        (jumped % 2 === 0 ? 1 : -1) *
        character(
          beads.with(i, landing).toSorted((a, b) => b - a),
          cycles.slice(1),
        );
    }
    known.set(key, sum);
    return sum;
  };
  return types.map((shape) => {
    const beads = shape.map((part, i) => part + shape.length - 1 - i);
    return types.map((type) => BigInt(character(beads, type)));
  });
}

const charactersByLength: bigint[][][] = [];

/**
 * The true edit distance of every cycle type, by breadth-first search over the partitions of n.
 * Frobenius's formula counts the ways to write a type as a product of so many moves, so each level
 * costs one pass over the characters, however many moves there are.
 */
export function searchCycleTypes(n: number, isMove: (type: CycleType) => boolean): CycleTypeAtlas {
  const types = cycleTypes(n);
  const characters = (charactersByLength[n] ??= charactersOf(types));
  const movesOfType = types.map((type) => (isMove(type) ? classSize(type) : 0n));
  const eigenvalues = characters.map(
    (row) => row.reduce((sum, value, type) => sum + value * movesOfType[type], 0n) / row[0],
  );
  const distances: Record<string, number> = {};
  for (let level = 0; Object.keys(distances).length < types.length; level++) {
    if (level >= Math.max(n, 1)) throw new Error("The moves do not reach every cycle type.");
    const weights = characters.map((row, shape) => row[0] * eigenvalues[shape] ** BigInt(level));
    for (const [column, type] of types.entries()) {
      const products = characters.reduce((sum, row, shape) => sum + weights[shape] * row[column], 0n);
      if (products > 0n) distances[type.join()] ??= level;
    }
  }
  return distances;
}
