// Distances as rows of from, to and distance.
import { LARGEST_MATRIX } from "../../problems/limits.js";
import { quoted } from "../../support/errors.js";
import { grouped, listInWords } from "../../support/words.js";
import type { ProblemText } from "../problem-text.js";
import { looksNumeric, NO_EDGE } from "../text/numbers.js";
import type { Row, Sheet } from "../text/rows.js";
import type { Source } from "../text/source.js";
import { quantityIn } from "../text/units.js";
import { ignoreColumns, openingCells } from "./city-columns.js";
import { HEADED_COORDINATES } from "./coordinate-table.js";
import type { FormatDefinition, FormatReading } from "./definition.js";
import { ignoreRows, isCounting } from "./grid.js";
import { matrixReading } from "./matrix-reading.js";

const MOST_TITLE_ROWS = 30;
const LENGTHS = new Set(["km", "m", "mi", "ft", "yd", "nmi"]);
const PLACE = "(city|node|stop|town|place|location|point|site|stadt|ort|ville)";
const named = (words: string, suffix: string): RegExp =>
  new RegExp(`^((${PLACE} ?)?(${words})( ?(${PLACE}|id|name))*|${PLACE} ?(${suffix}))$`, "i");
const FROM = named(
  "from|origin|orig|source|src|start|von|de|desde|origen|origine|origem|da|van|départ|depart|inputid",
  "1|a|i",
);
const TO = named(
  "to|destination|dest|dst|target|end|nach|ziel|à|a|vers|hasta|destino|destinazione|para|naar|arrivée|arrivee|targetid",
  "2|b|j",
);

const wordsOf = (cell: string): string => cell.slice(0, 100).replace(/[_.\s-]+/g, " ");

interface Legs {
  /** The rows above the header. */
  readonly titles: readonly Row[];
  readonly header?: Row;
  readonly body: readonly Row[];
  readonly from: number;
  readonly to: number;
}

/** The cities that legs leave are mostly those that they reach, and they come up more than once, or form a ring. */
function joinSameCities(body: readonly Row[], from: number, to: number, mayBeRing = false): boolean {
  const [left, reached] = [from, to].map((column) => new Set(body.map(({ cells }) => cells[column])));
  const shared = [...reached].filter((city) => left.has(city)).length;
  if (left.size === body.length) return mayBeRing && shared === left.size;
  return 2 * shared >= Math.min(left.size, reached.size);
}

function legsUnderHeader({ rows }: Sheet): Legs | undefined {
  for (const [at, header] of rows.slice(0, MOST_TITLE_ROWS).entries()) {
    const names = header.cells.map(wordsOf);
    const [from, to] = [FROM, TO].map((pattern) => names.findIndex((name) => pattern.test(name)));
    if (from < 0 || to < 0 || names.length < 3 || at + 1 === rows.length || names.some(looksNumeric)) continue;
    const body = rows.slice(at + 1);
    // A matrix's cities may be called Start and End, and a job may have a start and an end.
    const labelsMatrix =
      body.every(({ cells }) => header.cells.includes(cells[0])) ||
      (body.length === names.length && body.every(({ cells }, i) => cells[i] === "0"));
    const isPlain = /^(from|source|src|origin)$/i.test(names[from]);
    if (!labelsMatrix && (isPlain || joinSameCities(body, from, to, true)))
      return { titles: rows.slice(0, at), header, body, from, to };
  }
  return undefined;
}

/** Two numbers and a time or a weight are as likely to be x, y and what is due there. */
function mayBePoints({ cells }: Row): boolean {
  const quantity = quantityIn(cells[2] ?? "");
  return looksNumeric(cells[0]) && quantity !== undefined && !LENGTHS.has(quantity.unit);
}

function legsByShape({ source, as }: ProblemText, { rows, numbers }: Sheet): Legs | undefined {
  const top = rows
    .slice(0, MOST_TITLE_ROWS)
    .findIndex(({ cells }) => cells.length === 3 && (numbers.isValue(cells[2]) || /^\W?\d/.test(cells[2])));
  if (top < 0) return undefined;
  const body = rows.slice(top);
  const [first, second] = body[0].cells;
  const isList =
    body.length > (looksNumeric(second) ? 3 : 2) &&
    looksNumeric(first) === looksNumeric(second) &&
    body.every(({ cells }) => cells.length <= 3 && !(looksNumeric(cells[0]) && /\D/.test(cells[0] + cells[1]))) &&
    joinSameCities(body, 0, 1, !looksNumeric(first)) &&
    // A 3 by 3 matrix under its labels.
    !(body.length === 4 && isCounting(body[0].cells));
  if (!isList) return undefined;
  if (as !== "atsp" && as !== "lop" && body.every(mayBePoints)) {
    source.warn("the first two columns are read as x and y; if the rows are legs, add the header from,to,time");
    return undefined;
  }
  // A leg above the first distance has none, or a damaged one, and must not pass for a title.
  const cities = new Set(body.flatMap(({ cells }) => cells.slice(0, 2)));
  const isLeg = ({ cells }: Row): boolean =>
    cells.length > 1 &&
    cells.some((cell) => cities.has(cell)) &&
    (cells.slice(2).some((cell) => /\d/.test(cell)) ||
      (cells.slice(0, 2).every((cell) => cities.has(cell)) && NO_EDGE.test(cells[2] ?? "")));
  let start = top;
  while (start > 0 && isLeg(rows[start - 1])) start--;
  const header = rows[start - 1]?.cells.length === 3 ? rows[start - 1] : undefined;
  return { titles: rows.slice(0, header ? start - 1 : start), header, body: rows.slice(start), from: 0, to: 1 };
}

/** An unquoted "1,360" falls into two cells, of which only the first would be read. */
function requireWidth(source: Source, { header, body }: Legs): void {
  const width = header?.cells.length ?? 3;
  const wide = body.filter(({ cells }) => cells.length > width);
  const split = wide.find(({ cells }) => cells.slice(width).some(looksNumeric));
  if (split)
    throw source.fault(
      split.line,
      `the row has ${split.cells.length} values where ${width} are expected`,
      "Quote any value that holds the separator, or name every column",
    );
  if (wide.length > 0) source.ignore(`what follows column ${width}`);
}

/** The only further column of numbers, besides one that counts the rows, or the one that follows the #. */
function distanceColumn({ source, selector }: ProblemText, sheet: Sheet, { header, body, from, to }: Legs): number {
  const names = header?.cells ?? ["", "", ""];
  const others = names.flatMap((_, column) => (column === from || column === to ? [] : [column]));
  const isCount = (column: number): boolean =>
    column < from && body.every(({ cells }, i) => Number(cells[column]) === Number(body[0].cells[column]) + i);
  const filled = others.filter((column) => body.some(({ cells }) => sheet.numbers.isValue(cells[column] ?? "")));
  const isIndex = (column: number): boolean => filled.length > 1 || isCounting(body.map(({ cells }) => cells[column]));
  const numeric = filled.filter((column) => !(isCount(column) && isIndex(column)));
  const chosen = numeric.filter((column) => names[column].toLowerCase() === selector?.toLowerCase());
  const [column, ...rivals] = selector === undefined || (selector === "1" && numeric.length === 1) ? numeric : chosen;
  if (column !== undefined && rivals.length === 0) {
    ignoreColumns(
      source,
      others.filter((other) => other !== column),
      names,
    );
    return column;
  }
  if (numeric.length === 0)
    throw source.fault(
      body[0].line,
      "the legs have no distances",
      "Add a column of them; for a graph, write lcs:FILE,FILE",
    );
  const choices = numeric.slice(0, 10).map((other) => `${source.label}#${names[other]}`);
  const cause =
    selector === undefined
      ? `${numeric.length} columns could hold the distances`
      : `no one column of numbers is named ${quoted(selector)}`;
  throw source.fault(header?.line, cause, `Give ${listInWords(choices, "or")}`);
}

/** Numbers in ascending order, and other labels in order of appearance. */
function citiesOf(source: Source, { body, from, to }: Legs): string[] {
  const cities = new Set<string>();
  for (const { line, cells } of body) {
    if (!cells[from] || !cells[to])
      throw source.fault(line, "the leg lacks one of its two cities", "Fill it in, or remove the row");
    if (cities.add(cells[from]).add(cells[to]).size > LARGEST_MATRIX)
      throw source.fault(line, `the legs join more than ${grouped(LARGEST_MATRIX)} cities`, "Give fewer");
  }
  const spellings = new Map<string, string>();
  for (const city of cities) {
    const key = /^\d+(\.0*)?$/.test(city)
      ? String(Number(city))
      : city
          .normalize("NFKC")
          .toLowerCase()
          .replace(/[\s.,_-]+/g, " ")
          .trim();
    const other = spellings.get(key);
    if (other !== undefined && source.warnings.length < 5)
      source.warn(`${quoted(other)} and ${quoted(city)} are read as two cities; if they are one, spell them alike`);
    spellings.set(key, city);
  }
  const labels = [...cities];
  return labels.every((city) => /^\d+(\.0*)?$/.test(city)) ? labels.toSorted((a, b) => Number(a) - Number(b)) : labels;
}

function readLegs(file: ProblemText, sheet: Sheet, legs: Legs): FormatReading {
  const { source, as, options } = file;
  requireWidth(source, legs);
  ignoreRows(source, legs.titles);
  const column = distanceColumn(file, sheet, legs);
  const labels = citiesOf(source, legs);
  const n = labels.length;
  if (!as) {
    throw source.fault(
      undefined,
      `this is a list of legs between ${grouped(n)} cities, or one graph's edges`,
      "Give --as tsp if one direction stands for both, or --as atsp if not; for a common subgraph, write lcs:FILE,FILE",
    );
  }
  const cityOf = new Map(labels.map((label, city) => [label, city]));
  const absent = as === "lop" ? 0 : Infinity;
  const matrix = new Float64Array(n * n).fill(absent);
  const lines = new Int32Array(n * n);
  for (const { line, cells } of legs.body) {
    const [from, to] = [legs.from, legs.to].map((at) => cityOf.get(cells[at]) ?? 0);
    const cell = cells[column] ?? "";
    if (from === to) continue;
    const length = NO_EDGE.test(cell) ? absent : sheet.numbers.read(cell, line);
    for (const at of as === "tsp" ? [from * n + to, to * n + from] : [from * n + to]) {
      if (lines[at] > 0 && matrix[at] !== length) {
        const cause = `the leg between ${quoted(labels[from])} and ${quoted(labels[to])} has another distance on line ${lines[at]}`;
        throw source.fault(line, cause, `Keep one${as === "tsp" ? "; if the direction matters, give --as atsp" : ""}`);
      }
      [matrix[at], lines[at]] = [length, line];
    }
  }
  if (as === "tsp") source.assume("One direction of a leg stands for both");
  else if (as === "atsp" && !lines.some((line, at) => line > 0 && lines[(at % n) * n + Math.floor(at / n)] > 0))
    source.warn("no leg is listed in both directions; if one stands for both, give --as tsp");
  source.assume(`A pair that is not listed is ${as === "lop" ? "0" : "a missing edge"}`);
  return { ...matrixReading(source, n, matrix, { ...options, as }), format: LEG_LIST.name, labels };
}

export const LEG_LIST: FormatDefinition = {
  name: "list of legs",
  takesSelector: true,
  recognises: ({ as }) => as === undefined || as === "tsp" || as === "atsp" || as === "lop",
  read(file) {
    const sheet = file.sheetOfColumns;
    const legs = sheet && (legsUnderHeader(sheet) ?? legsByShape(file, sheet));
    return legs && readLegs(file, sheet, legs);
  },
};

/** A header or a column's name tells such a list from a size and its numbers, and so is asked for first. */
export const HEADED_LEG_LIST: FormatDefinition = {
  ...LEG_LIST,
  recognises: (file) =>
    LEG_LIST.recognises(file) &&
    (/\D/.test(file.selector ?? "") ||
      openingCells(file.source).some((cells) =>
        [FROM, TO].every((end) => cells.some((cell) => end.test(wordsOf(cell)))),
      )) &&
    // Beside coordinates, from and to are a time window.
    (file.selector !== undefined || !HEADED_COORDINATES.recognises(file)),
};
