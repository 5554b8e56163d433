// What exists for Windows' sake and can be tried anywhere. test/system/wine.test.js tries the rest.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, it } from "vitest";
import { expanded, withPaths } from "../../src/cli/file-words.js";
import { windowsWord } from "../../src/support/shell.js";
import { isBarredOnWindows } from "../../src/support/windows-files.js";
import { itOnUnix, workspace } from "../support/cli.js";

const { folder, output, path, refusal, write } = workspace();
for (const name of ["b1.csv", "a1.csv", "a22.csv", ".a3.csv", "~$a1.csv", "a1xcsv", "d(1)/a.csv"]) write(name, "");

it.each([
  ["*.csv", ["a1.csv", "a22.csv", "b1.csv"]],
  ["?1.csv#Sheet 1", ["a1.csv#Sheet 1", "b1.csv#Sheet 1"]],
  ["d(?)/*", ["d(1)/a.csv"]],
  ["a1.csv#Why?", ["a1.csv#Why?"]],
])("expands %s", (pattern, names) => {
  expect(expanded(`${folder}/${pattern}`)).toEqual(names.map((name) => `${folder}/${name}`));
});

itOnUnix("takes a file whose own name holds * before what the name matches", () => {
  write("own/a.txt", "");
  expect(expanded(write("own/*.txt", ""))).toEqual([path("own/*.txt")]);
});

it("leaves a command alone, merges by a pattern, and refuses one that matches nothing", () => {
  expect(expanded("exec:score *.txt")).toEqual(["exec:score *.txt"]);
  const job = ["fdc", "random:qap", "--n", 5];
  for (const i of [1, 2]) output(...job, "--shard", `${i}/2`, "--out", `shard-${i}.json`);
  output("merge", "shard-*.json", "--out", "merged.json");
  expect(readFileSync(path("merged.json"), "utf8")).toBe(output(...job, "--json"));
  expect(refusal("merge", "part-*.json")).toMatch(/No file matches part-\*\.json/);
});

it("takes file URLs, in pairs and with a sheet too", () => {
  const [a, b] = [path("a #1.xlsx"), path("b.csv")];
  expect(withPaths(`qap:${pathToFileURL(a).href}#My sheet,${pathToFileURL(b).href}`)).toBe(`qap:${a}#My sheet,${b}`);
});

it.each([
  ["C:\\data\\a.xlsx#2", "C:\\data\\a.xlsx#2"],
  ["x=a,y=b", '"x=a,y=b"'],
  ["@p.txt", '"@p.txt"'],
  ["it's R&D, 5% ($)", `"it's R&D, 5% ($)"`],
  ['exec:"a b" c', '"exec:""a b"" c"'],
  ["it's $HOME", "'it''s $HOME'"],
  ["$x&%y%", "('$x'+[char]38+''+[char]37+'y'+[char]37+'')"],
])("quotes %s for Windows", (word, quoted) => expect(windowsWord(word)).toBe(quoted));

it("knows the names that Windows bars", () => {
  const names = ["C:\\a\\b.csv", "\\\\host\\share\\console.csv", "run 12:30.csv", "a\\aux", "why?.csv"];
  expect(names.map(isBarredOnWindows)).toEqual([false, false, true, true, true]);
});
