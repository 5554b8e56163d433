// A route's fixed ends are cities, but no elements: no move may shift them. The other cities keep their order.
import type { Naming } from "./naming.js";

/** The cities at which a route must start and end, counted from 0 among all cities. They may be the same. */
export interface FixedEnds {
  readonly start?: number;
  readonly end?: number;
}

/** A solution in the terms of its file. */
export interface LabelledSolution {
  /** Each element's place in the file, counted from 1. A route's fixed ends are among them. */
  numbers: number[];
  /** One for each of `numbers`. */
  labels?: string[];
  /** What each of the first positions stands for, such as a facility. */
  positionLabels?: string[];
}

interface Labelled extends Readonly<Naming> {
  readonly n: number;
  readonly fixedEnds?: FixedEnds;
}

/** The cities that are no elements, in ascending order. */
export function fixedCities({ start, end }: FixedEnds = {}): number[] {
  return [...new Set([start, end])].filter((city) => city !== undefined).toSorted((a, b) => a - b);
}

/** The city of each of the n elements. */
export function freeCities(n: number, ends?: FixedEnds): number[] {
  const fixed = fixedCities(ends);
  return Array.from({ length: n + fixed.length }, (_, city) => city).filter((city) => !fixed.includes(city));
}

/** Every city that `p` visits, in order. */
export function stopsOf(p: ArrayLike<number>, ends: FixedEnds = {}): number[] {
  const cities = freeCities(p.length, ends);
  return [ends.start, ...Array.from(p, (element) => cities[element]), ends.end].filter((city) => city !== undefined);
}

/** A label for each element and each fixed end, in the order of the file. */
export function allLabels({ labels, fixedEnds, startLabel = "", endLabel = "" }: Labelled): string[] | undefined {
  const all = labels && [...labels];
  for (const city of fixedCities(fixedEnds)) all?.splice(city, 0, city === fixedEnds?.start ? startLabel : endLabel);
  return all;
}

/** Nothing where it would only repeat `p`. */
export function labelledOf(problem: Labelled, p: ArrayLike<number>): { labelled?: LabelledSolution } {
  const { positionLabels, fixedEnds } = problem;
  const labels = allLabels(problem);
  if (!labels && !positionLabels) return {};
  const stops = stopsOf(p, fixedEnds);
  return {
    labelled: {
      numbers: stops.map((city) => city + 1),
      ...(labels && { labels: stops.map((city) => labels[city]) }),
      ...(positionLabels && { positionLabels }),
    },
  };
}
