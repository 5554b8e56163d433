import { BOTH_MOTIONS } from "../permutation/orbits.js";
import type { DistanceDefinition } from "./model.js";

/** Counts the neighbouring pairs of p that are not neighbours in q. O(n). */
function lostEdges(cyclic: boolean, directed: boolean): DistanceDefinition["ofRelative"] {
  return (relative) => {
    const n = relative.length;
    let lost = 0;
    for (let i = cyclic ? 0 : 1; i < n; i++) {
      const step = relative[i] - relative[i === 0 ? n - 1 : i - 1];
      const forward = step === 1 || (cyclic && step === 1 - n);
      const backward = step === -1 || (cyclic && step === n - 1);
      if (!forward && (directed || !backward)) lost++;
    }
    return lost;
  };
}

/** Ronald (1997). It is 0 between the rotations and reflections of a tour. */
export const cyclicEdge: DistanceDefinition = {
  name: "cyclic-edge",
  description: "Undirected edges of one closed tour that the other lacks",
  family: "cyclic-edge",
  counts: "edges",
  ofRelative: lostEdges(true, false),
  max: (n) => (n < 4 ? 0 : n === 4 ? 2 : n),
  invariantUnder: BOTH_MOTIONS,
};

/** Ronald (1997). [0 2 1 3] is 2 from the identity. */
export const acyclicEdge: DistanceDefinition = {
  name: "acyclic-edge",
  description: "Undirected edges of one open path that the other lacks",
  family: "acyclic-edge",
  ofRelative: lostEdges(false, false),
  max: (n) => (n < 3 ? 0 : n === 3 ? 1 : n - 1),
  invariantUnder: ["reflection"],
};

/** A tour and its reverse share no directed edge. */
export const cyclicRType: DistanceDefinition = {
  name: "cyclic-r-type",
  description: "Directed edges of one closed tour that the other lacks",
  family: "cyclic-r-type",
  ofRelative: lostEdges(true, true),
  max: (n) => (n < 3 ? 0 : n),
  invariantUnder: BOTH_MOTIONS,
};

/** [1 2 0] is 1 from the identity. */
export const rType: DistanceDefinition = {
  name: "r-type",
  description: "Directed edges of one open path that the other lacks",
  family: "r-type",
  ofRelative: lostEdges(false, true),
  max: (n) => Math.max(0, n - 1),
  invariantUnder: ["reflection"],
};
