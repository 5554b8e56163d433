// A thread that serves one program's pipes. Only an event loop can, and the thread that wants the values is blocked.
import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { fileURLToPath } from "node:url";
import { workerData } from "node:worker_threads";
import { writeToStandardError } from "../../support/descriptors.js";
import { type Ending, MOST_QUOTED, type RelayData, type Status } from "./protocol.js";

const MILLISECONDS = { holdingText: 300, toDrain: 100, toCatchUp: 1 };
const MOST_HELD = 8000;
const MOST_UNREAD = 1000;

const { launch, cwd, port, unread } = workerData as RelayData;
let status: Status | undefined;
let [lastWords, unshown] = ["", ""];
let showing: NodeJS.Timeout | undefined;

function tell(message: string | Ending): void {
  port.postMessage(message);
  Atomics.add(unread, 0, 1);
  Atomics.notify(unread, 0);
}

function show(): void {
  clearTimeout(showing);
  showing = undefined;
  writeToStandardError(unshown);
  unshown = "";
}

tell("");
process.on("exit", () => tell({ ...status, lastWords, unshown }));
process.on("uncaughtException", (error: NodeJS.ErrnoException) => {
  status ??= { unstarted: error.code ?? error.message };
  process.exit();
});

const keeper = spawn(process.execPath, [fileURLToPath(new URL("keeper.js", import.meta.url)), JSON.stringify(launch)], {
  stdio: ["pipe", "pipe", "pipe", "ipc"],
  cwd,
  // A signal to the whole job must not end the keeper before it has ended the program.
  detached: true,
  windowsHide: true,
}) as ChildProcessWithoutNullStreams;

keeper.on("message", (how: Status) => (status = how));
keeper.on("close", () => process.exit());
// A daemon that the program has left may hold the pipes open. What they hold by now is still read.
keeper.on("exit", () => setTimeout(() => setImmediate(() => process.exit()), MILLISECONDS.toDrain));

// A program that has stopped reading is judged by what it says next.
keeper.stdin.on("error", () => {});
port.on("message", (lines: Uint8Array | null) => {
  if (lines) return void keeper.stdin.write(lines);
  keeper.stdin.destroy();
  keeper.send("end", () => {});
});

keeper.stdout.on("data", (bytes: Buffer) => {
  tell(bytes.toString("latin1"));
  // A program that prints unasked must not fill the memory.
  for (let count; (count = Atomics.load(unread, 0)) > MOST_UNREAD;)
    Atomics.wait(unread, 0, count, MILLISECONDS.toCatchUp);
});

// Text waits a moment, so that what a failing program says is shown once, in the message, and not by every thread.
keeper.stderr.setEncoding("utf8").on("data", (text: string) => {
  lastWords = (lastWords + text).slice(-MOST_QUOTED);
  unshown += text;
  if (unshown.length > MOST_HELD) show();
  else showing ??= setTimeout(show, MILLISECONDS.holdingText);
});
