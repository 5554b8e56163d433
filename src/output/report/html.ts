import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { escapeMarkup as escaped, slugger } from "../markup.js";
import { numericColumns, type Table, textOf } from "../table.js";
import { groupBy } from "../../support/grouping.js";
import { listInWords } from "../../support/words.js";
import type { AnswerGrid, Block, Chart, Page, Section, TableBlock } from "./content.js";
import type { Drawing } from "./draw.js";

/** In the order of the page. */
export type Drawn = ReadonlyMap<Chart, Drawing & { id: string }>;

function asset(name: string): string {
  return readFileSync(new URL(`assets/${name}`, import.meta.url), "utf8");
}

/** Leaves as it is whatever is safe both in a URL and between single quotes, which keeps the page small. */
function download(label: string, file: string, type: string, content: string): string {
  const encoded = content.replace(/[^\w .,:;=/()[\]{}"+*!?@-]/gu, (character) =>
    character === "'" ? "%27" : encodeURIComponent(character),
  );
  return `<a download="${file}" href='data:${type};charset=utf-8,${encoded}'>${label}</a>`;
}

/** A chart that is read as the one before it has no need to say so again. */
function readingHtml(chart: Chart, drawn: Drawn): string {
  const charts = [...drawn.keys()];
  const at = charts.indexOf(chart);
  return at > 0 && charts[at - 1].reading === chart.reading ? "" : `<p>${escaped(chart.reading)}</p>`;
}

function figureHtml(chart: Chart, drawn: Drawn): string {
  const { id, svg, csv, spec } = drawn.get(chart) ?? { id: "", svg: "", csv: "", spec: "" };
  const links = [
    download("SVG", `${id}.svg`, "image/svg+xml", svg),
    download("CSV", `${id}.csv`, "text/csv", csv),
    download("Vega-Lite", `${id}.vl.json`, "application/json", spec),
  ];
  const caption = `<figcaption><h3>${escaped(chart.title)}</h3>${readingHtml(chart, drawn)}</figcaption>`;
  return `<figure id="chart-${id}"${chart.wide ? ' class="wide"' : ""}>${caption}\n${chart.wide ? `<div class="scroll" tabindex="0">${svg}</div>` : svg}\n<p class="downloads">Download ${links.join(" ")}</p></figure>`;
}

function tableHtml({ table, marked = [], stacks }: TableBlock): string {
  const numeric = numericColumns(table);
  const row = (
    cells: Table["rows"][number],
    tag: (column: number) => string,
    marks: readonly boolean[] = [],
  ): string => {
    const content = cells.map((cell, column) => {
      const text = escaped(textOf(cell));
      const label = stacks ? ` data-heading="${escaped(table.headers[column])}"` : "";
      return `<${tag(column)}${label}${numeric[column] ? ' class="figure"' : ""}>${text && marks[column] ? `<mark>${text}</mark>` : text}</${tag(column)}>`;
    });
    return `<tr>${content.join("")}</tr>`;
  };
  return [
    `<div class="table${stacks ? " stacks" : ""}">`,
    ...(table.title ? [`<h3>${escaped(table.title)}</h3>`] : []),
    `<div class="scroll" tabindex="0"><table><thead>${row(table.headers, () => "th")}</thead><tbody>`,
    ...table.rows.map((cells, i) => row(cells, (column) => (column === 0 ? "th" : "td"), marked[i])),
    "</tbody></table></div>",
    ...(table.notes ?? []).map((note) => `<p class="note">${escaped(note)}</p>`),
    "</div>",
  ].join("\n");
}

function gridHtml({ corner, columns, rows, note }: AnswerGrid): string {
  const body = rows.map(({ heading, cells }) => {
    const content = cells.map(({ answer, lines }) => {
      const small = lines.map((line) => `<p>${escaped(line)}</p>`).join("");
      return answer === null
        ? `<td class="omitted">${small}</td>`
        : `<td><strong>${escaped(answer).replaceAll("+", "+<wbr>")}</strong>${small}</td>`;
    });
    return `<tr><th>${escaped(heading)}</th>${content.join("")}</tr>`;
  });
  const head = [corner, ...columns].map((heading) => `<th>${escaped(heading)}</th>`).join("");
  return `<div class="scroll" tabindex="0"><table class="advice"><thead><tr>${head}</tr></thead><tbody>\n${body.join("\n")}\n</tbody></table></div>${note ? `\n<p class="note">${escaped(note)}</p>` : ""}`;
}

const linesHtml = (lines: readonly string[]): string => `<pre>${lines.map(escaped).join("\n")}</pre>`;

function codeHtml(summary: string, code: string, file: string): string {
  const tools = `<p class="downloads">Download ${download(file, file, "text/x-python", code)}</p>`;
  return `<details class="code"><summary>${escaped(summary)}</summary>\n${tools}\n${linesHtml(code.split("\n"))}\n</details>`;
}

function blockHtml(block: Block, drawn: Drawn): string {
  if ("paragraph" in block) return `<p${block.prominent ? ' class="finding"' : ""}>${escaped(block.paragraph)}</p>`;
  if ("points" in block) return `<ul>${block.points.map((point) => `<li>${escaped(point)}</li>`).join("\n")}</ul>`;
  if ("note" in block) return `<p class="note">${escaped(block.note)}</p>`;
  if ("sequence" in block)
    return `<p class="sequence">${block.sequence.map((item) => `<bdi>${escaped(item)}</bdi>`).join(" ")}</p>`;
  if ("table" in block) return tableHtml(block);
  if ("grid" in block) return gridHtml(block.grid);
  if ("commands" in block) return linesHtml(block.commands);
  if ("code" in block) return codeHtml(block.summary, block.code, block.file);
  if ("folded" in block)
    return `<details><summary>${escaped(block.summary)}</summary>\n${block.folded.map((inner) => blockHtml(inner, drawn)).join("\n")}\n</details>`;
  return block.charts.length === 0
    ? ""
    : `<div class="charts">\n${block.charts.map((chart) => figureHtml(chart, drawn)).join("\n")}\n</div>`;
}

type Entry = Pick<Section, "group" | "title"> & { id: string };

const headingOf = ({ group, title }: Omit<Entry, "id">): string => (group ? `${group}: ${title}` : title);

function contentsHtml(entries: readonly Entry[]): string {
  const lines = groupBy(entries, ({ group }) => group).map((line) => {
    const [{ group }] = line;
    const links = line.map(({ id, title }) => `<a href="#${id}">${escaped(title)}</a>`);
    return `<li>${group ? `<span>${escaped(group)}:</span> ` : ""}${links.join(" ")}</li>`;
  });
  return `<nav aria-label="Contents"><ul>${lines.join("\n")}</ul></nav>`;
}

/** A folded section's id is on its content, since browsers unfold what a link points into. */
function sectionHtml(section: Section & Entry, drawn: Drawn): string {
  const heading = `<h2>${escaped(headingOf(section))}</h2>`;
  const content = section.blocks.map((block) => blockHtml(block, drawn)).join("\n");
  return section.folded
    ? `<section class="folded"><details><summary>${heading}</summary>\n<div id="${section.id}">\n${content}\n</div></details></section>`
    : `<section id="${section.id}">\n${heading}\n${content}\n</section>`;
}

/** `versions` are those of the permscape releases that computed the results. */
export function pageHtml(
  { title, subtitle, sections, commands, seeds }: Page,
  drawn: Drawn,
  versions: readonly string[],
): string {
  const script = asset("page.js");
  // Nothing but this script may run, and nothing may be fetched.
  const policy = `default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-${createHash("sha256").update(script).digest("base64")}'`;
  const idOf = slugger();
  const parts = sections.map((section) => ({ ...section, id: `section-${idOf(headingOf(section))}` }));
  const seeding =
    seeds.length === 0
      ? "Nothing here is random, so there is no seed."
      : `Everything random comes from seed ${listInWords(seeds.map(String))}.`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${escaped(title)}</title>
<style>${asset("page.css")}</style>
</head>
<body>
<header><h1>${escaped(title)}</h1><p>${escaped(subtitle)}</p></header>
${contentsHtml([...parts, { id: "reproduce", title: "Reproduce this" }])}
<main>
${parts.map((part) => sectionHtml(part, drawn)).join("\n")}
</main>
<footer id="reproduce">
<h2>Reproduce this</h2>
${linesHtml(commands)}
<p>${seeding} Computed with permscape ${escaped(listInWords(versions))}.</p>
</footer>
<script>${script}</script>
</body>
</html>
`;
}
