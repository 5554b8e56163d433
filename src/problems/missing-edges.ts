// An edge that is not there costs a penalty, since every permutation must have a value.
import { costSign, type Sense } from "./sense.js";

/** The edges that a table of distances lacks, or the pairs that one of workers by tasks rules out. */
export interface MissingEdges {
  /** Where distances are symmetric, both directions count as one. */
  count: number;
  /** What each costs. It is more than any tour of real edges. Among profits it is negative. */
  penalty: number;
  /** A solution uses one if, and only if, its value is above this, or below it where it is maximised. */
  threshold: number;
}

/** The least number of one significant digit that is above `value`. */
function roundAbove(value: number): number {
  const [digits, exponent] = value.toExponential(9).split("e");
  return Math.max(1, Number(`${Math.floor(Number(digits)) + 1}e${exponent}`));
}

/** Overwrites each `Infinity` off the diagonal with the penalty. Undefined where there is none. */
export function penaliseMissing(matrix: Float64Array, n: number, symmetric: boolean): MissingEdges | undefined {
  // A tour leaves each city once, so its real edges add up to something between these two.
  let [shortest, longest, count] = [0, 0, 0];
  for (let from = 0; from < n; from++) {
    let [least, greatest] = [0, 0];
    for (let to = 0; to < n; to++) {
      const length = to === from ? 0 : matrix[from * n + to];
      if (length === Infinity) count++;
      else if (length > greatest) greatest = length;
      else if (length < least) least = length;
    }
    shortest += least;
    longest += greatest;
  }
  if (count === 0) return undefined;
  const penalty = roundAbove(longest - shortest);
  for (let at = matrix.indexOf(Infinity); at >= 0; at = matrix.indexOf(Infinity, at)) matrix[at] = penalty;
  return { count: symmetric ? count / 2 : count, penalty, threshold: (longest + shortest + penalty) / 2 };
}

interface Summary {
  readonly problem: string;
  readonly kind: string;
  readonly sense: Sense;
  readonly missingEdges?: MissingEdges;
}

const OF_TOURS = { one: "a missing edge", others: "real edges", unusable: "so it cannot be travelled" };
const OF_ASSIGNMENTS = {
  one: "a pair that is ruled out",
  others: "the other pairs",
  unusable: "so it is not feasible",
};

const wordsFor = ({ kind }: Summary): typeof OF_TOURS => (kind === "assignment" ? OF_ASSIGNMENTS : OF_TOURS);

/** `subject` is what has the value, such as "the best solution found". */
export function missingEdgeWarnings(
  summary: Summary,
  value: number,
  subject: string,
  consequence = wordsFor(summary).unusable,
): string[] {
  const { problem, sense, missingEdges } = summary;
  return missingEdges && costSign(sense) * (value - missingEdges.threshold) > 0
    ? [`${problem}: ${subject} uses ${wordsFor(summary).one}, at a penalty of ${missingEdges.penalty}, ${consequence}.`]
    : [];
}

export function bestMissingEdgeWarnings(summary: Summary, value: number, proven: boolean): string[] {
  const { others } = wordsFor(summary);
  return proven
    ? missingEdgeWarnings(summary, value, "even the optimum", `so no solution keeps to ${others}`)
    : missingEdgeWarnings(summary, value, "the best solution found", `and there may be none that keeps to ${others}`);
}
