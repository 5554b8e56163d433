// Files that lie between two readers, or whose odd row or cell could be lost in silence.
import { describe, expect, it } from "vitest";
import { evaluate, fdc, loadProblem } from "../../src/index.js";
import { workspace } from "../support/cli.js";
import { workbook } from "../support/workbooks.js";

const { write } = workspace();
const read = (text, options) => evaluate(write("problem.txt", text), options);
const QUICK = { operators: ["swap"], threads: 1 };
const [TSP, ASSIGNMENT] = [{ as: "tsp" }, { as: "assignment" }];

describe("a list of legs", () => {
  it("does not take a 3 by 3 matrix under a title and numbers", async () =>
    expect((await read("Distances\n1,2,3\n0,1,2\n1,0,2\n2,2,0", TSP)).value).toBe(5));

  it.each([{}, TSP])("does not take x and y beside clock times, with %j", async (options) => {
    const { value, warnings } = await read("1,1,8:30\n1,4,9:00\n5,4,9:15\n5,1,10:00", options);
    expect(value).toBe(14);
    expect(warnings.join()).toMatch(/--columns from=A,to=B,distance=C/);
  });

  it.each([
    ["city1,city2,distance\n1,2,5\n2,3,6\n3,4,7\n4,1,8", 26],
    ["km,from,to\n5,A,B\n6,A,C\n7,B,C", 18],
    ["A,B,-.5\nA,C,6\nB,C,7\nC,A,6", 12.5],
    ["A,B,5,toll\nA,C,6\nB,C,7\nC,A,6\nC,B,7", 18],
  ])("reads all of %j", async (text, value) => expect((await read(text, TSP)).value).toBe(value));

  it.each([
    ["from,to,km\nA,B,1,360\nA,C,901\nB,C,700", /line 2: the row has 4 values where 3/],
    ["A,B,x5\nA,C,6\nB,C,7\nC,A,6\nC,B,7", /line 1: "x5" is not a number/],
    ["New York Boston 5\nBoston Miami 6\nMiami Reno 7\nBoston Reno 3", /line 1: the row has 4 values/],
  ])("refuses %j", (text, message) => expect(read(text, TSP)).rejects.toThrow(message));

  it.each([
    ["1,1,2 kg\n1,4,3 kg\n5,4,1 kg\n5,1,7 kg", 14],
    ["1,2,5 km\n1,3,6 km\n2,3,7 km\n2,1,5 km", 18],
    ["Mill,End,Start,Quay\n0,1,2,3\n1,0,3,2\n2,3,0,1\n3,2,1,0", 8],
  ])("is told from other tables in %j", async (text, value) => expect((await read(text, TSP)).value).toBe(value));

  it("names its title and remarks", async () =>
    expect((await read("Roads\nfrom,to,km\nA,B,5,toll\nA,C,6\nB,C,7", TSP)).reading).toMatch(
      /ignoring "Roads" on line 1 and column D/,
    ));
});

describe("workers by tasks", () => {
  const ROWS = "\nA,9,2,7\nB,6,4,3\nC,5,8,1";

  it.each([
    [`Employee,101,205,310${ROWS}`, 14],
    ["worker,task,cost,note\nA,t1,3,\nA,t2,4,new\nB,t1,5,\nB,t2,1,", 4],
    ["w,t,cost\n1,1,3\n1,2,4\n2,1,5\n2,2,1", 4],
  ])("reads %j", async (text, value) => expect(await read(text, ASSIGNMENT)).toMatchObject({ value, warnings: [] }));

  it.each([
    [`Who,101,205,310${ROWS}`, /first row could be labels/],
    ["0,1,2\n9,2,7\n6,4,3\n5,8,1", /first row could be labels/],
    [",T1,T2,Supply\nA,9,2,30\nB,6,4,20\nDemand,10,40,", /"Demand" and "Supply" are read as costs/],
  ])("doubts %j", async (text, doubt) => expect((await read(text, ASSIGNMENT)).warnings.join()).toMatch(doubt));

  it("says when even the optimum uses a pair that is ruled out", async () => {
    const warningsOf = async (last) =>
      (await fdc(write("crew.csv", `,P,Q,R\nA,1,NA,NA\nB,2,NA,${last}\nC,3,4,5`), { ...ASSIGNMENT, ...QUICK }))
        .warnings;
    expect((await warningsOf("NA")).join()).toMatch(/even the optimum uses a pair that is ruled out/);
    expect((await warningsOf("6")).join()).not.toMatch(/optimum/);
  });
});

describe("jobs", () => {
  // The second machine ends at 7, 12 and 13.
  it.each([
    ["#,M1,M2\n1,3,4\n2,2,5\n3,6,1", {}],
    ["Order,M1,M2,Notes\n#1001,3,4,urgent\n#1002,2,5,\n#1003,6,1,", {}],
    ["[[3, 4], [2, 5], [6, 1]]", { as: "flowshop", rows: "jobs" }],
    ['{"times": [[3, 2, 6], [4, 5, 1]]}', { as: "flowshop", rows: "machines" }],
  ])("reads %j", async (text, options) =>
    expect(await read(text, options)).toMatchObject({ n: 3, value: 13, warnings: [] }),
  );

  it.each([
    ["[[3, 4], [2, 5], [6, 1]]", undefined, /--rows jobs or --rows machines/],
    ["[[3, 4], [2, null], [6, 1]]", "jobs", /row 2: the time of job 2 is missing/],
  ])("refuses %j", (text, rows, message) => expect(read(text, { as: "flowshop", rows })).rejects.toThrow(message));

  it("doubts machines named X and Y", async () => {
    const text = "Job,X,Y\nA,3,4\nB,2,5\nC,6,1";
    expect((await read(text)).warnings.join()).toMatch(/--as plane to confirm it, or --as flowshop/);
    expect((await read(text, { as: "flowshop", rows: "jobs" })).value).toBe(13);
  });

  it("are not two, where stations have coordinates and remarks", async () =>
    expect((await read("Station 1,0,0,ok\nStation 2,3,0,ok\nStation 3,3,4,shut")).value).toBe(12));

  it("takes a solution by their names", async () => {
    const solution = write("order.txt", "Caps -> Shirts -> Coats");
    expect((await read("Job,M1,M2\nShirts,3,4\nCoats,2,5\nCaps,6,1", { solution })).value).toBe(18);
  });
});

it.each(["GPSLAT,GPSLON", "lintang,bujur"])("%s are degrees", async (header) =>
  expect((await read(`${header}\n0,10\n0,100`)).value).toBeCloseTo(6371.0088 * Math.PI, 8),
);

it("a loaded problem that is given ends keeps the options that it was read with", async () => {
  const loaded = await loadProblem(write("roads.csv", "0,5,-1\n5,0,7\n-1,7,0"), { as: "tsp", missing: -1 });
  const { readWith } = await evaluate(loaded, { open: true, start: 1 });
  expect(readWith).toEqual({ missing: -1, open: true, start: "city:2" });
});

it("a stray cell far below a sheet's table is refused before the rows are made", async () => {
  const moreRows = '<row r="1000000"><c r="X1000000"><v>1</v></c></row>';
  const file = write(
    "stray.xlsx",
    workbook({
      Sheet1: {
        rows: [
          ["x", "y"],
          [1, 2],
          [3, 4],
        ],
        moreRows,
      },
    }),
  );
  await expect(evaluate(file)).rejects.toThrow(/reaches to row 1,000,000 and column X/);
});
