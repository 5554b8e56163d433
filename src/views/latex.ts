import { type Cell, numericColumns, type Table, textOf, type View } from "./table.js";

const COMMANDS: Record<string, string> = {
  "\\": "\\textbackslash{}",
  "~": "\\textasciitilde{}",
  "^": "\\textasciicircum{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  // After \\ or a rule, these three would be read as its arguments.
  "[": "{[}",
  "]": "{]}",
  "*": "{*}",
};

function escaped(cell: Cell): string {
  const text = textOf(cell).replace(/[\\~^<>|[\]*&%$#_{}]/g, (character) => COMMANDS[character] ?? `\\${character}`);
  return typeof cell === "string" ? text.replace(/-(?=-)/g, "-{}") : text.replace(/(?<!e)-(?=\d)/g, () => "$-$");
}

function line(cells: readonly Cell[]): string {
  return `    ${cells.map(escaped).join(" & ")} \\\\`;
}

function renderTable(table: Table): string {
  return [
    "\\begin{table}",
    "  \\centering",
    ...(table.title ? [`  \\caption{${escaped(table.title)}}`] : []),
    `  \\begin{tabular}{${numericColumns(table)
      .map((numeric) => (numeric ? "r" : "l"))
      .join("")}}`,
    "    \\toprule",
    line(table.headers),
    "    \\midrule",
    ...table.rows.map(line),
    "    \\bottomrule",
    "  \\end{tabular}",
    ...(table.notes ?? []).map((note) => `  \\par{\\footnotesize ${escaped(note)}}`),
    "\\end{table}",
  ].join("\n");
}

export function renderLatex({ lead = [], tables }: View): string {
  return `${["% Needs \\usepackage{booktabs}", ...lead.map(escaped), ...tables.map(renderTable)].join("\n\n")}\n`;
}
