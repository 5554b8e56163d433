import { InputError, shown } from "../../../support/errors.js";
import { flattened, type Matrix } from "../../given-matrix.js";
import { LARGEST_MATRIX, LONGEST_PROBLEM } from "../../limits.js";
import type { Problem } from "../../model.js";
import { modelOfData, problemOfModel } from "../../registry.js";
import { routeOfTour } from "../route/ends.js";
import type { TourData } from "./data.js";

/** A tour's name and labels, and the ends that make it a route. A fixed end is no element of the permutation. */
export interface TourOptions {
  name?: string;
  /** One for each city. */
  labels?: readonly string[];
  /** A route that does not return to its start. */
  open?: boolean;
  /** A label, or an index from 0. */
  start?: string | number;
  /** A label, or an index from 0. */
  end?: string | number;
}

function problemOfTour(tour: TourData, given: string | TourOptions): Problem {
  const options: TourOptions = typeof given === "object" ? { ...given } : { name: given };
  const { name = "tsp", labels, open, start, end } = options;
  if (labels && (labels.length !== tour.n || !Array.isArray(labels) || labels.some((one) => typeof one !== "string")))
    throw new InputError(`labels does not name each city. Give an array of ${tour.n} strings.`);
  for (const [key, place] of Object.entries({ start, end })) {
    if (place === undefined || typeof place === "string" || (Number.isInteger(place) && place >= 0 && place < tour.n))
      continue;
    throw new InputError(`${key} is ${shown(place)}. Give a label, or an index from 0 to ${tour.n - 1}.`);
  }
  const about = { name, ...(labels && { labels: [...labels] }) };
  if (!open && start === undefined && end === undefined) return problemOfModel(modelOfData(tour, about));
  const { data, naming = about } = routeOfTour(tour, options, about);
  return problemOfModel(modelOfData(data, { ...naming, name }));
}

/** The shortest tour or route under a matrix of distances, symmetric or not. Its diagonal is not used. */
export function tsp(distances: Matrix, name: string | TourOptions = "tsp"): Problem {
  const matrix = flattened("distances", distances, LARGEST_MATRIX);
  return problemOfTour({ type: "tour-matrix", n: distances.length, matrix }, name);
}

/** The shortest tour or route of points in two or three dimensions, with unrounded distances. */
export function euclideanTsp(points: Matrix, name: string | TourOptions = "tsp"): Problem {
  const dimensions = points?.[0]?.length === 3 ? 3 : 2;
  const coordinates = flattened("points", points, LONGEST_PROBLEM, dimensions);
  return problemOfTour(
    { type: "tour-points", n: points.length, points: { dimensions, coordinates }, metric: "UNROUNDED" },
    name,
  );
}

/** The shortest tour or route of places, each a latitude and a longitude in degrees, in great-circle kilometres. */
export function geographicTsp(places: Matrix, name: string | TourOptions = "tsp"): Problem {
  const coordinates = flattened("places", places, LONGEST_PROBLEM, 2);
  const stray = coordinates.findIndex((degrees, at) => Math.abs(degrees) > (at % 2 === 0 ? 90 : 360));
  if (stray >= 0) {
    throw new InputError(
      `places[${stray >> 1}][${stray % 2}] is ${coordinates[stray]}. Give a latitude within 90 degrees, and then a longitude within 360.`,
    );
  }
  return problemOfTour(
    { type: "tour-points", n: places.length, points: { dimensions: 2, coordinates }, metric: "GREAT_CIRCLE" },
    name,
  );
}
