// What the user is told when a program goes wrong. Each message is one line.
import { PluginError, quoted } from "../../support/errors.js";
import type { Ending } from "./protocol.js";
import type { ProgramSource } from "./source.js";

/** A line of the Python host that starts with "!". */
interface HostFailure {
  readonly kind: "loading" | "raised" | "returned";
  readonly text: string;
  readonly cause: "package" | "file" | "numbering" | "array" | "objectives" | null;
  /** Its interpreter and its working folder. */
  readonly python: string;
  readonly folder: string;
}

const oneLine = (text: string): string => text.trim().replace(/\s*\n\s*/g, " | ");

function itsWords({ lastWords }: Ending): string {
  return lastWords.trim() === "" ? "" : ` It said: ${oneLine(lastWords)}`;
}

function remedyOf({ kind, cause, python, folder }: HostFailure, hasElements: boolean): string | undefined {
  if (cause === "package")
    return `It ran in ${python}: install the package there, activate the environment that has it, or give --python PATH.`;
  if (cause === "file")
    return `A relative path starts from the working folder, ${folder}. Run permscape from the data's folder, or build the path from __file__.`;
  if (cause === "objectives")
    return "That is several objectives, and permscape studies one objective at a time. Return one of them, or a weighted sum.";
  if (kind === "returned") return "Make it return a finite number within 1e100 of zero.";
  if (kind === "loading") return undefined;
  if (cause === "array")
    return `p is a list. For a NumPy array, define ${hasElements ? "elements as one" : "elements = numpy.arange(...) in place of n"}.`;
  if (cause === "numbering" && !hasElements)
    return "p holds 0 to n - 1. If yours count from 1 or have names, list them in place of n, as in elements = range(1, 8). Otherwise fix it for that input.";
  return "Fix it for that input.";
}

/** `p` is the permutation as it is shown, and absent while a module loads. */
export function hostFailed({ label }: ProgramSource, line: string, p?: string, hasElements = false): PluginError {
  const failure = JSON.parse(line.slice(1)) as HostFailure;
  const { kind, text, python } = failure;
  const what = kind === "loading" ? `${label} failed to load:` : `${label}: evaluate(${p}) ${kind}`;
  const remedy =
    remedyOf(failure, hasElements) ??
    `Check that it runs in ${python}, and keep any other work under if __name__ == "__main__".`;
  return new PluginError(`${what} ${oneLine(text)}. ${remedy}`);
}

export function endedEarly(source: ProgramSource, ending: Ending, p?: string): PluginError {
  const { code, signal, unstarted } = ending;
  const isPython = "python" in source;
  const runner = isPython ? source.interpreter : "the shell";
  if (unstarted !== undefined)
    return new PluginError(`${source.label}: ${runner} could not be started (${unstarted}). Check that it runs here.`);
  const how = signal ? `was ended by ${signal}` : typeof code === "number" ? `ended with code ${code}` : "ended";
  const when = p === undefined ? "while it was loading" : isPython ? `in evaluate(${p})` : `before it answered ${p}`;
  const remedy =
    !isPython && code === 0
      ? "Make it answer line after line, until its input ends."
      : !isPython && (code === 126 || code === 127)
        ? "Check the command: a program in this folder is written ./NAME, and must be executable."
        : p === undefined
          ? `Check that it runs in ${runner}, or give another Python with --python PATH.`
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
