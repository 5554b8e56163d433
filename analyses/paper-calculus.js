// The paper's calculus table beside the exact values: at its own n = 10, and near the limit.
import { calculus, formatResults } from "permscape";

console.log(formatResults([...(await calculus({ n: 10 })), ...(await calculus({ n: 1000 }))]));
