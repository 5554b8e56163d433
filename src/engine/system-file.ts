import { readFileSync } from "node:fs";

/** A file in which Linux describes the process. It is empty where the system has no such file. */
export function systemFile(path: string): string {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return "";
  }
}
