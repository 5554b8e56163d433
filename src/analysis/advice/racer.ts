import { algorithmOf } from "../../algorithms/registry.js";
import { keyOfSetUp } from "../../algorithms/set-up.js";
import type { Runner } from "../../engine/runner.js";
import { costSign } from "../../problems/model.js";
import { makeRuns, type RunOrder } from "../../search/runs.js";
import { total } from "../../stats/summary.js";
import { distinct } from "../../support/grouping.js";
import { grouped, listInWords } from "../../support/words.js";
import type { End } from "../sampled/descents-task.js";
import type { Candidate, Instance, Purpose } from "./candidate.js";
import { type Allowance, Prices, readingsUpTo } from "./prices.js";

/** So many more runs of one candidate on one instance. */
export interface Order {
  readonly candidate: Candidate;
  readonly instance: Instance;
  readonly runs: number;
  /** Whether some of their solutions are kept, as those that good runs of this length reach. */
  readonly isTypical?: boolean;
}

/** A solution at which a run of so many evaluations ended. */
export interface Reached extends End {
  readonly evaluations: number;
}

const MOST_BEST_KEPT = 200;
const MOST_REACHED_EACH = 4;

export function ordersOn(instances: readonly Instance[], candidate: Candidate, runs: number): Order[] {
  return instances.map((instance) => ({ candidate, instance, runs }));
}

/** Makes the runs of every cell, and keeps the account of what they cost. */
export class Racer {
  readonly prices: Prices;
  left: number;
  /** For each instance: the best solutions of all, and some of each cell's best candidates. */
  readonly best: End[][];
  readonly reached: Reached[][];

  constructor(
    readonly instances: readonly Instance[],
    allowance: Allowance,
    private readonly runner: Runner,
  ) {
    this.prices = new Prices(instances, allowance);
    this.left = allowance.amount;
    this.best = instances.map(() => []);
    this.reached = instances.map(() => []);
  }

  priceOf(orders: readonly Order[]): number {
    return total(
      orders.map(
        ({ candidate, instance, runs }) => runs * this.prices.ofRun(candidate.setUp, candidate.evaluations, instance),
      ),
    );
  }

  /** The groups that `money` pays for, taken in turn, after the first `always`. */
  affordable(groups: readonly Order[][], money: number, always = 0): Order[] {
    return groups.flatMap((orders, i) => {
      const price = this.priceOf(orders);
      if (i >= always && price > money) return [];
      money -= price;
      return orders;
    });
  }

  /** Whether each of the candidate's runs there reached the best that any run has. */
  alwaysReachesBest(candidate: Candidate, instance: Instance): boolean {
    const least = this.leastCost(instance);
    return candidate.costs(instance).every((cost) => cost <= least + instance.problem.tolerance(least));
  }

  async run(purpose: Purpose, orders: readonly Order[]): Promise<void> {
    // The dearest go first, so that the threads end together.
    const dearness = (order: Order): number => this.priceOf([{ ...order, runs: 1 }]);
    const sorted = orders.filter(({ runs }) => runs > 0).toSorted((a, b) => dearness(b) - dearness(a));
    if (sorted.length === 0) return;
    const runs = sorted.flatMap(({ candidate, instance, runs: count }) => {
      const { setUp, evaluations } = candidate;
      const [readings, made] = [readingsUpTo(evaluations), candidate.runsOn(instance).length];
      const labels = ["advice", keyOfSetUp(setUp), evaluations, instance.number];
      return Array.from({ length: count }, (_, i): RunOrder => ({
        setUp,
        instance,
        readings,
        stream: [...labels, made + i],
      }));
    });
    const algorithms = distinct(sorted.map(({ candidate }) => algorithmOf(candidate.setUp.algorithm).words));
    const longest = Math.max(...sorted.map(({ candidate }) => candidate.evaluations));
    const all = await makeRuns(
      this.runner,
      `racing with ${listInWords(algorithms)} to ${grouped(longest)} evaluations`,
      runs,
    );
    for (const { candidate, instance, runs: count, isTypical } of sorted) {
      const { setUp, evaluations } = candidate;
      const ends = all.splice(0, count);
      this.left -= this.prices.settle(setUp, evaluations, instance, ends);
      for (const [i, { values, solutions }] of ends.entries()) {
        const curve = values.map((value) => costSign(instance.problem.sense) * value);
        const end = { solution: solutions[solutions.length - 1], value: values[values.length - 1] };
        candidate.record(instance, { purpose, curve, cost: curve[curve.length - 1] });
        this.keepIfBest(instance, end);
        if (isTypical && i < MOST_REACHED_EACH) this.reached[instance.number].push({ ...end, evaluations });
      }
    }
  }

  private leastCost({ number, problem }: Instance): number {
    const [first] = this.best[number];
    return first ? costSign(problem.sense) * first.value : Infinity;
  }

  private keepIfBest(instance: Instance, end: End): void {
    const { number, problem } = instance;
    const excess = costSign(problem.sense) * end.value - this.leastCost(instance);
    if (excess < -problem.tolerance(end.value)) this.best[number] = [];
    if (excess <= problem.tolerance(end.value) && this.best[number].length < MOST_BEST_KEPT)
      this.best[number].push(end);
  }
}
