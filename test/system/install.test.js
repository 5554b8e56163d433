import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, statSync } from "node:fs";
import { basename, join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { filesIn } from "../../scripts/digest.js";
import { ROOT, workspace } from "../support/cli.js";
import { blocks, PAGES } from "../support/manual.js";

const { path, write } = workspace();

// Settings that npm passes to its scripts would point the inner npm back at this checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package_|lifecycle_|config_local_prefix)/.test(name)),
);
const shell = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: ["ignore", "pipe", "pipe"] });

function tarball() {
  const packed = shell(ROOT, "npm", "pack", "--json", "--pack-destination", path("."));
  const [{ filename, files }] = JSON.parse(packed.slice(packed.indexOf("[")));
  expect(
    files
      .map((file) => file.path)
      .filter((file) => !/^(dist\/.*\.(js|js\.map|d\.ts|wasm|css|py)|docs\/.*\.md)$/.test(file))
      .toSorted(),
  ).toEqual([
    "CITATION.cff",
    "LICENSE",
    "README.md",
    "analyses/orders.csv",
    "analyses/towns.csv",
    "package.json",
    "reports/figures/convergence-towns-csv.svg",
  ]);
  const built = filesIn(join(ROOT, "dist")).map((file) => relative(ROOT, file).replaceAll("\\", "/"));
  const shipped = new Set(files.map((file) => file.path));
  expect(built.filter((file) => !shipped.has(file))).toEqual(["dist/.digest"]);
  return path(filename);
}

/** A repository of the working tree, so that what is tested is what would be committed. */
function gitUrl() {
  const files = shell(ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const file of files.filter((name) => name && existsSync(join(ROOT, name))))
    cpSync(join(ROOT, file), path(`repository/${file}`));
  for (const command of [
    ["init"],
    ["add", "."],
    ["-c", "user.name=test", "-c", "user.email=test@localhost", "commit", "-m", "Copy"],
  ])
    shell(path("repository"), "git", ...command);
  return `git+${pathToFileURL(path("repository")).href}`;
}

const PROGRAM = `import { fdc, type FdcResult, type Problem } from "permscape";
import { getDistance } from "permscape/core";

const problem: Problem = { n: 7, sense: "min", evaluate: (p) => getDistance("lee").between(p, [0, 1, 2, 3, 4, 5, 6]) };
const result: FdcResult = await fdc(problem, { distances: ["lee"] });
// @ts-expect-error The types are real, so a misspelt option does not compile.
const misspelt = (): unknown => fdc(problem, { operator: "swap" });
// As programs written for 0.1.0 do.
export const casting: Problem[] = [
  { n: 7, sense: "min", evaluate: (p) => (p as Int32Array).subarray(1)[0] + (p as Uint8Array)[0] },
  { n: 7, sense: "min", evaluate: (p) => (p as Float64Array)[0] + (p as number[]).indexOf(0) },
];
console.log(result.fdc["lee"]?.toFixed(6), typeof misspelt);
`;

/** Each example of the manual as JavaScript and as TypeScript, and the programs that pin the types. */
function writeExamples(folder) {
  const examples = PAGES.flatMap((page) =>
    blocks(page, "js").map((code, i) => [`${basename(page, ".md")}-${i}`, code]),
  );
  expect(examples.map(([name]) => name)).toEqual(expect.arrayContaining(["library-1", "plugins-2"]));
  for (const [name, code] of examples) {
    write(`${folder}/${name}.mjs`, code);
    write(`${folder}/${name}.ts`, code.replace(/\/\*\* @type \{(.*)\} \*\/\nexport default/, "export const own: $1 ="));
  }
  for (const file of ["array-methods.ts", "version-1/program.ts", "two-algorithms.ts", "four-algorithms.ts"])
    cpSync(join(ROOT, "test/fixtures", file), path(`${folder}/${basename(file)}`));
  return readdirSync(path(folder)).map((file) => path(`${folder}/${file}`));
}

function compile(cwd, ...args) {
  const tsc = [
    join(ROOT, "node_modules/@typescript/native/bin/tsc"),
    "--strict",
    "--module",
    "nodenext",
    "--target",
    "es2022",
  ];
  const { status, stdout } = spawnSync(process.execPath, [...tsc, ...args], { cwd, encoding: "utf8" });
  return { status, stdout };
}

describe.each([
  ["a tarball", tarball],
  ["a git URL", gitUrl],
])("installed from %s", (name, source) => {
  it("prints the table, writes a report, loads a plug-in, and compiles strict programs and the manual", () => {
    const project = path(name);
    write(`${name}/package.json`, '{ "type": "module", "private": true }');
    write(`${name}/own.mjs`, 'export default { n: 7, sense: "max", evaluate: (p) => p[0] };');
    write(`${name}/program.ts`, PROGRAM);
    shell(project, "npm", "install", "--no-audit", "--no-fund", source());
    const permscape = (...args) => shell(project, join(project, "node_modules/.bin/permscape"), ...args);

    expect(permscape("fdc")).toContain("24 of 24 published values agree");
    expect(JSON.parse(permscape("fdc", "own.mjs", "--json")).results).toMatchObject([{ optimum: 6, optima: 720 }]);
    expect(permscape("calculus")).toContain("28/9");
    permscape("report", "own.mjs", "--operator", "swap", "--evaluations", "1000", "--runs", "4");
    expect(statSync(join(project, "reports/own.html")).size).toBeGreaterThan(100_000);
    const clean = { status: 0, stdout: "" };
    expect(compile(project, "--noEmit", "--allowJs", "--checkJs", ...writeExamples(`${name}/examples`))).toEqual(clean);
    expect(compile(project, "program.ts")).toEqual(clean);
    expect(shell(project, process.execPath, "program.js")).toBe("1.000000 function\n");
  }, 900_000);
});
