// What a grid of advice says of its candidates. Only this file knows what to do where a result of 0.2.0 lacks a key.
import { isBuiltInOperator } from "../../operators/registry.js";
import type { Advice, Choice, Grid, Standing, Tested, Verdict } from "./result.js";

type Cell = Choice & { standings?: readonly (Tested & Partial<Standing>)[] };
type WithMixes = Pick<Grid<Choice>, "mixes"> & { operators?: object };

const FEWEST_RUNS_FOR_A_TIE = 8;

/** 0.2.0 tested its candidates in another way, and its summaries misname some figures. */
export const isOlderAdvice = ({ mixes }: WithMixes): boolean => mixes === undefined;

/** The standing of an operator, with the chosen crossover if there is one. */
export function standingOf<One extends Tested>(
  cell: Choice & { standings?: readonly One[] },
  name: string,
): One | undefined {
  return cell.standings?.find(({ operator, crossover }) => operator === name && crossover === cell.crossover);
}

/** A cell's comparison of crossovers, in the form that one of operators has. */
export function crossoversIn(cell: Advice): Advice | undefined {
  const { algorithm, evaluations, crossover, crossovers, standings } = cell;
  if (crossover === undefined || !crossovers) return undefined;
  return {
    algorithm,
    evaluations,
    operator: crossover,
    ...crossovers,
    untried: crossovers.untried.map((one) => ({ operator: one.crossover, reason: one.reason })),
    standings: standings
      .filter(({ operator }) => operator === cell.operator)
      .map(({ crossover: name = "", ...standing }) => ({ ...standing, operator: name })),
  };
}

/** The cell of the best set-up for the longest runs. */
export function leadingCell<One extends Choice>({
  advice,
  overall,
}: Pick<Grid<One>, "overall"> & { advice: readonly One[] }): One | undefined {
  const best = overall?.at(-1) ?? advice.at(-1);
  return advice.find(({ algorithm, evaluations }) => algorithm === best?.algorithm && evaluations === best.evaluations);
}

/** The best single operator that the test puts behind the choice, or else the best mix. */
export function nearestRival(grid: WithMixes, cell: Advice): string | undefined {
  const behind = cell.standings
    .filter(({ operator, crossover }) => crossover === cell.crossover && verdictOn(cell, operator) === "behind")
    .map(({ operator }) => operator);
  return behind.find((name) => partsIn(grid, name).length === 1) ?? behind.at(0);
}

/** The leaders that had too few runs to tell, or none. */
export function undecidedIn({ undecided, leaders, standings, untried }: Cell): string[] {
  const hasFewRuns = (name: string): boolean =>
    untried.some(({ operator }) => operator === name) ||
    (standings?.find(({ operator }) => operator === name)?.mean?.samples ?? Infinity) < FEWEST_RUNS_FOR_A_TIE;
  return undecided ?? leaders.slice(1).filter(hasFewRuns);
}

export function tiesIn(cell: Cell): string[] {
  const undecided = undecidedIn(cell);
  return cell.leaders.slice(1).filter((name) => !undecided.includes(name));
}

/** Undefined for one that is no leader and was not run here. */
export function verdictOn(cell: Cell, name: string): Verdict | undefined {
  const standing = standingOf(cell, name);
  if (standing?.verdict) return standing.verdict;
  if (name === cell.operator) return "choice";
  if (cell.leaders.includes(name)) return undecidedIn(cell).includes(name) ? "undecided" : "tie";
  return standing && "behind";
}

/** Whether the test puts any candidate behind the choice, even if by no clear margin. */
export function hasLoser(cell: Cell): boolean {
  return cell.standings?.some(({ operator }) => verdictOn(cell, operator) === "behind") ?? cell.lead !== null;
}

/** The lead, unless its interval reaches zero. */
export function leadIn({ lead }: Choice): Choice["lead"] {
  const size = lead?.share ?? lead?.difference;
  return (size?.interval?.[0] ?? size?.value ?? 0) > 0 ? lead : null;
}

/** The parts of a mix, a weighted one as often as it counts, or else the operator alone. */
export function partsIn({ mixes, operators = {} }: WithMixes, name: string): string[] {
  if (mixes) return Object.hasOwn(mixes, name) ? mixes[name] : [name];
  const parts = name.split("+");
  // A plug-in's own name may hold a plus sign.
  const isKnown = (part: string): boolean => Object.hasOwn(operators, part) || isBuiltInOperator(part);
  return Object.hasOwn(operators, name) && !parts.every(isKnown) ? [name] : parts;
}
