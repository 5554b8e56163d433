import { BOTH_MOTIONS } from "../permutation/orbits.js";
import type { DistanceDefinition } from "./model.js";

const CARRY = 2 ** 52;

/** Sums a cost of each element's displacement. A sum past 2^53 is rounded once, at the end. O(n). */
function displacements(cost: (shift: number, n: number) => number): DistanceDefinition["ofRelative"] {
  return (relative) => {
    let carried = 0;
    let sum = 0;
    for (let i = 0; i < relative.length; i++) {
      sum += cost(Math.abs(relative[i] - i), relative.length);
      if (sum >= CARRY) {
        carried += CARRY;
        sum -= CARRY;
      }
    }
    return carried + sum;
  };
}

/** Spearman's footrule. [1 2 0] is 4 from the identity. */
export const deviation: DistanceDefinition = {
  name: "deviation",
  description: "Sum of the elements' displacements",
  family: "deviation",
  ofRelative: displacements((shift) => shift),
  max: (n) => Math.floor((n * n) / 2),
  invariantUnder: ["reflection"],
};

/** The sum in Spearman's rho. [1 2 0] is 6 from the identity. */
export const squaredDeviation: DistanceDefinition = {
  name: "squared-deviation",
  description: "Sum of the elements' squared displacements",
  family: "squared-deviation",
  ofRelative: displacements((shift) => shift * shift),
  max: (n) => Number((BigInt(n) ** 3n - BigInt(n)) / 3n),
  invariantUnder: ["reflection"],
};

/** Lee (1958). [1 2 0] is 3 from the identity. */
export const lee: DistanceDefinition = {
  name: "lee",
  description: "Sum of displacements, the shorter way round a circle",
  family: "lee",
  ofRelative: displacements((shift, n) => Math.min(shift, n - shift)),
  max: (n) => n * Math.floor(n / 2),
  invariantUnder: BOTH_MOTIONS,
};
