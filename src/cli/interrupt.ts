import { tell } from "./messages.js";

const EXIT_INTERRUPTED = 130;

let listening = false;
let advice = "";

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
    process.once(signal, () => {
      tell(`permscape: Interrupted.${advice}`);
      process.exit(EXIT_INTERRUPTED);
    });
  }
}
