// Rows and columns that sum up a table, and are no part of it.
import type { ReadingOptions } from "../options.js";
import { NO_EDGE } from "../text/numbers.js";
import { quantityIn } from "../text/units.js";
import { namesTotal, roleOf } from "./labels.js";
import { columnsInWords, type Table } from "./table.js";

export const SUMMARY = /^(grand )?(totals?|totale|sum|suma|summe|somme|gesamt|totaal|mean|average)\b/i;

/** Among towns, any other summary's label may be a name, unless the row adds up. */
const NAMES_TOO = /^(?!(grand )?totals?\W*$)/i;

/** Fewer sums than this could add up by chance. */
const FEWEST_SUMS = 3;

/** A table's rows or its columns. */
interface Lines {
  readonly count: number;
  readonly length: number;
  readonly cell: (line: number, place: number) => string;
  /** Undefined where the lines have no labels. */
  readonly label: (line: number) => string | undefined;
}

/** A look that assumes nothing of the file. */
function roughValue(cell: string): number {
  if (/^[\d.]+$/.test(cell)) return Number(cell);
  return NO_EDGE.test(cell) ? 0 : Number((quantityIn(cell)?.number ?? cell).replace(",", "."));
}

/** How many of a line's entries are the sums, or else the means, of two or more others. 0 if any is something else. */
function sumsIn({ length, cell }: Lines, line: number, others: readonly number[], mayBeMeans: boolean): number {
  let sums = 0;
  for (let place = 0; place < length; place++) {
    const written = cell(line, place);
    // Not every column is summed, but a matrix's blank diagonal is no such gap.
    if (written === "" && others.every((other) => other !== place || cell(other, place) !== "") && cell(0, 0) !== "")
      continue;
    const terms = others.map((other) => roughValue(cell(other, place)));
    const [sum, stated] = [terms.reduce((all, term) => all + term, 0), roughValue(written)];
    const shown = 10 ** -(/[.,](\d+)$/.exec(written)?.[1].length ?? 0);
    const isMean = mayBeMeans && Math.abs(sum / terms.length - stated) <= shown;
    if (!isMean && !(Math.abs(sum - stated) <= 1e-9 * Math.abs(sum))) return 0;
    if (terms.filter(Boolean).length > 1) sums++;
  }
  return sums;
}

/** The lines that are totals by their labels, at the end or with the sums to show it; or else a last line by its sums. */
function totalsAmong(
  lines: Lines,
  isSummary: (label: string) => boolean,
  mayBeName: (line: number) => boolean,
): { totals: number[]; isSure: boolean } {
  const all = Array.from({ length: lines.count }, (_, line) => line);
  const named = new Set(all.filter((line) => isSummary(lines.label(line) ?? "")));
  const others = all.filter((line) => !named.has(line));
  // "Total 1" to "Total 9" are names.
  if (named.size > 0 && named.size <= Math.min(others.length, 10)) {
    const adds = (line: number): boolean => sumsIn(lines, line, others, true) > 0;
    const totals = [...named].filter((line) => (line > others[others.length - 1] && !mayBeName(line)) || adds(line));
    if (totals.length > 0) return { totals, isSure: totals.some(adds) };
  }
  const last = lines.count - 1;
  const label = lines.label(last);
  if (last < 2 || /^(job|machine|due|weight)$/.test(roleOf(label ?? ""))) return { totals: [], isSure: true };
  const fewest = label === "" && lines.label(last - 1) ? 1 : FEWEST_SUMS;
  const isSums = sumsIn(lines, last, all.slice(0, -1), false) >= fewest;
  return { totals: isSums ? [last] : [], isSure: !isSums };
}

export interface Totals {
  readonly rows: readonly number[];
  readonly columns: readonly number[];
  readonly isSure: boolean;
}

export interface TotalsOptions {
  /** Whether each column has its own role, so that none sums up the others. */
  readonly onlyRows?: boolean;
  /** Beside jobs and machines, "Max" and "Makespan" are summaries too. Elsewhere they may be names. */
  readonly isSchedule?: boolean;
}

export function totalsOf(table: Table, { onlyRows, isSchedule }: TotalsOptions = {}): Totals {
  const { rows, columns, labelColumn, header, idColumns, isExact } = table;
  if (isExact) return { rows: [], columns: [], isSure: true };
  const isSummary = (label: string): boolean => SUMMARY.test(label) || (!!isSchedule && namesTotal(label));
  const cell = (row: number, place: number): string => {
    const written = rows[row].cells[columns[place]] ?? "";
    return SUMMARY.test(written) ? "" : written;
  };
  const rowLabel = (row: number): string | undefined => {
    const { cells } = rows[row];
    const first = cells.find(Boolean) ?? "";
    return SUMMARY.test(first)
      ? first
      : labelColumn === undefined && idColumns.length === 0
        ? undefined
        : (cells[labelColumn ?? 0] ?? "");
  };
  // No total is zero where it meets its own column, as a place is.
  const isPlace = (name = ""): boolean => {
    const row = rows.find(({ cells }) => cells[labelColumn ?? 0] === name);
    const own = row && header?.includes(name, 1) ? (row.cells[header.lastIndexOf(name)] ?? "") : undefined;
    return own === cell(0, 0) && roughValue(own) === 0;
  };
  const mayBeName = (row: number): boolean =>
    isPlace(rowLabel(row)) ||
    (!!onlyRows && !isSchedule && NAMES_TOO.test(rowLabel(row) ?? "") && columns.every((_, place) => cell(row, place)));
  const down = totalsAmong({ count: rows.length, length: columns.length, cell, label: rowLabel }, isSummary, mayBeName);
  if (onlyRows) return { rows: down.totals, columns: [], isSure: down.isSure };
  const label = (place: number): string | undefined => header && (header[columns[place]] ?? "");
  const across = totalsAmong(
    { count: columns.length, length: rows.length, cell: (place, row) => cell(row, place), label },
    isSummary,
    (place) => isPlace(label(place)),
  );
  return {
    rows: down.totals,
    columns: across.totals.map((place) => columns[place]),
    isSure: down.isSure && across.isSure,
  };
}

/** The table as it is read. It notes nothing. */
export function without(table: Table, { rows, columns }: Totals, { keepTotals }: ReadingOptions): Table {
  if (keepTotals || rows.length + columns.length === 0) return table;
  return {
    ...table,
    rows: table.rows.filter((_, at) => !rows.includes(at)),
    columns: table.columns.filter((column) => !columns.includes(column)),
  };
}

/** The same, and says what was left out. */
export function withoutTotals(table: Table, options: ReadingOptions, how?: TotalsOptions): Table {
  const { source } = table;
  const totals = totalsOf(table, how);
  if (totals.rows.length + totals.columns.length === 0) return table;
  if (options.keepTotals) {
    source.heed("keepTotals");
    return table;
  }
  const rows = totals.rows.map((at) => table.rows[at]);
  const parts = [
    ...rows.map(({ line }) => `on ${source.place(line)}`),
    ...totals.columns.map((column) => `in ${columnsInWords(table, [column])}`),
  ];
  for (const part of parts) source.ignore(`the totals ${part}`);
  if (!totals.isSure)
    source.warn(`the numbers ${parts.join(" and ")} look like totals, and are left out; --keep-totals reads them`);
  return without(table, totals, options);
}
