import { randomBytes } from "node:crypto";
import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fchmodSync,
  fchownSync,
  fsyncSync,
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { devNull } from "node:os";
import { basename, dirname, isAbsolute, join, parse, relative, resolve, sep } from "node:path";
import { InputError, messageOf } from "./errors.js";
import { descriptorNamed, writeFully } from "./descriptors.js";
import { IS_WINDOWS, isBarredOnWindows, patiently, UNSHARED, windowsDevice } from "./windows-files.js";

/** Writing failed for a reason outside the user's input, such as a full disk. */
export class StorageError extends Error {
  override name = "StorageError";
}

/** A file could not be replaced, and its new content is safe under another name. */
export class SavedElsewhere extends StorageError {
  constructor(
    message: string,
    readonly path: string,
  ) {
    super(message);
  }
}

const CAUSES: Record<string, string> = {
  ENOENT: "no such file",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EBUSY: "another program has it open",
  EISDIR: "it is a folder",
  ENOTDIR: "part of the path is not a folder",
  EEXIST: "part of the path is not a folder",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file has reached its size limit",
  ENAMETOOLONG: "the name is too long",
  ELOOP: "its links go round in a circle",
  EBADF: "it is not open for writing",
  EROFS: "the file system is read-only",
};

export function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException | undefined)?.code ?? "";
}

/** A file system error in plain words. */
export function causeOf(error: unknown): string {
  return CAUSES[codeOf(error)] ?? messageOf(error);
}

const MOST_LINKS = 40;

/** The path's own folder, or else the nearest above it that exists. */
function nearestFolder(path: string): string {
  const folder = dirname(path);
  return folder === path || lstatSync(folder, { throwIfNoEntry: false }) ? folder : nearestFolder(folder);
}

export function makeFolderOf(path: string): void {
  if (!existsSync(dirname(path))) mkdirSync(dirname(path), { recursive: true });
}

/** Where writing to a path ends up: an open descriptor, or a name that is no link and need not exist, nor its folder. */
function destinationOf(path: string, links = 0): string | number {
  if (links > MOST_LINKS) throw Object.assign(new Error(), { code: "ELOOP" });
  const folder = nearestFolder(path);
  const real = join(realpathSync.native(folder), relative(folder, path));
  const descriptor = descriptorNamed(real);
  if (descriptor !== undefined) return descriptor;
  if (!lstatSync(real, { throwIfNoEntry: false })?.isSymbolicLink()) return real;
  const target = readlinkSync(real);
  // A link to another process's pipe leads nowhere that has a name.
  if (existsSync(real) && !statSync(real).isFile()) return descriptorNamed(target) ?? real;
  return destinationOf(isAbsolute(target) ? target : `${dirname(real)}${sep}${target}`, links + 1);
}

function draftBeside(target: string): string {
  return join(dirname(target), `.${basename(target).slice(0, 50)}.${randomBytes(4).toString("hex")}.tmp`);
}

/** Device and inode, which see through links and a disk that ignores case. Only a regular file can be destroyed. */
function identityOf(path: string): string | undefined {
  if (!existsSync(path)) return undefined;
  const stats = statSync(path, { bigint: true });
  if (!stats.isFile()) return undefined;
  // Some network file systems number no inodes.
  return stats.ino === 0n ? realpathSync.native(path) : `${stats.dev}:${stats.ino}`;
}

/** A file that is only appended to may be open in another run, which one that is replaced may not. */
function tryOpening(file: string, isAppended: boolean): void {
  try {
    patiently(() => closeSync(openSync(file, constants.O_RDWR | (isAppended ? 0 : UNSHARED))));
  } catch (error) {
    // Outside Windows, a file's own mode does not keep it from being replaced.
    if (["EBUSY", "EPERM"].includes(codeOf(error))) throw error;
  }
}

const STICKY = 0o1000;

/** In a folder such as /tmp, only an owner may replace a file. */
function isAnothersInSharedFolder(file: string): boolean {
  const [folder, user = 0] = [statSync(dirname(file)), process.geteuid?.()];
  return (folder.mode & STICKY) !== 0 && ![0, folder.uid, statSync(file).uid].includes(user);
}

/** Only trying tells: permissions do not show a full disk, or a folder such as /proc. */
function tryWriting(path: string, isAppended: boolean): string | number {
  const target = windowsDevice(path) ?? destinationOf(path);
  if (target === devNull) return target;
  if (typeof target === "number") writeSync(target, "");
  else if (existsSync(target) && !statSync(target).isFile()) accessSync(target, constants.W_OK);
  else if (!existsSync(dirname(target))) {
    // Missing folders are tried under a name of their own, so that a check leaves none and takes none from another run.
    const folder = nearestFolder(target);
    const draft = draftBeside(join(folder, "folder"));
    mkdirSync(draft);
    try {
      mkdirSync(join(draft, relative(folder, target)), { recursive: true });
    } finally {
      rmSync(draft, { recursive: true });
    }
  } else {
    const draft = draftBeside(target);
    closeSync(openSync(draft, "wx"));
    rmSync(draft);
    if (existsSync(target)) {
      tryOpening(target, isAppended);
      if (!isAppended && isAnothersInSharedFolder(target)) throw new Error("it belongs to another user");
    }
  }
  return target;
}

function refuseFolder(path: string): void {
  const last = path.split(sep === "/" ? "/" : /[/\\]/).at(-1) ?? "";
  if (["", ".", ".."].includes(last) || (existsSync(path) && statSync(path).isDirectory()))
    throw new InputError(`Cannot write ${path}: it is a folder. Give a file name.`);
}

/** Refuses, before any long work, a path that cannot be written or that would replace an input. */
export function checkWritable(path: string, inputs: readonly string[] = [], isAppended = false): string | number {
  if (path === "") throw new InputError("The output path is empty. Give a file name.");
  refuseFolder(path);
  if (IS_WINDOWS && windowsDevice(path) === undefined && isBarredOnWindows(path))
    throw new InputError(
      `Cannot write ${path}: Windows allows no such name. Give one without < > : " | ? * that is no device's.`,
    );
  const identity = identityOf(path) ?? identityOf(resolve(path));
  if (identity !== undefined && inputs.some((input) => identityOf(input) === identity))
    throw new InputError(`${path} is also an input, which writing would destroy. Give another file name.`);
  try {
    return tryWriting(path, isAppended);
  } catch (error) {
    const remedy = codeOf(error) === "EBUSY" ? "Close it there, or give" : "Give";
    throw new InputError(`Cannot write ${path}: ${causeOf(error)}. ${remedy} another path.`);
  }
}

const IGNORES_CASE = IS_WINDOWS || process.platform === "darwin";

/** Checks all the files that one command will write, each by itself and against the others. */
export function checkOutputs(paths: readonly string[], inputs: readonly string[], checkpoint?: string): void {
  const taken = new Set<string>();
  const targets = paths.map((path) => checkWritable(path, inputs, path === checkpoint));
  for (const [i, path] of paths.entries()) {
    const target = targets[i];
    if (targets.some((other) => String(other).startsWith(`${target}${sep}`)))
      throw new InputError(`Cannot write ${path}: it is a folder of another output. Give another file name.`);
    if (typeof target === "number" || target === devNull) continue;
    const place = existsSync(target) ? identityOf(target) : IGNORES_CASE ? target.toLowerCase() : target;
    if (place === undefined) continue;
    if (taken.has(place))
      throw new InputError(
        `${path} is also an input or another output, which writing would destroy. Give another file name.`,
      );
    taken.add(place);
  }
}

/** A checkpoint must be read back, which a device or a pipe does not allow. */
export function checkCheckpointPath(path: string): void {
  if (windowsDevice(path) !== undefined || (existsSync(path) && !statSync(path).isFile()))
    throw new InputError(
      `${path} is not a regular file, so it cannot hold a checkpoint. Give a file name, or no --checkpoint.`,
    );
}

/** For files whose names are not yet known: those of that ending which the folder holds, or else a sample. */
export function filesAtRisk(folder: string, ending: string): string[] {
  const held = existsSync(folder) && statSync(folder).isDirectory() ? readdirSync(folder) : [];
  const names = held.filter((name) => name.endsWith(ending));
  return (names.length > 0 ? names : [`figure${ending}`]).map((name) => join(folder, name));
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

function inherit(file: number, { uid, gid, mode }: Stats): void {
  // Only root may give a file away, and some file systems know no owners or modes.
  for (const change of [
    () => fchownSync(file, -1, gid),
    () => fchownSync(file, uid, -1),
    () => fchmodSync(file, mode & 0o7777),
  ]) {
    try {
      change();
    } catch {
      continue;
    }
  }
}

/** The finished draft becomes the target or, if that cannot be replaced, the first free NAME-2, NAME-3 beside it. */
function publish(draft: string, target: string, path: string): void {
  try {
    patiently(() => renameSync(draft, target));
  } catch (error) {
    if (!existsSync(target)) throw error;
    const { dir, name, ext } = parse(target);
    let spare = target;
    for (let copy = 2; lstatSync(spare, { throwIfNoEntry: false }); copy++) spare = join(dir, `${name}-${copy}${ext}`);
    renameSync(draft, spare);
    const cause = IS_WINDOWS ? "it is read-only, or another program has it open" : causeOf(error);
    throw new SavedElsewhere(`Cannot replace ${path}: ${cause}. The new one is saved as ${spare}.`, spare);
  } finally {
    syncFolderOf(target);
  }
}

/** The file is either whole or as it was before, whenever the process stops. It keeps its mode. */
export function writeAtomically(path: string, content: string): void {
  let draft: string | undefined;
  try {
    const device = windowsDevice(path);
    if (device === undefined) makeFolderOf(path);
    const target = device ?? destinationOf(path);
    if (target === devNull) return;
    // Opening /dev/stdout afresh would empty the log that it is appended to.
    if (typeof target === "number") return writeFully(target, Buffer.from(content));
    const replaced = statSync(target, { throwIfNoEntry: false });
    // Renaming would replace a device or a pipe.
    if (replaced && !replaced.isFile()) return writeFileSync(target, content);
    makeFolderOf(target);
    draft = draftBeside(target);
    const file = openSync(draft, "wx", replaced && replaced.mode & 0o777);
    try {
      if (replaced) inherit(file, replaced);
      writeFileSync(file, content);
      fsyncSync(file);
    } finally {
      closeSync(file);
    }
    publish(draft, target, path);
  } catch (error) {
    if (error instanceof SavedElsewhere) throw error;
    if (draft) rmSync(draft, { force: true });
    throw new StorageError(`Cannot write ${path}: ${causeOf(error)}. Free some space, or give another path.`, {
      cause: error,
    });
  }
}
