// The table that --solution-out writes. Its numbers decide, so that no label can mislead.
import { permutationFault } from "../../permutation/permutation.js";
import { allLabels } from "../../problems/stops.js";
import { quoted } from "../../support/errors.js";
import { type Context, elementsOfStops, withoutReturn } from "./stops.js";

const HEADER = /^"?position"?[,;\t ]+"?(number|index)\b"?(?<labelled>[,;\t ]+"?label)?/i;
const ROW = /^"?(\d+)"?[,;\t ]+"?(\d+)"?(?:[,;\t ](.*))?$/;

/** What is left of a label however a spreadsheet quotes it. */
const lettersOf = (text: string): string => text.replace(/[^\p{L}\p{N}]/gu, "");

/** Undefined for any other text. */
export function readSavedSolution(context: Context): Int32Array | undefined {
  const { source, problem } = context;
  const lines = source.text.split("\n").map((line) => line.trim());
  const top = lines.slice(0, 20).findIndex((line) => HEADER.test(line));
  if (top < 0) return undefined;
  const [, counting, labelled] = HEADER.exec(lines[top]) ?? [];
  const base = counting.toLowerCase() === "index" ? 0 : 1;
  const rows = lines.flatMap((text, at) => {
    if (at <= top || !/[^,;]/.test(text)) return [];
    const [, position, number, rest = ""] = ROW.exec(text) ?? [];
    if (number) return [{ position: Number(position), number: Number(number), rest, line: at + 1 }];
    throw source.fault(
      at + 1,
      `${quoted(text)} does not open with a position and a number`,
      "Correct it, or remove it",
    );
  });
  rows.sort((a, b) => a.position - b.position);
  const again = rows.find(({ position }, i) => position === rows[i - 1]?.position);
  if (again) throw source.fault(again.line, `position ${again.position} is given twice`, "Give each once");
  const numbers = withoutReturn(
    context,
    rows.map(({ number }) => number),
  );
  const fault = permutationFault(numbers, base);
  if (fault)
    throw source.fault(undefined, `the numbers are no permutation: ${fault}`, "Check that it belongs to this problem");
  const labels = labelled ? allLabels(problem) : undefined;
  const stray =
    labels && rows.find(({ number, rest }) => !lettersOf(rest).startsWith(lettersOf(labels[number - base])));
  if (stray) {
    source.warn(
      `number ${stray.number} is ${quoted(labels[stray.number - base])} in ${problem.name}, but line ${stray.line} has another label; the numbers are used`,
    );
  }
  return elementsOfStops(
    context,
    numbers.map((number) => number - base),
  );
}
