// One step beyond the paper, on its four families at 10^6 evaluations: do its claims survive an EA that accepts ties,
// does a newer operator or a mix beat its best, and do the measured features agree with how it sorts the families?
// Usage: node analyses/beyond-the-paper.js [RUNS], which takes about 4 minutes on two cores for the default of 20.
import { fileURLToPath } from "node:url";
import { analyze, experiment, judgePaperClaims, loadResults, operatorNames } from "permscape";

/** @typedef {import("permscape").ExperimentResult} Cell */

const [evaluations, runs] = [1e6, Number(process.argv[2] ?? 20)];

/** What the paper takes each family to depend on, and the mixes that its leaders suggest. */
const BY_POSITION = { sorted: "absolute positions", mixes: ["swap+cycle:4", "swap+block-interchange"] };
const FAMILIES = {
  "random:tsp": { sorted: "edges", mixes: ["reversal+insertion", "reversal+or-opt"] },
  "random:qap": BY_POSITION,
  "random:lcs-random": BY_POSITION,
  "random:lcs-petersen": BY_POSITION,
};

const saved = (await loadResults(fileURLToPath(new URL("../reports/paper-experiments.json", import.meta.url)))).filter(
  (result) => result.command === "experiment",
);
const newer = operatorNames.filter((name) => !saved[0].operators.includes(name));

/** The saved runs, cut to this length and number, so that both rules are judged on the same instances. */
const strict = saved
  .filter((cell) => cell.algorithm === "ea" && cell.evaluations <= evaluations)
  .map((cell) => {
    const values = cell.values.slice(0, runs);
    return { ...cell, runs: values.length, values, mean: values.reduce((sum, value) => sum + value) / values.length };
  });
/** @type {Cell[]} */
const lenient = [];
for (const problem of Object.keys(FAMILIES))
  lenient.push(...(await experiment(problem, { algorithms: ["ea"], acceptTies: true, evaluations, runs })));

console.log(`The claims about the EA, on ${runs} runs of ${evaluations} evaluations`);
const [before, after] = [strict, lenient].map((cells) => judgePaperClaims(cells));
for (const [i, { claim, verdict, parts }] of after.entries()) {
  if (verdict === "untested") continue;
  console.log(`${i + 1}. ${claim}\n   Rejecting ties it ${before[i].verdict}, and accepting them it ${verdict}.`);
  for (const [k, part] of parts.entries()) {
    if (part.holds !== before[i].parts[k].holds)
      console.log(
        `   Now ${part.holds ? "true" : "false"} on ${part.problem}. ${part.figures} p = ${part.p.toPrecision(2)}`,
      );
  }
}
console.table(
  lenient
    .filter((cell) => cell.evaluations === evaluations && ["swap", "cycle:4"].includes(cell.operator))
    .map(({ problem, operator, mean }) => ({
      problem,
      operator,
      "rejecting ties": strict.findLast((cell) => cell.problem === problem && cell.operator === operator)?.mean,
      "accepting ties": mean,
    })),
);

const challenges = [];
for (const [problem, { mixes }] of Object.entries(FAMILIES)) {
  for (const algorithm of /** @type {const} */ (["ea", "sa"])) {
    const [{ operator: baseline }] = saved.filter(
      (cell) =>
        cell.problem === problem && cell.algorithm === algorithm && cell.evaluations === evaluations && cell.rank === 1,
    );
    // Another seed, since the saved runs picked the paper's best and so flatter it.
    const options = { algorithms: [algorithm], operators: [...newer, ...mixes], baseline, evaluations, runs, seed: 2 };
    const cells = (await experiment(problem, options)).filter((cell) => cell.evaluations === evaluations);
    const rivals = cells.filter(({ operator }) => operator !== baseline).toSorted((a, b) => a.mean - b.mean);
    challenges.push({
      problem,
      algorithm,
      "the paper's best": `${baseline} ${cells.find(({ operator }) => operator === baseline)?.mean}`,
      "best of the new": `${rivals[0].operator} ${rivals[0].mean}`,
      "significantly better (Holm)": rivals
        .filter(({ pHolm, effect }) => (pHolm ?? 1) < 0.05 && (effect ?? 0) > 0.5)
        .map(({ operator }) => operator)
        .join(", "),
    });
  }
}
console.table(challenges);

const features = [];
for (const [problem, { sorted }] of Object.entries(FAMILIES)) {
  const result = await analyze(problem, { operators: ["swap"], evaluations: 100, runs: 2, descents: 2 });
  const shares = Object.entries(result.features ?? {}).map(([name, { value }]) => [name, value?.toFixed(2)]);
  features.push({ problem, "the paper says": sorted, ...Object.fromEntries(shares) });
}
console.table(features);
