// Holds each cell of the advice, and the first choice of each measure, against independent races of all single operators.
// Usage: node analyses/predictors.js [OPTIONS] [PROBLEM...]      analyses them, and generated instances up to 20 in all
//        node analyses/predictors.js [OPTIONS] --saved JSON...   judges what "permscape analyze --out" saved
//   --references DIR   keeps the races there, so that two builds can be held against the same ones
//   --evaluations N    the longest run (1e6)
//   --runs N           the runs of each operator in a race (10)
//   --threads N
import { parseArgs } from "node:util";
import { operatorNames } from "permscape";
import { rankSumTest } from "../dist/stats/rank-sum.js";
import { freshAnalyses, savedAnalyses } from "./predictors/analyses.js";
import { PREDICTORS } from "./predictors/first-choices.js";
import { referenceRaces } from "./predictors/references.js";

const LEVEL = 0.01;

const { values: flags, positionals: files } = parseArgs({
  options: {
    saved: { type: "boolean" },
    references: { type: "string" },
    evaluations: { type: "string", default: "1e6" },
    runs: { type: "string", default: "10" },
    threads: { type: "string" },
  },
  allowPositionals: true,
});
const shared = {
  evaluations: Number(flags.evaluations),
  threads: flags.threads === undefined ? undefined : Number(flags.threads),
};
const protocol = { ...shared, runs: Number(flags.runs), folder: flags.references };

const tally = Object.fromEntries(
  ["advice", ...Object.keys(PREDICTORS)].map((name) => [name, { cells: 0, "significantly worse": 0 }]),
);
const mixes = { advised: 0, "better mean than every single": 0, "significantly better": 0 };
let [instances, omitted, unjudged] = [0, 0, 0];
for await (const { label, problem, result } of flags.saved ? savedAnalyses(files) : freshAnalyses(files, shared)) {
  instances++;
  const advisedMixes = new Set(result.advice.map(({ operator }) => operator).filter((name) => name.includes("+")));
  const reference = await referenceRaces(problem, [...operatorNames, ...advisedMixes], {
    ...protocol,
    acceptTies: result.race.acceptTies,
  });
  const sign = result.sense === "min" ? 1 : -1;
  console.log(`${label}: ${result.advice.map(({ operator }) => operator).join(", ")}`);
  omitted += result.omittedCells.length;
  for (const { algorithm, evaluations, operator: advised } of result.advice) {
    const cells = reference.filter((cell) => cell.algorithm === algorithm && cell.evaluations === evaluations);
    const [best] = cells
      .filter(({ operator }) => !advisedMixes.has(operator))
      .toSorted((a, b) => sign * (a.mean - b.mean));
    // A small budget adds shorter lengths, which the reference need not have.
    if (!best || !cells.some(({ operator }) => operator === advised)) {
      unjudged++;
      continue;
    }
    const choices = Object.entries(PREDICTORS).map(([name, choose]) => [name, choose(result, evaluations)]);
    for (const [name, choice] of [["advice", advised], ...choices]) {
      const own = cells.find(({ operator }) => operator === choice);
      if (!own || name === undefined) continue;
      const [behind, differs] = [sign * (own.mean - best.mean), rankSumTest(own.values, best.values).p < LEVEL];
      tally[name].cells++;
      tally[name]["significantly worse"] += Number(differs && behind > 0);
      if (name !== "advice") continue;
      if (differs && behind > 0)
        console.log(
          `  ${algorithm} at ${evaluations}: ${advised} ends at ${own.mean}, and ${best.operator} at ${best.mean}`,
        );
      if (!advisedMixes.has(advised)) continue;
      mixes.advised++;
      mixes["better mean than every single"] += Number(behind < 0);
      mixes["significantly better"] += Number(differs && behind < 0);
    }
  }
}
console.log(
  `${instances} instances, with ${omitted} cells left out and ${unjudged} without a reference. Against the best single operator, at p < ${LEVEL}:`,
);
console.table(tally);
console.log("Cells in which a mix was advised:", mixes);
console.log(`Wrong cells of the advice: ${tally["advice"]["significantly worse"]} of ${tally["advice"].cells}`);
