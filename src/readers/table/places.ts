// Which columns a header, or the cells below it, show to be coordinates.
import {
  anglesIn,
  axesNamedBy,
  type Axis,
  axisOfAngle,
  isWktPoint,
  looksLikePlace,
  namesOnlyAxes,
} from "../text/angles.js";
import { looksNumeric } from "../text/numbers.js";

export const AXES = ["latitude", "longitude"] as const;

export interface Places {
  readonly isGlobe: boolean;
  /** x, y and perhaps z; or the latitude's and the longitude's; or the one column that holds both. */
  readonly columns: readonly number[];
  /** Of two angles in one cell. */
  readonly isLongitudeFirst?: boolean;
  /** Further columns that could be meant. */
  readonly rivals?: readonly number[];
}

const axis = (letter: string): RegExp =>
  new RegExp(`^(coord[ _.-]?|pos[ _.-]?)?${letter}([ _.-]?(coord\\w*|pos\\w*)\\.?|[ _]*[([].*|_k?m)?$`, "i");
const FLAT_AXES = [["x", "y", "z"].map(axis), [/^easting$/i, /^northing$/i]];

export const namesAxis = (name: string): boolean =>
  FLAT_AXES.flat().some((pattern) => pattern.test(name)) || axesNamedBy(name).length > 0;

/** Columns that are called x and y, and little else. */
export function flatColumns(header: readonly string[]): Places | undefined {
  for (const patterns of FLAT_AXES) {
    const columns = patterns.map((pattern) => header.findIndex((name) => pattern.test(name)));
    if (columns[0] < 0 || columns[1] < 0) continue;
    const rivals = [...header.keys()].filter((at) => at > columns[0] && header[at] === header[columns[0]]);
    return { isGlobe: false, columns: columns.filter((column) => column >= 0), rivals };
  }
  return undefined;
}

const LONGEST_NAME = 100;

/** Columns whose names differ only by x and y, such as center_x and center_y. "Plant W" beside them makes them a series. */
export function pairedColumns(header: readonly string[]): Places | undefined {
  const columnOf = new Map(header.map((name, at) => [name.toLowerCase(), at]));
  const found = header.flatMap((written, x) => {
    const name = written.length > LONGEST_NAME ? "" : written.toLowerCase();
    return Array.from(name.matchAll(/x/g)).flatMap(({ index }) => {
      const [w, y, z] = Array.from("wyz", (letter) =>
        columnOf.get(name.slice(0, index) + letter + name.slice(index + 1)),
      );
      const isSeries = w !== undefined && /[ -]W$/.test(header[w]);
      return y === undefined || isSeries || name === "max" ? [] : [z === undefined ? [x, y] : [x, y, z]];
    });
  });
  return found.length > 0 ? { isGlobe: false, columns: found[0], rivals: found.slice(1).flat() } : undefined;
}

/** `below` is the first row under the header. A title may speak of latitude and longitude too. */
function namedAngles(header: readonly string[], below: readonly string[]): Places | undefined {
  const named = header.map(axesNamedBy);
  const candidates = (test: (axes: Axis[]) => boolean): number[] => {
    const all = [...named.keys()].filter((column) => test(named[column]));
    const bare = all.filter((column) => namesOnlyAxes(header[column]));
    const likely = bare.length > 0 ? bare : all;
    const filled = likely.filter((column) => /\d/.test(below[column] ?? ""));
    return filled.length > 0 ? filled : likely;
  };
  const [[latitude, ...moreLatitudes], [longitude, ...moreLongitudes]] = AXES.map((one) =>
    candidates((axes) => axes.join() === one),
  );
  if (latitude !== undefined && longitude !== undefined)
    return { isGlobe: true, columns: [latitude, longitude], rivals: [...moreLatitudes, ...moreLongitudes] };
  const [both, ...rivals] = candidates((axes) => axes.length === 2);
  const cell = below[both] ?? "";
  if (looksNumeric(cell) || !anglesIn(cell)) return undefined;
  return {
    isGlobe: true,
    columns: [both],
    isLongitudeFirst: isWktPoint(cell) || named[both][0] === "longitude",
    rivals,
  };
}

/** Columns named x and y come first, unless they are the very ones that hold degrees. */
export function namedPlaces(header: readonly string[], below: readonly string[]): Places | undefined {
  const [flat, globe] = [flatColumns(header), namedAngles(header, below)];
  return !flat || globe?.columns.includes(flat.columns[0]) ? globe : flat;
}

/** Without a header that says so, hemisphere letters or the word POINT show which is which. */
export function markedPlaces(cells: readonly string[]): Places | undefined {
  const axisOf = (text: string): Axis | undefined => (looksLikePlace(text) ? axisOfAngle(text) : undefined);
  const columns = AXES.map((one) => cells.findIndex((cell) => axisOf(cell) === one));
  if (!columns.includes(-1)) return { isGlobe: true, columns };
  const orders = cells.map((cell) => {
    if (isWktPoint(cell)) return AXES.toReversed();
    return (/[NS]/i.test(cell) ? (anglesIn(cell) ?? []) : []).flatMap((part) => axisOf(part) ?? []);
  });
  const [both, ...rivals] = [...orders.keys()].filter((at) => new Set(orders[at]).size === 2);
  if (both === undefined) return undefined;
  return { isGlobe: true, columns: [both], isLongitudeFirst: orders[both][0] === "longitude", rivals };
}
