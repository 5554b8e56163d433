// What the library does not tell of a sheet. It fills every cell up to the last, however few hold anything, and it
// gives a failed formula as an empty cell, which would pass for a missing edge.
import { LARGEST_MATRIX } from "../../problems/limits.js";
import { InputError } from "../../support/errors.js";
import { grouped } from "../../support/words.js";
import { UNCALCULATED } from "../text/cells.js";
import { tagsIn } from "./xml.js";

const [MOST_ROWS, MOST_COLUMNS] = [1_048_576, 16_384];
export const MOST_CELLS = LARGEST_MATRIX ** 2;
/** Of whole empty rows and columns, which cost as much memory as full ones. */
const MOST_EMPTY_CELLS = 2_000_000;

/** Counted from 1. */
export interface Address {
  readonly row: number;
  readonly column: number;
}

export interface Survey {
  readonly isEmpty: boolean;
  /** The cells that the library would leave empty or misread, with the text that stands for each. */
  readonly failed: (Address & { readonly text: string })[];
  /** The first cell of each range of merged cells. */
  readonly merged: Address[];
}

export function columnName(column: number): string {
  return column === 0 ? "" : columnName(Math.floor((column - 1) / 26)) + String.fromCharCode(65 + ((column - 1) % 26));
}

function addressOf(name = ""): Address {
  const [, letters, digits] = /^([A-Z]{1,3})(\d{1,7})$/.exec(name) ?? [];
  let column = 0;
  for (const letter of letters ?? "") column = 26 * column + letter.charCodeAt(0) - 64;
  const row = Number(digits);
  if (row >= 1 && row <= MOST_ROWS && column <= MOST_COLUMNS) return { row, column };
  throw new SyntaxError(`${name} is no cell's address.`);
}

/** `isStale` is set where the workbook asks to be recalculated. Some programs then store 0 for every formula. */
export function surveyOf(label: string, xml: string, isStale: boolean): Survey {
  const failed: Survey["failed"] = [];
  const merged: Address[] = [];
  const zeros: Address[] = [];
  const [filledRows, filledColumns] = [new Set<number>(), new Set<number>()];
  let [height, width, hasResults] = [0, 0, false];
  let cell: { at: Address; type?: string; isFormula: boolean; value?: string } | undefined;
  const finishCell = (): void => {
    if (!cell || (cell.value === undefined && !cell.isFormula)) return;
    const { at, type, isFormula, value } = cell;
    if (type === "e") failed.push({ ...at, text: /^#[A-Z/0_]+[!?]?$/.test(value ?? "") ? (value ?? "") : "#ERROR!" });
    else if (isFormula && (value === undefined || (value === "" && type !== "str")))
      failed.push({ ...at, text: UNCALCULATED });
    else if (isFormula && value === "0") zeros.push(at);
    else if (isFormula) hasResults = true;
    [height, width] = [Math.max(height, at.row), Math.max(width, at.column)];
    filledRows.add(at.row);
    filledColumns.add(at.column);
    if (height * width <= MOST_CELLS) return;
    throw new InputError(
      `${label}, cell ${columnName(at.column)}${at.row}: the sheet spans more than ${grouped(MOST_CELLS)} cells. Clear what lies outside the table.`,
    );
  };
  for (const { name, attributes, end } of tagsIn(xml, "c|v|f|is|row|mergeCell|extLst")) {
    if (name === "c") {
      finishCell();
      cell = { at: addressOf(attributes.r), type: attributes.t, isFormula: false };
    } else if (name === "row") {
      // The library makes every row up to a row's number.
      if (attributes.r !== undefined) addressOf(`A${attributes.r}`);
    } else if (name === "mergeCell") merged.push(addressOf(attributes.ref?.split(":")[0]));
    else if (name === "extLst") {
      // Formulas from here on belong to no cell.
      finishCell();
      cell = undefined;
    } else if (cell && name === "f") cell.isFormula = true;
    else if (cell) cell.value = xml[end - 2] === "/" ? "" : xml.slice(end, xml.indexOf("<", end)).trim();
  }
  finishCell();
  if (height * width - filledRows.size * filledColumns.size > MOST_EMPTY_CELLS)
    throw new InputError(
      `${label} reaches to row ${grouped(height)} and column ${columnName(width)}, over more than ${grouped(MOST_EMPTY_CELLS)} cells of empty rows and columns. Clear what lies outside the table.`,
    );
  if (isStale && !hasResults) for (const at of zeros) failed.push({ ...at, text: UNCALCULATED });
  return { isEmpty: height === 0, failed, merged };
}
