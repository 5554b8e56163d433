import { programHooks } from "../problems/program/running.js";
import { tell } from "./messages.js";

const EXIT_INTERRUPTED = 130;
const SIGNALS = ["SIGINT", "SIGTERM"];

let listening = false;
let interrupted = false;
let advice = "";

export function wasInterrupted(): boolean {
  return interrupted;
}

/** Adds a sentence to what an interrupted run says. */
export function adviseOnInterrupt(sentence: string): void {
  advice = ` ${sentence}`;
}

function interrupt(): void {
  interrupted = true;
  tell(`permscape: Interrupted.${advice}`);
  process.exit(EXIT_INTERRUPTED);
}

/**
 * Called once work is under way on other threads. Until then the signals keep their default, which
 * also ends a plug-in that never returns.
 */
export function exitOnInterrupt(): void {
  if (listening) return;
  listening = true;
  // Not `once`: a second signal, such as a launcher passes on, must not cut the last save short.
  for (const signal of SIGNALS) process.on(signal, interrupt);
}

// No handler can run while this thread waits on a program, so the signals get their default back until the next stage.
programHooks.beforeBlocking = () => {
  if (listening) for (const signal of SIGNALS) process.off(signal, interrupt);
  listening = false;
};
