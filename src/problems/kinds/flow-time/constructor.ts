import type { Matrix } from "../../given-matrix.js";
import type { Problem } from "../../model.js";
import { problemOfData } from "../../registry.js";
import { givenShop } from "../flow-shop/shop.js";

/** The least sum of completion times in a permutation flow shop. `times[job][machine]` is a processing time. */
export function flowTime(times: Matrix, name = "flow-time"): Problem {
  return problemOfData(name, { type: "flow-time", ...givenShop(times) });
}
