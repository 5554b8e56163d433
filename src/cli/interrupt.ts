import { tell } from "./messages.js";

const EXIT_INTERRUPTED = 130;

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

/**
 * Called once work is under way on other threads. Until then the signals keep their default, which
 * also ends a plug-in that never returns.
 */
export function exitOnInterrupt(): void {
  if (listening) return;
  listening = true;
  for (const signal of ["SIGINT", "SIGTERM"]) {
    // Not `once`: a second signal, such as a launcher passes on, must not cut the last save short.
    process.on(signal, () => {
      interrupted = true;
      tell(`permscape: Interrupted.${advice}`);
      process.exit(EXIT_INTERRUPTED);
    });
  }
}
