import { quoted } from "../../support/errors.js";
import { grouped, listInWords } from "../../support/words.js";
import { axesNamedBy } from "./angles.js";
import {
  checkCityRows,
  type CityTable,
  coordinateAt,
  labelsOfCities,
  openingCells,
  tableUnder,
  withWholeName,
} from "./city-columns.js";
import type { FormatDefinition } from "./definition.js";
import { findGlobeColumns, type GlobeColumns, readGlobeTable } from "./globe-table.js";
import { isCounting } from "./grid.js";
import { looksNumeric } from "../text/numbers.js";
import type { Reading } from "../reading.js";
import type { Row, Sheet } from "../text/rows.js";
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

/** The columns of numbers, without a count before two others. */
function numericAxes(body: readonly Row[]): number[] {
  const isNumeric = (column: number): boolean =>
    2 * body.filter((row) => looksNumeric(row.cells[column] ?? "")).length > body.length;
  const numeric = body[0].cells.flatMap((_, column) => (isNumeric(column) ? [column] : []));
  const hasCount = numeric.length === 3 && isCounting(body.map((row) => row.cells[numeric[0]] ?? ""));
  return hasCount ? numeric.slice(1) : numeric;
}

/** Without a header that names them, the coordinates are the only two columns of numbers besides a count. */
function guessAxes(source: Source, body: readonly Row[]): number[] {
  const numeric = numericAxes(body);
  if (numeric.length === 2) return numeric;
  const cause = `a table of ${grouped(body.length)} rows and ${numeric.length} columns of numbers is neither a square matrix nor plain x and y`;
  throw source.fault(
    body[0].line,
    cause,
    "Check that it is whole, add a header that names the x and y columns, or give --as assignment or --as flowshop",
  );
}

function locateByHeader(source: Source, { cells, line }: Row, below: readonly Row[], named: number[]): CityTable {
  if (cells.filter((cell) => cell === cells[named[0]]).length > 1)
    throw source.fault(
      line,
      `two columns are named ${quoted(cells[named[0]])}`,
      "Keep one table of coordinates in the file",
    );
  source.assume(`The coordinates are the columns ${listInWords(named.map((column) => quoted(cells[column])))}`);
  return tableUnder(cells, below, named);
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

function locateByContent(source: Source, rows: readonly Row[], isConfirmed: boolean): CityTable {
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
  if (doubt && !isConfirmed) source.warn(`${doubt}; name the columns x and y to confirm that they are coordinates`);
  const width = body[0].cells.length;
  return { body, axes, width, names: above?.cells.length === width ? above.cells : undefined };
}

function locate(source: Source, sheet: Sheet, isConfirmed: boolean): CityTable {
  const { rows } = sheet;
  const at = coordinateHeader(sheet);
  const named = at >= 0 ? axesIn(rows[at]) : undefined;
  const skipped = rows
    .slice(0, Math.max(0, at))
    .find(({ cells }) => named?.every((column) => looksNumeric(cells[column] ?? "")));
  if (skipped) source.warn(`line ${skipped.line} is above the header, and is not read as a city`);
  // Textbooks call two machines X and Y.
  if (named && !isConfirmed && rows[at].cells.length === named.length + 1 && /^jobs?$/i.test(rows[at].cells[0]))
    source.warn(
      "the jobs are read as the cities of a tour; give --as plane to confirm it, or --as flowshop --rows jobs",
    );
  return named
    ? locateByHeader(source, rows[at], rows.slice(at + 1), named)
    : locateByContent(source, rows, isConfirmed);
}

/** `isConfirmed` says that the user has called the columns coordinates. */
function readPlane(source: Source, sheet: Sheet, isConfirmed = false): Reading {
  const table = locate(source, sheet, isConfirmed);
  const { body, axes } = table;
  checkCityRows(source, table);
  const n = body.length;
  const coordinates = new Float64Array(n * axes.length);
  for (const [city, row] of body.entries()) {
    for (const [i, column] of axes.entries())
      coordinates[city * axes.length + i] = sheet.numbers.read(coordinateAt(source, row, column), row.line);
  }
  source.assume("Distances are Euclidean and not rounded");
  return {
    format: "table of coordinates",
    labels: labelsOfCities(source, table),
    content: { type: "tour-points", n, points: { dimensions: axes.length, coordinates }, metric: "UNROUNDED" },
  };
}

/** Columns named x and y come first, unless they are the very ones that hold degrees. */
function globeColumnsOf(source: Source, sheet: Sheet): GlobeColumns | undefined {
  const globe = findGlobeColumns(source, sheet);
  const at = globe ? coordinateHeader(sheet) : -1;
  const flat = at >= 0 ? axesIn(sheet.rows[at]) : undefined;
  return !flat || globe?.columns.includes(flat[0]) ? globe : undefined;
}

export function readCoordinates(source: Source, sheet: Sheet): Reading {
  const globe = globeColumnsOf(source, sheet);
  return globe ? readGlobeTable(source, sheet, globe, false) : readPlane(source, sheet);
}

/** Two plain columns are taken as 0.1.0 took them, down to which is x, since checkpoints hold a hash of the points. */
function readAsPlane(source: Source, sheet: Sheet): Reading {
  const globe = globeColumnsOf(source, sheet);
  if (!globe) return readPlane(source, sheet, true);
  const body = sheet.rows.slice(globe.top).map((row) => withWholeName(row, 3));
  const isPlain =
    coordinateHeader(sheet) >= 0
      ? !globe.columns.some((at) => /[°NSEW]/i.test(body[0].cells[at] ?? ""))
      : isPlainPair(body, globe.columns);
  return isPlain ? readPlane(source, sheet, true) : readGlobeTable(source, sheet, globe, true);
}

function isPlainPair(body: readonly Row[], columns: readonly number[]): boolean {
  const numeric = numericAxes(body);
  return numeric.length === 2 && numeric.every((column) => columns.includes(column));
}

export const HEADED_COORDINATES: FormatDefinition = {
  name: "coordinates under a header",
  recognises: (file) =>
    file.fitsSheet && (coordinateHeader(file.sheet) >= 0 || findGlobeColumns(file.source, file.sheet) !== undefined),
  read: ({ source, sheet }) => readCoordinates(source, sheet),
};

/** Under such a header, two whole numbers are a place and no size. */
export const HEADED_DEGREES: FormatDefinition = {
  ...HEADED_COORDINATES,
  recognises: (file) =>
    openingCells(file.source).some((cells) => new Set(cells.flatMap(axesNamedBy)).size === 2) &&
    HEADED_COORDINATES.recognises(file),
};

export const PLANE: FormatDefinition = {
  name: "table of coordinates",
  recognises: ({ as }) => as === "plane",
  read: ({ source, sheet }) => ({ ...readAsPlane(source, sheet), as: "plane" }),
};
