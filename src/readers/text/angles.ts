// Latitudes and longitudes as people write them, and the headers above them.
import { quoted } from "../../support/errors.js";
import { looksNumeric } from "./numbers.js";
import type { Source } from "./source.js";

export type Axis = "latitude" | "longitude";

const NAMES: Record<Axis, RegExp> = {
  latitude:
    /^(lat|lats|latt?itud(e|es|ine)?|breite|breitengrade?|breedte(graad)?|breddgrad|breddegrad|leveysaste|szerokosc|sirka|enlem|lintang|широта|πλατος|纬度|緯度|위도)$/,
  longitude:
    /^(lon|lons|lng|long|longt?itud(e|es|ine)?|longtude|lae?nge|lae?ngengrade?|lengte(graad)?|langdgrad|lengdegrad|længdegrad|pituusaste|długosc|dlugosc|delka|boylam|bujur|долгота|μηκος|经度|経度|經度|경도)$/,
};

/** Words that say nothing of which place a column is about. */
const NEUTRAL = /^(deg|degrees?|grad|dd|dms|decimal|in|wgs|gps|geo|geogr\p{L}*|[nsewxy])$/u;

/** In lower case and without accents. `pickupLat` and `latlng` are two words each. */
function wordsOf(header: string): string[] {
  const plain = header
    .slice(0, 100)
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "")
    .normalize()
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .toLowerCase();
  return (
    plain.replace(/\b(lat|long?|lng|gps|geo)(lat|long?|lng|latitude|longitude)\b/, "$1 $2").match(/\p{L}+/gu) ?? []
  );
}

const axisOf = (word: string): Axis[] =>
  NAMES.latitude.test(word) ? ["latitude"] : NAMES.longitude.test(word) ? ["longitude"] : [];

/** The axes that a header names, in its order. */
export function axesNamedBy(header: string): Axis[] {
  return [...new Set(wordsOf(header).flatMap(axisOf))];
}

/** Whether the header is an axis and perhaps a unit, unlike "long name" or "depot_lat". */
export function namesOnlyAxes(header: string): boolean {
  return wordsOf(header).every((word) => NEUTRAL.test(word) || axisOf(word).length > 0);
}

const NUMBER = String.raw`(\d+(?:[.,]\d*)?(?:e[+-]?\d+)?|[.,]\d+)`;
const DEGREES = String.raw`(?:\s*(?:[°º˚:]|deg|d)\s*|\s+)`;
const MINUTES = String.raw`(?:\s*['′’´:m]\s*|\s+)`;
const ANGLE = new RegExp(
  String.raw`^([NSEWO])?\s*([+\-−–])?${NUMBER}(?:${DEGREES}(?:${NUMBER}(?:${MINUTES}(?:${NUMBER}\s*(?:["″”]|''|′′|’’)?)?)?)?)?\s*([NSEWO])?$`,
  "i",
);

interface Angle {
  /** Degrees, minutes and seconds. */
  readonly parts: number[];
  readonly isNegative: boolean;
  /** In upper case, or empty. */
  readonly hemisphere: string;
}

function parsedAngle(text: string): Angle | undefined {
  const match = text.length <= 60 ? ANGLE.exec(text) : null;
  if (!match) return undefined;
  const [, before = "", sign = "+", degrees, minutes, seconds, after = ""] = match;
  const parts = [degrees, minutes, seconds].filter(Boolean).map((part) => Number(part.replace(",", ".")));
  const isWellFormed = !(before && after) && parts.slice(0, -1).every(Number.isInteger);
  return isWellFormed ? { parts, isNegative: sign !== "+", hemisphere: (before + after).toUpperCase() } : undefined;
}

const looksLikeAngle = (text: string): boolean => parsedAngle(text) !== undefined;

/** The axis that an angle's own letter shows. */
export function axisOfAngle(text: string): Axis | undefined {
  const hemisphere = parsedAngle(text)?.hemisphere;
  return hemisphere ? ("NS".includes(hemisphere) ? "latitude" : "longitude") : undefined;
}

const WKT_POINT = /^(SRID=\d+;)?POINT ?\(/i;

/** The well-known text of geographic databases, which has the longitude first. */
export const isWktPoint = (cell: string): boolean => WKT_POINT.test(cell);

/** The two angles of a cell such as "48.91, 9.9", "(48,91; 9,9)" or "48°54'N 9°54'E". */
export function anglesIn(cell: string): string[] | undefined {
  if (cell.length > 130) return undefined;
  const inner = cell.replace(WKT_POINT, "(").replace(/^[([]\s*(.*?)\s*[)\]]$/, "$1");
  const lettered = /^[NSEWO]/i.test(inner) ? /,?\s*(?=(?<!^)[NSEWO])/i : /(?<=[NSEWO]),?\s*(?=\d)/i;
  // The surest places to part it come first.
  return [/\s*[;/|]\s*/, /\s*,\s+/, lettered, /,/, /\s+/]
    .map((parting) => inner.split(parting))
    .find((parts) => parts.length === 2 && parts.every(looksLikeAngle));
}

/** Whether the cell is an angle with its marks, or a pair. A road such as "N7" or a flat such as "12E" is neither. */
export function looksLikePlace(cell: string): boolean {
  if (!/\d[.,°º˚]|\d ?\)$/.test(cell) || cell.endsWith(",") || looksNumeric(cell)) return false;
  return looksLikeAngle(cell) || anglesIn(cell) !== undefined;
}

/** An angle has no thousands, so its comma or point is a decimal mark. */
export function degreesOf(source: Source, text: string, axis: Axis, line: number): number {
  const fault = (cause: string, remedy: string): Error => source.fault(line, `${quoted(text)} ${cause}`, remedy);
  const angle = parsedAngle(text);
  if (!angle) throw fault(`is not a ${axis}`, "Write degrees, as in 48.91 or 48°54'36\"N");
  const { parts, isNegative, hemisphere } = angle;
  const [degrees, minutes = 0, seconds = 0] = parts;
  if (minutes >= 60 || seconds > 60) throw fault("has 60 or more minutes or seconds", "Correct it");
  if (hemisphere === "O") throw fault("could be east (Ost, oost) or west (ouest, oeste)", "Write E or W");
  if (hemisphere && axisOfAngle(text) !== axis)
    throw fault(`stands where a ${axis} is due`, "Correct it, or the header");
  if (hemisphere && isNegative) throw fault("has both a sign and a hemisphere", "Keep one of them");
  return (isNegative || hemisphere === "S" || hemisphere === "W" ? -1 : 1) * (degrees + minutes / 60 + seconds / 3600);
}
