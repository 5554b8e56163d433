import { createRequire } from "node:module";
import type * as StringWidth from "string-width";
import { numericColumns, harmlessText, type Table, textOf, type View } from "../table.js";

export interface Terminal {
  /** Infinity where output goes to a file or a pipe. */
  readonly width: number;
  readonly colour: boolean;
}

const GAP = "  ";
const PROSE_WIDTH = 100;
const NARROWEST_TEXT = 18;

let unicode: typeof StringWidth | undefined;

function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  // Its tables of Unicode take as long to load as Node takes to start.
  unicode ??= createRequire(import.meta.url)("string-width") as typeof StringWidth;
  return unicode.default(text);
}

/** Breaks text at spaces. A word that is too long keeps its line. */
export function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const last = lines.at(-1);
    if (last !== undefined && widthOf(last) + 1 + widthOf(word) <= width) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines;
}

/** Narrows the widest columns of prose until the table fits, or until none can give more. */
function fitWidths(cells: string[][], numeric: boolean[], available: number): number[] {
  const widest = (column: number, pieces: (cell: string) => string[]): number =>
    cells.reduce((most, row) => pieces(row[column]).reduce((sofar, piece) => Math.max(sofar, widthOf(piece)), most), 0);
  const widths = numeric.map((_, column) =>
    Math.min(
      PROSE_WIDTH,
      widest(column, (cell) => [cell]),
    ),
  );
  const floors = numeric.map((isNumeric, column) =>
    isNumeric
      ? widths[column]
      : Math.max(
          NARROWEST_TEXT,
          widest(column, (cell) => cell.split(" ")),
        ),
  );
  for (
    let excess = widths.reduce((sum, width) => sum + width + GAP.length, -GAP.length - available);
    excess > 0;
    excess--
  ) {
    const slack = widths.map((width, column) => width - floors[column]);
    if (Math.max(...slack) <= 0) break;
    widths[slack.indexOf(Math.max(...slack))]--;
  }
  return widths;
}

/** Splits the columns into panels that each fit and each repeat the first. */
function panelsOf(widths: number[], available: number): number[][] {
  const panels = [[0]];
  for (let column = 1; column < widths.length; column++) {
    const panel = panels[panels.length - 1];
    const used = panel.reduce((sum, member) => sum + widths[member] + GAP.length, 0);
    if (panel.length > 1 && used + widths[column] > available) panels.push([0, column]);
    else panel.push(column);
  }
  return panels;
}

function prose(text: string, { width }: Terminal): string[] {
  return wrap(harmlessText(text), Math.min(width, PROSE_WIDTH));
}

function renderTable(table: Table, terminal: Terminal): string {
  const bold = (line: string): string => (terminal.colour ? `\u001b[1m${line}\u001b[22m` : line);
  const numeric = numericColumns(table);
  const cells = [table.headers, ...table.rows].map((row) => row.map(textOf));
  const widths = fitWidths(cells, numeric, terminal.width);
  const linesOf = (row: string[], panel: number[]): string[] => {
    const wrapped = panel.map((column) => wrap(row[column], widths[column]));
    return Array.from({ length: Math.max(...wrapped.map((lines) => lines.length)) }, (_, line) =>
      panel
        .map((column, i) => {
          const text = wrapped[i][line] ?? "";
          const padding = " ".repeat(Math.max(0, widths[column] - widthOf(text)));
          return numeric[column] ? padding + text : text + padding;
        })
        .join(GAP)
        .trimEnd(),
    );
  };
  const panels = panelsOf(widths, terminal.width).map((panel) =>
    [
      ...linesOf(cells[0], panel),
      panel.map((column) => "-".repeat(widths[column])).join(GAP),
      ...cells.slice(1).flatMap((row) => linesOf(row, panel)),
    ].join("\n"),
  );
  const title = table.title ? prose(table.title, terminal).map(bold) : [];
  const notes = (table.notes ?? []).flatMap((note) => prose(note, terminal));
  return [...title, panels.join("\n\n"), ...notes].join("\n");
}

export function renderTerminal({ lead = [], tables, closing = [], commands = [] }: View, terminal: Terminal): string {
  const paragraph = (text: string): string => prose(text, terminal).join("\n");
  const last = commands.length > 0 ? [commands.map(harmlessText).join("\n")] : [];
  return `${[...lead.map(paragraph), ...tables.map((table) => renderTable(table, terminal)), ...closing.map(paragraph), ...last].join("\n\n")}\n`;
}
