// Turns a tour into a route, by what the user said of its ends.
import { InputError, quoted, suggestion } from "../../../support/errors.js";
import { grouped, listInWords } from "../../../support/words.js";
import type { Naming } from "../../naming.js";
import { fixedCities, freeCities } from "../../stops.js";
import type { VariantOptions } from "../../variant.js";
import type { Varied } from "../definition.js";
import type { TourData } from "../tour/data.js";
import type { RouteData } from "./data.js";

const MOST_CHOICES_SHOWN = 5;
const WHOLE_NUMBER = /^\d+$/;

const loosely = (label: string): string => label.trim().normalize().toLowerCase();

/** A place as the command line takes it. The library's numbers count from 0, as its permutations do. */
export function placeAsText(place: string | number): string {
  return typeof place === "number" ? `city:${place + 1}` : place;
}

/** The cities that have this label, or failing that have it in another case. */
function labelledAs(text: string, labels: readonly string[]): number[] {
  const matching = (form: (label: string) => string): number[] =>
    labels.flatMap((label, city) => (label !== "" && form(label) === form(text) ? [city] : []));
  const exact = matching((label) => label);
  return exact.length > 0 ? exact : matching(loosely);
}

function cityAt(flag: string, text: string, count: number, { name, labels = [] }: Naming & { name: string }): number {
  const counted = /^city:(-?\d+)$/i.exec(text)?.[1];
  const named = counted === undefined ? labelledAs(text, labels) : [];
  // Where every label is a number, those are the cities' numbers.
  const isNumbered = labels.length > 0 && labels.every((label) => WHOLE_NUMBER.test(label));
  const number = Number(counted ?? (WHOLE_NUMBER.test(text) && !isNumbered ? text : NaN));
  const meant = [...new Set([...named, ...(number >= 1 && number <= count ? [number - 1] : [])])];
  if (meant.length === 1) return meant[0];
  if (meant.length > 1) {
    const choices = meant
      .slice(0, MOST_CHOICES_SHOWN)
      .map((city) => `--${flag} city:${city + 1} for ${quoted(labels[city])}`);
    throw new InputError(
      `--${flag} ${quoted(text)} could be ${meant.length} cities of ${name}. Counting its cities from 1, give ${listInWords(choices, "or")}.`,
    );
  }
  const hint = Number.isNaN(number) && !isNumbered && !text.includes(",") ? suggestion(text, labels) : "";
  const byLabel = labels.length > 0 ? `a label, such as ${quoted(labels[0])}, or ` : "";
  const byNumber = isNumbered ? `city:1 to city:${count}` : `a number from 1 to ${grouped(count)}`;
  throw new InputError(
    `--${flag} ${quoted(text)} is no city of ${name}. ${hint}Give ${byLabel}${byNumber}, in the order of its cities.`,
  );
}

export function routeOfTour(
  tour: TourData,
  options: VariantOptions,
  about: Naming & { name: string },
): Varied & { data: RouteData } {
  if (!options.open && options.end === undefined) {
    throw new InputError(
      "--start alone does not say whether the route returns. Add --open if it does not; for a round trip, drop --start, or give the same city as --end.",
    );
  }
  const [start, end] = (["start", "end"] as const).map((flag) => {
    const place = options[flag];
    return place === undefined ? undefined : cityAt(flag, placeAsText(place), tour.n, about);
  });
  if (options.open && start !== undefined && start === end)
    throw new InputError("--start and --end are the same city, so the route is not open. Drop --open, or --end.");
  const n = tour.n - fixedCities({ start, end }).length;
  if (n < 1) throw new InputError(`${about.name} has no city to order besides the route's ends. Give more cities.`);
  const data: RouteData = { type: "route", n, tour, start, end };
  if (n === tour.n) return { data };
  // The elements are numbered afresh, so the cities' own numbers become their labels.
  const labelOf = (city: number): string => about.labels?.[city] ?? String(city + 1);
  return {
    data,
    naming: {
      title: about.title,
      labels: freeCities(n, data).map(labelOf),
      startLabel: start === undefined ? undefined : labelOf(start),
      endLabel: end === undefined ? undefined : labelOf(end),
    },
    assumptions: [`A fixed end is no element of the permutation, which orders the other ${grouped(n)} cities.`],
  };
}
