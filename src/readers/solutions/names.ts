// Solutions that list labels, and those with arrows between their stops.
import { allLabels } from "../../problems/stops.js";
import { quoted, suggestion } from "../../support/errors.js";
import { looksNumeric } from "../text/numbers.js";
import { type Context, elementsOfNumbers, elementsOfStops, withoutReturn } from "./stops.js";

const ARROW = /-{1,3}>|={1,2}>|[→⟶➔➜⇒]| > /;
const HEADER = /^"?(labels?|names?)"?:?$/i;
/** Suggesting a label compares the name with every one. */
const MOST_LABELS_COMPARED = 5000;

const loosely = (label: string): string => label.replace(/\s+/g, " ").trim().normalize().toLowerCase();

function unquoted(item: string): string {
  const [, mark, inner] = /^(["'])(.*)\1$/s.exec(item) ?? [];
  return mark ? inner.replaceAll(mark + mark, mark).replace(/\\(["'\\])/g, "$1") : item;
}

/** Gives the cities that a name could mean: by its very spelling, or failing that without quotes or in another case. */
function finderOf(labels: readonly string[]): (name: string) => number[] {
  const [exact, loose] = [(label: string) => label, loosely].map((form) => {
    const cities = new Map<string, number[]>();
    for (const [city, label] of labels.entries()) {
      const key = form(label);
      if (!cities.get(key)?.push(city)) cities.set(key, [city]);
    }
    return cities;
  });
  return (name) => exact.get(name) ?? exact.get(unquoted(name)) ?? loose.get(loosely(unquoted(name))) ?? [];
}

function elementsOfNames(context: Context, names: readonly string[], labels: readonly string[]): Int32Array {
  const { source, problem } = context;
  const find = finderOf(labels);
  const cities = names.map((name) => {
    const found = find(name);
    if (found.length === 1) return found[0];
    if (found.length > 1)
      throw source.fault(
        undefined,
        `${found.length} labels of ${problem.name} are ${quoted(name)}`,
        "List numbers instead",
      );
    const hint =
      labels.length > MOST_LABELS_COMPARED || name.length > 100 || name.includes(",") ? "" : suggestion(name, labels);
    throw source.fault(
      undefined,
      `${quoted(name)} is no label of ${problem.name}`,
      `${hint}Spell each as the problem does`,
    );
  });
  const stops = withoutReturn(context, cities);
  const seen = new Set<number>();
  const twice = stops.find((city) => seen.size === seen.add(city).size);
  if (twice !== undefined) throw source.fault(undefined, `${quoted(labels[twice])} is listed twice`, "List each once");
  source.assume("The solution lists labels");
  return elementsOfStops(context, stops);
}

const trimmed = (items: readonly string[]): string[] => items.map((item) => item.trim()).filter(Boolean);

/** The ways in which the text could be a list: by lines, by separators, or by spaces. */
function* listingsOf(lines: readonly string[]): Generator<string[]> {
  yield [...lines];
  yield lines.map((line) => line.replace(/^(\d+[.):,;]?\s+|\d+[,;]|[-*•]\s+)|[,;]{1,99}$/g, ""));
  const text = lines.join("\n").replace(/np\.str_\((.{0,999}?)\)/g, "$1");
  const [open, close] = [text.search(/[[(]/), text.lastIndexOf(text.includes("[") ? "]" : ")")];
  const bracketed = open >= 0 && close > open ? [text.slice(Math.max(open, text.indexOf("[")) + 1, close)] : [];
  for (const body of new Set([text, ...bracketed, text.replace(/^[^:=\n]{1,60}[:=]/, "")])) {
    for (const separator of [",", ";", String.raw`\t`, String.raw`\s,;`])
      yield trimmed(
        body.match(new RegExp(` {0,9}(?:"(?:[^"\n]|"")*"|'[^'\n]*')(?=[${separator}\\s]|$)|[^${separator}\n]+`, "g")) ??
          [],
      );
    yield trimmed(body.split(/ [-–—] |\n/));
    yield trimmed(body.split(/[-–—\n]/));
  }
}

/** The stops of a route with arrows, which may run over several lines. OR-Tools follows each with Load(3) or Time(0,5). */
function stopsBetweenArrows({ source }: Context, lines: readonly string[]): string[] | undefined {
  const routes: string[][] = [];
  let isUnfinished = false;
  for (const line of lines) {
    const parts = line.split(ARROW).map((part) => part.replace(/ (Load|Time)\([\d, ]*\)/g, "").trim());
    if (routes.length > 0 && (isUnfinished || (parts.length > 1 && parts[0] === "")))
      for (const part of parts) routes.at(-1)?.push(part);
    else if (parts.length > 1) routes.push(parts);
    isUnfinished = parts.length > 1 && parts.at(-1) === "";
  }
  const [route, ...more] = routes.map(trimmed);
  for (const leg of more) {
    // One leg to a line is one route, so long as each starts where the last ended.
    if (leg.length !== 2 || leg[0] !== route.at(-1))
      throw source.fault(
        undefined,
        `there are ${routes.length} routes with arrows`,
        "Keep the one that visits everything",
      );
    route.push(leg[1]);
  }
  return route;
}

/** Undefined where the text is to be read as numbers. */
export function readNamesOrArrows(context: Context): Int32Array | undefined {
  const { source, problem } = context;
  const all = trimmed(source.text.split("\n")).filter((line) => !line.startsWith("# "));
  const labels = allLabels(problem) ?? [];
  const find = finderOf(labels);
  const isKnown = (name: string): boolean => find(name).length > 0;
  const isHeaded = labels.length > 0 && HEADER.test(all[0] ?? "") && !isKnown(all[0]);
  const lines = isHeaded ? all.slice(1) : all;
  const namesIn = (items: string[]): number =>
    items.filter((item) => isKnown(item) && (isHeaded || !looksNumeric(item))).length;

  let best = { items: [] as string[], known: 0 };
  // A title or a header may stand above the list.
  for (const body of labels.length > 0 ? [lines, lines.slice(1)] : []) {
    for (const items of listingsOf(body)) {
      const known = namesIn(items);
      if (known > 0 && items.length >= problem.n && items.every(isKnown)) {
        if (body !== lines) source.assume(`The solution's first line, ${quoted(lines[0])}, is a title`);
        return elementsOfNames(context, items, labels);
      }
      if (known > best.known) best = { items, known };
    }
  }
  const stops = stopsBetweenArrows(context, lines);
  if (!stops) return 2 * best.known >= problem.n ? elementsOfNames(context, best.items, labels) : undefined;
  if (!isKnown(stops[0] ?? "")) stops[0] = stops[0]?.replace(/^.*[:=]\s*/, "") ?? "";
  const last = stops.length - 1;
  if (!isKnown(stops[last])) stops[last] = stops[last].replace(/ \([^()]*\)$|\.$/, "");
  if (stops.every((stop) => /^\d+$/.test(stop)) && !isHeaded) return elementsOfNumbers(context, stops.map(Number));
  if (labels.length > 0) return elementsOfNames(context, stops, labels);
  const name = stops.find((stop) => !/^\d+$/.test(stop)) ?? "";
  throw source.fault(undefined, `${quoted(name)} is no number, and ${problem.name} has no labels`, "List numbers");
}
