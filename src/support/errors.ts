import { distance as editsBetween } from "fastest-levenshtein";

/** Bad input or usage. The message is one line that gives the cause and the remedy. */
export class InputError extends Error {
  override name = "InputError";
}

/** A user's own problem, operator or distance misbehaved. The message names it and the input. */
export class PluginError extends InputError {
  override name = "PluginError";
}

/** The message of anything thrown, on one line. */
export function messageOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).replace(/\s*\n\s*/g, " ");
}

/** A piece of a user's text, short and free of control characters, for use in a message. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}...` : text);
}

/** Any value as a message shows it. */
export function shown(value: unknown): string {
  if (typeof value === "string") return quoted(value);
  if (value instanceof Promise) return "a promise";
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

/** `Did you mean ...? ` when a known name is close to the typed one, else nothing. */
export function suggestion(typed: string, known: readonly string[]): string {
  if (typed.includes(",")) return "Name one at a time, and repeat the flag for more. ";
  const edits = (name: string): number => editsBetween(typed.toLowerCase(), name.toLowerCase());
  const completion = typed.length > 2 ? known.find((name) => name.startsWith(typed.toLowerCase())) : undefined;
  const nearest = known.toSorted((a, b) => edits(a) - edits(b)).at(0);
  const meant = nearest !== undefined && edits(nearest) <= 2 ? nearest : (completion ?? nearest);
  return meant !== undefined && (meant === completion || edits(meant) <= Math.max(2, typed.length * 0.3))
    ? `Did you mean ${meant}? `
    : "";
}

/** Returns `value` if it is a whole number within the bounds, and refuses it by name otherwise. */
export function wholeNumber(name: string, value: unknown, least: number, most = Number.MAX_SAFE_INTEGER): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= least && value <= most) return value;
  const range = most === Number.MAX_SAFE_INTEGER ? `of at least ${least}` : `from ${least} to ${most}`;
  throw new InputError(`${name} is ${shown(value)}. Give a whole number ${range}.`);
}
