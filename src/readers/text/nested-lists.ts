// Finds the lists of lists of numbers in JSON, in source code, or in what Python and NumPy print. Nothing is run.
import { LARGEST_ENTRY, LARGEST_MATRIX, LONGEST_PROBLEM } from "../../problems/limits.js";
import { type InputError, quoted } from "../../support/errors.js";
import { grouped } from "../../support/words.js";
import type { Source } from "./source.js";

export interface NestedList {
  /** The key or variable that holds it. */
  readonly key?: string;
  /** `Infinity` stands for inf, null, None and NaN. */
  readonly rows: number[][];
  /** Why it could not be read to its end. */
  readonly fault?: () => InputError;
}

export interface Lists {
  readonly nested: NestedList[];
  /** Lists of strings, which may be labels. */
  readonly texts: { key?: string; items: string[] }[];
  /** The outermost keys and variables, each with the keys within it. */
  readonly outline: Map<string, Set<string>>;
}

const MOST_LISTS = 1000;
const GAP = String.raw`(?:[\s,]|(?:#|//)[^\n]*\n){0,2000}`;
const NUMBER = String.raw`[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?`;
const NOTHING = String.raw`(?:(?:np|numpy|math)\.)?\+?(?:inf(?:inity)?|nan|null|none|NA)\b|float\(["']\+?(?:inf(?:inity)?|nan)["']\)|"(?:inf(?:inity)?|nan)"`;
const ENTRY = String.raw`(?:np\.\w{1,10}\()?(?:(${NUMBER})[lf]?(?![\w.+-])|${NOTHING})`;
const STRING = String.raw`"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|'[^'\\\n]*(?:\\.[^'\\\n]*)*'?`;
const OPENING = String.raw`[[({](?=${GAP}[[({]${GAP}${ENTRY})`;

const LANDMARK = new RegExp(
  String.raw`(?<text>${STRING})(?<assigned>\]?\s{0,99}[:=])?|(?<variable>\b[a-z_]\w{0,99})(?:\[\w*\]){0,2}\s{0,99}=|(?:#|//)[^\n]*|(?<opening>${OPENING})|(?<bracket>[[\]{}])`,
  "gi",
);
const NEXT = new RegExp(String.raw`${GAP}(?:(${ENTRY})|([[({])|([\])}]))`, "iy");
const NEXT_TEXT = new RegExp(String.raw`\s{0,999}(${STRING})\s{0,999}(,?\s{0,999}\]|,)`, "y");

export function holdsNestedList(text: string): boolean {
  return new RegExp(OPENING, "i").test(text);
}

function unquoted(text: string): string {
  try {
    return String(JSON.parse(text));
  } catch {
    return text.slice(1, -1).replace(/\\(.)/g, "$1");
  }
}

function faultAt(source: Source, at: number, cause: string, remedy: string): InputError {
  let line = 1;
  for (let i = source.text.indexOf("\n"); i >= 0 && i < at; i = source.text.indexOf("\n", i + 1)) line++;
  return source.fault(line, cause, remedy);
}

function strayAt(source: Source, at: number): InputError {
  const { 0: word = "", index = 0 } = /[^\s,\])}]{1,40}/.exec(source.text.slice(at, at + 3000)) ?? {};
  if (word === "") return faultAt(source, at, "the list is not closed", "Check that the file is whole");
  const remedy =
    word === "..." ? "NumPy left entries out: print array.tolist()" : "Correct it, or write inf for no edge";
  return faultAt(source, at + index, `${quoted(word)} stands where a number or a row is due`, remedy);
}

/** From just inside the outer bracket. Gives where it stopped. */
function readRows(source: Source, start: number): Pick<NestedList, "rows" | "fault"> & { end: number } {
  const { text } = source;
  const rows: number[][] = [];
  let row: number[] | undefined;
  for (let end = start; ;) {
    NEXT.lastIndex = end;
    const [, entry, digits, opens, closes] = NEXT.exec(text) ?? [];
    const value = digits === undefined ? Infinity : Number(digits) + 0;
    if (!(row ? entry || closes : opens || closes)) return { rows, end, fault: () => strayAt(source, end) };
    // np.float64(1.5) has a bracket of its own.
    end = NEXT.lastIndex + (entry?.includes("(") && text[NEXT.lastIndex] === ")" && /^np\.\w+\(/.test(entry) ? 1 : 0);
    if (closes && !row) return { rows, end };
    if (closes) row = undefined;
    else if (row) row.push(value);
    else rows.push((row = []));
    if (digits !== undefined && Math.abs(value) > LARGEST_ENTRY)
      throw faultAt(source, end, `${quoted(digits)} is too large`, `Scale the numbers to within ${LARGEST_ENTRY}`);
    if ((row?.length ?? 0) > LARGEST_MATRIX || rows.length > (rows[0].length > 3 ? LARGEST_MATRIX : LONGEST_PROBLEM))
      throw faultAt(source, end, "the list is too long", `Give at most ${grouped(LARGEST_MATRIX)} rows and columns`);
  }
}

function textsAt(text: string, start: number): string[] | undefined {
  const items: string[] = [];
  NEXT_TEXT.lastIndex = start;
  for (let match = NEXT_TEXT.exec(text); match && items.length < LARGEST_MATRIX; match = NEXT_TEXT.exec(text)) {
    items.push(unquoted(match[1]));
    if (match[2].endsWith("]")) return items;
  }
  return undefined;
}

export function listsIn(source: Source): Lists {
  const { text } = source;
  const lists: Lists = { nested: [], texts: [], outline: new Map() };
  let key: string | undefined;
  let within = new Set<string>();
  let depth = 0;
  LANDMARK.lastIndex = 0;
  for (let match = LANDMARK.exec(text); match; match = LANDMARK.exec(text)) {
    const { text: literal, assigned, variable, opening, bracket } = match.groups ?? {};
    if (variable || assigned) {
      key = variable ?? unquoted(literal);
      if (assigned?.startsWith("]")) depth--;
      if (depth <= 1 && key !== "dtype" && lists.outline.size < MOST_LISTS)
        lists.outline.set(key, (within = new Set()));
      if (within.size < MOST_LISTS) within.add(key);
    } else if (opening) {
      const { end, ...list } = readRows(source, LANDMARK.lastIndex);
      LANDMARK.lastIndex = end;
      if (lists.nested.push({ key, ...list }) > MOST_LISTS)
        throw faultAt(
          source,
          end,
          `there are more than ${grouped(MOST_LISTS)} nested lists`,
          "Keep the one that is meant",
        );
    } else if (bracket) {
      depth += "[{".includes(bracket) ? 1 : -1;
      const items = bracket === "[" && lists.texts.length < MOST_LISTS && textsAt(text, LANDMARK.lastIndex);
      if (items && !/^\s{0,9}=/.test(text.substr(NEXT_TEXT.lastIndex, 10))) lists.texts.push({ key, items });
    }
  }
  return lists;
}
