// A process of its own, which hands its standard streams to one program, and ends it and its descendants. Its channel
// is a lifeline, which the system closes however the relay ends: no handler of ours would run after a kill -9.
import { spawn } from "node:child_process";
import { rm } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { Family } from "./family.js";
import type { Launch, Status } from "./protocol.js";

const MILLISECONDS = { survey: 500, toEndAlone: 1000, toObey: 300 };

const { file, args, shell, env, scratch } = JSON.parse(process.argv[2]) as Launch;
let status: Status = {};
let isEnding = false;

for (const signal of ["SIGTERM", "SIGINT", "SIGHUP"]) process.on(signal, () => void end(0));

const program = spawn(file, args, {
  stdio: "inherit",
  shell,
  env: { ...process.env, ...env },
  detached: process.platform !== "win32",
  windowsHide: true,
});
const family = program.pid === undefined ? undefined : new Family(program);
const exited = new Promise<Status>((resolve) => {
  program.on("exit", (code, signal) => resolve({ code, signal }));
  program.on("error", (error: NodeJS.ErrnoException) => resolve({ unstarted: error.code ?? error.message }));
}).then((how) => (status = how));
void exited.then(() => end(0));

setInterval(() => family?.survey(), MILLISECONDS.survey);
process.on("message", () => void end(MILLISECONDS.toEndAlone));
process.on("disconnect", () => void end(0));
if (!process.connected) void end(0);

async function end(patience: number): Promise<void> {
  if (isEnding) return;
  isEnding = true;
  family?.survey();
  if (patience > 0) await Promise.race([exited, sleep(patience)]);
  family?.signal("SIGTERM");
  const deadline = performance.now() + MILLISECONDS.toObey;
  await Promise.race([exited, sleep(MILLISECONDS.toObey)]);
  while (family?.lives() && performance.now() < deadline) await sleep(5);
  family?.signal("SIGKILL");
  await Promise.race([exited, sleep(MILLISECONDS.toObey)]);
  if (scratch) await rm(scratch, { force: true }).catch(() => {});
  process.send?.(status, () => process.exit());
}
