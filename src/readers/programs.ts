import { randomUUID } from "node:crypto";
import { statSync } from "node:fs";
import { resolve } from "node:path";
import { LONGEST_PROBLEM } from "../problems/limits.js";
import type { Sense } from "../problems/model.js";
import { findPython } from "../problems/program/interpreter.js";
import type { ProgramSource } from "../problems/program/source.js";
import { InputError, wholeNumber } from "../support/errors.js";

const PREFIX = "exec:";

/** The COMMAND of `exec:COMMAND`. */
export function commandIn(name: string): string | undefined {
  return name.startsWith(PREFIX) ? name.slice(PREFIX.length) : undefined;
}

/** Only a name that the user gave as a problem, in one of these forms, is ever started. */
export function namesProgram(name: string): boolean {
  return name.startsWith(PREFIX) || /\.py$/i.test(name);
}

export function programSource(
  label: string,
  { n, sense, python }: { n?: number; sense?: Sense; python?: string },
): ProgramSource {
  const shared = { label, id: randomUUID(), cwd: process.cwd() };
  const command = commandIn(label);
  if (command === undefined) {
    if (statSync(label, { throwIfNoEntry: false })?.isFile())
      return { ...shared, python: resolve(label), interpreter: findPython(label, python) };
    throw new InputError(
      `${label}: no such module. Check the path, which starts from the current folder.${/\s/.test(label) ? ` A command is written "${PREFIX}${label}".` : ""}`,
    );
  }
  if (command.trim() === "")
    throw new InputError(`${PREFIX} names no command. Quote the two together, as in "${PREFIX}./objective data.txt".`);
  if (n === undefined || sense === undefined) {
    const missing = [n === undefined && "its length with --n", sense === undefined && "--sense min or --sense max"];
    throw new InputError(
      `${label} cannot tell what problem it solves. Give ${missing.filter(Boolean).join(", and ")}.`,
    );
  }
  return { ...shared, command, n: wholeNumber("n", n, 1, LONGEST_PROBLEM), sense };
}
