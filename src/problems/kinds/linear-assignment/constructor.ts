import { InputError, shown, wholeNumber } from "../../../support/errors.js";
import { flattened, type Matrix } from "../../given-matrix.js";
import { LARGEST_MATRIX } from "../../limits.js";
import type { Problem, Sense } from "../../model.js";
import { problemOfData } from "../../registry.js";
import { workersAndTasks } from "./definition.js";

/** A linear assignment's name, and what its entries are. */
export interface AssignmentOptions {
  name?: string;
  /** "max" where the entries are profits. By default they are costs. */
  sense?: Sense;
}

/**
 * Linear assignment: worker i takes task p[i], and the sum of costs[i][p[i]] is minimised, or else maximised. With
 * unequal sides, n is the larger count, and a position or an element past the smaller one adds nothing.
 */
export function linearAssignment(costs: Matrix, name: string | AssignmentOptions = "assignment"): Problem {
  const options: AssignmentOptions = typeof name === "object" ? { ...name } : { name };
  const { sense = "min" } = options;
  if (sense !== "min" && sense !== "max") throw new InputError(`sense is ${shown(sense)}. Give "min" or "max".`);
  const tasks = wholeNumber("The number of columns of costs", costs?.[0]?.length, 1, LARGEST_MATRIX);
  const entries = flattened("costs", costs, LARGEST_MATRIX, tasks);
  return problemOfData(options.name ?? "assignment", workersAndTasks(costs.length, entries, sense));
}
