import { wholeNumber } from "../../../support/errors.js";
import { flattened, type Matrix } from "../../given-matrix.js";
import { LARGEST_MATRIX } from "../../limits.js";
import type { Problem } from "../../model.js";
import { problemOfData } from "../../registry.js";
import { workersAndTasks } from "./definition.js";

/**
 * Linear assignment: worker i takes task p[i], and the sum of costs[i][p[i]] is minimised. With unequal sides, n is the
 * larger count, and a position or an element past the smaller one stands for nothing and costs nothing.
 */
export function linearAssignment(costs: Matrix, name = "assignment"): Problem {
  const tasks = wholeNumber("The number of columns of costs", costs?.[0]?.length, 1, LARGEST_MATRIX);
  return problemOfData(name, workersAndTasks(costs.length, flattened("costs", costs, LARGEST_MATRIX, tasks)));
}
