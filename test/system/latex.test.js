import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { beforeAll, describe, expect, it } from "vitest";
import { renderLatex } from "../../src/output/styles/latex.js";
import { workspace } from "../support/cli.js";
import { range } from "../support/oracle.js";

const { folder, output, path, write } = workspace();
const tool = (command, ...args) => spawnSync(command, args, { cwd: folder, encoding: "utf8", maxBuffer: 1e8 });
const tableOf = (headers, rows, title) => renderLatex({ tables: [{ title, headers, rows }] });

let analysis;
beforeAll(() => {
  analysis = output(
    "analyze",
    "random:qap",
    "--n",
    14,
    "--sample",
    200,
    "--evaluations",
    1000,
    "--runs",
    4,
    "--format",
    "latex",
  );
});

describe.each([
  ["booktabs alone", ""],
  ["graphicx and T1", "\\usepackage{graphicx}\\usepackage[T1]{fontenc}"],
])("a document with %s", (_, packages) => {
  /** The PDF's text, and the right edge of its rightmost word. */
  function compiled(body) {
    write(
      "paper.tex",
      `\\documentclass{article}\\usepackage{booktabs}${packages}\\begin{document}\n${body}\\end{document}`,
    );
    const { status, stdout, error } = tool("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "paper.tex");
    expect(status, error?.message ?? stdout.slice(-1500)).toBe(0);
    const log = readFileSync(path("paper.log"), "latin1");
    expect(log.match(/Missing character.*|Float too large.*/g)).toBeNull();
    const edges = tool("pdftotext", "-bbox", "paper.pdf", "-").stdout.matchAll(/xMax="([\d.]+)"/g);
    return {
      text: tool("pdftotext", "-layout", "paper.pdf", "-").stdout,
      right: Array.from(edges).reduce((most, [, x]) => Math.max(most, Number(x)), 0),
    };
  }
  // The article class sets its text from 133.8 to 477.5 PostScript points.
  const RIGHT_MARGIN = 478;

  it("shows a name as it was written", () => {
    const names = ["α≤β", "\\input{x}", "50%&#1", "[a]*", "a--b", "中文"];
    const { text } = compiled(
      tableOf(
        ["name"],
        names.map((name) => [name]),
        'Größe "α" `ή`',
      ),
    );
    for (const shown of ["α≤β", "\\input{x}", "50%&#1", "[a]*", "a--b", "[U+4E2D][U+6587]"])
      expect(text.replaceAll(" ", "")).toContain(shown);
  });

  it("takes any character, in a cell and in a caption", () => {
    const codes = [...range(0x500), ...range(0x200).map((i) => 0x1e00 + i), ...range(0x330).map((i) => 0x2000 + i)];
    const characters = [...codes, 0x27e8, 0x27e9, 0xd800, 0xfeff, 0x1f600].map((code) => String.fromCodePoint(code));
    const names = range(Math.ceil(characters.length / 20)).map((i) => characters.slice(20 * i, 20 * i + 20).join(""));
    const tables = names.map((name) => ({ title: name, headers: ["name"], rows: [[name]] }));
    expect(compiled(renderLatex({ tables })).text).toContain("1F600");
  });

  it("fits a wide table between the margins, and leaves a narrow one its size", () => {
    const headers = range(14).map((i) => `operator${i}`);
    const { text, right } = compiled(tableOf(headers, [headers.map((__, i) => 1000 + i)]));
    expect(text).toMatch(/operator13[^]*1013/);
    expect(right).toBeGreaterThan(RIGHT_MARGIN - 10);
    expect(right).toBeLessThan(RIGHT_MARGIN);
    expect(compiled(tableOf(["a", "b"], [[1, 2]])).right).toBeLessThan(330);
  });

  it("keeps every row of a long table", () => {
    const { text } = compiled(
      tableOf(
        ["row"],
        range(2000).map((i) => [`row${i}`]),
      ),
    );
    expect(new Set(text.match(/row\d+/g)).size).toBe(2000);
  });

  it("sets an analysis, with the mark of an estimate", () => {
    const { text, right } = compiled(analysis);
    expect(text).toMatch(/∼ ?\d/);
    expect(text).toMatch(/∼\smarks/);
    expect(right).toBeLessThan(RIGHT_MARGIN);
  });
});
