import type { AnalyzeResult } from "../../analysis/result.js";
import type { FdcResult } from "../../enumeration/result.js";
import type { LabelledSolution } from "../../problems/stops.js";
import { grouped } from "../../support/words.js";
import { type Table, withoutEmptyColumns } from "../table.js";

const MOST_SHOWN = 20;
const LONGEST_LABEL = 30;

/** Each stop's label, or its number where it has none. An assignment's come after what their positions stand for. */
export function stopNames({ numbers, labels, positionLabels }: LabelledSolution, joiner: string): string[] {
  const names = numbers.map((number, i) => labels?.[i].trim() || String(number));
  return positionLabels?.map((position, i) => `${position.trim() || i + 1}${joiner}${names[i]}`) ?? names;
}

/** A solution with the user's own labels, cut where it is long. */
export function solutionInWords(solution: LabelledSolution): string {
  const names = stopNames(solution, ": ");
  const longest = solution.positionLabels ? 2 * LONGEST_LABEL : LONGEST_LABEL;
  const short = (name: string): string => (name.length > longest ? `${name.slice(0, longest - 3)}...` : name);
  const isCut = names.length > MOST_SHOWN;
  const shown = isCut ? [...names.slice(0, MOST_SHOWN / 2), "...", names[names.length - 1]] : names;
  const list = shown.map(short).join(solution.positionLabels ? "; " : " -> ");
  return isCut ? `${list} (--solution-out saves all ${grouped(names.length)})` : list;
}

/** The best solution, in the form that readers/solutions/saved.ts reads. A user's own objective counts from 0. */
export function solutionTable(result: AnalyzeResult | FdcResult): Table {
  const { solution, labelled } = result.command === "fdc" ? result : result.best;
  const first = result.kind === "own" ? 0 : 1;
  const numbers = labelled?.numbers ?? solution.map((element) => element + 1);
  return withoutEmptyColumns({
    headers: ["position", first === 0 ? "index" : "number", "label", "assigned to"],
    rows: numbers.map((number, i) => [
      i + first,
      number - 1 + first,
      labelled?.labels?.[i] ?? null,
      labelled?.positionLabels?.[i] ?? null,
    ]),
  });
}
