import type { Table } from "../table.js";

/** A piece of a Vega-Lite specification. Users' text may be a value in one, but never a field name or an expression. */
export type Spec = Record<string, unknown>;

export type Datum = Record<string, string | number | boolean | null>;

export interface Chart {
  /** Names its files. */
  readonly name: string;
  readonly title: string;
  /** One sentence on how to read it. */
  readonly reading: string;
  /** What it shows, for those who cannot see it. */
  readonly alternative: string;
  readonly data: readonly Datum[];
  readonly spec: Spec;
}

export type Block =
  | { readonly paragraph: string; readonly prominent?: boolean }
  | { readonly points: readonly string[] }
  | { readonly table: Table }
  | { readonly charts: readonly Chart[] };

export interface Section {
  readonly title: string;
  readonly blocks: readonly Block[];
}

export interface Page {
  readonly title: string;
  readonly subtitle: string;
  readonly sections: readonly Section[];
  /** The commands that compute it again, and their seeds. */
  readonly commands: readonly string[];
  readonly seeds: readonly number[];
}

export function tableBlocks(tables: readonly Table[]): Block[] {
  return tables.filter(({ rows }) => rows.length > 0).map((table) => ({ table }));
}

/** A chart with nothing to show is left out. */
export function chartBlock(charts: readonly Chart[]): Block {
  return { charts: charts.filter(({ data }) => data.length > 0) };
}
