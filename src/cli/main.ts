#!/usr/bin/env node
import { InputError, messageOf } from "../errors.js";
import { COMMANDS } from "./commands/index.js";
import { clearBar, printOut, reserveOutput, tell } from "./messages.js";
import { parseArguments } from "./parser.js";

const EXIT = { fault: 1, badInput: 2 };

/** Faults that come from the machine and not from a bug, so a stack trace would not help. */
const OUTSIDE_FAULTS = ["StorageError", "WorkerError", "SchedulerError"];

function fail(error: unknown): void {
  tell(`permscape: ${messageOf(error)}`);
  process.exitCode = error instanceof InputError ? EXIT.badInput : EXIT.fault;
  if (error instanceof Error && !(error instanceof InputError) && !OUTSIDE_FAULTS.includes(error.name)) {
    process.stderr.write(
      `This is a fault in permscape. Please report it with the command and this trace:\n${error.stack}\n`,
    );
  }
}

// A reader such as `head` may leave early, which is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") return;
  tell(`permscape: Cannot write to standard output: ${error.message}.`);
  process.exitCode = EXIT.fault;
});
process.stderr.on("error", () => {});

try {
  const invocation = await parseArguments(COMMANDS, process.argv.slice(2));
  reserveOutput();
  await invocation?.command.run(invocation.words, invocation.flags);
} catch (error) {
  fail(error);
}
clearBar();
// A plug-in may have left a timer or a connection open.
setTimeout(() => printOut("", () => process.exit()), 100).unref();
