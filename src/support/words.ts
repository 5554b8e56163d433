// Quantities as a person would say them.

function inUnits(value: number, units: readonly (readonly [size: number, name: string])[]): string {
  const [size, name] = units.findLast(([least]) => value >= least) ?? units[0];
  const scaled = value / size;
  if (!Number.isFinite(scaled)) return `over 1e300 ${name}`;
  return `${scaled >= 1e4 ? scaled.toExponential(1) : scaled < 10 ? Number(scaled.toFixed(1)) : Math.round(scaled)} ${name}`;
}

export function bytesInWords(bytes: number): string {
  return inUnits(bytes, [
    [1, "bytes"],
    [1e3, "kB"],
    [1e6, "MB"],
    [1e9, "GB"],
    [1e12, "TB"],
  ]);
}

export function countInWords(count: number): string {
  return count < 1e6
    ? grouped(count)
    : inUnits(count, [
        [1e6, "million"],
        [1e9, "billion"],
        [1e12, "trillion"],
      ]);
}

export function secondsInWords(seconds: number): string {
  if (seconds < 1) return "under 1 s";
  if (seconds < 100) return `${Math.round(seconds)} s`;
  if (seconds < 6000) return `${Math.round(seconds / 60)} min`;
  return seconds < 172_800 ? inUnits(seconds, [[3600, "h"]]) : inUnits(seconds, [[86_400, "days"]]);
}

/** 1234567 as 1,234,567. */
export function grouped(count: number): string {
  return String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function plural(count: number, one: string, many = `${one}s`): string {
  return `${grouped(count)} ${count === 1 ? one : many}`;
}

/** "a", "a and b", "a, b and c". */
export function listInWords(items: readonly string[], joiner = "and"): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${joiner} ${items.at(-1)}`;
}

/** The first `most` of them, and how many more there are. */
export function someInWords<Item>(items: readonly Item[], most: number, nameOf: (item: Item) => string): string {
  const names = items.slice(0, most).map((item) => nameOf(item));
  return listInWords(items.length > most ? [...names, `${grouped(items.length - most)} more`] : names);
}

/** To so many significant digits, but a large number in full. */
export function rounded(value: number, digits: number): string {
  return Math.abs(value) >= 10 ** digits ? grouped(value) : String(Number(value.toPrecision(digits)));
}

/** An option's name as its flag spells it: keepTotals as keep-totals. */
export function hyphenated(name: string): string {
  return name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}
