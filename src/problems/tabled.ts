import { AtlasLayout } from "../permutation/atlas-layout.js";
import { createRandom } from "../random/random.js";
import { forEachValue } from "./batches.js";
import type { ProblemModel } from "./model.js";
import { checkSameValue, CONFIRMING_CALLS } from "./plugin/repeatable.js";

/** Runs mostly end among this share of all permutations, the best. */
const SHARE_OF_GOOD = 0.02;
export const MOST_CALLS_TO_CONFIRM = 2 * CONFIRMING_CALLS;

/**
 * Refuses a user's objective that does not give the table's values again, since a table would make noise look exact.
 * `order` has the indexes from the best to the worst. Half of those that are tried are good ones.
 */
export function confirmTable(problem: ProblemModel, values: Float64Array, order: Int32Array): void {
  if (problem.data) return;
  const [layout, random] = [new AtlasLayout(problem.n), createRandom(0, "table")];
  const drawn = Array.from({ length: MOST_CALLS_TO_CONFIRM }, (_, i) =>
    random.int(Math.ceil((i % 2 === 0 ? 1 : SHARE_OF_GOOD) * order.length)),
  );
  forEachValue(
    problem,
    (add) => new Set(drawn).forEach((place) => add(layout.permutationAt(order[place]))),
    (again, p) => checkSameValue(problem, p, values[layout.indexOf(p)], again),
  );
}

/** The same problem, whose objective is looked up and never called. `values` is in the order of the atlas layout. */
export function tabled(problem: ProblemModel, values: Float64Array): ProblemModel {
  const layout = new AtlasLayout(problem.n);
  return {
    ...problem,
    value: (p) => values[layout.indexOf(p)],
    values: undefined,
    tracker: undefined,
    program: undefined,
    table: { of: problem, values },
  };
}
