import { standardScore } from "../../stats/stratified.js";
import type { Arena, Order } from "./arena.js";
import { byMeanRank, CHALLENGE, type Course, type Entry, FINAL, strataOf } from "./entry.js";
import { judge } from "./judge.js";
import type { AdviceCell } from "./result.js";

export const FIRST_RUNS = 3;
/** The most runs of one candidate on one course in screening, and again in the final. */
export const DEFAULT_RUNS = 24;
/** The least that decides a cell: so many runs of each of two candidates, half of them fresh. */
export const FEWEST_RUNS = 4;

const MOST_FINALISTS = 4;
/** Fewer finalists are taken where they would get fewer runs than this. */
const FAIR_FINAL = 8;
/** The shares of a cell's allowance that the first round, all screening, and screening and the final may take. */
const [FIRST_ROUND_SHARE, SCREENING_SHARE, FINAL_SHARE] = [0.4, 0.6, 0.92];
/** In standard errors. It only steers the runs, and certifies nothing. */
const CLEARLY_BEHIND = 2.45;
const FRONT = 3;

/** The race of one cell: rounds of screening that drop the clearly worse, and then fresh runs of the finalists. */
export class Heat {
  private readonly courses: readonly Course[];
  private readonly leftAtStart: number;
  /** Best first. `contenders` run on every course, and each of `locals` on the one course where it does well. */
  private contenders: Entry[];
  private locals: { entry: Entry; course: Course }[];

  /** `field` is in the order of promise, which also settles ties. */
  constructor(
    private readonly arena: Arena,
    private readonly cell: AdviceCell,
    private readonly field: readonly Entry[],
    private readonly allowance: number,
    private readonly mostRuns: number,
  ) {
    this.courses = arena.courses;
    this.leftAtStart = arena.left;
    this.contenders = field.filter(({ courses }) => courses.length === this.courses.length);
    this.locals = field
      .filter((entry) => !this.contenders.includes(entry))
      .flatMap((entry) => entry.courses.map((course) => ({ entry, course })));
  }

  /** One round alone, which shows roughly where each candidate stands. */
  async scout(): Promise<void> {
    await this.screen(0, this.share(FIRST_RUNS), 1);
  }

  /** The allowance must cover FEWEST_RUNS of the first two of the field. */
  async run(): Promise<void> {
    if (this.field.length > 1) {
      const isRich =
        this.priceOf(this.contenders.slice(0, FRONT), this.share(FIRST_RUNS)) <= this.leftOf(FIRST_ROUND_SHARE);
      let runs = this.share(isRich ? FIRST_RUNS : FEWEST_RUNS / 2);
      await this.screen(0, runs, FIRST_ROUND_SHARE);
      for (let round = 1; runs < this.mostRuns && this.isWorthScreening(round); round++) {
        const more = Math.min(runs, this.mostRuns - runs);
        if (this.priceOf(this.contenders.slice(0, FRONT), more) > this.leftForScreening(SCREENING_SHARE)) break;
        await this.screen(round, more, SCREENING_SHARE);
        runs += more;
      }
    }
    const runs = await this.final();
    await this.challenge(runs);
  }

  /** Each course's part of so many runs. */
  private share(runs: number): number {
    return Math.min(this.mostRuns, Math.ceil(runs / this.courses.length));
  }

  private leftOf(share: number): number {
    return Math.min(this.arena.left, share * this.allowance - (this.leftAtStart - this.arena.left));
  }

  /** The least final must remain paid for. */
  private leftForScreening(share: number): number {
    const final = this.priceOf(this.contenders.slice(0, 2), this.share(FEWEST_RUNS / 2));
    return Math.min(this.leftOf(share), this.arena.left - final);
  }

  private orders(entries: readonly Entry[], runs: number): Order[] {
    return entries.flatMap((entry) => this.courses.map((course) => ({ entry, course, runs })));
  }

  private priceOf(entries: readonly Entry[], runs: number): number {
    return this.arena.priceOf(this.cell, this.orders(entries, runs));
  }

  /** The groups that `money` pays for, taken in turn, after the first `always`. */
  private affordable(groups: readonly Order[][], money: number, always = 0): Order[] {
    return groups.flatMap((orders, i) => {
      const price = this.arena.priceOf(this.cell, orders);
      if (i >= always && price > money) return [];
      money -= price;
      return orders;
    });
  }

  /** The first contenders come before the locals, and those before the other contenders. */
  private groups(contenders: readonly Entry[], runs: number, front: number): Order[][] {
    const groups = contenders.map((entry) => this.orders([entry], runs));
    return groups.toSpliced(front, 0, ...this.locals.map((local) => [{ ...local, runs }]));
  }

  private async screen(round: number, runs: number, share: number): Promise<void> {
    const always = Math.min(2, this.contenders.length);
    const orders = this.affordable(this.groups(this.contenders, runs, FRONT), this.leftForScreening(share), always);
    await this.arena.run(this.cell, round, orders);

    const ranOn = (courses: readonly Course[]): Entry[] =>
      byMeanRank(
        this.field.filter((entry) => entry.ranOn(courses, round, round)),
        courses,
      );
    this.contenders = survivors(ranOn(this.courses), this.courses);
    this.locals = this.courses.flatMap((course) =>
      ranOn([course])
        .slice(0, 2)
        .flatMap((entry) => (this.contenders.includes(entry) ? [] : [{ entry, course }])),
    );
  }

  /** Whether every run of the leader reached the best that any run has. */
  private isSettled(): boolean {
    return this.courses.every((course) => {
      const least = this.arena.leastCost(course);
      return this.contenders[0].costs(course).every((cost) => cost <= least + course.problem.tolerance(least));
    });
  }

  private isWorthScreening(round: number): boolean {
    return this.contenders.length + this.locals.length > 2 && !(round > 1 && this.isSettled());
  }

  /** Gives the runs that each finalist had on a course. */
  private async final(): Promise<number> {
    const wanted = this.field.length > 1 && this.isSettled() ? Math.min(this.mostRuns, FAIR_FINAL) : this.mostRuns;
    const money = this.leftOf(FINAL_SHARE);
    // Each course's own favourite is a finalist there.
    this.locals = this.courses.flatMap((course) => {
      const inRace = [
        ...this.contenders,
        ...this.locals.filter((local) => local.course === course).map(({ entry }) => entry),
      ];
      const [entry] = this.courses.length > 1 && this.field.length > 1 ? byMeanRank(inRace, [course]) : [];
      return entry ? [{ entry, course }] : [];
    });
    const ordersOf = (finalists: number, runs: number): Order[][] => {
      const chosen = this.contenders.slice(0, finalists);
      const ofLocals = this.locals.filter(({ entry }) => !chosen.includes(entry)).map((local) => [{ ...local, runs }]);
      return [...chosen.map((entry) => this.orders([entry], runs)), ...ofLocals];
    };
    const runsFor = (finalists: number): number =>
      Math.min(wanted, Math.floor(money / this.arena.priceOf(this.cell, ordersOf(finalists, 1).flat())));
    let finalists = Math.min(MOST_FINALISTS, this.contenders.length);
    while (finalists > 2 && runsFor(finalists) < Math.min(wanted, this.share(FAIR_FINAL))) finalists--;
    const runs = Math.max(runsFor(finalists), this.share(FEWEST_RUNS / 2));
    await this.arena.run(
      this.cell,
      FINAL,
      this.affordable(ordersOf(finalists, runs), this.leftOf(1), Math.min(2, finalists)),
    );
    return runs;
  }

  /** Fresh runs for those that look worse but could not yet be told from the winner, while money is left. */
  private async challenge(runs: number): Promise<void> {
    const scopes = this.courses.length > 1 ? [this.courses, ...this.courses.map((course) => [course])] : [this.courses];
    for (const courses of scopes) {
      const { winner, leaders } = judge(this.field, courses);
      const doubtful = leaders
        .filter((entry) => !courses.every((course) => entry.ranOn([course], FINAL)))
        .filter((entry) => standardScore(strataOf(courses, (on) => [entry.costs(on), winner.costs(on, FINAL)])) > 1)
        .toReversed()
        .map((entry) =>
          courses.filter((course) => !entry.ranOn([course], FINAL)).map((course) => ({ entry, course, runs })),
        );
      await this.arena.run(this.cell, CHALLENGE, this.affordable(doubtful, this.leftOf(1)));
    }
  }
}

/** The first two, and all that are not clearly behind the front of the order. */
function survivors(order: readonly Entry[], courses: readonly Course[]): Entry[] {
  return order.filter((entry, place) => {
    const front = order.slice(0, Math.min(place, FRONT));
    const strata = strataOf(courses, (course) => [entry.costs(course), front.flatMap((ahead) => ahead.costs(course))]);
    return place < 2 || standardScore(strata) < CLEARLY_BEHIND;
  });
}
