import { algorithmOf } from "../../algorithms/registry.js";
import type { Runner } from "../../engine/runner.js";
import { costSign } from "../../problems/model.js";
import { packOperator, packProblem } from "../../readers/portable.js";
import { runsTogether } from "../../search/interleaving.js";
import { total } from "../../stats/summary.js";
import { distinct } from "../../support/grouping.js";
import { grouped } from "../../support/words.js";
import type { End } from "../sampled/descents-task.js";
import { AFTERWARDS, type Course, type Entry, FINAL } from "./entry.js";
import type { AdviceCell } from "./result.js";
import { type Allowance, Tariff } from "./tariff.js";
import { runTrials, type Trial } from "./trials-task.js";

/** So many more runs of one entry on one course. */
export interface Order {
  readonly entry: Entry;
  readonly course: Course;
  readonly runs: number;
}

/** A solution at which a run of so many evaluations ended. */
export interface Reached extends End {
  readonly evaluations: number;
}

const MOST_BEST_KEPT = 200;
const MOST_REACHED_EACH = 4;

/** Makes the runs of every cell, and keeps the account of what they cost. */
export class Arena extends Tariff {
  left: number;
  /** For each course: the best solutions of all, and some of each cell's finalists. */
  readonly best: End[][];
  readonly reached: Reached[][];

  constructor(
    override readonly courses: readonly Course[],
    allowance: Allowance,
    private readonly acceptTies: boolean,
    private readonly runner: Runner,
  ) {
    super(courses, allowance);
    this.left = allowance.amount;
    this.best = courses.map(() => []);
    this.reached = courses.map(() => []);
  }

  priceOf(cell: AdviceCell, orders: readonly Order[]): number {
    return total(orders.map(({ entry, course, runs }) => runs * this.price(cell, entry.operator, course)));
  }

  /** The least cost that any run has reached. */
  leastCost({ number, problem }: Course): number {
    const [first] = this.best[number];
    return first ? costSign(problem.sense) * first.value : Infinity;
  }

  async run(cell: AdviceCell, round: number, orders: readonly Order[]): Promise<void> {
    // The dearest go first, so that the threads end together.
    const priceOf = ({ entry, course }: Order): number => this.price(cell, entry.operator, course);
    const sorted = orders.filter(({ runs }) => runs > 0).toSorted((a, b) => priceOf(b) - priceOf(a));
    const operators = distinct(sorted.map(({ entry }) => entry.operator));
    const trials = sorted.flatMap(({ entry, course, runs }) => {
      const made = entry.costs(course, 0, AFTERWARDS).length;
      return Array.from({ length: runs }, (_, i): Trial => [
        operators.indexOf(entry.operator),
        course.number,
        made + i,
      ]);
    });
    const { algorithm, evaluations } = cell;
    const effort = total(sorted.map(({ entry, course, runs }) => runs * this.effortOf(entry.operator, course)));
    const outcomes = await this.runner.run({
      label: `racing with ${algorithmOf(algorithm).words} to ${grouped(evaluations)} evaluations`,
      task: runTrials,
      input: {
        algorithm,
        evaluations,
        courses: this.courses.map(({ problem, seed, goal }) => ({ problem: packProblem(problem), seed, goal })),
        operators: operators.map(packOperator),
        acceptTies: this.acceptTies,
        trials,
      },
      units: trials.length,
      workPerUnit: 1,
      noun: "runs",
      together: runsTogether(
        this.courses.map(({ problem }) => problem),
        evaluations,
      ),
      brief: this.courses.every(({ problem }) => problem.data && problem.n <= 100) && effort * evaluations < 5e6,
    });
    for (const { entry, course, runs } of sorted) {
      const ends = outcomes.splice(0, runs);
      for (const end of ends) {
        entry.record(course, round, costSign(course.problem.sense) * end.value);
        this.left -= this.costOf(end.evaluations, entry.operator, course);
        this.keepIfBest(course, end);
      }
      this.learn(
        cell,
        entry.operator,
        course,
        ends.map((end) => end.evaluations),
      );
      if (round === FINAL) this.keepReached(course, ends.slice(0, MOST_REACHED_EACH), evaluations);
    }
  }

  private keepIfBest(course: Course, { solution, value }: End): void {
    const { number, problem } = course;
    const excess = costSign(problem.sense) * value - this.leastCost(course);
    if (excess < -problem.tolerance(value)) this.best[number] = [];
    if (excess <= problem.tolerance(value) && this.best[number].length < MOST_BEST_KEPT)
      this.best[number].push({ solution, value });
  }

  private keepReached({ number }: Course, ends: readonly End[], evaluations: number): void {
    this.reached[number].push(...ends.map(({ solution, value }) => ({ solution, value, evaluations })));
  }
}
