// What the user is told when a program goes wrong. Each message is one line.
import { PluginError, quoted } from "../../support/errors.js";
import type { Ending } from "./protocol.js";
import type { ProgramSource } from "./source.js";

/** A line of the Python host that starts with "!". */
interface HostFailure {
  readonly kind: "loading" | "raised" | "returned";
  readonly text: string;
  readonly python: string;
}

const oneLine = (text: string): string => text.trim().replace(/\s*\n\s*/g, " | ");

function itsWords({ lastWords }: Ending): string {
  return lastWords.trim() === "" ? "" : ` It said: ${oneLine(lastWords)}`;
}

/** `p` is the permutation as it is shown, and absent while a module loads. */
export function hostFailed({ label }: ProgramSource, line: string, p?: string): PluginError {
  const { kind, text, python } = JSON.parse(line.slice(1)) as HostFailure;
  if (kind === "raised")
    return new PluginError(`${label}: evaluate(${p}) raised ${oneLine(text)}. Fix it for that input.`);
  if (kind === "returned") {
    const remedy = /^\([^,]*,\)$/.test(text)
      ? "the number itself, not a tuple"
      : "a finite number within 1e100 of zero";
    return new PluginError(`${label}: evaluate(${p}) returned ${oneLine(text)}. Make it return ${remedy}.`);
  }
  const remedy = text.startsWith("ModuleNotFoundError")
    ? `It ran in ${python}: install the package there, or first activate the environment that has it.`
    : `Check that "python3 ${label}" runs, and keep any other work under if __name__ == "__main__".`;
  return new PluginError(`${label} failed to load: ${oneLine(text)}. ${remedy}`);
}

export function endedEarly(source: ProgramSource, ending: Ending, p?: string): PluginError {
  const { code, signal, unstarted } = ending;
  const isPython = "python" in source;
  if (unstarted !== undefined) {
    return new PluginError(
      `${source.label}: ${isPython ? "python3" : "the shell"} could not be started (${unstarted}). Install it, or put it on the PATH.`,
    );
  }
  const how = signal ? `was ended by ${signal}` : typeof code === "number" ? `ended with code ${code}` : "ended";
  const when = p === undefined ? "while it was loading" : isPython ? `in evaluate(${p})` : `before it answered ${p}`;
  const remedy =
    !isPython && code === 0
      ? "Make it answer line after line, until its input ends."
      : !isPython && (code === 126 || code === 127)
        ? "Check the command: a program in this folder is written ./NAME, and must be executable."
        : p === undefined
          ? `Check that "python3 ${source.label}" runs.`
          : "Fix it for that input.";
  return new PluginError(`${source.label} ${how} ${when}. ${remedy}${itsWords(ending)}`);
}

export function answeredNonsense({ label }: ProgramSource, line: string, ending: Ending, p: string): PluginError {
  const text = Buffer.from(line, "latin1").toString().trim();
  const remedy = /^-?\d+,\d+$/.test(text)
    ? "Print numbers with a decimal point, whatever the locale."
    : "Answer each line with one finite number within 1e100 of zero, and print all else to standard error.";
  return new PluginError(`${label} answered ${p} with ${quoted(text)}. ${remedy}${itsWords(ending)}`);
}

export function answeredTooOften({ label }: ProgramSource, ending: Ending, p: string): PluginError {
  return new PluginError(
    `${label} printed more lines than it was given, by the time of ${p}. Answer each line with one, and print all else to standard error.${itsWords(ending)}`,
  );
}

export function silenceHint(source: ProgramSource, seconds: number, unfinished: string, p?: string): string {
  const waited = `${Math.round(seconds)} s`;
  if (p === undefined) return `${source.label} is still loading after ${waited}. Waiting on; Ctrl-C stops.`;
  if ("python" in source)
    return `${source.label}: evaluate(${p}) has not returned after ${waited}. Waiting on; Ctrl-C stops.`;
  const cause =
    unfinished === ""
      ? "Unless it is just slow, make it read one line at a time and flush its output after each answer: flush=True in Python, std::endl in C++, fflush(stdout) in C."
      : `It printed ${quoted(unfinished)} without a line end: end each answer with one, and flush.`;
  return `${source.label} has not answered ${p} after ${waited}. ${cause} Waiting on; Ctrl-C stops.`;
}
