import { Error as ERRORS_ONLY, logger, parse, resetSVGDefIds, View } from "vega";
import { compile, type TopLevelSpec } from "vega-lite";
import { renderCsv } from "../styles/csv.js";
import { escapeMarkup } from "../markup.js";
import { harmlessText, tableOfRecords } from "../table.js";
import type { Chart } from "./content.js";
import { withTextWidths } from "./text-width.js";
import { CONFIG, FONT } from "./theme.js";

/** A chart in the three forms that it can be downloaded in. */
export interface Drawing {
  readonly svg: string;
  readonly csv: string;
  readonly spec: string;
}

/** Works on whole tags only, since text between them may be a user's. Vega escapes every < and " in values. */
function tidied(svg: string, id: string): string {
  return svg.replace(/<[^<>"]*(?:"[^"]*"[^<>"]*)*>/g, (tag) =>
    tag.replace(/ ([\w:-]+)="([^"]*)"/g, (whole, name: string, value: string) => {
      if (
        ["role", "aria-roledescription", "pointer-events", "version", "xmlns:xlink", "stroke-miterlimit"].includes(name)
      )
        return "";
      // The root states the font once, for all.
      if (name === "font-family" || (name === "opacity" && value === "1")) return "";
      if (["d", "transform", "opacity", "stroke-width", "x2", "y2"].includes(name))
        return ` ${name}="${value.replace(/(\.\d{2})\d+(?![\de])/g, "$1")}"`;
      // Charts share one page, so their ids must differ.
      if (name === "id") return ` id="${id}-${value}"`;
      return name === "fill" || name === "clip-path" ? whole.replace("url(#", `url(#${id}-`) : whole;
    }),
  );
}

/** Vega keeps its ids and text widths in globals, so reports that are drawn at once take turns. */
let lastDrawing = Promise.resolve("");

export async function draw(chart: Chart, id: string): Promise<Drawing> {
  const clean = (_: string, value: unknown): unknown => (typeof value === "string" ? harmlessText(value) : value);
  const body = { description: chart.alternative, ...chart.spec, config: CONFIG, data: { values: chart.data } };
  const compiled = compile(JSON.parse(JSON.stringify(body, clean)) as TopLevelSpec, { logger: logger(ERRORS_ONLY) });
  const view = new View(parse(compiled.spec), { renderer: "none" });
  const drawing = lastDrawing.then(() => {
    resetSVGDefIds();
    return withTextWidths(() => view.toSVG());
  });
  lastDrawing = drawing.catch(() => "");
  const drawn = tidied(await drawing, id);
  view.finalize();
  const labels = `font-family="${FONT}" role="img" aria-label="${escapeMarkup(chart.alternative)}"`;
  return {
    svg: drawn.replace(
      /^<svg([^>]*)>/,
      (_, attributes: string) => `<svg${attributes} ${labels}><desc>${escapeMarkup(chart.title)}</desc>`,
    ),
    csv: renderCsv(tableOfRecords(chart.data)),
    spec: JSON.stringify(
      { $schema: "https://vega.github.io/schema/vega-lite/v6.json", title: chart.title, ...body },
      clean,
    ),
  };
}
