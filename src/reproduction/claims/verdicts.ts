import type { Algorithm } from "../../algorithms/registry.js";
import type { ExperimentResult } from "../../experiment/result.js";
import { InputError } from "../../support/errors.js";
import { distinct } from "../../support/grouping.js";
import { PAPER_EXPERIMENT_OPERATORS } from "../../paper/operators.js";
import { CLAIMS } from "./claims.js";
import type { ClaimPart, Runs } from "./findings.js";

/** One of the paper's claims about its experiments, and what some runs say of it. */
export interface ClaimVerdict {
  claim: string;
  /** The numbers of the paper's sections that it comes from. */
  sections: string[];
  /** How the paper's words are read, and how each part is decided. */
  test: string;
  /**
   * By our test: a rank-sum and a sign test, each at 0.025, with adjustment for many comparisons. The sign test was chosen
   * after seeing the data. A claim holds if all of its parts do, and fails if none does. It is untested where the runs are
   * missing or too short.
   */
  verdict: "holds" | "holds in part" | "fails" | "untested";
  /** By the paper's test: the two-sided rank-sum test at 0.05, without adjustment. */
  verdictByPaper: ClaimVerdict["verdict"];
  parts: ClaimPart[];
}

/** The claims are about long runs. */
export const SHORTEST_FOR_CLAIMS = 1_000_000;

function runsIn(results: readonly ExperimentResult[], problem: string, algorithm: Algorithm): Runs | undefined {
  const own = results.filter((cell) => cell.problem === problem && cell.algorithm === algorithm);
  const cells = new Map(own.map((cell) => [`${cell.operator} ${cell.evaluations}`, cell]));
  if (cells.size < own.length)
    throw new InputError(`There are several experiments on ${problem}. Judge the claims on one of them at a time.`);
  const lengths = distinct(own.map(({ evaluations }) => evaluations))
    .filter((length) => PAPER_EXPERIMENT_OPERATORS.every((name) => cells.has(`${name} ${length}`)))
    .toSorted((a, b) => a - b);
  const longest = lengths.at(-1) ?? 0;
  if (longest < SHORTEST_FOR_CLAIMS || lengths.length < 2) return undefined;
  const cell: Runs["cell"] = (name, length) => cells.get(`${name} ${length}`) as ExperimentResult;
  return { problem, algorithm, lengths, longest, cell };
}

function verdictOf(held: readonly boolean[]): ClaimVerdict["verdict"] {
  if (held.length === 0) return "untested";
  return held.every(Boolean) ? "holds" : held.some(Boolean) ? "holds in part" : "fails";
}

/**
 * Decides the paper's claims from experiments with its ten operators on its four families. A claim about the longest
 * runs is judged on the longest that are given, which must have at least 10^6 evaluations.
 */
export function judgePaperClaims(results: readonly ExperimentResult[]): ClaimVerdict[] {
  return CLAIMS.map(({ claim, sections, test, problems, algorithms, decide }) => {
    const parts = problems.flatMap((problem) =>
      algorithms.flatMap((algorithm) => {
        const runs = runsIn(results, problem, algorithm);
        return runs ? decide(runs).map((finding) => ({ problem, algorithm, ...finding })) : [];
      }),
    );
    const verdict = verdictOf(parts.map(({ holds }) => holds));
    const verdictByPaper = verdictOf(parts.map(({ holdsByPaper }) => holdsByPaper));
    return { claim, sections: [...sections], test, verdict, verdictByPaper, parts };
  });
}
