// The values in JSON, in source code, or in what Python and NumPy print. Nothing is run, and other text is passed over.
import { LONGEST_PROBLEM } from "../../problems/limits.js";
import type { Source } from "../text/source.js";

/** `Infinity` stands for inf, null, None and NaN, and `undefined` for what is no value. */
export type Value = number | string | Group | undefined;

/** What a pair of brackets holds. The whole text is a group too, without a bracket. */
export interface Group {
  readonly bracket: string;
  readonly parent?: Group;
  /** The key or variable that holds it, or the nearest that does. */
  readonly name?: string;
  items: Value[];
  /** Beside the items, if any has one. A tuple can be a key. */
  keys?: Value[];
  /** Where the first thing stands that is no value, or where the closing bracket is missing. */
  strayAt?: number;
}

const DEEPEST = 100;
const MOST_GROUPS = 5 * LONGEST_PROBLEM;
const STRING = String.raw`"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|'[^'\\\n]*(?:\\.[^'\\\n]*)*'?`;
const NUMBER = /[\s,]*([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)[lf]?(?![\w.+-])/iy;
const TOKEN = new RegExp(
  [
    String.raw`[\s,]+|(?:#|//).*|(?<!\w)/\*[^]*?(?:\*/|$)`,
    String.raw`\[(?<subscript>"[^"\n]*"|'[^'\n]*')\]\s*=|(?<text>${STRING})(?<isKey>\s*[:=])?`,
    String.raw`(?<variable>[a-z_\xc0-\u1fff][\w\xc0-\u1fff]*)(?:\[\w*\]){0,2}\s*(?<sign>[:=])`,
    String.raw`(?<opens>[[({]|(?:np\.|numpy\.)?(?:array|float(?:\d+|_)?|u?int(?:\d+|_)|double|single|long\w*|str_)\()|(?<closes>[\])}])`,
    String.raw`(?<nothing>(?:(?:np|numpy|math)\.)?\+?(?:inf(?:inity)?|nan|null|none|NA)\b)|(?<truth>(?:true|false)\b)`,
    String.raw`\.?\d[\w.]*|[\w\xc0-\u1fff]+|[^]`,
  ].join("|"),
  "iy",
);

export const isGroup = (value: Value): value is Group => typeof value === "object";
export const spellsNothing = (text: string): boolean => /^\+?(inf(inity)?|nan)$/i.test(text);

function unquoted(text: string): string {
  if (!text.includes("\\")) return text.slice(1, -1);
  try {
    return String(JSON.parse(text));
  } catch {
    return text.slice(1, -1).replace(/\\(.)/g, "$1");
  }
}

/** np.float64(1.5) and array([1, 2], dtype=int) stand for what they hold. */
function unwrapped(group: Group): Value {
  const { bracket, items, keys, strayAt } = group;
  if (bracket.length === 1 || (keys ? keys[1] === undefined : items.length !== 1 || strayAt !== undefined))
    return group;
  return typeof items[0] === "string" && spellsNothing(items[0]) ? Infinity : items[0];
}

/** `text` is the source's, or the start of it. */
export function valuesIn(source: Source, text: string): Group {
  let group: Group = { bracket: "", items: [] };
  /** For each open bracket, the key that it stands under. */
  const waiting: Value[] = [];
  let key: Value;
  let name: string | undefined;
  let [at, groups, tooDeep] = [0, 0, 0];

  const add = (value: Value): void => {
    if (key !== undefined) (group.keys ??= [])[group.items.length] = key;
    group.items.push(value);
    key = undefined;
  };
  const stray = (): void => {
    if (group.strayAt === undefined || key !== undefined) add(undefined);
    group.strayAt ??= at;
  };
  const setKey = (next: Value): void => {
    if (key !== undefined) stray();
    key = next;
    if (!isGroup(next)) name = String(next);
  };
  const close = (parent: Group): void => {
    if (key !== undefined) stray();
    // Copies have no room to spare, which counts in a million short rows.
    [group.items, group.keys] = [group.items.slice(), group.keys?.slice()];
    const value = unwrapped(group);
    [name, key, group] = [group.name, waiting.pop(), parent];
    add(value);
  };

  while (at < text.length) {
    NUMBER.lastIndex = TOKEN.lastIndex = at;
    const number = NUMBER.exec(text);
    if (number) {
      // 1e999 is too large, and no missing edge.
      add(Math.min(Number(number[1]), Number.MAX_VALUE));
      at = NUMBER.lastIndex;
      continue;
    }
    const { 0: token = "", groups: parts = {} } = TOKEN.exec(text) ?? {};
    const inBraces = group.bracket === "{";
    if (parts.subscript || parts.isKey) setKey(unquoted(parts.subscript ?? parts.text));
    else if (parts.text) add(unquoted(parts.text));
    else if (parts.variable && (parts.sign === "=" || inBraces)) setKey(parts.variable);
    else if (token === ":" && inBraces && group.keys?.[group.items.length - 1] === undefined) setKey(group.items.pop());
    else if (parts.nothing || parts.truth) add(parts.truth ?? Infinity);
    else if (parts.opens && waiting.length < DEEPEST) {
      if (++groups > MOST_GROUPS)
        throw source.fault(undefined, "the file holds too many lists and objects", "Keep the table that is meant");
      waiting.push(key);
      [key, group] = [undefined, { bracket: token, parent: group, name, items: [], keys: undefined }];
    } else if (parts.closes && tooDeep === 0 && group.parent) close(group.parent);
    else if (!/^([\s,#]|\/[/*])/.test(token)) {
      tooDeep += parts.opens ? 1 : parts.closes && tooDeep > 0 ? -1 : 0;
      stray();
    }
    at = TOKEN.lastIndex;
  }
  for (; group.parent; close(group.parent)) group.strayAt ??= at;
  return group;
}
