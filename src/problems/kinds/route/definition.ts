import { InputError, quoted } from "../../../support/errors.js";
import { matrixOf } from "../../matrix.js";
import type { Naming } from "../../naming.js";
import { stopsOf } from "../../stops.js";
import { family, type KindDefinition } from "../definition.js";
import { citiesInWords, sketchOfCities } from "../tour/definition.js";
import { randomTour } from "../tour/generators.js";
import { edgesOf } from "../tour/objective.js";
import { tourLayout } from "../tour/search-layout.js";
import type { RouteData } from "./data.js";
import { routeOfTour } from "./ends.js";
import { ringOf, routeObjective } from "./objective.js";

function cityInWords(city: number, label: string | undefined): string {
  return label && label !== String(city + 1) ? `${quoted(label)} (city ${city + 1})` : `city ${city + 1}`;
}

function routeInWords({ start, end }: RouteData, { startLabel, endLabel }: Naming): string {
  const from = start === undefined ? "" : ` from ${cityInWords(start, startLabel)}`;
  if (start !== undefined && start === end) return `a round trip${from}`;
  return `an open route${from}${end === undefined ? "" : ` to ${cityInWords(end, endLabel)}`}`;
}

export const ROUTE: KindDefinition<RouteData, "route"> = {
  type: "route",
  names: { route: "Route through every city" },
  objective: routeObjective,
  describe: (data, naming) => `${citiesInWords(data.tour)}, minimising ${routeInWords(data, naming)}`,
  sketch: (data) => sketchOfCities(data.tour, (p) => stopsOf(p, data)),
  // A route whose ends are free, such as random:route, can still be given them.
  variants: {
    keys: ["open", "start", "end"],
    vary(data, options, about) {
      if (data.n === data.tour.n) return routeOfTour(data.tour, { ...options, open: true }, about);
      throw new InputError(`${about.name} has its ends already. Drop open, start and end.`);
    },
  },
  searchLayout(data) {
    const edges = edgesOf(data.tour);
    const cities = data.n + 1;
    return { ...tourLayout(matrixOf(cities, ringOf(data, edges)), cities, edges.symmetric), cities };
  },
  families: [
    family("random:route", 100, "An open route, with symmetric distances from 1 to 1000", (n, random) => ({
      type: "route",
      n,
      tour: randomTour(n, true, random),
    })),
  ],
};
