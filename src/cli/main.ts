#!/usr/bin/env node
import { memoryRemedy } from "../engine/address-space.js";
import { holdPrograms } from "../problems/program/running.js";
import { InputError, messageOf } from "../support/errors.js";
import { loadedModules } from "../readers/modules.js";
import { COMMANDS } from "./commands/index.js";
import { wasInterrupted } from "./interrupt.js";
import { launch } from "./launch.js";
import { clearBar, printOut, reserveOutput, tell } from "./messages.js";
import { parseArguments } from "./parser.js";

const EXIT = { fault: 1, badInput: 2 };

/** Faults that come from the machine and not from a bug, so a stack trace would not help. */
const OUTSIDE_FAULTS = ["StorageError", "WorkerError", "SchedulerError", "MemoryError"];
const REFUSED_MEMORY = /^Array buffer allocation failed|^WebAssembly\.\w+\(\): Out of memory/;

function fail(error: unknown): void {
  process.exitCode = error instanceof InputError ? EXIT.badInput : EXIT.fault;
  if (REFUSED_MEMORY.test(messageOf(error))) return tell(`permscape: The memory ran out. ${memoryRemedy()}`);
  tell(`permscape: ${messageOf(error)}`);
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

/** A plug-in also runs on this thread, where ending the process could pass for success. */
function reportEarlyEnd(code: number): void {
  if (wasInterrupted() || loadedModules.size === 0) return;
  tell(
    `permscape: The process ended early, with code ${code}, while running ${[...loadedModules].join(" or ")}. Check that the module does not call process.exit, throw from a callback or wait for ever.`,
  );
  process.exitCode = EXIT.fault;
}

process.on("exit", reportEarlyEnd);
try {
  const invocation = await parseArguments(COMMANDS, process.argv.slice(2));
  reserveOutput();
  // Otherwise a program would be ended as idle, and started again, if its job is slow to begin.
  const releasePrograms = holdPrograms();
  if (invocation) await launch(invocation).finally(releasePrograms);
} catch (error) {
  fail(error);
}
process.off("exit", reportEarlyEnd);
clearBar();
// A plug-in may have left a timer or a connection open.
setTimeout(() => printOut("", () => process.exit()), 100).unref();
