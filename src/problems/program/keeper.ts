// A process of its own, which starts one program and ends it and its descendants. Its standard input is a lifeline,
// which the system closes however the thread that holds it ends: no handler of ours would run after a kill -9.
import { spawn } from "node:child_process";
import { closeSync, writeSync } from "node:fs";
import { Socket } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { writeToStandardError } from "../../support/descriptors.js";
import { Family } from "./family.js";
import {
  DESCRIPTORS,
  ENDED,
  type Ending,
  ENDING_OFFSET,
  GENTLE_SIGNAL,
  HEARTBEAT,
  type Launch,
  MOST_QUOTED,
} from "./protocol.js";

const MILLISECONDS = { heartbeat: 100, survey: 500, holdingText: 300, toEndAlone: 1000, toObey: 300, toDrain: 100 };
const MOST_HELD = 8000;

const { questions, answers, notes, signs, questionsHeld, errorsIn, errorsOut } = DESCRIPTORS;
const launch = JSON.parse(process.argv[2]) as Launch;
let status: Pick<Ending, "code" | "signal" | "unstarted"> = {};
let [lastWords, unshown] = ["", ""];
let [isEnding, isHeard] = [false, true];
let showing: NodeJS.Timeout | undefined;

process.on(GENTLE_SIGNAL, () => void end(MILLISECONDS.toEndAlone));
for (const signal of ["SIGTERM", "SIGINT"]) process.on(signal, () => void end(0));

const program = spawn(launch.file, launch.args, {
  stdio: launch.usesStandardStreams
    ? [questions, answers, errorsOut]
    : ["ignore", "ignore", errorsOut, questions, answers, notes],
  env: { ...process.env, ...launch.env },
  detached: true,
});
for (const descriptor of [questions, answers, errorsOut]) closeSync(descriptor);
const family = program.pid === undefined ? undefined : new Family(program.pid);
const exited = new Promise<typeof status>((resolve) => {
  program.on("exit", (code, signal) => resolve({ code, signal }));
  program.on("error", (error: NodeJS.ErrnoException) => resolve({ unstarted: error.code ?? error.message }));
}).then((how) => (status = how));
void exited.then(() => end(0));

function show(): void {
  clearTimeout(showing);
  showing = undefined;
  writeToStandardError(unshown);
  unshown = "";
}

const errors = new Socket({ fd: errorsIn, writable: false }).setEncoding("utf8");
const drained = new Promise((resolve) => errors.on("close", resolve));
// Text waits a moment, so that what a failing program says is shown once, in the message, and not by every thread.
errors.on("data", (text: string) => {
  lastWords = (lastWords + text).slice(-MOST_QUOTED);
  unshown += text;
  if (unshown.length > MOST_HELD) show();
  else showing ??= setTimeout(show, MILLISECONDS.holdingText);
});

const thread = new Socket({ fd: signs, readable: false }).on("error", () => {});
setInterval(() => thread.writableLength === 0 && thread.write(HEARTBEAT), MILLISECONDS.heartbeat);
setInterval(() => family?.survey(), MILLISECONDS.survey);

process.stdin.on("error", () => {}).resume();
process.stdin.on("close", () => {
  isHeard = false;
  void end(0);
});

async function end(patience: number): Promise<void> {
  if (isEnding) return;
  isEnding = true;
  family?.survey();
  closeSync(questionsHeld);
  if (patience > 0) await Promise.race([exited, sleep(patience)]);
  family?.signal("SIGTERM");
  const deadline = performance.now() + MILLISECONDS.toObey;
  await Promise.race([exited, sleep(MILLISECONDS.toObey)]);
  while (family?.lives() && performance.now() < deadline) await sleep(5);
  family?.signal("SIGKILL");
  await Promise.race([Promise.all([exited, drained]), sleep(MILLISECONDS.toDrain)]);
  if (!isHeard) show();
  clearTimeout(showing);
  try {
    writeSync(notes, JSON.stringify({ ...status, lastWords, unshown } satisfies Ending), ENDING_OFFSET);
  } finally {
    thread.write(ENDED, () => process.exit());
    setTimeout(() => process.exit(), MILLISECONDS.toEndAlone);
  }
}
