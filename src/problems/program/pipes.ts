import { spawnSync } from "node:child_process";
import { closeSync, constants, mkdtempSync, openSync, rmSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { InputError, messageOf } from "../../support/errors.js";
import { type DESCRIPTORS, ENDING_OFFSET } from "./protocol.js";

const { O_RDONLY, O_WRONLY, O_NONBLOCK } = constants;

/** The keeper's descriptors, and the end from which answers are read. */
export type Pipes = Record<keyof typeof DESCRIPTORS | "answersIn", number>;

/** An end that blocks can only be opened once the other is open. */
function openEnds(path: string): { reading: number; writing: number; writingAtOnce: number } {
  const first = openSync(path, O_RDONLY | O_NONBLOCK);
  const [writing, writingAtOnce] = [openSync(path, O_WRONLY), openSync(path, O_WRONLY | O_NONBLOCK)];
  const reading = openSync(path, O_RDONLY);
  closeSync(first);
  return { reading, writing, writingAtOnce };
}

/**
 * An objective is called synchronously, and Node's own pipes to a child can only be read by its event loop. Named
 * pipes can be read directly. Their names are removed at once, so nothing is left behind.
 */
export function openPipes(): Pipes {
  if (process.platform === "win32")
    throw new InputError("Objectives as programs need Linux or macOS. On Windows, run permscape under WSL.");
  let folder: string | undefined;
  try {
    folder = mkdtempSync(join(tmpdir(), "permscape-"));
    const paths = ["questions", "answers", "errors"].map((name) => join(folder ?? "", name));
    const env = { PATH: `${process.env["PATH"]}:/usr/bin:/bin` };
    const { status, error, stderr } = spawnSync("mkfifo", paths, { encoding: "utf8", env });
    if (status !== 0) throw error ?? new Error(stderr.trim());
    const [questions, answers, errors] = paths.map(openEnds);
    closeSync(questions.writing);
    closeSync(errors.writingAtOnce);
    const notes = openSync(join(folder, "notes"), "w+");
    writeSync(notes, Buffer.alloc(ENDING_OFFSET));
    return {
      questions: questions.reading,
      questionsHeld: questions.writingAtOnce,
      answers: answers.writing,
      signs: answers.writingAtOnce,
      answersIn: answers.reading,
      errorsIn: errors.reading,
      errorsOut: errors.writing,
      notes,
    };
  } catch (error) {
    throw new InputError(
      `Cannot make the pipes to a program in ${tmpdir()}: ${messageOf(error)}. Set TMPDIR to a local folder that you can write.`,
    );
  } finally {
    if (folder !== undefined) rmSync(folder, { recursive: true, force: true });
  }
}
