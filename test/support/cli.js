import { spawn, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, expect, it } from "vitest";

export const ROOT = join(import.meta.dirname, "../..");
export const CLI = join(ROOT, "dist/cli/main.js");

export const IS_WINDOWS = process.platform === "win32";

/** For a test that needs a Unix shell, signals or file names. On Windows it is listed as skipped. */
// oxlint-disable-next-line vitest/no-disabled-tests, vitest/expect-expect, vitest/valid-title
export const itOnUnix = it.skipIf(IS_WINDOWS);

/** A folder that is removed after the file's tests, and the command line run inside it. */
export function workspace() {
  const folder = mkdtempSync(join(tmpdir(), "permscape-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  const path = (name) => join(folder, name);
  const run = (args, env = {}) =>
    spawnSync(process.execPath, [CLI, ...args.map(String)], {
      cwd: folder,
      encoding: "utf8",
      env: { ...process.env, COLUMNS: "", ...env },
    });
  return {
    folder,
    path,
    run,
    write(name, content) {
      mkdirSync(dirname(path(name)), { recursive: true });
      writeFileSync(path(name), content);
      return path(name);
    },
    /** The standard output of a command that must succeed. */
    output(...args) {
      const { status, stdout, stderr } = run(args);
      expect(status, stderr).toBe(0);
      return stdout;
    },
    /** The one-line message of a command that must be refused. */
    refusal(...args) {
      const { status, stdout, stderr } = run(args);
      expect({ status, stdout, lines: stderr.trimEnd().split("\n").length }, stderr).toEqual({
        status: 2,
        stdout: "",
        lines: 1,
      });
      return stderr;
    },
    start(...args) {
      const child = spawn(process.execPath, [CLI, ...args.map(String)], { cwd: folder });
      const seen = { stdout: "", stderr: "" };
      for (const stream of ["stdout", "stderr"]) child[stream].on("data", (piece) => (seen[stream] += piece));
      return { child, ended: new Promise((resolve) => child.on("close", (status) => resolve({ status, ...seen }))) };
    },
  };
}

export async function until(condition, seconds = 60) {
  for (const deadline = Date.now() + 1000 * seconds; !condition(); await sleep(25)) {
    if (Date.now() > deadline) throw new Error(`Still not true after ${seconds} s: ${condition}`);
  }
}
