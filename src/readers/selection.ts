import { existsSync } from "node:fs";
import { InputError, quoted } from "../support/errors.js";
import type { Source } from "./text/source.js";

const MOST_NAMES_SHOWN = 40;

/** Splits FILE#NAME, where both may hold a #. The longest name of a file that exists comes first. */
export function splitSelector(name: string): { path: string; selector?: string } {
  const hashes = Array.from(name.matchAll(/(?<=.)#/g), ({ index }) => index);
  if (hashes.length === 0 || existsSync(name)) return { path: name };
  const hash =
    hashes.findLast((at) => existsSync(name.slice(0, at))) ??
    hashes.find((at) => /\.\w+$/.test(name.slice(0, at))) ??
    hashes[hashes.length - 1];
  return { path: name.slice(0, hash), selector: name.slice(hash + 1) };
}

/** Splits FILE,FILE at the comma that leaves two files. */
export function splitPair(prefix: string, pair: string): [string, string] {
  const splits = Array.from(pair.matchAll(/,/g), ({ index }): [string, string] => [
    pair.slice(0, index),
    pair.slice(index + 1),
  ]);
  const split = splits.find((names) => names.every((name) => existsSync(splitSelector(name).path))) ?? splits.at(0);
  if (split) return split;
  throw new InputError(`${prefix}:${pair} names one file where two are needed. Write ${prefix}:FILE,FILE.`);
}

/** The index of the instance that a name or a number from 1 picks. `count` is for instances without names. */
export function chooseInstance(
  source: Source,
  names: readonly (string | undefined)[],
  selector: string | undefined,
  count = names.length,
): number {
  if (count === 0) throw source.fault(undefined, "the file holds no instance", "Check that it is whole");
  if (selector === undefined && count === 1) return 0;
  const byName =
    selector === undefined ? -1 : names.findIndex((name) => name?.toLowerCase() === selector.toLowerCase());
  const index = byName >= 0 ? byName : /^\d+$/.test(selector ?? "") ? Number(selector) - 1 : -1;
  if (index >= 0 && index < count) {
    if (count > 1)
      source.assume(`Instance ${index + 1} of ${count}${names[index] ? `, ${names[index]},` : ""} is meant`);
    return index;
  }
  const cause =
    selector === undefined ? `the file holds ${count} instances` : `there is no instance ${quoted(selector)}`;
  if (count === 1) throw source.fault(undefined, cause, "The file holds only one, so leave out the # part");
  const named = names.flatMap((name) => name ?? []);
  const list = `${named.slice(0, MOST_NAMES_SHOWN).join(", ")}${named.length > MOST_NAMES_SHOWN ? " and more" : ""}`;
  const remedy = `Choose one, as in ${source.label}#${named.at(0) ?? 1}: a number from 1 to ${count}`;
  throw source.fault(undefined, cause, named.length > 0 ? `${remedy}, or one of ${list}` : remedy);
}
