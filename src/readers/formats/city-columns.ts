// The columns of a table of cities besides their coordinates.
import { LONGEST_PROBLEM } from "../../problems/limits.js";
import { quoted } from "../../support/errors.js";
import { grouped, listInWords } from "../../support/words.js";
import { looksNumeric } from "../text/numbers.js";
import { type Row, SUMMARY } from "../text/rows.js";
import type { Source } from "../text/source.js";
import { isCounting } from "./grid.js";

/** A table with a row for each city. */
export interface CityTable {
  readonly body: Row[];
  /** The columns that hold coordinates. */
  readonly axes: number[];
  readonly width: number;
  /** One for each column, where there is a header. */
  readonly names?: readonly string[];
}

const MOST_COLUMNS_NAMED = 12;

/** Time windows, demands and the like, which belong to a harder problem than a tour. */
const CONSTRAINT =
  /(^| )(ready|due|earliest|latest|early|late|opens?|opening|closes?|closing|windows?|tw|deadline|release|(start|end|begin) ?time|time (start|end|from|to)|service|demands?|load|capacity|quantity|qty|weight|volume|pickup|delivery|prize|profit|zeitfenster|bedarf|nachfrage|menge|demande|demanda|domanda|fenêtre|ventana)( |$)|^(start|end|from|to)$|^(time ?window|readytime|duedate|servicetime)/;

const isConstraint = (name: string): boolean =>
  CONSTRAINT.test(
    name
      .replace(/([a-z])([A-Z])/g, "$1 $2")
      .replace(/\P{L}+/gu, " ")
      .toLowerCase(),
  );

/** The first lines, roughly split, for a look at any header before the whole file is. */
export function openingCells({ text }: Source): string[][] {
  const lines = text.slice(0, 10_000).split("\n", 30);
  return lines.map((line) => line.replaceAll('"', "").split(/[,;\t|]/.test(line) ? /\s*[,;\t|]\s*/ : / +/));
}

/** Between spaces, a name of several words falls into several cells. */
export function withWholeName({ line, cells }: Row, width: number): Row {
  const extra = cells.length - width;
  const name = cells.slice(0, extra + 1);
  return extra > 0 && !name.some(looksNumeric)
    ? { line, cells: [name.join(" "), ...cells.slice(extra + 1)] }
    : { line, cells };
}

export function tableUnder(header: readonly string[] | undefined, below: readonly Row[], axes: number[]): CityTable {
  if (!header) return { body: [...below], axes, width: below[0].cells.length };
  // R writes no header above its row names.
  const rowNames = below.map((row) => row.cells[0]);
  const hasRowNames =
    below.every((row) => row.cells.length === header.length + 1) &&
    (isCounting(rowNames) || !rowNames.some(looksNumeric));
  const shift = hasRowNames && axes.includes(0) ? 1 : 0;
  const width = header.length + shift;
  return {
    body: below.map((row) => withWholeName(row, width)),
    axes: axes.map((column) => column + shift),
    width,
    names: shift > 0 ? ["", ...header] : header,
  };
}

export function coordinateAt(source: Source, { line, cells }: Row, column: number): string {
  if (cells[column]) return cells[column];
  throw source.fault(line, `the coordinate in column ${column + 1} is missing`, "Fill it in, or remove the row");
}

/** The column that tells most cities apart by words. Failing that, a first column of numbers that tells all apart. */
function labelColumn({ body, axes, width, names }: CityTable): number | undefined {
  const columnAt = (column: number): string[] => body.map(({ cells }) => cells[column] ?? "");
  let [best, most]: [number | undefined, number] = [undefined, body.length / 2];
  for (let column = 0; column < width; column++) {
    const cells = axes.includes(column) ? [] : columnAt(column);
    const isTimes = isConstraint(names?.[column] ?? "") && /^\W?\d/.test(cells[0] ?? "");
    const { size } = new Set(cells.filter((cell) => cell !== "" && !looksNumeric(cell)));
    if (size > most && !isTimes) [best, most] = [column, size];
  }
  const ids = axes.includes(0) || isConstraint(names?.[0] ?? "") ? [] : columnAt(0);
  return best ?? (new Set(ids.filter((id) => /^\d+$/.test(id))).size === body.length ? 0 : undefined);
}

/** Says that these columns are not used: by name where they have one, and otherwise by number. */
export function ignoreColumns(source: Source, columns: readonly number[], names: readonly string[] = []): void {
  const shown = columns.slice(0, MOST_COLUMNS_NAMED).map((at) => (names[at] ? quoted(names[at]) : String(at + 1)));
  if (columns.length > shown.length) shown.push(`${columns.length - shown.length} more`);
  if (shown.length > 0) source.ignore(`the column${shown.length > 1 ? "s" : ""} ${listInWords(shown)}`);
}

/** Gives the cities' labels, and names every column that is left. */
export function labelsOfCities(source: Source, table: CityTable): string[] | undefined {
  const { body, axes, names = [] } = table;
  const labelled = labelColumn(table);
  const filled = new Set<number>();
  for (const { cells } of body) for (const [column, cell] of cells.entries()) if (cell !== "") filled.add(column);
  const unused = [...filled].filter((at) => at !== labelled && !axes.includes(at)).toSorted((a, b) => a - b);
  ignoreColumns(source, unused, names);
  const constraints = unused.map((at) => names[at] ?? "").filter(isConstraint);
  if (constraints.length > 0) {
    source.warn(
      `${listInWords(constraints.slice(0, MOST_COLUMNS_NAMED).map(quoted))} may hold time windows or demands, but only the distance is minimised; to count them, write an objective with penalties (docs/plugins.md)`,
    );
  }
  return labelled === undefined ? undefined : body.map(({ cells }) => cells[labelled] ?? "");
}

/** Refuses too few or too many rows, a row that is too wide, and a row of totals. */
export function checkCityRows(source: Source, { body, width }: CityTable): void {
  const n = body.length;
  if (n < 1 || n > LONGEST_PROBLEM)
    throw source.fault(
      body.at(-1)?.line,
      `the table has ${grouped(n)} cities`,
      `Give from 1 to ${grouped(LONGEST_PROBLEM)}`,
    );
  const wide = body.find(({ cells }) => cells.length > width && cells.slice(width).some(looksNumeric));
  if (wide) {
    throw source.fault(
      wide.line,
      `the row has ${wide.cells.length} values where ${width} are expected`,
      "Quote any value that holds the separator, or use decimal points",
    );
  }
  const last = body[n - 1];
  if (SUMMARY.test(last.cells[0]))
    throw source.fault(
      last.line,
      `${quoted(last.cells[0])} looks like a summary, not a city`,
      "Remove the row, or rename it",
    );
  if (n > 2 && last.cells[0] === "" && body[n - 2].cells[0] !== "")
    source.warn(`line ${last.line} has no name, but is read as a city; remove it if it is a total`);
}
