import { LONGEST_PROBLEM } from "../problems/limits.js";
import { grouped } from "../support/words.js";
import { Scanner } from "./text/scanner.js";
import { readSource } from "./text/source.js";

/** The text of a file that lists one permutation. Its elements are counted before any is stored. */
export function readPermutationText(path: string): string {
  const source = readSource(path);
  let count = 0;
  for (const { index } of source.text.matchAll(/[^\s,;()[\]{}]+/g)) {
    if (++count <= LONGEST_PROBLEM) continue;
    const scanner = new Scanner(source);
    scanner.skipLineAt(index);
    const most = grouped(LONGEST_PROBLEM);
    throw source.fault(scanner.line, `there are more than ${most} elements`, `Give one permutation of at most ${most}`);
  }
  return source.text;
}
