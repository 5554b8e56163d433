// The analyses to judge, each with its instance: run now, or read from saved results.
import { basename } from "node:path";
import { analyze, loadProblem, loadResults } from "permscape";

/** @typedef {{ label: string, problem: import("permscape").Problem, result: import("permscape").Analysis }} Case */

const LEAST_INSTANCES = 20;
const FAMILIES = "atsp lcs-random lop flowshop tardiness route assignment qap tsp lcs-petersen".split(" ");
const SIZES = [24, 16];

/**
 * Generated instances make up the number of the files to 20.
 * @param {readonly string[]} files @param {import("permscape").AnalyzeOptions} options @returns {AsyncGenerator<Case>}
 */
export async function* freshAnalyses(files, options) {
  for (const file of files) {
    const problem = await loadProblem(file);
    yield { label: basename(file), problem, result: await analyze(problem, options) };
  }
  for (let i = 0; i < LEAST_INSTANCES - files.length; i++) {
    const [name, n] = [`random:${FAMILIES[i % FAMILIES.length]}`, SIZES[Math.floor(i / FAMILIES.length)]];
    const problem = await loadProblem(name, { n, seed: 101 + i });
    yield { label: `${name}, n = ${n}`, problem, result: await analyze(problem, options) };
  }
}

/** Each instance is read again, as its result says it was. @param {readonly string[]} files @returns {AsyncGenerator<Case>} */
export async function* savedAnalyses(files) {
  for (const file of files) {
    const results = (await loadResults(file)).filter((result) => result.command === "analyze");
    if (results.length === 0) throw new Error(`${file} holds no analysis. Save one with "permscape analyze --out".`);
    for (const result of results) {
      const { problem: name, kind, n, seed, as, readWith } = result;
      const { advice, omittedCells = [], safest } = result;
      if (!advice || !safest) throw new Error(`${file} holds no advice on ${name}. Analyse it again.`);
      const options = { seed, as, ...(name.startsWith("random:") && { n }), ...readWith };
      const problem = await loadProblem(name, /** @type {import("permscape").ProblemOptions} */ (options));
      if (problem.n !== n || problem.evaluate(result.best.solution) !== result.best.value)
        throw new Error(`${name} is no longer the instance that ${file} is about. Analyse it again.`);
      yield {
        label: `${basename(name)} (${kind}, n = ${n})`,
        problem,
        result: { ...result, advice, omittedCells, safest },
      };
    }
  }
}
