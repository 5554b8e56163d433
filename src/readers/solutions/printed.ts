// Lists of numbers as other programs print them.

/** The text without what Python, NumPy, R and JSON print around a list, and with its lines where they were. */
export function withoutWrapping(text: string): string {
  return text
    .replace(/^ *\[\d+\] (?= *\d)/gm, "")
    .replace(/^[^\n[\]]{1,80}?[:=] *(?=[\w.]{0,20}[[(]|\d+([ ,]+\d+){2})/gm, "")
    .replace(/\b(dtype=[\w.'"<]+|shape=\([\d, ]*\)|[a-z][\w.]{0,20}(?=\())/gi, " ")
    .replace(/(?<=\])[^\n[\]\d]{0,20}\b[a-z][^\n[\]]{0,80}$/gim, "")
    .replace(/[,[\](){}"]/g, " ");
}

/**
 * The stops of a list of edges, each of two cities and perhaps a length, as linkern writes after the counts of cities
 * and edges. A closed tour ends with its start again. Undefined where the numbers are no such chain.
 */
export function stopsOfEdges(numbers: readonly number[], cities: number): number[] | undefined {
  for (const edges of [cities, cities - 1]) {
    const hasCounts = numbers[0] === cities && numbers[1] === edges;
    for (const [top, width] of [
      [2, 3],
      [2, 2],
      [0, 3],
      [0, 2],
    ]) {
      if (numbers.length !== top + width * edges || (top > 0 && !hasCounts)) continue;
      const pairs = Array.from({ length: edges }, (_, i) => numbers.slice(top + width * i, top + width * i + 2));
      const next = new Map(pairs.map(([from, to]) => [from, to]));
      const reached = new Set(next.values());
      const stops = [[...next.keys()].find((city) => !reached.has(city)) ?? numbers[top]];
      for (let to = next.get(stops[0]); to !== undefined && stops.length <= edges; to = next.get(to)) stops.push(to);
      if (stops.length === edges + 1 && new Set(stops).size === cities) return stops;
    }
  }
  return undefined;
}
