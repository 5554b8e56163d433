import { gzipSync } from "node:zlib";
import * as fc from "fast-check";
import { expect, it } from "vitest";
import { decodeText } from "../../src/readers/text/encoding.js";
import { loadProblemFile } from "../../src/readers/problem-file.js";
import { RowCursor } from "../../src/readers/text/row-cursor.js";
import { layoutOf } from "../../src/readers/text/layout.js";
import { readSheet } from "../../src/readers/text/rows.js";
import { openSolution, resolveSolution } from "../../src/readers/solution.js";
import { Source } from "../../src/readers/text/source.js";
import { workspace } from "../support/cli.js";
import { range } from "../support/oracle.js";
import { CITIES, QAP } from "./samples.js";

const { write } = workspace();
const SEEDED = { seed: 12, numRuns: 300 };
const problem = (text) => loadProblemFile(write("file.txt", text));
const pair = (prefix) => (text) => loadProblemFile(`${prefix}:${write("file.txt", text)},${write("file.txt", text)}`);
const solution = async (text) =>
  resolveSolution(await openSolution(write("file.txt", text)), await loadProblemFile(write("four.tsp", CITIES)));
const star = (edges, row) => range(edges).map(row).join("\n");
// A reader that held every row would report this instead.
const BAD_END = '\n"never closed,1\n';

it.each([
  ["cities", problem, () => `x,y\n${"1,2\n".repeat(1_000_200)}${BAD_END}`, /line 1000002: .*more than 1,000,000 rows/],
  ["gzipped cities", problem, () => gzipSync("1 2\r\n".repeat(1_000_200)), /line 1000001: .*more than 1,000,000/],
  ["one line", problem, () => "0.5,".repeat(300_000), /line 1: the row has more than 1,000,000 characters/],
  ["a wide matrix", problem, () => `${"0.5,".repeat(5002)}\n`.repeat(3) + BAD_END, /line 2: .*5,002 values/],
  ["a tall matrix", pair("qap"), () => "1,2,3\n".repeat(5200) + BAD_END, /line 5001: .*more than 5,000 rows/],
  ["a short edge list", pair("lcs"), () => star(5010, (i) => `0 ${i + 1}`), /line 5000: .*more than 5,000 vertices/],
  [
    "a long edge list",
    pair("lcs"),
    () => `weight,source,target\n${star(6000, (i) => `${i}.5,hub,v${i}`)}${BAD_END}`,
    /line 5001: .*more than 5,000 vertices/,
  ],
  ["DIMACS", pair("lcs"), () => `p edge 3 2\n${"e 1 2\n".repeat(9)}oops`, /line 6: .*2 edges, but there are more/],
  ["QAPLIB", problem, () => `3\n${"1 2 3 4 5 6\n".repeat(999)}`, /line 5: .*needs 18 numbers, but there are at least/],
  ["a solution", solution, () => `${"1\n".repeat(200_000)}oops`, /line 5: .*more than 4 elements/],
  ["a tour", solution, () => `TOUR_SECTION\n${"1\n".repeat(200_000)}1x`, /line 6: .*more than 4 elements/],
])("refuses %s where it passes the limit", async (_, read, text, cause) => {
  await expect(read(text())).rejects.toThrow(cause);
});

it("reads what is just within the limits", async () => {
  expect((await pair("lcs")(`id,from,to\n${star(9998, (i) => `${i + 9000},0,${1 + (i % 4999)}`)}`)).n).toBe(5000);
  expect([...(await solution(`TOUR_SECTION\n${"1 3 2 4 -1\n".repeat(30_000)}`)).elements]).toEqual([0, 2, 1, 3]);
  expect((await problem(QAP.replaceAll("\n", " ".repeat(200_000)))).n).toBe(3);
});

it("measures the rows that a sheet holds", () => {
  const cell = fc.constantFrom("1", "2.5", "ab", '"a,b; c"', '"say ""x"""');
  const row = fc.oneof(fc.array(cell, { minLength: 2, maxLength: 4 }), fc.constantFrom([], ["# note"]));
  fc.assert(
    fc.property(fc.array(row), fc.constantFrom(",", ";", "\t", ", "), (rows, delimiter) => {
      const source = new Source("file", rows.map((cells) => cells.join(delimiter)).join("\n"));
      const layout = layoutOf(source);
      const measured = [];
      for (const cursor = new RowCursor(source, layout); cursor.next();) measured.push([cursor.line, cursor.filled]);
      expect(measured).toEqual(readSheet(source).rows.map(({ line, cells }) => [line, cells.length]));
    }),
    SEEDED,
  );
});

it("makes text plain in place as replacing would", () => {
  const unit = fc.constantFrom(...Array.from("a1\r\n\f\v\u00a0\u00a1\u2009\u2013\u202f\ufeff\u200b\u2212é"));
  fc.assert(
    fc.property(fc.string({ unit }), fc.constantFrom("utf8", "utf16le"), (text, encoding) => {
      const plain = text
        .replace(/\r\n?/g, "\n")
        .replace(/[\u00a0\u2009\u202f\f\v]/g, " ")
        .replace(/[\ufeff\u200b]/g, "");
      expect(decodeText("file", Buffer.from(`\ufeff${text}`, encoding)).text).toBe(plain.replaceAll("\u2212", "-"));
    }),
    SEEDED,
  );
});
