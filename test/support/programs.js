import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { findPython } from "../../src/problems/program/interpreter.js";
import { shellLine } from "../../src/support/shell.js";

export const HAS_PYTHON = (() => {
  try {
    return spawnSync(findPython("A test"), ["-c", ""]).status === 0;
  } catch {
    return false;
  }
})();

/** The name of a command that runs a script in this Node. */
export const inNode = (...words) => `exec:${shellLine([process.execPath, ...words])}`;

/** A CommonJS program that runs `onLine` for each line, with `p`, its `count` from 1, and `say(text)`. */
export const lineProgram = (onLine, before = "") => `
  const fs = require("node:fs");
  const say = (text) => fs.writeSync(1, text + "\\n");
  let count = 0;
  ${before}
  require("node:readline").createInterface({ input: process.stdin }).on("line", (line) => {
    const p = line.split(" ").map(Number);
    count++;
    ${onLine}
  });`;

export const linesOf = (path) => (existsSync(path) ? readFileSync(path, "utf8").split("\n").filter(Boolean) : []);

/** A process that has ended counts as gone, even if nothing has collected its status yet. */
export function lives(pid) {
  try {
    process.kill(Number(pid), 0);
    return !existsSync("/proc/self") || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
  } catch {
    return false;
  }
}
