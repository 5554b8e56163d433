// Why columns that are read as flat x and y might be something else.
import { joinSameCities } from "./ends.js";
import { hasRowsOfJobs, rowsByLabels } from "./jobs/orientation.js";
import { hasShapeOfLegs, type Kind } from "./kinds.js";
import { columnsFlag } from "./roles.js";
import { columnsInWords, type Table } from "./table.js";

function extentOf(coordinates: Float64Array, axis: number, dimensions: number) {
  let [least, most] = [Infinity, -Infinity];
  let isWhole = true;
  for (let at = axis; at < coordinates.length; at += dimensions) {
    least = Math.min(least, coordinates[at]);
    most = Math.max(most, coordinates[at]);
    isWhole &&= Number.isInteger(coordinates[at]);
  }
  return { least, most, reach: Math.max(-least, most), isWhole };
}

/** Which of the first two axes could be a latitude, if the points could be degrees. */
function latitudeAmong(coordinates: Float64Array, n: number, isNamed: boolean): number | undefined {
  const extents = [0, 1].map((axis) => extentOf(coordinates, axis, coordinates.length / n));
  const reaches = extents.map(({ reach }) => reach);
  if (Math.min(...reaches) > 90 || Math.max(...reaches) > 180) return undefined;
  // Made-up points are whole, or start at 0, or circle it closely. Places on land do none of that.
  const isMadeUp =
    extents.every(({ isWhole }) => isWhole) ||
    extents.every(({ least, most }) => least >= 0 && least <= most / 8) ||
    extents.every(({ least, most, reach }) => reach <= 1 || (least < 0 && most > 0 && reach <= 10));
  if (isNamed && isMadeUp) return undefined;
  // Geographic programs call the longitude x.
  return reaches[0] > 90 || (isNamed && reaches[1] <= 90) ? 1 : 0;
}

function doubtOfShape(table: Table, columns: readonly number[]): string | undefined {
  const { source, rows, header } = table;
  const followsPairs = columns[0] > 1 && rows.length > 2 && joinSameCities(rows, [0, 1], false);
  if (followsPairs || hasShapeOfLegs(table)) {
    const legs = columnsFlag(table, ["from", "to", "distance"], [0, 1, followsPairs ? columns[0] : 2]);
    return `${columnsInWords(table, columns)} are read as x and y; if the rows are legs, give ${legs}`;
  }
  if (header) return undefined;
  const first = rows[0].cells.join();
  if (first === `${rows.length - 1},2` || (first === "0,1" && rows.some(({ cells }) => cells[0].includes("."))))
    return `${source.place(rows[0].line)} could be a header or a size, but is read as a city`;
  const labels = new Set(rows.flatMap(({ cells }) => columns.map((column) => cells[column])));
  const isEdgeLike =
    labels.size > 5 && [...labels].every((label) => /^\d+$/.test(label) && Number(label) <= labels.size);
  return isEdgeLike
    ? "two columns of small whole numbers are read as cities, not as the edges that lcs:FILE,FILE takes"
    : undefined;
}

/** `flag` confirms the reading. */
export function doubtCities(
  table: Table,
  { places: { columns }, basis, isPaired }: Kind & { is: "cities" },
  coordinates: Float64Array,
  flag: string,
): void {
  const { source, rows, header = [] } = table;
  const isMarked = columns.some((column) => /°|\bdeg|\bgrad/i.test(`${header[column]} ${rows[0].cells[column]}`));
  const latitude = latitudeAmong(coordinates, rows.length, basis === "words" && !isMarked);
  const degrees =
    latitude === undefined ? "" : columnsFlag(table, ["lat", "lon"], [columns[latitude], columns[1 - latitude]]);
  // Textbooks call two machines X and Y.
  const mayBeJobs = isPaired
    ? hasRowsOfJobs(table) || (columns.length > 2 && rowsByLabels(table))
    : /^jobs?$/i.test(header[0] ?? "") && header.length === columns.length + 1;
  if (mayBeJobs)
    source.warn(
      "the jobs are read as the cities of a tour; give --as plane to confirm it, or --as flowshop --rows jobs",
    );
  const doubt = basis === "shape" ? doubtOfShape(table, columns) : undefined;
  if (basis === "shape" || degrees)
    source.warn(
      `${doubt ?? `${columnsInWords(table, columns)} are read as flat x and y`}; ${flag} confirms ${doubt ? "the cities" : "it"}${degrees && `, and if they are degrees, give ${degrees} or the other way round`}`,
    );
}
