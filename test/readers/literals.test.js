// From JSON, source code and what Python prints to cells.
import { describe, expect, it } from "vitest";
import { holdsLiteralTable, tableOfLiterals } from "../../src/readers/literals/literals.js";
import { readsEitherWay } from "../../src/readers/text/numbers.js";
import { Source } from "../../src/readers/text/source.js";

/** The cells as "H" for a header, "L" for labels, and then the rows. */
function read(text, options = {}, selector) {
  const source = new Source("f.json", text);
  expect(holdsLiteralTable(source)).toBe(true);
  const { rows, structure } = tableOfLiterals(source, selector, options);
  expect(rows.map(({ line }) => line)).toEqual(rows.map((_, at) => at + 1));
  const lines = rows.map(({ cells, blanksAfter = 0 }) => cells.join(",") + ",".repeat(blanksAfter));
  const marks = `${structure.hasHeader ? "H" : ""}${structure.hasLabels ? "L" : ""}`;
  return { source, rows, table: `${marks} ${lines.join(" / ")}`.trim() };
}

const D = "[[0,1,2],[3,0,4],[5,6,0]]";
const ROWS = "0,1,2 / 3,0,4 / 5,6,0";
const NAMED = "L a,0,1,2 / b,3,0,4 / c,5,6,0";
const PLACES = "HL name,x,y / a,1,2 / b,3,4 / c,5,6";
const RECORDS = '[{"name":"a","x":1,"y":2},{"y":4,"x":3,"name":"b"},{"name":"c","x":5,"y":6}]';
const LEGS = "[(0,1,5),(0,2,6),(1,2,7),(2,3,8)]";

describe("a matrix", () => {
  it.each([
    D,
    "[[0. 1. 2.]\n [3. 0. 4.]\n [5. 6.e+00 -0.]]",
    `array(${D}, dtype=int32)`,
    `d = np.matrix(${D}, dtype=np.float64)`,
    "[array([0,1,2]), array([3,0,4], dtype=int8), array([np.float64(5.0), np.int64(6), 0])]",
    "int main() { float d[3][3] = {{0,1f,2L}, // it's [a\n {3,0,4}, /* 7 */ {5,6,0},}; return 0; }",
    "Costs (1 of 2\n((0,1,2), # 9\n(3,0,4),(5,6,0))",
    `{"at": [[1,2],[3,4],[5,6]], "note": "[[1,2],[3,4]]", "cars": [{"a":1},{"a":2}], "d": ${D}}`,
    '{"profile": "van", "box": [1,2,3], "d": [0,1,2,3,0,4,5,6,0]}',
    "[0,1,2,3,0,4,5,6,0]",
  ])("is read from %s", (text) => expect(read(text, { as: "atsp" }).table).toBe(ROWS));

  it.each([
    [`{"names": ["a","b","c"], "two": ["p","q"], "d": ${D}}`, NAMED],
    [`{"from": ["a","b","c"], "to": ["p","q","r"], "d": ${D}}`, ROWS],
    ['{"names": ["a","b","c"], "d": [0,1,2,3,0,4,5,6,0]}', NAMED],
    ['{"a": [0,1,2], "b": [3,0,4], "c": [5,6,0]}', NAMED],
    ['[["a",0,1,2],["b",3,0,4],["c",5,6,0]]', NAMED],
    ['[["a","b","c"],[0,1,2],[3,0,4],[5,6,0]]', `H a,b,c / ${ROWS}`],
    ['[["a","b"],["a",0,1],["b",3,0]]', "HL ,a,b / a,0,1 / b,3,0"],
    ['[["to","a","b"],["a",0,1],["b",3,0]]', "HL to,a,b / a,0,1 / b,3,0"],
    ['{"a": {"c": 2, "b": 1}, "b": {"c": 4, "a": 3}}', "HL ,a,b,c / a,,1,2 / b,3,,4 / c,,,"],
    ["{0: {1: 5}, 1: {0: 6}}", "HL ,0,1 / 0,,5 / 1,6,"],
    ['{"columns":["a","b"],"index":["p","q"],"data":[[0,1],[2,0]]}', "HL ,a,b / p,0,1 / q,2,0"],
    [`[[inf, null, None], [NaN, float('inf'), np.inf], ["inf", NA, 1]]`, "inf,inf,inf / inf,inf,inf / inf,inf,1"],
    ["[[0],[1,0],[2,3,0]]", "0,, / 1,0, / 2,3,0"],
    ["[[0,1,2],[0,3],[0]]", "0,1,2 / ,0,3 / ,,0"],
    ["[[],[1],[2,3]]", "0,, / 1,0, / 2,3,0"],
    ["[[1,2,3],[4,5],[6]]", "0,1,2,3 / ,0,4,5 / ,,0,6 / ,,,0"],
    ['{"a": [1,2], "b": [3], "c": []}', "L a,0,1,2 / b,,0,3 / c,,,0"],
  ])("%s", (text, table) => expect(read(text, { as: "tsp" }).table).toBe(table));

  it("writes numbers that read one way, and as the same double", () => {
    const numbers = [1.234, -12.345, 0.1 + 0.2, 1e21, 1.5e-7, 1360, 5e-324, 999.999, 0.125];
    const cells = read(JSON.stringify(numbers)).rows.flatMap((row) => row.cells);
    expect([cells.map(Number), cells.filter(readsEitherWay)]).toEqual([numbers, []]);
  });
});

describe("places, jobs and legs", () => {
  it.each([
    [RECORDS, PLACES],
    [`{"v": 1, "data": {"stops": ${RECORDS}}, "meta": {"n": 3}}`, PLACES],
    [RECORDS.slice(1, -1).replaceAll("},", "}\n"), PLACES],
    ['[{name: "a", pos: [1,2]}, {name: "b", pos: [3,4]}, {name: "c", pos: [5,6]}]', PLACES],
    ['{"n": 3, "name": ["a","b","c"], "x": [1,3,5], "y": [2,4,6]}', PLACES],
    ['{"columns":["name","x","y"],"index":[0,1,2],"data":[["a",1,2],["b",3,4],["c",5,6]]}', PLACES],
    ['{"name":{"0":"a","1":"b","2":"c"},"x":{"0":1,"1":3,"2":5},"y":{"0":2,"1":4,"2":6}}', PLACES],
    ['{"0":{"name":"a","x":1,"y":2},"1":{"name":"b","x":3,"y":4},"2":{"name":"c","x":5,"y":6}}', PLACES],
    ['{"x":{"a":1,"b":3,"c":5},"y":{"a":2,"b":4,"c":6}}', PLACES.replace("name", "")],
    ['{"a":{"x":1,"y":2},"b":{"y":4,"x":3},"c":{"x":5,"y":6}}', PLACES.replace("name", "")],
    ["{'a': (1, 2), 'b': (3, 4), 'c': (5, 6)}", "L a,1,2 / b,3,4 / c,5,6"],
    ["[('a', (1, 2)), ('b', (3, 4)), ('c', (5, 6))]", "L a,1,2 / b,3,4 / c,5,6"],
    ["[(1, 2), (3, 4), (5, 6)]", "1,2 / 3,4 / 5,6"],
    ["x = [1,2,3,4]\ny = [5,6,7,8]", "H x,y / 1,5 / 2,6 / 3,7 / 4,8"],
    ['{"processing_time": [1,2,3], "due": [4,5,6]}', "H processing_time,due / 1,4 / 2,5 / 3,6"],
    ['[{"t": 1}, {"due": 3, "t": 2}]', "H t,due / 1, / 2,3"],
    ['[{"location": {"lat": "1.234", "lng": 2}}, {"location": {"lng": 4, "lat": 3}}]', "H lat,lng / 1.2340,2 / 3,4"],
    ['[{"a": {"v": 1}, "b": {"v": 2}}, {"a": {"v": 3}, "b": {"v": 4}}, {"a": {"v": 5}}]', "H a.v,b.v / 1,2 / 3,4 / 5,"],
    [
      `{"type": "FeatureCollection", "bbox": [1,2,3,4], "features": [${["a", "b"].map((name, at) => `{"geometry": {"type": "Point", "coordinates": [7, 5${at}]}, "properties": {"name": "${name}"}}`).join()}]}`,
      "HL name,lon,lat / a,7,50 / b,7,51",
    ],
    ["[('a','b',5),('b','c',6)]", "a,b,5 / b,c,6"],
    ["{('a','b'): 5, ('b','c'): 6}", "a,b,5 / b,c,6"],
    ["{(0,1): 5, (1,2): 6}", "0,1,5 / 1,2,6"],
    ['[{"from":"a","to":"b","km":5},{"from":"b","to":"c","km":6}]', "H from,to,km / a,b,5 / b,c,6"],
  ])("%s", (text, table) => expect(read(text).table).toBe(table));

  it.each(["tsp", "atsp", "lop", "assignment"])("gives triples under --as %s", (as) => {
    expect(read(`legs = ${LEGS}`, { as }).table).toBe("0,1,5 / 0,2,6 / 1,2,7 / 2,3,8");
  });

  it("keeps workers as rows, and puts the names of jobs where the jobs are", () => {
    expect(read('{"Ann": [1,2,3], "Bo": [4,5,6]}', { as: "assignment" }).table).toBe("L Ann,1,2,3 / Bo,4,5,6");
    const text = '{"jobs": ["a","b","c"], "t": [[1,2,3],[4,5,6]]}';
    expect(read(text, { as: "flowshop", rows: "machines" }).table).toBe("H a,b,c / 1,2,3 / 4,5,6");
    expect(read(`{"m": ["a","b","c"], "t": ${D}}`, { as: "flowshop", rows: "jobs" }).table).toBe(ROWS);
  });

  it("warns where a pair without axes could be degrees", () => {
    const { source } = read('[{"location": [50.7, 7.1]}, {"location": [48.1, 11.6]}]');
    expect(source.warnings).toEqual([expect.stringContaining("--columns lat=x,lon=y")]);
  });
});

describe("the choice of a table", () => {
  const TWO = `{"code": "Ok", "km": [[0,7],[7,0]], "names": ["a","b","c"], "s": ${D}, "at": ${RECORDS}}`;

  it("goes by key, number, outer key or --columns, and says what it left", () => {
    for (const selector of ["S", "2"]) expect(read(TWO, { as: "tsp" }, selector).table).toBe(NAMED);
    expect(read(TWO, {}, "at").table).toBe(PLACES);
    expect(read(TWO, { columns: "lat=x,lon=y" }).table).toBe(PLACES);
    expect(read(`{"p": {"d": [[0,7],[7,0]]}, "q": {"d": ${D}}}`, {}, "q").table).toBe(ROWS);
    const { source } = read(`data["n"] = 3\ndata["d"] = ${D}\nnames = ['a','b','c']`);
    expect(source.ignored).toEqual(['the key "n"']);
    expect(source.assumptions).toEqual(['The numbers are those of "d".', 'The labels are those of "names".']);
  });

  it.each([
    [TWO, /2 tables. Choose from #km \(2 by 2\) and #s \(3 by 3\), as in f.json#km/],
    [`[{"n": 3, "d": ${D}}, {"n": 3, "d": ${D}}]`, /#d \(3 by 3\) and #2 /],
    ['{"km": [0,1,2,3,0,4,5,6,0], "s": [0,1,2,3,0,4,5,6,0]}', /#km .* #s /],
    ['{"km": {"a":{"b":1},"b":{"a":1}}, "s": {"a":{"b":2},"b":{"a":2}}}', /#km .* #s /],
    [`{"km": [[0,1x],[1,0]], "s": ${D}}`, /#km \(damaged\)/],
    [`{"km": [[0,"far"],[1,0]], "s": ${D}}`, /2 tables/],
    ["[[0, 1, ..., 3],\n[1, 0, ..., 2]]", /line 1.*NumPy left entries out/],
    [`{"km": [[?, 1], [1, 0]], "at": ${RECORDS}}`, /#km \(damaged\)/],
    ["[0 1 2 ... 5 6 0]", /NumPy left entries out/],
    ["[[0, 1, 2],\n[1, 0, 2],\n[2, 2", /line 3.*not closed/],
    [RECORDS.slice(0, -1), /not closed/],
    [RECORDS.replace("},", "},null,"), /row 3 has 0 entries/],
    ["[[0, np.sqrt(2)], [1, 0]]", /"np.sqrt\(2" stands where/],
    ["[[0, 1, 2], [1, 0], [2, 2, 0]]", /row 2 has 2 entries/],
    ['{"a": [1,2], "b": [3], "c": [5,6]}', /row 2 \("b"\) has 1 entry/],
    ['{"a": [1,2], "b": null, "c": [5,6], "d": [7,8]}', /\("b"\) has 0 entries/],
    ['{"x": [1,2,3,4], "y": [1,2,3]}', /row 5 has 1 entry/],
    ['[[0, 1], ["far", 0]]', /row 2 holds something else/],
    ["[[0, 1e999], [1, 0]]", /too large/],
    [`[[${"1,".repeat(5001)}`, /at most 5,000/],
  ])("refuses case %#", (text, message) => expect(() => read(text, { as: "tsp" })).toThrow(message));

  it.each([
    "x,y\n1,2\n3,4",
    'name,place\na,"(48.9, 9.9)"\nb,"(47.1, 8.2)"',
    "a;(48.9, 9.9)\nb;(47.1, 8.2)",
    "a\t[1,2,3,4]\nb\t[5,6,7,8]",
    "[1,2]\n[3,4]",
    "[[1,2]]\n0,1\n1,0",
    "sizes = [1,2,3,4]\n0,1\n1,0",
    "Distances [km] (2024)\n0,1\n1,0",
    '{"name": "x", "tags": ["a","b"], "size": {"n": 3}, "limits": {"most": 4}, "tour": [1,2,3]}',
    "[29, 28, 38, 39, 16, 3, 44]",
    "[".repeat(200_000),
    '{"a":'.repeat(100_000),
  ])("finds no table in case %#", (text) => {
    const source = new Source("f", text);
    expect([holdsLiteralTable(source), tableOfLiterals(source, undefined, {})]).toEqual([false, undefined]);
  });

  it("finds a table far into JSON, and after deep nesting", () => {
    expect(read(`{"note": "${"x".repeat(200_000)}", "d": ${D}}`).table).toBe(ROWS);
    expect(read(`{"deep": ${"[".repeat(99_999)}${"]".repeat(99_999)}, "d": ${D}}`).table).toBe(ROWS);
  });
});
