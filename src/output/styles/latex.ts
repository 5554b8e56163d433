import { latexText } from "./latex-text.js";
import { type Cell, numericColumns, type Table, textOf, type View } from "../table.js";

/** Longer text is wrapped, so that one cell does not shrink the whole table. */
const LONGEST_UNWRAPPED = 50;

/** A float cannot break across pages, and what passes the foot of the page is lost. */
const MOST_LINES = 36;

/** LaTeX stops with an error when too many floats wait for a page. */
const MOST_WAITING_FLOATS = 16;

/** Shrinks box 0 to the line's width: with graphicx if the document loads it, or else with pdfTeX's own means. */
const FIT_TO_LINE = String.raw`  \ifdim\wd0>\linewidth
    \ifdefined\resizebox \sbox0{\resizebox{\linewidth}{!}{\box0}}%
    \else\ifnum0\ifdefined\pdfsave\the\pdfoutput\fi>0
      \edef\shrink{\csname strip@pt\endcsname\dimexpr1pt*\linewidth/\wd0\relax}%
      \sbox0{\raisebox{0pt}[\shrink\ht0][\shrink\dp0]{\pdfsave\pdfsetmatrix{\shrink\space0 0 \shrink}\rlap{\copy0}\pdfrestore}}%
      \wd0=\linewidth
    \fi\fi
  \fi
  \usebox0`;

function escaped(cell: Cell): string {
  return latexText(textOf(cell), typeof cell !== "string");
}

/** About how many lines the cell takes. */
function linesOf(cell: Cell): number {
  const { length } = escaped(cell).replace(/\\[a-z]+|[{}$]/gi, (markup) => (markup.length > 1 ? "x" : ""));
  return typeof cell === "string" && length > LONGEST_UNWRAPPED ? Math.ceil(length / 40) : 1;
}

function line(cells: readonly Cell[]): string {
  const set = (cell: Cell): string =>
    linesOf(cell) > 1 ? `\\parbox[t]{22em}{\\raggedright ${escaped(cell)}\\strut}` : escaped(cell);
  return `    ${cells.map(set).join(" & ")} \\\\`;
}

function pagesOf({ rows }: Table): (readonly Cell[])[][] {
  const pages: (readonly Cell[])[][] = [[]];
  let used = 0;
  for (const row of rows) {
    const lines = Math.max(...row.map(linesOf));
    if (used > 0 && used + lines > MOST_LINES) {
      pages.push([]);
      used = 0;
    }
    pages[pages.length - 1].push(row);
    used += lines;
  }
  return pages;
}

/** Each float stands alone, so that it can be pasted into a paper. */
function floatsOf(table: Table): string[] {
  const columns = numericColumns(table).map((numeric) => (numeric ? "r" : "l"));
  return pagesOf(table).map((rows, page, { length: pages }) =>
    [
      "\\begin{table}",
      "  \\centering",
      ...(table.title ? [`  \\caption{${escaped(table.title)}${page > 0 ? " (continued)" : ""}}`] : []),
      `  \\sbox0{\\begin{tabular}{${columns.join("")}}`,
      "    \\toprule",
      line(table.headers),
      "    \\midrule",
      ...rows.map(line),
      "    \\bottomrule",
      "  \\end{tabular}}%",
      FIT_TO_LINE,
      ...(page === pages - 1 ? (table.notes ?? []) : []).map(
        (note) => `  \\par\\smallskip{\\footnotesize ${escaped(note)}\\par}`,
      ),
      "\\end{table}",
    ].join("\n"),
  );
}

export function renderLatex({ lead = [], tables, closing = [] }: View): string {
  const floats = tables
    .flatMap(floatsOf)
    .map((float, i) => (i > 0 && i % MOST_WAITING_FLOATS === 0 ? `\\clearpage\n${float}` : float));
  return `${["% Needs \\usepackage{booktabs}", ...lead.map(escaped), ...floats, ...closing.map(escaped)].join("\n\n")}\n`;
}
