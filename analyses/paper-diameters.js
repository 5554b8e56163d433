// The paper's diameter table, verified; then Cycle(5) and Cycle(6) up to n = 16, which it could only approximate.
import { diameter, formatResults } from "permscape";

/** @param {number} from @param {number} to */
const lengths = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => from + i);
const operators = ["cycle-alpha:0.5", "cycle:4", "cycle:3", "swap", "insertion", "reversal", "scramble"];

console.log(formatResults(await diameter({ n: lengths(2, 10), operators })));
console.log(formatResults(await diameter({ n: lengths(2, 16), operators: ["cycle:5", "cycle:6"] })));
