import { quoted } from "../../support/errors.js";
import { simpleGraph } from "../../problems/kinds/subgraph/graph.js";
import { LARGEST_MATRIX } from "../../problems/limits.js";
import type { Graph } from "../../problems/model.js";
import { grouped, plural } from "../../support/words.js";
import { readEdgeList } from "./edge-list.js";
import { Lines } from "../text/lines.js";
import type { ReadingOptions } from "../options.js";
import type { Reading } from "../reading.js";
import { Scanner } from "../text/scanner.js";
import { chooseInstance } from "../selection.js";
import type { Source } from "../text/source.js";
import { isTsplib } from "./tsplib-header.js";

const GRAPH_ENDINGS = [".col", ".clq", ".g6", ".graph6", ".edgelist", ".edges", ".el", ".dimacs"];

function isDimacs({ text }: Source): boolean {
  return /^[ \t]*(p[ \t]+[a-z]+[ \t]+\d|e[ \t]+\d+[ \t]+\d+[ \t]*\n[ \t]*e[ \t]+\d)/im.test(text.slice(0, 100_000));
}

function isGraph6({ text, extension }: Source): boolean {
  const lines = text.slice(0, 100_000).split("\n");
  return extension === ".g6" || text.startsWith(">>") || lines.every((line) => /^([:&]?[?-~]+)?$/.test(line.trim()));
}

export function looksLikeGraph(source: Source): boolean {
  const hasEdgeHeader =
    /^[#% ]*"?(source|src|from|node_?1)"?[ \t,;]+"?(target|dst|to|node_?2)"?([ \t,;]+"?\w+"?)?[ \t]*$/im.test(
      source.text.slice(0, 1000),
    );
  return (
    GRAPH_ENDINGS.includes(source.extension) ||
    hasEdgeHeader ||
    /^[ \t]*p[ \t]+(edges?|col)[ \t]+\d/im.test(source.text.slice(0, 100_000))
  );
}

function readDimacs(source: Source): Graph {
  const scanner = new Scanner(source);
  const edges: [number, number][] = [];
  let declared: { vertices: number; edges: number } | undefined;
  for (let line = scanner.nextLine(); line; line = scanner.nextLine()) {
    const { words, number } = line;
    const kind = words[0].toLowerCase();
    if (kind === "p") {
      if (declared || !/^(edges?|col)$/i.test(words[1] ?? ""))
        throw source.fault(number, `${quoted(line.text)} is not expected`, 'Give one line "p edge VERTICES EDGES"');
      declared = {
        vertices: scanner.whole(words[2], "the number of vertices", 1, LARGEST_MATRIX),
        edges: scanner.whole(words[3], "the number of edges", 0, LARGEST_MATRIX ** 2),
      };
    } else if (kind === "e") {
      if (!declared) throw source.fault(number, "an edge comes before the p line", 'Put "p edge VERTICES EDGES" first');
      const { vertices } = declared;
      // Some files list each edge in both directions.
      if (edges.length === 2 * declared.edges)
        throw source.fault(
          number,
          `the p line declares ${grouped(declared.edges)} edges, but there are more`,
          "Correct the p line",
        );
      edges.push([
        scanner.whole(words[1], "the vertex", 1, vertices) - 1,
        scanner.whole(words[2], "the vertex", 1, vertices) - 1,
      ]);
    } else if (declared && kind !== "n" && !/^[c#%]/.test(kind)) {
      throw source.fault(number, `${quoted(line.text)} is not a DIMACS line`, "Start each line with c, p, e or n");
    }
  }
  if (!declared) throw source.fault(undefined, "there is no p line", 'Add "p edge VERTICES EDGES"');
  const graph = { vertices: declared.vertices, edges };
  if (
    edges.length === declared.edges ||
    (edges.length === 2 * declared.edges && simpleGraph(graph).edges.length === declared.edges)
  )
    return graph;
  throw source.fault(
    scanner.line,
    `the p line declares ${grouped(declared.edges)} edges, but there are ${grouped(edges.length)}`,
    "Check that the file is whole, or correct the p line",
  );
}

/** Moves to the graph of this index, or else to the end. Returns how many graphs it passed. */
function skipGraphs(lines: Lines, index = Infinity): number {
  const { text } = lines;
  let count = 0;
  while (lines.next()) {
    const isGraph = text[lines.first] === ">" ? /^[^#]/.test(graph6On(lines)) : text[lines.first] !== "#";
    if (isGraph && count++ === index) return index;
  }
  return count;
}

function graph6On({ content }: Lines): string {
  return content.trim().replace(/^>>graph6<</, "");
}

/** McKay's graph6: the vertex count, then the upper triangle by columns, six bits to a character. */
function readGraph6(source: Source, selector: string | undefined): Graph {
  const lines = new Lines(source.text);
  skipGraphs(lines, chooseInstance(source, [], selector, skipGraphs(new Lines(source.text))));
  const [line, text] = [lines.number, graph6On(lines)];
  if (/^([:&]|>>)/.test(text))
    throw source.fault(line, "this is sparse6 or digraph6", "Convert it to graph6, for example with nauty's copyg -g");
  if (!/^[?-~]+$/.test(text))
    throw source.fault(line, `${quoted(text)} has characters that graph6 does not use`, "Give one graph on each line");
  const sixBits = (at: number): number => text.charCodeAt(at) - 63;
  const [vertices, start] =
    sixBits(0) < 63 ? [sixBits(0), 1] : [(sixBits(1) << 12) | (sixBits(2) << 6) | sixBits(3), 4];
  if (vertices < 1 || vertices > LARGEST_MATRIX)
    throw source.fault(line, `the graph has ${grouped(vertices)} vertices`, `Give from 1 to ${LARGEST_MATRIX}`);
  const length = start + Math.ceil((vertices * (vertices - 1)) / 12);
  if (text.length !== length)
    throw source.fault(
      line,
      `graph6 for ${vertices} vertices needs ${length} characters, but there are ${text.length}`,
      "Check that the line is whole",
    );
  const edges: [number, number][] = [];
  for (let v = 1, bit = 0; v < vertices; v++) {
    for (let u = 0; u < v; u++, bit++) if (sixBits(start + Math.floor(bit / 6)) & (32 >> (bit % 6))) edges.push([u, v]);
  }
  return { vertices, edges };
}

function readAsListed(source: Source, selector: string | undefined, options: ReadingOptions): Reading<Graph> {
  if (isGraph6(source)) return { format: "graph6", content: readGraph6(source, selector) };
  chooseInstance(source, [undefined], selector);
  if (isDimacs(source)) return { format: "DIMACS", content: readDimacs(source) };
  if (isTsplib(source))
    throw source.fault(undefined, "this is a TSPLIB file, not a graph", "Give DIMACS, graph6 or an edge list");
  if (source.text.startsWith("%%MatrixMarket"))
    throw source.fault(
      1,
      "this is Matrix Market, which is not supported",
      "Convert it to DIMACS, graph6 or an edge list",
    );
  return readEdgeList(source, options);
}

export function readGraph(source: Source, selector: string | undefined, options: ReadingOptions): Reading<Graph> {
  const { format, labels, content: listed } = readAsListed(source, selector, options);
  const content = simpleGraph(listed);
  const dropped = listed.edges.length - content.edges.length;
  const besides = dropped > 0 ? `, besides ${plural(dropped, "loop or repeat", "loops or repeats")}` : "";
  source.assume(
    `${source.label} is undirected, with ${plural(content.vertices, "vertex", "vertices")} and ${plural(content.edges.length, "edge")}${besides}`,
  );
  return { format, labels, content };
}
