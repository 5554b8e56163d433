import { truncateSync } from "node:fs";
import { gzipSync } from "node:zlib";
import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { loadProblemFile } from "../../src/readers/problem-file.js";
import { evaluate, InputError, loadProblem } from "../../src/index.js";
import { workspace } from "../support/cli.js";
import { seeded } from "../support/instances.js";
import { range } from "../support/oracle.js";
import { CITIES, nameOf, OR_LIBRARY, QAP, SAMPLES } from "./samples.js";

const { write } = workspace();
const read = (name, text, options) => evaluate(write(name, text), options);
const graphOf = (name, text) => loadProblemFile(`lcs:${write(name, text)},${write("big.col", "p edge 99 0")}`);

const SAVED_FORMS = {
  clean: (text) => text,
  "a byte-order mark": (text) => `\ufeff${text}`,
  "UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "big-endian UTF-16 without a mark": (text) => Buffer.from(text, "utf16le").swap16(),
  "Windows-1252": (text) => Buffer.from(text.replace("–", "\u0096"), "latin1"),
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  tabs: (text) => text.replace(/[ ,]/g, "\t"),
  "empty rows": (text) => `\n${text.replaceAll("\n", "\n\n")}`,
  "no last line break": (text) => text.trimEnd(),
  gzip: (text) => gzipSync(text),
};

describe.each(SAMPLES)("$name", (sample) => {
  const valueOf = async (content) =>
    (await evaluate(nameOf(sample, write(sample.name, content)), { as: sample.as })).value;

  it.each(Object.entries(SAVED_FORMS))("reads the same with %s", async (_, save) => {
    expect(await valueOf(save(sample.text))).toBe(sample.value);
  });

  // Letter case is data in graph6, and a title would pass for a graph.
  it.runIf(sample.name !== "graph.g6")("reads the same in either letter case, and under a title", async () => {
    for (const text of [sample.text.toUpperCase(), sample.text.toLowerCase(), `Export\n${sample.text}`])
      expect(await valueOf(text)).toBe(sample.value);
  });

  it("gives a problem or an input error, however it is mutated", async () => {
    const pieces = [
      "",
      "\n",
      " ",
      "0",
      "-1",
      "999999999999",
      "1e400",
      "NaN",
      ",",
      ";",
      '"',
      "#",
      "EOF",
      "\0",
      "é",
      "2.5",
      "x",
    ];
    const edit = fc.tuple(fc.nat(sample.text.length), fc.nat(6), fc.constantFrom(...pieces));
    const property = fc.asyncProperty(
      fc.array(edit, { minLength: 1, maxLength: 4 }),
      fc.option(fc.nat(sample.text.length), { freq: 2 }),
      async (edits, end) => {
        const text = edits
          .reduce((sofar, [at, length, piece]) => sofar.slice(0, at) + piece + sofar.slice(at + length), sample.text)
          .slice(0, end ?? undefined);
        try {
          const { n, value } = await loadProblemFile(nameOf(sample, write(sample.name, text)), { as: sample.as });
          return Number.isFinite(value(Int32Array.from(range(n))));
        } catch (error) {
          if (error instanceof InputError) return error.message.includes(sample.name) && !error.message.includes("\n");
          throw error;
        }
      },
    );
    await fc.assert(property, seeded(400));
  });
});

describe("TSPLIB", () => {
  const pair = (type, first, second) =>
    `DIMENSION: 2\nEDGE_WEIGHT_TYPE: ${type}\nNODE_COORD_SECTION:\n2 ${second}\n1 ${first}\n  EOF`;
  it.each([
    ["EUC_2D", "0 0", "1.5 2", 3],
    ["EUC_3D", "0 0 0", "2 3 6.4", 7],
    ["CEIL_2D", "0 0", "3 4.1", 6],
    ["MAN_2D", "0 0", "1.3 -2.3", 4],
    ["MAN_3D", "0 0 0", "1 2 3", 6],
    ["MAX_2D", "0 0", "1.3 -2.5", 3],
    ["MAX_3D", "0 0 0", "1 2 7", 7],
    ["ATT", "0 0", "30 10", 10],
    ["ATT", "0 0", "30 11", 11],
    // Half a degree either side of the equator: 6378.388 * 3.141592 / 180 = 111.3, plus one.
    ["GEO", "0.30 10", "-0.30 10", 112],
  ])("measures %s", async (type, first, second, length) => {
    expect((await read("pair.tsp", pair(type, first, second))).value).toBe(2 * length);
  });

  it.each([
    ["UPPER_ROW", "1 2 3 4 5 6"],
    ["LOWER_COL", "1 2 3 4 5 6"],
    ["LOWER_ROW", "1 2 4 3 5 6"],
    ["UPPER_COL", "1 2 4 3 5 6"],
    ["UPPER_DIAG_ROW", "0 1 2 3 0 4 5 0 6 0"],
    ["LOWER_DIAG_COL", "0 1 2 3 0 4 5 0 6 0"],
    ["LOWER_DIAG_ROW", "0 1 0 2 4 0 3 5 6 0"],
    ["UPPER_DIAG_COL", "0 1 0 2 4 0 3 5 6 0"],
  ])("lays out %s", async (layout, weights) => {
    const path = write(
      "layout.tsp",
      `DIMENSION:4\nEDGE_WEIGHT_TYPE:EXPLICIT\nEDGE_WEIGHT_FORMAT:${layout}\nEDGE_WEIGHT_SECTION\n${weights}\nDISPLAY_DATA_SECTION\n1 0 0\n2 9 9\n3 5 5\n4 7 1`,
    );
    expect([...(await loadProblemFile(path)).data.matrix]).toEqual([0, 1, 2, 3, 1, 0, 4, 5, 2, 4, 0, 6, 3, 5, 6, 0]);
  });

  it("warns when rounding leaves only zeros and ones", async () => {
    expect((await read("unit.tsp", pair("EUC_2D", "0.1 0.2", "0.9 0.3"))).warnings).toEqual([
      expect.stringMatching(/unit square/),
    ]);
  });

  it("reads 100,000 cities without a matrix", async () => {
    const lines = range(100_000).map((i) => `${i + 1} ${2 * i} 0`);
    expect(
      (await read("line.tsp", `DIMENSION: 100000\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n${lines.join("\n")}`))
        .value,
    ).toBe(399_996);
  });
});

describe("spreadsheets", () => {
  it.each([
    ["no header", "0,0\n1.5,0\n1.5,2\n0,2"],
    ["semicolons and decimal commas", "sep=;\nMy cities;;\n;;\nOrt;X;Y\nA;0;0\nB;1,5;0\nC;1,5;2\nD;0;2"],
    ["quoted decimal commas", 'x,y\n0,0\n"1,5",0\n"1,5",2\n0,2'],
    ["spaces and decimal commas", "0 0\n1,5 0\n1,5 2\n0 2"],
    ["names of several words", "New York 0 0\nRio 1.5 0\nSan Luis Obispo 1.5 2\nUlm 0 2"],
    ["a count of the cities", "4\n0 0\n1.5 0\n1.5 2\n0 2"],
    ["numbered rows", "1,0,0\n2,1.5,0\n3,1.5,2\n4,0,2"],
    ["other columns, in any order", "y,height,x\n0,7,0\n0,8,1.5\n2,9,1.5\n2,1,0"],
    ["pandas' index and numbered columns", ",0,1\n0,0,0\n1,1.5,0\n2,1.5,2\n3,0,2"],
    ["NumPy's commented header", "# x,y,z\n0,0,1\n1.5,0,1\n1.5,2,1\n0,2,1"],
    ["a square shape", "name,Easting,Northing,height\nA,0,0,1\nB,1.5,0,2\nC,1.5,2,3\nD,0,2,1"],
    ["a note at the side, and EOF", "x,y,,\n0,0,,\n1.5,0,,depot\n1.5,2,,\n0,2,,\nEOF"],
    ["R's row names", '"x" "y"\n"1" 0 0\n"2" 1.5 0\n"3" 1.5 2\n"4" 0 2'],
  ])("reads coordinates with %s", async (_, text) => {
    const { n, value, warnings } = await read("cities.csv", text);
    expect([n, value]).toEqual([4, 7]);
    // Whatever is in doubt, the flag that the warning gives settles it.
    const columns = /--columns (\S+) confirms/.exec(warnings.join())?.[1];
    expect(await read("cities.csv", text, { columns })).toMatchObject({ n: 4, value: 7, warnings: [] });
  });

  it.each([
    ["no labels", "0 1 2\n3 0 4\n5 6 0"],
    ["numbers as labels", ",0,1,2\n0,0,1,2\n1,3,0,4\n2,5,6,0"],
    ["labels above only", "a,b,c\n0,1,2\n3,0,4\n5,6,0"],
    ["columns in another order", "from,c,a,b\na,2,0,1\nb,4,3,0\nc,0,5,6"],
    ["a blank diagonal", ",a,b,c\na,-,1,2\nb,3,,4\nc,5,6,"],
    ["wrapped rows", "0 1 2 3 0\n4 5 6 0"],
    ["its size first", "3\n0 1 2\n3 0 4\n5 6 0"],
  ])("reads a matrix with %s", async (_, text) => {
    expect((await read("matrix.csv", text, { as: "atsp" })).value).toBe(10);
    expect(await read("matrix.csv", text, { as: "lop" })).toMatchObject({ sense: "max", value: 7 });
  });

  it.each([
    ",a,b,c,d\na,0,,,\nb,1,0,,\nc,15,7,0,\nd,6,3,12,0",
    "0\n1 0\n15 7 0\n6 3 12 0",
    ",a,b,c,d\na,0,1,15,6\nb,,0,7,3\nc,,,0,12\nd,,,,0",
  ])("mirrors the triangle %j for a tour, and for nothing else", async (text) => {
    expect((await read("triangle.csv", text, { as: "tsp" })).value).toBe(26);
    await expect(read("triangle.csv", text, { as: "lop" })).rejects.toThrow(/only one triangle/);
  });

  it.each([
    ["site,left,up\n1,5,9\n2,7,12\n3,1,4\n4,4,20", /"left" and "up" are read as flat x and y/],
    ["0,1\n0.5,0.1\n3.2,0.4\n3.1,4.4", /line 1 could be a header/],
    ["Depot,0,0\nname,x,y\nB,3,0\nC,3,4", /without A1:C1/],
    ["name,x,y\nA,1,2\nB,3,0\nC,3,4\n,8,9", /line 5 has no name/],
  ])("warns of a doubt in %j", async (text, doubt) => {
    expect((await read("doubt.csv", text)).warnings).toEqual([expect.stringMatching(doubt)]);
  });

  it.each([
    ["bare.txt", "3 2\n3 1 2\n2 4 1", "flowshop", 10],
    ["sized.atsp", "3\n0 1 2\n3 0 4\n5 6 0", "atsp", 10],
    ["remarks.dat", "2\n# flows\n0 1\n2 0\n# 2 by 2 distances\n0 3\n4 0", "qap", 11],
    ["zero.tsp", "DIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n0 0 0\n1 3 4", "tsp", 10],
  ])("recognises %s", async (name, text, kind, value) => {
    expect(await read(name, text)).toMatchObject({ kind, value, warnings: [] });
  });

  it("makes an assignment with spare locations from two matrices", async () => {
    const problem = await loadProblem(
      `qap:${write("flows.csv", "0,2\n1,0")},${write("sites.csv", "0,1,2\n3,0,4\n5,6,0")}`,
    );
    expect([problem.n, problem.evaluate([2, 0, 1])]).toEqual([3, 2 * 5 + 2]);
  });
});

describe("graphs", () => {
  it("decodes graph6 by columns", async () => {
    expect((await graphOf("one.g6", "DQc")).data.smaller).toEqual({
      vertices: 5,
      edges: [
        [0, 2],
        [1, 3],
        [0, 4],
        [3, 4],
      ],
    });
  });

  it.each([
    ["numbers, in ascending order", "10 2\n2 7"],
    ["a header in any order", "weight,target,source\n1,2,10\n5,7,2"],
    ["R's row numbers", '"","V1","V2"\n"1",1,2\n"2",1,3'],
    ["arrows", "a -> b\na -> c"],
    ["a relation between the ends", "a pp b\na pp c"],
    ["a matrix of weights", "0,5,2\n5,0,0\n2,0,0"],
    ["an adjacency matrix", "0 1 1\n1 0 0\n1 0 0"],
    ["one label in two Unicode forms", "\u00e9 b\ne\u0301 c"],
  ])("reads edges with %s", async (_, text) => {
    const { vertices, edges } = (await graphOf("edges.txt", text)).data.smaller;
    expect([vertices, new Set(edges.map(String))]).toEqual([3, new Set(["0,1", "0,2"])]);
  });

  it("warns of a file in two encodings", async () => {
    const bytes = Buffer.concat([Buffer.from("K\u00f6ln b\n"), Buffer.from("K\u00f6ln b", "latin1")]);
    expect((await graphOf("edges.txt", bytes)).warnings).toEqual([expect.stringMatching(/mixes UTF-8/)]);
  });

  it("warns of a first edge that may be a header", async () => {
    expect((await graphOf("edges.txt", "Person,Friend\nAnn,Bob\nBob,Cy")).warnings).toEqual([
      expect.stringMatching(/line 1 shares no label/),
    ]);
  });

  it("warns of labels that differ only in case", async () => {
    expect((await graphOf("edges.txt", "ann bob\nAnn cy")).warnings).toEqual([
      expect.stringMatching(/"ann" and "Ann"/),
    ]);
  });

  it.each([
    ["p edge 3 2\ne 1 2", /line 2: the p line declares 2 edges, but there are 1/],
    ["p edge 3 1\ne 1 4", /line 2: the vertex is "4"/],
    ["DQ", /needs 3 characters/],
    ["1 2\n2 3\n3", /line 3: an edge needs two labels/],
    ["5 4\n1 2\n2 3\n3 4\n4 5", /line 1: .* could be an edge or the numbers/],
    ["source,target", /no edges/],
    ["0 1 2 3\n1 0 2\n2 0 1 3\n3 0 2", /each vertex's neighbours/],
    ["%%MatrixMarket matrix coordinate\n6 6 1\n2 1", /Matrix Market/],
  ])("refuses %j", async (text, cause) => {
    await expect(graphOf("bad.txt", text)).rejects.toThrow(cause);
  });
});

describe("solutions", () => {
  const solved = (name, problem, solution) => read(name, problem, { solution: write("given.sln", solution) });

  it.each([
    "TYPE: TOUR\nTOUR_SECTION\n1 3\n2 4 -1\nEOF",
    "DIMENSION: 4\nTOUR_SECTION\n1\n3\n2\n4\n",
    "[0, 2, 1, 3]",
    "1 3 2 4 1",
  ])("reads the tour %j", async (text) => {
    expect((await solved("four.tsp", CITIES, text)).solution).toEqual([0, 2, 1, 3]);
  });

  it("takes the reading of a QAPLIB solution that gives its cost, and says so", async () => {
    const uneven = QAP.replace("1 2 3", "1 20 3");
    const cost = (await loadProblem(write("three.dat", uneven))).evaluate([1, 2, 0]);
    expect(await solved("three.dat", uneven, `3 ${cost}\n2,3,1`)).toMatchObject({ value: cost, warnings: [] });
    expect(await solved("three.dat", uneven, `3 ${cost}\n2 0 1`)).toMatchObject({
      value: cost,
      assumptions: expect.arrayContaining([expect.stringMatching(/inverse/)]),
    });
    expect(await solved("three.dat", uneven, "3 1\n2 3 1")).toMatchObject({
      value: cost,
      warnings: [expect.stringMatching(/stated cost is 1/)],
    });
  });

  it.each([
    ["TOUR_SECTION\n1 2 3 -1", /has 3 elements/],
    ["1 2 2 4", /2 is repeated and 3 is missing/],
  ])("refuses %j", async (text, cause) => {
    await expect(solved("four.tsp", CITIES, text)).rejects.toThrow(cause);
  });
});

describe("what cannot be read for sure", () => {
  it.each([
    ["short.dat", QAP.slice(0, -4), /short\.dat, line 9: .* needs 18 numbers, but there are 16\. Check/],
    ["half.dat", QAP.slice(0, 20), /one matrix of n = 3, and a QAPLIB instance has two/],
    ["long.dat", `${QAP}1 2`, /line 10: .* but there are 20\. Correct/],
    ["word.dat", QAP.replace("5", "five"), /line 4: "five" is not a number/],
    ["huge.dat", "4000000000\n1 2 3 4", /n is "4000000000"/],
    ["short.tsp", CITIES.replace("4 0 40\n", ""), /line 10: NODE_COORD_SECTION ends after 3 of 4/],
    ["long.tsp", CITIES.replace("EOF", "5 1 1"), /line 12: .*more cities/],
    ["twice.tsp", CITIES.replace("4 0 40", "3 0 40"), /city 3 is listed twice/],
    ["huge.tsp", CITIES.replace("DIMENSION: 4", "DIMENSION: 2000000000"), /line 5: DIMENSION is/],
    ["other.tsp", CITIES.replace("TSP (", "CVRP ("), /CVRP/],
    ["xray.tsp", CITIES.replace("EUC_2D", "XRAY1"), /XRAY1/],
    ["fixed.tsp", CITIES.replace("EOF", "FIXED_EDGES_SECTION\n1 2\n-1"), /FIXED_EDGES_SECTION/],
    ["library.txt", OR_LIBRARY, /holds 2 instances.*one, Two/],
    ["jobshop.txt", "2 2\n0 3 1 2\n1 1 0 4", /line 3: this is a job shop, since jobs 1 and 2/],
    ["matrix.txt", "0 1 2 3\n1 0 4 5\n2 4 0 6\n3 5 6 0", /--as tsp/],
    ["distances.txt", "3\n0 1 2\n1 0 4\n2 4 0", /--as tsp/],
    ["thousands.csv", 'x,y\n"1,234",5\n6,7', /line 2: the comma in "1,234" could be/],
    ["mixed.csv", "x;y\n1,5;2\n2.25;3", /mixes decimal points and commas/],
    ["unquoted.csv", "x,y\n1,5,2\n3,4", /line 2: the row has 3 values/],
    ["errors.csv", "x,y\n0,0\n#N/A,#N/A\n3,0", /line 3: "#N\/A" is not a number/],
    ["count.txt", "6\n10 20\n35 7\n31 44\n2 48\n19 12", /6 cities are declared, but there are numbers for 5/],
    ["edges.csv", "source,target,weight\n1,2,5\n2,3,7", /lcs:FILE,FILE/],
    ["blocks.csv", "x,y,,x,y\n0,0,,1,1", /A1:B2.* and D1:E2.*--range A1:B2/],
    ["graph.col", "p edge 2 1\ne 1 2", /lcs:FILE,FILE/],
    ["page.tsp", "<!DOCTYPE html><html>", /web page/],
    ["book.csv", Buffer.from([0x50, 0x4b, 3, 4, 0]), /workbook/],
    ["cut.tsp.gz", gzipSync(CITIES).subarray(0, 60), /damaged or cut short/],
  ])("refuses %s", async (name, content, cause) => {
    await expect(read(name, content)).rejects.toThrow(cause);
  });

  it("does not take a matrix with a row of totals for one whose first row is its header", async () => {
    const text = ",a,b,c\na,0,1,2\nb,3,0,4\nc,5,6,0\nTotal,8,7,6";
    expect(await read("totals.csv", text, { as: "atsp" })).toMatchObject({ n: 3, value: 1 + 4 + 5 });
  });

  it("refuses a file past the size limit, compressed or not", async () => {
    const path = write("large.dat", "");
    truncateSync(path, 300_000_000);
    await expect(evaluate(path)).rejects.toThrow(/more than 256 MB/);
    const member = gzipSync(Buffer.alloc(10_000_000, " "));
    await expect(read("bomb.gz", Buffer.concat(range(30).map(() => member)))).rejects.toThrow(/more than 256 MB/);
  });
});
