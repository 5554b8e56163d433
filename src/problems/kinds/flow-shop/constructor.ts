import type { Matrix } from "../../given-matrix.js";
import type { Problem } from "../../model.js";
import { problemOfData } from "../../registry.js";
import { givenShop } from "./shop.js";

/** The least makespan of a permutation flow shop. `times[job][machine]` is a processing time. */
export function flowShop(times: Matrix, name = "flowshop"): Problem {
  return problemOfData(name, { type: "flowshop", ...givenShop(times) });
}
