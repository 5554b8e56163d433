// The steps of reading a table: blocks, ranges and the columns' roles. Every value is worked by hand.
import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { evaluate } from "../../src/index.js";
import { wordsOfCommand } from "../../src/support/shell.js";
import { workspace } from "../support/cli.js";
import { workbook } from "../support/workbooks.js";

const { write } = workspace();
/** A slash between spaces stands for a line break. */
const read = (text, options) => evaluate(write("sheet.csv", `${text.replaceAll(" / ", "\n")}\n`), options);
const TSP = { as: "tsp" };
const DEGREE = (6371.0088 * Math.PI) / 180;

/** The first --range or --columns that a message gives. */
function flagIn(message) {
  const [, flag, rest] = /--(range|columns) ('[^']*'|"[^"]*"|[^\s;]*[^\s;.,])/.exec(message);
  return { [flag]: /^['"]/.test(rest) ? wordsOfCommand(rest)[0] : rest };
}

// A rectangle of 300 by 400; jobs that end at 7, 12 and 13; and a ring of 1 + 20 + 300 + 4000.
const CORNERS = "a,0,0 / b,300,0 / c,300,400 / d,0,400";
const JOBS = "Job,M1,M2 / J1,3,4 / J2,2,5 / J3,6,1";
const ROADS = ",a,b,c,d / a,0,1,5,4000 / b,1,0,20,6 / c,5,20,0,300 / d,4000,6,300,0";

describe("a sheet with more than the instance", () => {
  it.each([
    ["scratch cells", "x,y,,,7 / 0,0,,best,44 / 300,0 / 300,400 / 0,400", {}, 1400, "A1:B5"],
    ["workings below", `${ROADS} / ,,,, / Visit,Leg / b,1 / c,20`, TSP, 4321, "A1:E5"],
    ["Solver's rows", `${ROADS} / ,,,, / Route,1,2,3,4 / Leg,1,20,300,4000`, TSP, 4321, "A1:E5"],
    [
      "a route beside it",
      ",a,b,c,d,,Order / a,0,1,5,4000,,2 / b,1,0,20,6,,4 / c,5,20,0,300,,1 / d,4000,6,300,0,,3",
      TSP,
      4321,
      "A1:E5",
    ],
    ["finish times", "Job,M1,M2,,End M1,End M2 / J1,3,4,,3,7 / J2,2,5,,5,12 / J3,6,1,,11,13", {}, 13, "A1:C4"],
    ["results below", `${JOBS} /  / ${JOBS.replace("3,4", "3,7")}`, {}, 13, "A1:C4"],
    ["parameters above", `Trucks,2,100 / Speed,40,50 / name,x,y / ${CORNERS}`, {}, 1400, "A3:C7"],
  ])("is read without its %s, with a warning that the range ends", async (_, text, options, value, range) => {
    const guessed = await read(text, options);
    expect([guessed.value, guessed.warnings.map(flagIn)]).toEqual([value, [{ range }]]);
    const told = await read(text, { ...options, range });
    expect(told).toMatchObject({ value, warnings: [], readWith: { range } });
    expect(told.reading).toContain(`--range ${range}`);
  });

  it.each([
    [
      "Job,M1,M2,,Job,M1,M2 / J1,3,4,,J1,3,7 / J2,2,5,,J2,5,12 / J3,6,1,,J3,11,13",
      {},
      /A1:C4 \(3 rows by 2 col.*E1:G4/,
      13,
    ],
    [`${ROADS} / ,,,, / ${ROADS.replaceAll("20", "2")}`, TSP, /A1:E5 \(4 rows by 4 col.*A7:E11/, 4321],
    [`${JOBS} / ,, / J1,3,7 / J2,5,12 / J3,11,13`, {}, /A1:C4.*A6:C8/, 13],
  ])("lists the blocks of %s, and gives a range that works", async (text, options, blocks, value) => {
    const refusal = await read(text, options).catch(String);
    expect(refusal).toMatch(blocks);
    expect((await read(text, { ...options, ...flagIn(refusal) })).value).toBe(value);
  });

  it("does not take a sound table of results for a damaged table of times", async () => {
    const text = "Job,M1,M2,,Job,M1,M2 / J1,3,4,,J1,3,7 / J2,2,five,,J2,5,12 / J3,6,1,,J3,11,13";
    await expect(read(text)).rejects.toThrow(/2 blocks/);
    await expect(read(text, { range: "A:C" })).rejects.toThrow(/"five" is not a number/);
  });

  it("is never cut short, nor joined in silence, at empty rows", async () => {
    const cases = [
      [`name,x,y / ${CORNERS}`, {}, 1400],
      [`${JOBS} / J4,0,0`, {}, 13],
      [ROADS, TSP, 4321],
      ["from,to,km / a,b,1 / b,c,20 / c,d,300 / d,a,4000 / a,c,5 / b,d,6", TSP, 4321],
    ];
    const property = fc.asyncProperty(
      fc.constantFrom(...cases),
      fc.integer({ min: 2, max: 4 }),
      fc.constantFrom("", ",,", " / "),
      async ([text, options, value], at, gap) => {
        const result = await read(text.split(" / ").toSpliced(at, 0, gap).join(" / "), options);
        expect([result.value, result.warnings]).toEqual([
          value,
          [expect.stringContaining(`past the empty row ${at + 1}`)],
        ]);
      },
    );
    await fc.assert(property, { seed: 3, numRuns: 60 });
    expect(await read(`name,x,y / ${CORNERS}`.replaceAll(" / ", "\n\n"))).toMatchObject({ value: 1400, warnings: [] });
  });

  it("goes on past a spacer, to one more column", async () => {
    const { value, warnings } = await read("Job,M1,M2,,Due / J1,3,4,,5 / J2,2,5,,20 / J3,6,1,,10", {
      objective: "tardiness",
    });
    expect([value, warnings]).toEqual([2 + 0 + 3, [expect.stringContaining("past the empty column D")]]);
  });
});

describe("--range", () => {
  it("counts rows as a spreadsheet does, past sep=, comments and cells of two lines", async () => {
    const text = 'sep=; / # plan / "two / lines" / ;x;y / ;0;0 / ;3;4 / ;9;9';
    expect((await read(text, { range: "B3:C5" })).value).toBe(10);
  });

  it("picks the same cells of a workbook, and one range for each matrix of a pair", async () => {
    const rows = [[null], [null, 0, 2, null, 0, 5], [null, 3, 0, null, 7, 0]];
    const file = write("pair.xlsx", workbook({ Sheet1: { rows } }));
    expect((await evaluate(file, { as: "atsp", range: "E2:F3" })).value).toBe(12);
    expect((await evaluate(`qap:${file},${file}`, { range: "B2:C3,E2:F3" })).value).toBe(2 * 5 + 3 * 7);
  });

  it("is refused where it is empty", () =>
    expect(read(JOBS, { range: "H1:K9" })).rejects.toThrow(/empty.*within A1:C4/));
});

describe("the columns' roles", () => {
  it.each(["center_x,center_y", "Drill X,Drill Y", "task_x,task_y", "machineX,machineY", "x1,y1", "cx,cy"])(
    "%s are coordinates",
    async (header) => {
      expect(await read(`id,${header} / ${CORNERS}`)).toMatchObject({ value: 1400, warnings: [] });
      expect((await read(`${header} / ${CORNERS.replace(/[a-d],/g, "")}`)).value).toBe(1400);
    },
  );

  it("makes machines of X and Y beside jobs, with a warning unless they are called machines", async () => {
    expect(await read(JOBS.replace("M1,M2", "Machine X,Machine Y"))).toMatchObject({ value: 13, warnings: [] });
    expect(await read(JOBS.replace("M1,M2", "Drill X,Drill Y"))).toMatchObject({
      value: 13,
      warnings: [expect.stringContaining("--as plane")],
    });
  });

  it.each([["lat=Pohjoinen,lon=Itä"], ["lon=C,lat=b"], [{ lat: 2, lon: "itä" }]])(
    "are named by %j",
    async (columns) => {
      const result = await read("Paikka,Pohjoinen,Itä,Asukkaat / a,10.5,-30,900 / b,-9.5,-30,700", { columns });
      expect(result.value).toBeCloseTo(40 * DEGREE, 8);
      expect([result.warnings, result.reading]).toEqual([[], expect.stringMatching(/--columns ['"]?lat=/)]);
    },
  );

  it.each(["x,y", "Pohjoinen,Itä", "pos_x,pos_y", "x,y,z"])(
    "never lets degrees pass as flat under %s",
    async (header) => {
      const height = header.endsWith("z") ? ",80" : "";
      const { warnings } = await read(
        `${header} / 60.17,24.94${height} / 61.5,23.76${height} / 65.01,25.47${height} / 62.24,25.75${height}`,
      );
      expect(warnings).toEqual([expect.stringMatching(/if they are degrees, give --columns ['"]?lat=/)]);
    },
  );

  it.each([
    ["x,y,stock / 0,0,5 / 3,4,7", {}, 10],
    ["job,time,due,cost per day / a,3,2,5 / b,1,9,1", {}, 1],
    ["Job,M1,M2,Finish M1,Finish M2 / J1,3,4,3,7 / J2,2,5,5,12 / J3,6,1,11,13", {}, 13],
  ])("warns of the numbers that it leaves out of %s", async (text, options, value) => {
    const result = await read(text, options);
    expect([result.value, result.warnings]).toEqual([
      value,
      [expect.stringMatching(/numbers, but .* not read.*--columns/)],
    ]);
    const columns = /--columns (\S+) confirms/.exec(result.warnings[0])[1];
    expect(await read(text, { ...options, columns })).toMatchObject({ value, warnings: [] });
  });

  it.each([
    ["job,time,due,cost per day / a,3,2,5 / b,1,9,1", { columns: "weight=cost per day" }, 5],
    ["Työ,Kesto,Takaraja / a,3,2 / b,1,2", { columns: "time=Kesto,due=Takaraja" }, 1 + 2],
    ["Työ,a,b / Kesto,3,1 / Takaraja,2,2", { columns: "time=Kesto,due=Takaraja" }, 1 + 2],
    ["Job,M2,M1 / J1,4,3 / J2,5,2 / J3,1,6", { columns: { time: ["M1", "M2"] } }, 13],
    ["km,u,v,min / 1,a,b,9 / 20,b,c,9 / 300,a,c,9", { ...TSP, columns: "from=u,to=v,distance=km" }, 321],
    ['name,at / a,"0, 0" / b,"3, 4"', { columns: "x=at,y=at" }, 10],
    ["n,w,c,t / 7,A,3,p / 8,A,4,q / 5,B,5,p / 2,B,1,q", { as: "assignment", columns: "from=w,to=t,distance=c" }, 4],
  ])("reads %s with %j", async (text, options, value) =>
    expect(await read(text, options)).toMatchObject({ value, warnings: [] }),
  );

  it.each([
    [{ columns: "x=Eest,y=North" }, /"Eest".*Did you mean East.*A \("East"\)/],
    [{ columns: "x=East" }, /both coordinates/],
    [{ columns: "x=A,y=B,z=B" }, /the roles y and z/],
  ])("refuses %j", (options, message) =>
    expect(read("East,North / 0,0 / 3,4 / 1,1", options)).rejects.toThrow(message),
  );

  it("shows what it found in a table of no kind, with a flag that reads it", async () => {
    const text = "site,stock,p q,r / a,9,0,0 / b,8,3,0 / c,2,3,4 / d,1,0,4";
    const refusal = await read(text).catch(String);
    expect(refusal).toMatch(/A1:D5 has 4 rows and 3 columns/);
    expect((await read(text, flagIn(refusal))).value).toBe(14);
  });

  it("takes west and south as negative, and the longitude of a WKT point first", async () => {
    expect((await read("lat,lon / 0,10 W / 0,20 E")).value).toBeCloseTo(60 * DEGREE, 8);
    expect((await read("lat,lon / 10 S,5 / 20 N,5")).value).toBeCloseTo(60 * DEGREE, 8);
    for (const text of ["town,at / a,POINT (100 10) / b,POINT(100 -20)", "POINT (100 10) / POINT (100 -20)"])
      expect((await read(text)).value).toBeCloseTo(60 * DEGREE, 8);
  });
});

describe("totals", () => {
  it("are left out of legs, which keep the order of their cities", async () => {
    const legs = "from,to,km / b,a,1 / c,a,5 / c,b,20 / d,a,4000 / d,b,6 / d,c,300";
    for (const last of ["", " / Total,,4332", " / ,,4332"])
      expect((await read(legs + last, TSP)).value).toBe(1 + 5 + 300 + 6);
  });

  it("are left out of jobs and of cities, unless --keep-totals reads them", async () => {
    expect(await read(`${JOBS} / Total,11,10`)).toMatchObject({ value: 13, warnings: [] });
    expect(await read(`${JOBS} / Total,11,10`, { keepTotals: true })).toMatchObject({ value: 32, warnings: [] });
    const summed = "Job,M1,M2,Total / J1,3,4,7 / J2,2,5,7 / J3,6,1,7";
    expect([(await read(summed)).value, (await read(summed, { keepTotals: true })).value]).toEqual([13, 28]);
    expect((await read(`name,x,y / ${CORNERS} / Total,600,800`)).value).toBe(1400);
    expect((await read(`name,x,y / ${CORNERS.replace("d,", "Somme,")}`)).value).toBe(1400);
  });
});

it.each([
  ['{"a": [0, 0], "b": [3, 0], "c": [3, 4]}', { as: "plane" }, 12],
  ['[{"id": "a", "x": 0, "y": 0}, {"y": 4, "x": 3, "id": "b"}]', {}, 10],
  ['{"a": {"lat": 0, "lon": 10}, "b": {"lon": 40, "lat": 0}}', {}, 60 * DEGREE],
  ['{"a": [0, 1, 5], "b": [1, 0, 20], "c": [5, 20, 0]}', TSP, 26],
  ['{"unit": "km", "d": [0, 1, 5, 1, 0, 20, 5, 20, 0]}', TSP, 26],
  ["[(0, 1, 1), (1, 2, 20), (2, 3, 300), (3, 0, 4000), (0, 2, 5), (1, 3, 6)]", TSP, 4321],
  ['[{"job": "a", "time": 3, "due": 2}, {"job": "b", "time": 1, "due": 2}]', {}, 3],
])("reads %s as the table that it is", async (text, options, value) =>
  expect((await read(text, options)).value).toBeCloseTo(value, 8),
);

describe("tables that touch, or have rows without numbers", () => {
  it.each([
    ["finish times below", `${JOBS} / J2,2,7 / J1,5,11 / J3,11,12`, 13],
    ["finish times beside", "Job,M1,M2,M1,M2 / J1,3,4,3,7 / J2,2,5,5,12 / J3,6,1,11,13", 13],
    ["a tour below", `name,x,y / ${CORNERS} / b,300,0 / a,0,0 / d,0,400 / c,300,400 / b,300,0`, 1400],
  ])("doubts %s, with a range that ends the doubt", async (_, text, value) => {
    const doubt = (await read(text)).warnings.find((warning) => warning.includes("come twice"));
    expect(await read(text, flagIn(doubt))).toMatchObject({ value, warnings: [] });
  });

  it.each([
    ["words", "from,to,km / b,a,1 / c,a,5 / d,a,4000 / ,, / c,b,20 / d,b,6 / ,, / d,c,300", 1 + 5 + 300 + 6],
    ["numbers", "from,to,km / 1,0,1 / 2,0,5 / 3,0,4000 / ,, / 2,1,20 / 3,1,6 / ,, / 3,2,300", 4321],
  ])("reads all the groups of legs between %s", async (_, text, value) => {
    expect((await read(text, TSP)).value).toBe(value);
  });

  it("offers legs where two columns have the same names, whatever their header", async () => {
    const legs = "Hier,Dort,km,min / a,b,1,7 / a,c,20,7 / b,c,300,9";
    const [doubt] = (await read(legs, TSP)).warnings;
    expect(await read(legs, { ...TSP, ...flagIn(doubt) })).toMatchObject({ value: 321, warnings: [] });
  });

  it("takes no job for a header because its times count upwards", async () => {
    expect(await read("J1,1,2 / J2,3,4 / J3,5,6", { as: "flowshop", rows: "jobs" })).toMatchObject({ n: 3, value: 15 });
  });

  it("parts at spaces under titles with numbers and commas", async () => {
    expect((await read("Run 1, 2020 / Set 2, a / No 3, b / No 4, c / note / note / 0 0 / 300 0 / 300 400")).value).toBe(
      1200,
    );
  });

  it("keeps the header above a first city that has no coordinates", async () => {
    await expect(read("name,lat,lon / a,, / b,0,0 / c,0,1 / d,0,2")).rejects.toThrow(/line 2: .*"lat" is missing/);
  });

  it("warns of a last job that has no times", async () => {
    expect((await read(`${JOBS} / J4,,`)).warnings).toEqual([expect.stringMatching(/line 5 has no times/)]);
  });

  it("finds the separator under more notes than rows", async () => {
    expect((await read(`name,x,y / ${CORNERS}${" / A remark".repeat(9)}`)).value).toBe(1400);
  });

  it.each([
    ["a title over dashes", "Pairwise wins 2023 / - 1 20 / 1 - 300 / 20 300 -", 321],
    [
      "a title over numbered columns",
      "Travel table 2024 / 1 2 3 4 / 1 0 1 5 4000 / 2 1 0 20 6 / 3 5 20 0 300 / 4 4000 6 300 0",
      4321,
    ],
    ["an empty row under a triangle's tip", "0,,, / ,,, / 1,0,, / 5,20,0, / 4000,6,300,0", 4321],
    ["a numbered triangle between spaces", "0 1 2 3 / 0 / 1 1 / 2 5 20 / 3 4000 6 300", 4321],
  ])("reads a matrix with %s", async (_, text, value) => {
    expect((await read(text, TSP)).value).toBe(value);
  });

  it("takes machines past a spacer, where a price follows them", async () => {
    expect((await read("Job,M1,M2,,M3,Price / J1,1,2,,4,70 / J2,8,16,,32,90")).value).toBe(57);
  });

  it("counts every block", async () => {
    await expect(read(Array(70).fill(`name,x,y / ${CORNERS}`).join(" / ,, / "))).rejects.toThrow(
      /there are 70 blocks.* and 65 more/,
    );
  });
});

describe("a flag that a warning offers", () => {
  it("names all of ten machines", async () => {
    const machines = Array.from({ length: 10 }, (_, at) => `M${at + 1}`);
    const text = `Job,${machines.join()},Price / J1,${"1,".repeat(10)}70 / J2,${"1,".repeat(10)}90`;
    const [doubt] = (await read(text)).warnings;
    expect(await read(text, flagIn(doubt))).toMatchObject({ value: 11, warnings: [] });
  });

  it("confirms machines that are out of order", async () => {
    const text = JOBS.replace("M1,M2", "M2,M1");
    const [doubt] = (await read(text)).warnings;
    expect(await read(text, flagIn(doubt))).toMatchObject({ value: 13, warnings: [] });
  });

  it("gives no letter that heads another column", async () => {
    const [guess] = (await read("name,,B / a,0,0 / b,300,0 / c,300,400 / d,0,400")).warnings;
    expect(flagIn(guess)).toEqual({ columns: "x=2,y=B" });
  });

  it("leaves the other file of a pair whole", async () => {
    const flows = write("flows.csv", "0,2,0\n2,0,0\n0,0,0\n\nbest,7\n");
    const roads = write("roads.csv", "0,3,9,9\n3,0,9,9\n9,9,0,9\n9,9,9,0\n");
    const [doubt] = (await evaluate(`qap:${flows},${roads}`)).warnings;
    expect(await evaluate(`qap:${flows},${roads}`, flagIn(doubt))).toMatchObject({ n: 4, value: 12, warnings: [] });
  });
});

it.each([
  ["name,x,y / a,0,0 / b,300,0 / c,300,400 /  / Nan,0,400", {}, 1400],
  [",a,b,c,d,Notes / a,-,-,-,-,shut / b,1,-,-,-, / c,5,20,-,-, / d,4000,6,300,-,", TSP, 4321],
])("keeps the row of %s that has few numbers or an odd name", async (text, options, value) =>
  expect((await read(text, options)).value).toBe(value),
);
