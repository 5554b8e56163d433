// The roles that a user gives to a table's columns, written as ROLE=HEADER,ROLE=HEADER.
import { distance as editsBetween } from "fastest-levenshtein";
import { InputError, quoted, shown } from "../support/errors.js";
import { listInWords } from "../support/words.js";

export const COLUMN_ROLES = [
  "label",
  "x",
  "y",
  "z",
  "lat",
  "lon",
  "from",
  "to",
  "distance",
  "time",
  "due",
  "weight",
] as const;

/** What a column of a table can stand for. */
export type ColumnRole = keyof ColumnsByRole;

/** Each role's column, by its header, its letter or its number from 1. */
export interface ColumnsByRole {
  label?: string | number;
  x?: string | number;
  y?: string | number;
  z?: string | number;
  lat?: string | number;
  lon?: string | number;
  from?: string | number;
  to?: string | number;
  distance?: string | number;
  /** One for each machine, in the order in which jobs pass them. */
  time?: string | number | readonly (string | number)[];
  due?: string | number;
  weight?: string | number;
}

interface NamedColumn {
  role: ColumnRole;
  name: string;
}

/** A label goes with any of them. */
const TABLES: readonly { name: string; roles: readonly ColumnRole[] }[] = [
  { name: "flat coordinates", roles: ["x", "y", "z"] },
  { name: "degrees", roles: ["lat", "lon"] },
  { name: "legs", roles: ["from", "to", "distance"] },
  { name: "jobs", roles: ["time", "due", "weight"] },
];

const OTHER_WORDS = new Map<string, ColumnRole>([
  ["lng", "lon"],
  ["name", "label"],
  ["deadline", "due"],
  ["duration", "time"],
]);

const EXAMPLE = "as in --columns lat=Breite,lon=Länge";

/** The role that a word is, or that it most likely misspells. */
function roleLike(word: string): ColumnRole | undefined {
  const typed = word.toLowerCase();
  const isNear = (role: string): boolean =>
    Math.min(role.length, typed.length) > 2 &&
    (typed.startsWith(role) || role.startsWith(typed) || editsBetween(typed, role) <= (role.length > 4 ? 2 : 1));
  return COLUMN_ROLES.find((role) => role === typed) ?? OTHER_WORDS.get(typed) ?? COLUMN_ROLES.find(isNear);
}

function checkedRole(word: string): ColumnRole {
  const role = roleLike(word);
  if (role === word.toLowerCase()) return role;
  throw new InputError(
    `--columns has no role ${quoted(word)}. ${role ? `Did you mean ${role}? ` : ""}The roles are ${listInWords(COLUMN_ROLES)}.`,
  );
}

/** A misspelt role starts a piece too, so that it is refused and not taken for the rest of a header. */
function piecesOf(columns: string): string[] {
  const commas = Array.from(columns.matchAll(/,\s*([a-z]+)\s*=/gi)).filter(([, word]) => roleLike(word));
  const cuts = [-1, ...commas.map(({ index }) => index)];
  return cuts.map((cut, i) => columns.slice(cut + 1, cuts[i + 1]));
}

function columnOf(piece: string): NamedColumn {
  const equals = piece.indexOf("=");
  if (equals < 0) throw new InputError(`--columns has ${quoted(piece)}, with no role. Give ROLE=HEADER, ${EXAMPLE}.`);
  const [role, name] = [checkedRole(piece.slice(0, equals).trim()), piece.slice(equals + 1).trim()];
  if (name === "") throw new InputError(`--columns names no column for ${role}. Give its header, letter or number.`);
  return { role, name };
}

function checkedTogether(columns: NamedColumn[]): NamedColumn[] {
  const seen = new Set<string>();
  for (const { role, name } of columns) {
    const key = role === "time" ? `time=${name}` : role;
    if (seen.has(key)) {
      const remedy = role === "time" ? "Name columns with one header by their letters" : "Only time may be repeated";
      throw new InputError(`--columns gives ${role === "time" ? quoted(key) : role} twice. ${remedy}.`);
    }
    seen.add(key);
  }
  const [one, other] = TABLES.flatMap(({ name, roles }) => {
    const given = columns.find(({ role }) => roles.includes(role));
    return given ? [{ use: `${given.role}, which is for ${name}`, choice: listInWords(roles) }] : [];
  });
  if (!other) return columns;
  throw new InputError(
    `--columns gives ${one.use}, and ${other.use}. Keep to ${one.choice}, or else to ${other.choice}.`,
  );
}

/** In the order given. `name` is a header, a letter or a number, and may hold commas, spaces and `=`. */
export function namedColumns(columns: string | undefined): NamedColumn[] {
  return columns === undefined ? [] : checkedTogether(piecesOf(columns).map(columnOf));
}

function columnsOfObject(columns: object): NamedColumn[] {
  return Object.entries(columns).flatMap(([key, given]: [string, unknown]) => {
    const role = checkedRole(key);
    return (given === undefined ? [] : [given].flat()).map((name: unknown) => {
      if (typeof name !== "string" && !(Number.isInteger(name) && Number(name) >= 1))
        throw new InputError(`columns.${key} is ${shown(name)}. Give a header, a letter or a number from 1.`);
      const piece = `${role}=${String(name)}`;
      if (piecesOf(piece).length === 1) return columnOf(piece);
      throw new InputError(`columns.${key} is ${shown(name)}, which reads as two roles. Give its letter or number.`);
    });
  });
}

/** One spelling for all that mean the same, so that results can be compared and repeated. Undefined if none is named. */
export function columnsAsText(columns: string | ColumnsByRole): string | undefined {
  const named = typeof columns === "string" ? namedColumns(columns) : checkedTogether(columnsOfObject(columns));
  const ordered = named.toSorted((a, b) => COLUMN_ROLES.indexOf(a.role) - COLUMN_ROLES.indexOf(b.role));
  return ordered.map(({ role, name }) => `${role}=${name}`).join(",") || undefined;
}
