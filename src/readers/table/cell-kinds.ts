// What a cell, or a run of cells, looks like before any is read.
import { looksLikePlace } from "../text/angles.js";
import { isFailedFormula, looksLikeValue, UNCALCULATED } from "../text/cells.js";
import { NO_EDGE } from "../text/numbers.js";
import type { Row } from "../text/row.js";

export type CellTest = (cell: string) => boolean;

/** A number, a quantity or a place. */
export const isDatum: CellTest = (cell) => looksLikeValue(cell) || cell === UNCALCULATED || looksLikePlace(cell);

/** From the right, since labels stand at the left. */
export const hasData = ({ cells }: Row): boolean => cells.findLastIndex(isDatum) >= 0;

export function isWords(cell: string, isValue: CellTest = isDatum): boolean {
  return !NO_EDGE.test(cell) && !isValue(cell) && !isFailedFormula(cell);
}

export function isConsecutive(cells: readonly string[]): boolean {
  return cells.every((cell, i) => /^\d+(\.0+)?$/.test(cell) && Number(cell) === Number(cells[0]) + i);
}

export function isCounting(cells: readonly string[]): boolean {
  return (cells[0] === "0" || cells[0] === "1") && isConsecutive(cells);
}

export const areDistinct = (cells: readonly string[]): boolean => new Set(cells).size === cells.length;

/** "Job 12" and "Job B" have the stem "Job", and "12" has "". Undefined for a label that ends in no number or letter. */
export function stemOf(label: string): string | undefined {
  return /^(?:(.{0,99}?)[ _-]?\d+|(.{1,99})[ _-][A-Z])$/.exec(label)?.slice(1).join("");
}

const SAMPLED_CELLS = 100;

export interface Tally {
  filled: number;
  words: number;
  values: number;
}

/** What the first cells of each column are. */
export function tallyColumns(rows: readonly Row[], isValue: CellTest = isDatum): Tally[] {
  const tallies: Tally[] = [];
  for (const { cells } of rows) {
    for (let column = 0; column < cells.length; column++) {
      const tally = (tallies[column] ??= { filled: 0, words: 0, values: 0 });
      if (cells[column] === "" || tally.filled++ >= SAMPLED_CELLS) continue;
      if (isValue(cells[column])) tally.values++;
      else if (isWords(cells[column], isValue)) tally.words++;
    }
  }
  return tallies;
}

/** A column with a few bad entries is still one of values, so that the entry is what gets reported. */
export const holdsWords = ({ words, values }: Tally): boolean => words > values;
export const holdsValues = ({ words, values }: Tally): boolean => values > 0 && values >= words;
