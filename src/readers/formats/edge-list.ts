import { type InputError, quoted } from "../../support/errors.js";
import { LARGEST_MATRIX } from "../../problems/limits.js";
import type { Graph } from "../../problems/model.js";
import { grouped } from "../../support/words.js";
import type { ReadingOptions } from "../options.js";
import type { Reading } from "../reading.js";
import { type Block, blockOf } from "../table/blocks.js";
import { blockInRange } from "../table/choice.js";
import { labelsOfSquare } from "../table/matrix.js";
import { rolesOf } from "../table/roles.js";
import { type Table, tableOf } from "../table/table.js";
import { CellSource } from "../text/cell-source.js";
import { type Layout, layoutOf } from "../text/layout.js";
import { looksNumeric } from "../text/numbers.js";
import type { Row } from "../text/row.js";
import { RowCursor } from "../text/row-cursor.js";
import { readSheet } from "../text/rows.js";
import { Source } from "../text/source.js";
import { excessOfEdgeRows, MOST_OTHER_ROWS } from "../text/table-limits.js";

const ENDS = [/^(source|src|from|(node|vertex|id)[ _]?[1a])$/i, /^(target|dst|to|(node|vertex|id)[ _]?[2b])$/i];

const isWhole = (label: string | undefined): boolean => /^\d{1,15}(\.0+)?$/.test(label ?? "");

function isUnusedBelow(rows: readonly Row[], at: number, words: readonly string[]): boolean {
  return rows.slice(at + 1).every(({ cells }) => !cells.slice(0, 2).some((cell) => words.includes(cell)));
}

/** How many rows at the top are titles, where no header says which columns hold the ends. */
function titleRows(rows: readonly Row[]): number {
  const numbered = ({ cells }: Row): boolean => isWhole(cells[0]) && isWhole(cells[1]);
  const first = rows.slice(0, 5).findIndex(numbered);
  if (first > 0 && rows.slice(first).every(numbered) && !rows.slice(0, first).some(({ cells }) => isWhole(cells[0])))
    return first;
  if (rows.length < 3 || isWhole(rows[0].cells[0])) return 0;
  const standsOut = rows
    .slice(1)
    .every(({ cells }) => cells.length === rows[1].cells.length && cells.length !== rows[0].cells.length);
  return (standsOut || rows[0].cells.slice(0, 2).join() === "u,v") && isUnusedBelow(rows, 0, rows[0].cells.slice(0, 2))
    ? 1
    : 0;
}

/** The rows of edges, each with its two ends first. */
function edgeRows(source: Source, rows: readonly Row[]): Row[] {
  const columnsIn = ({ cells }: Row): number[] => ENDS.map((name) => cells.findIndex((cell) => name.test(cell)));
  const at = rows.slice(0, 5).findIndex((row, i) => {
    const named = columnsIn(row).flatMap((column) => row.cells[column] ?? []);
    return (
      (named.length === 2 || (named.length === 1 && i === 0 && row.cells.includes("weight"))) &&
      isUnusedBelow(rows, i, named)
    );
  });
  if (at < 0) return rows.slice(titleRows(rows));
  const columns = columnsIn(rows[at]);
  if (columns.includes(-1))
    throw source.fault(
      rows[at].line,
      "the header names only one end of the edges",
      "Give a source and a target column",
    );
  return rows.slice(at + 1).map(({ line, cells }) => ({
    line,
    cells: [...columns.map((column) => cells[column] ?? ""), ...cells.filter((_, column) => !columns.includes(column))],
  }));
}

/** Two labels that a person would take for one make two vertices, which changes the graph. */
function warnOfLookalikes(source: Source, labels: readonly string[]): void {
  const seen = new Map<string, string>();
  for (const label of labels) {
    const key = label
      .normalize("NFKD")
      .toLowerCase()
      .replace(/[\p{M}\s]|[.,;]$/gu, "");
    const other = seen.get(key);
    if (other !== undefined)
      return source.warn(
        `${quoted(other)} and ${quoted(label)} are read as two vertices; spell them alike if they are one`,
      );
    seen.set(key, label);
  }
}

/** A square of zeros and ones, or of weights with a zero diagonal, is no list of edges. */
function adjacencyEdges({ rows, columns }: Table): [number, number][] | undefined {
  if (rows.length !== columns.length) return undefined;
  const entries = rows.map(({ cells }) => columns.map((column) => Number(cells[column] ?? "")));
  const isBinary = entries.every((row) => row.every((entry) => entry === 0 || entry === 1));
  const isWeighted = entries.every(
    (row, u) =>
      row[u] === 0 && row.every((entry, v) => (entries.length > 3 ? Number.isFinite(entry) : entry === entries[v][u])),
  );
  if (entries.length < 3 || !(isBinary || isWeighted)) return undefined;
  return entries.flatMap((row, u) => row.flatMap((entry, v): [number, number][] => (entry === 0 ? [] : [[u, v]])));
}

/** Drops an index column, as R and pandas write one, and an arrow or a relation that stands between the ends. */
function withEndsFirst(source: Source, rows: readonly Row[]): readonly Row[] {
  const without = (column: number, some: readonly Row[]): Row[] =>
    some.map(({ line, cells }) => ({ line, cells: cells.toSpliced(column, 1) }));
  const [header, ...body] = rows;
  if (header?.cells[0] === "" && header.cells.length > 2 && body.length > 0) {
    source.assume(`The first column of ${source.label} numbers the rows`);
    return without(0, header.cells.some((cell) => ENDS[0].test(cell)) ? rows : body);
  }
  const between = rows.at(-1)?.cells[1] ?? "";
  const isRelation =
    rows.length > 1 &&
    !looksNumeric(between) &&
    rows.every(({ cells }) => cells[1] === between && cells.length > 2 && !looksNumeric(cells[2]));
  return isRelation || (/^<?[-=]+>?$/.test(between) && rows.every(({ cells }) => cells[1] === between))
    ? without(1, rows)
    : rows;
}

function refuseAdjacencyList(source: Source, rows: readonly Row[]): void {
  const firsts = new Set(rows.map(({ cells }) => cells[0]));
  const longer = rows.find(({ cells }) => cells.length > 2);
  const isRagged = rows.some(({ cells }) => cells.length !== rows[0].cells.length);
  if (
    longer &&
    isRagged &&
    firsts.size === rows.length &&
    rows.every(({ cells }) => cells.slice(2).every((cell) => firsts.has(cell)))
  ) {
    throw source.fault(longer.line, "this looks like a list of each vertex's neighbours", "Give one edge on each line");
  }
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

function tooManyVertices(source: Source, line: number): Error {
  return source.fault(
    line,
    `the graph has more than ${grouped(LARGEST_MATRIX)} vertices`,
    `Give at most ${LARGEST_MATRIX}`,
  );
}

/** Judged by the top of the list. Undefined for a file so short that it may be an adjacency matrix. */
function endColumns(source: Source, layout: Layout): { firstLine: number; columns: number[] } | undefined {
  const cursor = new RowCursor(source, layout);
  const top: Row[] = [];
  for (let count = 0; count <= LARGEST_MATRIX + MOST_OTHER_ROWS; count++) {
    if (!cursor.next()) return undefined;
    if (count < MOST_OTHER_ROWS) top.push({ line: cursor.line, cells: cursor.cells() });
  }
  // What is assumed of these rows is said when the whole is read.
  const aside = new Source(source.label, source.text);
  const edges = edgeRows(
    aside,
    withEndsFirst(aside, blockOf(readSheet(aside, { layout, most: top.length }).rows).rows),
  );
  const written = new Map(top.map(({ line, cells }) => [line, cells]));
  const columns = [0, 1].map((end) =>
    top[top.length - 1].cells.findIndex((_, column) =>
      edges.every(({ line, cells }) => !written.has(line) || written.get(line)?.[column] === cells[end]),
    ),
  );
  return edges.length === 0 || columns.includes(-1) ? undefined : { firstLine: edges[0].line, columns };
}

/** Counts the labels of a long list without holding its rows. Each call of the result goes on for so many rows. */
function vertexCheck(source: Source, layout: Layout): (rows: number) => void {
  const ends = endColumns(source, layout);
  const seen = new Set<string | number>();
  const keys = new Set<string | number>();
  const cursor = new RowCursor(source, layout);
  return (rows) => {
    if (!ends) return;
    for (let row = 0; row < rows && cursor.next(); row++) {
      if (cursor.line < ends.firstLine || cursor.filled < 2) continue;
      for (const column of ends.columns) {
        const label = cursor.wholeNumber(column) ?? cursor.cell(column);
        if (seen.has(label)) continue;
        seen.add(label);
        keys.add(typeof label === "number" || isWhole(label) ? Number(label) : label.normalize("NFKC"));
        if (keys.size > LARGEST_MATRIX) throw tooManyVertices(source, cursor.line);
      }
    }
  };
}

function excessOfEdges(source: Source, layout: Layout): InputError | undefined {
  // Counting rows is quicker than counting labels, but too many labels mostly show near the top.
  const checkVertices = vertexCheck(source, layout);
  checkVertices(1_000_000);
  const excess = excessOfEdgeRows(source, layout);
  if (!excess) checkVertices(Infinity);
  return excess;
}

/** The two columns that --columns names, without the header if it names them by that. */
function namedEnds(source: Source, { rows, range }: Block, options: ReadingOptions): Row[] | undefined {
  const { from, to } = rolesOf({ source, header: rows[0].cells, rows, range }, options);
  if (!from || !to) return undefined;
  source.heed("columns");
  const ends = rows.map(({ line, cells }) => ({ line, cells: [cells[from[0]] ?? "", cells[to[0]] ?? ""] }));
  return ends.slice(Number(!looksNumeric(ends[0].cells[0]) && isUnusedBelow(ends, 0, ends[0].cells)));
}

export function readEdgeList(source: Source, options: ReadingOptions): Reading<Graph> {
  const layout = source instanceof CellSource ? undefined : layoutOf(source, true);
  const whole = readSheet(source, { layout, excess: options.columns ? excessOfEdgeRows : excessOfEdges });
  if (whole.rows.length === 0) throw source.fault(undefined, "there are no edges", "Give two labels on each line");
  const sheet = options.range ? blockInRange(source, whole, options.range) : blockOf(whole.rows);
  const mayBeSquare = !options.columns && sheet.rows.length <= LARGEST_MATRIX + MOST_OTHER_ROWS;
  const square = mayBeSquare ? tableOf(source, sheet, whole.delimiter, { as: "lop" }) : undefined;
  const adjacent = square && adjacencyEdges(square);
  if (square && adjacent && square.rows.length <= LARGEST_MATRIX)
    return {
      format: "adjacency matrix",
      labels: labelsOfSquare(square),
      content: { vertices: square.rows.length, edges: adjacent },
    };

  const rows = namedEnds(source, sheet, options) ?? edgeRows(source, withEndsFirst(source, sheet.rows));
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
  refuseAdjacencyList(source, rows);
  const [top] = sheet.rows;
  if (
    rows.length > 2 &&
    rows[0].line === top.line &&
    !isWhole(top.cells[0]) &&
    isUnusedBelow(rows, 0, rows[0].cells.slice(0, 2))
  ) {
    source.warn(
      `line ${top.line} shares no label with any other, but is read as an edge; if it is a header, make it source,target`,
    );
  }
  if (rows.some(({ cells }) => cells.length > 2))
    source.assume(`Columns of ${source.label} besides the two ends are not used`);

  const ends = rows.flatMap(({ cells }) => cells.slice(0, 2));
  const numbered = ends.every(isWhole);
  const keys = numbered ? ends.map((label) => String(Number(label))) : ends.map((label) => label.normalize("NFKC"));
  const labels = numbered ? [...new Set(keys)].toSorted((a, b) => Number(a) - Number(b)) : [...new Set(keys)];
  if (labels.length > LARGEST_MATRIX)
    throw tooManyVertices(source, rows[keys.indexOf([...new Set(keys)][LARGEST_MATRIX]) >> 1].line);
  source.assume(
    `The vertices of ${source.label} are its labels, in ${numbered ? "ascending order" : "order of appearance"}`,
  );
  warnOfLookalikes(source, labels);
  const vertexOf = new Map(labels.map((label, vertex) => [label, vertex]));
  const vertices = keys.map((key) => vertexOf.get(key) ?? 0);
  return {
    format: "edge list",
    labels,
    content: { vertices: labels.length, edges: rows.map((_, i) => [vertices[2 * i], vertices[2 * i + 1]]) },
  };
}
