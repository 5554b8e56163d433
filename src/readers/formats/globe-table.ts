// A table of places by latitude and longitude.
import { quoted } from "../../support/errors.js";
import { listInWords } from "../../support/words.js";
import type { Reading } from "../reading.js";
import { looksNumeric } from "../text/numbers.js";
import type { Row, Sheet } from "../text/rows.js";
import type { Source } from "../text/source.js";
import { anglesIn, axesNamedBy, type Axis, axisOfAngle, degreesOf, looksLikeAngle, namesOnlyAxes } from "./angles.js";
import { checkCityRows, type CityTable, coordinateAt, labelsOfCities, tableUnder } from "./city-columns.js";

const MOST_TITLE_ROWS = 30;
const AXES = ["latitude", "longitude"] as const;
const WIDEST_DEGREES: Record<Axis, number> = { latitude: 90, longitude: 360 };

/** Where the angles are: in two columns, or both in one. */
export interface GlobeColumns {
  readonly header?: Row;
  /** The index of the first city's row. */
  readonly top: number;
  /** The latitude's and the longitude's, or the one that they share. */
  readonly columns: number[];
  readonly isLongitudeFirst?: boolean;
  /** Further columns that could be meant. */
  readonly rivals?: number[];
}

function columnsNamed(
  { cells }: Row,
  below: readonly string[],
): Pick<GlobeColumns, "columns" | "isLongitudeFirst" | "rivals"> | undefined {
  const named = cells.map(axesNamedBy);
  const candidates = (test: (axes: Axis[]) => boolean): number[] => {
    const all = named.flatMap((axes, column) => (test(axes) ? [column] : []));
    const bare = all.filter((column) => namesOnlyAxes(cells[column]));
    const likely = bare.length > 0 ? bare : all;
    const filled = likely.filter((column) => /\d/.test(below[column] ?? ""));
    return filled.length > 0 ? filled : likely;
  };
  const [[latitude, ...moreLatitudes], [longitude, ...moreLongitudes]] = AXES.map((axis) =>
    candidates((axes) => axes.join() === axis),
  );
  if (latitude !== undefined && longitude !== undefined)
    return { columns: [latitude, longitude], rivals: [...moreLatitudes, ...moreLongitudes] };
  const [both, ...rivals] = candidates((axes) => axes.length === 2);
  return both === undefined ? undefined : { columns: [both], isLongitudeFirst: named[both][0] === "longitude", rivals };
}

/** Without a header that says so, hemisphere letters show which is which. */
function columnsLettered({ cells }: Row): Pick<GlobeColumns, "columns" | "isLongitudeFirst"> | undefined {
  // A road such as "N7" or a flat such as "12E" is no angle.
  const axisOf = (text: string): Axis | undefined => (/[.,°º˚]/.test(text) ? axisOfAngle(text) : undefined);
  const columns = AXES.map((axis) => cells.findIndex((cell) => axisOf(cell) === axis));
  if (!columns.includes(-1)) return { columns };
  const pairs = cells.map((cell) =>
    (/[NS]/i.test(cell) ? (anglesIn(cell) ?? []) : []).flatMap((part) => axisOf(part) ?? []),
  );
  const both = pairs.findIndex((axes) => new Set(axes).size === 2);
  return both < 0 ? undefined : { columns: [both], isLongitudeFirst: pairs[both][0] === "longitude" };
}

/** NumPy writes a header as a comment, which is no row of the sheet. */
function commentAbove({ text }: Source, { line, cells }: Row): Row | undefined {
  const comment = /^\s*(?:#|%|\/\/)\s*(.{1,500})$/.exec(text.slice(0, 100_000).split("\n", line)[line - 2] ?? "");
  const names = comment?.[1].trim().split(/[,;\t]/.test(comment[1]) ? /\s*[,;\t]\s*/ : /\s+/);
  return names?.length === cells.length ? { line: line - 1, cells: names } : undefined;
}

export function findGlobeColumns(source: Source, { rows }: Sheet): GlobeColumns | undefined {
  const first = rows.slice(0, MOST_TITLE_ROWS);
  for (const [at, row] of first.entries()) {
    const commented = at === 0 ? commentAbove(source, row) : undefined;
    for (const [header, top] of [[commented, at] as const, [row, at + 1] as const]) {
      const below = rows[top]?.cells ?? [];
      const named = header && !header.cells.some(looksNumeric) ? columnsNamed(header, below) : undefined;
      // A title may speak of latitude and longitude too, and a matrix's cities may be called Lat and Long.
      const isHeader =
        named?.columns.length === 1
          ? anglesIn(below[named.columns[0]] ?? "") !== undefined && !looksNumeric(below[named.columns[0]])
          : below.some(looksLikeAngle) && below[0] !== header?.cells.at(top - rows.length);
      if (named && isHeader) return { ...named, header, top };
    }
    const lettered = columnsLettered(row);
    const above = rows[at - 1];
    const isHeaded =
      above?.cells.length === row.cells.length && !lettered?.columns.some((i) => /\d/.test(above.cells[i]));
    if (lettered && (at === 0 || !/\d/.test(above.cells[lettered.columns[0]] ?? "")))
      return { ...lettered, header: isHeaded ? above : undefined, top: at };
  }
  return undefined;
}

function anglesOfRow(source: Source, row: Row, { axes }: CityTable, isLongitudeFirst = false): string[] {
  const cells = axes.map((column) => coordinateAt(source, row, column));
  const angles = axes.length === 1 ? anglesIn(cells[0]) : cells;
  if (angles) return isLongitudeFirst ? angles.toReversed() : angles;
  throw source.fault(
    row.line,
    `${quoted(cells[0])} is not a latitude and a longitude`,
    'Write both, as in "48.91, 9.9"',
  );
}

/** `isFlat` takes the longitude as x and the latitude as y. */
export function readGlobeTable(source: Source, { rows }: Sheet, found: GlobeColumns, isFlat: boolean): Reading {
  const { header, top, columns, isLongitudeFirst, rivals = [] } = found;
  const names = (all: readonly number[]): string =>
    listInWords(all.map((column) => (header ? quoted(header.cells[column]) : String(column + 1))));
  if (rivals.length > 0) {
    const cause = `the columns ${names([...columns, ...rivals])} give more than one place for each row`;
    throw source.fault(header?.line, cause, "Keep one latitude and one longitude, or name them just so");
  }
  const table = tableUnder(header?.cells, rows.slice(top), columns);
  checkCityRows(source, table);
  const skipped = rows.slice(0, top).find(({ cells }) => columns.every((at) => looksNumeric(cells[at] ?? "")));
  if (skipped) source.warn(`line ${skipped.line} is above the header, and is not read as a city`);
  const n = table.body.length;
  const coordinates = new Float64Array(2 * n);
  for (const [city, row] of table.body.entries()) {
    for (const [i, text] of anglesOfRow(source, row, table, isLongitudeFirst).entries()) {
      const degrees = degreesOf(source, text, AXES[i], row.line);
      if (!isFlat && Math.abs(degrees) > WIDEST_DEGREES[AXES[i]]) {
        const cause = `the ${AXES[i]} ${quoted(text)} is beyond ${WIDEST_DEGREES[AXES[i]]} degrees`;
        throw source.fault(row.line, cause, "Check it and the order of the header; for a flat map, give --as plane");
      }
      coordinates[2 * city + (isFlat ? 1 - i : i)] = degrees;
    }
    if (!isFlat && coordinates[2 * city] === 0 && coordinates[2 * city + 1] === 0 && source.warnings.length < 5)
      source.warn(`the place on line ${row.line} is at 0, 0, which often stands for an address that was not found`);
  }
  source.assume(`Latitude and longitude are in the column${columns.length > 1 ? "s" : ""} ${names(columns)}`);
  source.assume(
    isFlat
      ? "Distances are Euclidean and not rounded"
      : "Distances are great-circle kilometres, on a sphere of radius 6371.0088; --as plane takes the degrees as x and y",
  );
  return {
    format: "table of latitudes and longitudes",
    labels: labelsOfCities(source, table),
    content: {
      type: "tour-points",
      n,
      points: { dimensions: 2, coordinates },
      metric: isFlat ? "UNROUNDED" : "GREAT_CIRCLE",
    },
  };
}
