import { inverse } from "../permutation/permutation.js";
import { LONGEST_PROBLEM } from "../problems/limits.js";
import type { ProblemModel } from "../problems/model.js";
import { grouped } from "../support/words.js";
import { readNamesOrArrows } from "./solutions/names.js";
import { stopsOfEdges, withoutWrapping } from "./solutions/printed.js";
import { readSavedSolution } from "./solutions/saved.js";
import { countOf, elementsOfNumbers, returnsToStart, sizeInWords } from "./solutions/stops.js";
import { Scanner } from "./text/scanner.js";
import { Source } from "./text/source.js";
import { KEYWORD, nextEntry, TsplibHeader } from "./formats/tsplib-header.js";

export interface Solution {
  readonly elements: Int32Array;
  /** The objective that the file claims. */
  readonly stated?: number;
  readonly assumptions: readonly string[];
  readonly warnings: readonly string[];
}

/** Room for a header, comments and a stated cost. */
const MOST_OTHER_WORDS = 100_000;

/** The text, cut off where it holds far more words than a solution does. */
function leadingText({ text }: Source, n: number): string {
  let count = 0;
  for (const { index } of text.matchAll(/[^\s,;[\]()"]+/g))
    if (++count > n + MOST_OTHER_WORDS) return text.slice(0, index);
  return text;
}

function tooLong(scanner: Scanner, problem: ProblemModel): Error {
  const n = countOf(problem);
  scanner.skipWords(undefined, n + 1);
  const cause = `the solution has more than ${grouped(n)} elements, but ${sizeInWords(problem)}`;
  return scanner.source.fault(scanner.line, cause, "Check that it belongs to this problem");
}

function remainingNumbers(scanner: Scanner, ends?: RegExp): number[] {
  return Array.from(scanner.numbers(scanner.countAhead(ends), "the solution", ends));
}

function permutationOf({ source, line }: Scanner, numbers: readonly number[], problem: ProblemModel): Int32Array {
  return elementsOfNumbers({ source, line, problem }, numbers);
}

function readTour(scanner: Scanner, problem: ProblemModel, isCut: boolean): Int32Array {
  const header = new TsplibHeader(scanner);
  for (let entry = nextEntry(scanner); entry && entry.key !== "TOUR_SECTION"; entry = nextEntry(scanner))
    header.add(entry);
  const declared = header.find("DIMENSION");
  if (declared && header.size(LONGEST_PROBLEM) !== countOf(problem)) {
    throw scanner.source.fault(
      declared.line,
      `DIMENSION is ${declared.value}, but ${sizeInWords(problem)}`,
      "Give a tour of this problem",
    );
  }
  if (isCut && !scanner.ahead(() => remainingNumbers(scanner, KEYWORD)).includes(-1)) throw tooLong(scanner, problem);
  const numbers = remainingNumbers(scanner, KEYWORD);
  const end = numbers.indexOf(-1);
  if (end >= 0 && numbers.slice(end).some((number) => number !== -1))
    scanner.source.warn("there are several tours, and only the first is read");
  return permutationOf(scanner, end < 0 ? numbers : numbers.slice(0, end), problem);
}

/** QAPLIB's solutions are sometimes the inverse, so the stated cost decides. */
function orientedByCost(source: Source, direct: Int32Array, stated: number, problem: ProblemModel): Int32Array {
  const gives = (p: Int32Array): boolean => Math.abs(problem.value(p) - stated) <= problem.tolerance(stated);
  if (gives(direct)) source.assume(`The permutation is meant as written, which gives the stated ${stated}`);
  else if (gives(inverse(direct))) {
    source.assume(
      `The permutation is meant as its inverse, which gives the stated ${stated}; as written it gives ${problem.value(direct)}`,
    );
    return inverse(direct);
  } else
    source.warn(
      `the stated cost is ${stated}, but the permutation gives ${problem.value(direct)} and its inverse ${problem.value(inverse(direct))}; it is read as written`,
    );
  return direct;
}

/** Any form in which people and programs write a solution. */
export function readSolution(original: Source, problem: ProblemModel): Solution {
  const n = countOf(problem);
  // A label may have several words, and an edge has three.
  const whole = leadingText(original, 10 * n);
  const isTour = /^[ \t]*TOUR_SECTION/im.test(whole);
  if (!isTour && whole.length === original.text.length) {
    const context = { source: new Source(original.label, whole), problem };
    const elements = readSavedSolution(context) ?? readNamesOrArrows(context);
    if (elements) return { elements, assumptions: context.source.assumptions, warnings: context.source.warnings };
  }
  const text = leadingText(original, 3 * n);
  const isCut = text.length < original.text.length;
  const source = new Source(original.label, isTour ? text.replace(/[,[\]()"]/g, " ") : withoutWrapping(text));
  const scanner = new Scanner(source);
  const notes = { assumptions: source.assumptions, warnings: source.warnings };
  if (isTour) return { elements: readTour(scanner, problem, isCut), ...notes };

  const first = scanner.skipToNumbers(20);
  if (!first)
    throw source.fault(
      undefined,
      "there is no permutation",
      "Give a TSPLIB tour, a QAPLIB solution or a list of elements",
    );
  if (isCut) throw tooLong(scanner, problem);
  const numbers = remainingNumbers(scanner, /^EOF$/i);
  if (numbers.at(-1) === -1) numbers.pop();
  const stops = numbers.length > n + 2 ? stopsOfEdges(numbers, n) : undefined;
  if (stops) {
    source.assume("The solution lists edges");
    return { elements: permutationOf(scanner, stops, problem), ...notes };
  }
  const statesCost =
    numbers.length === n + 2 ? numbers[0] === n : first.words.length === 2 && source.extension === ".sln";
  if (statesCost)
    return {
      elements: orientedByCost(source, permutationOf(scanner, numbers.slice(2), problem), numbers[1], problem),
      stated: numbers[1],
      ...notes,
    };
  const isClosed = numbers[0] === numbers[n] && returnsToStart(problem);
  if (numbers.length === n + 1 && numbers[0] === n && first.words.length === 1 && !isClosed) numbers.shift();
  return { elements: permutationOf(scanner, numbers, problem), ...notes };
}
