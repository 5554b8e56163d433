// What Windows does otherwise with a file's name, and with a file that is open elsewhere.
import { devNull } from "node:os";
import { win32 } from "node:path";
import { descriptorNamed } from "./descriptors.js";

export const IS_WINDOWS = process.platform === "win32";

/** libuv's UV_FS_O_EXLOCK: opening fails if any other program has the file open, as replacing it would. */
export const UNSHARED = IS_WINDOWS ? 0x1000_0000 : 0;

/** The descriptor or null device that a name stands for. Windows itself would take /dev/stdout for C:\dev\stdout. */
export function windowsDevice(path: string): string | number | undefined {
  if (!IS_WINDOWS) return undefined;
  const name = path.replaceAll("\\", "/");
  if (/^(\/dev\/null|(\/\/\.\/)?nul:?)$/i.test(name)) return devNull;
  return /^con:?$/i.test(name) ? 1 : descriptorNamed(name);
}

/** Node would write some of these, as files that other programs cannot open or delete. */
export function isBarredOnWindows(path: string): boolean {
  return path
    .slice(win32.parse(path).root.length)
    .split(/[/\\]/)
    .some((name) => /[<>:"|?*]|^(con|prn|aux|nul|com\d|lpt\d)$/i.test(name));
}

const PATIENCE_MILLISECONDS = [10, 30, 100, 300, 600];

/** Virus scanners and indexers hold a file for a moment, so on Windows a refusal is believed only after a second. */
export function patiently(act: () => void): void {
  for (const wait of IS_WINDOWS ? PATIENCE_MILLISECONDS : []) {
    try {
      return act();
    } catch {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, wait);
    }
  }
  act();
}
