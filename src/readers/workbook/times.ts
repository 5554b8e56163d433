// Dates and durations, as seconds from the workbook's first day. Nothing here reads the time zone.
import { elementsIn } from "./xml.js";

export const SECONDS_A_DAY = 86_400;
export const FIRST_DAY = { 1900: Date.UTC(1899, 11, 30), 1904: Date.UTC(1904, 0, 1) };

/** The numbers of the formats for dates and times that a workbook need not spell out. */
const BUILT_IN = /^(1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]|7[1-9]|8[01])$/;
/** Quoted text, escapes, padding, colours and locales, but not [h]. Also the decimals of seconds. */
const DECORATION = /"[^"]*"|[\\_*].|\[(?![hms]+\])[^[\]]*\]|(?<=[hmsd]\]?)[.,]0+/g;
const CLOCK = /^T?(\d+):(\d\d)(?::(\d\d(?:\.\d+)?))?Z?$/;
const PERIOD = /^(-?)P(?=.*\d)(?:0Y)?(?:0M)?(?:(\d+)D)?(?:T(?:([\d.]+)H)?(?:([\d.]+)M)?(?:([\d.]+)S)?)?$/;
const MOMENT = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?))?(Z|[+-]\d\d:?\d\d)?$/;

function showsTime(format: string): boolean {
  const sections = format.toLowerCase().replace(DECORATION, "").split(";");
  return sections.some((codes) => /[ymdhs]/.test(codes) && !/[0#?%a-z]/.test(codes.replace(/[ymdhsapegb]/g, "")));
}

/** For each style of cells, whether it shows a number as a date or a time. */
export function timeStylesIn(styles: Buffer): boolean[] {
  const spelled = new Map<string | undefined, boolean>();
  const [named, ofCells]: string[][] = [[], []];
  for (const { name, parent, attributes } of elementsIn(styles)) {
    const { numFmtId, formatCode = "", xfId } = attributes;
    if (name === "numFmt" && parent?.name === "numFmts") spelled.set(numFmtId, showsTime(formatCode));
    else if (name === "xf") (parent?.name === "cellXfs" ? ofCells : named).push(numFmtId ?? named[Number(xfId)] ?? "0");
  }
  return ofCells.map((format) => spelled.get(format) ?? BUILT_IN.test(format));
}

/** Reads the ISO 8601 of a Strict workbook. `isDated` tells a date from a bare time or duration. */
export function timeOfIso(text: string, firstDay: number): { seconds: number; isDated: boolean } {
  const [moment, day, time = "00:00", zone = "Z"] = MOMENT.exec(text) ?? [];
  if (moment) return { seconds: (Date.parse(`${day}T${time}${zone}`) - firstDay) / 1000, isDated: true };
  const [period, sign, days = 0, ...parts] = PERIOD.exec(text.replace(CLOCK, "PT$1H$2M0$3S")) ?? [];
  if (!period) throw new SyntaxError(`${text} is no time.`);
  const seconds = parts.reduce((sum, part) => 60 * sum + Number(part ?? 0), 0) + SECONDS_A_DAY * Number(days);
  return { seconds: sign ? -seconds : seconds, isDated: false };
}

/** A duration is stored as a date so soon after the first day. */
export const isDuration = (seconds: number): boolean => seconds >= 0 && seconds < 1000 * SECONDS_A_DAY;

export function textOfTime(seconds: number, firstDay: number, withSeconds: boolean): string {
  if (!isDuration(seconds))
    return new Date(firstDay + 1000 * seconds).toJSON()?.replace(/(T00:00:00)?\..*/, "") ?? "#NUM!";
  const clock = `${Math.floor(seconds / 3600)}:${String(Math.floor(seconds / 60) % 60).padStart(2, "0")}`;
  return withSeconds ? `${clock}:${(seconds % 60).toFixed(2).padStart(5, "0").replace(".00", "")}` : clock;
}
