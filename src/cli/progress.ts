import type { Progress } from "../engine/stage.js";
import { harmlessText } from "../output/table.js";
import { countInWords, secondsInWords } from "../support/words.js";
import { showBar, tell } from "./messages.js";

const BAR_AFTER = 400;
const BAR_EVERY = 100;
const LOG_AFTER = 2000;
const LONGEST_LOG_PAUSE = 120_000;
const BAR_WIDTH = 16;

function percentOf({ done, total }: Progress): string {
  return `${Math.floor((100 * done) / total)}%`;
}

function paceOf({ perSecond, secondsLeft, noun }: Progress): string[] {
  return perSecond === null || secondsLeft === null
    ? []
    : [`${secondsInWords(secondsLeft)} left`, `${countInWords(perSecond)} ${noun}/s`];
}

/** The most useful parts come first, because a narrow terminal cuts the line. */
export function barLine(progress: Progress, width: number): string {
  const filled = Math.floor((BAR_WIDTH * progress.done) / progress.total);
  const bar = `[${"#".repeat(filled)}${"-".repeat(BAR_WIDTH - filled)}]`;
  const line = [
    `${bar} ${percentOf(progress)}`,
    ...paceOf(progress),
    harmlessText(progress.stage).replace(/^\S*\//, ""),
  ].join("  ");
  return line.replace(/[^ -~]/gu, "?").slice(0, width - 1);
}

/** A bar on a terminal; in a log, a plain line now and then. Short jobs show nothing. */
export function progressDisplay(): (progress: Progress) => void {
  const onTerminal = process.stderr.isTTY && process.env["TERM"] !== "dumb";
  const started = performance.now();
  let due = started + (onTerminal ? BAR_AFTER : LOG_AFTER);
  let lastLogged = "";
  return (progress) => {
    const now = performance.now();
    // A log hears early of each stage that will be long.
    const isNews =
      !onTerminal && progress.stage !== lastLogged && (progress.secondsLeft ?? 0) > 10 && now - started > LOG_AFTER;
    if (now < due && !isNews) return;
    if (onTerminal) {
      showBar(barLine(progress, process.stderr.columns || 80));
      due = now + BAR_EVERY;
      return;
    }
    if (progress.done === progress.total || (progress.done === 0 && now < due + LOG_AFTER)) return;
    tell(`${progress.stage}: ${[percentOf(progress), ...paceOf(progress)].join(", ")}`);
    if (progress.done > 0) lastLogged = progress.stage;
    due = now + Math.min(LONGEST_LOG_PAUSE, Math.max(5000, now - started));
  };
}
