import { once } from "node:events";
import { existsSync } from "node:fs";
import { constants } from "node:os";
import { addressSpaceLimit, MemoryError, memoryRemedy } from "../engine/address-space.js";
import { descriptorNamed } from "../support/descriptors.js";

const LAUNCHER = "PERMSCAPE_LAUNCHER";
const PASSED_ON: readonly NodeJS.Signals[] = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGUSR2"];
/** How V8 and the C++ library end a process that is refused memory. */
const CRASHES: readonly string[] = ["SIGABRT", "SIGTRAP", "SIGILL", "SIGSEGV"];
const WATCH_MILLISECONDS = 200;

/** The standard three, and those that the arguments name, as a shell's `<(...)` does. */
function descriptorsToKeep(args: readonly string[]): (number | "ignore")[] {
  const named = args.flatMap((arg) => arg.split(/[=:,#@]/)).flatMap((word) => descriptorNamed(word) ?? []);
  const kept = [0, 1, 2, ...named.filter((descriptor) => existsSync(`/dev/fd/${descriptor}`))];
  return Array.from({ length: Math.max(...kept) + 1 }, (_, i) => (kept.includes(i) ? i : "ignore"));
}

/** Runs this same command in a Node with one more flag, and ends as it ends. */
export async function relaunchWith(flag: string): Promise<void> {
  const { spawn } = await import("node:child_process");
  const args = process.argv.slice(1);
  const child = spawn(process.execPath, [...process.execArgv, flag, ...args], {
    stdio: descriptorsToKeep(args),
    env: { ...process.env, [LAUNCHER]: String(process.pid) },
  });
  const passOn = (signal: NodeJS.Signals): void => void child.kill(signal);
  for (const signal of PASSED_ON) process.on(signal, passOn);
  const [code, signal] = (await once(child, "exit")) as [number | null, NodeJS.Signals | null];
  for (const passed of PASSED_ON) process.off(passed, passOn);
  if (signal === null) process.exitCode = code ?? 1;
  else if (CRASHES.includes(signal) && addressSpaceLimit() < Infinity)
    throw new MemoryError(`Node crashed (${signal}), most likely for want of memory. ${memoryRemedy()}`);
  else {
    process.exitCode = 128 + constants.signals[signal];
    process.kill(process.pid, signal);
  }
}

/** SIGKILL cannot be passed on, so a relaunched command looks for itself whether its launcher is gone. */
export function endWithLauncher(): void {
  const launcher = process.env[LAUNCHER];
  if (launcher === undefined) return;
  delete process.env[LAUNCHER];
  setInterval(() => {
    if (String(process.ppid) !== launcher) process.kill(process.pid, "SIGKILL");
  }, WATCH_MILLISECONDS).unref();
}
