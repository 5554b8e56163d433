import { InputError, quoted } from "../support/errors.js";
import { permutationFault } from "./permutation.js";

/** A permutation as it was written, counted from 0, and the number that its writer counted from. */
export interface WrittenPermutation {
  elements: Int32Array;
  base: 0 | 1;
}

/** Reads 0-based or 1-based numbers as a permutation. `name` opens any message. */
export function permutationOfNumbers(name: string, numbers: readonly number[]): WrittenPermutation {
  const base = numbers.includes(0) ? 0 : 1;
  const fault = permutationFault(numbers, base);
  if (fault) {
    const n = numbers.length;
    throw new InputError(`${name} is not a permutation: ${fault}. Give each of 0 to ${n - 1}, or of 1 to ${n}, once.`);
  }
  return { elements: Int32Array.from(numbers, (number) => number - base), base };
}

/** Reads a permutation as people type it: with commas, semicolons, spaces or brackets. */
export function parsePermutation(name: string, text: string): WrittenPermutation {
  if (/\)\s*\(/.test(text)) {
    throw new InputError(`${name} looks like cycle notation. List the elements position by position, as in "2 0 1".`);
  }
  const words = text.split(/[\s,;()[\]{}]+/).filter(Boolean);
  if (words.length === 0) throw new InputError(`${name} is empty. List its elements, as in "2 0 1".`);
  const stray = words.find((word) => !/^[+-]?\d+(\.0*)?$/.test(word));
  if (stray !== undefined) {
    throw new InputError(
      `${name} holds ${quoted(stray)}, which is not a whole number. List its elements, as in "2 0 1".`,
    );
  }
  return permutationOfNumbers(name, words.map(Number));
}
