// Files of 250 MB that pass a limit, in each format.
import { closeSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { measureOnce, scratch, show } from "./measure.js";

const BYTES = 250e6;
const FILE = "huge.txt";
const [PROBLEM, GRAPHS, MATRICES] = [[FILE], [`lcs:${FILE},${FILE}`], [`qap:${FILE},${FILE}`]];
const SOLUTION = ["paper:tsp", "--solution", FILE];
const TSPLIB = "DIMENSION: 5000\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n";

/** @param {number} count @param {(i: number) => string} row */
const rows = (count, row) => Array.from({ length: count }, (_, i) => row(i)).join("");

/** @type {[label: string, args: string[], head: string, repeated: string, form?: "gzip" | "utf16le" | "latin1"][]} */
const CASES = [
  ["31 million cities", PROBLEM, "x,y\n", "123,456\n"],
  ["cities, gzipped", PROBLEM, "x,y\n", "123,456\n", "gzip"],
  ["cities with quotes, Greek and CRLF", PROBLEM, "name,x,y\r\n", '"α",123,456\r\n'],
  ["cities in UTF-16", PROBLEM, "\ufeffx,y\r\n", "123,456\r\n", "utf16le"],
  ["cities in Windows-1252", PROBLEM, "name;x;y\r\n", "Köln;1,5;2\r\n", "latin1"],
  ["cities between spaces", PROBLEM, "", "123 456\n"],
  ["one line", [FILE, "--as", "tsp"], "", "123 "],
  ["one word", PROBLEM, "", "1"],
  ["a wide matrix", [FILE, "--as", "tsp"], "", `${"1,".repeat(11_000)}1\n`],
  ["a matrix of n = 5,001", [FILE, "--as", "tsp"], "", `${"1234.678,".repeat(5000)}1\n`],
  ["a tall matrix", MATRICES, "", `${"1,".repeat(4999)}1\n`],
  ["edges between few vertices", GRAPHS, "", "123 456\n"],
  ["edges between many vertices", GRAPHS, "", rows(9000, (i) => `node${i} node${i + 1}\n`)],
  ["DIMACS", GRAPHS, "p edge 500 100000\n", "e 12 34\n"],
  ["graph6", GRAPHS, "", "DQc\n"],
  ["TSPLIB weights", PROBLEM, TSPLIB, "123 456\n"],
  [
    "TSPLIB cities",
    PROBLEM,
    "DIMENSION: 1000000\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n",
    rows(1e6, (i) => `${i + 1} 1 2\n`),
  ],
  ["QAPLIB", PROBLEM, "5000\n", "1 2 3 4\n"],
  ["a flow shop", PROBLEM, "number of jobs, number of machines\n20 5\n", "1 2 3 4\n"],
  ["a solution", SOLUTION, "", "1,"],
  ["a tour", SOLUTION, "TOUR_SECTION\n", "1\n"],
];

export async function refusals() {
  const path = join(scratch, FILE);
  for (const [label, args, head, repeated, form] of CASES) {
    const encoding = form === "gzip" ? undefined : form;
    const piece = Buffer.from(repeated.repeat(Math.ceil(1e6 / repeated.length)), encoding);
    const file = openSync(path, "w");
    writeFileSync(file, Buffer.from(head, encoding));
    for (let size = piece.length; size <= BYTES; size += piece.length) writeFileSync(file, piece);
    closeSync(file);
    if (form === "gzip") writeFileSync(path, gzipSync(readFileSync(path), { level: 1 }));
    const { seconds, megabytes } = await measureOnce(["eval", ...args], { expectedStatus: 2 });
    show(`refusal of 250 MB: ${label}`, seconds, "s", 5);
    show("  peak memory", megabytes, "MB", 1000);
  }
  rmSync(path);
}
