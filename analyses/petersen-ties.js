// How much of swap's stagnation on G(25, 2) comes from the EA's rule that a mutant must be strictly better.
// Usage: node analyses/petersen-ties.js [EVALUATIONS]
import { experiment } from "permscape";

const evaluations = Number(process.argv[2] ?? 1e6);
/** @param {boolean} acceptTies */
const run = (acceptTies) =>
  experiment("random:lcs-petersen", { operators: ["swap", "cycle:4"], algorithms: ["ea"], evaluations, acceptTies });
const [strict, lenient] = [await run(false), await run(true)];

console.log("Mean unmatched edges of 75, over 50 instances");
console.table(
  strict.map((cell, i) => ({
    evaluations: cell.evaluations,
    operator: cell.operator,
    strict: Number(cell.mean.toFixed(1)),
    "accepting ties": Number(lenient[i].mean.toFixed(1)),
  })),
);

const [[swap, cycle], [lenientSwap, lenientCycle]] = [strict, lenient].map((cells) =>
  cells.slice(-2).map(({ mean }) => mean),
);
console.log(`Accepting ties removes ${Math.round(100 * (1 - lenientSwap / swap))}% of swap's remaining cost.`);
console.log(
  `The lead of cycle:4 over swap goes from ${(swap - cycle).toFixed(1)} edges to ${(lenientSwap - lenientCycle).toFixed(1)}.`,
);
