// Files that open with their sizes, and the job shops that look like them.
import { describe, expect, it } from "vitest";
import { SIZED } from "../../src/readers/formats/sized.js";
import { Source } from "../../src/readers/text/source.js";
import { resolveProblem } from "../../src/readers/resolve.js";
import { workspace } from "../support/cli.js";

const { write } = workspace();
const read = (text, options, name = "a.txt") => resolveProblem(write(name, text), options);
const lines = (rows) => rows.map((row) => row.join(" ")).join("\n");
const square = (n) =>
  Array.from({ length: n }, (_, i) => Array.from({ length: n }, (__, j) => (i === j ? 0 : 2 ** i + 2 ** j + 10)));
const TRIANGLES = {
  lower: (row, i) => row.slice(0, i),
  "lower, with diagonal": (row, i) => row.slice(0, i + 1),
  upper: (row, i) => row.slice(i + 1),
  "upper, with diagonal": (row, i) => row.slice(i),
};

describe("a count and a triangle", () => {
  it.each(Object.entries(TRIANGLES))("is a symmetric matrix: %s", async (name, cut) => {
    for (let n = 3; n <= 9; n++) {
      const rows = square(n).map(cut);
      const wrapped = rows.flatMap((row) => [row.slice(0, 4), row.slice(4)]);
      for (const layout of [rows, wrapped, ...(name.includes("diagonal") ? [[rows.flat()]] : [])]) {
        const { data, warnings } = await read(`${n}\n${lines(layout)}`, { as: "tsp" });
        expect([Array.from(data.matrix), warnings]).toEqual([square(n).flat(), []]);
      }
      await expect(read(`${n}\n${lines(rows)}`)).rejects.toThrow(/one triangle.*--as tsp/);
    }
  });

  it("is refused where nothing tells its side", async () => {
    for (const gap of [" ", "\n"])
      await expect(read(`4\n${[1, 2, 3, 4, 5, 6].join(gap)}`, { as: "tsp" })).rejects.toThrow(/lower or the upper/);
  });

  it("warns where the count may be that of the rows", async () => {
    const { warnings } = await read(`4\n${lines(square(5).map(TRIANGLES.lower))}`, { as: "tsp" });
    expect(warnings).toEqual([expect.stringContaining("make the count 5")]);
  });

  it("is neither counted coordinates nor a matrix that is cut short", async () => {
    expect((await read("5\n0 0\n1 5\n2 7\n9 4\n3 3")).data.type).toBe("tour-points");
    await expect(read(`5\n${lines(square(5).slice(0, 3))}`, { as: "tsp" })).rejects.toThrow(/needs 25 numbers/);
  });
});

describe("two sizes and a matrix", () => {
  const TIMES = "5 9 8\n9 3 10\n9 4 5\n4 8 8";

  it("needs --as, and each that is offered reads it", async () => {
    const text = `4 4\n${lines(square(4))}`;
    await expect(read(text)).rejects.toThrow(
      /4 by 4.*--as tsp, --as atsp, --as lop, --as assignment, or --as flowshop/,
    );
    for (const as of ["tsp", "atsp", "lop", "assignment", "flowshop"]) {
      const { data } = await read(text, { as, ...(as === "flowshop" && { rows: "jobs" }) });
      expect(Array.from(data.matrix ?? data.costs ?? data.timesByJob)).toEqual(square(4).flat());
    }
  });

  it("may be oblong, with rows of either kind", async () => {
    await expect(read(`4 3\n${TIMES}`)).rejects.toThrow(/4 by 3. Say what it is with --as assignment/);
    await expect(read(`4 3\n${TIMES}`, { as: "tsp" })).rejects.toThrow(/cannot be read --as tsp/);
    const sized = (text, options) => SIZED.read({ source: new Source("a", text), options }).content;
    for (const text of [`4 3\n${TIMES}`, `3 4\n${TIMES}`, `4 3\n${TIMES.replaceAll("\n", " ")}`]) {
      expect(sized(text, { as: "assignment" })).toMatchObject({ workers: 4, tasks: 3 });
      const [byJob, byMachine] = ["jobs", "machines"].map((rows) => sized(text, { as: "flowshop", rows }));
      expect([byJob.n, ...byJob.timesByJob.slice(0, 4)]).toEqual([4, 5, 9, 8, 9]);
      expect([byMachine.n, ...byMachine.timesByJob.slice(0, 4)]).toEqual([3, 5, 9, 9, 4]);
    }
  });

  it("leaves Taillard's rows and a QAP with its optimum as they are", async () => {
    expect(await read(`3 4\n${TIMES}`)).toMatchObject({ n: 3, format: "Taillard flow shop" });
    for (const optimum of [4, 8, 500])
      expect((await read(`4 ${optimum}\n${lines([...square(4), ...square(4)])}`)).format).toBe("QAPLIB");
  });

  it("is read under Taillard's heading with the flags that its refusal gives", async () => {
    const text = `number of jobs, number of machines\n4 3\nprocessing times :\n${TIMES}`;
    await expect(read(text)).rejects.toThrow(/--as flowshop --rows jobs/);
    const { data, warnings } = await read(text, { as: "flowshop", rows: "jobs" });
    expect([data.timesByJob.join(" "), warnings]).toEqual([TIMES.replaceAll("\n", " "), []]);
  });
});

describe("a job shop is refused by name", () => {
  const PAIRS = "0 5 1 9 2 8\n2 9 0 3 1 10\n1 9 2 4 0 5\n0 4 2 8 1 8";
  const BLOCKS = "Times\n5 9 8\n9 3 10\n9 4 5\n4 8 8\nMachines\n1 2 3\n3 1 2\n2 3 1\n1 3 2";

  it.each([
    `4 3\n${PAIRS}`,
    `#++++\n# instance x\n#++++\n# 4 jobs, 3 machines\n4 3\n# machine, time\n${PAIRS}`,
    `A shop of jobs and machines (4x3)\n4 3\nmachine time machine time machine time\n${PAIRS}`,
    `4 3 55\n${PAIRS}`,
    "3 3\n1 5 2 9 3 8\n3 9 1 3 2 10\n2 9 3 4 1 5",
    "3 3\n0 5 1 9 0 8 2 4 -1 -1\n2 9 0 3 -1 -1\n1 9 2 4 0 5 -1 -1",
    "3 3\n2 1 5 0 9\n3 2 9 0 3 1 4\n1 1 9",
    `4 3 840612802 398197754 40 38\n${BLOCKS}`,
    `jobs: 4, machines: 3\n${BLOCKS}`,
    BLOCKS,
    "2 3 1.5\n2 2 1 5 3 4 1 2 7\n3 1 1 6 2 2 3 3 8 1 3 2",
    "2 3\n2 2 0 5 2 4 1 1 7\n3 1 0 6 2 1 3 2 8 1 2 2",
  ])("%j", async (text) => {
    for (const options of [{}, { as: "flowshop" }])
      await expect(read(text, options)).rejects.toThrow(/this is a job shop/);
  });

  it("but not a flow shop with one slip, nor one whose orders are all the same", async () => {
    await expect(read("3 3\n0 5 1 9 2 8\n0 9 1 3 1 10\n0 9 1 4 2 5")).rejects.toThrow(/names machine 1 where 2 is due/);
    const text = "2 3\n5 9 8\n9 3 10\n2 1 3\n2 1 3";
    await expect(read(text)).rejects.toThrow(/--as flowshop --rows jobs/);
    expect((await read(text, { as: "flowshop", rows: "jobs" })).data.timesByJob.join()).toBe("5,9,8,9,3,10");
  });
});

it("a whole table under a size is shown as what it is", () => {
  const source = new Source("a", "4 3\n1 2 5 7 1\n2 3 6 7 1\n3 4 7 7 1");
  expect(() => SIZED.read({ source, options: {} })).toThrow(/3 rows of 5 numbers.*--range 2:4/);
});

it.each([
  "Town,East,North\nA,1,2\nB,3,4\nC,5,9\n9,15",
  "Job,Time\nA,4\nB,5\n9",
  "A,1,2\n3,4\nC,5,9\nD,7,7",
  "A 0 1 2\nB 1 0 3\nC 2 3 0\n\n12\n5 6",
  "4\nA;1;2\nB;3;4\nC;5;9",
])("bare numbers among labelled rows are no size: %j", (text) => {
  const source = new Source("a.csv", text);
  expect([SIZED.read({ source, options: {} }), source.assumptions]).toEqual([undefined, []]);
});
