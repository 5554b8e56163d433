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
import { type Allowance, Prices } from "./prices.js";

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
  /** What the races under way were given, and what is left of it. */
  purse = 0;
  left = 0;
  /** For each instance: the best solutions of all, and some of each cell's best candidates. */
  readonly best: End[][];
  readonly reached: Reached[][];

  constructor(
    readonly instances: readonly Instance[],
    allowance: Allowance,
    private readonly runner: Runner,
  ) {
    this.prices = new Prices(instances, allowance);
    this.best = instances.map(() => []);
    this.reached = instances.map(() => []);
  }

  /** Starts on the next share of the allowance. Calls that were saved are still there to spend; time is better saved. */
  open(share: number): void {
    const { amount, unit } = this.prices.allowance;
    this.purse = this.left = share * amount + (unit === "calls" ? this.left : 0);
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

  /**
   * Gives the `fewest` runs to as many groups of orders as the money allows, the cheapest first. The rest is shared by the
   * square roots of their prices, which makes the errors of their means least in all.
   */
  async spend(
    purpose: Purpose,
    groups: readonly Order[][],
    money: number,
    [fewest, most]: readonly number[],
  ): Promise<void> {
    const priced = groups.filter(({ length }) => length > 0).map((group) => ({ group, price: this.priceOf(group) }));
    const paid = priced
      .toSorted((a, b) => a.price - b.price)
      .filter(({ price }) => fewest * price <= money && (money -= fewest * price) >= 0);
    const orders = paid.flatMap(({ group, price }, i) => {
      const share = Math.sqrt(price) / total(paid.slice(i).map((later) => Math.sqrt(later.price)));
      const more = Math.max(0, Math.min(most - fewest, Math.floor((share * money) / price)));
      money -= more * price;
      return group.map((order) => ({ ...order, runs: fewest + more }));
    });
    await this.run(purpose, orders);
  }

  /** Whether a run has reached a cost that is known to be unbeatable. */
  isSolved(instance: Instance): boolean {
    return this.leastCost(instance) <= (instance.goal ?? -Infinity);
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
      const { setUp, evaluations, readings, stage } = candidate;
      const made = candidate.runsOn(instance).length;
      const labels = [stage, keyOfSetUp(setUp), evaluations, instance.number];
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

  leastCost({ number, problem }: Instance): number {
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
