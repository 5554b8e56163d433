// Reads tables back as a person would. A table is a list of columns, each with its heading first.

const columnsOf = ([headings, ...rows]) => headings.map((heading, i) => [heading, ...rows.map((row) => row[i])]);

function terminalTables(text) {
  return text.split("\n\n").flatMap((block) => {
    const lines = block.trimEnd().split("\n");
    const rule = lines.findIndex((line) => /^-[- ]*$/.test(line));
    if (rule < 0) return [];
    const cellsOf = (line) =>
      Array.from(lines[rule].matchAll(/-+/g), ({ index, 0: dashes }) =>
        line.slice(index, index + dashes.length).trim(),
      );
    // Notes follow the rows at once, but are prose, which never has two spaces in a row.
    const rows = lines.slice(rule + 1).filter((line) => line.includes("  "));
    return [columnsOf([lines[rule - 1], ...rows].map(cellsOf))];
  });
}

function markdownTables(text) {
  const cellsOf = (line) =>
    line
      .slice(2, -2)
      .split(" | ")
      .map((cell) => cell.replace(/\\(.)/g, "$1"));
  return text
    .split("\n\n")
    .filter((block) => block.startsWith("|"))
    .map((block) => columnsOf(block.trimEnd().split("\n").toSpliced(1, 1).map(cellsOf)));
}

function htmlTables(html) {
  const cellsOf = (row) => Array.from(row.matchAll(/<t[hd][^>]*>(.*?)<\/t[hd]>/g), ([, cell]) => cell);
  return html.match(/<table>[^]*?<\/table>/g).map((table) => columnsOf(table.match(/<tr>.*?<\/tr>/g).map(cellsOf)));
}

export const readTables = { table: terminalTables, markdown: markdownTables, html: htmlTables };
