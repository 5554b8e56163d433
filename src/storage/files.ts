import { randomBytes } from "node:crypto";
import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { InputError, messageOf } from "../errors.js";

/** Writing failed for a reason outside the user's input, such as a full disk. */
export class StorageError extends Error {
  override name = "StorageError";
}

const CAUSES: Record<string, string> = {
  ENOENT: "no such file",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EISDIR: "it is a folder",
  ENOTDIR: "part of the path is not a folder",
  EEXIST: "part of the path is not a folder",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file has reached its size limit",
  EROFS: "the file system is read-only",
};

export function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException | undefined)?.code ?? "";
}

/** A file system error in plain words. */
export function causeOf(error: unknown): string {
  return CAUSES[codeOf(error)] ?? messageOf(error);
}

/** Refuses, before any long work, a path that cannot be written or that would replace an input. */
export function checkWritable(path: string, inputs: readonly string[] = []): void {
  if (path === "") throw new InputError("The output path is empty. Give a file name.");
  const existing = existsSync(path) ? statSync(path) : undefined;
  if (existing?.isDirectory()) throw new InputError(`Cannot write ${path}: it is a folder. Give a file name.`);
  if (
    inputs.some(
      (input) =>
        resolve(input) === resolve(path) ||
        (existing && existsSync(input) && realpathSync(input) === realpathSync(path)),
    )
  ) {
    throw new InputError(`${path} is also an input, which writing would destroy. Give another file name.`);
  }
  try {
    mkdirSync(dirname(path), { recursive: true });
    accessSync(existing && !existing.isFile() ? path : dirname(path), constants.W_OK);
  } catch (error) {
    throw new InputError(`Cannot write ${path}: ${causeOf(error)}. Give another path.`);
  }
}

/** Makes a new or renamed file's name survive a power cut, where the system allows it. */
export function syncFolderOf(path: string): void {
  try {
    const folder = openSync(dirname(path), "r");
    try {
      fsyncSync(folder);
    } finally {
      closeSync(folder);
    }
  } catch {
    // Windows and some network file systems cannot sync a folder.
  }
}

/** The file is either whole or as it was before, whenever the process stops. */
export function writeAtomically(path: string, content: string): void {
  let draft: string | undefined;
  try {
    // Renaming would replace a device or a pipe, such as /dev/stdout.
    if (existsSync(path) && !statSync(path).isFile()) return writeFileSync(path, content);
    const target = existsSync(path) ? realpathSync(path) : path;
    mkdirSync(dirname(target), { recursive: true });
    draft = join(dirname(target), `.${basename(target).slice(0, 100)}.${randomBytes(4).toString("hex")}.tmp`);
    writeFileSync(draft, content, { flag: "wx", flush: true });
    renameSync(draft, target);
    syncFolderOf(target);
  } catch (error) {
    if (draft) rmSync(draft, { force: true });
    throw new StorageError(`Cannot write ${path}: ${causeOf(error)}. Free some space, or give another path.`, {
      cause: error,
    });
  }
}
