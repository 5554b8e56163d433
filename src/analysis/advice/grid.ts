// Which lengths are raced, and what each cell may spend.
import { algorithmOf, type SearchAlgorithm } from "../../algorithms/registry.js";
import type { SetUp } from "../../algorithms/set-up.js";
import { total } from "../../stats/summary.js";
import { grouped } from "../../support/words.js";
import type { Prices } from "./prices.js";
import { isOfThePaper, pursesOf } from "./purses.js";
import type { Racer } from "./racer.js";
import type { OmittedCell } from "./result.js";
import { type Decided, type RacePlan, Row, setUpsOf } from "./row.js";
import { FEWEST_RUNS, FIRST_RUNS } from "./screening.js";
import type { Mixes } from "./shortlist.js";

export interface GridPlan extends RacePlan {
  readonly algorithms: readonly SearchAlgorithm[];
  /** Ascending. */
  readonly lengths: readonly number[];
  /** Whether the user named the longest. */
  readonly lengthIsGiven: boolean;
  /** Whether mixes of the promising candidates join them. */
  readonly mixes: boolean;
}

const SHORTEST = 10;
/** What a cell gets, beside one of the longest length, and of the one and two before that. */
const WEIGHTS = [1, 0.4, 0.15];
/** For choosing the safest operator, and measuring what it gives up. */
const KEPT_FOR_THE_SAFEST = 0.1;
/** With a purse of its own, an algorithm spends at most one part in so many on a round of short runs. */
const SCOUTS_OF_A_PURSE = 6;
const SHARE_WHEN_SETTLED = 0.1;
/** The first length is one at which a round of all candidates takes no more than this share of everything. */
const MOST_FOR_A_FIRST_ROUND = 0.35;
/** A cell is given so many first rounds if it can be: one to screen all its candidates, and as much again to test them. */
const ROUNDS_FOR_ALL = 3;
/** Beyond the first length, that takes at most this share of what is left. */
const MOST_FOR_ALL = 0.15;
/** Money is only kept for a longer length whose least races fit this share of it. */
const MOST_FOR_A_LEAST_RACE = 0.8;

/** The default lengths are 10^4, 10^5 and 10^6. */
export function lengthsUpTo(longest = 1_000_000): number[] {
  return [longest / 100, longest / 10]
    .map(Math.round)
    .filter((length) => length >= 100)
    .concat(longest);
}

/** The plan's lengths, after any shorter ones that it takes to give every candidate a chance. */
export function ladderOf(prices: Prices, plan: GridPlan): number[] {
  const ladder = [...plan.lengths];
  const [{ algorithms, share }] = pursesOf(plan.algorithms);
  const setUps = algorithms.flatMap((algorithm) => setUpsOf(algorithm, plan.candidates, plan));
  const price = (evaluations: number): number =>
    prices.ofRound(setUps, evaluations, Math.min(FIRST_RUNS, plan.mostRuns));
  while (ladder[0] >= 10 * SHORTEST && price(ladder[0]) > MOST_FOR_A_FIRST_ROUND * share * prices.allowance.amount)
    ladder.unshift(Math.round(ladder[0] / 10));
  return ladder;
}

const warmUpOf = (algorithm: SearchAlgorithm, plan: GridPlan): number =>
  algorithmOf(algorithm).race?.warmUp?.(plan) ?? 0;

/** The rungs of the ladder at which an algorithm is raced. */
export function lengthsOf(algorithm: SearchAlgorithm, ladder: readonly number[], plan: GridPlan): number[] {
  const useful = ladder.filter((length) => length > warmUpOf(algorithm, plan));
  const { longest = Infinity } = plan.lengthIsGiven ? {} : (algorithmOf(algorithm).race ?? {});
  return useful.filter((length, rung) => rung === 0 || length <= longest);
}

/** The least that decides a cell whose most promising set-ups come first: a screening of each slot, and fresh runs. */
export function leastPrice(prices: Prices, setUps: readonly SetUp[], evaluations: number): number {
  const { slots } = algorithmOf(setUps[0].algorithm);
  return (slots.length + 1) * prices.ofRound(setUps.slice(0, 2), evaluations, FEWEST_RUNS);
}

/** What the row's next cell may spend, when `waiting` rows, itself among them, have yet to race at this length. */
function moneyFor(
  racer: Racer,
  row: Row,
  entrants: readonly SetUp[],
  [evaluations, ...longer]: readonly number[],
  waiting: number,
  rows: number,
): number {
  const { prices } = racer;
  const money = Math.max(0, racer.left - (isOfThePaper(row.algorithm) ? KEPT_FOR_THE_SAFEST * racer.purse : 0));
  const later = longer.filter((length) => rows * leastPrice(prices, entrants, length) < MOST_FOR_A_LEAST_RACE * money);
  const weightOf = (toCome: number): number => WEIGHTS[toCome] ?? WEIGHTS[WEIGHTS.length - 1] / toCome;
  const weights = waiting * weightOf(later.length) + rows * total(later.map((_, k) => weightOf(k)));
  const forAll = Math.min(
    ROUNDS_FOR_ALL * prices.ofRound(entrants, evaluations, FIRST_RUNS),
    money * (row.decided.length === 0 ? 1 / waiting : MOST_FOR_ALL),
  );
  const fair = Math.max(forAll, (money * weightOf(later.length)) / weights);
  return Math.max(leastPrice(prices, entrants, evaluations), row.isSettled ? SHARE_WHEN_SETTLED * fair : fair);
}

/** Enough calls for a fair race of a dozen candidates in each cell of this length, and for all that comes before. */
const [RUNS_OF_A_FAIR_LENGTH, RUNS_FOR_EACH_INSTANCE] = [400, 40];

function unpaidReason(evaluations: number, instances: number, { algorithms }: GridPlan): string {
  const runs = Math.max(RUNS_OF_A_FAIR_LENGTH, RUNS_FOR_EACH_INSTANCE * instances) * Math.ceil(algorithms.length / 2);
  return `the budget cannot pay for runs of this length; --budget ${(evaluations * runs).toExponential(0).replace("+", "")} can`;
}

/** All rows of the advice, as they are raced. `onDecided` hears of each cell in turn. */
export class Rows {
  readonly all: Row[] = [];
  readonly decided: Decided[] = [];
  readonly omitted: OmittedCell[] = [];
  private readonly ladder: number[];

  constructor(
    private readonly racer: Racer,
    private readonly plan: GridPlan,
    private readonly mixes: Mixes | undefined,
    private readonly onDecided: (decided: Decided) => void,
  ) {
    this.ladder = ladderOf(racer.prices, plan);
  }

  /** Races every cell of these algorithms that the open purse pays for, the short lengths first. */
  async race(algorithms: readonly SearchAlgorithm[]): Promise<void> {
    const { racer, plan, ladder } = this;
    const rows = algorithms.map((algorithm) => new Row(algorithm, racer, plan, this.mixes));
    const lengths = lengthsOf(algorithms[0], ladder, plan);
    if (lengths.length === 0) {
      const reason = `${algorithmOf(algorithms[0]).words} spends its first ${grouped(warmUpOf(algorithms[0], plan))} evaluations on random permutations, so give more --evaluations or a smaller --population`;
      this.omitted.push({ algorithm: algorithms[0], evaluations: ladder[ladder.length - 1], reason });
      return;
    }
    for (const row of rows) await this.prepare(row, lengths[0], rows.length);
    this.all.push(...rows);
    for (const rung of lengths.keys())
      for (const [i, row] of rows.entries()) await this.decide(row, lengths.slice(rung), rows.length - i, rows.length);
  }

  /** Puts the options in a first order: by a round of short runs, and by what suited the algorithm's guide. */
  private async prepare(row: Row, firstLength: number, rows: number): Promise<void> {
    const { racer, plan } = this;
    const length = Math.round(firstLength / 10);
    const scout = async (one: Row, options: number): Promise<void> => {
      const isPaid = leastPrice(racer.prices, one.entrants([]), firstLength) <= racer.left;
      if (firstLength >= 10 * SHORTEST && length > warmUpOf(one.algorithm, plan) && options > 2 && isPaid)
        await one.scout(length, racer.left / (isOfThePaper(row.algorithm) ? rows : SCOUTS_OF_A_PURSE));
    };
    const { guide: guiding } = algorithmOf(row.algorithm).race ?? {};
    const guide = guiding && (this.all.find(({ algorithm }) => algorithm === guiding) ?? new Row(guiding, racer, plan));
    if (guide?.firstOrder.length === 0) await scout(guide, plan.candidates.length);
    if (guide) row.follow(guide);
    await scout(row, row.entrants([]).length);
    if (guide) row.follow(guide);
  }

  private async decide(row: Row, lengths: readonly number[], waiting: number, rows: number): Promise<void> {
    const { racer, decided } = this;
    const [{ algorithm }, [evaluations]] = [row, lengths];
    // Earlier choices stay in the race so that the safest can be named. Other algorithms only borrow those of their length.
    const advised = decided
      .filter(({ cell }) => isOfThePaper(algorithm) || cell.evaluations === evaluations)
      .map(({ overall }) => overall[0].candidate.setUp.operator)
      .toReversed();
    const entrants = row.entrants(advised);
    if (leastPrice(racer.prices, entrants, evaluations) > racer.left / waiting) {
      this.omitted.push({
        algorithm,
        evaluations,
        reason: unpaidReason(evaluations, racer.instances.length, this.plan),
      });
      return;
    }
    decided.push(await row.decide(evaluations, advised, moneyFor(racer, row, entrants, lengths, waiting, rows)));
    this.onDecided(decided[decided.length - 1]);
  }
}
