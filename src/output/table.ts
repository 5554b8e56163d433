/** A figure: how it is shown to people, and its full value for programs. */
export interface Figure {
  readonly value: number | null;
  readonly text: string;
}

/** A string is always text, whatever it looks like. Null is an empty cell. */
export type Cell = string | number | boolean | null | Figure;

export interface Table {
  readonly title?: string;
  readonly headers: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
  readonly notes?: readonly string[];
}

/** Results laid out for reading. Views compute nothing. */
export interface View {
  /** Sentences that come before the tables. */
  readonly lead?: readonly string[];
  readonly tables: readonly Table[];
  /** Paragraphs that come after them. */
  readonly closing?: readonly string[];
  /** Lines at the very end of a terminal's output, which are never broken, so that they can be copied. */
  readonly commands?: readonly string[];
  /** The same results as one tidy table, for CSV. */
  readonly data: Table;
}

export function fixed(value: number | null, decimals: number, missing = "undefined"): Figure {
  return { value, text: value === null ? missing : value.toFixed(decimals).replace(/^-(?=[0.]+$)/, "") };
}

/** Whole numbers in full, and others to so many significant digits. */
export function significant(value: number, digits = 6): Figure {
  const wholeDigits = Math.abs(value) < 1e21 ? String(Math.trunc(Math.abs(value))).length : 1;
  const rounded = Number(value.toPrecision(Math.max(digits, wholeDigits)));
  return { value, text: Math.abs(rounded) < 1e-4 && rounded !== 0 ? rounded.toExponential() : String(rounded) };
}

export function percent(share: number): Figure {
  const nearlyAll = share >= 0.9995 && share < 1;
  return { value: share, text: nearlyAll ? ">99.9%" : `${significant(100 * share, 3).text}%` };
}

/** Control characters and direction overrides would let a user's text act on the terminal or the page. */
export function harmlessText(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069\ufffe\uffff\p{Cs}]+/gu, " ");
}

export function textOf(cell: Cell): string {
  if (cell === null) return "";
  if (typeof cell === "boolean") return cell ? "yes" : "no";
  return harmlessText(typeof cell === "object" ? cell.text : String(cell));
}

/** Which columns hold figures, and so are aligned to the right. */
export function numericColumns({ headers, rows }: Table): boolean[] {
  const isFigure = (cell: Cell): boolean => typeof cell === "number" || (typeof cell === "object" && cell !== null);
  return headers.map(
    (_, column) =>
      rows.some((row) => isFigure(row[column])) && rows.every((row) => row[column] === null || isFigure(row[column])),
  );
}

/** Leaves out the columns in which every cell is empty. */
export function withoutEmptyColumns(table: Table): Table {
  const used = (_: unknown, column: number): boolean => table.rows.some((row) => row[column] !== null);
  return { ...table, headers: table.headers.filter(used), rows: table.rows.map((row) => row.filter(used)) };
}

/** A table without rows is left out. Its notes, which say why, go under the table before it. */
export function withoutEmptyTables(tables: readonly Table[]): Table[] {
  const kept: Table[] = [];
  for (const table of tables) {
    const before = kept.at(-1);
    if (table.rows.length > 0 || (!before && table.notes?.length)) kept.push(table);
    else if (before) kept[kept.length - 1] = { ...before, notes: [...(before.notes ?? []), ...(table.notes ?? [])] };
  }
  return kept;
}

/** A tidy table from rows that share their keys. */
export function tableOfRecords(records: readonly Record<string, Cell | undefined>[]): Table {
  const headers = [...new Set(records.flatMap((record) => Object.keys(record)))];
  return { headers, rows: records.map((record) => headers.map((header) => record[header] ?? null)) };
}

/** A p-value, which may be very small. */
export function probability(p: number): Figure {
  return { value: p, text: p >= 0.001 ? p.toFixed(3) : p > 0 ? p.toExponential(1) : "<1e-300" };
}
