// A table with a row for each city, on a plane or on the globe.
import { LONGEST_PROBLEM } from "../../problems/limits.js";
import { quoted } from "../../support/errors.js";
import { grouped, listInWords } from "../../support/words.js";
import type { ReadingOptions } from "../options.js";
import type { Reading } from "../reading.js";
import { anglesIn, type Axis, degreesOf, isWktPoint } from "../text/angles.js";
import { looksNumeric } from "../text/numbers.js";
import { cellsOfColumn, numberOf, type Row } from "../text/row.js";
import { areDistinct } from "./cell-kinds.js";
import { doubtCities } from "./city-doubts.js";
import type { Kind } from "./kinds.js";
import { isConstraint } from "./labels.js";
import { AXES, flatColumns, type Places } from "./places.js";
import { columnsFlag, leaveOut } from "./roles.js";
import { columnsInWords, type Table } from "./table.js";
import { SUMMARY, withoutTotals } from "./totals.js";

const WIDEST_DEGREES: Record<Axis, number> = { latitude: 90, longitude: 360 };

function flagOfPlaces(table: Table, { isGlobe, columns }: Places): string {
  const roles = isGlobe ? ["lat", "lon"] : ["x", "y", "z"].slice(0, Math.max(2, columns.length));
  return columnsFlag(table, roles, columns);
}

/** Refuses too many rows, a row that is too wide, and a last city that has lost its coordinates. */
function checkRows(
  { source, rows, header, above, below, labelColumn }: Table,
  { columns }: Places,
  { keepTotals, range }: ReadingOptions,
): void {
  if (rows.length > LONGEST_PROBLEM)
    throw source.fault(
      rows.at(-1)?.line,
      `the table has ${grouped(rows.length)} cities`,
      `Give from 1 to ${grouped(LONGEST_PROBLEM)}`,
    );
  const count = above.at(-1);
  if (!header && count?.cells.length === 1 && /^\d+$/.test(count.cells[0]) && Number(count.cells[0]) !== rows.length) {
    const cause = `${count.cells[0]} cities are declared, but there are rows for ${grouped(rows.length)}`;
    throw source.fault(count.line, cause, "Correct the count, or leave it out with --range");
  }
  const width = (header ?? rows[0].cells).length;
  const wide = rows.find(({ cells }) => cells.length > width && looksNumeric(cells[width]));
  if (wide)
    throw source.fault(
      wide.line,
      `the row has ${wide.cells.length} values where ${width} are expected`,
      "Quote any value that holds the separator, or use decimal points; --range leaves other cells out",
    );
  const [last, next] = [rows[rows.length - 1], below.at(0)];
  if (next && numberOf(next) === numberOf(last) + 1 && (labelColumn !== undefined || next.cells[columns[0]]))
    source.warn(
      `${source.place(next.line)} has no coordinates, and is not read as a city; --range without it confirms that`,
    );
  const name = last.cells[labelColumn ?? 0];
  const isOdd =
    SUMMARY.test(name) || (rows.length > 2 && name === "" && rows[rows.length - 2].cells[labelColumn ?? 0] !== "");
  if (isOdd && !keepTotals && !range)
    source.warn(
      `${source.place(last.line)} ${name ? `is called ${quoted(name)}` : "has no name"}, but is read as a city; --range with or without it settles that`,
    );
}

/** In the order of `columns`, and for one cell with the latitude or x first. */
function coordinatesIn(table: Table, { line, cells }: Row, { columns, isLongitudeFirst, isGlobe }: Places): string[] {
  const blank = columns.find((column) => !cells[column]);
  if (blank !== undefined)
    throw table.source.fault(
      line,
      `the coordinate in ${columnsInWords(table, [blank])} is missing`,
      "Fill it in, or remove the row",
    );
  if (columns.length > 1) return columns.map((column) => cells[column]);
  const cell = cells[columns[0]];
  const pair = anglesIn(cell);
  if (pair) return isLongitudeFirst || (isGlobe && isWktPoint(cell)) ? pair.toReversed() : pair;
  throw table.source.fault(
    line,
    `${quoted(cell)} is not ${isGlobe ? "a latitude and a longitude" : "x and y"}`,
    'Write both, as in "48.91, 9.9"',
  );
}

/** Degrees on a plane are taken as 0.1.0 took them, down to which is x, since checkpoints hold a hash of the points. */
function isLatitudeFirst(table: Table, [latitude, longitude]: readonly number[]): boolean {
  const { header = [], columns, rows } = table;
  const flat = flatColumns(header);
  if (flat) return flat.columns[0] === latitude;
  const isBare =
    /^(lat|latitude)$/i.test(header[latitude] ?? "") && /^(lon|lng|long|longitude)$/i.test(header[longitude] ?? "");
  return !isBare && latitude < longitude && columns.length === 2 && looksNumeric(rows[0].cells[latitude]);
}

function readCoordinates(table: Table, places: Places, isFlat: boolean): Float64Array {
  const { source, rows, numbers } = table;
  const dimensions = Math.max(2, places.columns.length);
  const isSwapped = places.isGlobe && isFlat && !isLatitudeFirst(table, places.columns);
  const coordinates = new Float64Array(rows.length * dimensions);
  for (const [city, row] of rows.entries()) {
    for (const [i, text] of coordinatesIn(table, row, places).entries()) {
      const value = places.isGlobe ? degreesOf(source, text, AXES[i], row.line) : numbers.read(text, row.line);
      if (!isFlat && Math.abs(value) > WIDEST_DEGREES[AXES[i]]) {
        const cause = `the ${AXES[i]} ${quoted(text)} is beyond ${WIDEST_DEGREES[AXES[i]]} degrees`;
        throw source.fault(row.line, cause, "Check it and the order of the header; for a flat map, give --as plane");
      }
      coordinates[dimensions * city + (isSwapped ? 1 - i : i)] = value;
    }
    if (!isFlat && coordinates[2 * city] === 0 && coordinates[2 * city + 1] === 0 && source.warnings.length < 5)
      source.warn(
        `the place on ${source.place(row.line)} is at 0, 0, which often stands for an address that was not found`,
      );
  }
  return coordinates;
}

/** Failing a column of names, a first column of whole numbers that tells all cities apart. */
function withLabels(table: Table, axes: readonly number[]): Table {
  const { labelColumn, rows, header, columns } = table;
  if (labelColumn !== undefined && !axes.includes(labelColumn)) return table;
  const ids = axes.includes(0) ? [""] : cellsOfColumn(rows, 0);
  const areIds = ids.every((id) => /^\d+$/.test(id)) && areDistinct(ids) && !isConstraint(header?.[0] ?? "");
  return { ...table, labelColumn: areIds ? 0 : undefined, columns: columns.filter((column) => !areIds || column > 0) };
}

export function readCities(found: Table, kind: Kind & { is: "cities" }, options: ReadingOptions): Reading {
  const { places } = kind;
  const { source } = found;
  const { rivals = [], isGlobe } = places;
  if (rivals.length > 0) {
    const cause = `${columnsInWords(found, [...places.columns, ...rivals])} give more than one place for each row`;
    throw source.fault(undefined, cause, `Say which are meant, as in ${flagOfPlaces(found, places)}`);
  }
  const table = withLabels(withoutTotals(found, options, { onlyRows: true }), places.columns);
  checkRows(table, places, options);
  const isFlat = !isGlobe || options.as === "plane";
  const coordinates = readCoordinates(table, places, isFlat);
  const { rows, labelColumn, header = [] } = table;
  source.assume(
    `${isGlobe ? "Latitude and longitude" : "The coordinates"} are in ${columnsInWords(table, places.columns)}`,
  );
  source.assume(
    isFlat
      ? "Distances are Euclidean and not rounded"
      : "Distances are great-circle kilometres, on a sphere of radius 6371.0088; --as plane takes the degrees as x and y",
  );
  const flag = flagOfPlaces(table, places);
  if (kind.basis !== "flags" && !isGlobe) doubtCities(table, kind, coordinates, flag);
  const isNamed = /(^|,)(x|y|lat|lon)=/.test(options.columns ?? "");
  const constraints = header.filter(
    (name, at) => at !== labelColumn && !places.columns.includes(at) && isConstraint(name),
  );
  const hasOthers = table.columns.some((at) => !places.columns.includes(at) && !constraints.includes(header[at]));
  leaveOut(table, places.columns, isNamed || !hasOthers ? undefined : flag);
  if (constraints.length > 0 && !isNamed)
    source.warn(
      `${listInWords(constraints.slice(0, 12).map(quoted))} may hold time windows or demands, but only the distance is minimised; to count them, write an objective with penalties (docs/plugins.md); ${flag} confirms the plain tour`,
    );
  const n = rows.length;
  return {
    format: isGlobe && !isFlat ? "table of latitudes and longitudes" : "table of coordinates",
    as: options.as === "plane" ? "plane" : undefined,
    labels: labelColumn === undefined ? undefined : cellsOfColumn(rows, labelColumn),
    content: {
      type: "tour-points",
      n,
      points: { dimensions: coordinates.length / n, coordinates },
      metric: isFlat ? "UNROUNDED" : "GREAT_CIRCLE",
    },
  };
}
