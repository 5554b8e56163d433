import type { Table } from "../table.js";
import type { Spec } from "./spec.js";
import { FULL_WIDTH, WIDTH } from "./theme.js";

export type Datum = Record<string, string | number | boolean | null>;

export interface Chart {
  /** Names its files. */
  readonly name: string;
  readonly title: string;
  /** A sentence or two on how to read it. */
  readonly reading: string;
  /** What it shows, for those who cannot see it. */
  readonly alternative: string;
  readonly data: readonly Datum[];
  readonly spec: Spec;
  /** It takes a whole row of the page. */
  readonly wide?: boolean;
  /** Its shape carries meaning, so it is never stretched. */
  readonly rigid?: boolean;
}

/** An answer, with the small print that goes under it. Without an answer, the lines say why. */
export interface GridCell {
  readonly answer: string | null;
  readonly lines: readonly string[];
}

export interface AnswerGrid {
  readonly corner: string;
  readonly columns: readonly string[];
  readonly rows: readonly { readonly heading: string; readonly cells: readonly GridCell[] }[];
  readonly note?: string;
}

export interface TableBlock {
  readonly table: Table;
  readonly marked?: readonly (readonly boolean[])[];
  /** On a narrow screen, each row becomes a list of its cells, so that none is out of sight. */
  readonly stacks?: boolean;
}

export type Block =
  | { readonly paragraph: string; readonly prominent?: boolean }
  | { readonly points: readonly string[] }
  | { readonly note: string }
  | { readonly sequence: readonly string[] }
  | TableBlock
  | { readonly grid: AnswerGrid }
  | { readonly commands: readonly string[] }
  | { readonly summary: string; readonly code: string; readonly file: string }
  | { readonly summary: string; readonly folded: readonly Block[] }
  | { readonly charts: readonly Chart[] };

export interface Section {
  /** Sections of one group share a line of the contents, and their headings start with it. */
  readonly group?: string;
  readonly title: string;
  readonly blocks: readonly Block[];
  /** Only its heading shows, until it is opened, linked to or printed. */
  readonly folded?: boolean;
}

export interface Page {
  readonly title: string;
  readonly subtitle: string;
  readonly sections: readonly Section[];
  /** The commands that compute it again, and their seeds. */
  readonly commands: readonly string[];
  readonly seeds: readonly number[];
}

export const REFERENCE = { group: "Reference", folded: true } as const;

export function tableBlocks(tables: readonly Table[]): Block[] {
  return tables.filter(({ rows }) => rows.length > 0).map((table) => ({ table }));
}

/** A chart with nothing to show is left out. */
export function chartBlock(charts: readonly Chart[]): Block {
  return { charts: charts.filter(({ data }) => data.length > 0) };
}

/** Like `chartBlock`, but a chart that would stand beside a gap takes the whole row. */
export function filledRows(all: readonly Chart[]): Block {
  const charts = all.filter(({ data }) => data.length > 0);
  let opensRow = true;
  return {
    charts: charts.map((chart, i) => {
      const isAlone = opensRow && !chart.wide && (charts.at(i + 1)?.wide ?? i === charts.length - 1);
      opensRow = chart.wide === true || isAlone || !opensRow;
      const { width } = chart.spec;
      if (!isAlone || chart.rigid || typeof width !== "number") return chart;
      return { ...chart, wide: true, spec: { ...chart.spec, width: width + FULL_WIDTH - WIDTH } };
    }),
  };
}
