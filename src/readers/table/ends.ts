// Which columns of a list hold the two ends of a leg or an edge.
import type { Row } from "../text/row.js";

const PLACE = "(city|node|vertex|stop|town|place|location|point|site|stadt|ort|ville)";
const named = (words: string, suffix: string): RegExp =>
  new RegExp(`^((${PLACE} ?)?(${words})( ?(${PLACE}|id|name))*|${PLACE} ?(${suffix}))$`, "i");
const ENDS = [
  named("from|origin|orig|source|src|start|von|de|desde|origen|origine|origem|da|van|départ|depart|inputid", "1|a|i"),
  named(
    "to|destination|dest|dst|target|end|nach|ziel|à|a|vers|hasta|destino|destinazione|para|naar|arrivée|arrivee|targetid",
    "2|b|j",
  ),
];

/** The columns of from and to, in a header that has a third. */
export function endsInHeader(header: readonly string[]): [from: number, to: number] | undefined {
  const names = header.map((cell) => cell.slice(0, 100).replace(/[_.\s-]+/g, " "));
  const from = names.findIndex((name) => ENDS[0].test(name));
  const to = names.findIndex((name, at) => at !== from && ENDS[1].test(name));
  return from < 0 || to < 0 || names.length < 3 ? undefined : [from, to];
}

/** The cities that legs leave are mostly those that they reach, and they come up more than once, or form a ring. */
export function joinSameCities(rows: readonly Row[], [from, to]: readonly number[], mayBeRing: boolean): boolean {
  const [left, reached] = [from, to].map((column) => new Set(rows.map(({ cells }) => cells[column])));
  const shared = [...reached].filter((city) => left.has(city)).length;
  if (left.size === rows.length) return mayBeRing && shared === left.size;
  return 2 * shared >= Math.min(left.size, reached.size);
}
