import { wholeNumber } from "../../../support/errors.js";
import { flattened, type Matrix } from "../../given-matrix.js";
import { LONGEST_PROBLEM } from "../../limits.js";
import type { Problem } from "../../model.js";
import { problemOfData } from "../../registry.js";

/** The least makespan of a permutation flow shop. `times[job][machine]` is a processing time. */
export function flowShop(times: Matrix, name = "flowshop"): Problem {
  const machines = wholeNumber("The number of machines", times?.[0]?.length, 1);
  return problemOfData(name, {
    type: "flowshop",
    n: times.length,
    machines,
    timesByJob: flattened("times", times, LONGEST_PROBLEM, machines, 0),
  });
}
