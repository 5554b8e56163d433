import { describe, expect, it } from "vitest";
import { createRandom, fdc } from "../../src/index.js";
import { resolveProblem } from "../../src/readers/resolve.js";
import { workspace } from "../support/cli.js";
import { matrix } from "../support/instances.js";
import { blocks } from "../support/manual.js";
import { range } from "../support/oracle.js";

const { write } = workspace();
/** A slash between spaces stands for a line break. */
const read = (text, options = {}, name = "shop.csv", selector = "") =>
  resolveProblem(write(name, `${text.replaceAll(" / ", "\n")}\n`) + selector, options);

const TIMES = [3, 2, 1, 4, 2, 1];
const SHOP = { type: "flowshop", n: 3, machines: 2, timesByJob: Float64Array.from(TIMES) };
const [BY_JOBS, BY_MACHINES] = ["jobs", "machines"].map((rows) => ({ as: "flowshop", rows }));
const LATE = { objective: "tardiness" };

describe("a table of jobs", () => {
  it.each([
    [",machine1,machine2 / Job1,3,2 / Job2,1,4 / Job3,2,1"],
    [",J1,J2,J3 / M1,3,1,2 / M2,2,4,1"],
    ["M1,M2 / 3,2 / 1,4 / 2,1"],
    ["job_id,stage_1,stage_2 / 17,3,2 / 4,1,4 / 9,2,1"],
    ["Order,Cutting,Sewing / Drill,3,2 / Saw,1,4 / Cap,2,1"],
    ["Job,A,B,C / Cutting,3,1,2 / Sewing,2,4,1"],
    ["Job,1,2,3 / Machine A,3,1,2 / Machine B,2,4,1"],
    ["Station,Task A,Task B,Task C / Lathe,3,1,2 / Paint,2,4,1"],
    ["Plan für Woche 12 / Auftrag;Maschine 1;Maschine 2 / A;3,0;2 / B;1;4 / C;2;1"],
    ["Tâche;Étape 1;Étape 2 / a;3;2 / b;1;4 / c;2;1"],
    ["工件,机器1,机器2 / 1,3,2 / 2,1,4 / 3,2,1"],
    ["Job,Processing times, / ,M/C 1,M/C 2 / 1,3,2 / 2,1,4 / 3,2,1"],
    ["Job,Time on M1 (min),Time on M2 (min) / 1,3,2 / 2,1,4 / 3,2,1"],
    ["Job,M1,M2 / A,3 min,2 min / B,1 min,4 min / C,2 min,1 min"],
    ["Machine 1 Machine 2 / Job 1 3 2 / Job 2 1 4 / Job 3 2 1"],
    ["M1 M2 / 1 3 2 / 2 1 4 / 3 2 1"],
    ["Job,X,Y / A,3,2 / B,1,4 / C,2,1", BY_JOBS],
    [",Task 1,Task 2 / Job 1,3,2 / Job 2,1,4 / Job 3,2,1", BY_JOBS],
    ["3 2 / 1 4 / 2 1", BY_JOBS],
    ["3\t1\t2 / 2\t4\t1", BY_MACHINES],
    [",0,1 / 0,3,2 / 1,1,4 / 2,2,1", BY_JOBS],
    ["3 2 / 3 2 / 1 4 / 2 1", BY_JOBS],
    ["3 2 / 3 1 2 / 2 4 1", { as: "flowshop" }],
    ["3 2 / 0 3 1 2 / 0 1 1 4 / 0 2 1 1", { as: "flowshop" }],
  ])("is read from %s", async (text, options) => {
    const { data, warnings, reading } = await read(text, options);
    expect([data, warnings, reading.replace(/, and ignoring ".*" on line 1$/, "")]).toEqual([
      SHOP,
      [],
      "3 jobs on 2 machines, minimising the makespan",
    ]);
  });

  it.each([
    [
      "Job,M1,M2,Total / A,3,2,5 / B,1,4,5 / C,2,1,3 / Sum,6,7,13",
      /the totals on line 5 and the totals in the column "Total"$/,
    ],
    [
      "Job,Cut,Sew,All / A,3,2,5 / B,1,4,5 / C,2,1,3 / ,6,7,13",
      /line 5 and the totals in the column "All"$/,
      /--keep-totals/,
    ],
    [
      ",J1,J2,J3,Total,Notes / M1,3,1,2,6,old / M2,2,4,1,7, / Due,9,9,9,,",
      /"Total", the column "Notes" and the row "Due"$/,
      /only with --objective tardiness/,
    ],
    [",Job,M1,Remarks,M2 / 0,A,3,rush,2 / 1,B,1,,4 / 2,C,2,,1", /column A and the column "Remarks"$/],
    [
      "Job,Cut,Sew,due date,weight / A,3,2,2024-05-01,1 / B,1,4,2024-05-02,1 / C,2,1,,2",
      /"due date" and the column "weight"$/,
      /only with --objective tardiness/,
    ],
    [
      "Job,Release,Cut,Sew / A,0,3,2 / B,5,1,4 / C,2,2,1",
      /"Release"$/,
      /no account of the column "Release".*penalties/,
    ],
    ["Job,M1,M2,Margin / A,3,2,70 / B,1,4,5 / C,2,1,9", /"Margin"$/, /"Margin" holds numbers, but is not read/],
    ["Job,M1,M2 / A,3,2 / B,1,4 / C,2,1 / Due dates / A,7 / B,8", /the cells A5:B7$/, /--range A1:C4/],
    ["Job,Bertha,Otto / A,3,2 / B,1,4 / C,2,1", /makespan$/, /"Otto" are read as machines.*--as plane/],
    ["Job,M2,M1 / A,3,2 / B,1,4 / C,2,1", /makespan$/, /not that of their numbers/],
    ["3 2 / 0 3 1 2 / 0 1 1 4 / 0 2 1 1 / Reldue / -1 7 -1 -1", /from line 5 on$/, /line 5, with "Reldue"/],
    ["3 2 / 0 3 1 2 / 0 1 1 4 / 0 2 1 1 / 7 8 9", /from line 5 on$/, /line 5/],
    ["3 2 / 3 1 2 / 2 4 1 / due dates: 7 8 9", /from line 4 on$/, /line 4/],
  ])("names what it leaves out of %s", async (text, ignored, ...expected) => {
    const { data, warnings, reading } = await read(text);
    expect(data).toEqual(SHOP);
    expect(reading).toMatch(ignored);
    expect(warnings).toEqual(expected.map((warning) => expect.stringMatching(warning)));
  });

  it.each([
    "job,processing_time,weight,due_date / 1,3,5,2 / 2,1,1,9 / 3,2,2,1",
    "Job,1,2,3 / Due date,2,9,1 / Processing time,3,1,2 / Weight,5,1,2",
    "Job,Time,Weight,Due / ,[h],-,[h] / 1,3,5,2 / 2,1,1,9 / 3,2,2,1",
    "j p_j w_j d_j / 1 3 5 2 / 2 1 1 9 / 3 2 2 1",
    "Trabajo;Duración;Fecha de entrega;Peso / A;3 h;2 h;5 / B;1 h;9 h;1 / C;2 h;1 h;2",
    "duration,deadline,penalty / 3,2,5 / 1,9,1 / 2,1,2",
  ])("judges one machine by tardiness in %s", async (text) => {
    const { value, warnings, reading } = await read(text);
    expect([value(Int32Array.of(0, 1, 2)), warnings]).toEqual([5 * 1 + 0 + 2 * 5, []]);
    expect(reading).toBe("3 jobs on 1 machine, minimising the total weighted tardiness");
  });

  it("keeps the labels, and takes D for a machine among letters", async () => {
    expect(await read("Job,A,B,C,D / 1,1,2,3,4 / 2,5,6,7,9", { as: "flowshop" })).toMatchObject({
      labels: ["1", "2"],
      machineLabels: ["A", "B", "C", "D"],
    });
  });

  it.each([
    ["3 2 / 1 4 / 2 1", { as: "flowshop" }, /--rows jobs or --rows machines/],
    ["Job,1,2,3 / A,3,1,2 / B,2,4,1", {}, /--rows jobs or --rows machines/],
    [",Task 1,Task 2,Task 3 / Worker 1,3,1,2 / Worker 2,2,4,1", {}, /--as flowshop or --as assignment/],
    [",Job 1,Job 2,Job 3 / Ann,3,1,2 / Bob,2,4,1 / Cy,5,5,6", {}, /--as flowshop or --as assignment/],
    [",Task 1,Task 2 / Job 1,3,2 / Job 2,1,4 / Job 3,2,1", {}, /--rows jobs/],
    ["Job,Bertha,Otto / Drill,3,2 / Saw,1,4 / Lathe,2,1", {}, /--rows jobs/],
    ["Job,M1,M2 / A,3,2 / B,1,4", LATE, /needs due dates/],
    ["2 2 / 0 3 1 2 / 0 1 1 4", LATE, /needs due dates/],
    ["Job,Time / A,3 / B,1", {}, /one machine.*--objective flow-time/],
    ["Job,M1,M2 / A,3, / B,1,4", {}, /line 2: the time of job 1 is missing from the column "M2"/],
    ["Job,M1,M2 / J1,3,2 / J2,n/a,n/a / J3,1,4", {}, /line 3: "n\/a" is not a number/],
    ["Job,M1,M2 / A,3,-2 / B,1,4", {}, /"-2" is negative/],
    ["Job,M1,M2,Due / A,3,2,1/5/2024 / B,1,4,2/5/2024", LATE, /day of the calendar/],
    ["Job,Time (min),Due (h) / A,3,2 / B,1,4", {}, /different units/],
    ["Job,Time,Due / ,min,days / A,3,2 / B,1,4", {}, /different units/],
    ["Job,Time,Due,Deadline / A,3,2,5 / B,1,4,6", {}, /could each be the due dates/],
    ["Job,Machine,Time / 1,1,3 / 1,2,2 / 2,2,1 / 2,1,4", {}, /"A job shop"/],
    ["Job,Machine 1,Time 1,Machine 2,Time 2 / A,1,3,2,2 / B,2,1,1,4", {}, /"A job shop"/],
    ["2 2 / 0 3 1 2 / 0 1 1 4 / 0 2 1 1", {}, /needs 8 numbers/],
  ])("refuses %s", (text, options, message) => expect(read(text, options)).rejects.toThrow(message));

  it.each([
    ["Order,x,y / A,3,2 / B,1,4 / C,2,1"],
    ["Order,east,north / A,3,2 / B,1,4 / C,2,1"],
    ["Station 1,3,2 / Station 2,1,4 / Station 3,2,1"],
    ["P1,3,2 / P2,1,4 / P3,2,1"],
    [",M1,M2 / J1,3,2 / J2,1,4 / J3,2,1", { as: "plane" }],
  ])("leaves the places of %s alone", async (text, options) => {
    expect((await read(text, options)).data.points.coordinates).toEqual(Float64Array.from(TIMES));
  });

  it("leaves changeovers between jobs to --as", async () => {
    await expect(read("Job,J1,J2,J3 / J1,0,1,2 / J2,3,0,4 / J3,5,6,0")).rejects.toThrow(/--as atsp/);
  });

  it("gives the optima that the manual states", async () => {
    const path = write("orders.csv", blocks("docs/schedules.md", "csv")[0]);
    const examples = [
      ...blocks("docs/schedules.md", "sh")[0].matchAll(/fdc orders.csv (?:--objective (\S+))? *# optimum (\d+)/g),
    ];
    expect(examples).toHaveLength(3);
    for (const [, objective, optimum] of examples)
      expect((await fdc(path, { objective, threads: 1 })).optimum).toBe(Number(optimum));
  });
});

describe("OR-Library's weighted tardiness", () => {
  const instances = (count, n, heaviest = 10) => {
    const random = createRandom(n);
    return range(count).map(() => [100, heaviest, 40 * n].map((most) => range(n).map(() => 1 + random.int(most))));
  };
  const textOf = (all) =>
    all
      .flat()
      .map((block) => block.join(" ").replace(/((?:\d+ ){19}\d+) /g, "$1\n"))
      .join("\n");

  it.each([
    ["wt40.txt", instances(125, 40)],
    ["renamed.dat", instances(125, 50)],
    ["few.txt", instances(3, 7)],
    ["wt6.txt", instances(4, 6, 50)],
    ["heavy.txt", instances(125, 8, 50), /125 instances of 8 jobs/],
    ["wt50.txt", instances(125, 40), /name says 50 jobs/],
  ])("finds the third instance of %s", async (name, all, ...expected) => {
    const { data, warnings } = await read(textOf(all), {}, name, "#3");
    expect([data.timesByJob, data.weights, data.dueDates].map((block) => [...block])).toEqual(all[2]);
    expect(warnings).toEqual(expected.map((warning) => expect.stringMatching(warning)));
  });

  it("asks which instance, and notices a file that is cut short", async () => {
    const text = textOf(instances(125, 40));
    await expect(read(text, {}, "wt40.txt")).rejects.toThrow(/holds 125 instances/);
    await expect(read(text.slice(0, -30), {}, "wt40.txt", "#1")).rejects.toThrow(/needs 120 numbers/);
  });
});

describe("a problem that only looks like ours", () => {
  const SQUARE = "3 3 / 5 6 7 / 8 9 4 / 2 2 6 / 1 3 2 / 2 1 3 / 1 2 3";
  const WINDOWS = "0 5 6 7 / 5 0 8 9 / 6 8 0 4 / 7 9 4 0 / 0 90 / 10 20 / 5 50 / 30 40";

  it.each([
    SQUARE,
    "2 3 / 5 6 7 / 8 9 4 / 0 2 1 / 1 0 2",
    "3 2 / 5 6 / 8 9 / 4 4 / 1 2 / 2 1 / 1 2",
    "Nb of jobs, Nb of Machines, Time seed, Machine seed, Upper bound, Lower bound / 2 3 84 39 30 20 / Times / 5 6 7 / 8 9 4 / Machines / 1 3 2 / 2 1 3",
    "# instance two / 2 2 / 1 5 0 6 / 0 8 1 9",
    "+++++ / instance a / +++++ / 2 3 / 0 5 1 6 2 7 / 2 8 1 9 0 4 / +++++",
  ])("is a job shop in %s", (text) => expect(read(text, {}, "a.txt")).rejects.toThrow(/is a job shop.*"A job shop"/));

  it.each([
    `4 / ${WINDOWS} / # Sum of service times: 0`,
    WINDOWS,
    "C101 / VEHICLE / NUMBER CAPACITY / 25 200 / CUSTOMER / CUST NO. XCOORD. YCOORD. DEMAND READY TIME DUE DATE SERVICE TIME / 0 40 50 0 0 1236 0 / 1 45 68 10 912 967 90",
  ])("has time windows in %s", (text) =>
    expect(read(text, {}, "a.txt")).rejects.toThrow(/time windows.*"Constraints as penalties"/),
  );

  it("is the QAP of release 0.1.0 with --as qap", async () => {
    const { data, as, warnings } = await read(SQUARE, { as: "qap" }, "a.txt");
    const [a, b] = [
      [5, 6, 7, 8, 9, 4, 2, 2, 6],
      [1, 3, 2, 2, 1, 3, 1, 2, 3],
    ].map((all) => Float64Array.from(all));
    expect([data, as, warnings]).toEqual([{ type: "qap", n: 3, a, b }, "qap", []]);
  });

  it.each(["4", "4 4"])("is no job shop where %s heads flows and the distances of a hypercube", async (size) => {
    const rows = [...matrix(4, 4, (i, j) => 5 + i * j), ...matrix(4, 4, (i, j) => i ^ j)];
    expect((await read([size, ...rows.map((row) => row.join(" "))].join("\n"), {}, "a.dat")).kind).toBe("qap");
  });
});
