import { BOTH_MOTIONS } from "../../../permutation/orbits.js";
import { canonicalTour, sameTours } from "../../../permutation/tours.js";
import type { Symmetry } from "../../objective.js";

export function tourSymmetry(n: number, undirected: boolean): Symmetry {
  return {
    canonical: (p) => canonicalTour(p, undirected),
    equivalents: (p) => sameTours(p, undirected),
    mostEquivalents: 2 * n,
    cyclic: true,
    motions: undirected ? BOTH_MOTIONS : ["rotation"],
  };
}
