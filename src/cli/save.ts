import { SavedElsewhere, writeAtomically } from "../support/files.js";
import { tell } from "./messages.js";

/** Returns where the content now is. A file that was locked during the work does not stop the other outputs. */
export function save(path: string, content: string): string {
  try {
    writeAtomically(path, content);
    return path;
  } catch (error) {
    if (!(error instanceof SavedElsewhere)) throw error;
    tell(`permscape: ${error.message}`);
    process.exitCode = 1;
    return error.path;
  }
}
