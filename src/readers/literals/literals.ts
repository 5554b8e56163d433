// Chooses the table in JSON, in source code, or in what Python and NumPy print.
import { quoted } from "../../support/errors.js";
import { grouped, someInWords } from "../../support/words.js";
import { chooseInstance } from "../selection.js";
import type { CellSource } from "../text/cell-source.js";
import type { Source } from "../text/source.js";
import { cellsOf, lengthsOf, lineage } from "./cells.js";
import {
  isHollow,
  isText,
  keysOf,
  type LiteralOptions,
  namesColumn,
  type Table,
  tablesIn,
  triangleOf,
} from "./shapes.js";
import { type Group, isGroup, valuesIn } from "./values.js";

const MOST_NAMED = 8;
/** Other files are searched only this far. In JSON, anything may come before the table. */
const SEARCHED_CHARACTERS = 100_000;

export function holdsLiteralTable(source: Source): boolean {
  const start = source.text.slice(0, SEARCHED_CHARACTERS);
  if (!/[[({]/.test(start)) return false;
  const tables = tablesIn(valuesIn(source, start), {});
  if (start.length === source.text.length) return tables.length > 0;
  // Only its end tells whether a flat list is a square.
  if (tables.some(({ kind }) => kind !== "flat")) return true;
  return (tables.length > 0 || /^\s*(\[\s*)?\{/.test(start)) && tablesIn(valuesIn(source, source.text), {}).length > 0;
}

const inWords = (names: readonly string[]): string => someInWords(names, MOST_NAMED, String);

/** The tables that fit best. A damaged one fits too, so that another is never taken in its place. */
function candidatesAmong(tables: readonly Table[], options: LiteralOptions): readonly Table[] {
  const { as } = options;
  const mayBeOblong = as === "assignment" || as === "flowshop";
  const wantsSquare = as !== undefined && as !== "plane" && !mayBeOblong;
  const measured = tables.map((table) => {
    const lengths = lengthsOf(table);
    const width = lengths.every((length) => length === lengths[0]) ? lengths[0] : undefined;
    const isMixed =
      table.kind === "plain" &&
      table.rows.some((row) => Array.isArray(row) && row.some((value) => isText(value) || isGroup(value)));
    const isDamaged = table.strayAt !== undefined || isMixed || (!table.kind && width === undefined);
    return { ...table, table, width, isDamaged, isSquare: width === lengths.length, isTriangle: !!triangleOf(lengths) };
  });
  type Measured = (typeof measured)[number];
  const isPoints = ({ width, rows }: Measured): boolean =>
    width === 2 && rows.every((row) => [...row.values()].every(Number.isFinite));
  const fitsAsList = (one: Measured): boolean =>
    as === "plane" ? isPoints(one) : mayBeOblong ? !!one.width : one.isSquare;
  const fitsAtAll = ({ width = 0, header, isSquare, isTriangle }: Measured): boolean =>
    as === "plane"
      ? !!header || width === 2 || width === 3
      : isSquare || isTriangle || width > 2 || !wantsSquare || as === "tsp";
  const preferences: ((one: Measured) => boolean)[] = [
    ({ header }) => namesColumn(options, header),
    (one) => one.kind === "plain" && (one.isDamaged || fitsAsList(one)),
    (one) => wantsSquare && one.kind !== "flat" && (one.isDamaged || one.isSquare || one.isTriangle),
    (one) =>
      !one.isPart && (one.kind === "flat" ? wantsSquare && isHollow(one.group) : one.isDamaged || fitsAtAll(one)),
    ({ isPart, kind }) => kind === "flat" && !isPart && as !== "plane",
    ({ isPart }) => !isPart,
  ];
  const preferred = preferences.find((holds) => measured.some(holds));
  return preferred ? measured.filter(preferred).map(({ table }) => table) : tables;
}

function chosenTable(source: Source, tables: Table[], selector: string | undefined, options: LiteralOptions): Table {
  const namesOf = (some: readonly Table[]): (string | undefined)[] => some.map(({ group }) => group.name);
  const isMeant = ({ name }: Group): boolean => name !== undefined && name.toLowerCase() === selector?.toLowerCase();
  const named = tables.filter(({ group }) => isMeant(group));
  if (named.length > 0) return tables[chooseInstance(source, namesOf(tables), selector)];
  const within = candidatesAmong(
    tables.filter(({ group }) => lineage(group).some(isMeant)),
    options,
  );
  if (within.length === 1) return within[0];
  const candidates = candidatesAmong(tables, options);
  if (
    selector === undefined
      ? candidates.length === 1
      : Number(selector) <= candidates.length && /^0*[1-9]\d*$/.test(selector)
  )
    return candidates[chooseInstance(source, namesOf(candidates), selector)];
  const choices = candidates.map((table, at) => {
    if (at >= MOST_NAMED) return "";
    const { name } = table.group;
    const isOwn =
      name &&
      !name.includes("#") &&
      tables.find(({ group }) => group.name?.toLowerCase() === name.toLowerCase()) === table;
    return isOwn ? name : String(at + 1);
  });
  const sizes = candidates.map((table, at) => {
    const size = table.strayAt === undefined ? `${table.rows.length} by ${lengthsOf(table).at(-1)}` : "damaged";
    return `#${choices[at]} (${size})`;
  });
  const cause =
    selector === undefined
      ? `the file holds ${grouped(candidates.length)} tables`
      : `there is no one table ${quoted(selector)}`;
  throw source.fault(undefined, cause, `Choose from ${inWords(sizes)}, as in ${source.label}#${choices[0]}`);
}

function nameUnused(source: Source, tables: readonly Table[], table: Table, beside: readonly Group[]): void {
  const { group, members, header = [] } = table;
  const used = new Set([group, ...beside, ...(members ?? [])].flatMap(lineage).map(({ name }) => name));
  const around = lineage(group).slice(members ? 0 : 1);
  const keys = around.toReversed().flatMap(keysOf);
  const fields = new Set(header);
  for (const row of table.rows)
    if (row instanceof Map) for (const key of row.keys()) if (!fields.has(key)) keys.push(key);
  const unused = [...new Set(keys)].filter((key) => key !== "" && key !== "dtype" && !used.has(key));
  if (unused.length > 0) source.ignore(`the key${unused.length > 1 ? "s" : ""} ${inWords(unused.map(quoted))}`);
  if (tables.some((other) => other !== table && !other.isPart && other.group.name === group.name))
    source.ignore("its other lists");
}

/** Undefined where the text holds no table. What is assumed or left unused is recorded on `source`. */
export function tableOfLiterals(
  source: Source,
  selector: string | undefined,
  options: LiteralOptions,
): CellSource | undefined {
  const tables = tablesIn(valuesIn(source, source.text), options);
  if (tables.length === 0) return undefined;
  const table = chosenTable(source, tables, selector, options);
  if (table.group.name) source.assume(`The numbers are those of ${quoted(table.group.name)}`);
  const { cells, beside } = cellsOf(source, table, options);
  nameUnused(source, tables, table, beside);
  return cells;
}
