import type { OperatorModel } from "../../operators/model.js";
import { mean } from "../../stats/summary.js";
import { distinct } from "../../support/grouping.js";
import type { Arena } from "./arena.js";
import { AFTERWARDS, type Course, Entry } from "./entry.js";
import { marginOf, meanObjective } from "./margin.js";
import type { AdviceCell, Safest } from "./result.js";

/** A cell that has been raced. */
export interface Raced {
  readonly cell: AdviceCell;
  readonly entries: Entry[];
  readonly winnerOn: (courses: readonly Course[]) => Entry;
}

const WANTED_RUNS = 12;
const SHORTLIST = 3;

function entryOf({ entries }: Raced, operator: OperatorModel, courses: readonly Course[]): Entry | undefined {
  return entries.find((entry) => entry.operator === operator && entry.ranOn(courses, 0, AFTERWARDS));
}

/** Every operator that ran in all cells, with what it gives up at worst, safest first. */
function bySafety(races: readonly Raced[], courses: readonly Course[]): (Safest & { model: OperatorModel })[] {
  const advised = races.map((raced) => raced.winnerOn(courses).operator).toReversed();
  const operators = distinct([...advised, ...races.flatMap(({ entries }) => entries.map(({ operator }) => operator))]);
  const losses = operators.flatMap((model) => {
    const cells = races.flatMap((raced) => {
      const [winner, entry] = [raced.winnerOn(courses), entryOf(raced, model, courses)];
      if (!entry) return [];
      const costsOn = (course: Course): [number[], number[]] => [
        winner.fairCosts(course).costs,
        (entry === winner ? winner.fairCosts(course) : entry.fairCosts(course, AFTERWARDS)).costs,
      ];
      // Where shares mean nothing, a loss is weighed against the spread of the objective.
      const inSpreads = courses.map((course) => {
        const [better, worse] = costsOn(course).map(mean);
        const loss = Math.abs(worse - better) <= course.problem.tolerance(better) ? 0 : worse - better;
        return loss / (course.limits.scale || 1);
      });
      const own = courses.length === 1 && { mean: meanObjective(courses[0], costsOn(courses[0])[1]) };
      return [
        {
          worst: { ...raced.cell, ...marginOf(courses, costsOn), to: winner.name, ...own },
          inSpreads: mean(inSpreads),
        },
      ];
    });
    return cells.length === races.length ? [{ model, cells }] : [];
  });
  const inShares = losses.some(({ cells }) => cells.every(({ worst }) => worst.share));
  const sizeOf = ({ worst, inSpreads }: (typeof losses)[number]["cells"][number]): number =>
    inSpreads <= 0 ? 0 : inShares ? (worst.share?.value ?? Infinity) : inSpreads;
  return losses
    .map(({ model, cells }) => ({ model, most: cells.reduce((a, b) => (sizeOf(b) > sizeOf(a) ? b : a)) }))
    .toSorted((a, b) => sizeOf(a.most) - sizeOf(b.most) || 0)
    .map(({ model, most }) => ({ model, operator: model.name, worst: sizeOf(most) > 0 ? most.worst : null }));
}

export function safestOf(races: readonly Raced[], courses: readonly Course[]): Safest | null {
  const [first] = races.length > 0 ? bySafety(races, courses) : [];
  return first ? { operator: first.operator, worst: first.worst } : null;
}

/** Spends what is left on the likely safest, in the cells where they have few fresh runs or none. Short cells go first. */
export async function topUp(arena: Arena, races: readonly Raced[], mostRuns: number): Promise<void> {
  const { courses } = arena;
  const advised = races.map((raced) => raced.winnerOn(courses).operator).toReversed();
  const likely = distinct([
    ...bySafety(races, courses)
      .slice(0, SHORTLIST)
      .map(({ model }) => model),
    ...advised,
  ]);
  const wanted = Math.min(mostRuns, Math.ceil(WANTED_RUNS / courses.length));
  for (const { cell, entries } of races) {
    let money = arena.left;
    const orders = likely.flatMap((operator) => {
      const entry = entries.find((known) => known.operator === operator) ?? new Entry(operator, courses);
      if (!entries.includes(entry)) entries.push(entry);
      const lacking = courses.filter((course) => !entry.fairCosts(course).fresh && entry.costs(course).length < wanted);
      const each = arena.priceOf(
        cell,
        lacking.map((course) => ({ entry, course, runs: 1 })),
      );
      const runs = Math.min(wanted, Math.floor(money / 2 / each));
      // Fresh runs replace the others in a mean, so a few would make it worse.
      if (!(runs >= Math.min(wanted, entry.ranOn(courses) ? 4 : 2))) return [];
      money -= runs * each;
      return lacking.map((course) => ({ entry, course, runs }));
    });
    await arena.run(cell, AFTERWARDS, orders);
  }
}
