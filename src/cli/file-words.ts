// The files that a command's words stand for. Windows' shells leave patterns to the program.
import { existsSync, readdirSync } from "node:fs";
import { parse, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { splitSelector } from "../readers/selection.js";
import { InputError, messageOf } from "../support/errors.js";

const WILDCARD = /[*?]/;
const NOT_ONE_FILE = /^(exec|paper|random|qap|lcs):/;
/** A URL starts the word, or a later part of a pair or a mix. */
const FILE_URL = /(?<=^|^qap:|^lcs:|[,+])file:\/\/.*?(?=[,+]file:\/\/|$)/g;

/** The word with a path in place of each file URL. */
export function withPaths(word: string): string {
  if (word.startsWith("exec:")) return word;
  return word.replace(FILE_URL, (url) => {
    try {
      return fileURLToPath(url) + decodeURIComponent(new URL(url).hash);
    } catch (error) {
      throw new InputError(`${url} names no file on this system: ${messageOf(error)}. Give its path.`);
    }
  });
}

function namesMatching(pattern: string, folder: string): string[] {
  const source = pattern
    .replace(/[.+^${}()|[\]\\]/g, "\\$&")
    .replaceAll("?", ".")
    .replace(/\*+/g, ".*");
  const matcher = new RegExp(`^${source}$`, process.platform === "win32" ? "isu" : "su");
  // Excel keeps a hidden ~$NAME beside each open workbook.
  const isHidden = (name: string): boolean => /^(\.|~\$)/.test(name) && name[0] !== pattern[0];
  try {
    return readdirSync(folder || ".")
      .filter((name) => matcher.test(name) && !isHidden(name))
      .toSorted();
  } catch {
    return [];
  }
}

function pathsMatching(pattern: string): string[] {
  const { root } = parse(pattern);
  let paths = [root];
  // The pieces are names and separators in turn, so that a match is spelled as the pattern is.
  for (const piece of pattern.slice(root.length).split(sep === "/" ? /(\/)/ : /([/\\])/))
    paths = paths.flatMap((path) =>
      (WILDCARD.test(piece) ? namesMatching(piece, path) : [piece]).map((name) => path + name),
    );
  return paths.filter((path) => existsSync(path));
}

/** The files that * and ? match, in order of name and each with the word's #PART. A file of that very name comes first. */
export function expanded(word: string): string[] {
  if (NOT_ONE_FILE.test(word) || !WILDCARD.test(word)) return [word];
  const { path, selector } = splitSelector(word);
  if (existsSync(path)) return [word];
  const whole = pathsMatching(word);
  if (whole.length > 0) return whole;
  if (!WILDCARD.test(path)) return [word];
  const parts = selector === undefined ? [] : pathsMatching(path).map((match) => `${match}#${selector}`);
  if (parts.length > 0) return parts;
  throw new InputError(`No file matches ${word}. Check the pattern, which starts from the current folder.`);
}
