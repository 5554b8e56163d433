import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "./support/cli.js";

/** The folders of src/ in the order of the table in docs/architecture.md, which is the rule. */
const LAYERS = readFileSync(`${ROOT}/docs/architecture.md`, "utf8")
  .split("\n## ")[1]
  .split("\n")
  .flatMap((line) =>
    [...(/^\|([^|]*)/.exec(line)?.[1] ?? "").matchAll(/`([^`]+)`/g)].map(([, folder]) => `${folder}/`),
  );

const SOURCES = readdirSync(`${ROOT}/src`, { recursive: true })
  .map((path) => path.replaceAll("\\", "/"))
  .filter((path) => path.endsWith(".ts") && path.includes("/"));

/** What each file imports or exports from, types included. */
const IMPORTS = new Map(
  SOURCES.map((path) => [
    path,
    Array.from(
      readFileSync(`${ROOT}/src/${path}`, "utf8").matchAll(/(?:from |import[ (])"(\.[^"]+?)(?:\.js)?"/g),
      ([, target]) => `${posix.join(posix.dirname(path), target)}.ts`,
    ),
  ]),
);

const layerOf = (path) => LAYERS.findIndex((folder) => path.startsWith(folder));

test("every source file is in a folder that the architecture lists, and every listed folder has files", () => {
  expect(SOURCES.filter((path) => layerOf(path) < 0)).toEqual([]);
  expect(new Set(SOURCES.map(layerOf)).size).toBe(LAYERS.length);
});

test("a folder stands on one floor: the table lists it once, and none of its parts apart from it", () => {
  const folders = new Set(SOURCES.map((path) => `${path.split("/")[0]}/`));
  expect(LAYERS.toSorted()).toEqual([...folders].toSorted());
});

test("a folder imports only from those before it", () => {
  const upwards = [...IMPORTS].flatMap(([path, targets]) =>
    targets.filter((target) => layerOf(target) > layerOf(path)).map((target) => `${path} imports ${target}`),
  );
  expect(upwards).toEqual([]);
});

test("no files import each other in a ring, even for types alone", () => {
  const [rings, visited] = [[], new Set()];
  const visit = (path, trail) => {
    if (trail.includes(path)) rings.push(trail.slice(trail.indexOf(path)));
    if (visited.has(path)) return;
    visited.add(path);
    for (const target of IMPORTS.get(path) ?? []) visit(target, [...trail, path]);
  };
  for (const path of SOURCES) visit(path, []);
  expect(rings).toEqual([]);
});

test("what fdc loads at its start holds no analysis, search or report", () => {
  const loaded = new Set(["cli/main.ts", "cli/session.ts", "cli/long-run.ts", "jobs/fdc-job.ts"]);
  for (const path of loaded) {
    const source = readFileSync(`${ROOT}/src/${path}`, "utf8");
    for (const [, target] of source.matchAll(/^import (?!type )[^;]*? from "(\.[^"]+)\.js";/gm))
      loaded.add(`${posix.join(posix.dirname(path), target)}.ts`);
  }
  expect(loaded).toContain("kernel/block-kernel.ts");
  expect([...loaded].filter((path) => /^(analysis\/|search\/searcher|output\/report\/)/.test(path))).toEqual([]);
});
