import { type Cell, numericColumns, type Table, textOf, type View } from "../table.js";

function escaped(cell: Cell): string {
  return textOf(cell)
    .replace(/[\\`*_[\]<>|&~$]/g, "\\$&")
    .replace(/:(?=\/\/)/g, "\\:");
}

/** Prose starts a line, where more characters have a meaning. */
function paragraph(text: string): string {
  return escaped(text.trim()).replace(/^(\d*)([#+=.)-])/, "$1\\$2");
}

function line(cells: readonly string[]): string {
  return `| ${cells.join(" | ")} |`;
}

function renderTable(table: Table): string[] {
  const rule = numericColumns(table).map((numeric) => (numeric ? "---:" : "---"));
  const grid = [table.headers.map(escaped), rule, ...table.rows.map((row) => row.map(escaped))].map(line).join("\n");
  return [...(table.title ? [`**${escaped(table.title)}**`] : []), grid, ...(table.notes ?? []).map(paragraph)];
}

export function renderMarkdown({ lead = [], tables, closing = [] }: View): string {
  return `${[...lead.map(paragraph), ...tables.flatMap(renderTable), ...closing.map(paragraph)].join("\n\n")}\n`;
}
