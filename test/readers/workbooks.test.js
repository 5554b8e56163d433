import { describe, expect, it, onTestFinished, vi } from "vitest";
import { evaluate, InputError } from "../../src/index.js";
import { createRandom } from "../../src/random/random.js";
import { resolveProblem } from "../../src/readers/resolve.js";
import { readWorkbook } from "../../src/readers/workbook/workbook.js";
import { workspace } from "../support/cli.js";
import { archive, date, declaring, duration, failure, formula, iso, workbook } from "../support/workbooks.js";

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
const only = (sheet, settings, edit) => workbook({ Roads: sheet }, settings, edit);
const sourceOf = (...given) => readWorkbook("book.xlsx", only(...given));
const textsOf = (cells, ...more) => sourceOf({ rows: [cells] }, ...more).rows[0].cells;
const inSheet = (change) => (parts) => ({ ...parts, "xl/s0.xml": change(parts["xl/s0.xml"]) });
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

  it("keep their row and column, and the blanks up to the sheet's width", () => {
    expect(
      sourceOf({
        rows: [
          [" a ", null, 1],
          [null, " "],
          [2, null],
        ],
        top: 3,
        left: 2,
      }).rows,
    ).toEqual([
      { line: 3, cells: ["", "a", "", "1"], blanksAfter: 0 },
      { line: 5, cells: ["", "2"], blanksAfter: 2 },
    ]);
  });

  it("follow the one before where they have no address, as rows do", () => {
    const moreRows = `<row><c><v>1</v></c><c/><c><v>2</v></c></row><row/><row><c r="B3"><v>3</v></c><c><v>4</v></c></row>
      <row r="7"><c><v>5</v></c></row><row><c><v>6</v></c></row>`;
    expect(sourceOf({ moreRows }).rows.map(({ line, cells }) => `${line}:${cells.join()}`)).toEqual([
      "1:1,,2",
      "3:,3,4",
      "7:5",
      "8:6",
    ]);
  });

  it("join the runs of rich text, shared or inline, without phonetic guides", () => {
    const rich =
      "<r><rPr><b/></rPr><t>R&amp;D </t></r><r><t><![CDATA[<1>]]>_x000A_&#xE9;_x005F_x0041_</t></r><rPh><t>no</t></rPh>";
    const cells = [
      { attributes: ' t="s"', xml: "<v>1</v>" },
      { attributes: ' t="inlineStr"', xml: `<is>${rich}</is>` },
    ];
    const edit = (parts) => ({ ...parts, "xl/sharedStrings.xml": `<sst><si/><si>${rich}</si></sst>` });
    expect(textsOf(cells, "", edit)).toEqual(["R&D <1> é_x0041_", "R&D <1> é_x0041_"]);
  });

  it.each([
    ["prefixes", inSheet((xml) => xml.replace(/<(\/?)/g, "<$1x:"))],
    ["indents and comments", inSheet((xml) => xml.replaceAll("><", '>\n <!-- <c r="A1"><v>9</v></c> --><'))],
    [
      "names in another case",
      (parts) => Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name.toUpperCase(), xml])),
    ],
  ])("are the same in parts with %s", (_, edit) => {
    expect(textsOf(["a", 2, duration(4800)], "", edit)).toEqual(["a", "2", "1:20"]);
  });

  it.each([
    ["[h]:mm", "12:00"],
    ["[$-F400]h:mm:ss\\ AM/PM", "12:00"],
    ["mm:ss.00;@", "12:00"],
    ["hhmm", "12:00"],
    ["0.0 &quot;h&quot;", "0.5"],
    ["[Red]General\\ \\m", "0.5"],
    ["0.00E+00", "0.5"],
  ])("are times or numbers by their format, %s", (code, text) => {
    const styles = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="${code}"/></numFmts>
      <cellStyleXfs><xf numFmtId="0"/></cellStyleXfs><cellXfs><xf/><xf numFmtId="164"/></cellXfs></styleSheet>`;
    expect(textsOf([duration(43_200)], "", (parts) => ({ ...parts, "xl/styles.xml": styles }))).toEqual([text]);
  });

  it.each(["UTC", "America/St_Johns", "Asia/Kathmandu", "Pacific/Kiritimati"])("hold the same times in %s", (zone) => {
    vi.stubEnv("TZ", zone);
    onTestFinished(() => vi.unstubAllEnvs());
    const stored = [
      "01:34:00.000",
      "PT0H10M0.000S",
      "P1DT6H",
      "1899-12-30T02:05:00",
      "2024-05-01",
      "2024-03-10T02:30:00",
    ];
    expect(textsOf([...stored.map(iso), duration(420), date(45_413)])).toEqual([
      "1:34",
      "0:10",
      "30:00",
      "2:05",
      "2024-05-01",
      "2024-03-10T02:30:00",
      "0:07",
      "2024-05-01",
    ]);
    expect(textsOf(["00:00:07.5", "PT90M", "00:09:59.99999999999997"].map(iso))).toEqual([
      "0:00:07.50",
      "1:30:00",
      "0:10:00",
    ]);
  });

  it("get a warning where a time is stored as a date on which programs differ", () => {
    const { rows, warnings } = sourceOf({ rows: [[iso("1899-12-31T01:00:00Z")]] });
    expect([rows[0].cells, warnings]).toEqual([["25:00"], [expect.stringMatching(/cell A1 is stored as a date/)]]);
  });

  it("get a warning where a formula's 0 may never have been calculated", () => {
    const sheet = { rows: [[formula(6), formula(0), formula(0)]] };
    expect(sourceOf(sheet, '<calcPr fullCalcOnLoad="1"/>').warnings).toEqual([
      expect.stringMatching(/formula in cell B1, like 1 more, is stored as 0/),
    ]);
    expect(sourceOf(sheet).warnings).toEqual([]);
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
    [date(43_951), '<workbookPr date1904="true"/>', /"2024-05-01" is not a number, but a date/],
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

  it("may have a # or a number as their name, in a file with a # in its own", async () => {
    const sheets = { "Line #1": { rows: roads(4) }, "1.": { rows: roads(6) }, "a, #b": { rows: roads(8) } };
    const renamed = (parts) => ({ ...parts, "xl/workbook.xml": parts["xl/workbook.xml"].replace('"1."', '"1"') });
    const path = write("plan #2.xlsx", workbook(sheets, "", renamed));
    const first = async (sheet) => (await resolveProblem(`${path}#${sheet}`, { as: "tsp" })).data.matrix[1];
    expect(await Promise.all(["Line #1", "1", "2", "3", "a, #b"].map(first))).toEqual([4, 6, 6, 8, 8]);
    const quote = process.platform === "win32" ? '"' : "'";
    await expect(resolveProblem(path)).rejects.toThrow(`as in ${quote}${path}#Line #1${quote}.`);
    expect((await evaluate(`qap:${path}#a, #b,${path}#Line #1`)).value).toBe(2 * (32 + 49 + 81));
    await expect(resolveProblem("absent #2.xlsx#Line #1")).rejects.toThrow("Cannot read absent #2.xlsx:");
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
    [
      only({ rows: roads(), moreRows: '<row r="1000"><c r="XFD1000"><v>1</v></c></row>' }),
      /cells of empty rows and columns/,
    ],
    [only({ rows: roads(), moreRows: '<row r="900000000"><c><v>1</v></c></row>' }), /damaged/],
    [
      only(
        { rows: roads() },
        "",
        inSheet((xml) => xml.slice(0, xml.lastIndexOf("<row"))),
      ),
      /damaged/,
    ],
    [only({ rows: roads({ attributes: ' t="s"', xml: "<v>3</v>" }) }), /damaged/],
    [only({ rows: roads({ attributes: ' s="9"', xml: "<v>3</v>" }) }), /damaged/],
    [only({ rows: roads(), moreRows: '<row r="2"><c r="C2"><v>1</v></c></row>' }), /damaged/],
    [only({ rows: roads(iso("soon")) }), /damaged/],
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
