// Nanoseconds for one step, on this thread.
import { join } from "node:path";
import { createRandom, getOperator, getProblem, randomPermutation } from "../dist/index.js";
import { operatorModel } from "../dist/operators/registry.js";
import { PAPER_EXPERIMENT_OPERATORS } from "../dist/paper/operators.js";
import { problemModel } from "../dist/problems/registry.js";
import { createXoshiro } from "../dist/random/random.js";
import { resolveProblem } from "../dist/readers/resolve.js";
import { effortPerEvaluation } from "../dist/search/cost-model.js";
import { answer } from "../dist/search/interleaving.js";
import { Searcher } from "../dist/search/searcher.js";
import { instance, median, show } from "./measure.js";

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

/** @param {Searcher} searcher @param {import("../dist/operators/model.js").OperatorModel} operator @param {number} evaluations */
function anneal(searcher, operator, evaluations) {
  const asking = searcher.run({ algorithm: "sa", operator }, [evaluations], createXoshiro(1));
  answer([{ objective: searcher.problem, asking }]);
}

function paperFamilies() {
  for (const [family, target] of Object.entries({ tsp: 95, qap: 600, "lcs-random": 310, "lcs-petersen": 90 })) {
    const problem = problemModel(getProblem(`random:${family}`));
    /** @param {import("../dist/engine/tier.js").Tier} tier @param {number} evaluations */
    const meanTime = (tier, evaluations) => {
      const searcher = new Searcher(problem, tier);
      const times = PAPER_EXPERIMENT_OPERATORS.map((name) =>
        nanosecondsEach(evaluations, () => anneal(searcher, operatorModel(name), evaluations)),
      );
      return times.reduce((sum, time) => sum + time) / times.length;
    };
    const [fast, full] = [meanTime("kernel", 1e6), meanTime("plain", 3e4)];
    show(`${family}, for each evaluation`, fast, "ns", target);
    show("  with full evaluation", full, "ns");
    show("  full over fast", full / fast, "x");
  }
}

/** @param {string} file @param {string} family @param {number} n */
async function publicProblem(file, family, n, member = "") {
  const { name, args } = instance(file, family, n);
  const problem = await (args.length === 1 ? resolveProblem(`${args[0]}${member}`) : resolveProblem(family, { n }));
  return { name: name + member, problem };
}

/** @typedef {Awaited<ReturnType<typeof publicProblem>>} Named */

/** One run at each call, of which it keeps the quickest. @param {Named} named @param {string} operatorName */
function stopwatch({ name, problem }, operatorName) {
  const [searcher, operator, evaluations] = [new Searcher(problem), operatorModel(operatorName), 200_000];
  return {
    label: `${name}, ${operatorName}`,
    effort: effortPerEvaluation(problem, { algorithm: "sa", operator }),
    nanoseconds: Infinity,
    run() {
      const started = performance.now();
      anneal(searcher, operator, evaluations);
      this.nanoseconds = Math.min(this.nanoseconds, (1e6 * (performance.now() - started)) / evaluations);
    },
  };
}

/** Ratios carry over between machines better than times do. The runs take turns, so that all meet the same load. */
async function beyondThePaper() {
  const st70 = await publicProblem("tsplib/st70.tsp", "random:tsp", 70);
  const tai40a = await publicProblem("qaplib/tai40a.dat", "random:qap", 40);
  const ordering = await publicProblem("lop/N-be75eec", "random:lop", 50);
  const shop = await publicProblem("flowshop/tai20_10.txt", "random:flowshop", 20, "#1");
  const late = { name: "random:tardiness", problem: await resolveProblem("random:tardiness") };
  const single = await publicProblem("tardiness/wt40.txt", "random:one-machine", 40, "#1");
  const towns = {
    name: "towns.csv",
    problem: await resolveProblem(join(import.meta.dirname, "../analyses/towns.csv")),
  };
  const [swap, insertion] = [stopwatch(st70, "swap"), stopwatch(tai40a, "insertion")];
  const rows = [
    ...["block-move", "or-opt", "three-opt", "reversal+block-move"].map((name) => ({
      watch: stopwatch(st70, name),
      base: swap,
      target: 2,
    })),
    { watch: stopwatch(towns, "insertion"), base: swap, target: 1.5 },
    { watch: stopwatch(ordering, "insertion"), base: swap, target: 2 },
    { watch: stopwatch(shop, "insertion"), base: swap, target: 6 },
    { watch: stopwatch(late, "insertion"), base: swap, target: 6 },
    { watch: stopwatch(single, "insertion"), base: swap, target: 4 },
    { watch: stopwatch(tai40a, "block-move"), base: insertion, target: 2.5 },
  ];
  const watches = [swap, insertion, ...rows.map(({ watch }) => watch)];
  for (let round = 0; round < 15; round++) for (const watch of watches) watch.run();
  for (const { label, nanoseconds } of [swap, insertion]) show(label, nanoseconds, "ns");
  for (const { watch, base, target } of rows)
    show(`${watch.label}, over ${base.label}`, watch.nanoseconds / base.nanoseconds, "x", target);
  const misfits = watches.map(({ effort, nanoseconds }) => effort / 50 / (nanoseconds / swap.nanoseconds));
  show("the model of effort, at its furthest from these", Math.max(...misfits.flatMap((x) => [x, 1 / x])), "x");
}

export async function annealing() {
  paperFamilies();
  await beyondThePaper();
}
