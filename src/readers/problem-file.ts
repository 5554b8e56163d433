import { paddedAssignment } from "../problems/kinds/assignment/objective.js";
import { graphPair } from "../problems/kinds/subgraph/objective.js";
import { LARGEST_MATRIX } from "../problems/limits.js";
import type { ProblemModel } from "../problems/model.js";
import { modelOfData } from "../problems/registry.js";
import { coordinateHeader, readCoordinates } from "./formats/coordinate-table.js";
import { readFlowShopCollection } from "./formats/flow-shop.js";
import { looksLikeGraph, readGraph } from "./formats/graphs.js";
import { entriesOfSquare, findSquare, matrixReading } from "./formats/matrix-table.js";
import { MATRIX_KINDS, type MatrixKind, type Reading } from "./reading.js";
import { layoutOf, readSheet } from "./text/rows.js";
import { Scanner } from "./text/scanner.js";
import { chooseInstance, splitPair, splitSelector } from "./selection.js";
import { readSized } from "./formats/sized.js";
import { readSource, type Source } from "./text/source.js";
import { excessOfMatrix, excessOfTable } from "./text/table-limits.js";
import { isTsplib } from "./formats/tsplib-header.js";
import { readTsplib } from "./formats/tsplib.js";

function refuseOtherContent(source: Source): void {
  const start = source.text.slice(0, 1000).trimStart();
  if (/^<(!doctype|html|\?xml)/i.test(start))
    throw source.fault(undefined, "this is a web page or XML, not an instance", "Fetch the raw file");
  if (/^\{\s*"/.test(start))
    throw source.fault(
      undefined,
      "this is JSON, not an instance",
      'Give an instance file; "permscape report" draws saved results',
    );
  if (/^\.[cm]?ts$/.test(source.extension))
    throw source.fault(undefined, "a module must be JavaScript", "Compile it first");
  if (source.extension === ".sln")
    throw source.fault(undefined, "this is a solution, not a problem", "Give it with --solution");
  if (looksLikeGraph(source))
    throw source.fault(undefined, "this is one graph, and a common subgraph needs two", "Write lcs:FILE,FILE");
}

/** A matrix whose rows wrap across lines. Only `as` can tell it from other numbers. */
function readWrappedMatrix(source: Source, as: MatrixKind): Reading | undefined {
  const scanner = new Scanner(source);
  const first = scanner.skipToNumbers(20);
  const n = Math.sqrt(scanner.countAhead(undefined, LARGEST_MATRIX ** 2 + 1));
  const second = scanner.ahead(() => scanner.nextLine() && scanner.nextLine());
  const width = first?.words.length ?? 0;
  // Eight cities' x and y are sixteen numbers too.
  if (!Number.isInteger(n) || n < 2 || (width >= 2 && width <= 3 && second?.words.length === width)) return undefined;
  const matrix = scanner.numbers(n * n, "the matrix");
  if (matrix.some((entry, at) => at % (n + 1) === 0 && entry !== matrix[0])) return undefined;
  source.assume(`The ${n * n} numbers are ${n} rows, whatever the line breaks`);
  return matrixReading(source, n, matrix, as);
}

function readTable(source: Source, as: MatrixKind | undefined): Reading {
  const layout = layoutOf(source);
  const excess = excessOfTable(source, layout);
  if (excess) {
    const wrapped = as && readWrappedMatrix(source, as);
    if (wrapped) return wrapped;
    throw excess;
  }
  const sheet = readSheet(source, layout);
  if (coordinateHeader(sheet) >= 0) return readCoordinates(source, sheet);
  const square = findSquare(sheet);
  if (square)
    return matrixReading(source, square.rows.length, entriesOfSquare(source, sheet, square, as ?? "unknown"), as);
  return (as && readWrappedMatrix(source, as)) ?? readCoordinates(source, sheet);
}

/** The content decides the format. The file's ending only settles doubts. */
function readProblem(source: Source, selector?: string, as?: MatrixKind): Reading {
  refuseOtherContent(source);
  const collection = readFlowShopCollection(source, selector);
  if (collection) return collection;
  chooseInstance(source, [undefined], selector);
  if (isTsplib(source)) return readTsplib(source);
  const hasCoordinateHeader = /^(.*[\s,;"])?x["\s,;]+y([\s,;"].*)?$/im.test(source.text.slice(0, 1000));
  const kind = as ?? MATRIX_KINDS.find((known) => source.extension === `.${known}` && known !== "lop");
  return (hasCoordinateHeader ? undefined : readSized(source, kind)) ?? readTable(source, kind);
}

function readGraphPair(names: readonly string[], sources: Source[]): Reading {
  const [first, second] = names.map((name) => {
    const { path, selector } = splitSelector(name);
    sources.push(readSource(path));
    return readGraph(sources[sources.length - 1], selector);
  });
  sources[1].assume(
    `Positions are the vertices of ${names[first.content.vertices <= second.content.vertices ? 0 : 1]}`,
  );
  return {
    format: [...new Set([first.format, second.format])].join(" and "),
    content: graphPair(first.content, second.content),
  };
}

function readMatrixPair(names: readonly string[], sources: Source[]): Reading {
  sources.push(...names.map(readSource));
  const [a, b] = sources.map((source) => {
    const layout = layoutOf(source);
    const excess = excessOfMatrix(source, layout);
    if (excess) throw excess;
    const sheet = readSheet(source, layout);
    const square = findSquare(sheet);
    if (!square)
      throw source.fault(sheet.rows.at(-1)?.line, "this is not a square matrix", "Give as many rows as columns");
    return entriesOfSquare(source, sheet, square);
  });
  if (a.length > b.length)
    throw sources[0].fault(undefined, "there are more facilities than locations", "Name the smaller matrix first");
  sources[1].assume(
    `Positions are the ${Math.sqrt(a.length)} facilities of ${names[0]}${a.length < b.length ? ", then the unused locations" : ""}`,
  );
  return { format: "two bare matrices", content: paddedAssignment(a, b) };
}

/** Reads FILE, FILE#NAME, FILE#NUMBER, lcs:FILE,FILE or qap:FILE,FILE. */
export function readProblemFile(name: string, as?: MatrixKind): ProblemModel {
  const sources: Source[] = [];
  const [, prefix, pair] = /^(lcs|qap):(.*)$/s.exec(name) ?? [];
  let reading: Reading;
  if (prefix) reading = (prefix === "lcs" ? readGraphPair : readMatrixPair)(splitPair(prefix, pair), sources);
  else {
    const { path, selector } = splitSelector(name);
    sources.push(readSource(path));
    reading = readProblem(sources[0], selector, as);
  }
  const agrees = reading.as !== undefined || (as !== "lop" && reading.content.type.startsWith("tour"));
  if (as && !agrees) sources[0].warn(`--as ${as} is for bare matrices, and has no effect on ${reading.format}`);
  return modelOfData(reading.content, {
    name,
    format: reading.format,
    as: reading.as,
    assumptions: [...new Set(sources.flatMap(({ assumptions }) => assumptions))],
    warnings: sources.flatMap(({ warnings }) => warnings),
  });
}
