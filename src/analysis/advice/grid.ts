import type { Algorithm } from "../../algorithms/registry.js";
import type { OperatorModel } from "../../operators/model.js";
import { total } from "../../stats/summary.js";
import { distinct } from "../../support/grouping.js";
import type { Arena } from "./arena.js";
import type { Entry } from "./entry.js";
import { Field, Mixes } from "./field.js";
import { FEWEST_RUNS, FIRST_RUNS, Heat } from "./heat.js";
import { judge, type Judgement } from "./judge.js";
import type { AdviceCell } from "./result.js";
import { type Raced, topUp } from "./safest.js";
import type { Tariff } from "./tariff.js";

export interface GridPlan {
  readonly algorithms: readonly Algorithm[];
  /** Ascending. */
  readonly lengths: readonly number[];
  readonly candidates: readonly OperatorModel[];
  /** Whether mixes of the promising candidates join them. */
  readonly mixes: boolean;
  readonly mostRuns: number;
}

/** A cell's runs, and how they were judged over all the courses and on each. */
export interface Decided extends Raced {
  readonly overall: Judgement;
  readonly each: readonly Judgement[];
  /** Why each candidate that had left the race before this cell did so. */
  readonly dropped: ReadonlyMap<OperatorModel, string>;
  readonly candidates: readonly OperatorModel[];
  /** Set where the length before had already reached the best in every run, so that little was spent here. */
  readonly settled: boolean;
}

/** A cell that would have cost at least `price`. */
export interface Unpaid {
  readonly cell: AdviceCell;
  readonly price: number;
}

const SHORTEST = 10;
/** What a cell gets, beside one of the longest length, and of the one and two before that. */
const WEIGHTS = [1, 0.4, 0.15];
const KEPT_FOR_THE_SAFEST = 0.05;
const SHARE_WHEN_SETTLED = 0.1;
/** The first length is one at which a round of all candidates takes no more than this share of everything. */
const MOST_FOR_A_FIRST_ROUND = 0.35;

/** The default lengths are 10^4, 10^5 and 10^6. */
export function lengthsUpTo(longest = 1_000_000): number[] {
  return [longest / 100, longest / 10]
    .map(Math.round)
    .filter((length) => length >= 100)
    .concat(longest);
}

function roundPrice(tariff: Tariff, cell: AdviceCell, operators: readonly OperatorModel[], runs: number): number {
  const { courses } = tariff;
  const each = total(operators.flatMap((operator) => courses.map((course) => tariff.price(cell, operator, course))));
  return each * Math.ceil(runs / courses.length);
}

/** The plan's lengths, after any shorter ones that it takes to give every candidate a chance. */
export function ladderOf(tariff: Tariff, { algorithms, lengths, candidates, mostRuns }: GridPlan): number[] {
  const ladder = [...lengths];
  const runs = Math.min(FIRST_RUNS, mostRuns);
  const price = (evaluations: number): number =>
    total(algorithms.map((algorithm) => roundPrice(tariff, { algorithm, evaluations }, candidates, runs)));
  while (ladder[0] >= 10 * SHORTEST && price(ladder[0]) > MOST_FOR_A_FIRST_ROUND * tariff.allowance.amount)
    ladder.unshift(Math.round(ladder[0] / 10));
  return ladder;
}

/** The least that decides a cell whose most promising candidates come first. */
export function leastPrice(tariff: Tariff, cell: AdviceCell, operators: readonly OperatorModel[]): number {
  return 2 * roundPrice(tariff, cell, operators.slice(0, 2), FEWEST_RUNS / 2);
}

function reachedTheBestAlways(arena: Arena, { each }: Decided): boolean {
  return arena.courses.every((course, i) => {
    const [least, costs] = [arena.leastCost(course), each[i].winner.costs(course)];
    const isEnough = costs.length * arena.courses.length >= 2 * FEWEST_RUNS;
    return isEnough && costs.every((cost) => cost <= least + course.problem.tolerance(least));
  });
}

/** Races every cell that the arena can pay for, the short lengths first. `onDecided` hears of each in turn. */
export async function raceGrid(
  arena: Arena,
  plan: GridPlan,
  onDecided: (decided: Decided) => void,
): Promise<{ decided: Decided[]; unpaid: Unpaid[] }> {
  const { courses } = arena;
  const { algorithms, candidates, mostRuns } = plan;
  const ladder = ladderOf(arena, plan);
  const mixes = plan.mixes ? new Mixes() : undefined;
  const fields = algorithms.map(() => new Field(candidates, courses, mixes));
  const [decided, unpaid]: [Decided[], Unpaid[]] = [[], []];
  const advised = (): OperatorModel[] => distinct(decided.map(({ overall }) => overall.winner.operator).toReversed());
  const operatorsOf = (entries: readonly Entry[]): OperatorModel[] => entries.map(({ operator }) => operator);

  if (ladder[0] >= 10 * SHORTEST && candidates.length > 2) {
    for (const [i, algorithm] of algorithms.entries()) {
      const [cell, entries] = [{ algorithm, evaluations: Math.round(ladder[0] / 10) }, fields[i].entries([])];
      await new Heat(arena, cell, entries, arena.left / algorithms.length, mostRuns).scout();
      fields[i].learn(entries, cell.evaluations);
    }
  }

  for (const [rung, evaluations] of ladder.entries()) {
    for (const [i, algorithm] of algorithms.entries()) {
      const [cell, entries] = [{ algorithm, evaluations }, fields[i].entries(advised())];
      const operators = operatorsOf(entries);
      const money = Math.max(0, arena.left - KEPT_FOR_THE_SAFEST * arena.allowance.amount);
      const cellsOfThisLength = algorithms.length - i;
      const least = leastPrice(arena, cell, operators);
      if (least > arena.left / cellsOfThisLength) {
        unpaid.push({ cell, price: least });
        continue;
      }
      const later = ladder
        .slice(rung + 1)
        .filter(
          (length) =>
            algorithms.length * leastPrice(arena, { algorithm, evaluations: length }, operators) < 0.8 * money,
        );
      const weightOf = (toCome: number): number => WEIGHTS[toCome] ?? WEIGHTS[WEIGHTS.length - 1] / toCome;
      const weights =
        cellsOfThisLength * weightOf(later.length) + algorithms.length * total(later.map((_, k) => weightOf(k)));
      const forAll = Math.min(
        2.5 * roundPrice(arena, cell, operators, FIRST_RUNS),
        money * (rung === 0 ? 1 / cellsOfThisLength : 0.15),
      );
      const before = decided.findLast((earlier) => earlier.cell.algorithm === algorithm);
      const settled = before !== undefined && reachedTheBestAlways(arena, before);
      const fair = Math.max(forAll, (money * weightOf(later.length)) / weights);
      const allowance = Math.max(least, settled ? SHARE_WHEN_SETTLED * fair : fair);

      await new Heat(arena, cell, entries, allowance, mostRuns).run();
      const overall = judge(entries, courses);
      const each = courses.length > 1 ? courses.map((course) => judge(entries, [course])) : [overall];
      const winnerOn: Raced["winnerOn"] = (on) => (on.length > 1 ? overall : each[on[0].number]).winner;
      decided.push({
        cell,
        entries,
        overall,
        each,
        winnerOn,
        candidates,
        settled,
        dropped: new Map(fields[i].dropped),
      });
      onDecided(decided[decided.length - 1]);
      fields[i].learn(entries, evaluations, overall, each);
    }
  }
  if (decided.length > 0) await topUp(arena, decided, mostRuns);
  return { decided, unpaid };
}
