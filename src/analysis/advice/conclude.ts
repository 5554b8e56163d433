// Turns the runs of each cell into plain data.
import { mean } from "../../stats/summary.js";
import type { Arena } from "./arena.js";
import type { Course } from "./entry.js";
import type { Decided, Unpaid } from "./grid.js";
import type { Judgement } from "./judge.js";
import { marginOf, meanObjective } from "./margin.js";
import type { Advice, Choice, OmittedCell, SetAdvice } from "./result.js";

const NOT_PAID = "the budget did not reach it";
const SETTLED = "shorter runs had already reached the best value every time";

/** `before` is the choice at the length before. Its leaders that were not run have not been told apart since. */
function choiceOf(decided: Decided, judgement: Judgement, courses: readonly Course[], before?: Choice): Choice {
  const { winner, entries, leaders } = judgement;
  const ran = new Set(entries.map(({ name }) => name));
  const reasons = new Map([
    ...Array.from(decided.dropped, ([{ name }, reason]) => [name, reason] as const),
    ...decided.entries
      .filter((entry) => courses.every((course) => entry.courses.includes(course)))
      .filter(({ name, operator }) => decided.candidates.includes(operator) || before?.leaders.includes(name))
      .map(({ name }) => [name, decided.settled ? SETTLED : NOT_PAID] as const),
  ]);
  const untried = Array.from(reasons, ([operator, reason]) => ({ operator, reason })).filter(
    ({ operator }) => !ran.has(operator),
  );
  const untold = untried.filter(
    ({ operator, reason }) =>
      (reason === NOT_PAID || reason === SETTLED) && (before?.leaders.includes(operator) ?? true),
  );
  const rivals = entries.filter((entry) => !leaders.includes(entry));
  const [rival] =
    courses.length > 1
      ? rivals
      : rivals.toSorted((a, b) => mean(a.fairCosts(courses[0]).costs) - mean(b.fairCosts(courses[0]).costs));
  return {
    ...decided.cell,
    operator: winner.name,
    leaders: [...leaders.map(({ name }) => name), ...untold.map(({ operator }) => operator)],
    lead: rival
      ? {
          over: rival.name,
          ...marginOf(courses, (course) => [winner.fairCosts(course).costs, rival.fairCosts(course).costs]),
        }
      : null,
    untried,
  };
}

const latestOf = <Cell extends Choice>(earlier: readonly Cell[], { cell }: Decided): Cell | undefined =>
  earlier.findLast(({ algorithm }) => algorithm === cell.algorithm);

export function adviceOf(decided: Decided, course: Course, earlier: readonly Advice[]): Advice {
  const judgement = decided.each[course.number];
  const { winner, entries, leaders, p } = judgement;
  const place = (entry: (typeof entries)[number]): number => (entry === winner ? 0 : leaders.includes(entry) ? 1 : 2);
  const standings = entries
    .map((entry) => ({ entry, ...entry.fairCosts(course) }))
    .toSorted((a, b) => place(a.entry) - place(b.entry) || mean(a.costs) - mean(b.costs))
    .map(({ entry, costs, fresh }) => ({
      operator: entry.name,
      mean: meanObjective(course, costs),
      fresh,
      p: p.get(entry) ?? null,
    }));
  return { ...choiceOf(decided, judgement, [course], latestOf(earlier, decided)), standings };
}

/** `labels` tell the courses apart. */
export function setAdviceOf(
  decided: Decided,
  courses: readonly Course[],
  labels: readonly string[],
  earlier: readonly SetAdvice[],
): SetAdvice {
  const { overall, each } = decided;
  return {
    ...choiceOf(decided, overall, courses, latestOf(earlier, decided)),
    disagree: each.flatMap(({ winner, leaders }, index) =>
      leaders.includes(overall.winner) ? [] : [{ index, problem: labels[index], operator: winner.name }],
    ),
  };
}

/** Enough calls for a fair race of a dozen candidates in each cell of this length, and for all that comes before. */
const RUNS_OF_A_FAIR_LENGTH = 400;

export function omittedCellOf({ courses }: Arena, { cell }: Unpaid): OmittedCell {
  const budget = cell.evaluations * Math.max(RUNS_OF_A_FAIR_LENGTH, 40 * courses.length);
  return {
    ...cell,
    reason: `the budget cannot pay for runs of this length; --budget ${budget.toExponential(0).replace("+", "")} can`,
  };
}
