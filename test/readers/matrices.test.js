// Matrices as people keep them in spreadsheets.
import { describe, expect, it } from "vitest";
import { resolveProblem } from "../../src/readers/resolve.js";
import { workspace } from "../support/cli.js";
import { range, sum } from "../support/oracle.js";

const { write } = workspace();
const NAMES = ["Ash", "Box", "Elm", "Fir", "Oak"];
const ROADS = [
  [0, 40, 75, 32, 901],
  [40, 0, 13, 51, 61],
  [75, 13, 0, 96, 77],
  [32, 51, 96, 0, 56],
  [901, 61, 77, 56, 0],
];

const csv = (rows, separator = ",") => rows.map((cells) => cells.join(separator)).join("\n");
const mapped = (cell) => ROADS.map((row, i) => row.map((entry, j) => cell(entry, i, j)));
const labelled = (rows, names = NAMES) => [["", ...names], ...rows.map((row, i) => [names[i], ...row])];
const withColumn = (rows, at, cells) => rows.map((row, i) => row.toSpliced(at, 0, cells[i] ?? ""));
const read = (text, options = { as: "tsp" }) => resolveProblem(write("table.csv", text), options);
const entries = async (text, options) => [...(await read(text, options)).data.matrix];
const clock = (count) => `${Math.floor(count / 60)}:${String(count % 60).padStart(2, "0")}`;

describe("units and clock times", () => {
  it.each([
    ["km", (x) => `${x} km`],
    ["a unit without a space", (x) => `${x}mi`],
    ["dollars", (x) => `$${x}`],
    ["euros in two spellings", (x, i) => (i % 2 ? `${x} €` : `EUR ${x}`)],
    ["minutes in two spellings", (x, i) => `${x} ${i % 2 ? "min" : "Minutes"}`],
    ["an unknown unit", (x) => `${x} furlongs`],
    ["a bare diagonal", (x) => (x ? `${x} km` : 0)],
    ["a route planner's diagonal", (x) => (x ? `${x} km` : "1 m")],
    ["hours and minutes", clock],
    ["hours, minutes and seconds", (x) => `0:${clock(x).padStart(5, "0")}`],
    ["words for hours and minutes", (x) => (x < 60 ? `${x} mins` : `${Math.floor(x / 60)} hours ${x % 60} mins`)],
  ])("reads %s, with labels or without", async (_, cell) => {
    expect(await entries(csv(labelled(mapped(cell))))).toEqual(ROADS.flat());
    expect(await entries(csv(mapped(cell), "\t"))).toEqual(ROADS.flat());
  });

  it("joins a unit to its number between spaces", async () => {
    expect(await entries(csv(labelled(mapped((x) => `${x} km`)), " "))).toEqual(ROADS.flat());
  });

  it("takes times among bare numbers for labels or remarks, as 0.1.0 did", async () => {
    const slots = range(5).map((i) => `${8 + i}:30`);
    expect(await entries(csv(labelled(ROADS, slots).slice(1)))).toEqual(ROADS.flat());
    for (const text of ["5,4,8:30\n2,2,9:30\n4,2,10:30", "1,Ash,5,4\n2,Box,2,2\n3,Elm,4,2"])
      expect([...(await read(text)).data.points.coordinates]).toEqual([5, 4, 2, 2, 4, 2]);
  });

  it("counts the hours of a long clock time, and keeps a fraction", async () => {
    const times = (cell) => `,a,b\na,0,${cell}\nb,${cell},0`;
    expect((await entries(times("1:20:30")))[1]).toBe(4830);
    expect((await entries(times("1:20.125")))[1]).toBe(80.125);
  });

  it.each([
    ["850 m", (x) => `${x} km`],
    ["850", (x) => `${x} km`],
    ["0:01:20", clock],
    ["2 h", (x) => `${x} min`],
  ])("refuses %s among other units, with the cell", async (odd, cell) => {
    await expect(read(csv(labelled(mapped((x) => (x === 96 ? odd : cell(x))))))).rejects.toThrow(
      `line 4: "${odd}" is not in the unit of`,
    );
  });
});

describe("a comma or a point before three digits", () => {
  const far = (mark, near = 901) =>
    `;a;b;c\na;0;${near};1${mark}360\nb;${near};0;1${mark}020\nc;1${mark}360;1${mark}020;0`;

  it.each([
    [",", "--comma decimal", "decimal"],
    [".", "--comma thousands", "thousands"],
  ])("takes 1%s360 beside 901 for thousands, and %s gives the reading of 0.1.0", async (mark, flag, comma) => {
    const { data, warnings } = await read(far(mark));
    expect([data.matrix[2], warnings]).toEqual([1360, [expect.stringContaining(`give ${flag} for 1.36`)]]);
    const old = await read(far(mark), { as: "tsp", comma });
    expect([old.data.matrix[2], old.warnings]).toEqual([1.36, []]);
  });

  it("takes it for decimals beside 2, or beside 1200", async () => {
    for (const near of [2, 1200]) {
      const { data, warnings } = await read(far(",", near));
      expect([data.matrix[2], warnings]).toEqual([1.36, [expect.stringContaining("--comma thousands for 1360")]]);
    }
  });

  it("does not judge coordinates by another column", async () => {
    const { data } = await read("x;y;load\n1,250;2,125;700\n3,500;1,375;800\n2,750;4,625;900", {});
    expect(data.points.coordinates[0]).toBe(1.25);
  });

  it("names both flags where no semicolon allows a guess", async () => {
    const text = far(",").replaceAll(";", "\t");
    await expect(read(text)).rejects.toThrow(/--comma decimal or --comma thousands/);
    expect((await entries(text, { as: "tsp", comma: "thousands" }))[2]).toBe(1360);
  });

  it("keeps a point between tabs, with a warning only where the sizes speak for thousands", async () => {
    const { data, warnings } = await read(far(".").replaceAll(";", "\t"));
    expect([data.matrix[2], warnings]).toEqual([1.36, [expect.stringContaining("--comma decimal for 1360")]]);
    expect((await read(far(".", 2).replaceAll(";", "\t"))).warnings).toEqual([]);
  });

  it("refuses a number that contradicts the flag", async () => {
    await expect(read("0;1,5\n1,5;0", { as: "tsp", comma: "thousands" })).rejects.toThrow(/does not fit --comma/);
  });
});

describe("a blank triangle", () => {
  const HALVES = {
    "the upper": (x, i, j) => (j > i ? "" : x),
    "the lower": (x, i, j) => (j < i ? "" : x),
    "the upper and the diagonal": (x, i, j) => (j >= i ? "" : x),
    "the lower and the diagonal": (x, i, j) => (j <= i ? "" : x),
    "dashes below": (x, i, j) => (j <= i ? "-" : x),
    "NA above": (x, i, j) => (j > i ? "NA" : x),
  };

  it.each(Object.entries(HALVES))("mirrors the other: %s", async (_, cell) => {
    const text = csv(labelled(mapped(cell)));
    for (const as of ["tsp", "atsp"]) expect(await entries(text, { as })).toEqual(ROADS.flat());
    expect(await entries(text.replace(/,+$/gm, ""))).toEqual(ROADS.flat());
    const { data } = await resolveProblem(`qap:${write("a.csv", text)},${write("b.csv", csv(ROADS))}`);
    expect([...data.a]).toEqual(ROADS.flat());
    await expect(read(text, { as: "lop" })).rejects.toThrow(/only one triangle/);
  });

  it("warns of zeros under qap: only where both matrices have a triangle of them", async () => {
    const [half, whole] = [
      write("half.csv", csv(mapped((x, i, j) => (j > i ? 0 : x)))),
      write("whole.csv", csv(ROADS)),
    ];
    expect((await resolveProblem(`qap:${half},${half}`)).warnings).toEqual([
      expect.stringMatching(/triangle of zeros/),
    ]);
    expect((await resolveProblem(`qap:${half},${whole}`)).warnings).toEqual([]);
  });
});

describe("a diagonal without numbers", () => {
  const lower = ",a,b,c,d\na\nb,1\nc,2,3\nd,4,5,6";
  const marked = (mark) => csv(mapped((x) => x || mark));

  it.each(["inf", "-", "x", "NA"])("does not make labels of a symmetric matrix's first row: %s", async (mark) => {
    expect(await entries(marked(mark))).toEqual(ROADS.flat());
  });

  it("gets a warning where an empty corner leaves that open", async () => {
    expect((await read(marked(""))).warnings).toEqual([expect.stringContaining("write 0 in the top left cell")]);
  });

  it("is read as 0.1.0 read it under --plain-square", async () => {
    const old = { as: "tsp", plainSquare: true };
    expect(await entries(marked("inf"), old)).toEqual(ROADS.slice(1).flatMap((row) => row.slice(1)));
    expect(await entries(lower, old)).toEqual([1, 2, 4, 2, 3, 5, 4, 5, 6]);
    expect(await entries(lower)).toEqual([0, 1, 2, 4, 1, 0, 3, 5, 2, 3, 0, 6, 4, 5, 6, 0]);
  });
});

describe("blanks", () => {
  it("are missing edges, at the end of most rows too", async () => {
    const text = csv(labelled(mapped((x) => ([901, 61, 77].includes(x) ? "" : x))));
    expect((await read(text)).missingEdges.count).toBe(3);
  });

  it("are not assumed in a row that is cut short", async () => {
    const text = csv(labelled(ROADS)).replace(",51,61", ",61");
    await expect(read(text, { as: "atsp" })).rejects.toThrow(/line 3: entry 5 of 5 in the row is empty/);
  });
});

describe("what stands around a matrix", () => {
  const table = labelled(ROADS);
  const sums = ROADS.map(sum);
  const remarks = ["Notes", "north", "", "by ferry", "closed on 3 May", ""];
  const totalled = (name) => [...withColumn(table, 6, [name, ...sums]), [name, ...sums, sum(sums)]];

  it.each([
    ["a row of totals", [...table, ["Total", ...sums]], "the totals on line 7"],
    ["a column of totals", withColumn(table, 6, ["Sum", ...sums]), 'the totals in the column "Sum"'],
    ["both", totalled("Summe"), 'the totals on line 7 and the totals in the column "Summe"'],
    ["totals under another name", totalled("All"), 'the totals on line 7 and the totals in the column "All"'],
    ["remarks", withColumn(table, 6, remarks), 'the column "Notes"'],
    ["remarks after the labels", withColumn(table, 1, remarks), 'the column "Notes"'],
    ["remarks before the labels", withColumn(table, 0, ["Notes", ..."v w x y z".split(" ")]), 'the column "Notes"'],
    ["remarks without a header", withColumn(table, 6, ["", "north"]), "column G"],
    ["remarks that are years", withColumn(table, 6, ["Notes", 2019, "", 2021]), 'the column "Notes"'],
    ["an empty column", withColumn(table, 6, ["Notes"]), 'the column "Notes"'],
    ["numbers before the labels", withColumn(table, 0, ["No.", 1, 2, 3, 4, 5]), 'the column "No."'],
    ["labels at the end", table.map(([label, ...row]) => [...row, label]), ""],
    ["a title with a year", [["Roads", 2024], ...table], '"Roads 2024" on line 1'],
    ["a note below", [...table, ["Source: a map"]], '"Source: a map" on line 7'],
    [
      "remarks and totals that make it square",
      [...withColumn(table, 6, remarks), ["Total", ...sums]],
      'the column "Notes" and the totals on line 7',
    ],
  ])("is named and not read: %s", async (_, rows, ignored) => {
    const { data, labels, reading } = await read(csv(rows));
    expect([[...data.matrix], labels]).toEqual([ROADS.flat(), NAMES]);
    expect(reading.split(", and ignoring ")[1] ?? "").toBe(ignored);
  });

  it("finds totals without labels by their sums, and --keep-totals reads them as 0.1.0 did", async () => {
    const rows = totalled("")
      .slice(1)
      .map((row) => row.slice(1));
    expect(await read(csv(rows))).toMatchObject({ n: 5, warnings: [expect.stringContaining("--keep-totals")] });
    const kept = await read(csv(rows), { as: "tsp", keepTotals: true });
    expect([[...kept.data.matrix], kept.warnings]).toEqual([rows.flat(), []]);
  });

  it.each(["0", "-", ""])("does not drop a city whose distances happen to be sums (diagonal %j)", async (d) => {
    const rows = [
      [d, 1, 2, 3],
      [1, d, 4, 5],
      [2, 4, d, 6],
      [3, 5, 6, d],
    ];
    expect((await read(csv(labelled(rows, NAMES.slice(1))))).n).toBe(4);
  });

  it("does not drop a place that is called Total", async () => {
    const text = csv(labelled(ROADS, NAMES.with(2, "Total Garage")));
    expect(await entries(text)).toEqual(ROADS.flat());
    expect(await entries(csv(labelled(ROADS, NAMES.with(4, "Somme"))))).toEqual(ROADS.flat());
  });

  it("does not take a missing row for a column of remarks", async () => {
    await expect(read(csv(table.slice(0, -1)))).rejects.toThrow(/"Oak" has no row/);
  });
});

describe("workers by tasks", () => {
  const COSTS = [
    [9, 2, 7, 8, 3],
    [6, 4, 3, 7, 5],
    [5, 8, 1, 8, 2],
  ];
  const tasks = range(5).map((i) => `Task ${i + 1}`);
  const under = (corner, header, side) => [[corner, ...header], ...COSTS.map((row, i) => [side[i], ...row])];
  const named = under("", tasks, ["Ann", "Bo", "Cy"]);
  const as = "assignment";

  it.each([
    ["labels", csv(named)],
    ["no labels", csv(COSTS, " ")],
    ["only a header", csv([tasks, ...COSTS])],
    ["only names", csv(named.slice(1))],
    ["R's short header", csv(named).slice(1)],
    ["pandas' numbers", csv(under("", range(5), range(3)))],
    ["numbered workers", csv(under("Worker", tasks, [107, 102, 345]))],
    ["numbered tasks", csv(under("Name", [1, 2, 3, 4, 5], ["Ann", "Bo", "Cy"]))],
    ["a title and totals", csv([["Costs"], ...named, ["Total", 20, 14, 11, 23, 10]])],
    ["its sizes above", csv([[3, 5], ...COSTS], " ")],
    ["tasks that are named like axes", csv(under("", ["v", "w", "x", "y", "z"], ["Ann", "Bo", "Cy"]))],
    ["nested lists", JSON.stringify(COSTS)],
    [
      "a row for each pair",
      csv([["worker", "task", "cost"], ...COSTS.flatMap((row, i) => row.map((x, j) => [i, j, x]))]),
    ],
  ])("reads a table with %s", async (_, text) => {
    const { data, warnings } = await read(text, { as });
    expect([data.workers, data.tasks, [...data.costs], warnings]).toEqual([3, 5, COSTS.flat(), []]);
  });

  it("labels both sides, whichever is longer", async () => {
    expect(await read(csv(named), { as })).toMatchObject({ labels: tasks, positionLabels: ["Ann", "Bo", "Cy"] });
    expect(await read(csv(range(6).map((j) => named.map((row) => row[j]))), { as })).toMatchObject({
      labels: ["Ann", "Bo", "Cy", "no task 1", "no task 2"],
      positionLabels: tasks,
      reading: "5 workers (rows) for 3 tasks (columns), with 2 workers left over, minimising the total cost",
    });
  });

  it("rules out a blank pair, or one that --missing marks", async () => {
    const blank = await read(csv(named).replace(",2,", ",,"), { as });
    expect([blank.data.costs[1], blank.warnings]).toEqual([100, [expect.stringContaining("any value above 50")]]);
    expect((await read(csv(named).replace(",2,", ",-1,"), { as, missing: -1 })).data).toEqual(blank.data);
  });

  it("is pointed to from other readings", async () => {
    const square = csv(named.map((row) => row.slice(0, 4)));
    expect((await read(square, { as: "atsp" })).warnings).toEqual([expect.stringContaining("--as assignment")]);
    for (const text of [square, csv(named)])
      for (const options of [{}, { as: "tsp" }]) await expect(read(text, options)).rejects.toThrow("--as assignment");
  });

  it("is not suspected of distances under R's header", async () => {
    const rows = labelled(ROADS).with(0, ["", "V1", "V2", "V3", "V4", "V5"]);
    expect((await read(csv(rows))).warnings).toEqual([]);
  });
});
