// Which of a sheet's blocks is the instance. Where that is not plain, the user chooses.
import { quoted } from "../../support/errors.js";
import { grouped, listInWords, plural } from "../../support/words.js";
import type { ReadingOptions } from "../options.js";
import { columnName, parseRange, rangeName } from "../text/address.js";
import type { Row } from "../text/row.js";
import type { Sheet } from "../text/rows.js";
import type { Source } from "../text/source.js";
import { type Block, blockOf, blocksOf, blockWithin } from "./blocks.js";
import { isDatum } from "./cell-kinds.js";
import { type Kind, kindOf } from "./kinds.js";
import { hasNamedColumns, rolesOf, withLabelColumn } from "./roles.js";
import { type Table, tableOf } from "./table.js";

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
  const cause = `the range ${given} is empty`;
  throw source.fault(
    undefined,
    cause,
    `Give one within ${rows.length > 0 ? rangeName(blockOf(rows).range) : "the sheet"}`,
  );
}

export function candidatesIn(source: Source, sheet: Sheet, options: ReadingOptions, isExact = false): Candidate[] {
  const blocks = options.range
    ? [blockInRange(source, sheet, options.range)]
    : isExact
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

function plainChoice(tables: readonly Candidate[]): Candidate | undefined {
  const isWide = ({ table }: Candidate): boolean => !!table && table.rows.length > 1;
  const possible = tables.filter((one) => one.kind && isWide(one));
  const largest = Math.max(...tables.map(sizeOf));
  // A small block is an instance only by its own words. Two columns of numbers could be anything.
  const isTold = ({ kind, table }: Candidate): boolean =>
    kind?.basis === "words" || (kind?.basis === "flags" && !!table?.header && kind.is !== "workers");
  const isGuess = ({ kind }: Candidate): boolean => kind?.is === "cities" && kind.basis === "shape";
  const serious = possible.filter(
    (one) => 2 * sizeOf(one) > largest || (isTold(one) && one.kind?.is !== "matrix" && one.kind?.basis === "words"),
  );
  const likely = serious.some((one) => !isGuess(one)) ? serious.filter((one) => !isGuess(one)) : serious;
  const [first, ...rivals] = likely;
  // Distances are worked out from coordinates, and results stand below their jobs.
  const cities = likely.filter(({ kind }) => kind?.is === "cities" && kind.basis !== "shape");
  if (
    cities.length === 1 &&
    likely.every((one) => one === cities[0] || one.kind?.is === "matrix" || one.kind?.is === "legs")
  )
    return cities[0];
  if (!first || (sizeOf(first) < largest && !isTold(first))) return undefined;
  const isResult = ({ block, kind, table }: Candidate): boolean => {
    const isBelow = block.range.top > first.block.range.bottom && !block.rows[0].cells.some(isDatum);
    const lacksLabels = table?.labelColumn === undefined && first.table?.labelColumn !== undefined;
    return first.kind?.is === "jobs" && kind?.is === "jobs" && (isBelow || lacksLabels);
  };
  return rivals.every(isResult) ? first : undefined;
}

/** Whether numbers stand on both sides of an empty column, which it gives. */
function spacerIn({ columns, rows, header }: Table): number | undefined {
  const inner = columns.slice(1).flatMap((column, at) => (column - columns[at] > 1 ? [column - 1] : []));
  return inner.find((column) => !header?.[column] && rows.every(({ cells }) => !cells[column]));
}

/** Names all that is not the table, and warns where the choice of its edges could be wrong. */
function stateChoice(source: Source, chosen: Candidate, others: readonly Candidate[]): void {
  const { block, table } = chosen;
  const flag = `--range ${rangeName(block.range)}`;
  // One number above the table is a year or a count.
  const isTitle = ({ block: { rows, range } }: Candidate): boolean =>
    range.bottom < block.range.top &&
    rows.length <= MOST_NAMED &&
    rows.every(({ cells }) => cells.filter(isDatum).length < 2);
  const numbered = others.filter((one) => !isTitle(one) && one.block.rows.some(({ cells }) => cells.some(isDatum)));
  const isNumbered = new Set(numbered);
  ignoreRows(
    source,
    others.flatMap((one) => (isNumbered.has(one) ? [] : one.block.rows)),
  );
  if (numbered.length > 0) {
    const ranges = numbered.slice(0, MOST_NAMED).map((one) => rangeName(one.block.range));
    source.ignore(`the cells ${listInWords(numbered.length > MOST_NAMED ? [...ranges, "more"] : ranges)}`);
    source.warn(`the table is taken to be ${blockInWords(chosen)}, without ${listOf(numbered)}; ${flag} confirms it`);
  }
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
  { range }: ReadingOptions,
): Candidate & { table: Table } {
  const tables = candidates.filter(({ table }) => table);
  if (tables.length === 0) {
    const remedy = "Give TSPLIB, QAPLIB, LOLIB, a flow shop, coordinates or a square matrix";
    throw source.fault(
      candidates.at(0)?.block.rows[0].line,
      range ? `the range ${range} holds no numbers` : "this is no format that permscape knows",
      remedy,
    );
  }
  const several = tables.filter(({ table }) => table && table.rows.length > 1);
  const chosen = tables.length === 1 ? tables[0] : several.length === 1 ? several[0] : plainChoice(tables);
  const isCut =
    chosen &&
    chosen.kind?.is !== "matrix" &&
    tables.some((one) => mayContinue(chosen, one) || mayContinue(one, chosen));
  if (!chosen?.table || isCut) {
    const [best] = tables.toSorted((a, b) => Number(!a.kind) - Number(!b.kind) || sizeOf(b) - sizeOf(a));
    const cause = `there are ${grouped(tables.length)} blocks of numbers: ${listOf(tables)}`;
    throw source.fault(undefined, cause, `Choose one with its labels, as in --range ${rangeName(best.block.range)}`);
  }
  if (!range)
    stateChoice(
      source,
      chosen,
      candidates.filter((one) => one !== chosen),
    );
  return { ...chosen, table: chosen.table };
}
