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

/**
 * The chart whose title starts so: its axis titles as `x` and `y`, and the places of its marks by Vega's type of mark.
 * A place is [x, y], where each is a value, a category or a span [from, to].
 */
export async function readChart(html, title) {
  const figure = html.match(/<figure[^]*?<\/figure>/g).find((text) => text.includes(`<h3>${title}`));
  const { spec } = compile(JSON.parse(downloads(figure, "json")[0]), { logger: logger(ERRORS_ONLY) });
  const view = await new View(parse(spec), { renderer: "none" }).runAsync();
  const along = (item, axis) => {
    const scale = view.scale(axis);
    // A tick has a thickness, and is placed by its centre.
    const [from, to = from] = [item[`${axis}c`] ?? item[axis], item[`${axis}2`]];
    if (scale.bandwidth) return scale.invert((from + to) / 2);
    const ends = [from, to].map((pixel) => Number(scale.invert(pixel).toFixed(6)) + 0).toSorted((a, b) => a - b);
    return ends[0] === ends[1] ? ends[0] : ends;
  };
  const chart = { reading: /<\/h3><p>(.*?)<\/p>/.exec(figure)[1], tips: [], labels: [], sizes: [] };
  for (const axis of spec.axes) if (axis.title) chart[axis.scale] = axis.title;
  for (const { role, marktype, items } of marksIn(view.scenegraph().root)) {
    if (role !== "mark") continue;
    const drawn = items.filter(({ defined }) => defined !== false);
    (chart[marktype] ??= []).push(...drawn.map((item) => [along(item, "x"), along(item, "y")]));
    chart.labels.push(...drawn.flatMap(({ text }) => text ?? []));
    chart.sizes.push(...drawn.flatMap(({ size }) => size ?? []));
    chart.tips.push(...drawn.flatMap(({ tooltip }) => tooltip ?? []));
  }
  view.finalize();
  return chart;
}
