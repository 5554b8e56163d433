// The analyses to judge, each with its instance: run now, or read from saved results.
import { basename } from "node:path";
import { analyze, loadProblem, loadResults } from "permscape";

/** @typedef {import("permscape").SearchAlgorithm} SearchAlgorithm */
/** @typedef {{ label: string, problem: import("permscape").Problem, result: import("permscape").Analysis<SearchAlgorithm> }} Case */

const GENERATED = { n: 24, seed: 101 };

/**
 * @param {readonly string[]} names @param {import("permscape").AnalyzeOptions<SearchAlgorithm>} options
 * @returns {AsyncGenerator<Case>}
 */
export async function* freshAnalyses(names, options) {
  for (const name of names) {
    const problem = await loadProblem(name, name.startsWith("random:") ? GENERATED : {});
    yield { label: basename(name), problem, result: await analyze(problem, options) };
  }
}

/** Each instance is read again, as its result says it was. @param {readonly string[]} files @returns {AsyncGenerator<Case>} */
export async function* savedAnalyses(files) {
  for (const file of files) {
    const results = (await loadResults(file)).filter((result) => result.command === "analyze");
    if (results.length === 0) throw new Error(`${file} holds no analysis. Save one with "permscape analyze --out".`);
    for (const result of results) {
      const { problem: name, kind, n, seed, as, readWith } = result;
      const { advice, omittedCells = [], safest = null } = result;
      if (!advice) throw new Error(`${file} holds no advice on ${name}. Analyse it again.`);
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
