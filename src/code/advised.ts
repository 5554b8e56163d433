// Which set-up of a saved analysis is meant.
import { algorithmOf, type SearchAlgorithm } from "../algorithms/registry.js";
import type { AnalyzeResult } from "../analysis/result.js";
import { costSign } from "../problems/sense.js";
import { type Result, resultsOf } from "../results/result.js";
import { InputError } from "../support/errors.js";
import { distinct } from "../support/grouping.js";
import { grouped, listInWords } from "../support/words.js";
import type { CodeSetUp } from "./request.js";

interface Cell extends CodeSetUp {
  algorithm: SearchAlgorithm;
  evaluations: number;
}

/** `overall` is absent before 0.3.0. */
interface Answer {
  readonly advice: readonly (Cell & { mean?: number | null })[];
  readonly overall?: readonly Cell[];
}

/** A result of 0.1.0 advises the first of its ranking, for each algorithm of its one race. */
function answerOf(analysis: AnalyzeResult): Answer {
  const { advice, race, ranking } = analysis;
  const cells = advice?.map((cell) => ({
    ...cell,
    mean: cell.standings.find(({ operator }) => operator === cell.operator)?.mean.value,
  }));
  const firsts = race.entries
    .filter(({ operator }) => operator === ranking[0])
    .map(({ algorithm, operator, curve }) => ({
      algorithm,
      operator,
      evaluations: race.evaluations,
      mean: curve.at(-1)?.value,
    }));
  return { ...analysis, advice: cells ?? firsts };
}

function answerIn(path: string, results: readonly Result[]): Answer {
  const [analyses, verdicts] = [resultsOf("analyze", results), resultsOf("verdict", results)];
  if (analyses.length === 0)
    throw new InputError(
      `${path} holds no analysis. Save one with "permscape analyze PROBLEM --out FILE", or leave the file out and give --operator.`,
    );
  if (verdicts.length === 1) return verdicts[0];
  if (analyses.length === 1) return answerOf(analyses[0]);
  throw new InputError(
    `${path} holds ${analyses.length} analyses, and no one verdict for them. Analyse one problem, or all as a set, and save that.`,
  );
}

/**
 * The advice for one algorithm, or else the best set-up of all; at one length, or else at the longest. A result without
 * `overall` gives the cell whose runs ended best on average.
 */
export function advisedSetUp(
  path: string,
  results: readonly Result[],
  { algorithm, evaluations }: { algorithm?: SearchAlgorithm; evaluations?: number },
): Cell {
  const { advice, overall } = answerIn(path, results);
  const cells: Answer["advice"] = algorithm
    ? advice.filter((cell) => cell.algorithm === algorithm)
    : overall?.length
      ? overall
      : advice;
  const about = algorithm ? ` for ${algorithmOf(algorithm).words}` : "";
  if (cells.length === 0)
    throw new InputError(
      `${path} has no advice${about}. Analyse the problem again${algorithm ? ` with --algorithm ${algorithm}` : ""}, or leave the file out and name the set-up with --operator and the like.`,
    );
  const lengths = distinct(cells.map((cell) => cell.evaluations)).toSorted((a, b) => a - b);
  const length = evaluations ?? Math.max(...lengths);
  const rivals = cells.filter((cell) => cell.evaluations === length);
  if (rivals.length === 0)
    throw new InputError(
      `${path} has no advice${about} at ${grouped(length)} evaluations. Give --evaluations ${listInWords(lengths.map(String), "or")}, or analyse the problem again with --evaluations ${length}.`,
    );
  if (rivals.length > 1 && rivals.some(({ mean }) => typeof mean !== "number"))
    throw new InputError(
      `${path} does not say which algorithm is best. Give --algorithm ${listInWords(
        rivals.map((cell) => cell.algorithm),
        "or",
      )}.`,
    );
  const sign = costSign(resultsOf("analyze", results)[0].sense);
  return rivals.toSorted((a, b) => sign * ((a.mean ?? 0) - (b.mean ?? 0)))[0];
}
