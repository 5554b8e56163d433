import type { TourData } from "../tour/data.js";

export interface RouteData {
  type: "route";
  /** The cities that are no fixed end. */
  n: number;
  /** All the cities. */
  tour: TourData;
  start?: number;
  end?: number;
}
