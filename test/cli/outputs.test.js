import { spawnSync } from "node:child_process";
import {
  chmodSync,
  closeSync,
  existsSync,
  linkSync,
  lstatSync,
  mkdirSync,
  openSync,
  readFileSync,
  statSync,
  symlinkSync,
} from "node:fs";
import { describe, expect, it } from "vitest";
import { COMMANDS } from "../../src/cli/commands/index.js";
import { parseArguments } from "../../src/cli/parser.js";
import { checkOutputs, checkWritable, writeAtomically } from "../../src/support/files.js";
import { CLI, workspace } from "../support/cli.js";

const { folder, output, path, refusal, write } = workspace();

describe("an output path", () => {
  it.each(["new/", "new/.", "new/..", "x".repeat(300), "plain/below"])("is refused early: %.20s", (name) => {
    write("plain", "");
    expect(() => checkWritable(`${folder}/${name}`)).toThrow(/Cannot write .* Give/);
  });

  it("may not be another output, nor its folder", () => {
    expect(() => checkOutputs([path("a"), `${folder}/./a`], [])).toThrow(/another output/);
    expect(() => checkOutputs([path("b"), path("b/c")], [])).toThrow(/is a folder/);
  });

  it("may not be an input under another name", () => {
    linkSync(write("input", "data"), path("alias"));
    expect(() => checkWritable(path("alias"), [path("input")])).toThrow(/also an input/);
    write("p.txt", "0 1 2");
    expect(refusal("distance", "@p.txt", "2 1 0", "--out", "p.txt")).toMatch(/also an input/);
  });

  it("gets its folder only when it is written", () => {
    const job = ["fdc", "random:qap", "--n", 5, "--out", "x/y/z.json", "--checkpoint", "u/v/w"];
    output(...job, "--dry-run");
    expect(["x", "u"].map((name) => existsSync(path(name)))).toEqual([false, false]);
    output(...job);
    expect(["x/y/z.json", "u/v/w"].map((name) => existsSync(path(name)))).toEqual([true, true]);
  });

  it.skipIf(process.platform === "win32")("must be a regular file to hold a checkpoint", () => {
    expect(refusal("fdc", "paper:qap", "--checkpoint", "/dev/null")).toMatch(/not a regular file/);
  });

  it("is checked for each network", () => {
    mkdirSync(path("networks/reversal.graphml"), { recursive: true });
    expect(refusal("analyze", "paper:qap", "--graphml", "networks")).toMatch(/reversal.graphml: it is a folder/);
  });
});

describe.skipIf(process.platform === "win32")("writing", () => {
  it.each([0o600, 0o775])("keeps a replaced file's mode %i", (mode) => {
    chmodSync(write("kept", "old"), mode);
    writeAtomically(path("kept"), "new");
    expect([statSync(path("kept")).mode & 0o777, readFileSync(path("kept"), "utf8")]).toEqual([mode, "new"]);
  });

  it("follows a link to a file that is not there yet", () => {
    symlinkSync("later", path("link"));
    writeAtomically(path("link"), "new");
    expect([lstatSync(path("link")).isSymbolicLink(), readFileSync(path("later"), "utf8")]).toEqual([true, "new"]);
  });

  it("adds to the log that standard output is appended to", () => {
    const log = openSync(write("log", "earlier\n"), "a");
    spawnSync(process.execPath, [CLI, "eval", "paper:qap", "--out", "/dev/stdout"], {
      stdio: ["ignore", log, "ignore"],
    });
    closeSync(log);
    expect(readFileSync(path("log"), "utf8")).toMatch(/^earlier\n\{\n +"schemaVersion"[^]*\n\}\n[^]*Objective/);
  });
});

it("reads every switch that is spelled with a value, or refuses it", async () => {
  const switches = COMMANDS.flatMap(({ name, flags, takes }) =>
    Object.keys(flags)
      .filter((flag) => flags[flag].type === "boolean")
      .map((flag) => ({ flag, line: [name, ...Array(takes[0]).fill("x")] })),
  );
  expect(switches.length).toBeGreaterThan(20);
  for (const { flag, line } of switches) {
    const read = async (value) => (await parseArguments(COMMANDS, [...line, `--${flag}=${value}`])).flags[flag];
    expect(await Promise.all(["yes", "1", "TRUE", "no", "0"].map(read))).toEqual([true, true, true, false, false]);
    await expect(read("maybe")).rejects.toThrow(`--${flag} is "maybe"`);
  }
});
