// Finds the user's Python.
import { accessSync, constants, statSync } from "node:fs";
import { basename, delimiter, join, resolve } from "node:path";
import { InputError } from "../../support/errors.js";

const IS_WINDOWS = process.platform === "win32";
/** Holds the Store's aliases: its Python where that is installed, and else a stub that offers it. */
const STORE = /[\\/]WindowsApps[\\/]/i;

function canRun(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return STORE.test(path) || statSync(path).isFile();
  } catch {
    return false;
  }
}

function foldersOf(environment: string): string[] {
  return IS_WINDOWS ? [join(environment, "Scripts"), environment] : [join(environment, "bin")];
}

function pythonsIn(
  folders: readonly string[],
  names = IS_WINDOWS ? ["python", "py", "python3"] : ["python3", "python"],
): string[] {
  const files = names.map((name) => (IS_WINDOWS && !/\.exe$/i.test(name) ? `${name}.exe` : name));
  const paths = files.flatMap((file) => folders.map((folder) => resolve(folder, file)));
  return paths.toSorted((a, b) => +STORE.test(a) - +STORE.test(b));
}

/** `named` is an interpreter's path, its name on the PATH, or an environment's folder. Links are kept, as a venv needs. */
export function findPython(label: string, named?: string, env = process.env): string {
  const onPath = (env["PATH"] ?? "")
    .split(delimiter)
    .map((folder) => folder.replaceAll('"', ""))
    .filter(Boolean);
  if (named !== undefined) {
    if (typeof named !== "string") throw new InputError("python is no text. Give the path of an interpreter.");
    const byName = basename(named) === named ? pythonsIn(onPath, [named]) : [];
    const found = [...byName, ...pythonsIn(["."], [named]), ...pythonsIn(foldersOf(named))].find(canRun);
    if (found) return found;
    throw new InputError(
      `--python ${named}: no such interpreter. Give the path that sys.executable has in your Python.`,
    );
  }
  const active = env["VIRTUAL_ENV"] || env["CONDA_PREFIX"];
  const own = active ? foldersOf(active) : [];
  // Where activation has put it on the PATH, whatever stands before it there was activated later.
  const first = own.some((folder) => onPath.includes(folder)) ? [] : pythonsIn(own);
  const found = [...first, ...pythonsIn(onPath)].find(canRun);
  if (found) return found;
  throw new InputError(
    `${label} needs Python, and none is on the PATH. Activate its environment, or give --python PATH.`,
  );
}
