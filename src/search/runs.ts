import { keyOfSetUp, type SetUp } from "../algorithms/set-up.js";
import type { Runner } from "../engine/runner.js";
import type { ProblemModel } from "../problems/model.js";
import { packProblem } from "../readers/portable.js";
import { range, total } from "../stats/summary.js";
import { distinct } from "../support/grouping.js";
import { effortOfRun } from "./cost-model.js";
import { runsTogether } from "./interleaving.js";
import { packSetUp, type RunsInput, searchRuns } from "./runs-task.js";
import type { RunEnd } from "./searcher.js";

export type { RunEnd };

export interface RunInstance {
  readonly problem: ProblemModel;
  readonly seed: number;
  /** A cost that is known to be unbeatable. A run that reaches it may end there. */
  readonly goal?: number;
}

export interface RunOrder {
  readonly setUp: SetUp;
  readonly instance: RunInstance;
  /** Rising numbers of evaluations. The last is the run's length. */
  readonly readings: readonly number[];
  /** With the instance's seed, these labels fix its random numbers. */
  readonly stream: readonly (string | number)[];
  /** Keeps the best permutation of every reading, and not just of the last. */
  readonly keepsSolutions?: boolean;
}

/** Up to these efforts, runs stay on the calling thread. One run alone gains nothing from another thread. */
const [BRIEF_TOGETHER, BRIEF_ALONE] = [5e6, 2e8];
/** A larger instance takes long to lay out. */
const LARGEST_BRIEF = 100;

/** Two of a user's may share a name. */
const MODELS = ["operator", "crossover", "kick"] as const;

/** The index of the item that is like this one. It is added if there is none. */
function indexAmong<Item>(items: Item[], item: Item, isLike: (other: Item) => boolean): number {
  const index = items.findIndex(isLike);
  return index < 0 ? items.push(item) - 1 : index;
}

export function packRuns(given: readonly RunOrder[]): RunsInput {
  const [setUps, instances]: [SetUp[], RunInstance[]] = [[], []];
  const orders = given.map(({ setUp, instance, readings, stream, keepsSolutions }) => ({
    setUp: indexAmong(
      setUps,
      setUp,
      (other) => MODELS.every((key) => other[key] === setUp[key]) && keyOfSetUp(other) === keyOfSetUp(setUp),
    ),
    instance: indexAmong(
      instances,
      instance,
      ({ problem, seed, goal }) => problem === instance.problem && seed === instance.seed && goal === instance.goal,
    ),
    readings,
    stream,
    keepsSolutions,
  }));
  return {
    setUps: setUps.map(packSetUp),
    instances: instances.map(({ problem, seed, goal }) => ({ problem: packProblem(problem), seed, goal })),
    orders,
    tier: "kernel",
  };
}

function lengthOf({ readings }: RunOrder): number {
  return readings[readings.length - 1];
}

function areBrief(orders: readonly RunOrder[], problems: readonly ProblemModel[]): boolean {
  if (orders.length === 1) return !problems[0].program && lengthOf(orders[0]) * problems[0].effort < BRIEF_ALONE;
  const effortOf = (order: RunOrder): number =>
    effortOfRun(order.instance.problem, order.setUp, lengthOf(order), order.readings.length);
  return problems.every(({ data, n }) => data && n <= LARGEST_BRIEF) && total(orders.map(effortOf)) < BRIEF_TOGETHER;
}

/** Makes the runs, and gives their ends in the same order. Threads take them in that order too. */
export async function makeRuns(runner: Runner, label: string, orders: readonly RunOrder[]): Promise<RunEnd[]> {
  if (orders.length === 0) return [];
  const problems = distinct(orders.map(({ instance }) => instance.problem));
  return (await runner.run({
    label,
    task: searchRuns,
    input: packRuns(orders),
    units: orders.length,
    workPerUnit: 1,
    noun: "runs",
    together: runsTogether(problems, range(orders.map(lengthOf))[1]),
    brief: areBrief(orders, problems),
  })) as RunEnd[];
}
