import type { OptimaNetwork } from "../../analysis/result.js";
import { escapeMarkup } from "../markup.js";

const KEYS = [
  ["graph", "name", "string"],
  ["graph", "method", "string"],
  ["node", "value", "double"],
  ["node", "basin", "double"],
  ["node", "sink", "boolean"],
  ["node", "funnel", "int"],
  ["node", "solution", "string"],
  ["edge", "weight", "double"],
];

function dataOf(fields: Record<string, string | number | boolean | undefined>): string {
  return Object.entries(fields)
    .flatMap(([key, value]) =>
      value === undefined ? [] : [`<data key="${key}">${escapeMarkup(String(value))}</data>`],
    )
    .join("");
}

/** A local optima network as GraphML, which Gephi, igraph and NetworkX read. */
export function toGraphMl({ method, nodes, edges }: OptimaNetwork, name = "Local optima network"): string {
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
    ...KEYS.map(([scope, key, type]) => `  <key id="${key}" for="${scope}" attr.name="${key}" attr.type="${type}"/>`),
    `  <graph edgedefault="directed">${dataOf({ name, method })}`,
    ...nodes.map(
      ({ solution, ...fields }, i) =>
        `    <node id="n${i}">${dataOf({ ...fields, solution: solution?.join(" ") })}</node>`,
    ),
    ...edges.map(({ from, to, weight }) => `    <edge source="n${from}" target="n${to}">${dataOf({ weight })}</edge>`),
    "  </graph>",
    "</graphml>\n",
  ].join("\n");
}
