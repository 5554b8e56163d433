import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { saveSolution } from "../../src/cli/solution-out.js";
import { analyze, evaluate, experiment, fdc, formatResults, loadResults, tsp } from "../../src/index.js";
import { instanceCharts } from "../../src/output/report/charts/instance.js";
import { resolveProblem } from "../../src/readers/resolve.js";
import { workspace } from "../support/cli.js";
import { blocks } from "../support/manual.js";

const { output, path, write } = workspace();
const read = (text, options, selector = "") => evaluate(write("problem.txt", text) + selector, options);
const QUICK = { operators: ["swap"], threads: 1 };
const DEGREE = (6371.0088 * Math.PI) / 180;

describe("latitude and longitude", () => {
  // 45.5 N and 10.25 S, both at 100.5 W.
  it.each([
    "name,latitude,longitude\na,45.5,-100.5\nb,-10.25,-100.5",
    "LNG\tLAT\n-100.5\t45.5\n-100.5\t-10.25",
    "Places by latitude and longitude\n\nOrt;Längengrad;Breitengrad\na;-100,5;45,500\nb;-100,5;-10,250",
    "id,pickupLat,pickupLon,long name\n1,45.5,259.5,a\n2,−10.25,259.5,b",
    "город,Широта,Долгота\na,45.5,-100.5\nb,-10.25,-100.5",
    "x (longitude),y (latitude)\n-100.5,45.5\n-100.5,-10.25",
    'name,latlng\na,"(45.5, -100.5)"\nb,"-10.25,-100.5"',
    "name;Lon/Lat\na;-100,5 45,5\nb;-100,5 / -10,25",
    "name,lat,lon\na,45°30'00\"N,100°30'0\"W\nb,S 10° 15′,100.5° W",
    "name,place\na,45°30'N 100°30'W\nb,10.25S 100.5W",
    "a 100.5W 45.5N\nb 100.5W 10.25S",
    "# lat lon\n4.55e+01 -1.005e+02\n-1.025e+01 -1.005e+02",
  ])("reads %j", async (text) => {
    const { value, warnings } = await read(text);
    expect(value).toBeCloseTo(2 * 55.75 * DEGREE, 8);
    expect(warnings).toEqual([]);
  });

  it.each([
    ["lat,lon\n1,2\n100.5,45", /line 3.*latitude "100.5" is beyond 90.*--as plane/],
    ["lat,lon\n1,2\n10.5E,45", /line 3.*stands where a latitude is due/],
    ["lat,lon\n1,2\n10,45.2 O", /east.*or west/],
    ["lat,lon\n1,2\n-10.5S,45", /both a sign and a hemisphere/],
    ["lat,lon\n1,2\n10°75',45", /60 or more minutes/],
    ["lat,lon\n1,2\n3,", /line 3.*missing/],
    ["from_lat,from_lon,to_lat,to_lon\n1,2,3,4\n5,6,7,8", /more than one place/],
  ])("refuses %j", (text, message) => expect(read(text)).rejects.toThrow(message));

  it.each([
    ["name,lat,lon\na,1,2\nb,4,600", [2, 1, 600, 4]],
    ["name,Latitude (deg),Longitude (deg)\na,1,2\nb,4,6", [1, 2, 4, 6]],
    ["job,cut,sew\na,1,2\nb,4,6", [1, 2, 4, 6]],
  ])("gives, with --as plane, the data that 0.1.0 made of %j", async (text, coordinates) => {
    const { data } = await resolveProblem(write("flat.csv", text), { as: "plane" });
    const points = { dimensions: 2, coordinates: Float64Array.from(coordinates) };
    expect(JSON.stringify(data)).toBe(JSON.stringify({ type: "tour-points", n: 2, points, metric: "UNROUNDED" }));
  });

  it("names the other columns, and warns of windows and demands", async () => {
    const { reading, warnings } = await read("name,x,y,Demand,twStart,colour\na,0,0,1,8:00,red\nb,3,4,2,9:00,red");
    expect(reading).toMatch(/ignoring the columns "Demand", "twStart" and "colour"$/);
    expect(warnings).toEqual([expect.stringMatching(/"Demand" and "twStart" may hold time windows or demands/)]);
  });

  it.each([
    ["GEO", "47.59 8.30,47.10 -8.59,46.00 7.00"],
    ["GEO", "47.59 8.30,47.10 -8.60,46.00 7.00", /city 2's -8.6 would have 60 minutes/],
    ["EUC_2D", "47.5 8.3,47.1 8.6,46.9 7.9", /short edges are distorted/],
    ["EUC_2D", "475 83,471 86,469 79"],
    ["EUC_2D", "0 0,0 1,1 2,1 3,0 2"],
  ])("judges TSPLIB's %s of %s", async (type, cities, ...expected) => {
    const lines = cities.split(",").map((city, i) => `${i + 1} ${city}`);
    const { warnings } = await read(
      `DIMENSION: ${lines.length}\nEDGE_WEIGHT_TYPE: ${type}\nNODE_COORD_SECTION\n${lines.join("\n")}`,
    );
    expect(warnings).toEqual(expected.map((warning) => expect.stringMatching(warning)));
  });
});

describe("lists", () => {
  // In each, the identity is 1 + 20 + 300 + 4000.
  it.each([
    ["from,to,distance\na,b,1\nb,c,20\nc,d,300\nd,a,4000\na,c,5\nb,d,6"],
    ["km;Nach;Von\n1;b;a\n20;c;b\n300;d;c\n4000;a;d\n0;a;a\n1;a;b"],
    [",Origin ID,Destination ID,cost,road\n0,a,b,1,x\n1,b,c,20,y\n2,c,d,300,z\n3,d,a,4000,z\n4,a,c,NA,z"],
    ["9 10 300\n2 9 20\n1 2 1\n1 10 4000"],
    ["source,target,km,minutes\na,b,7,1\nb,c,7,20\nc,d,7,300\nd,a,7,4000", "#Minutes"],
    ["[[0,1,5,4000],[1,0,20,6],[5,20,0,300],[4000,6,300,0]]"],
    [
      "[[   0.    1.   inf 4000.]\n [   1.    0.   20.    6.]\n [  inf   20.    0.  300.]\n [4.e+03    6.  300.    0.]]",
    ],
    ["array([[0, 1, 5, 4000],\n [1, 0, 20, 6],\n [5, 20, 0, 300],\n [4000, 6, 300, 0]], dtype=int32)"],
    [
      "data['d'] = [\n # a's row\n [None, np.int64(1), float('inf'), 4000],\n (1, 0, 20, 6), [np.inf, 20, 0, 300], [4000, 6, 300, 0],\n]",
    ],
    ["long[][] d = {{0, 1, 5, 4000}, {1, 0, 20, 6}, {5, 20, 0, 300}, {4000L, 6, 300, 0}};"],
    ['{"at": [[1,2],[3,4],[5,6],[7,8]], "d": [[0,1,null,4000],[1,0,20,6],[null,20,0,300],[4000,6,300,0]]}'],
    ['{"km": [[0,1],[1,0]], "s": [[0,1,5,4000],[1,0,20,6],[5,20,0,300],[4000,6,300,0]]}', "#s"],
  ])("reads %j", async (text, selector) => {
    expect((await read(text, { as: "tsp" }, selector)).value).toBe(4321);
  });

  it.each([
    ["from,to,d\na,b,1\nb,a,2", "tsp", /line 3.*another distance on line 2.*--as atsp/],
    ["from,to,d\na,b,1\nb,c,2", undefined, /--as tsp.*--as atsp.*lcs:/],
    ["from,to,km,min\na,b,1,2\nb,c,2,3", "tsp", /distance=km or .*distance=min/],
    ['{"km": [[0,1],[1,0]], "s": [[0,2],[2,0]]}', "tsp", /2 tables.*#km.*#s/],
    ["[[0, 1, ..., 3],\n[1, 0, ..., 2]]", "tsp", /NumPy left entries out/],
    ["[[0, 1, 2],\n[1, 0, 2],\n[2, 2", "tsp", /line 3.*not closed/],
    ["[[0, 1, 2], [1, 0], [2, 2, 0]]", "tsp", /row 2 has 2 entries/],
    ["[[0, 1], [null, 0]]", "lop", /only a tour can have missing edges/],
    [`[[${"1,".repeat(5001)}`, "tsp", /at most 5,000/],
    ['{"schemaVersion": 1, "results": [{"rows": [[0,1],[1,0]]}]}', "tsp", /permscape report/],
  ])("refuses case %#", (text, as, message) => expect(read(text, { as })).rejects.toThrow(message));

  it.each(["x,y,z\n0,0,1\n0,3,1\n3,3,1\n3,0,1", "x,y,from,to\n0,0,8,9\n0,3,9,8\n3,3,8,9\n3,0,8,9"])(
    "leaves %j to be coordinates",
    async (text) => expect((await read(text)).value).toBe(12),
  );

  it("takes labels from beside a matrix, and names the other keys", async () => {
    const text = '{"code": "Ok", "names": ["a", "K\\u00f6ln", "c"], "d": [[0,1,2],[3,0,4],[5,6,0]]}';
    const { reading, value } = await read(text, { as: "atsp", open: true, start: "Köln" });
    expect([reading, value]).toEqual([
      expect.stringMatching(/from "Köln" \(city 2\), and ignoring the key "code"$/),
      5,
    ]);
  });
});

describe("missing edges", () => {
  // Its only tour of real edges is 0 1 3 2, and each city's longest edges add up to 26.
  const ring = (none) => `0 3 5 ${none}\n3 0 ${none} 7\n5 ${none} 0 6\n${none} 7 6 0`;
  const STAR = "from,to,d\nhub,a,1\nhub,b,2\nhub,c,3";

  it.each([
    [ring("inf")],
    [ring(-1), -1],
    [`4\n${ring("NA")}`],
    [`4\n${ring(0)}`, 0],
    [ring(999).replaceAll(" ", "\n"), 999],
    [`DIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n3 5 -1 -1 7 6`, -1],
  ])("cost a stated penalty in %j", async (text, missing) => {
    const [real, broken] = [
      await read(text, { as: "tsp", missing, solution: [0, 1, 3, 2] }),
      await read(text, { as: "tsp", missing }),
    ];
    expect([real.value, broken.value]).toEqual([21, 3 + 6 + 2 * 30]);
    expect(real.reading).toContain("2 missing edges at a penalty of 30");
    expect(real.warnings).toEqual([expect.stringContaining("describe feasibility")]);
    expect(broken.warnings[1]).toContain("uses a missing edge");
  });

  it.each([
    [ring(-1), {}, /--missing=-1/],
    [ring(0), {}, /--missing=0/],
    ["0 0 0\n1 0 0\n2 3 0", { as: "atsp" }, /upper triangle is all zeros/],
    [
      "from,to,d\nUlm,b,1\nb,c,2\nc,ulm.,3\nUlm,c,1\nb,ulm.,1\nUlm,ulm.,1",
      {},
      /"Ulm" and "ulm." are read as two cities/,
    ],
    [ring(9), { missing: -1 }, /--missing=-1 has no effect/],
  ])("are suspected in %j", async (text, options, warning) => {
    expect((await read(text, { as: "tsp", ...options })).warnings).toEqual([expect.stringMatching(warning)]);
  });

  it("are not suspected where two stops share an address", async () => {
    expect((await read("0 0 5 5\n0 0 5 5\n5 5 0 0\n5 5 0 0", { as: "tsp" })).warnings).toEqual([]);
  });

  it("are reported where the best solution uses one, and only there", async () => {
    const warningsOn = async (text) => {
      const [file, options] = [write("legs.txt", text), { ...QUICK, as: "tsp", evaluations: 100, runs: 2 }];
      const results = [await fdc(file, options), await analyze(file, options), (await experiment(file, options))[0]];
      return results.map(
        ({ warnings }) => warnings.filter((warning) => warning.includes("uses a missing edge")).length,
      );
    };
    expect([await warningsOn(STAR), await warningsOn(ring("NA"))]).toEqual([
      [1, 1, 1],
      [0, 0, 0],
    ]);
  });
});

describe("solutions", () => {
  const TOWNS = 'name,x,y\nUlm,0,0\nNew York,3,0\n"Bonn, Rhein",3,4\nJena,0,4';
  const solved = async (text, options, problem = TOWNS) =>
    (await read(problem, { ...options, solution: write("solution.txt", text) })).solution;

  it.each([
    "4 4\n2 0 5\n0 1 3\n1 3 5\n3 2 3",
    "[(2, 0), (1, 3), (0, 1), (3, 2)]",
    "Objective: 16 miles\nRoute for vehicle 0:\n 2 Load(0) -> 0 Load(1) ->\n 1 Load(2) -> 3 Load(3) -> 2 Load(3)\nDistance: 16m",
    "Route: 3 → 1 → 2 → 4",
    "Bonn, Rhein -> ulm -> New York -> Jena -> Bonn, Rhein",
    "tour = np.array([2, 0,\n  1, 3], dtype=np.int64)",
    "[np.int64(2), np.int64(0), np.int64(1), np.int64(3), np.int64(2)]",
    "Best tour: [2 0 1 3]",
    "[1] 3 1 2 4",
    "Town\nBonn, Rhein\nUlm\nNew York\nJena",
    "1. Bonn, Rhein\n2. Ulm\n3. New York\n4. Jena",
    "['Bonn, Rhein', 'Ulm', 'New York', 'Jena']",
    '"Bonn, Rhein",Ulm,New York,Jena',
    "position;number;label\n4;4;Jena\n1;3;Bonn, Rhein\n2;1;Ulm\n3;2;New York",
  ])("reads %j", async (text) => expect(await solved(text)).toEqual([2, 0, 1, 3]));

  it.each([
    "3 4 1 2",
    "2 3 0 1",
    "Bonn, Rhein -> Jena -> Ulm -> New York",
    "Jena\nUlm",
    "4 1",
    "3 0",
    "1 0",
    "2 3 5\n3 0 4\n0 1 3",
  ])("reads %j as a route between fixed ends", async (text) =>
    expect(await solved(text, { start: "3", end: "New York" })).toEqual([1, 0]),
  );

  it.each([
    ["Ulm\nJena\nNew Yrok\nBonn, Rhein", {}, /"New Yrok" is no label.*Did you mean New York/],
    ["Ulm\nJena\nUlm\nNew York", {}, /"Ulm" is listed twice/],
    ["0 -> 1 -> 0\n0 -> 2 -> 3 -> 0", {}, /2 routes/],
    ["1 2 3 4 1", { open: true }, /returns to its start/],
    ["1 2 3 4", { open: true, start: "Jena" }, /does not start at "Jena"/],
  ])("refuses %j", (text, options, message) => expect(solved(text, options)).rejects.toThrow(message));

  it("tells numbers that are labels from places in the file", async () => {
    const table = (ids) => `id,x,y\n${ids.map((id, i) => `${id},${i},${i * i}`).join("\n")}`;
    expect(await solved("30 10 20", {}, table([20, 30, 10]))).toEqual([1, 2, 0]);
    expect(await solved("label\n3\n1\n2", {}, table([2, 3, 1]))).toEqual([1, 2, 0]);
    const { solution, warnings } = await read(table([2, 3, 1]), { solution: write("solution.txt", "3 1 2") });
    expect([solution, warnings]).toEqual([[2, 0, 1], [expect.stringContaining("if they are its labels")]]);
  });

  it.each([{}, { open: true, start: 3 }, { start: 5, end: 0 }, { start: 2, end: 2 }])(
    "are saved so that they read back, whatever the labels, with %o",
    async (ends) => {
      const labels = ['a, "b"', "x -> y", "3", "3", "=1+1", "Köln\n1,2", ""];
      const problem = tsp(
        labels.map((_, i) => labels.map((__, j) => (7 * i + 3 * j * j + i * j) % 11)),
        { labels, ...ends },
      );
      const result = await fdc(problem, QUICK);
      saveSolution(path("best.csv"), [result]);
      expect(readFileSync(path("best.csv"), "utf8")).toContain(",'=1+1\n");
      const { solution, warnings } = await evaluate(problem, { solution: path("best.csv") });
      expect([solution, warnings]).toEqual([result.solution, []]);
    },
  );

  it("are printed and drawn with their labels and fixed ends, from a stored result too", async () => {
    const file = write("line.csv", "name,lat,lon\nc,60,-179\na,60,177\nd,60,-177\nb,61,179");
    const fresh = await analyze(file, { ...QUICK, evaluations: 100, runs: 2, open: true, start: "d" });
    const [result] = await loadResults(write("stored.json", formatResults([fresh], "json")));
    expect(formatResults([result], "table")).toContain("Best solution: d -> c -> b -> a");
    const [{ data, spec }] = instanceCharts(result);
    expect(data.map(({ city, x }) => `${city} ${x}`)).toEqual(["d 183", "c 181", "b 179", "a 177"]);
    // At 60 degrees north, a degree east is half as long as one north.
    const [east, north] = ["x", "y"]
      .map((axis) => spec.layer[0].encoding[axis].scale.domain)
      .map(([low, high]) => high - low);
    expect(spec.width / east / (spec.height / north)).toBeCloseTo(0.49, 1);
  });
});

describe("the manual's page", () => {
  const PAGE = "docs/routes.md";
  const [towns, legs] = blocks(PAGE, "csv");
  write("towns.csv", towns);
  write("legs.csv", legs);

  it.each(
    blocks(PAGE, "sh").flatMap((code) =>
      Array.from(code.matchAll(/^permscape (.*?) +# (.*)$/gm), (match) => match.slice(1)),
    ),
  )("runs %s, which gives %s", async (line, figure) => {
    const words = line.split(" ");
    // Starting the command is slow, so that is left to the lines that need it.
    const flags = Array.from(line.matchAll(/--(\w+)(?: (\w+))?/g), ([, flag, given]) => [flag, given ?? true]);
    const { optimum, value } = line.includes("--solution")
      ? JSON.parse(output(...words, "--json")).results[0]
      : await fdc(path(words[1]), { ...QUICK, ...Object.fromEntries(flags) });
    expect(optimum ?? value).toBeCloseTo(Number(figure), 2);
  });
});
