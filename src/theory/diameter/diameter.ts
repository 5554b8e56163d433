import type { Distance, DistanceModel } from "../../distances/model.js";
import { modelOfDefinition } from "../../distances/registry.js";
import { type Runner, withRunner } from "../../engine/runner.js";
import type { RunOptions } from "../../engine/stage.js";
import { InputError, wholeNumber } from "../../support/errors.js";
import { listOf, resolveDistances, resolveOperators } from "../../readers/resolve.js";
import type { Operator, OperatorModel } from "../../operators/model.js";
import { namesakeWarnings, withCheckedMoves } from "../../operators/checks.js";
import { distanceNamesakeWarnings } from "../../operators/plugin-checks.js";
import { distancesRejectedFor, PAPER_FDC_OPERATORS } from "../../paper/operators.js";
import { type PaperDiameter, paperDiameter } from "../../paper/closed-forms.js";
import { type Counterexample, takeCensus } from "./census.js";
import { LONGEST_TYPE_SEARCH } from "../../enumeration/edit-distance/cycle-type-search.js";
import { searchableMoves } from "../../enumeration/edit-distance/edit-atlas.js";
import { type TriangleCheck, triangleChecker } from "./triangle.js";

/** What `diameter` searches. */
export interface DiameterOptions extends RunOptions {
  /** One length or several. By default 2 to 9. */
  n?: number | readonly number[];
  /** By default the paper's eight, `cycle:6`, and the four that the paper does not have. */
  operators?: readonly (string | Operator)[];
  /** Distances to check against each operator, besides its own. */
  distances?: readonly (string | Distance)[];
}

/** A distance function, held against an operator's true edit distance. */
export interface DistanceCheck {
  /** Null where not every permutation could be checked. */
  equalsEditDistance: boolean | null;
  /** Of the least length that has one, and of the fewest moves at that length. */
  counterexample: Counterexample | null;
  triangle: TriangleCheck;
}

/** One operator's landscape at one length, searched exhaustively. */
export interface DiameterResult {
  command: "diameter";
  operator: string;
  n: number;
  /** The most moves that any permutation needs to reach the identity, among those that can. */
  diameter: number;
  /** Permutations at distance 0, 1 and so on. */
  counts: number[];
  farthest: number[];
  /** Permutations that no sequence of moves connects to the identity. */
  unreachable: number;
  paper: PaperDiameter | null;
  distances: Record<string, DistanceCheck>;
  /** Present where a plug-in has the name of a built-in. */
  warnings?: string[];
}

const SWEEP = [2, 3, 4, 5, 6, 7, 8, 9];
const DEFAULT_OPERATORS = [
  ...PAPER_FDC_OPERATORS.toSpliced(1, 0, "cycle:6"),
  "adjacent-swap",
  "prefix-reversal",
  "block-move",
  "block-interchange",
];

function refuseUnsearchable(operator: OperatorModel, n: number): void {
  if (!operator.isMoveType) searchableMoves(operator, n);
  else if (n > LONGEST_TYPE_SEARCH) {
    throw new InputError(
      `Counts of the ${n}! permutations would pass 2^53 and be rounded. Take n up to ${LONGEST_TYPE_SEARCH} for ${operator.name}.`,
    );
  }
}

function distancesToCheck(operator: OperatorModel, extra: readonly DistanceModel[]): DistanceModel[] {
  const tried = distancesRejectedFor(operator).map(modelOfDefinition);
  const all = [...(operator.distance ? [operator.distance] : []), ...tried, ...extra];
  // Of two with one name, the one that was asked for is checked.
  return [...new Map(all.map((distance) => [distance.name, distance])).values()];
}

async function smallestCounterexample(
  operator: OperatorModel,
  distance: DistanceModel,
  below: number,
  runner: Runner,
): Promise<Counterexample | undefined> {
  for (let n = 2; n < below; n++) {
    const [mismatch] = (await takeCensus(operator, n, [distance], runner)).mismatches;
    if (mismatch) return mismatch;
  }
  return undefined;
}

/** Each operator's true diameter, by breadth-first search, with checks of the paper's formula and of its distance. */
export async function diameter(options: DiameterOptions = {}): Promise<DiameterResult[]> {
  const operators = await resolveOperators(options.operators ?? DEFAULT_OPERATORS);
  const extra = await resolveDistances(options.distances ?? []);
  const lengths = listOf(options.n ?? SWEEP).map((n) => wholeNumber("n", n, 1));
  for (const operator of operators) {
    for (const n of lengths) refuseUnsearchable(operator, n);
    // Moves on elements give the same counts as their twins on positions, but not the same distances.
    withCheckedMoves(operator, Math.max(...lengths), distancesToCheck(operator, extra).length === 0);
  }
  const checkTriangle = triangleChecker();

  const search = async (operator: OperatorModel, n: number, runner: Runner): Promise<DiameterResult> => {
    const distances = distancesToCheck(operator, extra);
    const { counts, farthest, unreachable, mismatches } = await takeCensus(operator, n, distances, runner);
    const checks: [string, DistanceCheck][] = [];
    for (const [i, distance] of distances.entries()) {
      const mismatch = mismatches[i];
      const equalsEditDistance = unreachable > 0 || mismatch ? false : mismatch === null ? true : null;
      const counterexample = mismatch
        ? ((await smallestCounterexample(operator, distance, n, runner)) ?? mismatch)
        : null;
      // The length of a shortest path always obeys the triangle inequality.
      const triangle =
        equalsEditDistance && distance.definition ? { holds: true, n, violation: null } : checkTriangle(distance, n);
      checks.push([distance.name, { equalsEditDistance, counterexample, triangle }]);
    }
    const warnings = [...namesakeWarnings(operator), ...extra.flatMap(distanceNamesakeWarnings)];
    const found = { diameter: counts.length - 1, counts, farthest, unreachable };
    return {
      command: "diameter",
      operator: operator.name,
      n,
      ...found,
      paper: paperDiameter(operator, n, found.diameter),
      distances: Object.fromEntries(checks),
      ...(warnings.length > 0 && { warnings }),
    };
  };
  return withRunner(options, async (runner) => {
    const results: DiameterResult[] = [];
    for (const operator of operators) for (const n of lengths) results.push(await search(operator, n, runner));
    return results;
  });
}
