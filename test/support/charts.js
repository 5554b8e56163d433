// Reads a report's charts off their axes, from the Vega-Lite specifications that it offers.
import { Error as ERRORS_ONLY, logger, parse, View } from "vega";
import { compile } from "vega-lite";

export const downloads = (html, ending) =>
  Array.from(html.matchAll(new RegExp(`\\.${ending}" href='data:[^,]*,([^']*)'`, "g")), ([, data]) =>
    decodeURIComponent(data),
  );

const marksIn = (mark) => [
  mark,
  ...(mark.marktype === "group" ? mark.items.flatMap(({ items }) => items.flatMap(marksIn)) : []),
];

const axesIn = ({ axes = [], marks = [] }) => [...axes, ...marks.flatMap(axesIn)];

/**
 * The chart whose title starts so: its axis titles as `x` and `y`, and the places of its marks by Vega's type of mark.
 * A place is [x, y], where each is a value, a category or a span [from, to]. Small multiples have `panels` too.
 */
export async function readChart(html, title) {
  const figure = html.match(/<figure[^]*?<\/figure>/g).find((text) => text.includes(`<h3>${title}`));
  const { spec } = compile(JSON.parse(downloads(figure, "json")[0]), { logger: logger(ERRORS_ONLY) });
  const view = await new View(parse(spec), { renderer: "none" }).runAsync();
  const along = (item, axis) => {
    // Plots that stand side by side have scales of their own.
    const scale = view.scale(`${/^concat_\d+_/.exec(item.mark.name)?.[0] ?? ""}${axis}`);
    // A tick has a thickness, and is placed by its centre.
    const [from, to = from] = [item[`${axis}c`] ?? item[axis], item[`${axis}2`]];
    const middle = item.width && axis === "x" && !item.xc && !item.x2 ? from + item.width / 2 : (from + to) / 2;
    const gap = (value) => Math.abs(scale(value) + scale.bandwidth() / 2 - middle);
    if (scale.bandwidth)
      return scale.bandwidth() ? scale.invert(middle) : scale.domain().toSorted((a, b) => gap(a) - gap(b))[0];
    const ends = [from, to].map((pixel) => Number(scale.invert(pixel).toFixed(6)) + 0).toSorted((a, b) => a - b);
    return ends[0] === ends[1] ? ends[0] : ends;
  };
  const chart = { reading: /<\/h3><p>(.*?)<\/p>/.exec(figure)?.[1] };
  for (const axis of axesIn(spec)) if (axis.title) chart[axis.scale] = axis.title;
  const marks = marksIn(view.scenegraph().root);
  const cells = marks.find(({ name }) => name === "cell")?.items ?? [];
  const inReadingOrder = cells.toSorted((a, b) => a.y - b.y || a.x - b.x);
  chart.panels = inReadingOrder.map((cell) => ({
    title: cell.datum.panel,
    ...placesOf(cell.items.flatMap(marksIn), along),
  }));
  view.finalize();
  return { ...chart, ...placesOf(marks, along) };
}

function placesOf(marks, along) {
  const chart = { tips: [], labels: [], sizes: [] };
  for (const { role, marktype, items } of marks) {
    if (role !== "mark") continue;
    const drawn = items.filter(({ defined }) => defined !== false);
    (chart[marktype] ??= []).push(...drawn.map((item) => [along(item, "x"), along(item, "y")]));
    chart.labels.push(...drawn.flatMap(({ text }) => text ?? []));
    chart.sizes.push(...drawn.flatMap(({ size }) => size ?? []));
    chart.tips.push(...drawn.flatMap(({ tooltip }) => tooltip ?? []));
  }
  return chart;
}
