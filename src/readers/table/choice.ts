// Which of a sheet's blocks is the instance. Where that is not plain, the user chooses.
import { quoted } from "../../support/errors.js";
import { grouped, listInWords, plural, someInWords } from "../../support/words.js";
import type { PartOptions } from "../options.js";
import { columnName, parseRange, type Range, rangeName } from "../text/address.js";
import { CellSource } from "../text/cell-source.js";
import { cellsOfColumn, numberOf, type Row } from "../text/row.js";
import type { Sheet } from "../text/rows.js";
import type { Source } from "../text/source.js";
import { type Block, blockOf, blocksOf, blockWithin } from "./blocks.js";
import { hasData, isDatum } from "./cell-kinds.js";
import { type Kind, kindOf } from "./kinds.js";
import { KNOWN_FORMATS } from "./refusal.js";
import { hasNamedColumns, rolesOf, withLabelColumn } from "./roles.js";
import { columnLabelsOf, type Table, tableOf } from "./table.js";

const MOST_NAMED = 5;
/** With more blocks than this, only the largest are looked at. */
const MOST_JUDGED = 50;

export interface Candidate {
  readonly block: Block;
  readonly table?: Table;
  readonly kind?: Kind;
}

const sizeOf = ({ block }: Candidate): number => block.rows.reduce((sum, { cells }) => sum + cells.length, 0);

/** The block that --range picks, which is never cut further. */
export function blockInRange(source: Source, { rows }: Sheet, given: string): Block {
  source.heed("range");
  const range = parseRange(given);
  if (!range) throw source.fault(undefined, `--range ${given} names two ranges for one file`, "Give one");
  const block = blockWithin(rows, range);
  if (block) return block;
  const filled = rows.length > 0 ? rangeName(blockOf(rows).range) : "the sheet";
  throw source.fault(undefined, `the range ${given} is empty`, `Give one within ${filled}`);
}

export function candidatesIn(source: Source, sheet: Sheet, options: PartOptions): Candidate[] {
  const isOneTable = source instanceof CellSource && source.structure !== undefined;
  const blocks = options.range
    ? [blockInRange(source, sheet, options.range)]
    : isOneTable
      ? [blockOf(sheet.rows)]
      : blocksOf(sheet.rows);
  const judged = new Set(
    blocks.length > MOST_JUDGED
      ? blocks.toSorted((a, b) => b.rows.length - a.rows.length).slice(0, MOST_JUDGED)
      : blocks,
  );
  return blocks.map((block) => {
    const found = judged.has(block) ? tableOf(source, block, sheet.delimiter, options) : undefined;
    if (!found || !hasNamedColumns(found, options)) return { block, table: found };
    const roles = rolesOf(found, options);
    const table = withLabelColumn(found, roles);
    return { block, table, kind: kindOf(table, roles, options) };
  });
}

function blockInWords({ block, table }: Candidate): string {
  const opening = quoted(block.rows[0].cells.find(Boolean) ?? "");
  const size = table
    ? `${plural(table.rows.length, "row")} by ${plural(table.columns.length, "column")} of numbers, `
    : "";
  return `${rangeName(block.range)} (${size}from ${opening})`;
}

function listOf(candidates: readonly Candidate[]): string {
  const shown = new Set(candidates.toSorted((a, b) => sizeOf(b) - sizeOf(a)).slice(0, MOST_NAMED));
  const words = candidates.filter((one) => shown.has(one)).map(blockInWords);
  return listInWords(
    candidates.length > shown.size ? [...words, `${grouped(candidates.length - shown.size)} more`] : words,
  );
}

export function ignoreRows(source: Source, rows: readonly Row[]): void {
  for (const { line, cells } of rows.slice(0, MOST_NAMED))
    source.ignore(`${quoted(cells.filter(Boolean).join(" "))} on ${source.place(line)}`);
  if (rows.length > MOST_NAMED) source.ignore(`${rows.length - MOST_NAMED} more rows`);
}

/** Whether the lower block may be the rest of the upper, which something has cut off. */
function mayContinue({ table: upper }: Candidate, { table: lower }: Candidate): boolean {
  if (!upper || !lower || lower.header || lower.rows.length < 2 || lower.range.top < upper.range.bottom) return false;
  const labels = new Set(upper.rows.map(({ cells }) => cells[0]));
  const isLike =
    lower.range.left === upper.range.left &&
    lower.range.right <= upper.range.right &&
    isDatum(lower.rows[0].cells[0]) === isDatum(upper.rows[0].cells[0]) &&
    lower.columns.length === upper.columns.length &&
    lower.labelColumn === upper.labelColumn;
  const isEven = lower.rows.every(({ cells }) => cells.length === lower.rows[0].cells.length);
  return isLike && isEven && !lower.rows.every(({ cells }) => labels.has(cells[0]));
}

const hasRows = ({ table }: Candidate): boolean => !!table && table.rows.length > 1;

/** Two columns of numbers could be anything. */
const isGuess = ({ kind }: Candidate): boolean => kind?.is === "cities" && kind.basis === "shape";

/** Whether its header, or a flag that its header fits, says what the block is. */
const isTold = ({ kind, table }: Candidate): boolean =>
  kind?.basis === "words" || (kind?.basis === "flags" && !!table?.header && kind.is !== "workers");

/** Results stand below their jobs under a heading, or beside them without labels. */
function isResultOf(jobs: Candidate, { block, kind, table }: Candidate): boolean {
  const isBelow = block.range.top > jobs.block.range.bottom && !hasData(block.rows[0]);
  const lacksLabels = table?.labelColumn === undefined && jobs.table?.labelColumn !== undefined;
  return jobs.kind?.is === "jobs" && kind?.is === "jobs" && (isBelow || lacksLabels);
}

/** The only block that can be the instance, if there is one. */
function plainChoice(tables: readonly Candidate[]): Candidate | undefined {
  const several = tables.filter(hasRows);
  if (tables.length === 1 || several.length === 1) return several.at(0) ?? tables[0];
  const largest = Math.max(...tables.map(sizeOf));
  // A small block is an instance only by its own words.
  const serious = several.filter(
    (one) => one.kind && (2 * sizeOf(one) > largest || (one.kind.basis === "words" && one.kind.is !== "matrix")),
  );
  const likely = serious.every(isGuess) ? serious : serious.filter((one) => !isGuess(one));
  // Distances are worked out from coordinates.
  const [cities, ...others] = likely.filter(({ kind }) => kind?.is !== "matrix" && kind?.is !== "legs");
  if (cities?.kind?.is === "cities" && !isGuess(cities) && others.length === 0) return cities;
  const [first, ...rivals] = likely;
  if (!first || (sizeOf(first) < largest && !isTold(first))) return undefined;
  return rivals.every((rival) => isResultOf(first, rival)) ? first : undefined;
}

/** Where the labels start to go through all those before them once more, or 0. A tour may end with its start. */
function repeatIn(labels: readonly string[]): number {
  const half = labels.length >> 1;
  if (half < 2 || !labels.slice(0, half).includes(labels[half])) return 0;
  const [first, second] = [labels.slice(0, half), labels.slice(half)].map((some) => new Set(some));
  const areSame = first.size === half && second.size === half && [...second].every((label) => first.has(label));
  return areSame ? half : 0;
}

/** The first of two tables of cities or jobs that touch, and have the same labels down or across. */
function firstOfTwo({ table, kind }: Candidate, options: PartOptions): Range | undefined {
  if (!table || (kind?.is !== "jobs" && kind?.is !== "cities")) return undefined;
  const { range, rows, columns, labelColumn } = table;
  const down = columns.includes(labelColumn ?? 0) ? 0 : repeatIn(cellsOfColumn(rows, labelColumn ?? 0));
  if (down > 0) return { ...range, bottom: numberOf(rows[down - 1]) };
  const across = options.columns ? 0 : repeatIn(columnLabelsOf(table) ?? []);
  return across > 0 ? { ...range, right: range.left + columns[across - 1] } : undefined;
}

const flagOf = (range: Range, { asPartOfRange = String }: PartOptions): string =>
  `--range ${asPartOfRange(rangeName(range))}`;

/** Whether numbers stand on both sides of an empty column, which it gives. */
function spacerIn({ columns, rows, header }: Table): number | undefined {
  const inner = columns.slice(1).flatMap((column, at) => (column - columns[at] > 1 ? [column - 1] : []));
  return inner.find((column) => !header?.[column] && rows.every(({ cells }) => !cells[column]));
}

/** Names all that is not the table, and warns where the choice of its edges could be wrong. */
function stateChoice(source: Source, chosen: Candidate, others: readonly Candidate[], options: PartOptions): void {
  const { block, table } = chosen;
  const flag = flagOf(block.range, options);
  // One number above the table is a year or a count.
  const isTitle = ({ block: { rows, range } }: Candidate): boolean =>
    range.bottom < block.range.top &&
    rows.length <= MOST_NAMED &&
    rows.every(({ cells }) => cells.filter(isDatum).length < 2);
  const numbered = others.filter((one) => !isTitle(one) && one.block.rows.some(hasData));
  const isNumbered = new Set(numbered);
  ignoreRows(
    source,
    others.flatMap((one) => (isNumbered.has(one) ? [] : one.block.rows)),
  );
  if (numbered.length > 0) {
    source.ignore(`the cells ${someInWords(numbered, MOST_NAMED, (one) => rangeName(one.block.range))}`);
    source.warn(`the table is taken to be ${blockInWords(chosen)}, without ${listOf(numbered)}; ${flag} confirms it`);
  }
  const half = firstOfTwo(chosen, options);
  if (half)
    source.warn(
      `the labels come twice, as if results followed the table, but all is read as one; ${flagOf(half, options)} ends it before they repeat, and ${flag} confirms the whole`,
    );
  const spacer = table && spacerIn(table);
  const gaps = [
    ...(block.gap === undefined ? [] : [`row ${block.gap}`]),
    ...(spacer === undefined ? [] : [`column ${columnName(block.range.left + spacer)}`]),
  ];
  if (gaps.length > 0)
    source.warn(
      `the table is taken to go on past the empty ${gaps.join(" and ")}; ${flag} confirms it, and a smaller range ends it there`,
    );
}

export function chooseTable(
  source: Source,
  candidates: readonly Candidate[],
  options: PartOptions,
): Candidate & { table: Table } {
  const { range } = options;
  const tables = candidates.filter(({ table }) => table);
  if (tables.length === 0) {
    const cause = range ? `the range ${range} holds no numbers` : "this is no format that permscape knows";
    throw source.fault(candidates.at(0)?.block.rows[0].line, cause, range ? "Give one that does" : KNOWN_FORMATS);
  }
  const chosen = plainChoice(tables);
  const isCut =
    chosen &&
    chosen.kind?.is !== "matrix" &&
    tables.some((one) => mayContinue(chosen, one) || mayContinue(one, chosen));
  if (!chosen?.table || isCut) {
    const [best] = tables.toSorted((a, b) => Number(!a.kind) - Number(!b.kind) || sizeOf(b) - sizeOf(a));
    const all = candidates.filter(({ block }) => block.rows.some(hasData));
    const cause = `there are ${grouped(all.length)} blocks of numbers: ${listOf(all)}`;
    throw source.fault(undefined, cause, `Choose one with its labels, as in ${flagOf(best.block.range, options)}`);
  }
  const others = candidates.filter((one) => one !== chosen);
  if (!range) stateChoice(source, chosen, others, options);
  return { ...chosen, table: chosen.table };
}
