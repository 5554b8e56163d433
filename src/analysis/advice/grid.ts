// Which lengths are raced, and what each cell may spend.
import type { SearchAlgorithm } from "../../algorithms/registry.js";
import type { SetUp } from "../../algorithms/set-up.js";
import { total } from "../../stats/summary.js";
import type { Prices } from "./prices.js";
import type { Racer } from "./racer.js";
import type { AdviceCell } from "./result.js";
import { type Decided, type RacePlan, Row, setUpsOf } from "./row.js";
import { FEWEST_RUNS, FIRST_RUNS } from "./screening.js";
import { Mixes } from "./shortlist.js";

export interface GridPlan extends RacePlan {
  readonly algorithms: readonly SearchAlgorithm[];
  /** Ascending. */
  readonly lengths: readonly number[];
  /** Whether mixes of the promising candidates join them. */
  readonly mixes: boolean;
}

const SHORTEST = 10;
/** What a cell gets, beside one of the longest length, and of the one and two before that. */
const WEIGHTS = [1, 0.4, 0.15];
/** For choosing the safest operator, and measuring what it gives up. */
const KEPT_FOR_THE_SAFEST = 0.1;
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
  const setUps = plan.algorithms.flatMap((algorithm) => setUpsOf(algorithm, plan.candidates, plan));
  const price = (evaluations: number): number =>
    prices.ofRound(setUps, evaluations, Math.min(FIRST_RUNS, plan.mostRuns));
  while (ladder[0] >= 10 * SHORTEST && price(ladder[0]) > MOST_FOR_A_FIRST_ROUND * prices.allowance.amount)
    ladder.unshift(Math.round(ladder[0] / 10));
  return ladder;
}

/** The least that decides a cell whose most promising set-ups come first. */
export function leastPrice(prices: Prices, setUps: readonly SetUp[], evaluations: number): number {
  return 2 * prices.ofRound(setUps.slice(0, 2), evaluations, FEWEST_RUNS);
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
  const money = Math.max(0, racer.left - KEPT_FOR_THE_SAFEST * prices.allowance.amount);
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

/** Races every cell that can be paid for, the short lengths first. `onDecided` hears of each in turn. */
export async function raceGrid(
  racer: Racer,
  plan: GridPlan,
  onDecided: (decided: Decided) => void,
): Promise<{ rows: Row[]; decided: Decided[]; unpaid: AdviceCell[] }> {
  const ladder = ladderOf(racer.prices, plan);
  const mixes = plan.mixes ? new Mixes() : undefined;
  const rows = plan.algorithms.map((algorithm) => new Row(algorithm, racer, plan, mixes));
  const [decided, unpaid]: [Decided[], AdviceCell[]] = [[], []];
  if (ladder[0] >= 10 * SHORTEST && plan.candidates.length > 2)
    for (const row of rows) await row.scout(Math.round(ladder[0] / 10), racer.left / rows.length);

  for (const [rung, evaluations] of ladder.entries()) {
    for (const [i, row] of rows.entries()) {
      const advised = decided.map(({ overall }) => overall[0].candidate.setUp).toReversed();
      const [entrants, waiting] = [row.entrants(advised), rows.length - i];
      if (leastPrice(racer.prices, entrants, evaluations) > racer.left / waiting) {
        unpaid.push({ algorithm: row.algorithm, evaluations });
        continue;
      }
      decided.push(
        await row.decide(
          evaluations,
          advised,
          moneyFor(racer, row, entrants, ladder.slice(rung), waiting, rows.length),
        ),
      );
      onDecided(decided[decided.length - 1]);
    }
  }
  return { rows, decided, unpaid };
}
