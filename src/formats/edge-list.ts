import { quoted } from "../errors.js";
import { LARGEST_MATRIX } from "../problems/limits.js";
import type { Graph } from "../problems/model.js";
import { grouped } from "../words.js";
import { findSquare, type Square } from "./matrix-table.js";
import type { Reading } from "./reading.js";
import { readSheet, type Row } from "./rows.js";
import type { Source } from "./source.js";

const HEADER =
  /^(source|src|from|start|tail|u|(node|vertex|id)[ _]?[1a])\t(target|dst|to|end|head|v|(node|vertex|id)[ _]?[2b])$/i;

const isWhole = (label: string | undefined): boolean => /^\d{1,15}(\.0+)?$/.test(label ?? "");

/** How many rows at the top are titles or a header. Their words are the labels of no later edge. */
function headerRows(rows: readonly Row[]): number {
  const numbered = ({ cells }: Row): boolean => isWhole(cells[0]) && isWhole(cells[1]);
  const top = rows.slice(0, 5);
  const firstNumbered = top.findIndex(numbered);
  if (
    firstNumbered > 0 &&
    rows.slice(firstNumbered).every(numbered) &&
    !top.slice(0, firstNumbered).some(({ cells }) => isWhole(cells[0]))
  )
    return firstNumbered;
  const unusedBelow = (at: number): boolean =>
    rows
      .slice(at + 1)
      .every(({ cells }) => !rows[at].cells.slice(0, 2).some((word) => word === cells[0] || word === cells[1]));
  const header = top.findIndex(
    ({ cells }, at) => HEADER.test(cells.slice(0, 2).join("\t")) && at + 1 < rows.length && unusedBelow(at),
  );
  if (header >= 0) return header + 1;
  const standsOut =
    rows.length > 2 &&
    rows.slice(1).every(({ cells }) => cells.length === rows[1].cells.length && cells.length !== rows[0].cells.length);
  return standsOut && !isWhole(rows[0].cells[0]) && unusedBelow(0) ? 1 : 0;
}

function adjacencyEdges({ rows, offset }: Square): [number, number][] | undefined {
  const isBinary =
    rows.length > 2 && rows.every(({ cells }) => cells.slice(offset).every((cell) => /^[01](\.0)?$/.test(cell)));
  return isBinary
    ? rows.flatMap(({ cells }, u) =>
        cells.slice(offset).flatMap((cell, v): [number, number][] => (Number(cell) ? [[u, v]] : [])),
      )
    : undefined;
}

function refuseCountLine(source: Source, [first, ...rest]: readonly Row[]): void {
  const [vertices, edges] = first.cells.map(Number);
  const others = new Set(rest.flatMap(({ cells }) => cells.slice(0, 2).map(Number)));
  if (
    first.cells.length === 2 &&
    edges === rest.length &&
    edges > 3 &&
    vertices >= others.size &&
    [...others].every((label) => label <= vertices)
  ) {
    throw source.fault(
      first.line,
      `${quoted(first.cells.join(" "))} could be an edge or the numbers of vertices and edges`,
      "If it is a count, put # before it; if it is an edge, move it down",
    );
  }
}

export function readEdgeList(source: Source): Reading<Graph> {
  const sheet = readSheet(source, true);
  const square = findSquare(sheet);
  const adjacent = square && adjacencyEdges(square);
  if (square && adjacent && square.rows.length <= LARGEST_MATRIX)
    return { format: "adjacency matrix", content: { vertices: square.rows.length, edges: adjacent } };

  const rows = sheet.rows.slice(headerRows(sheet.rows));
  if (rows.length === 0) throw source.fault(undefined, "there are no edges", "Give two labels on each line");
  if (rows.length < sheet.rows.length) source.assume(`The edges of ${source.label} start on line ${rows[0].line}`);
  const short = rows.find(({ cells }) => !cells[0] || !cells[1]);
  if (short)
    throw source.fault(
      short.line,
      "an edge needs two labels, but the line has one",
      "Complete it; for isolated vertices, use DIMACS",
    );
  refuseCountLine(source, rows);
  if (rows.some(({ cells }) => cells.length > 2))
    source.assume(`Columns of ${source.label} after the second are not used`);

  const ends = rows.flatMap(({ cells }) => cells.slice(0, 2));
  const numbered = ends.every(isWhole);
  const keys = numbered ? ends.map((label) => String(Number(label))) : ends;
  const labels = numbered ? [...new Set(keys)].toSorted((a, b) => Number(a) - Number(b)) : [...new Set(keys)];
  if (labels.length > LARGEST_MATRIX)
    throw source.fault(undefined, `the graph has ${grouped(labels.length)} vertices`, `Give at most ${LARGEST_MATRIX}`);
  source.assume(
    `The vertices of ${source.label} are its labels, in ${numbered ? "ascending order" : "order of appearance"}`,
  );
  const vertexOf = new Map(labels.map((label, vertex) => [label, vertex]));
  const vertices = keys.map((key) => vertexOf.get(key) ?? 0);
  return {
    format: "edge list",
    content: { vertices: labels.length, edges: rows.map((_, i) => [vertices[2 * i], vertices[2 * i + 1]]) },
  };
}
