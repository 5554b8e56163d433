// Tells which groups of values are tables, by their shape.
import type { ReadingOptions } from "../options.js";
import { looksNumeric } from "../text/numbers.js";
import { type Group, isGroup, spellsNothing, type Value } from "./values.js";

export type LiteralOptions = ReadingOptions & { columns?: string };

export interface Table {
  readonly group: Group;
  /** "plain" is a list of lists that starts with a number, and "flat" is n^2 numbers in one list. */
  readonly kind?: "plain" | "flat";
  /** A map goes by the header, and may lack some of it. */
  readonly rows: (Value[] | Map<string, Value>)[];
  readonly header?: string[];
  /** The keys of the rows. */
  readonly labels?: string[];
  /** The group's items that it is made of, where that is not all of them. */
  readonly members?: Group[];
  readonly strayAt?: number;
  /** Set on a flat list that is a row or column of another table. */
  isPart?: boolean;
}

const ROLE =
  /(^|[\W_])([xyz]s?|(lat|lon|lng|long|latitude|longitude|name|label|id|time|duration|due|deadline|weight|distance|cost)s?|from|to)$|^(due|[xy])[\W_]/i;

export const isText = (value: Value): value is string => typeof value === "string" && !spellsNothing(value);
export const isList = (value: Value): value is Group => isGroup(value) && !value.keys;
const isNumber = (value: Value): value is number => typeof value === "number";
const isFigure = (value: Value): boolean => Number.isFinite(value) || (isText(value) && looksNumeric(value));
const isObject = (value: Value): value is Group =>
  isGroup(value) && (value.keys !== undefined || (value.bracket === "{" && value.items.length === 0));
const isRow = (value: Value): value is Group => isList(value) && !value.items.some(isGroup);
const keyAt = ({ keys }: Group, at: number): string => (isGroup(keys?.[at]) ? "" : String(keys?.[at] ?? ""));
export const keysOf = (group: Group): string[] => (group.keys ? group.items.map((_, at) => keyAt(group, at)) : []);
export const member = (group: Value, key: string): Value =>
  isGroup(group) ? group.items[group.keys?.indexOf(key) ?? -1] : undefined;
const countsFromZero = (keys: readonly string[]): boolean => keys.every((key, at) => key === String(at));
const strayIn = (group: Group): number | undefined =>
  group.items.reduce<number | undefined>((at, item) => at ?? (isGroup(item) ? strayIn(item) : at), undefined) ??
  group.strayAt;

/** Whether `--columns` names one of these headers. */
export function namesColumn({ columns = "" }: LiteralOptions, header: readonly string[] = []): boolean {
  const named = columns.split(",").map((part) => part.replace(/^.*?=/, "").trim().toLowerCase());
  return header.some((key) => key !== "" && named.includes(key.toLowerCase()));
}

/** The side of a triangle that rows of these lengths fill, if they do. */
export function triangleOf(lengths: readonly number[]): "lower" | "upper" | undefined {
  const rises = (all: readonly number[]): boolean => all[0] < 2 && all.every((length, at) => length === all[0] + at);
  return lengths.length < 3 ? undefined : rises(lengths) ? "lower" : rises(lengths.toReversed()) ? "upper" : undefined;
}

/** Whether the list is n^2 numbers with nothing on the diagonal, as distances are. */
export function isHollow({ items }: Group): boolean {
  const n = Math.sqrt(items.length);
  return n > 2 && n % 1 === 0 && items.every((item, at) => at % (n + 1) > 0 || item === 0 || item === Infinity);
}

function axesOf(key: string, count: number): string[] {
  if (count === 2 && /lat.*(lon|lng)/i.test(key)) return ["lat", "lon"];
  if (count === 2 && /(lon|lng).*lat/i.test(key)) return ["lon", "lat"];
  return count < 4 && /^(pos|position|point|xyz?|loc|location|coord\w*)$/i.test(key) ? ["x", "y", "z"] : [];
}

/** An object's values by their paths, such as "location.lat". A point of GeoJSON has its longitude first. */
function fieldsOf(object: Group, path = "", fields = new Map<string, Value>()): Map<string, Value> {
  const geometry = member(object, "geometry");
  const point = member(geometry, "type") === "Point" ? member(geometry, "coordinates") : undefined;
  if (isRow(point)) {
    const name = member(member(object, "properties"), "name");
    return (isText(name) ? fields.set("name", name) : fields).set("lon", point.items[0]).set("lat", point.items[1]);
  }
  for (const [at, value] of object.items.entries()) {
    const key = keyAt(object, at);
    if (isObject(value)) fieldsOf(value, `${path}${key}.`, fields);
    else if (isRow(value) && value.items.every(isNumber)) {
      const axes = member(object, "type") === "Point" ? ["lon", "lat"] : axesOf(key, value.items.length);
      for (const [i, item] of value.items.entries())
        fields.set(path + key + (axes[i] ? `.${axes[i]}` : ` ${i + 1}`), item);
    } else fields.set(path + key, value);
  }
  return fields;
}

function headerOf(rows: readonly Map<string, Value>[]): string[] {
  const header = new Set<string>();
  for (const row of rows) for (const [key, value] of row) if (!isGroup(value)) header.add(key);
  return [...header];
}

/** Whether an object's members are columns. Where they are not, they are rows under their names. */
function areColumns(keys: string[], members: Group[], options: LiteralOptions, seemSo: boolean): boolean {
  const hasTextColumn = members.some(({ items }) => items.length > 0 && items.every(isText));
  if (hasTextColumn || namesColumn(options, keys)) return true;
  if (members.every((one) => isList(one) && one.items.length === keys.length)) return false;
  const goesAsWritten = options.as === "assignment" || options.as === "flowshop" || options.rows !== undefined;
  return keys.filter((key) => ROLE.test(key)).length > 1 || (seemSo && !goesAsWritten);
}

function ofRecords(group: Group, records: Group[]): (Table & { header: string[] }) | undefined {
  const rows = records.map((record) => fieldsOf(record));
  const header = headerOf(rows);
  return rows.some((row) => [...row.values()].some(isFigure)) ? { group, rows, header } : undefined;
}

function ofObjects(group: Group, keys: string[], members: Group[], options: LiteralOptions): Table | undefined {
  const table = ofRecords(group, members);
  if (!table) return undefined;
  const { header, rows } = table;
  const names = [...new Set([...keys, ...header])];
  const shared = keys.length + header.length - names.length;
  const mayBeOblong = options.as === "assignment" || options.as === "flowshop";
  if (mayBeOblong ? shared === names.length : 2 * shared >= header.length) {
    const byName = new Map(keys.map((key, at) => [key, rows[at]]));
    return { group, members, header: names, labels: names, rows: names.map((name) => byName.get(name) ?? new Map()) };
  }
  // Objects with hardly a key in common are a file's sections.
  if (members.reduce((count, { items }) => count + items.length, 0) < 1.3 * new Set(members.flatMap(keysOf)).size)
    return undefined;
  if (!areColumns(keys, members, options, countsFromZero(header))) {
    const hasOwnNames = countsFromZero(keys) && members[0].items.some((item) => isText(item) && !isFigure(item));
    return { ...table, members, labels: hasOwnNames ? undefined : keys };
  }
  const turned = header.map(() => new Map<string, Value>());
  const rowOf = new Map(header.map((key, at) => [key, turned[at]]));
  for (const [at, column] of members.entries())
    for (const [key, value] of fieldsOf(column)) rowOf.get(key)?.set(keys[at], value);
  return { group, members, header: keys, rows: turned, labels: header.every(looksNumeric) ? undefined : header };
}

function ofLists(group: Group, keys: string[], members: Group[], options: LiteralOptions): Table | undefined {
  const rows = members.map(({ items }) => items);
  const lengths = rows.map(({ length }) => length);
  const sorted = lengths.toSorted((a, b) => a - b);
  const [usual, longest] = [sorted[sorted.length >> 1], sorted[sorted.length - 1]];
  if (longest < 2 || !rows.some((row) => row.some(isNumber))) return undefined;
  if (triangleOf(lengths) && !rows.flat().some(isText)) return { group, members, rows, labels: keys };
  const isEven = sorted[0] === longest;
  const holdsFlatMatrix = members.some(isHollow) || (sorted[0] > 2 && sorted[0] ** 2 === longest);
  if (holdsFlatMatrix && (!isEven || keys.length < 4) && sorted[0] !== keys.length) return undefined;
  const isDamaged = keys.filter((key) => ROLE.test(key)).length > 1 || lengths.filter((n) => n === usual).length > 1;
  if (!isEven && !isDamaged) return undefined;
  if (!areColumns(keys, members, options, keys.length < usual)) return { group, members, rows, labels: keys };
  // A column that is too short leaves rows that are.
  const turned = Array.from({ length: longest }, (): Value[] => []);
  for (const column of rows) for (const [at, value] of column.entries()) turned[at].push(value);
  return { group, members, header: keys, rows: turned };
}

function ofKeyed(group: Group, options: LiteralOptions): Table | undefined {
  const { items, keys = [] } = group;
  // In the "split" form of pandas, the other lists are the data's header and labels.
  if (keys.includes("columns") && keys.includes("data")) return undefined;
  if (isList(keys[0]))
    return { group, rows: items.map((item, at) => [...(isList(keys[at]) ? keys[at].items : []), item]) };
  for (const [fits, read] of [[isObject, ofObjects] as const, [isRow, ofLists] as const]) {
    const places = items.flatMap((item, at) => (keys[at] !== undefined && fits(item) ? at : []));
    const members = places.flatMap((at) => (isGroup(items[at]) ? items[at] : []));
    const table =
      places.length > 1 &&
      read(
        group,
        places.map((at) => keyAt(group, at)),
        members,
        options,
      );
    if (!table) continue;
    // A name without its row is a gap in the table, and no other key beside it.
    const gaps = table.labels ? keysOf(group).filter((_, at) => items[at] === Infinity) : [];
    if (gaps.length === 0) return table;
    return {
      ...table,
      labels: table.labels && [...gaps, ...table.labels],
      rows: [...gaps.map(() => []), ...table.rows],
    };
  }
  return undefined;
}

function ofUnkeyed(group: Group): Table | undefined {
  const { items, strayAt } = group;
  const [first] = items;
  if (isObject(first)) {
    const records = items.filter(isObject);
    const table = records.length > 1 ? ofRecords(group, records) : undefined;
    return (
      table && {
        ...table,
        rows: items.every(isObject) ? table.rows : items.map((item) => (isObject(item) ? fieldsOf(item) : [])),
      }
    );
  }
  if (!isGroup(first)) {
    const n = Math.sqrt(items.length);
    const isCut = strayAt !== undefined && group.bracket === "[" && items.slice(0, 3).filter(isNumber).length === 3;
    if (isCut) return { group, kind: "flat", rows: [items] };
    if (n < 2 || n % 1 > 0 || !items.every(isNumber)) return undefined;
    return { group, kind: "flat", rows: Array.from({ length: n }, (_, at) => items.slice(at * n, at * n + n)) };
  }
  const [start] = first.items;
  const isPlain = isNumber(start) || (typeof start === "string" && !isText(start));
  // One row in brackets, as in a title, is no table.
  if (items.length < 2 && !(isPlain && strayIn(group) !== undefined)) return undefined;
  const isSpoilt = group.bracket !== "(" && isRow(items[1]) && isNumber(items[1].items[0]);
  if (!isPlain && !isText(start) && first.items.length > 0 && !isSpoilt) return undefined;
  // In ("Bonn", (7, 50)) the pair belongs to the row.
  const hasPair = (row: Value[]): boolean => row.length === 2 && isRow(row[1]);
  const rows = items.map((item) => (isList(item) ? item.items : [item]));
  const spread = rows.every(hasPair) ? rows.map(([name, pair]) => [name, ...(isRow(pair) ? pair.items : [])]) : rows;
  if (!isPlain && !spread.some((row) => row.some(isNumber))) return undefined;
  return { group, kind: isPlain ? "plain" : undefined, rows: spread };
}

/** The tables in a group, in the order of the text. */
export function tablesIn(group: Group, options: LiteralOptions): Table[] {
  const { items, parent } = group;
  if (group.keys && !items.some(isGroup) && !isList(group.keys[0])) return [];
  // Among numbers that stand outside all brackets, as in a CSV, lists are cells or titles.
  const hasLooseNumbers = !parent && items.some((item, at) => isFigure(item) && group.keys?.[at] === undefined);
  const isJsonLines = !group.keys && isObject(items[0]);
  const read = group.keys ? ofKeyed : parent || isJsonLines ? ofUnkeyed : undefined;
  const found = hasLooseNumbers ? undefined : read?.(group, options);
  // Other code may stand between a program's variables.
  const scope = {
    ...group,
    items: found?.members ?? items,
    strayAt: parent || isJsonLines ? group.strayAt : undefined,
  };
  const own = found && { ...found, strayAt: strayIn(scope) };
  if (own?.kind === "flat" || (own?.kind && items.every(isRow))) return [own];
  const members = new Set<Value>(own?.members ?? items);
  const inner = items.map((item, at) => {
    const tables = isGroup(item) ? tablesIn(item, options) : [];
    const isNamed = group.keys?.[at] !== undefined || (isGroup(item) && item.name !== undefined);
    if (parent || items.length === 1) return tables;
    return tables.filter(
      ({ kind }) => kind === "plain" || (kind ? isNamed && !hasLooseNumbers : isNamed || !hasLooseNumbers),
    );
  });
  const parts = new Set(inner.flatMap((tables, at) => (members.has(items[at]) ? tables : [])));
  // A list of instances looks like a table whose rows hold tables.
  const least = Math.min(own?.rows.length ?? 0, 4);
  if (!own || (!own.kind && [...parts].some(({ kind, rows }) => kind !== "flat" && rows.length >= least)))
    return inner.flat();
  for (const part of parts) part.isPart = true;
  const isKept = (table: Table): boolean =>
    !parts.has(table) ||
    table.kind === "plain" ||
    (table.kind === "flat" && table.group.name !== group.name && members.has(table.group));
  return [own, ...inner.flat().filter(isKept)];
}
