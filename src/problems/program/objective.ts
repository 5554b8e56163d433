import { accessSync, constants, statSync } from "node:fs";
import { resolve } from "node:path";
import { wordsOfCommand } from "../../support/shell.js";
import type { ProblemModel } from "../model.js";
import { ownModel } from "../plugin/objective.js";
import { Program } from "./program.js";
import { runningPrograms } from "./running.js";
import type { ProgramProbe, ProgramSource } from "./source.js";

const IS_WINDOWS = process.platform === "win32";
const CODE = /\.(py|[cm]?[jt]s|java|jar|class|sh|bash|awk|r|rb|pl|php|lua|jl|m|go|dll)$/i;

/** Any other file that a command names may be its log, which changes while the objective does not. */
function holdsCode(path: string): boolean {
  try {
    if (!CODE.test(path)) {
      // Windows calls every file executable.
      if (IS_WINDOWS && !/\.(exe|com|bat|cmd|ps1)$/i.test(path)) return false;
      accessSync(path, constants.X_OK);
    }
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function filesOf({ source, fields }: Program): string[] {
  if ("python" in source) return [source.python, ...(fields.sources ?? []).filter(holdsCode)];
  return wordsOfCommand(source.command)
    .flatMap((word) => [word, `${word}.class`, ...(IS_WINDOWS ? [`${word}.exe`, `${word}.bat`, `${word}.cmd`] : [])])
    .map((word) => resolve(source.cwd, word))
    .filter(holdsCode);
}

const models = new WeakMap<object, ProblemModel>();

/**
 * Starts the program, unless it runs on this thread already. Its model has the effort of any plug-in, so its results
 * are those of the same objective in JavaScript.
 */
export function programModel(source: ProgramSource, known?: ProgramProbe): ProblemModel {
  const started = runningPrograms()
    .map((program) => models.get(program))
    .find((model) => model?.program?.source.id === source.id);
  if (started) return started;
  const program = new Program(source, known);
  const model: ProblemModel = {
    ...ownModel(source.label, program.fields, (p) => program.value(p)),
    ...(program.fields.labels && { labels: program.fields.labels }),
    format: "python" in source ? "Python module" : "program",
    values: (rows) => program.values(rows),
    program: { source, files: filesOf(program), known: program.known, leastSeconds: () => program.leastSeconds },
  };
  models.set(program, model);
  return model;
}
