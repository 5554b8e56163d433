// The paper's section 4. Usage: node analyses/paper-experiments.js [EVALUATIONS], where 1e7 is its full protocol.
import { experiment, formatResults } from "permscape";

const evaluations = Number(process.argv[2] ?? 1e4);
for (const problem of ["random:tsp", "random:qap", "random:lcs-random", "random:lcs-petersen"]) {
  console.log(formatResults(await experiment(problem, { evaluations }), "table", { details: true }));
}
