import { type Cell, harmlessText, type Table } from "../table.js";

function field(cell: Cell): string {
  if (typeof cell !== "string") return String((typeof cell === "object" ? cell?.value : cell) ?? "");
  // A spreadsheet would run text that starts like a formula.
  const text = harmlessText(cell).replace(/^(?=\s*[=+\-@\uff1d\uff0b\uff0d\uff20])/, "'");
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Numbers keep their full precision. */
export function renderCsv({ headers, rows }: Table): string {
  return [headers, ...rows].map((row) => `${row.map(field).join(",")}\n`).join("");
}
