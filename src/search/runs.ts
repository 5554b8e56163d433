import type { SetUp } from "../algorithms/set-up.js";
import { toldValues } from "../algorithms/run.js";
import type { Runner } from "../engine/runner.js";
import type { Task } from "../engine/stage.js";
import type { ProblemModel } from "../problems/model.js";
import { checkSameValue } from "../problems/plugin/repeatable.js";
import { createXoshiro } from "../random/random.js";
import { packOperator, packProblem, unpackOperator, unpackProblem } from "../readers/portable.js";
import { total } from "../stats/summary.js";
import { effortOfRun } from "./cost-model.js";
import { type Asking, interleavable, runsTogether } from "./interleaving.js";
import { Searcher } from "./searcher.js";

export interface RunInstance {
  readonly problem: ProblemModel;
  readonly seed: number;
  /** A cost that is known to be unbeatable. */
  readonly goal?: number;
}

export interface RunOrder {
  readonly setUp: SetUp;
  readonly instance: RunInstance;
  readonly readings: readonly number[];
  readonly stream: readonly (string | number)[];
  readonly keepsSolutions?: boolean;
}

export interface RunEnd {
  values: number[];
  solutions: Int32Array[];
  calls: number;
  evaluations: number;
}

function pack(orders: readonly RunOrder[]) {
  const problems = [...new Set(orders.map(({ instance }) => instance.problem))];
  const operators = [...new Set(orders.map(({ setUp }) => setUp.operator))];
  return {
    problems: problems.map(packProblem),
    operators: operators.map(packOperator),
    orders: orders.map(({ setUp, instance, readings, stream, keepsSolutions }) => ({
      ...setUp,
      operator: operators.indexOf(setUp.operator),
      problem: problems.indexOf(instance.problem),
      seed: instance.seed,
      goal: instance.goal,
      readings,
      stream,
      keepsSolutions,
    })),
  };
}

export const orderedRuns: Task<ReturnType<typeof pack>, RunEnd> = {
  url: import.meta.url,
  name: "orderedRuns",
  async prepare(input) {
    const operators = await Promise.all(input.operators.map(unpackOperator));
    const problems: ProblemModel[] = [];
    for (const problem of input.problems) problems.push(await unpackProblem(problem));
    const searchers = new Map<string, Searcher>();
    function* endOf(order: (typeof input.orders)[number]): Asking<RunEnd> {
      const [problem, key] = [problems[order.problem], `${order.problem} ${order.goal}`];
      const searcher = searchers.get(key) ?? new Searcher(problem, "kernel", order.goal);
      searchers.set(key, searcher);
      const { algorithm, readings, acceptTies = false } = order;
      const random = createXoshiro(order.seed, ...order.stream);
      const made = yield* searcher.ask(algorithm, operators[order.operator], readings, acceptTies, random);
      const { bests, evaluations } = made;
      const values = bests.map((best) => (toldValues.get(best) ?? problem.value(best)) + 0);
      const last = bests.length - 1;
      if (!problem.data) checkSameValue(problem, bests[last], values[last], yield bests[last]);
      return { values, solutions: order.keepsSolutions ? bests : [bests[last]], calls: evaluations + 2, evaluations };
    }
    return interleavable((unit) => ({
      objective: problems[input.orders[unit].problem],
      asking: endOf(input.orders[unit]),
    }));
  },
};

export async function makeRuns(runner: Runner, label: string, orders: readonly RunOrder[]): Promise<RunEnd[]> {
  if (orders.length === 0) return [];
  const problems = [...new Set(orders.map(({ instance }) => instance.problem))];
  const lengths = orders.map(({ readings }) => readings[readings.length - 1]);
  const efforts = orders.map(({ instance, setUp, readings }, i) =>
    effortOfRun(instance.problem, setUp, lengths[i], readings.length),
  );
  return runner.run({
    label,
    task: orderedRuns,
    input: pack(orders),
    units: orders.length,
    workPerUnit: 1,
    noun: "runs",
    together: runsTogether(
      problems,
      lengths.reduce((a, b) => Math.max(a, b)),
    ),
    brief: problems.every(({ data, n }) => data && n <= 100) && total(efforts) < 5e6,
  });
}
