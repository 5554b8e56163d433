import { quoted } from "../../support/errors.js";
import { LARGEST_MATRIX, LONGEST_PROBLEM } from "../../problems/limits.js";
import { firstAsymmetry } from "../../problems/matrix.js";
import type { Metric, Points } from "../../problems/kinds/tour/data.js";
import type { ProblemData } from "../../problems/model.js";
import { grouped, listInWords } from "../../support/words.js";
import type { Reading } from "../reading.js";
import { Scanner } from "../text/scanner.js";
import type { Source } from "../text/source.js";
import type { FormatDefinition } from "./definition.js";
import { markMissing, tourOfDistances } from "./tour-distances.js";
import { warnOfCoordinates } from "./tsplib-doubts.js";
import { type Entry, isTsplib, KEYWORD, nextEntry, TsplibHeader } from "./tsplib-header.js";

const WEIGHT_TYPES = new Map<string, [Metric, number]>([
  ["EUC_2D", ["EUC", 2]],
  ["EUC_3D", ["EUC", 3]],
  ["CEIL_2D", ["CEIL", 2]],
  ["MAN_2D", ["MAN", 2]],
  ["MAN_3D", ["MAN", 3]],
  ["MAX_2D", ["MAX", 2]],
  ["MAX_3D", ["MAX", 3]],
  ["ATT", ["ATT", 2]],
  ["GEO", ["GEO", 2]],
]);

function checkType(source: Source, { value, line }: Entry): void {
  if (value === "TOUR") throw source.fault(line, "this is a tour, not a problem", "Give it with --solution");
  if (value !== "TSP" && value !== "ATSP") {
    throw source.fault(line, `TYPE ${quoted(value)} is another problem than permscape solves`, "Give a TSP or an ATSP");
  }
}

/** The metric and its dimensions, or undefined where the weights are listed. */
function weightTypeOf(source: Source, { value, line }: Entry): [Metric, number] | undefined {
  if (value === "EXPLICIT" || WEIGHT_TYPES.has(value)) return WEIGHT_TYPES.get(value);
  const known = listInWords([...WEIGHT_TYPES.keys(), "EXPLICIT"], "or");
  throw source.fault(line, `EDGE_WEIGHT_TYPE ${quoted(value)} is not supported`, `Use ${known}`);
}

function readPoints(scanner: Scanner, section: string, n: number, dimensions: number): Points {
  const { source } = scanner;
  const coordinates = new Float64Array(n * dimensions);
  const seen = new Uint8Array(n);
  const base = scanner.peekLine()?.words[0] === "0" ? 0 : 1;
  if (base === 0) source.assume("The cities are numbered from 0");
  let count = 0;
  for (; !KEYWORD.test(scanner.peekLine()?.words[0] ?? "EOF"); count++) {
    const words = scanner.nextLine()?.words ?? [];
    if (count === n)
      throw source.fault(scanner.line, `${section} has more cities than DIMENSION ${n}`, "Correct DIMENSION");
    if (words.length !== dimensions + 1) {
      const cause = `a city needs its number and ${dimensions} coordinates, but the line has ${words.length} values`;
      throw source.fault(scanner.line, cause, "Check the line and EDGE_WEIGHT_TYPE");
    }
    const city = scanner.whole(words[0], "the city's number", base, n - 1 + base) - base;
    if (seen[city]++) throw source.fault(scanner.line, `city ${city + base} is listed twice`, "Number each city once");
    for (let axis = 0; axis < dimensions; axis++)
      coordinates[city * dimensions + axis] = scanner.number(words[axis + 1]);
  }
  if (count === n) return { dimensions, coordinates };
  const cause = `${section} ends after ${grouped(count)} of ${grouped(n)} cities`;
  throw source.fault(scanner.line, cause, "Check that the file is whole and that DIMENSION is right");
}

function readWeights(scanner: Scanner, n: number, { value: layout, line }: Entry): Float64Array {
  const what = `${layout} at DIMENSION ${n}`;
  if (layout === "FULL_MATRIX") return scanner.numbers(n * n, what, KEYWORD);
  const [, side, diagonal, order] = /^(UPPER|LOWER)_(DIAG_)?(ROW|COL)$/.exec(layout) ?? [];
  if (!side) {
    const remedy = "Use FULL_MATRIX, or a triangle such as UPPER_ROW or LOWER_DIAG_COL";
    throw scanner.source.fault(line, `EDGE_WEIGHT_FORMAT ${quoted(layout)} is not supported`, remedy);
  }
  const gap = diagonal ? 0 : 1;
  const weights = scanner.numbers((n * (n + 1)) / 2 - gap * n, what, KEYWORD);
  const matrix = new Float64Array(n * n);
  // One triangle by columns is the other by rows.
  const upper = (side === "UPPER") === (order === "ROW");
  let next = 0;
  for (let i = 0; i < n; i++) {
    for (let j = upper ? i + gap : 0; j < (upper ? n : i + 1 - gap); j++)
      matrix[i * n + j] = matrix[j * n + i] = weights[next++];
  }
  return matrix;
}

/** Coordinates that are only drawn cannot spoil the problem, so a fault in them only loses the drawing. */
function readDisplay(scanner: Scanner, section: string, n: number): Points | undefined {
  let points: Points | undefined;
  try {
    points = scanner.ahead(() => readPoints(scanner, section, n, 2));
  } catch {
    scanner.source.warn(`${section} does not give two coordinates for each city, so the cities are not drawn`);
  }
  scanner.skipWords(KEYWORD);
  return points;
}

function matrixProblem(
  source: Source,
  header: TsplibHeader,
  n: number,
  matrix: Float64Array,
  display?: Points,
): ProblemData {
  const uneven = header.find("TYPE")?.value === "TSP" && firstAsymmetry(matrix, n);
  if (uneven)
    source.warn(
      `TYPE is TSP, but the distance between cities ${uneven[0] + 1} and ${uneven[1] + 1} depends on the direction; it is read as an ATSP`,
    );
  if (matrix.some((weight, at) => at % (n + 1) === 0 && weight !== 0))
    source.assume("The diagonal is filler, and no tour uses it");
  return { ...tourOfDistances(source, n, matrix), display };
}

function pointProblem(source: Source, n: number, points: Points, metric: Metric): ProblemData {
  warnOfCoordinates(source, n, points, metric);
  source.assume(
    metric === "GEO"
      ? "Coordinates are latitude and longitude, in degrees and minutes (DDD.MM)"
      : "Edge lengths are rounded to whole numbers, as TSPLIB defines",
  );
  return { type: "tour-points", n, points, metric };
}

function readTsplib(source: Source, missing: number | undefined): Reading {
  const scanner = new Scanner(source);
  const header = new TsplibHeader(scanner);
  const size = (most: number): number => header.size(most);
  let matrix: Float64Array | undefined;
  let points: Points | undefined;
  let display: Points | undefined;
  for (let entry = nextEntry(scanner); entry; entry = nextEntry(scanner)) {
    const { key, line } = entry;
    header.add(entry);
    if (key === "TYPE") checkType(source, entry);
    if (!key.endsWith("_SECTION")) continue;
    if (key === "TOUR_SECTION") checkType(source, { ...entry, value: "TOUR" });
    if (!["NODE_COORD_SECTION", "EDGE_WEIGHT_SECTION", "DISPLAY_DATA_SECTION"].includes(key)) {
      throw source.fault(line, `${key} changes the problem, and is not supported`, "Remove it to study the plain tour");
    }
    const weightType = weightTypeOf(source, header.need("EDGE_WEIGHT_TYPE"));
    if (key === "EDGE_WEIGHT_SECTION") {
      if (weightType)
        throw source.fault(line, "weights are listed, but EDGE_WEIGHT_TYPE is not EXPLICIT", "Correct one of them");
      matrix = readWeights(scanner, size(LARGEST_MATRIX), header.need("EDGE_WEIGHT_FORMAT"));
    } else if (key === "NODE_COORD_SECTION" && weightType)
      points = readPoints(scanner, key, size(LONGEST_PROBLEM), weightType[1]);
    else display = readDisplay(scanner, key, size(LONGEST_PROBLEM));
  }
  if (scanner.skipToNumbers()) {
    scanner.nextLine();
    throw source.fault(scanner.line, "numbers follow EOF", "Remove them, or keep one instance in each file");
  }

  const typeEntry = header.need("EDGE_WEIGHT_TYPE");
  const weightType = weightTypeOf(source, typeEntry);
  const n = size(LONGEST_PROBLEM);
  const title = header.find("NAME")?.text;
  if (matrix) markMissing(source, matrix, n, missing);
  if (matrix)
    return {
      title,
      format: `TSPLIB, ${header.need("EDGE_WEIGHT_FORMAT").value}`,
      content: matrixProblem(source, header, n, matrix, display),
    };
  if (points && weightType)
    return { title, format: `TSPLIB, ${typeEntry.value}`, content: pointProblem(source, n, points, weightType[0]) };
  throw source.fault(
    scanner.line,
    `there is no ${weightType ? "NODE_COORD" : "EDGE_WEIGHT"}_SECTION`,
    "Check that the file is whole",
  );
}

export const TSPLIB: FormatDefinition = {
  name: "TSPLIB",
  recognises: ({ source }) => isTsplib(source),
  read: ({ source, options }) => readTsplib(source, options.missing),
};
