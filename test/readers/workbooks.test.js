import { describe, expect, it } from "vitest";
import { evaluate, InputError } from "../../src/index.js";
import { createRandom } from "../../src/random/random.js";
import { resolveProblem } from "../../src/readers/resolve.js";
import { workspace } from "../support/cli.js";
import { archive, date, declaring, duration, failure, formula, workbook } from "../support/workbooks.js";

const { write } = workspace();
const roads = (ab = 5, ac = 7, bc = 9) => [
  [null, "#1", 'B; "the old"', "C\nnorth"],
  ["#1", 0, ab, ac],
  ['B; "the old"', ab, 0, bc],
  ["C\nnorth", ac, bc, 0],
];
const POINTS = [
  ["x", "y"],
  [0, 0],
  [3, 0],
  [3, 4],
];
const read = (bytes, selector = "", options = { as: "tsp" }) =>
  resolveProblem(write("book.xlsx", bytes) + selector, options);
const only = (sheet, settings) => workbook({ Roads: sheet }, settings);
const distances = async (...given) => [...(await read(...given)).data.matrix].filter((_, at) => [1, 2, 5].includes(at));

describe("a workbook's cells", () => {
  it("are found from C4 on, below a merged title, and keep their text", async () => {
    const after = '<mergeCells><mergeCell ref="C4:F4"/></mergeCells>';
    const { data, labels, warnings } = await read(
      only({ rows: [["Roads, 2024"], [], ...roads()], top: 4, left: 3, after }),
    );
    expect([[...data.matrix], labels, warnings]).toEqual([
      [0, 5, 7, 5, 0, 9, 7, 9, 0],
      ["#1", 'B; "the old"', "C north"],
      [],
    ]);
  });

  it("hold numbers that no --comma changes", async () => {
    for (const comma of [undefined, "thousands"])
      expect(await distances(only({ rows: roads(1.234, 901, 800) }), "", { as: "tsp", comma })).toEqual([
        1.234, 901, 800,
      ]);
    await expect(read(only({ rows: roads(1.234) }), "", { as: "tsp", comma: "decimal" })).rejects.toThrow(
      /does not fit/,
    );
  });

  it("give a formula's stored value", async () => {
    const bytes = only({ rows: roads(formula(6), formula(0)) }, '<calcPr fullCalcOnLoad="1"/>');
    expect(await distances(bytes)).toEqual([6, 0, 9]);
  });

  it.each(["", '<workbookPr date1904="1"/>'])("give durations in their smallest unit (%s)", async (settings) => {
    const timed = (...seconds) => distances(only({ rows: roads(...seconds.map(duration)) }, settings));
    expect(await timed(4800, 420, 30 * 3600)).toEqual([80, 7, 1800]);
    expect(await timed(4830, 7, 60)).toEqual([4830, 7, 60]);
  });

  it("are a missing edge where they are empty, in the last column too", async () => {
    expect((await read(only({ rows: roads(5, null) }))).missingEdges.count).toBe(1);
  });

  it.each([
    [failure("#DIV/0!"), "", /"#DIV\/0!" is not a number, but a formula's error/],
    [failure("#N/A"), "", /"#N\/A" is not a number/],
    [formula(), "", /the formula has no stored value/],
    [formula(""), "", /the formula has no stored value/],
    [formula(0), '<calcPr fullCalcOnLoad="1"/>', /the formula has no stored value/],
    [date(45_413), "", /"2024-05-01" is not a number, but a date/],
    [date(43_951), '<workbookPr date1904="1"/>', /"2024-05-01" is not a number, but a date/],
    ["far", "", /"far" is not a number/],
  ])("are refused by sheet and address (%#)", async (cell, settings, cause) => {
    const refusal = read(only({ rows: roads(5, cell), top: 4, left: 3 }, settings));
    await expect(refusal).rejects.toThrow(cause);
    await expect(refusal).rejects.toThrow('book.xlsx, sheet "Roads", cell F5: ');
  });

  it("are refused so too where none has been calculated", async () => {
    const rows = roads().map((row) => row.map((cell) => (typeof cell === "number" ? formula() : cell)));
    await expect(read(only({ rows }))).rejects.toThrow(/cell B2: the formula has no stored value/);
  });

  it("get a warning where a number is merged", async () => {
    const after = '<mergeCells><mergeCell ref="C2:D2"/></mergeCells>';
    expect((await read(only({ rows: roads(5, null), after }))).warnings[0]).toMatch(/cell C2 is merged/);
  });
});

describe("a workbook's sheets", () => {
  const several = workbook({
    Empty: { rows: [[null]] },
    "R & D": { rows: roads() },
    Towns: { rows: POINTS },
    Tour: { rows: [[2], [1], [3]] },
  });

  it("are chosen by name or number", async () => {
    for (const selector of ["#r & d", "#2"]) expect(await distances(several, selector)).toEqual([5, 7, 9]);
    await expect(read(several)).rejects.toThrow(/has the sheets "Empty", "R & D", "Towns" and "Tour".*book.xlsx#2/);
    await expect(read(several, "#5")).rejects.toThrow(/no sheet "5"/);
    await expect(read(several, "#Empty")).rejects.toThrow(/sheet "Empty": the sheet is empty/);
  });

  it("need no choice where the others are empty or hidden", async () => {
    const bytes = workbook({ Old: { rows: POINTS, state: "hidden" }, Blank: {}, Roads: { rows: roads() } });
    expect((await read(bytes)).reading).toMatch(/^3 cities with symmetric.*ignoring the hidden sheet "Old"$/);
    await expect(read(workbook({ Blank: {} }))).rejects.toThrow(/every sheet is empty/);
  });

  it("hold coordinates, a solution, or the matrices of a qap:", async () => {
    const path = write("several.xlsx", several);
    expect(await evaluate(`${path}#Towns`, { solution: `${path}#Tour` })).toMatchObject({
      value: 12,
      solution: [1, 0, 2],
    });
    expect((await evaluate(`qap:${path}#2,${path}#2`)).value).toBe(2 * (25 + 49 + 81));
  });
});

describe("what is no readable workbook", () => {
  const compound = (inside) => Buffer.concat([Buffer.from("d0cf11e0a1b11ae1", "hex"), Buffer.from(inside, "utf16le")]);
  const plain = only({ rows: roads() });
  const farCell = '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>';

  it.each([
    [compound("Workbook"), /old format \(.xls\)/],
    [compound("EncryptedPackage"), /an encrypted workbook/],
    [archive({ mimetype: "", "content.xml": "" }), /OpenDocument file \(.ods\)/],
    [archive({ "roads.csv": "0" }), /a zip archive, and no .xlsx workbook/],
    [plain.subarray(0, -40), /damaged or cut short/],
    [declaring(plain, "xl/s0.xml", 2e9), /unpacks to more than 100 MB/],
    [declaring(only({ rows: roads(), after: " ".repeat(1e6) }), "xl/s0.xml", 1000), /damaged/],
    [only({ rows: roads(), moreRows: farCell }), /cell XFD1048576: the sheet spans more than 25,000,000 cells/],
    [only({ rows: roads(), moreRows: '<row r="900000000"/>' }), /damaged/],
  ])("is refused by name (%#)", async (bytes, cause) => {
    await expect(read(bytes)).rejects.toThrow(cause);
  });

  it("does not include a sheet whose far cells are only formatted", async () => {
    expect(await distances(only({ rows: roads(), moreRows: '<row r="9000"><c r="XFD9000" s="1"/></row>' }))).toEqual([
      5, 7, 9,
    ]);
  });

  it("gives the same distances or an input error, whichever byte is changed", async () => {
    const random = createRandom(1);
    for (let trial = 0; trial < 100; trial++) {
      const damaged = Buffer.from(plain);
      damaged[random.int(damaged.length)] ^= 1 + random.int(255);
      expect(await distances(damaged).catch((error) => (error instanceof InputError ? [5, 7, 9] : error))).toEqual([
        5, 7, 9,
      ]);
    }
  });
});
