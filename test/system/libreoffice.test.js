// Workbooks as LibreOffice saves them. It calculates the formulas and chooses the XML.
import { execFileSync } from "node:child_process";
import { pathToFileURL } from "node:url";
import { beforeAll, expect, it } from "vitest";
import { workspace } from "../support/cli.js";

const { folder, path, refusal, run, write } = workspace();

const TABLES = {
  "roads.csv": ",A,B,C\nA,=1-1,=2+3,1.234\nB,=C2,0,=C2*2\nC,=D2,=D3,0\n",
  "minutes.csv": "job,M1,M2\nJ1,1:20,0:07\nJ2,0:45,30:00:00\nJ3,0:10,0:05\n",
  "seconds.csv": "job,M1,M2\nJ1,0:01:20,0:00:07\nJ2,0:00:45,0:30:00\nJ3,0:00:10,0:00:05\n",
  "failed.csv": ",A,B,C\nA,0,=1/0,7\nB,5,0,9\nC,7,9,0\n",
  "dated.csv": ",A,B,C\nA,0,5,2024-05-01\nB,5,0,9\nC,7,9,0\n",
};

const words = (xml, more = "") =>
  `<table:table-cell office:value-type="string"${more}><text:p>${xml}</text:p></table:table-cell>`;
const number = (value, more = "") => `<table:table-cell office:value-type="float" office:value="${value}"${more}/>`;
const time = (period) =>
  `<table:table-cell table:style-name="clock" office:value-type="time" office:time-value="${period}"/>`;
const [SPAN, COVERED, EMPTY] = [
  ' table:number-columns-spanned="2"',
  "<table:covered-table-cell/>",
  "<table:table-cell/>",
];
const cell = (given) => (typeof given === "number" ? number(given) : given.startsWith("<") ? given : words(given));
const sheet = (name, rows, style = "shown") =>
  `<table:table table:name="${name}" table:style-name="${style}">${rows.map((cells) => `<table:table-row>${cells.map(cell).join("")}</table:table-row>`).join("")}</table:table>`;
const NAMESPACES = Object.entries({
  office: "office",
  table: "table",
  text: "text",
  style: "style",
  number: "datastyle",
  fo: "xsl-fo-compatible",
})
  .map(([prefix, name]) => `xmlns:${prefix}="urn:oasis:names:tc:opendocument:xmlns:${name}:1.0"`)
  .join(" ");
const document = (sheets, settings = "") => `<?xml version="1.0" encoding="UTF-8"?>
<office:document ${NAMESPACES} office:version="1.2" office:mimetype="application/vnd.oasis.opendocument.spreadsheet">
<office:automatic-styles>
  <number:time-style style:name="hours" number:truncate-on-overflow="false"><number:hours/><number:text>:</number:text><number:minutes number:style="long"/></number:time-style>
  <style:style style:name="clock" style:family="table-cell" style:data-style-name="hours"/>
  <style:style style:name="bold" style:family="text"><style:text-properties fo:font-weight="bold"/></style:style>
  <style:style style:name="hidden" style:family="table"><style:table-properties table:display="false"/></style:style>
</office:automatic-styles>
<office:body><office:spreadsheet>${settings}${sheets.join("")}</office:spreadsheet></office:body></office:document>`;

const points = (scale) => [
  ["x", "y"],
  [0, 0],
  [3 * scale, 0],
  [3 * scale, 4 * scale],
];
const jobs = [
  ["job", "M1", "M2"],
  ["J1", time("PT1H20M"), time("PT7M")],
  ["J2", time("PT45M"), time("PT30H")],
  ["J3", time("PT10M"), time("PT5M")],
];
const DOCUMENTS = {
  "plan #2.fods": document([
    sheet("Line #1", points(1)),
    sheet("1", points(2)),
    sheet("R &amp; D", [
      [EMPTY],
      [EMPTY, words("Our towns", SPAN), COVERED],
      [EMPTY, "name", "x", "y"],
      [EMPTY, 'Bad <text:span text:style-name="bold">Tölz</text:span>', 0, 0],
      [EMPTY, "A &amp; B", 9, 0],
      [EMPTY, "東京", 9, 12],
    ]),
    sheet("Merged", [
      [EMPTY, "A", "B", "C"],
      ["A", 0, number(5, SPAN), COVERED],
      ["B", 5, 0, 9],
      ["C", 7, 9, 0],
    ]),
  ]),
  "from-1904.fods": document(
    [sheet("Jobs", jobs), sheet("Old", points(1), "hidden"), sheet("Blank", [[EMPTY]])],
    '<table:calculation-settings><table:null-date table:date-value="1904-01-01"/></table:calculation-settings>',
  ),
};

function save(files, ...flags) {
  const paths = Object.entries(files).map(([name, content]) => write(name, content));
  const profile = `-env:UserInstallation=${pathToFileURL(path("profile")).href}`;
  execFileSync("soffice", [profile, "--headless", ...flags, ...paths], { cwd: folder, stdio: "pipe" });
}

function evaluated(args, env) {
  const { status, stdout, stderr } = run(["eval", ...args, "--json"], env);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout).results[0];
}

beforeAll(() => {
  // Commas, quotes, UTF-8, from row 1, US English, and with times and dates detected.
  save(TABLES, "--infilter=CSV:44,34,76,1,,1033,false,true", "--convert-to", "xlsx");
  save(DOCUMENTS, "--convert-to", "xlsx:Calc Office Open XML");
  save({ "open.csv": TABLES["roads.csv"] }, "--convert-to", "ods");
});

it("reads the values of formulas, a 0 too, without a warning", () => {
  expect(evaluated(["roads.xlsx", "--as", "tsp"])).toMatchObject({ value: expect.closeTo(16.234, 9), warnings: [] });
});

it.each(["UTC", "America/St_Johns", "Pacific/Kiritimati"])("reads times and durations in %s", (TZ) => {
  // The second machine starts J2 at 80 + 45, and never waits again.
  for (const file of ["minutes.xlsx", "seconds.xlsx", "from-1904.xlsx"])
    expect(evaluated([file], { TZ }).value, file).toBe(125 + 1800 + 5);
});

it("finds sheets by name before position", () => {
  const values = ["Line #1", "1", "2", "r & d"].map((name) => evaluated([`plan #2.xlsx#${name}`]).value);
  expect(values).toEqual([12, 24, 24, 36]);
  expect(refusal("eval", "plan #2.xlsx")).toContain("as in 'plan #2.xlsx#Line #1'");
});

it("keeps names in rich text and any script", () => {
  write("route.txt", "東京\nBad Tölz\nA & B\n");
  expect(evaluated(["plan #2.xlsx#3", "--solution", "route.txt"]).solution).toEqual([2, 0, 1]);
});

it("names a hidden sheet and a merged number", () => {
  expect(evaluated(["from-1904.xlsx"]).reading).toContain('the hidden sheet "Old"');
  expect(evaluated(["plan #2.xlsx#Merged", "--as", "atsp"]).warnings.join()).toContain("cell C2 is merged");
});

it("refuses an error, a date and its own format by name", () => {
  expect(refusal("eval", "failed.xlsx", "--as", "atsp")).toContain('cell C2: "#DIV/0!" is not a number');
  expect(refusal("eval", "dated.xlsx", "--as", "atsp")).toContain('cell D2: "2024-05-01" is not a number, but a date');
  expect(refusal("eval", "open.ods")).toContain("OpenDocument");
});
