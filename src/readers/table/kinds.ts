// The third step: which columns have which roles, and so what kind of table a block is. Nothing is read or noted yet.
import type { ReadingOptions } from "../options.js";
import { axesNamedBy } from "../text/angles.js";
import { looksNumeric, NO_EDGE } from "../text/numbers.js";
import { cellsOfColumn, type Row } from "../text/row.js";
import { quantityIn } from "../text/units.js";
import { isConsecutive, isWords } from "./cell-kinds.js";
import { endsInHeader, joinSameCities } from "./ends.js";
import { hasRowsOfJobs, rowsByLabels } from "./jobs/orientation.js";
import { namesRows, roleOf } from "./labels.js";
import { markedPlaces, namedPlaces, pairedColumns, type Places } from "./places.js";
import { namesRowsOfJobs, type Roles } from "./roles.js";
import { hasFlatDiagonal, rowLabelsOf, type Table } from "./table.js";
import { totalsOf, without } from "./totals.js";

/** What the kind rests on: the user's flags, the table's own words, or only the shape of its numbers. */
export type Basis = "flags" | "words" | "shape";

export type Kind = { readonly basis: Basis } & (
  | { readonly is: "cities"; readonly places: Places; readonly isPaired?: boolean }
  | { readonly is: "legs"; readonly ends: readonly number[] }
  | { readonly is: "jobs" | "workers" | "matrix" }
);

function placesOfRoles(table: Table, roles: Roles): Places | undefined {
  const isGlobe = "lat" in roles || "lon" in roles;
  if (!isGlobe && !["x", "y", "z"].some((axis) => axis in roles)) return undefined;
  const given = isGlobe ? [roles.lat, roles.lon] : [roles.x, roles.y, roles.z];
  const { header = [], rows, source } = table;
  const found = [namedPlaces(header, rows[0].cells), pairedColumns(header)].find(
    (places) => places?.isGlobe === isGlobe,
  );
  // A z that is not named is not meant.
  const columns = given.flatMap((column, at) => column ?? (at < 2 ? (found?.columns[at] ?? -1) : []));
  if (columns.includes(-1)) {
    const both = isGlobe ? "lat=HEADER,lon=HEADER" : "x=HEADER,y=HEADER";
    throw source.fault(undefined, "--columns does not name both coordinates", `Give --columns ${both}`);
  }
  if (columns[0] !== columns[1]) return { isGlobe, columns };
  const isLongitudeFirst = axesNamedBy(header[columns[0]] ?? "")[0] === "longitude";
  return { isGlobe, columns: [columns[0]], isLongitudeFirst };
}

/** The only two columns of numbers, besides one that counts the rows. */
function placesOfShape({ rows, columns, idColumns, header }: Table): Places | undefined {
  const isFull = (column: number): boolean => 2 * cellsOfColumn(rows, column).filter(looksNumeric).length > rows.length;
  const full = columns.filter(isFull);
  // An x that happens to count is no number of the row.
  const numeric =
    full.length === 1 && idColumns[0] === full[0] - 1 && !namesRows(header?.[idColumns[0]] ?? "id")
      ? [idColumns[0], ...full]
      : full;
  const axes = numeric.length === 3 && isConsecutive(cellsOfColumn(rows, numeric[0])) ? numeric.slice(1) : numeric;
  return axes.length === 2 ? { isGlobe: false, columns: axes } : undefined;
}

/** A matrix's cities may be called X and Y, or Start and End. */
function labelsMatrix(table: Table): boolean {
  const { header, rows, columns } = table;
  const named = new Set(header);
  const labels = rowLabelsOf(table);
  if (labels && 2 * labels.filter((label) => label !== "" && named.has(label)).length > rows.length)
    return columns.length >= rows.length;
  return rows.length > 3 && hasFlatDiagonal(rows, columns);
}

/** "Machine X" and "Machine Y" are machines if the rows are jobs, or if more of a schedule stands beside them. */
function pairsMachines(table: Table, { columns }: Places): boolean {
  const { header = [] } = table;
  const name = header[columns[0]];
  const isLikeMachine = /^(machine|operation)$/.test(roleOf(name)) && !/cent(er|re)/i.test(name);
  const hasMore = table.columns.some(
    (at) => !columns.includes(at) && /^(machine|operation|due)$/.test(roleOf(header[at] ?? "")),
  );
  const isLettered = /(^| )[^ ]+ X$|^[A-Z]X$/.test(name) && !/^(cent|pos|loc|coord|point)/i.test(name);
  if (hasRowsOfJobs(table)) return isLikeMachine || isLettered || hasMore;
  return isLikeMachine && (hasMore || (columns.length > 2 && isLettered && roleOf(name) === "machine"));
}

const LENGTHS = new Set(["km", "m", "mi", "ft", "yd", "nmi"]);

/** Two numbers and a time or a weight are as likely to be x, y and what is due there. */
function mayBePoints({ cells }: Row): boolean {
  const quantity = quantityIn(cells[2] ?? "");
  return looksNumeric(cells[0]) && quantity !== undefined && !LENGTHS.has(quantity.unit);
}

export function hasShapeOfLegs({ rows: all, numbers }: Table): boolean {
  const rows = all.filter(({ cells }, at) => at < all.length - 1 || (cells[0] && cells[1]));
  const first = rows.findIndex(
    ({ cells }) => cells.length === 3 && (numbers.isValue(cells[2]) || /^\W?\d/.test(cells[2])),
  );
  if (first < 0) return false;
  const body = rows.slice(first);
  const [from, to] = body[0].cells;
  const fits = ({ cells }: Row): boolean =>
    cells.length <= 3 && !(looksNumeric(cells[0]) && /\D/.test(cells[0] + cells[1]));
  const isMatrix =
    rows.length === 3 && looksNumeric(to) && (NO_EDGE.test(to) || rows.every(({ cells }) => cells.length === 3));
  return (
    rows.length > 2 &&
    !isMatrix &&
    looksNumeric(from) === looksNumeric(to) &&
    isWords(from) === isWords(to) &&
    body.every(fits) &&
    joinSameCities(body, [0, 1], !looksNumeric(from))
  );
}

function kindByFlags(table: Table, roles: Roles, options: ReadingOptions): Kind | undefined {
  const { header = [], rows, source } = table;
  const { as } = options;
  const named = placesOfRoles(table, roles);
  if (named) return { is: "cities", places: named, basis: "flags" };
  if (roles.from || roles.to || (roles.distance && as !== "assignment")) {
    const found = endsInHeader(header) ?? (roles.from || roles.to ? [] : [0, 1]);
    const ends = [roles.from?.[0] ?? found.at(0), roles.to?.[0] ?? found.at(1)].flatMap((end) => end ?? []);
    if (ends.length === 2) return { is: as === "assignment" ? "workers" : "legs", ends, basis: "flags" };
    throw source.fault(undefined, "--columns does not name both ends", "Give --columns from=HEADER,to=HEADER");
  }
  if (as === "assignment") return { is: "workers", basis: "flags" };
  if (as === "flowshop" || roles.time || roles.due || roles.weight || namesRowsOfJobs(table, options))
    return { is: "jobs", basis: "flags" };
  if (as !== "plane") return undefined;
  const places =
    namedPlaces(header, rows[0].cells) ??
    markedPlaces(rows[0].cells) ??
    pairedColumns(header) ??
    placesOfShape(without(table, totalsOf(table, { onlyRows: true }), options));
  return places && { is: "cities", places, basis: "flags" };
}

function kindByWords(table: Table, { as }: ReadingOptions): Kind | undefined {
  const { header = [], rows } = table;
  if (labelsMatrix(table)) return undefined;
  const places = namedPlaces(header, rows[0].cells) ?? markedPlaces(rows[0].cells);
  if (places) return { is: "cities", places, basis: "words" };
  const ends = endsInHeader(header);
  // A job may have a start and an end.
  if (ends && (/^(from|source|src|origin)$/i.test(header[ends[0]]) || joinSameCities(rows, ends, true)))
    return { is: "legs", ends, basis: "words" };
  const paired = pairedColumns(header);
  const isJobs = as === undefined && rowsByLabels(table) !== undefined;
  const isMatrix = as !== undefined && as !== "tsp" && rows.length === table.columns.length;
  if (
    paired &&
    !isMatrix &&
    !(isJobs && pairsMachines(table, paired)) &&
    !(rows.length > 2 && hasFlatDiagonal(rows, table.columns))
  )
    return { is: "cities", places: paired, isPaired: true, basis: "words" };
  return isJobs ? { is: "jobs", basis: "words" } : undefined;
}

export function isSquare(table: Table, options: ReadingOptions): boolean {
  const { rows, columns, header } = without(table, totalsOf(table), options);
  // Between spaces, names of several words spill into the columns of coordinates.
  const isClear =
    header ||
    rows.length > 3 ||
    rows.every(({ cells }) => columns.every((column) => !isWords(cells[column] ?? "", table.numbers.isValue)));
  return rows.length === columns.length && rows.length > 1 && !!isClear;
}

/** Undefined where nothing speaks for any kind. */
export function kindOf(table: Table, roles: Roles, options: ReadingOptions): Kind | undefined {
  const { as } = options;
  const told = kindByFlags(table, roles, options) ?? (as === "plane" ? undefined : kindByWords(table, options));
  if (told || as === "plane") return told;
  const mayBeCities = as !== "atsp" && as !== "lop" && table.rows.every(mayBePoints);
  if (!mayBeCities && hasShapeOfLegs(table)) return { is: "legs", ends: [0, 1], basis: "shape" };
  if (isSquare(table, options))
    return {
      is: "matrix",
      basis: table.header && labelsMatrix(table) && table.labelColumn !== undefined ? "words" : "shape",
    };
  const places = placesOfShape(without(table, totalsOf(table, { onlyRows: true }), options));
  return places && { is: "cities", places, basis: "shape" };
}
