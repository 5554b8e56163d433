// Nanoseconds for one step, on this thread.
import { createRandom, getOperator, getProblem, randomPermutation } from "../dist/index.js";
import { operatorModel } from "../dist/operators/registry.js";
import { PAPER_EXPERIMENT_OPERATORS } from "../dist/paper/published/operators.js";
import { problemModel } from "../dist/problems/registry.js";
import { createXoshiro } from "../dist/random/random.js";
import { Searcher } from "../dist/search/searcher.js";
import { median, show } from "./measure.js";

/** @param {number} steps @param {() => unknown} run */
function nanosecondsEach(steps, run) {
  const times = Array.from({ length: 3 }, () => {
    const started = performance.now();
    run();
    return (1e6 * (performance.now() - started)) / steps;
  });
  return median(times);
}

/** The paper's runtime table: swap and cycle mutation should be flat in n, and the others linear. */
export function operators() {
  for (const name of ["swap", "cycle:4", "cycle-alpha:0.5", "insertion", "reversal", "scramble"]) {
    const [operator, random] = [getOperator(name), createRandom(1)];
    const times = [100, 1000, 10_000].map((n) => {
      const p = randomPermutation(n, random);
      const moves = name.startsWith("cycle") || name === "swap" ? 500_000 : 1e7 / n;
      return nanosecondsEach(moves, () => {
        for (let i = 0; i < moves; i++) operator.mutate(p, random);
      });
    });
    show(`${name}: ${times.map(Math.round).join(", ")} ns at n = 100, 1000, 10000`, times[2] / times[0], "x");
  }
}

export function annealing() {
  for (const [family, target] of Object.entries({ tsp: 95, qap: 600, "lcs-random": 310, "lcs-petersen": 90 })) {
    const problem = problemModel(getProblem(`random:${family}`));
    /** @param {import("../dist/engine/tier.js").Tier} tier @param {number} evaluations */
    const meanTime = (tier, evaluations) => {
      const searcher = new Searcher(problem, tier);
      const times = PAPER_EXPERIMENT_OPERATORS.map((name) =>
        nanosecondsEach(evaluations, () =>
          searcher.run("sa", operatorModel(name), [evaluations], false, createXoshiro(1)),
        ),
      );
      return times.reduce((sum, time) => sum + time) / times.length;
    };
    const [fast, full] = [meanTime("kernel", 1e6), meanTime("plain", 3e4)];
    show(`${family}, for each evaluation`, fast, "ns", target);
    show("  with full evaluation", full, "ns");
    show("  full over fast", full / fast, "x");
  }
}
