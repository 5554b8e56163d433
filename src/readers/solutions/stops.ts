// From the cities or jobs that a solution lists to the permutation that it stands for.
import { permutationOfNumbers } from "../../permutation/parse.js";
import type { ProblemModel } from "../../problems/model.js";
import { allLabels, fixedCities, freeCities } from "../../problems/stops.js";
import { quoted } from "../../support/errors.js";
import { grouped } from "../../support/words.js";
import type { Source } from "../text/source.js";

/** A solution's file, the line that is to blame for a fault, and its problem. */
export interface Context {
  readonly source: Source;
  readonly line?: number;
  readonly problem: ProblemModel;
}

/** The elements, and a route's fixed ends. */
export function countOf({ n, fixedEnds }: ProblemModel): number {
  return n + fixedCities(fixedEnds).length;
}

export function sizeInWords(problem: ProblemModel): string {
  const { name, n } = problem;
  return countOf(problem) === n ? `${name} has n = ${n}` : `${name} has ${grouped(countOf(problem))} cities`;
}

export function returnsToStart({ symmetry, fixedEnds }: ProblemModel): boolean {
  return symmetry?.cyclic === true || (fixedEnds?.start !== undefined && fixedEnds.start === fixedEnds.end);
}

/** Drops a first element that is repeated at the end, and checks the length. Fixed ends may be left out. */
export function withoutReturn<Item>({ source, line, problem }: Context, items: readonly Item[]): readonly Item[] {
  const count = countOf(problem);
  const repeatsStart = items.length === count + 1 && items[0] === items[count];
  if (repeatsStart && returnsToStart(problem)) return items.slice(0, -1);
  if (items.length === count || items.length === problem.n) return items;
  throw source.fault(
    line,
    `the solution has ${grouped(items.length)} elements, but ${sizeInWords(problem)}`,
    repeatsStart
      ? "It returns to its start, which this problem does not: remove the last"
      : "Check that it is whole and belongs to this problem",
  );
}

/** `stops` are distinct, and counted from 0 among all cities. */
export function elementsOfStops({ source, line, problem }: Context, stops: readonly number[]): Int32Array {
  const { n, fixedEnds } = problem;
  const { start, end } = fixedEnds ?? {};
  const elementOf = new Map(freeCities(n, fixedEnds).map((city, element) => [city, element]));
  const elements = stops.flatMap((city) => elementOf.get(city) ?? []);
  const hasEnds = (start ?? stops[0]) === stops[0] && (end === undefined || end === start || end === stops.at(-1));
  if (elements.length === n && (stops.length === n || hasEnds)) return Int32Array.from(elements);
  const place = (verb: string, city?: number): string[] =>
    city === undefined ? [] : [`${verb} at ${quoted(allLabels(problem)?.[city] || String(city + 1))}`];
  throw source.fault(
    line,
    `the solution does not ${[...place("start", start), ...place("end", end)].join(" and ")} and visit every other city`,
    "Correct it, or --start and --end",
  );
}

/** Where labels are numbers, the cities that these numbers name, if they name all that they should. */
function stopsByLabel(problem: ProblemModel, numbers: readonly number[]): number[] | undefined {
  const labels = allLabels(problem);
  if (!labels?.every((label) => /^\d+(\.0*)?$/.test(label))) return undefined;
  const cityOf = new Map(labels.map((label, city) => [Number(label), city]));
  const stops = numbers.flatMap((number) => cityOf.get(number) ?? []);
  const fixed = numbers.length < labels.length ? fixedCities(problem.fixedEnds) : [];
  return cityOf.size === labels.length && new Set([...stops, ...fixed]).size === labels.length ? stops : undefined;
}

/** Numbers are places in the problem's file, counted from 0 or 1. Failing that, they may be its labels. */
export function elementsOfNumbers(context: Context, written: readonly number[]): Int32Array {
  const { source, line, problem } = context;
  const numbers = withoutReturn(context, written);
  const named = stopsByLabel(problem, numbers);
  const sorted = numbers.toSorted((a, b) => a - b);
  const isCounted = sorted[0] <= 1 && sorted.every((number, i) => number === sorted[0] + i);
  if (named && !isCounted) {
    source.assume("The solution's numbers are labels");
    return elementsOfStops(context, named);
  }
  const omitsEnds = numbers.length < countOf(problem);
  if (omitsEnds) source.assume("The solution leaves out the fixed ends");
  const free = omitsEnds ? freeCities(problem.n, problem.fixedEnds) : [];
  const shift = [0, 1].find((base) => omitsEnds && free.every((city, i) => city + base === sorted[i]));
  if (shift !== undefined)
    return elementsOfStops(
      context,
      numbers.map((number) => number - shift),
    );

  const { elements, base } = permutationOfNumbers(`${source.label}${line ? `, up to line ${line},` : ""}`, numbers);
  source.assume(`The solution counts from ${base}`);
  if (named?.some((city, i) => city !== (omitsEnds ? free[elements[i]] : elements[i])))
    source.warn(
      'the numbers are read as places in the order of the problem\'s file; if they are its labels, put a line "label" above them',
    );
  return omitsEnds ? elements : elementsOfStops(context, Array.from(elements));
}
