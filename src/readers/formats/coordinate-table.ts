import { quoted } from "../../support/errors.js";
import { LONGEST_PROBLEM } from "../../problems/limits.js";
import { grouped, listInWords } from "../../support/words.js";
import type { FormatDefinition } from "./definition.js";
import { isCounting } from "./matrix-table.js";
import { looksNumeric } from "../text/numbers.js";
import type { Reading } from "../reading.js";
import { type Row, type Sheet, SUMMARY } from "../text/rows.js";
import type { Source } from "../text/source.js";

const axis = (letter: string): RegExp =>
  new RegExp(`^(coord[ _.-]?|pos[ _.-]?)?${letter}([ _.-]?(coord\\w*|pos\\w*)\\.?|[ _]*[([].*|_k?m)?$`, "i");
const [X, Y, Z] = ["x", "y", "z"].map(axis);
const [LONGITUDE, LATITUDE] = [/^(lon|lng|long|longitude)$/i, /^(lat|latitude)$/i];

/** The columns that a header names as coordinates, if it names at least two. */
function axesIn({ cells }: Row): number[] | undefined {
  for (const names of [
    [X, Y, Z],
    [LONGITUDE, LATITUDE],
    [/^easting$/i, /^northing$/i],
  ]) {
    const columns = names.map((name) => cells.findIndex((cell) => name.test(cell)));
    if (columns[0] >= 0 && columns[1] >= 0) return columns.filter((column) => column >= 0);
  }
  return undefined;
}

/** The index of the row that names the coordinates, or -1. */
function coordinateHeader({ rows }: Sheet): number {
  const labelsMatrix = (header: Row, at: number): boolean =>
    rows[at + 1]?.cells[0] === header.cells.at(at + 1 - rows.length);
  return rows
    .slice(0, 30)
    .findIndex((row, at) => axesIn(row) !== undefined && !row.cells.some(looksNumeric) && !labelsMatrix(row, at));
}

/** Without a header that names them, the coordinates are the only two columns of numbers besides a count. */
function guessAxes(source: Source, body: readonly Row[]): number[] {
  const { cells, line } = body[0];
  const isNumeric = (column: number): boolean =>
    2 * body.filter((row) => looksNumeric(row.cells[column] ?? "")).length > body.length;
  const numeric = cells.flatMap((_, column) => (isNumeric(column) ? [column] : []));
  const axes =
    numeric.length === 3 && isCounting(body.map((row) => row.cells[numeric[0]] ?? "")) ? numeric.slice(1) : numeric;
  if (axes.length === 2) return axes;
  const cause = `a table of ${grouped(body.length)} rows and ${numeric.length} columns of numbers is neither a square matrix nor plain x and y`;
  throw source.fault(line, cause, "Check that it is whole, or add a header that names the x and y columns");
}

/** Between spaces, a name of several words falls into several cells. */
function withWholeName({ line, cells }: Row, width: number): Row {
  const extra = cells.length - width;
  const name = cells.slice(0, extra + 1);
  return extra > 0 && !name.some(looksNumeric)
    ? { line, cells: [name.join(" "), ...cells.slice(extra + 1)] }
    : { line, cells };
}

interface Located {
  readonly body: Row[];
  readonly axes: number[];
  readonly width: number;
}

function locateByHeader(source: Source, { cells, line }: Row, below: readonly Row[], named: number[]): Located {
  if (cells.filter((cell) => cell === cells[named[0]]).length > 1)
    throw source.fault(
      line,
      `two columns are named ${quoted(cells[named[0]])}`,
      "Keep one table of coordinates in the file",
    );
  // R writes no header above its row names.
  const rowNames = below.map((row) => row.cells[0]);
  const hasRowNames =
    below.every((row) => row.cells.length === cells.length + 1) &&
    (isCounting(rowNames) || !rowNames.some(looksNumeric));
  const shift = hasRowNames && named[0] === 0 ? 1 : 0;
  source.assume(`The coordinates are the columns ${listInWords(named.map((column) => quoted(cells[column])))}`);
  if (LONGITUDE.test(cells[named[0]]))
    source.warn("longitude and latitude are taken as plane coordinates; for distances on the globe, use TSPLIB's GEO");
  const width = cells.length + shift;
  return { body: below.map((row) => withWholeName(row, width)), axes: named.map((column) => column + shift), width };
}

/** Why two columns of numbers might be something else than cities. */
function doubtAbout(body: readonly Row[], axes: readonly number[], above: Row | undefined): string | undefined {
  const names = axes.map((column) => above?.cells[column] ?? "");
  if (above?.cells.length === body[0].cells.length && names.every((name) => name && !looksNumeric(name))) {
    return `the columns ${listInWords(names.map(quoted))} are read as the cities of a tour`;
  }
  const first = body[0].cells.join();
  if (
    !above &&
    (first === `${body.length - 1},2` || (first === "0,1" && body.some(({ cells }) => cells[0].includes("."))))
  ) {
    return `line ${body[0].line} could be a header or a size, but is read as a city`;
  }
  const labels = new Set(body.flatMap(({ cells }) => axes.map((column) => cells[column])));
  const isEdgeLike =
    labels.size > 5 && [...labels].every((label) => /^\d+$/.test(label) && Number(label) <= labels.size);
  return isEdgeLike
    ? "two columns of small whole numbers are read as cities, not as the edges that lcs:FILE,FILE takes"
    : undefined;
}

function locateByContent(source: Source, rows: readonly Row[]): Located {
  const isCity = ({ cells }: Row): boolean =>
    [cells.slice(0, 2), cells.slice(-2)].some((pair) => pair.filter(looksNumeric).length === 2);
  // pandas numbers its columns, and leaves the corner above its index empty.
  const start = rows.findIndex((row) => isCity(row) && !(row.cells[0] === "" && isCounting(row.cells.slice(1))));
  if (start < 0)
    throw source.fault(
      rows.at(0)?.line,
      "this is no format that permscape knows",
      "Give TSPLIB, QAPLIB, LOLIB, a flow shop, coordinates or a square matrix",
    );
  const body = rows.slice(start).map((row) => withWholeName(row, 3));
  const axes = guessAxes(source, body);
  const above = start > 0 ? rows[start - 1] : undefined;
  if (
    above &&
    above.cells[0] !== "" &&
    axes.some((column) => looksNumeric(above.cells[column] ?? "")) &&
    above.cells.join() !== String(body.length)
  ) {
    throw source.fault(
      above.line,
      "the row is neither a header nor a city with two coordinates",
      "Complete it, or remove it",
    );
  }
  if (above) source.assume(`The cities start on line ${body[0].line}`);
  source.assume(`The coordinates are columns ${axes[0] + 1} and ${axes[1] + 1}`);
  const doubt = doubtAbout(body, axes, above);
  if (doubt) source.warn(`${doubt}; name the columns x and y to confirm that they are coordinates`);
  return { body, axes, width: body[0].cells.length };
}

function locate(source: Source, sheet: Sheet): Located {
  const { rows } = sheet;
  const at = coordinateHeader(sheet);
  const named = at >= 0 ? axesIn(rows[at]) : undefined;
  const skipped = rows
    .slice(0, Math.max(0, at))
    .find(({ cells }) => named?.every((column) => looksNumeric(cells[column] ?? "")));
  if (skipped) source.warn(`line ${skipped.line} is above the header, and is not read as a city`);
  return named ? locateByHeader(source, rows[at], rows.slice(at + 1), named) : locateByContent(source, rows);
}

/** The column that tells most cities apart by words. Failing that, a first column of numbers that tells all apart. */
function labelsIn({ body, axes, width }: Located): string[] | undefined {
  const columnAt = (column: number): string[] => body.map(({ cells }) => cells[column] ?? "");
  let [labels, most]: [string[] | undefined, number] = [undefined, body.length / 2];
  for (let column = 0; column < width; column++) {
    const cells = axes.includes(column) ? [] : columnAt(column);
    const { size } = new Set(cells.filter((cell) => cell !== "" && !looksNumeric(cell)));
    if (size > most) [labels, most] = [cells, size];
  }
  const ids = axes.includes(0) ? [] : columnAt(0);
  return labels ?? (new Set(ids.filter((id) => /^\d+$/.test(id))).size === body.length ? ids : undefined);
}

export function readCoordinates(source: Source, sheet: Sheet): Reading {
  const { body, axes, width } = locate(source, sheet);
  const n = body.length;
  if (n < 1 || n > LONGEST_PROBLEM)
    throw source.fault(
      sheet.rows.at(-1)?.line,
      `the table has ${grouped(n)} cities`,
      `Give from 1 to ${grouped(LONGEST_PROBLEM)}`,
    );
  const coordinates = new Float64Array(n * axes.length);
  for (const [city, { line, cells }] of body.entries()) {
    if (cells.slice(width).some(looksNumeric)) {
      throw source.fault(
        line,
        `the row has ${cells.length} values where ${width} are expected`,
        "Quote any value that holds the separator, or use decimal points",
      );
    }
    for (const [i, column] of axes.entries()) {
      if (!cells[column])
        throw source.fault(line, `the coordinate in column ${column + 1} is missing`, "Fill it in, or remove the row");
      coordinates[city * axes.length + i] = sheet.numbers.read(cells[column], line);
    }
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
  source.assume("Distances are Euclidean and not rounded");
  return {
    format: "table of coordinates",
    labels: labelsIn({ body, axes, width }),
    content: { type: "tour-points", n, points: { dimensions: axes.length, coordinates }, metric: "UNROUNDED" },
  };
}

export const HEADED_COORDINATES: FormatDefinition = {
  name: "coordinates under a header",
  recognises: (file) => file.fitsSheet && coordinateHeader(file.sheet) >= 0,
  read: ({ source, sheet }) => readCoordinates(source, sheet),
};
