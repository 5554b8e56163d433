// Times whole runs on this thread. Runs that are compared take turns, so that they meet the same load.
import { operatorModel } from "../dist/operators/registry.js";
import { createXoshiro } from "../dist/random/random.js";
import { resolveProblem } from "../dist/readers/resolve.js";
import { effortOfRun } from "../dist/search/cost-model.js";
import { answer } from "../dist/search/interleaving.js";
import { Searcher } from "../dist/search/searcher.js";
import { median, show } from "./measure.js";
import { REFERENCE_EVALUATIONS } from "./reference-program.js";

/** @typedef {import("../dist/algorithms/set-up.js").SetUp} SetUp */

const TURNS = 15;
/** The model's unit: annealing with swap on a tour of 70 cities takes 50. */
const UNIT = {
  searcher: new Searcher(await resolveProblem("random:tsp", { n: 70 })),
  setUp: /** @type {SetUp} */ ({ algorithm: "sa", operator: operatorModel("swap") }),
  effort: 50,
};

/** The nanoseconds of CPU time for an evaluation, in one run.
 * @param {Searcher} searcher @param {SetUp} setUp @param {number} seed
 */
export function nanoseconds(searcher, setUp, seed, evaluations = REFERENCE_EVALUATIONS) {
  const before = process.cpuUsage();
  answer([{ objective: searcher.problem, asking: searcher.run(setUp, [evaluations], createXoshiro(seed)) }]);
  const { user, system } = process.cpuUsage(before);
  return (1000 * (user + system)) / evaluations;
}

/** @param {(seed: number) => number} time */
export function inTurns(time, turns = TURNS) {
  return median(Array.from({ length: turns }, (_, seed) => time(seed)));
}

/** A run's modelled effort over its time. @param {Searcher} searcher @param {SetUp} setUp */
export function misfit(searcher, setUp, evaluations = REFERENCE_EVALUATIONS, turns = TURNS) {
  const overUnit = inTurns(
    (seed) => nanoseconds(searcher, setUp, seed, evaluations) / nanoseconds(UNIT.searcher, UNIT.setUp, seed),
    turns,
  );
  return effortOfRun(searcher.problem, setUp, evaluations, 1) / evaluations / (UNIT.effort * overUnit);
}

/** @param {string} what @param {number[]} misfits */
export function showMisfits(what, misfits) {
  show(`the model of effort, at its furthest from ${what}`, Math.max(...misfits.flatMap((x) => [x, 1 / x])), "x");
}
